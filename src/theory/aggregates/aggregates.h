/* Lists, multisets, compact lists and sets, after Dovier, Policriti and Rossi, "A Uniform Axiomatic
 * View of Lists, Multisets, and Sets, and the Relevant Unification Algorithms". */
#ifndef THEORY_AGGREGATES_AGGREGATES_H
#define THEORY_AGGREGATES_AGGREGATES_H

#include "engine/theory.h"

extern const struct theory aggregates_theory;

/* Sorts multisets and sets, and merges repeats in sets and equal neighbours in compact lists.
 * Two terms are equal in the theory just when they have one normal form. */
const struct term *aggregates_normal_form(struct terms *terms, const struct term *term);

/* Does `part` occur strictly inside `whole`, other than as the tail of that aggregate? */
bool aggregate_nests(struct terms *terms, const struct term *whole, const struct term *part);

/* For the choice of a calculus: does the problem have brackets of that kind? */
bool aggregates_has_lists(struct terms *terms, const struct problem *problem);
bool aggregates_has_bags(struct terms *terms, const struct problem *problem);
bool aggregates_has_clists(struct terms *terms, const struct problem *problem);
bool aggregates_has_sets(struct terms *terms, const struct problem *problem);
bool aggregates_has_any(struct terms *terms, const struct problem *problem);

/* The two axioms, which tell the kinds apart. */

static inline bool kind_permutes(enum symbol_kind kind)
{
    return kind == SYMBOL_BAG || kind == SYMBOL_SET;
}

static inline bool kind_absorbs(enum symbol_kind kind)
{
    return kind == SYMBOL_CLIST || kind == SYMBOL_SET;
}

static inline bool kind_is_free(enum symbol_kind kind)
{
    return !kind_permutes(kind) && !kind_absorbs(kind);
}

#endif
