#ifndef THEORY_FEATURES_TRIAL_H
#define THEORY_FEATURES_TRIAL_H

#include "engine/engine.h"

/* Has the trial equated a variable that was not determined when it began? A determined variable
 * has a sort, an arity, and a value at each feature of that arity. */
bool trial_restricts_records(struct engine *engine, const struct term *const *args);

#endif
