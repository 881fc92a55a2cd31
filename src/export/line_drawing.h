/* A graph drawn with line characters, for the terminal. */
#ifndef EXPORT_LINE_DRAWING_H
#define EXPORT_LINE_DRAWING_H

#include "view/graph.h"

enum { LINE_DRAWING_MAX_NODES = 60, LINE_DRAWING_MAX_EDGES = 100 };

struct line_drawing {
    text_vector lines; /* the drawing and then the caption, not the title; never to be wrapped */
    size_t width;
    size_t focus_line, focus_column; /* of what the step changed: the place to scroll to */
    bool listed;                     /* it is an outline or a table */
};

/* Laid out by Graphviz, for a pane of this width. A graph that is past the limits above, too wide
 * or a tangle is given as an outline if it is a tree, and else as a table. */
void line_drawing_build(struct line_drawing *drawing, const struct graph *graph, size_t width);
void line_drawing_free(struct line_drawing *drawing);

#endif
