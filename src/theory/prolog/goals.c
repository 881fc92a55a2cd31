/* Terms as goals. */
#include "theory/prolog/program.h"

const struct term *prolog_pair(struct terms *terms, const char *name, const struct term *left,
                               const struct term *right)
{
    return term_make(terms, symbol_plain(terms, name, 2), (const struct term *[]){left, right});
}

const struct term *goal_cut(struct terms *terms, const struct term *barrier)
{
    return term_builtin(terms, SYMBOL_CUT, 1, &barrier);
}

bool goal_is_cut(const struct term *goal)
{
    return term_kind(goal) == SYMBOL_CUT;
}

bool goal_is_callable(const struct term *goal)
{
    enum prolog_type type = prolog_type_of(goal);
    return type == PROLOG_ATOM || type == PROLOG_COMPOUND;
}

static bool is_conjunction(const struct term *goal)
{
    return goal->symbol->name[0] == ',' && symbol_is(goal->symbol, ",", 2);
}

void goal_conjuncts(const struct term *goal, term_vector *out)
{
    term_vector waiting = {0};
    while (goal) {
        if (!is_conjunction(goal)) {
            vector_push(out, goal);
            goal = waiting.count ? vector_pop(&waiting) : NULL;
        } else if (is_conjunction(goal->args[0])) {
            vector_push(&waiting, goal->args[1]);
            goal = goal->args[0];
        } else {
            vector_push(out, goal->args[0]);
            goal = goal->args[1];
        }
    }
    vector_free(&waiting);
}

static bool holds_goals(const struct term *goal)
{
    const struct symbol *symbol = goal->symbol;
    return is_conjunction(goal) || symbol_is(symbol, ";", 2) || symbol_is(symbol, "->", 2) ||
           symbol_is(symbol, "|", 2) ||
           (symbol_is(symbol, "\\+", 1) && !term_is_variable(goal->args[0]));
}

bool goal_has_cut(const struct term *goal)
{
    term_vector waiting = {0};
    while (goal && !goal_is_cut(goal)) {
        for (size_t i = 0; holds_goals(goal) && i < term_arity(goal); i++)
            vector_push(&waiting, goal->args[i]);
        goal = waiting.count ? vector_pop(&waiting) : NULL;
    }
    vector_free(&waiting);
    return goal != NULL;
}

static const struct term *prepare_simple(struct terms *terms, const struct term *goal,
                                         const struct term *barrier)
{
    if (term_is_variable(goal))
        return term_make(terms, symbol_plain(terms, "call", 1), &goal);
    if (barrier && symbol_is(goal->symbol, "!", 0))
        return goal_cut(terms, barrier);
    return goal_is_callable(goal) ? goal : NULL;
}

struct preparation {
    const struct term *goal, *barrier;
    const struct term *args[2];
    size_t done;
};

/* A cut in a condition or a negation gets its barrier when that starts to run. */
const struct term *goal_prepare(struct terms *terms, const struct term *goal,
                                const struct term *barrier)
{
    VECTOR(struct preparation) stack = {0};
    vector_push(&stack, (struct preparation){goal, barrier});
    const struct term *result = goal;
    while (result && stack.count) {
        struct preparation top = vector_last(&stack);
        bool is_nested = holds_goals(top.goal);
        if (is_nested && top.done < term_arity(top.goal)) {
            bool is_opaque =
                !top.done && (term_arity(top.goal) == 1 || symbol_is(top.goal->symbol, "->", 2));
            vector_push(&stack, (struct preparation){top.goal->args[top.done],
                                                     is_opaque ? NULL : top.barrier});
            continue;
        }
        result = !is_nested ? prepare_simple(terms, top.goal, top.barrier)
                 : symbol_is(top.goal->symbol, "|", 2)
                     ? prolog_pair(terms, ";", top.args[0], top.args[1])
                     : term_make(terms, top.goal->symbol, top.args);
        if (--stack.count)
            vector_last(&stack).args[vector_last(&stack).done++] = result;
    }
    vector_free(&stack);
    return result;
}

size_t variable_age(const struct term *variable)
{
    const char *mark = strrchr(variable->symbol->name, '_');
    size_t digits = mark ? strspn(mark + 1, "0123456789") : 0;
    return digits && digits < 16 && !mark[1 + digits] ? (size_t)strtoull(mark + 1, NULL, 10) : 0;
}

const struct term *goal_flattened(struct terms *terms, const struct term *goal)
{
    term_vector goals = {0};
    goal_conjuncts(goal_prepare(terms, goal, NULL), &goals);
    for (goal = NULL; goals.count; goals.count--)
        goal = goal ? prolog_pair(terms, ",", vector_last(&goals), goal) : vector_last(&goals);
    vector_free(&goals);
    return goal;
}
