/* Reading a problem: which names are variables shows only at its end, so a text in the textbook
 * style is read a second time. */
#include "syntax/problem.h"

#include <string.h>

#include "base/memory.h"
#include "syntax/statements.h"
#include "term/walk.h"

/* What one pass found out about the naming. */
struct findings {
    struct name_census census;
    char *vars;
};

void notes_add(note_vector *notes, const char *format, ...)
{
    struct buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&note, format, arguments);
    va_end(arguments);
    bool known = false;
    for (size_t i = 0; i < notes->count; i++)
        known |= strcmp(notes->at[i], buffer_string(&note)) == 0;
    if (!known)
        vector_push(notes, buffer_take(&note));
    buffer_free(&note);
}

void notes_free(note_vector *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        free(notes->at[i]);
    vector_free(notes);
}

void problem_free(struct problem *problem)
{
    vector_free(&problem->constraints);
    vector_free(&problem->offsets);
    vector_free(&problem->clauses);
    vector_free(&problem->variables);
    vector_free(&problem->signature);
    vector_free(&problem->prolog_disequations);
    vector_free(&problem->first_use);
    notes_free(&problem->notes);
    free(problem->calculus);
    free((void *)problem->naming.listed);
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

static bool read_once(struct problem *problem, struct terms *terms, const struct source *source,
                      struct naming naming, struct findings *findings, struct diagnostic *error)
{
    struct parser parser;
    parser_open(&parser, terms, source, 0, source->length, naming, error);
    *problem = (struct problem){.source = source};
    struct statements statements = {.problem = problem, .parser = &parser};
    bool good = statements_read(&statements) && statements_resolve(&statements);
    if (good && !problem->constraints.count) {
        diagnose(error, source, parser.previous_end, "the problem has no constraint");
        good = diagnose_hint(error, "try: f(X, b) = f(a, Y)");
    }
    *findings = (struct findings){parser.census, buffer_take(&statements.vars)};
    problem->naming = parser.naming;
    problem->naming.listed = naming.listed ? copy_string(naming.listed) : NULL;
    if (parser.census.highest_numbered > problem->naming.numbered)
        problem->naming.numbered = parser.census.highest_numbered;
    memcpy(&problem->first_use, &parser.first_use, sizeof parser.first_use);
    memset(&parser.first_use, 0, sizeof parser.first_use);
    problem->variables = parser.variables;
    parser.variables = (term_vector){0};
    vector_free(&statements.bare_terms);
    parser_close(&parser);
    if (!good)
        problem_free(problem);
    else if (problem->is_program)
        keep_query_variables(problem, terms);
    return good;
}

bool problem_read_with(struct problem *problem, struct terms *terms, const struct source *source,
                       struct naming naming, struct diagnostic *error)
{
    struct findings findings;
    bool good = read_once(problem, terms, source, naming, &findings, error);
    free(findings.vars);
    return good;
}

static bool names_a_style(const char *vars)
{
    return strcmp(vars, "prolog") == 0 || strcmp(vars, "textbook") == 0;
}

/* The option's style wins over the directive's; their lists of names add up. */
static struct naming choose_naming(struct reading reading, const struct findings *findings,
                                   struct buffer *listed)
{
    const char *style = NULL;
    const char *const style_of_list = reading.words ? NULL : "prolog";
    const char *const choices[] = {findings->vars, reading.vars};
    buffer_truncate(listed, 0);
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (!choices[i] || !choices[i][0])
            continue;
        style = names_a_style(choices[i]) ? choices[i] : style ? style : style_of_list;
        if (!names_a_style(choices[i]))
            buffer_format(listed, "%s,", choices[i]);
    }
    const struct name_census *census = &findings->census;
    bool textbook =
        style ? strcmp(style, "textbook") == 0
              : census->bare_textbook && (!census->bare_capital ||
                                          (census->applied_capital && !census->bare_late_capital));
    return (struct naming){.capitals = !textbook || reading.words,
                           .textbook = reading.words ? !style || textbook : textbook,
                           .listed = listed->length ? listed->bytes : NULL,
                           .words = reading.words,
                           .numbered = census->anonymous ? census->highest_numbered : 0};
}

static void explain_naming(struct naming naming, note_vector *notes)
{
    if (naming.words)
        notes_add(notes, "The names u to z are read as element variables; "
                         "--vars prolog makes them constants.");
    else if (naming.textbook)
        notes_add(notes, "The names u to z are read as the only variables, as in "
                         "textbooks; --vars prolog reads capitalised names instead.");
    else
        notes_add(notes, "The names u to z are read as constants, because the problem "
                         "has capitalised variables; change that with --vars textbook "
                         "or --vars x,y.");
}

struct naming naming_by_census(const char *vars, struct name_census census, struct buffer *listed,
                               note_vector *notes)
{
    struct naming naming =
        choose_naming((struct reading){.vars = vars}, &(struct findings){census}, listed);
    if (census.bare_textbook && !vars)
        explain_naming(naming, notes);
    return naming;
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

bool problem_read(struct problem *problem, struct terms *terms, const struct source *source,
                  struct reading reading, struct diagnostic *error)
{
    struct findings findings = {0};
    struct buffer listed = {0};
    struct naming first = choose_naming(reading, &findings, &listed);
    bool good = read_once(problem, terms, source, first, &findings, error);
    bool decided = reading.vars || findings.vars[0];
    struct naming second = choose_naming(reading, &findings, &listed);
    if (good && (findings.vars[0] || second.textbook != first.textbook || second.numbered)) {
        problem_free(problem);
        good = problem_read_with(problem, terms, source, second, error);
    }
    if (good && findings.census.bare_textbook && !decided)
        explain_naming(problem->naming, &problem->notes);
    if (good && reading.apart)
        rename_apart(problem, terms);
    free(findings.vars);
    buffer_free(&listed);
    return good;
}
