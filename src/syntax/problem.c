#include "syntax/problem.h"

#include <string.h>

#include "base/unicode.h"
#include "syntax/empty.h"
#include "syntax/exists.h"
#include "syntax/queries.h"
#include "syntax/statements.h"
#include "term/walk.h"

void problem_free(struct problem *problem)
{
    vector_free(&problem->constraints);
    vector_free(&problem->offsets);
    vector_free(&problem->clauses);
    vector_free(&problem->variables);
    vector_free(&problem->quantified);
    vector_free(&problem->signature);
    vector_free(&problem->prolog_disequations);
    vector_free(&problem->first_use);
    notes_free(&problem->notes);
    free(problem->calculus);
    vector_free(&problem->labels);
    vector_free(&problem->typed);
    syntax_free(problem->own_syntax);
    *problem = (struct problem){0};
}

bool problem_uses(const struct problem *problem, const struct symbol *symbol, size_t *offset)
{
    if (symbol->index >= problem->first_use.count || !problem->first_use.at[symbol->index])
        return false;
    if (offset)
        *offset = problem->first_use.at[symbol->index] - 1;
    return true;
}

static void keep_query_variables(struct problem *problem, struct terms *terms)
{
    term_vector in_query = {0};
    term_variables(terms, problem->constraints.at, problem->constraints.count, &in_query);
    problem->variables.count = 0;
    for (size_t i = 0; i < in_query.count; i++)
        if (problem_uses(problem, in_query.at[i]->symbol, NULL))
            vector_push(&problem->variables, in_query.at[i]);
    vector_free(&in_query);
}

struct problem_reader {
    struct problem *problem;
    struct terms *terms;
    const struct source *source;
    bool is_whole_text, allows_term;
};

static bool read_once(void *context, struct naming naming, struct pass *pass,
                      struct diagnostic *error)
{
    const struct problem_reader *reader = context;
    struct problem *problem = reader->problem;
    struct parser parser;
    parser_open(&parser, reader->terms, reader->source, 0, reader->source->length, naming, error);
    problem_free(problem);
    problem->source = reader->source;
    struct statements statements = {
        .problem = problem, .parser = &parser, .pass = pass, .allows_term = reader->allows_term};
    parser.allows_exists = true;
    bool good = statements_read(&statements) && statements_resolve(&statements) &&
                exists_rename(&parser, problem, reader->is_whole_text);
    if (good && !problem->constraints.count) {
        diagnose(error, reader->source, parser.previous_end, "the problem has no constraint");
        good = diagnose_hint(error, "try: f(X, b) = f(a, Y)");
    }
    problem->naming = parser.naming;
    pass->is_program = problem->is_program || problem->clauses.count;
    pass->has_query = problem->has_query = statements.has_query;
    pass->found = parser.found;
    parser.found = (struct findings){0};
    vector_free(&statements.bare_terms);
    parser_close(&parser);
    return good;
}

static void take_findings(struct problem *problem, struct terms *terms, struct findings *found)
{
    if (found->highest_numbered > problem->naming.numbered)
        problem->naming.numbered = found->highest_numbered;
    problem->first_use = found->first_use;
    problem->variables = found->variables;
    problem->labels = found->labels;
    notes_add_all(&problem->notes, &found->notes);
    notes_free(&found->notes);
    vector_free(&found->atoms);
    vector_free(&found->aggregates);
    if (problem->is_program)
        keep_query_variables(problem, terms);
}

bool problem_read_with(struct problem *problem, struct terms *terms, const struct source *source,
                       struct naming naming, struct diagnostic *error)
{
    struct pass pass = {0};
    *problem = (struct problem){0};
    bool good = read_once(&(struct problem_reader){problem, terms, source}, naming, &pass, error);
    take_findings(problem, terms, &pass.found);
    buffer_free(&pass.style);
    buffer_free(&pass.vars);
    buffer_free(&pass.only_vars);
    if (!good)
        problem_free(problem);
    return good;
}

static const struct term *primed(struct problem *problem, struct terms *terms,
                                 const struct term *variable)
{
    struct buffer name = {0};
    buffer_add(&name, variable->symbol->name);
    do {
        buffer_add_char(&name, '\'');
        variable = term_variable(terms, name.bytes);
    } while (problem_uses(problem, variable->symbol, NULL));
    buffer_free(&name);
    return variable;
}

