/* Lists, multisets, compact lists and sets, after Dovier, Policriti and Rossi, "A Uniform Axiomatic
 * View of Lists, Multisets, and Sets, and the Relevant Unification Algorithms". */
#ifndef THEORY_AGGREGATES_AGGREGATES_H
#define THEORY_AGGREGATES_AGGREGATES_H

#include "engine/shared/shared.h"

/* Does `part` occur strictly inside `whole`, other than as the tail of that aggregate? */
bool aggregate_nests(struct terms *terms, const struct term *whole, const struct term *part);

/* fail_first.c: a faster way to the result of an untraced run, for a system of equations under a
 * table that ends. It returns false, having done nothing, where it has nothing to offer. */

/* The verdict, with some one answer if the caller takes it. */
bool search_fail_first(struct solving *solving);

/* split.c: the goals of the fail-first search, and the ways in which each can hold.
 * Terms are in normal form. A way has only smaller goals, or leaves the problem with a variable
 * fewer, so the search ends in whatever order it takes them. A goal with no such way is left open.
 *
 *   s = t
 *   t in S       t is an element of the set
 *   s != t       what a failed branch has taught; it follows from the other goals
 *   a sequence   a guess under way: which elements the tails of an equation of sets get
 */

enum split_kind {
    SPLIT_WAYS,
    SPLIT_PAIRINGS, /* ways that each hold all solutions of their first goal, an equation */
    SPLIT_GUESSES,  /* ways that are best taken last, when the other goals have bound the most */
    SPLIT_OPEN,     /* left to the table */
    SPLIT_WAITS,    /* a disequation that may yet fail */
    SPLIT_BINDS,    /* `way` holds the variable and its value */
};

/* Zero it but for `terms` and `numbered`. */
struct split {
    struct terms *terms;
    size_t numbered; /* the last new variable is _numbered */
    enum split_kind kind;
    size_t count;    /* of the ways; a goal with none fails */
    size_t wanted;   /* which of them is written out */
    term_vector way; /* its goals */
    term_vector sides[2];
};

void split_goal(struct split *split, const struct term *goal, size_t wanted);
void split_free(struct split *split);

#endif
