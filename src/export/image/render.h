/* Graphs laid out and drawn by Graphviz. A format is "dot", "svg", "png" or "pdf". */
#ifndef EXPORT_IMAGE_RENDER_H
#define EXPORT_IMAGE_RENDER_H

#include "base/diagnostic.h"
#include "view/graph.h"

/* Appends the file's bytes. */
bool render_graph(struct buffer *out, const struct graph *graph, const char *format,
                  struct diagnostic *error);

/* Return false, with the error filled in, to stop. */
typedef bool frame_taker(void *context, size_t index, const struct buffer *picture,
                         struct diagnostic *error);

/* Pictures of one size, in which a node with one key has one place. */
bool render_frames(const struct graph *graphs, size_t count, const char *format, frame_taker *take,
                   void *context, struct diagnostic *error);

#endif
