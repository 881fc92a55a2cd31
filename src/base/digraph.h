/* Directed graphs on numbered nodes, for the occurs checks. Some edges are strict, as from a term
 * to its argument, and only a cycle with such an edge counts. A zeroed graph is empty. */
#ifndef BASE_DIGRAPH_H
#define BASE_DIGRAPH_H

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

struct digraph_edge {
    uint32_t from, to;
    bool is_strict;
    uint32_t label; /* the caller's */
    uint32_t next;  /* 1 + the place of the edge before it from the same node, or 0 */
};

typedef VECTOR(struct digraph_edge) digraph_edge_vector;

struct digraph {
    digraph_edge_vector edges;
    VECTOR(uint32_t) first; /* by node: its newest edge, as `next` is */
};

/* Leaves it with so many nodes and no edge. */
void digraph_reset(struct digraph *graph, size_t nodes);
/* Adds the nodes up to both ends too. */
void digraph_add(struct digraph *graph, struct digraph_edge edge);
void digraph_free(struct digraph *graph);

/* By node: 0 if it is on no strict cycle, and else a number that it shares with just those nodes
 * that are on a cycle with it. The caller frees the array. */
uint32_t *digraph_cycles(const struct digraph *graph);
/* Appends a shortest path that has a strict edge; nothing if there is none. Newer edges are tried
 * first. */
void digraph_path(const struct digraph *graph, uint32_t from, uint32_t to,
                  digraph_edge_vector *path);

#endif
