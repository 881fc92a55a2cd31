/* A graph drawn with line characters, for the terminal. */
#ifndef EXPORT_SKETCH_H
#define EXPORT_SKETCH_H

#include "view/graph.h"

enum { SKETCH_MOST_NODES = 60, SKETCH_MOST_EDGES = 100 };

struct sketch {
    text_vector lines; /* the drawing and then the caption, not the title; never to be wrapped */
    size_t width;
    size_t focus_line, focus_column; /* of what the step changed: the place to scroll to */
};

/* Laid out by Graphviz, for a pane of this width; it may come out wider. Past the limits above,
 * the graph is given as an indented outline, which says so. */
void sketch_graph(struct sketch *sketch, const struct graph *graph, size_t width);
void sketch_free(struct sketch *sketch);

#endif
