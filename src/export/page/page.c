#include "export/page/page.h"

#include <string.h>

#include "view/describe.h"

enum { RULE_WIDTH = 50 };

struct page page_open(struct buffer *out, const struct document_request *request,
                      const struct task *task)
{
    static const struct dialect *const dialects[] = {
        &text_dialect, &markdown_dialect, &latex_dialect, &beamer_dialect, &html_dialect};
    const struct dialect *dialect = dialects[request->format];
    struct view_options display = request->display;
    display.notation = dialect->unicode ? NOTATION_UNICODE : display.notation;
    display.max_rows = display.max_rows ? display.max_rows : dialect->max_rows;
    display.term_bytes = display.term_bytes ? display.term_bytes : dialect->term_bytes;
    if (task)
        display.detail = view_detail(display.detail, task, dialect->detail);
    else if (display.detail == DETAIL_USUAL)
        display.detail = DETAIL_CHAIN;
    return (struct page){out, dialect, request, display, view_text(&display), view_text(&display)};
}

void page_close(struct page *page)
{
    page->dialect->write(page, BLOCK_END, &page->line);
    text_free(&page->title);
}

void page_write(struct page *page, enum page_block block, struct text *text)
{
    if (text->bytes.length)
        page->dialect->write(page, block, text);
    text_free(text);
}

void page_end_line(struct page *page)
{
    page_write(page, BLOCK_PARAGRAPH, &page->line);
}

void page_add_reading(struct text *out, const struct page *page, const struct task *task)
{
    struct text reading = view_text(&page->display);
    describe_reading(&reading, task);
    bool has_style = task->problem.naming.syntax->style;
    size_t end = reading.bytes.length;
    while (has_style && page->request->format == DOCUMENT_BEAMER && end &&
           strncmp(text_string(&reading) + end, " · style ", strlen(" · style ")) != 0)
        end--;
    text_add_part(out, FACE_PLAIN, &reading, 0, end);
    text_free(&reading);
}

void page_write_lines(struct page *page, enum page_lines kind, chain_vector *lines)
{
    if (lines->count)
        page->dialect->lines(page, kind, lines);
    chain_free(lines);
}

void page_add_conditions(struct text *rule, const struct text *conditions)
{
    if (!conditions->bytes.length)
        return;
    bool beside = !strchr(text_string(rule), '\n') &&
                  text_width(rule) + strlen("   if ") + text_width(conditions) <= RULE_WIDTH;
    text_add(rule, FACE_DIM, beside ? "   if " : "\nif ");
    text_append(rule, FACE_DIM, conditions);
}
