/* From the sentences of a text to a problem, and to the clauses that resolution uses. */
#include "theory/prolog/program.h"

#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "base/unicode.h"
#include "engine/shared/programs.h"
#include "term/walk.h"
#include "text/sentence.h"
#include "theory/prolog/builtins.h"

void program_release(void *data)
{
    struct program *program = data;
    for (size_t i = 0; i < program->meanings.count; i++) {
        if (program->meanings.at[i])
            vector_free(&program->meanings.at[i]->clauses);
        free(program->meanings.at[i]);
    }
    vector_free(&program->meanings);
    vector_free(&program->placeholders);
    free(program);
}

struct meaning *program_entry(struct program *program, const struct symbol *symbol)
{
    vector_cover(&program->meanings, (size_t)symbol->index + 1);
    struct meaning **entry = &program->meanings.at[symbol->index];
    if (!*entry) {
        *entry = allocate(1, sizeof **entry);
        (*entry)->symbol = symbol;
    }
    return *entry;
}

static const struct meaning *first_meaning(struct program *program, const struct symbol *symbol)
{
    struct meaning *meaning = program_entry(program, symbol);
    if (name_is_control(symbol))
        meaning->kind = MEANS_CONTROL;
    else if (name_fame(symbol) != NAME_UNKNOWN)
        meaning->why_not = "Prolog has this predicate, but unistep does not run it";
    else
        meaning->why_not = program->why_no_failure;
    meaning->kind = meaning->why_not ? MEANS_NOT_RUN : meaning->kind;
    return meaning;
}

const struct meaning *program_meaning(struct task *task, const struct symbol *symbol)
{
    struct program *program = task->data;
    bool is_known = symbol->index < program->meanings.count && program->meanings.at[symbol->index];
    return is_known ? program->meanings.at[symbol->index] : first_meaning(program, symbol);
}

const struct stored_clause *program_clause(const struct meaning *meaning, const struct term *number)
{
    long long sought, found = 0;
    size_t low = 0, high = term_as_integer(number, &sought) ? meaning->clauses.count : 0;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (meaning->clauses.at[middle].number == number)
            return &meaning->clauses.at[middle];
        term_as_integer(meaning->clauses.at[middle].number, &found);
        low = found < sought ? middle + 1 : low;
        high = found < sought ? high : middle;
    }
    return NULL;
}

void program_note_undefined(struct task *task, const struct symbol *symbol)
{
    struct program *program = task->data;
    if (program_entry(program, symbol)->is_noted ||
        program->undefined_notes == MOST_UNDEFINED_NOTES)
        return;
    program_entry(program, symbol)->is_noted = true;
    program->undefined_notes++;
    symbol_vector alike = {0};
    for (size_t i = 0; i < program->meanings.count; i++) {
        const struct meaning *other = program->meanings.at[i];
        if (other && (other->clauses.count || other->builtin) && other->symbol->name[0] != '$' &&
            spelled_alike(symbol->name, other->symbol->name))
            vector_push(&alike, other->symbol);
    }
    note_undefined_predicate(&task->problem.notes, symbol, &alike);
    vector_free(&alike);
}

static const struct term *placeholder(struct task *task, size_t index)
{
    struct program *program = task->data;
    while (program->placeholders.count <= index) {
        char name[24];
        snprintf(name, sizeof name, "%c%zu", PLACEHOLDER_MARK, program->placeholders.count);
        vector_push(&program->placeholders, term_variable(task->terms, name));
    }
    return program->placeholders.at[index];
}

static struct term_map set_of(const term_vector *items)
{
    struct term_map set = {0};
    for (size_t i = 0; i < items->count; i++)
        term_map_add(&set, items->at[i]);
    return set;
}

static bool starts_with_its_head(const struct term *head, const struct term *body)
{
    while (symbol_is(body->symbol, ",", 2))
        body = body->args[0];
    struct matching matching = {.renames = true};
    bool is_variant = matching_extend(&matching, head, body);
    matching_free(&matching);
    return is_variant;
}

