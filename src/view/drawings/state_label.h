/* What the pictures of a search write in their boxes, for the node at the cursor. */
#ifndef VIEW_DRAWINGS_STATE_LABEL_H
#define VIEW_DRAWINGS_STATE_LABEL_H

#include "view/graph.h"
#include "view/options.h"

/* A few constraints, a line each, with those of the next step first. The others are counted. */
void label_state(struct text *label, struct trace *trace, const struct view_options *display);
/* How its branch ends, in short lines, and the emphasis that goes with it. */
void label_leaf(struct graph_node *box, struct trace *trace, const struct view_options *display);

#endif
