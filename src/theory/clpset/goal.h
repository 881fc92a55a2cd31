/* The shapes of terms and goals.
 * A variable that is local to a forall, a not or an intensional set is a SYMBOL_META until its
 * scope is entered. So it prints as it was written, no binding reaches it, and a goal that has no
 * variables but its own is a ground term. */
#ifndef THEORY_CLPSET_GOAL_H
#define THEORY_CLPSET_GOAL_H

#include "term/term.h"

static inline bool term_is_kernel(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLAIN && term_arity(term) == 1 &&
           symbol_is(term->symbol, "ker", 1);
}

/* It has no members, whatever its variables stand for. */
static inline bool term_is_nucleus(const struct term *term)
{
    return !term_is_variable(term) && term_kind(term) != SYMBOL_SET && !term_is_kernel(term);
}

/* t = {X : goal} */
static inline bool goal_is_group(const struct term *goal)
{
    return term_kind(goal) == SYMBOL_EQUAL && term_kind(goal->args[1]) == SYMBOL_COLLECT;
}

static inline bool goal_is_constraint(const struct term *goal)
{
    return term_kind(goal) >= SYMBOL_EQUAL && term_kind(goal) <= SYMBOL_NIN && !goal_is_group(goal);
}

/* One goal stands for itself. */
const struct term *goal_conjunction(struct terms *terms, const term_vector *goals);
/* Appends the variables and locals whose scope is this conjunction: those that no one body in it
 * has to itself. */
void goal_own_names(struct terms *terms, const term_vector *goals, term_vector *out);

const struct term *goal_waits_for(const struct term *goal);

#endif
