/* HTML that needs no script: a worksheet, or the steps of the player as a document. */
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "export/page/page.h"

static void add_escaped(struct buffer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const char *entity = text[i] == '<'   ? "&lt;"
                             : text[i] == '>' ? "&gt;"
                             : text[i] == '&' ? "&amp;"
                                              : NULL;
        if (entity)
            buffer_add(out, entity);
        else
            buffer_add_char(out, text[i]);
    }
}

/* The faces are classes of export/view/view.css. */
static void add_rich_text(struct buffer *out, const struct text *text)
{
    static const char *const classes[] = {"formula", "mark", "dim", "strong",
                                          "rule",    "good", "bad"};
    for (size_t i = 0, at = 0; i < text->spans.count; at = text->spans.at[i++].end) {
        unsigned face = text->spans.at[i].face;
        const char *before = "<span class=\"";
        for (size_t bit = 0; bit < COUNT_OF(classes); bit++) {
            if (face >> bit & 1) {
                buffer_format(out, "%s%s", before, classes[bit]);
                before = " ";
            }
        }
        buffer_add(out, face ? "\">" : "");
        add_escaped(out, text_string(text) + at, text->spans.at[i].end - at);
        buffer_add(out, face ? "</span>" : "");
    }
}

static void add_element(struct buffer *out, const char *opening, const struct text *text,
                        const char *closing)
{
    buffer_add(out, opening);
    add_rich_text(out, text);
    buffer_add(out, closing);
}

static void rows(struct page *page, const row_vector *all)
{
    static const char *const classes[] = {"heading", "gap", "kept", "matched", "removed", "added"};
    buffer_add(page->out, "<div class=\"state\"><ul>\n");
    for (size_t i = 0; i < all->count; i++) {
        const struct row *row = &all->at[i];
        buffer_format(page->out, "<li class=\"%s%s\"><span class=\"sign\">%s</span>",
                      classes[row->kind], row->indent ? " inner" : "",
                      row_mark(row->kind, NOTATION_UNICODE));
        add_element(page->out, "<span class=\"constraint\">", &row->text, "</span>");
        add_element(page->out, "<span class=\"tag\">", &row->tag, "</span></li>\n");
    }
    buffer_add(page->out, "</ul></div>\n");
}

static void lines(struct page *page, enum page_lines kind, const chain_vector *all)
{
    buffer_format(page->out, "<dl class=\"%s\">\n", kind == LINES_CHAIN ? "chain" : "rule-card");
    for (size_t i = 0; i < all->count; i++) {
        const struct chain_line *line = &all->at[i];
        if (line->indent)
            buffer_format(page->out, "<dt style=\"--depth: %zu\">", line->indent);
        else
            buffer_add(page->out, "<dt>");
        buffer_format(page->out, "%s%s", line->sign, *line->sign ? " " : "");
        add_element(page->out, "", &line->label, "</dt>");
        add_element(page->out, "<dd>", &line->body, "</dd>\n");
    }
    buffer_add(page->out, "</dl>\n");
}

static void begin(struct page *page)
{
    buffer_add(page->out,
               "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
               "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    add_escaped(page->out, text_string(&page->title), page->title.bytes.length);
    buffer_format(
        page->out,
        "</title>\n<style>\n%s%s</style>\n</head>\n<body>\n<article class=\"document\">\n",
        embedded_find("src/export/view/view.css")->text,
        embedded_find("src/export/player/document.css")->text);
}

static void write_block(struct page *page, enum page_block block, const struct text *text)
{
    static const char *const tags[][2] = {[BLOCK_TITLE] = {"<h1>", "</h1>\n"},
                                          [BLOCK_SECTION] = {"<h2>", "</h2>\n"},
                                          [BLOCK_HEADING] = {"<h3>", "</h3>\n"},
                                          [BLOCK_PARAGRAPH] = {"<p>", "</p>\n"},
                                          [BLOCK_PROBLEM] = {"<p>", "</p>\n"},
                                          [BLOCK_FIGURE] = {"<pre>", "</pre>\n"},
                                          [BLOCK_END] = {"</article>\n</body>\n", "</html>\n"}};
    if (block == BLOCK_TITLE)
        begin(page);
    add_element(page->out, tags[block][0], text, tags[block][1]);
}

const struct dialect html_dialect = {write_block,
                                     rows,
                                     lines,
                                     .detail = DETAIL_STEPS,
                                     .max_steps = 2500,
                                     .max_rows = 30,
                                     .term_bytes = 400,
                                     .unicode = true};
