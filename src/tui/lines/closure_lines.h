/* The state of a closure, with a pane for each part: the pool and the store are both in sight,
 * however long they are. */
#ifndef TUI_LINES_CLOSURE_LINES_H
#define TUI_LINES_CLOSURE_LINES_H

#include "tui/lines/lines.h"
#include "view/scene.h"

/* Fills the height with the scene's tallied parts. Each heading says how much of its part shows.
 * False, with nothing added, if it has none or there is no room for a row of each. */
bool lines_add_parts(text_vector *lines, const struct scene *scene, size_t width, size_t height);
/* "Pool 3 · Store 12" */
void add_tallies(struct text *out, const struct scene *scene);

#endif