/* Prologs agree on the translation of a grammar rule where it needs no equation. */
static bool is_plain_translation(const struct term *body)
{
    term_vector goals = {0};
    bool is_plain = body != NULL;
    goal_conjuncts(body, &goals);
    for (size_t i = 0; i < goals.count; i++)
        is_plain &= !name_is_control(goals.at[i]->symbol);
    vector_free(&goals);
    return is_plain;
}

static struct clause split(const struct prolog_sentence *sentence)
{
    const struct term *term = sentence->term;
    bool is_rule = symbol_is(term->symbol, ":-", 2);
    return (struct clause){is_rule ? term->args[0] : term, is_rule ? term->args[1] : NULL,
                           sentence->offset, sentence->end};
}

/* False if its body cannot be run. */
static bool store_clause(struct task *task, const struct prolog_sentence *sentence, size_t number)
{
    struct program *program = task->data;
    struct terms *terms = task->terms;
    struct clause clause = split(sentence);
    const struct term *body =
        clause.body ? goal_prepare(terms, clause.body, program->barrier) : NULL;
    if (clause.body && !body)
        return false;
    term_vector variables = {0}, names = {0};
    struct term_map to_placeholders = {0}, to_names = {0}, named = set_of(&sentence->variables);
    term_variables(terms, &sentence->term, 1, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        bool is_named = term_map_find(&named, variables.at[i]);
        vector_push(&names, is_named ? variables.at[i] : term_variable(terms, "_"));
        term_map_put(&to_placeholders, variables.at[i], placeholder(task, i));
        term_map_put(&to_names, variables.at[i], names.at[i]);
    }
    struct stored_clause stored = {
        term_substitute(terms, clause.head, &to_placeholders),
        body ? term_substitute(terms, body, &to_placeholders) : NULL,
        term_substitute(terms, sentence->term, &to_names),
        sentence->grammar_rule && !is_plain_translation(clause.body)
            ? NULL
            : prolog_pair(terms, ":-", clause.head,
                          body ? goal_flattened(terms, clause.body) : term_constant(terms, "true")),
        term_sequence_take(terms, &names),
        term_integer(terms, (long long)number),
        body && term_contains(terms, body, program->barrier),
        body && starts_with_its_head(clause.head, body)};
    struct meaning *meaning = program_entry(program, clause.head->symbol);
    meaning->kind = MEANS_CLAUSES;
    meaning->has_left_recursion |= stored.is_left_recursive;
    vector_push(&meaning->clauses, stored);
    vector_free(&variables);
    term_map_free(&to_placeholders);
    term_map_free(&to_names);
    term_map_free(&named);
    return true;
}

/* The library goes on using its own version of what the file defines, under the name $NAME. */
static const struct symbol *library_symbol(struct terms *terms, const struct term_map *own,
                                           const struct symbol *symbol)
{
    if (symbol->kind != SYMBOL_PLAIN || !term_map_find(own, term_functor(terms, symbol)))
        return symbol;
    struct buffer name = {0};
    buffer_format(&name, "$%s", symbol->name);
    symbol = symbol_plain(terms, buffer_string(&name), symbol->arity);
    buffer_free(&name);
    return symbol;
}

struct loading {
    struct task *task;
    struct term_map library, own; /* the predicates that each defines, as functors */
    struct term_map replaced;     /* those of the file that have a meaning already */
};

static const struct term *rename_replaced(void *context, const struct term *term)
{
    struct loading *loading = context;
    struct terms *terms = loading->task->terms;
    return term_make(terms, library_symbol(terms, &loading->replaced, term->symbol), term->args);
}

static void define_builtins(struct loading *loading)
{
    struct terms *terms = loading->task->terms;
    for (const struct builtin *const *list = builtin_lists; *list; list++)
        for (const struct builtin *builtin = *list; builtin->name; builtin++) {
            const struct symbol *symbol = symbol_plain(terms, builtin->name, builtin->arity);
            if (term_map_find(&loading->own, term_functor(terms, symbol)))
                term_map_add(&loading->replaced, term_functor(terms, symbol));
            struct meaning *meaning = program_entry(
                loading->task->data, library_symbol(terms, &loading->replaced, symbol));
            meaning->kind = MEANS_BUILTIN;
            meaning->builtin = builtin;
        }
}

