/* Measures labels in the fonts that Graphviz will draw them in. A zeroed ruler is empty. */
#ifndef EXPORT_LAYOUT_RULER_H
#define EXPORT_LAYOUT_RULER_H

#include "export/layout/plan.h"

struct ruler_order {
    char *html;
    struct area *area;
};

struct ruler {
    VECTOR(struct ruler_order) orders;
};

/* ruler_measure will widen and heighten the area until it holds the label. */
void ruler_order(struct ruler *ruler, const struct buffer *html, struct area *area);
/* Measures each different label once, and leaves the ruler empty. */
bool ruler_measure(struct ruler *ruler, struct diagnostic *error);

#endif
