/* What a picture says of itself. A legend explains only what is drawn. */
#ifndef VIEW_DRAWINGS_LEGEND_H
#define VIEW_DRAWINGS_LEGEND_H

#include "view/picture.h"

/* Appends the step's label, and its id beside it where there is room. If the step is the first of
 * its alternative that is drawn, it joins `choices`. */
void legend_label_step(struct text *label, struct trace *trace, const struct view_options *display,
                       const struct node *step, node_vector *choices);
/* A line for each of these, with its alternative's sentence. Frees the vector. */
void legend_add_choices(struct graph *graph, struct trace *trace,
                        const struct view_options *display, node_vector *choices);

/* How the device shows what a step used and made. */
enum marks { MARKS_NONE, MARKS_IN_COLOUR, MARKS_IN_CHARACTERS };

/* For a finished graph: a line on its marks and signs. */
void legend_add_signs(struct graph *graph, enum marks marks);

#endif