static void define_library(struct loading *loading, struct prolog_text *library)
{
    struct task *task = loading->task;
    for (size_t i = 0; i < library->sentences.count; i++) {
        struct prolog_sentence *sentence = &library->sentences.at[i];
        if (loading->replaced.count)
            sentence->term = term_rebuild(task->terms, sentence->term, rename_replaced, loading);
        struct meaning *meaning = program_entry(task->data, split(sentence).head->symbol);
        meaning->in_library = true;
        store_clause(task, sentence, meaning->clauses.count + 1);
    }
}

static void note_left_out(struct task *task, const struct term *head, const char *why)
{
    struct buffer name = {0};
    print_indicator(&name, head->symbol);
    notes_add(&task->problem.notes, "A clause for %s is left out, as in Prolog: %s.",
              buffer_string(&name), why);
    buffer_free(&name);
}

static void define_own(struct loading *loading, const struct prolog_sentence *sentence)
{
    struct task *task = loading->task;
    struct program *program = task->data;
    struct clause clause = split(sentence);
    const struct symbol *symbol = clause.head->symbol;
    vector_push(&task->problem.clauses, clause);
    if (symbol_is(symbol, "=>", 2) || symbol_is(symbol, ":", 2) ||
        symbol_is(symbol, "term_expansion", 2) || symbol_is(symbol, "goal_expansion", 2))
        program->why_not = "unistep does not run a program with =>, modules or term expansion";
    else if (!term_map_find(&loading->own, term_functor(task->terms, symbol)))
        note_left_out(task, clause.head, "that predicate is built in");
    else if (!store_clause(task, sentence, task->problem.clauses.count))
        note_left_out(task, clause.head, "a number or a string is no goal");
}

static void list_own(struct loading *loading, const struct prolog_text *text,
                     const struct prolog_text *library)
{
    struct terms *terms = loading->task->terms;
    for (size_t i = 0; i < library->sentences.count; i++)
        term_map_add(&loading->library,
                     term_functor(terms, split(&library->sentences.at[i]).head->symbol));
    for (size_t i = 0; i < text->sentences.count; i++) {
        const struct symbol *symbol = split(&text->sentences.at[i]).head->symbol;
        const struct term *functor = term_functor(terms, symbol);
        if (text->sentences.at[i].role != PROLOG_CLAUSE || term_map_find(&loading->own, functor))
            continue;
        if (term_map_find(&loading->library, functor))
            term_map_add(&loading->replaced, functor);
        else if (name_fame(symbol) == NAME_RESERVED)
            continue;
        term_map_add(&loading->own, functor);
    }
    directives_list_dynamic(terms, text, &loading->library, &loading->replaced);
}

static bool load(struct task *task, const struct prolog_text *text, struct diagnostic *error)
{
    const struct embedded_file *file = embedded_find("rules/prolog.pl");
    struct source source = {(char *)file->path, (char *)file->text, file->length};
    struct syntax *syntax = prolog_syntax(task->table->syntax);
    struct prolog_text library = {0};
    struct loading loading = {task};
    bool good = prolog_read(&library, task->terms, syntax, &source, error);
    if (good) {
        list_own(&loading, text, &library);
        define_builtins(&loading);
        define_library(&loading, &library);
        for (size_t i = 0; i < text->sentences.count; i++)
            if (text->sentences.at[i].role == PROLOG_CLAUSE)
                define_own(&loading, &text->sentences.at[i]);
        directives_follow(task, text);
    }
    term_map_free(&loading.library);
    term_map_free(&loading.own);
    term_map_free(&loading.replaced);
    prolog_text_free(&library);
    syntax_free(syntax);
    return good;
}

static void note_use(struct problem *problem, const struct symbol *symbol, size_t offset)
{
    vector_cover(&problem->first_use, (size_t)symbol->index + 1);
    if (!problem->first_use.at[symbol->index])
        problem->first_use.at[symbol->index] = (uint32_t)offset + 1;
}

