/* Drawings of terms alone, with no constraint and no step. */
#ifndef VIEW_DRAWINGS_TERM_H
#define VIEW_DRAWINGS_TERM_H

#include "view/picture.h"

/* The term's outermost symbol, short enough for a node. */
void add_symbol_label(struct text *label, const struct term *term);

/* For a problem that is one term. */
draw_function draw_lone_tree, draw_lone_dag;

/* Is the cursor at an answer whose values are trees? */
bool has_minimal_graph(struct trace *trace);
draw_function draw_minimal_graph;

#endif
