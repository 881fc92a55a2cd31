/* A graph as an outline or a table, for one that cannot be drawn legibly in a terminal. */
#ifndef EXPORT_CELLS_OUTLINE_H
#define EXPORT_CELLS_OUTLINE_H

#include "export/line_drawing.h"

/* Appends the lines, and sets the focus. */
void outline_graph(struct line_drawing *drawing, const struct graph *graph, size_t width);

/* What outlines and drawings have in common. */

unsigned outline_face(enum emphasis emphasis);
/* How much it deserves the focus; 0 for not at all. */
int outline_focus_rank(enum emphasis emphasis);
/* A node's label, wrapped, between the brackets of its shape and after the mark of its emphasis. */
void outline_node(text_vector *lines, const struct graph_node *node, size_t columns);
/* Appends the text with spaces for its line breaks. */
void outline_add_joined(struct text *line, unsigned face, const struct text *text);

#endif
