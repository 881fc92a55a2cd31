/* Feature trees: the constraints of Dimitrova, "Tree Constraints", section 1.5. */
#ifndef THEORY_FEATURES_FEATURES_H
#define THEORY_FEATURES_FEATURES_H

#include "engine/engine.h"
#include "engine/theory.h"
#include "view/picture.h"

extern const struct drawing features_drawings[];
extern const struct marking features_marking;

/* trial.c */

/* Has the trial equated a variable that was not determined when it began? A determined variable
 * has a sort, an arity, and a value at each feature of that arity. */
bool trial_restricts_records(struct engine *engine, const struct term *const *args);

#endif
