/* Reading a solved form: its answer, and one ground solution of it. */
#ifndef THEORY_CLPSET_SOLUTION_H
#define THEORY_CLPSET_SOLUTION_H

#include "engine/answer.h"

void solution_read(struct engine *engine, struct answer *answer);
void solution_witness(struct engine *engine, struct answer *answer);

#endif
