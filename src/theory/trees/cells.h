/* Union-find on terms that are packed into one array of 32-bit cells, for skim.h. Only variables
 * and constants are shared, so making a term looks nothing up. */
#ifndef THEORY_TREES_CELLS_H
#define THEORY_TREES_CELLS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

/* A node is the place of its first cell; 0 is none. */
enum {
    CELL_LINK,   /* the node that it is linked to; for a root, minus its class's other nodes */
    CELL_SYMBOL, /* 0 for a variable, and otherwise a node whose CELL_ARITY is this one's */
    CELL_ARGUMENTS,
    CELL_ARITY = CELL_ARGUMENTS,
};

typedef VECTOR(int32_t) cell_vector;

/* A zeroed one is empty. */
struct cells {
    cell_vector all;
    cell_vector pairs;  /* that wait to be unified */
    cell_vector joined; /* nodes that have been the root of several */
    cell_vector trail;  /* a trial's links: the node, and its CELL_LINK before */
};

/* Room for a root of that many cells, all but whose link the caller fills in. */
static inline int32_t cells_add(struct cells *cells, size_t count)
{
    size_t node = cells->all.count + !cells->all.count;
    vector_reserve(&cells->all, node + count);
    cells->all.count = node + count;
    cells->all.at[node + CELL_LINK] = 0;
    return (int32_t)node;
}

/* Over rational trees. False on a clash. */
bool cells_unify(struct cells *cells, int32_t left, int32_t right);
/* Do the equations so far make the two equal? It leaves the classes as they are. */
bool cells_entail(struct cells *cells, int32_t left, int32_t right);
/* Call it last: it spoils the symbols. */
bool cells_have_cycle(struct cells *cells);
void cells_free(struct cells *cells);

#endif
