/* The goals of the fail-first search, and the ways in which each can hold.
 * Every goal is in normal form. No way has a new variable, and each has only smaller goals, so the
 * search ends in whatever order it takes them. An equation that needs a new variable is left open.
 *
 *   s = t
 *   t in {u1, ..., un}    t equals some ui
 *   s != t                what a failed branch has taught; it follows from the other goals
 *   (X, equation, L, undecided, taken)    the tail X of {L | X} = {R | kernel} is being chosen
 */
#ifndef THEORY_AGGREGATES_SPLIT_H
#define THEORY_AGGREGATES_SPLIT_H

#include "term/term.h"

enum split_kind {
    SPLIT_WAYS,
    SPLIT_PAIRINGS, /* ways that each hold all solutions of their first goal, an equation */
    SPLIT_GUESSES,  /* ways that are best taken last, when the other goals have bound the most */
    SPLIT_OPEN,     /* left to the table */
    SPLIT_WAITS,    /* a disequation that may yet fail */
    SPLIT_BINDS,    /* `way` holds the variable and its value */
};

/* Zero it but for `terms`. */
struct split {
    struct terms *terms;
    enum split_kind kind;
    size_t count;    /* of the ways; a goal with none fails */
    size_t wanted;   /* which of them is written out */
    term_vector way; /* its goals */
    term_vector sides[2];
};

void split_goal(struct split *split, const struct term *goal, size_t wanted);
void split_free(struct split *split);

#endif
