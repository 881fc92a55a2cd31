/* Feature structures such as [agr=[num=sg]]. The rules see one feature at a time, so a structure is
 * taken apart before the run, and the answer is put together again after it. An atom is a tree
 * with that sort and no features. */
#ifndef THEORY_FEATURES_STRUCTURES_H
#define THEORY_FEATURES_STRUCTURES_H

#include "engine/answer.h"

/* Does an equation have a structure as a side? */
bool structures_are_used(const struct problem *problem);
/* Puts constraints on new variables in place of each structure and atom. */
bool structures_take_apart(struct terms *terms, struct problem *problem, struct diagnostic *error);
void structures_put_together(struct task *task, struct answer *answer);

#endif
