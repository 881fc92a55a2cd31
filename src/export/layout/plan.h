/* Where things go in a picture. A device gives the sizes, and Graphviz finds the places.
 * Lengths are in points, and y grows upward from 0. */
#ifndef EXPORT_LAYOUT_PLAN_H
#define EXPORT_LAYOUT_PLAN_H

#include "base/diagnostic.h"
#include "view/graph.h"

struct spot {
    double x, y;
};

/* x and y are its centre. */
struct area {
    double x, y, width, height;
};

struct plan_node {
    struct area area;
    bool round;
    size_t group; /* 1 + its place in `groups`, or 0 */
};

struct plan_edge {
    size_t from, to;
    bool sideways, undirected;
    bool label_floats; /* the label is so small that no room is kept for it */
    struct area label; /* of width 0 if there is none */
    /* A start, and three spots for each Bézier curve. An arrow goes on from the last to `tip`. */
    VECTOR(struct spot) route;
    struct spot tip;
};

struct plan_group {
    size_t parent; /* 1 + an earlier place in `groups`, or 0 */
    struct area area, label;
};

struct plan {
    int flow; /* as in a graph */
    bool ordered;
    bool only_places; /* the device finds its own routes */
    double node_gap, rank_gap, group_margin;
    VECTOR(struct plan_node) nodes;
    VECTOR(struct plan_edge) edges;
    VECTOR(struct plan_group) groups;
    double width, height;
    bool is_tree; /* it was laid out as one, with its labels on its edges */
};

#define PLAN_ARROW_SIZE 0.7

/* A flow as Graphviz names it. */
static inline const char *plan_direction(int flow)
{
    return flow == FLOW_UP ? "BT" : flow == FLOW_RIGHT ? "LR" : "TB";
}

/* The nodes, edges and groups of the graph in the same order, all of size 0. */
void plan_open(struct plan *plan, const struct graph *graph);
void plan_free(struct plan *plan);

bool plan_lay_out(struct plan *plan, struct diagnostic *error);
/* After that, puts each floating label on its edge, where it covers least. */
void plan_place_floating_labels(struct plan *plan);
/* Sets a tree that is one long chain in columns, to fit a slide. */
void plan_fold_chain(struct plan *plan);

/* For plan_lay_out. */
void plan_straighten_tree(struct plan *plan);

#endif
