/* A picture before layout, free of any device. Marks and line faces carry every meaning, so a
 * picture reads without colour. */
#ifndef VIEW_GRAPH_H
#define VIEW_GRAPH_H

#include "base/slot_table.h"
#include "text/text.h"

enum emphasis {
    EMPHASIS_NONE,
    EMPHASIS_DIM,     /* solved, bound or left out */
    EMPHASIS_MATCHED, /* what the step works on */
    EMPHASIS_NEW,     /* what it made */
    EMPHASIS_GOOD,    /* an answer */
    EMPHASIS_BAD,     /* a failure, a clash or a forbidden cycle */
};

enum shape {
    SHAPE_BOX,    /* a state or a constraint */
    SHAPE_SYMBOL, /* a function symbol or a sort */
    SHAPE_VARIABLE,
    SHAPE_NOTE, /* bare text, such as a count of what is left out */
};

enum stroke { STROKE_SOLID, STROKE_DASHED, STROKE_DOTTED };

struct graph_node {
    /* The same thing has the same key at every step, so that frames keep it in place. A term's id,
     * an item's id or a step's number serves; add a multiple of GRAPH_KEY_RANGE to mix them. */
    uint64_t key;
    enum shape shape;
    enum emphasis emphasis;
    bool doubled;  /* a second outline: nonempty, or closed by an arity */
    bool numbered; /* `number`, which is a step's, stands at its corner */
    size_t number;
    size_t group;      /* 1 + its place in `groups`, or 0 */
    struct text label; /* a device wraps long lines */
};

#define GRAPH_KEY_RANGE ((uint64_t)1 << 32)

struct graph_edge {
    size_t from, to; /* places in `nodes` */
    enum stroke stroke;
    enum emphasis emphasis;
    bool undirected;
    bool sideways; /* it does not push its head to a later rank */
    struct text label;
};

/* A box around some nodes. */
struct graph_group {
    enum emphasis emphasis;
    struct text label;
};

/* A line of a table. */
struct graph_row {
    enum emphasis emphasis;
    struct text head, body;
};

struct graph {
    enum notation notation;
    enum { FLOW_DOWN, FLOW_UP, FLOW_RIGHT } flow;
    bool ordered;        /* each node's edges leave it from left to right in the order added */
    size_t focus;        /* 1 + the place of the node to scroll to; 0 leaves that to the emphasis */
    struct text title;   /* one line, above */
    struct text caption; /* below: the key to the lines, what is left out, or why it is empty */
    VECTOR(struct graph_node) nodes;
    VECTOR(struct graph_edge) edges;
    VECTOR(struct graph_group) groups;
    /* The same as a table with its own caption, for a device on which the lines would be a tangle.
     * A drawing gives one where the labels alone do not tell its nodes apart. */
    VECTOR(struct graph_row) rows;
    struct text rows_caption;
    struct slot_table by_key; /* 1 + a place in `nodes` */
};

void graph_open(struct graph *graph, enum notation notation);
void graph_free(struct graph *graph);

/* Its place, or GRAPH_NO_NODE. */
#define GRAPH_NO_NODE SIZE_MAX
size_t graph_find(const struct graph *graph, uint64_t key);
/* The key must be new. Returns the place; the label starts empty. */
size_t graph_add_node(struct graph *graph, uint64_t key, enum shape shape);
/* The pointer holds until the next edge is added. */
struct graph_edge *graph_add_edge(struct graph *graph, size_t from, size_t to);
/* Each adds a copy from another graph, with a new key or new ends. The pointer holds likewise. */
struct graph_node *graph_copy_node(struct graph *graph, const struct graph_node *node,
                                   uint64_t key);
struct graph_edge *graph_copy_edge(struct graph *graph, const struct graph_edge *edge, size_t from,
                                   size_t to);
/* Returns the value for graph_node.group. */
size_t graph_add_group(struct graph *graph);
/* The pointer holds until the next row is added. */
struct graph_row *graph_add_row(struct graph *graph, enum emphasis emphasis);
/* Starts a new line of the caption, and returns the caption. */
struct text *graph_caption_line(struct graph *graph);

/* A sentence on what some line or shape means. */
struct legend {
    bool applies;
    const char *words;
};

/* Those that apply, as one line of the caption. */
void graph_add_legend(struct graph *graph, const struct legend *entries, size_t count);

#endif
