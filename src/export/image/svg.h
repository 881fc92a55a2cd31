/* Graphviz's SVG, made fit for a browser whose fonts differ from ours. */
#ifndef EXPORT_IMAGE_SVG_H
#define EXPORT_IMAGE_SVG_H

#include "base/buffer.h"

void svg_add_portable(struct buffer *out, const char *svg);

#endif
