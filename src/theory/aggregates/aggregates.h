/* Lists, multisets, compact lists and sets, after Dovier, Policriti and Rossi, "A Uniform Axiomatic
 * View of Lists, Multisets, and Sets, and the Relevant Unification Algorithms". */
#ifndef THEORY_AGGREGATES_AGGREGATES_H
#define THEORY_AGGREGATES_AGGREGATES_H

#include "engine/shared/shared.h"

/* Does `part` occur strictly inside `whole`, other than as the tail of that aggregate? */
bool aggregate_nests(struct terms *terms, const struct term *whole, const struct term *part);

/* likeness.c: comparing terms as the theory does, in bounded time. Each errs on its safe side. */

/* False only if the two have no unifier. */
bool terms_may_equal(const struct term *a, const struct term *b);
/* The normal form of a small term, and a large one as it is. */
const struct term *likeness_key(struct terms *terms, const struct term *term);
/* Is it ground, and so small that its key tells it from every other such term? */
bool term_is_value(const struct term *term);
/* True only if the two are equal whatever their variables stand for. */
bool terms_are_same(struct terms *terms, const struct term *a, const struct term *b);

/* canonical.c: canonical forms, step by step. */

extern const struct theory canonical_theory;

/* Does it have τ(...) and an aggregate, or can(...) that is a compact list? */
bool canonical_forms_are_asked_for(struct terms *terms, const struct problem *problem);
/* A note where another calculus takes these names for free symbols. */
void advise_on_canonical_forms(struct task *task);

/* cases.c: the primitives of the tables that go by cases. */

extern const struct primitive cases_primitives[];

#endif
