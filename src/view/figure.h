/* What a theory adds to a scene. Each function appends to `out`. */
#ifndef VIEW_FIGURE_H
#define VIEW_FIGURE_H

#include "view/options.h"

/* The `show` lines of the step at the cursor, drawn with its terms. */
void figure_of_step(struct text *out, struct trace *trace);
/* A new line for each constraint of the answer that the theory can put more plainly. */
void figure_glosses(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct answer *answer);

#endif
