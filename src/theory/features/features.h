/* Feature trees: the constraints of Dimitrova, "Tree Constraints", section 1.5. */
#ifndef THEORY_FEATURES_FEATURES_H
#define THEORY_FEATURES_FEATURES_H

#include "engine/theory.h"

extern const struct theory features_theory;

/* Has the problem a sort, feature or arity constraint? */
bool features_are_asked_for(struct terms *terms, const struct problem *problem);

#endif
