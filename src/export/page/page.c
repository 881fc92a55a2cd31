#include "export/page/page.h"

#include "export/document.h"

const char *const document_format_names[] = {"txt", "md", "tex", "beamer", "html", NULL};

void page_open(struct page *page, struct buffer *out, const struct document_request *request,
               struct view_options *display)
{
    static const struct dialect *const dialects[] = {
        &text_dialect, &markdown_dialect, &latex_dialect, &beamer_dialect, &html_dialect};
    const struct dialect *dialect = dialects[request->format];
    *display = request->display;
    display->notation = dialect->unicode ? NOTATION_UNICODE : display->notation;
    display->max_rows = display->max_rows ? display->max_rows : dialect->max_rows;
    display->term_bytes = display->term_bytes ? display->term_bytes : dialect->term_bytes;
    *page = (struct page){
        .out = out, .dialect = dialect, .fragment = request->fragment, .title = view_text(display)};
}

void page_heading(struct page *page, int level, struct text *text)
{
    if (text->bytes.length)
        page->dialect->heading(page, level, text);
    text_clear(text);
}

void page_paragraph(struct page *page, struct text *text)
{
    if (text->bytes.length)
        page->dialect->paragraph(page, text);
    text_clear(text);
}

void page_close(struct page *page)
{
    if (page->dialect->end)
        page->dialect->end(page);
    text_free(&page->title);
}
