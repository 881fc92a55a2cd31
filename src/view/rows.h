/* The rows of a scene: the state at the cursor, with what the step removed still in its place. */
#ifndef VIEW_ROWS_H
#define VIEW_ROWS_H

#include "view/scene.h"

void rows_build(struct scene *scene, struct trace *trace, const struct view_options *display);

#endif
