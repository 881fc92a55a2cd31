#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "base/unicode.h"
#include "engine/shared/programs.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

static struct predicate *find(struct terms *terms, const struct predicates *predicates,
                              const struct symbol *symbol)
{
    size_t place = term_map_number(&predicates->places, term_functor(terms, symbol));
    return place ? &predicates->all.at[place - 1] : NULL;
}

const struct predicate *program_predicate(const struct task *task, const struct symbol *symbol,
                                          bool from_library)
{
    const struct program *program = task->data;
    const struct predicate *own = from_library ? NULL : find(task->terms, &program->own, symbol);
    if (own)
        return own;
    const struct predicate *built_in = find(task->terms, &program->library, symbol);
    /* In a trace of the first release, a call to one of these failed. */
    if (task->problem.naming.syntax->is_version_1 &&
        names_include("un inters disj", symbol->name, strlen(symbol->name)))
        return NULL;
    return built_in && (from_library || !built_in->is_private) ? built_in : NULL;
}

static void free_predicates(struct predicates *predicates)
{
    for (size_t i = 0; i < predicates->all.count; i++)
        vector_free(&predicates->all.at[i].clauses);
    vector_free(&predicates->all);
    term_map_free(&predicates->places);
}

void program_free(void *data)
{
    struct program *program = data;
    free_predicates(&program->own);
    free_predicates(&program->library);
    vector_free(&program->signature.constants);
    term_map_free(&program->signature.symbols);
    free(program);
}

