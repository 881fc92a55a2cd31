/* A graph as a TikZ picture, in the fonts of the document that it goes into. */
#ifndef EXPORT_IMAGE_TIKZ_H
#define EXPORT_IMAGE_TIKZ_H

#include "base/diagnostic.h"
#include "view/graph.h"

/* The graph should be in Unicode notation. Groups are not drawn. */
bool tikz_graph(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error);

#endif
