/* One solution of an answer over trees. */
#ifndef THEORY_TREES_WITNESS_H
#define THEORY_TREES_WITNESS_H

#include "engine/answer.h"

/* Each free variable gets a constant of its own that the problem lacks, which makes every
 * suspended disequation true. An infinite tree stays a cyclic equation. */
void witness_of_trees(struct task *task, struct answer *answer);
/* The same, as a theory's hook. */
void find_tree_witness(struct engine *engine, struct answer *answer);
/* For a theory of equations alone, where every instance of an answer is a solution: a free tail
 * gets the empty aggregate in place of a constant. */
void find_unifier_witness(struct engine *engine, struct answer *answer);

#endif
