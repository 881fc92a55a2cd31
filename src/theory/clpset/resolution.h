/* The primitives that run a program. */
#ifndef THEORY_CLPSET_RESOLUTION_H
#define THEORY_CLPSET_RESOLUTION_H

#include "engine/theory.h"

extern const struct theory resolution_theory;

/* Adds a note where a negation that waits gives another result than Prolog's. */
void resolution_advise(struct task *task);

#endif
