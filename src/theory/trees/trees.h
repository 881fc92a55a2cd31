/* Finite and rational trees. */
#ifndef THEORY_TREES_TREES_H
#define THEORY_TREES_TREES_H

#include "engine/theory.h"

extern const struct theory dag_theory;
extern const struct primitive disagreement_primitives[];

#endif
