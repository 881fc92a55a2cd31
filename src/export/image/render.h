/* Graphs as pictures, one or a row of frames. A format is "dot", "svg", "png" or "pdf". */
#ifndef EXPORT_IMAGE_RENDER_H
#define EXPORT_IMAGE_RENDER_H

#include "base/diagnostic.h"
#include "view/picture.h"

/* Appends the file's bytes. */
bool render_graph(struct buffer *out, const struct graph *graph, const char *format,
                  struct diagnostic *error);

/* Return false, with the error filled in, to stop. */
typedef bool frame_taker(void *context, size_t index, const struct buffer *picture,
                         struct diagnostic *error);

/* Pictures of one size, in which a node with one key has one place. */
bool render_frames(const struct graph *graphs, size_t count, const char *format, frame_taker *take,
                   void *context, struct diagnostic *error);

/* As TikZ, in the fonts of the document that it goes into. The graph should be in Unicode
 * notation. */
bool tikz_graph(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error);
/* The same as a beamer frame, whose overlays add the nodes one by one, each with its edge. */
bool tikz_slide(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error);

enum { LIMIT_FRAMES = 500 };

typedef VECTOR(struct graph) graph_vector;

/* A view as a row of graphs. `dag` and `deps` show each state from the problem to the cursor; the
 * other views grow by one node a frame. Past the limit it fails, and there is nothing to free. */
bool frames_build(graph_vector *frames, enum view view, struct trace *trace,
                  const struct view_options *display, const struct cut *limits,
                  struct diagnostic *error);
void frames_free(graph_vector *frames);

#endif
