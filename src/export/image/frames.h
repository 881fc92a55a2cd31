/* A view as a row of graphs, one for each step. */
#ifndef EXPORT_IMAGE_FRAMES_H
#define EXPORT_IMAGE_FRAMES_H

#include "base/diagnostic.h"
#include "view/picture.h"

enum { LIMIT_FRAMES = 500 };

typedef VECTOR(struct graph) graph_vector;

/* `dag` and `deps` show each state from the problem to the cursor; the other views grow by one node
 * a frame. Past the limit it fails, and there is nothing to free. */
bool frames_build(graph_vector *frames, enum view view, struct trace *trace,
                  const struct view_options *display, const struct cut *cut,
                  struct diagnostic *error);
void frames_free(graph_vector *frames);

#endif
