/* The untraced way through the tree calculi: one union-find loop, with no state and no trail. */
#ifndef THEORY_TREES_BULK_H
#define THEORY_TREES_BULK_H

#include "engine/solve.h"

/* Rewriting equations takes quadratic time, so past this many symbols union-find takes over. */
enum { LARGEST_REWRITTEN_PROBLEM = 5000 };

/* The shortcut of the union-find tables. It makes their steps, and gives their answer. */
bool bulk_solve_dag(struct solving *solving);
/* The shortcut of the rewriting tables, for large problems. It gives an equivalent answer. */
bool bulk_solve_large(struct solving *solving);

#endif
