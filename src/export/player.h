/* The HTML player: every step as a section of one page, and a script that shows one at a time. */
#ifndef EXPORT_PLAYER_H
#define EXPORT_PLAYER_H

#include "export/document.h"
#include "export/page/page.h"

/* The body of a page in the HTML dialect. The cursor is back afterwards. */
bool player_write(struct page *page, struct trace *trace, const struct view_options *display,
                  const struct document_request *request, struct diagnostic *error);

#endif
