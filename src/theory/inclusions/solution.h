/* The greatest solution of a closed system, as tree prefixes. */
#ifndef THEORY_INCLUSIONS_SOLUTION_H
#define THEORY_INCLUSIONS_SOLUTION_H

#include "engine/answer.h"
#include "theory/inclusions/flat.h"

/* Binds answer->variables, or withholds the answer and adds a note. `above` has, by set, the sets
 * that include it, and `empty` is a mask of those to be bound to the empty set. */
void prefixes_read(struct task *task, const struct flat_system *system, const struct bit_row *above,
                   const uint64_t *empty, struct answer *answer);

#endif
