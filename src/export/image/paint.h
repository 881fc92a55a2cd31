/* Draws a graph at the places that its layout gives. */
#ifndef EXPORT_IMAGE_PAINT_H
#define EXPORT_IMAGE_PAINT_H

#include "export/image/theme.h"
#include "export/layout/layout.h"

/* The room for each part of a picture, from top to bottom. Only the sizes count. */
struct canvas {
    struct area title, drawing, caption;
    struct label_style title_style, caption_style;
};

/* What a second outline adds to a node's width and height. */
enum { PAINT_DOUBLING = 8 };

bool paint_frame(struct buffer *out, const struct layout *layout, const struct frame *frame,
                 const struct canvas *canvas, const char *format, struct diagnostic *error);
/* DOT without places, for the user to edit and to lay out. */
bool paint_source(struct buffer *out, const struct graph *graph, struct diagnostic *error);
/* Graphviz's SVG, made fit for a browser whose fonts differ from ours. */
void svg_add_portable(struct buffer *out, const char *svg);

#endif
