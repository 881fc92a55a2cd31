#include "teach/exercises/restyle.h"

#include "term/walk.h"

/* What drafts call their constants and function symbols. */
static const char draft_constants[] = "abcde", draft_functions[] = "fghpq";

/* For a style that lists no names: the first of these that are variables in it. */
static const char usual_variables[] = "X Y Z U V W x y z u v w 'a 'b 'c 'd α β γ δ p q r s t m n "
                                      "a b c d e f g h i j k l o A B C D ?x ?y ?z";

struct restyler {
    struct terms *terms;
    const struct syntax *style;
    struct term_map variables;
};

/* The name at that place in the list, or else a length of 0. */
static size_t name_at(const char **list, size_t place)
{
    size_t length = names_next(list, 0);
    while (length && place--)
        length = names_next(list, length);
    return length;
}

static void name_variables(struct restyler *restyler, const term_vector *variables)
{
    const struct syntax *style = restyler->style;
    const char *names = style->names[NAMES_EXERCISE_VARIABLES];
    struct buffer usable = {0}, name = {0};
    size_t count = 0;
    names = names ? names : usual_variables;
    for (size_t length = 0; (length = names_next(&names, length)) != 0;)
        if (variable_rule_has(&style->variables, names, length) && count < 6 &&
            (names[0] != '?' || !count || usable.bytes[0] == '?') && ++count)
            buffer_format(&usable, "%.*s ", (int)length, names);
    for (size_t i = 0; count && i < variables->count; i++) {
        const char *stem = usable.bytes;
        size_t length = name_at(&stem, i % count);
        buffer_truncate(&name, 0);
        buffer_add_text(&name, stem, length);
        if (i >= count)
            buffer_add_number(&name, i / count);
        term_map_put(&restyler->variables, variables->at[i],
                     term_variable(restyler->terms, name.bytes));
    }
    buffer_free(&usable);
    buffer_free(&name);
}

static const struct term *rename_symbol(void *context, const struct term *term)
{
    struct restyler *restyler = context;
    const struct term *variable = term_map_get(&restyler->variables, term);
    size_t arity = term_arity(term);
    const char *own = term->symbol->name, *drafted = arity ? draft_functions : draft_constants;
    if (variable || term_kind(term) != SYMBOL_PLAIN || !own[0] || own[1] ||
        !strchr(drafted, own[0]))
        return variable ? variable : term;
    const char *name =
        restyler->style->names[arity ? NAMES_EXERCISE_FUNCTIONS : NAMES_EXERCISE_CONSTANTS];
    size_t length = name_at(&name, (size_t)(strchr(drafted, own[0]) - drafted));
    struct symbol *symbol = symbol_intern(restyler->terms, SYMBOL_PLAIN, length ? name : own,
                                          length ? length : 1, arity);
    symbol->quoted = !arity && variable_rule_has(&restyler->style->variables, symbol->name,
                                                 strlen(symbol->name));
    enum symbol_kind kind = symbol_kind_named(symbol->name, 2);
    const struct sign *sign =
        kind == SYMBOL_PLAIN || kind_is_goal(kind) ? NULL : restyler->style->sign_of_kind[kind];
    if (sign && (arity == 2 || (arity > 2 && sign->grouping == GROUPS_FLAT)))
        return term_builtin(restyler->terms, kind, arity, term->args);
    bool reads_back = name_is_one_token(symbol->name, strlen(symbol->name)) ||
                      syntax_sign_of(restyler->style, symbol);
    return reads_back ? term_make(restyler->terms, symbol, term->args) : term;
}

void restyle_problem(struct buffer *out, struct task *task, const struct syntax *style)
{
    const struct problem *problem = &task->problem;
    const struct syntax *own = task->terms->syntax;
    struct restyler restyler = {task->terms, style};
    /* A table with variables of its own has them in every style. */
    bool keeps_names = !style->variables.capitalised == !own->variables.capitalised &&
                       !style->names[NAMES_EXERCISE_VARIABLES];
    keeps_names |= task->table->syntax->variables.range_count > 0;
    struct problem typed;
    struct diagnostic ignored;
    if (!problem_read_with(&typed, task->terms, &task->source, problem->naming, &ignored))
        return;
    term_vector variables = {0};
    term_variables(task->terms, typed.constraints.at, typed.constraints.count, &variables);
    if (!keeps_names)
        name_variables(&restyler, &variables);
    task->terms->syntax = style;
    buffer_add(out, problem->is_program ? "?- " : "");
    for (size_t i = 0; i < typed.constraints.count; i++) {
        const struct term *constraint = typed.constraints.at[i];
        buffer_add(out, i ? ", " : "");
        print_term(out,
                   keeps_names ? constraint
                               : term_rebuild(task->terms, constraint, rename_symbol, &restyler),
                   &(struct print_options){0});
    }
    buffer_add(out, problem->is_program ? "." : "");
    task->terms->syntax = own;
    problem_free(&typed);
    vector_free(&variables);
    term_map_free(&restyler.variables);
}
