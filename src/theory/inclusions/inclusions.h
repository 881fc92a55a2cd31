/* Inclusion constraints, after Müller, Niehren and Podelski, "Inclusion Constraints over Non-Empty
 * Sets of Trees". */
#ifndef THEORY_INCLUSIONS_INCLUSIONS_H
#define THEORY_INCLUSIONS_INCLUSIONS_H

#include "engine/theory.h"

extern const struct theory inclusions_theory;

/* Has the problem an inclusion, a `meets` or a `nonempty`? */
bool inclusions_are_asked_for(struct terms *terms, const struct problem *problem);
/* Does it also speak of the empty set? */
bool empty_sets_are_asked_for(struct terms *terms, const struct problem *problem);

#endif
