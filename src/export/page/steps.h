/* The steps of a derivation on a page: which ones, and what is said of each. */
#ifndef EXPORT_PAGE_STEPS_H
#define EXPORT_PAGE_STEPS_H

#include "export/document.h"
#include "export/page/page.h"

/* The nodes that a document shows, depth first from the root. It moves the cursor. */
void steps_choose(node_vector *nodes, const struct page *page, struct trace *trace,
                  const struct document_request *request);

/* The calculus and the problem. */
void steps_title(struct text *out, struct trace *trace, const struct view_options *display);
/* The scene at the cursor, under a heading. */
void steps_write_step(struct page *page, struct trace *trace, const struct view_options *display);
/* The verdict, what is left out, and the problem's notes. */
void steps_write_ending(struct page *page, struct trace *trace, const struct view_options *display,
                        const node_vector *shown);

#endif
