/* The paper's termination measures, over the equations and the stack together. */
#ifndef THEORY_AGGREGATES_MEASURES_H
#define THEORY_AGGREGATES_MEASURES_H

#include "engine/theory.h"

/* The symbols on left sides, variables apart. */
void measure_left_symbols(struct engine *engine, number_vector *out);
void measure_equations(struct engine *engine, number_vector *out);
/* For each unsolved equation the sum of its sides' ranks, in descending order. A variable counts
 * as the term that the branch finally binds it to, and as 0 if there is none. */
void measure_ranks(struct engine *engine, number_vector *out);

#endif