static void rename_apart(struct problem *problem, struct terms *terms)
{
    struct term_map made = {0};
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *equation = problem->constraints.at[i];
        if (term_kind(equation) != SYMBOL_EQUAL)
            continue;
        term_vector left = {0}, right = {0};
        struct term_map on_left = {0}, renaming = {0};
        term_variables(terms, &equation->args[0], 1, &left);
        term_variables(terms, &equation->args[1], 1, &right);
        for (size_t k = 0; k < left.count; k++)
            term_map_add(&on_left, left.at[k]);
        for (size_t k = 0; k < right.count; k++) {
            if (!term_map_find(&on_left, right.at[k]))
                continue;
            const struct term *copy = primed(problem, terms, right.at[k]);
            term_map_put(&renaming, right.at[k], copy);
            if (term_map_add(&made, copy))
                vector_push(&problem->variables, copy);
        }
        problem->constraints.at[i] =
            term_pair(terms, SYMBOL_EQUAL, equation->args[0],
                      term_substitute(terms, equation->args[1], &renaming));
        vector_free(&left);
        vector_free(&right);
        term_map_free(&on_left);
        term_map_free(&renaming);
    }
    if (made.count)
        notes_add(&problem->notes,
                  "A variable on both sides of an equation has a prime on the right.");
    term_map_free(&made);
}

/* A misspelt name in --vars would otherwise go unseen. */
static void check_listed(struct problem *problem, const struct terms *terms)
{
    const char *name = problem->own_syntax->variables.listed;
    for (size_t length = 0; (length = names_next(&name, length)) != 0;) {
        const struct symbol *symbol = symbol_find(terms, SYMBOL_VARIABLE, name, length, 0);
        if (!symbol || !problem_uses(problem, symbol, NULL))
            notes_add(&problem->notes,
                      "%.*s is named as a variable, but the problem has no such "
                      "name without arguments.",
                      (int)length, name);
    }
}

bool problem_read(struct problem *problem, struct terms *terms, const struct syntax *base,
                  const struct source *source, struct reading reading, struct diagnostic *error)
{
    struct problem_reader reader = {problem, terms, source, true, reading.allows_term};
    struct findings found;
    *problem = (struct problem){0};
    struct syntax *syntax = reading_choose(
        &(struct reading_request){terms, base, source, reading, read_once, &reader}, &found, error);
    if (!syntax) {
        problem_free(problem);
        return false;
    }
    problem->own_syntax = syntax;
    problem->spells_empty = !reading.is_version_1 && empty_spell_as(syntax, terms, source, &found);
    empty_spell_variables(syntax, terms, &problem->constraints);
    take_findings(problem, terms, &found);
    if (reading.only_vars)
        check_listed(problem, terms);
    if (reading.apart)
        rename_apart(problem, terms);
    return true;
}

struct placed_name {
    uint32_t offset;
    const struct term *name;
};

static int compare_places(const void *a, const void *b)
{
    uint32_t first = ((const struct placed_name *)a)->offset;
    uint32_t second = ((const struct placed_name *)b)->offset;
    return (first > second) - (first < second);
}

void problem_names(const struct problem *problem, const struct terms *terms, term_vector *variables,
                   term_vector *constants)
{
    VECTOR(struct placed_name) names = {0};
    struct term_map labels = {0};
    for (size_t i = 0; i < problem->labels.count; i++)
        term_map_add(&labels, problem->labels.at[i]);
    for (size_t i = 0; i < problem->first_use.count; i++) {
        const struct symbol *symbol = problem->first_use.at[i] ? terms->symbols.at[i] : NULL;
        if (symbol && symbol->kind <= SYMBOL_VARIABLE && !symbol->arity &&
            !term_map_find(&labels, symbol_leaf(symbol)) &&
            !syntax_sign_of(problem->naming.syntax, symbol))
            vector_push(&names,
                        (struct placed_name){problem->first_use.at[i], symbol_leaf(symbol)});
    }
    if (names.count)
        qsort(names.at, names.count, sizeof *names.at, compare_places);
    for (size_t i = 0; i < names.count; i++)
        vector_push(term_is_variable(names.at[i].name) ? variables : constants, names.at[i].name);
    vector_free(&names);
    term_map_free(&labels);
}

void problem_quote(const struct problem *problem, const struct clause *clause, struct buffer *out)
{
    if (problem->naming.syntax->dialect) {
        sentence_quote(problem->source, clause->offset, clause->end, out);
        return;
    }
    struct lexer lexer =
        lexer_open(problem->naming.syntax, problem->source, clause->offset, clause->end, NULL);
    struct token token;
    size_t end = clause->offset;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        buffer_add(out, token.start > end ? " " : "");
        unicode_add_harmless(out, problem->source->text + token.start, token.end - token.start);
        end = token.end;
    }
    lexer_close(&lexer);
}
