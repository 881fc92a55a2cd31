/* Measures labels in the fonts that Graphviz will draw them in. A zeroed batch is empty. */
#ifndef EXPORT_LAYOUT_LABEL_SIZES_H
#define EXPORT_LAYOUT_LABEL_SIZES_H

#include "export/layout/layout.h"

struct label_request {
    char *html;
    struct area *area;
};

struct label_batch {
    VECTOR(struct label_request) requests;
};

/* label_batch_measure will widen and heighten the area until it holds the label. */
void label_batch_add(struct label_batch *batch, const struct buffer *html, struct area *area);
/* Measures each different label once, and leaves the batch empty. */
bool label_batch_measure(struct label_batch *batch, struct diagnostic *error);

#endif
