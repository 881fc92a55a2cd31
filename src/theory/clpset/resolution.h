/* The primitives that run a program. */
#ifndef THEORY_CLPSET_RESOLUTION_H
#define THEORY_CLPSET_RESOLUTION_H

#include "engine/theory.h"

extern const struct theory resolution_theory;

#endif
