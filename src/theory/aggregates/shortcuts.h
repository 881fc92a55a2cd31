/* Faster ways to the result of an untraced run, for a system of equations under a table that ends.
 * Each returns false, having done nothing, where it has nothing to offer. */
#ifndef THEORY_AGGREGATES_SHORTCUTS_H
#define THEORY_AGGREGATES_SHORTCUTS_H

#include "engine/solve.h"

/* The verdict, with some one answer if the caller takes it. */
bool search_fail_first(struct solving *solving);

#endif