/* A new variable's name ends in its number, so numbering starts above any that the query has. */
static void take_query(struct terms *terms, const struct prolog_sentence *query,
                       struct problem *problem)
{
    size_t *numbered = &problem->naming.numbered;
    for (size_t i = 0; i < query->variables.count; i++) {
        size_t number = variable_age(query->variables.at[i]);
        *numbered = number > *numbered ? number : *numbered;
        vector_push(&problem->variables, query->variables.at[i]);
        note_use(problem, query->variables.at[i]->symbol, query->offset + i);
    }
    term_vector all = {0};
    struct term_map named = set_of(&query->variables), blanks = {0};
    term_variables(terms, &query->term, 1, &all);
    for (size_t i = 0; i < all.count; i++)
        if (!term_map_find(&named, all.at[i]))
            term_map_put(&blanks, all.at[i], term_numbered(terms, ++*numbered));
    goal_conjuncts(term_substitute(terms, query->term, &blanks), &problem->constraints);
    while (problem->offsets.count < problem->constraints.count)
        vector_push(&problem->offsets, (uint32_t)query->offset);
    problem->has_query = true;
    vector_free(&all);
    term_map_free(&named);
    term_map_free(&blanks);
}

/* `-c prolog -e 'member(X, [a])'` asks something, and defines nothing. */
static void take_lone_goal_as_query(struct prolog_text *text, const struct source *source)
{
    struct prolog_sentence *only = text->sentences.count == 1 ? text->sentences.at : NULL;
    if (only && only->role == PROLOG_CLAUSE && !split(only).body && !only->grammar_rule &&
        (!strchr(source->text + only->end, '.') || name_fame(only->term->symbol) == NAME_RESERVED))
        only->role = PROLOG_QUERY;
}

static bool read_whole(struct task *task, struct prolog_text *text, struct diagnostic *error)
{
    struct problem *problem = &task->problem;
    struct program *program = task->data = allocate(1, sizeof *program);
    program->barrier = term_variable(task->terms, (const char[]){PLACEHOLDER_MARK, '!', '\0'});
    problem->naming.syntax = problem->own_syntax = prolog_syntax(task->table->syntax);
    task->terms->syntax = problem->own_syntax;
    if (!prolog_read(text, task->terms, problem->own_syntax, problem->source, error))
        return false;
    take_lone_goal_as_query(text, problem->source);
    if (symbol_find(task->terms, SYMBOL_PLAIN, "catch", strlen("catch"), 3))
        program->why_no_failure = "nothing defines it, and unistep does not catch that error";
    return load(task, text, error);
}

static bool has_own_cut(struct task *task, const struct prolog_sentence *sentence)
{
    const struct term *goal = sentence->role == PROLOG_QUERY    ? sentence->term
                              : sentence->role == PROLOG_CLAUSE ? split(sentence).body
                                                                : NULL;
    goal = goal ? goal_prepare(task->terms, goal, term_integer(task->terms, 0)) : NULL;
    return goal && goal_has_cut(goal);
}

static bool allows_fair_search(struct task *task, const struct prolog_text *text,
                               const struct source *source, struct diagnostic *error)
{
    for (size_t i = 0; i < text->sentences.count; i++)
        if (has_own_cut(task, &text->sentences.at[i])) {
            diagnose(error, source, text->sentences.at[i].offset,
                     "--search fair cannot run a program with a cut, and this %s has one",
                     text->sentences.at[i].role == PROLOG_QUERY ? "query" : "clause");
            return diagnose_hint(error, "what a cut removes depends on the depth-first order");
        }
    return true;
}

bool program_read(struct task *task, const struct source *source, struct problem *problem,
                  struct diagnostic *error)
{
    struct prolog_text text = {0};
    problem->source = source;
    problem->is_program = true;
    bool good = problem == &task->problem
                    ? read_whole(task, &text, error)
                    : prolog_read_query(&text, task->terms, task->terms->syntax, source, error);
    good = good && (!task->options.is_fair || allows_fair_search(task, &text, source, error));
    for (size_t i = 0; good && !problem->has_query && i < text.sentences.count; i++)
        if (text.sentences.at[i].role == PROLOG_QUERY)
            take_query(task->terms, &text.sentences.at[i], problem);
    if (good)
        notes_add_all(&problem->notes, &text.notes);
    prolog_text_free(&text);
    return good;
}
