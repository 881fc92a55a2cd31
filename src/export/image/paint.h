/* Draws a graph at the places that its layout gives. */
#ifndef EXPORT_IMAGE_PAINT_H
#define EXPORT_IMAGE_PAINT_H

#include "export/layout/animation.h"

/* The room for each part of a picture, from top to bottom. Only the sizes count. */
struct page {
    struct area title, drawing, caption;
    size_t title_columns, caption_columns;
};

/* What a second outline adds to a node's width and height. */
enum { PAINT_DOUBLING = 8 };

bool paint_frame(struct buffer *out, const struct layout *layout, const struct frame *frame,
                 const struct page *page, const char *format, struct diagnostic *error);
/* DOT without places, for the user to edit and to lay out. */
bool paint_source(struct buffer *out, const struct graph *graph, struct diagnostic *error);

#endif
