/* Text as LaTeX that pdflatex builds with the recommended packages alone. */
#ifndef EXPORT_PAGE_LATEX_H
#define EXPORT_PAGE_LATEX_H

#include "text/text.h"

/* For text mode. The text should be in Unicode notation. Lines may break inside formulas, and \n
 * becomes \newline. */
void latex_add_text(struct buffer *out, const struct text *text);
/* The same for a slide, where marks appear only from that overlay on. */
void latex_add_overlay(struct buffer *out, const struct text *text, size_t overlay);
/* One line in the typewriter font, each character in its column. */
void latex_add_typed(struct buffer *out, const char *line, size_t length);

/* A whole document's start, or for a fragment a comment that names what it needs. `packages` are
 * those beyond amssymb and xcolor, each after a comma. */
void latex_begin(struct buffer *out, const char *packages, bool fragment);
void latex_end(struct buffer *out, bool fragment);

#endif
