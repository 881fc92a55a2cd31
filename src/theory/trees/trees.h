/* Trees by rewriting equations: what `finite` and `rational` need beside the core primitives. */
#ifndef THEORY_TREES_TREES_H
#define THEORY_TREES_TREES_H

#include "engine/theory.h"

extern const struct theory trees_theory;

#endif
