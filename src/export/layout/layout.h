/* Where things go in a picture. A device gives the sizes, and Graphviz finds the places.
 * Lengths are in points, and y grows upward from 0. */
#ifndef EXPORT_LAYOUT_LAYOUT_H
#define EXPORT_LAYOUT_LAYOUT_H

#include "base/diagnostic.h"
#include "view/graph.h"

struct position {
    double x, y;
};

/* x and y are its centre. */
struct area {
    double x, y, width, height;
};

struct layout_node {
    struct area area;
    bool round;
    size_t group; /* 1 + its place in `groups`, or 0 */
};

struct layout_edge {
    size_t from, to;
    bool sideways, undirected;
    bool label_floats; /* the label is so small that no room is kept for it */
    struct area label; /* of width 0 if there is none */
    /* A start, and three points for each Bézier curve. An arrow goes from the last to `tip`. */
    VECTOR(struct position) route;
    struct position tip;
};

struct layout_group {
    size_t parent; /* 1 + an earlier place in `groups`, or 0 */
    struct area area, label;
};

struct layout {
    int flow; /* as in a graph */
    bool ordered;
    bool only_places; /* the device finds its own routes */
    double node_gap, rank_gap, group_margin;
    VECTOR(struct layout_node) nodes;
    VECTOR(struct layout_edge) edges;
    VECTOR(struct layout_group) groups;
    double width, height;
    bool is_tree; /* it was laid out as one, with its labels on its edges */
};

#define LAYOUT_ARROW_SIZE 0.7

/* A flow as Graphviz names it. */
static inline const char *layout_direction(int flow)
{
    return flow == FLOW_UP ? "BT" : flow == FLOW_RIGHT ? "LR" : "TB";
}

/* Then it needs wider gaps. */
static inline bool layout_is_dense(const struct layout *layout)
{
    return layout->groups.count || layout->edges.count > layout->nodes.count * 3 / 2;
}

/* The nodes, edges and groups of the graph in the same order, all of size 0. */
void layout_open(struct layout *layout, const struct graph *graph);
void layout_free(struct layout *layout);

bool layout_compute(struct layout *layout, struct diagnostic *error);
/* After that, puts each floating label on its edge, where it covers least. */
void layout_place_floating_labels(struct layout *layout);
/* Sets a tree that is one long chain in columns, to fit a slide. */
void layout_fold_chain(struct layout *layout);

/* Moves everything down, and the top with it. */
void layout_lower(struct layout *layout, double by);

/* For layout_compute. */
void layout_straighten_tree(struct layout *layout);
void layout_nest_arcs(struct layout *layout);

typedef VECTOR(size_t) place_vector;

/* Where in the layout each node, edge and group of one graph is. */
struct frame {
    const struct graph *graph;
    place_vector nodes, edges, groups;
};

/* For a group that cuts across one of another frame, and so has no box in the layout. */
#define ANIMATION_NO_BOX SIZE_MAX

/* Graphs that are shown one after the other, with one layout for them all. */
struct animation {
    struct layout layout; /* with no sizes yet */
    VECTOR(struct frame) frames;
};

/* Takes the first graph, and as many more as one layout can hold. */
void animation_open(struct animation *animation, const struct graph *graphs, size_t count);
void animation_free(struct animation *animation);

#endif