/* The reader has made each `_` a numbered variable. */
static const struct term *as_written(struct terms *terms, const struct problem *problem,
                                     const struct term *term)
{
    term_vector variables = {0};
    struct term_map blanks = {0};
    term_variables(terms, &term, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (!problem_uses(problem, variables.at[i]->symbol, NULL))
            term_map_put(&blanks, variables.at[i], term_variable(terms, "_"));
    term = term_substitute(terms, term, &blanks);
    vector_free(&variables);
    term_map_free(&blanks);
    return term;
}

static struct program_clause compile(struct scoping *scoping, const struct problem *problem,
                                     const struct clause *clause)
{
    struct terms *terms = scoping->terms;
    struct buffer text = {0};
    problem_quote(problem, clause, &text);
    struct program_clause compiled = {term_meta(terms, buffer_string(&text)),
                                      as_written(terms, problem, clause->head)};
    buffer_free(&text);
    term_vector goals = {0}, variables = {0};
    if (clause->body) {
        term_conjuncts(as_written(terms, problem, clause->body), &goals);
        compiled.written_body = term_sequence(terms, goals.count, goals.at);
        goals.count = 0;
    }
    scope_clause(scoping, clause, &goals);
    term_variables(terms, goals.at, goals.count, &variables);
    compiled.goals = term_sequence(terms, goals.count, goals.at);
    compiled.variables = term_sequence_take(terms, &variables);
    vector_free(&goals);
    return compiled;
}

static void define(struct scoping *scoping, const struct problem *problem,
                   struct predicates *predicates)
{
    struct terms *terms = scoping->terms;
    for (size_t i = 0; i < problem->clauses.count; i++) {
        const struct symbol *symbol = problem->clauses.at[i].head->symbol;
        struct term_entry *place = term_map_entry(&predicates->places, term_functor(terms, symbol));
        if (!place->number) {
            vector_push(&predicates->all, (struct predicate){symbol});
            place->number = predicates->all.count;
        }
        vector_push(&predicates->all.at[place->number - 1].clauses,
                    compile(scoping, problem, &problem->clauses.at[i]));
    }
    term_vector numbers = {0};
    for (size_t i = 0; i < predicates->all.count; i++) {
        struct predicate *predicate = &predicates->all.at[i];
        while (numbers.count < predicate->clauses.count)
            vector_push(&numbers, term_integer(terms, (long long)numbers.count + 1));
        predicate->numbers = term_sequence(terms, predicate->clauses.count, numbers.at);
    }
    vector_free(&numbers);
}

static bool define_library(struct scoping *scoping, const struct table *table,
                           struct predicates *library, struct diagnostic *error)
{
    const struct embedded_file *file = embedded_find("rules/clpset.uni");
    struct source source;
    struct problem problem;
    source_from_text(&source, file->path, file->text, file->length);
    bool good =
        problem_read_with(&problem, scoping->terms, &source, (struct naming){table->syntax}, error);
    if (good)
        define(scoping, &problem, library);
    for (size_t i = 0; i < library->all.count; i++) {
        struct predicate *predicate = &library->all.at[i];
        predicate->in_library = predicate->is_private = true;
        for (size_t k = 0; k < problem.constraints.count; k++)
            predicate->is_private &= problem.constraints.at[k]->symbol != predicate->symbol;
    }
    problem_free(&problem);
    source_free(&source);
    return good;
}

/* Adds the predicates whose name is the same, or close, or starts the called one's. */
static void add_alike(symbol_vector *out, const struct task *task, const struct predicates *among,
                      const struct symbol *called)
{
    for (size_t i = 0; i < among->all.count; i++) {
        const struct predicate *predicate = &among->all.at[i];
        const char *name = predicate->symbol->name;
        /* The names of {log} are not suggested, nor are signs. */
        const struct sign *sign = syntax_named(task->table->syntax, SIGN_PREDICATE, name,
                                               strlen(name), predicate->symbol->arity);
        if (predicate->in_library && ((sign && sign->noun) || !is_ascii_name(name[0])))
            continue;
        bool abbreviates = predicate->in_library && predicate->symbol->arity &&
                           strncmp(called->name, name, strlen(name)) == 0;
        if ((!abbreviates && !spelled_alike(called->name, name)) ||
            program_predicate(task, predicate->symbol, false) != predicate)
            continue;
        vector_push(out, predicate->symbol);
    }
}

static void note_undefined(struct task *task, const term_vector *called)
{
    const struct program *program = task->data;
    for (size_t i = 0, noted = 0; i < called->count && noted < MOST_UNDEFINED_NOTES; i++) {
        const struct symbol *symbol = called->at[i]->symbol->named;
        if (program_predicate(task, symbol, false))
            continue;
        symbol_vector alike = {0};
        add_alike(&alike, task, &program->own, symbol);
        add_alike(&alike, task, &program->library, symbol);
        note_undefined_predicate(&task->problem.notes, symbol, &alike);
        vector_free(&alike);
        noted++;
    }
}

static void admit(struct terms *terms, struct signature *signature, const struct symbol *symbol)
{
    if (symbol_is(symbol, "ker", 1) ||
        !term_map_add(&signature->symbols, term_functor(terms, symbol)))
        return;
    if (!symbol->arity)
        vector_push(&signature->constants, term_make(terms, symbol, NULL));
    else if (!signature->function)
        signature->function = symbol;
}

static void close_signature(struct task *task, struct signature *signature,
                            const term_vector *mentioned)
{
    signature->closed = true;
    admit(task->terms, signature, term_nil(task->terms)->symbol);
    for (size_t i = 0; i < task->problem.signature.count; i++)
        admit(task->terms, signature, task->problem.signature.at[i]->symbol->named);
    for (size_t i = 0; i < mentioned->count; i++)
        admit(task->terms, signature, mentioned->at[i]->symbol->named);
}

/* A new symbol would change what the steps so far have shown. */
static bool keeps_signature(const struct signature *signature, const struct problem *more,
                            const term_vector *mentioned, struct diagnostic *error)
{
    for (size_t i = 0; signature->closed && i < mentioned->count; i++) {
        if (term_map_find(&signature->symbols, mentioned->at[i]))
            continue;
        size_t offset = 0;
        problem_uses(more, mentioned->at[i]->symbol->named, &offset);
        diagnose(error, more->source, offset, "this symbol is not in the closed signature");
        return diagnose_hint(error, "add it to the problem's :- signature(...)");
    }
    return true;
}

static bool take_in(struct task *task, struct problem *problem, const struct mentions *mentions,
                    struct diagnostic *error)
{
    struct program *program = task->data;
    bool is_first = problem == &task->problem;
    if (!is_first && !keeps_signature(&program->signature, problem, &mentions->symbols, error))
        return false;
    if (problem->has_signature)
        close_signature(task, &program->signature, &mentions->symbols);
    struct scoping scoping = {task->terms, &problem->naming.numbered};
    if (problem->is_program)
        scope_query(&scoping, problem);
    bool good = !is_first || define_library(&scoping, task->table, &program->library, error);
    if (good && is_first) {
        /* A clause's variables are renamed before they meet the query's. */
        size_t numbered = problem->naming.numbered;
        scoping.numbered = &numbered;
        define(&scoping, problem, &program->own);
    }
    good = good && setlog_check_calls(task, problem, &mentions->predicates, error);
    note_undefined(task, &mentions->predicates);
    term_map_free(&scoping.taken);
    return good;
}

bool program_prepare(struct task *task, struct problem *problem, struct diagnostic *error)
{
    if (!task->data)
        task->data = allocate(1, sizeof(struct program));
    struct mentions mentions = {0};
    bool good = setlog_translate(task, problem, error) &&
                check_problem(task->terms, problem, &mentions, error) &&
                take_in(task, problem, &mentions, error);
    vector_free(&mentions.predicates);
    vector_free(&mentions.symbols);
    return good;
}
