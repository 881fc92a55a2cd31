/* The blocks of an article, which slides use too. */
#ifndef EXPORT_PAGE_PAGE_LATEX_H
#define EXPORT_PAGE_PAGE_LATEX_H

#include "export/page/page.h"

/* Defines the \unistep commands, unless the document has done so itself. */
extern const char latex_commands[];

void latex_write(struct page *page, enum page_block block, const struct text *text);
void latex_write_rows(struct page *page, const row_vector *all);
void latex_write_lines(struct page *page, enum page_lines kind, const chain_vector *lines);

/* Has TeX measure the labels. `size` is the command for their type, or "". */
void latex_set_column(struct buffer *out, const struct chain_line *lines, size_t count,
                      const char *size);
/* On a slide its marks appear at the overlay `marked_from`; 0 shows them at once. */
void latex_add_line(struct buffer *out, const struct chain_line *line, const char *size,
                    size_t marked_from);

#endif
