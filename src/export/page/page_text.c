/* Plain text and Markdown. */
#include <ctype.h>
#include <string.h>

#include "base/unicode.h"
#include "export/page/page.h"

enum { WIDTH = 80 };

static void add_wrapped(struct buffer *out, const char *lead, const struct text *text, size_t hang)
{
    size_t indent = unicode_width(lead, strlen(lead));
    text_vector lines = {0};
    text_wrap(text, WIDTH - indent, hang, &lines);
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(out, "%*s%s\n", i ? (int)indent : 0, i ? "" : lead,
                      text_string(&lines.at[i]));
    texts_free(&lines);
}

static void add_rows(struct buffer *out, const row_vector *rows, const char *margin,
                     enum notation marks)
{
    for (size_t i = 0; i < rows->count; i++) {
        const struct row *row = &rows->at[i];
        struct buffer lead = {0};
        struct text line = text_copy(&row->text, FACE_PLAIN);
        buffer_format(&lead, "%s%s %*s", margin, row_mark(row->kind, marks), 2 * (int)row->indent,
                      "");
        if (row->kind == ROW_HEADING)
            buffer_truncate(&lead, lead.length - (*margin ? 2 : 0));
        text_add(&line, FACE_PLAIN, row->kind == ROW_HEADING ? ":" : "");
        if (row->tag.bytes.length)
            text_format(&line, FACE_PLAIN, "    (%s)", text_string(&row->tag));
        add_wrapped(out, lead.bytes, &line, 2);
        text_free(&line);
        buffer_free(&lead);
    }
}

static void text_rows(struct page *page, const row_vector *rows)
{
    add_rows(page->out, rows, "    ", page->title.notation);
}

static void add_lines(struct buffer *out, const char *margin, enum page_lines kind,
                      const chain_vector *lines)
{
    size_t width = WIDTH - strlen(margin), column = chain_column(lines, width);
    for (size_t i = 0; i < lines->count; i++) {
        const struct chain_line *line = &lines->at[i];
        bool goes_back = line->kind == CHAIN_CASE && !node_is_within(line->node, line[-1].node);
        if (i && (goes_back || (kind == LINES_RULES && line->label.bytes.length)))
            buffer_add(out, "\n");
        text_vector rows = {0};
        chain_wrap(line, column, width, &rows);
        for (size_t k = 0; k < rows.count; k++)
            buffer_format(out, "%s%s\n", margin, text_string(&rows.at[k]));
        texts_free(&rows);
    }
}

static void text_lines(struct page *page, enum page_lines kind, const chain_vector *lines)
{
    buffer_add(page->out, kind == LINES_NOTES ? "" : "\n");
    add_lines(page->out, kind == LINES_NOTES ? "  " : "", kind, lines);
}

static void add_figure(struct buffer *out, const char *margin, const struct text *text)
{
    for (const char *line = text_string(text); *line; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        buffer_format(out, "%s%.*s\n", length ? margin : "", length, line);
        line += length;
    }
}

static void text_write(struct page *page, enum page_block block, const struct text *text)
{
    buffer_add(page->out, block == BLOCK_SECTION || block == BLOCK_HEADING ? "\n" : "");
    if (block == BLOCK_FIGURE)
        add_figure(page->out, "      ", text);
    else if (block == BLOCK_PARAGRAPH || block == BLOCK_PROBLEM)
        add_wrapped(page->out, "  ", text, 0);
    else
        add_wrapped(page->out, "", text, 2);
    for (size_t i = 0; block == BLOCK_SECTION && i < text_width(text) && i < WIDTH; i++)
        buffer_add(page->out, "=");
    buffer_add(page->out, block == BLOCK_SECTION ? "\n" : "");
}

const struct dialect text_dialect = {
    text_write,        text_rows,      text_lines,       .detail = DETAIL_STEPS,
    .max_steps = 2000, .max_rows = 24, .term_bytes = 600};

/* Code stands between more backticks than it holds in a row. */
static void add_backticks(struct buffer *out, const char *code, size_t length, size_t least)
{
    for (size_t i = 0, run = 0; i < length; i++) {
        run = code[i] == '`' ? run + 1 : 0;
        least = run >= least ? run + 1 : least;
    }
    while (least-- > 0)
        buffer_add_char(out, '`');
}

static void add_code(struct buffer *out, const char *code, size_t length)
{
    const char *padding = memchr(code, '`', length) ? " " : "";
    add_backticks(out, code, length, 1);
    buffer_format(out, "%s%.*s%s", padding, (int)length, code, padding);
    add_backticks(out, code, length, 1);
}

/* Would it open a list or underline a heading, as - and 1) do at the start of a line? */
static bool is_mark_of_block(const struct buffer *out, char c)
{
    size_t at = out->length;
    while (at && isdigit((unsigned char)out->bytes[at - 1]))
        at--;
    const char *marks = at < out->length ? ".)" : "+-=";
    while (at && out->bytes[at - 1] == ' ')
        at--;
    return (!at || out->bytes[at - 1] == '\n') && strchr(marks, c);
}

static void add_escaped(struct buffer *out, const char *prose, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (strchr("\\`*_[]<>&#|~$", prose[i]) || is_mark_of_block(out, prose[i]))
            buffer_add_char(out, '\\');
        buffer_add_char(out, prose[i]);
    }
}

static void add_markdown(struct buffer *out, const struct text *text)
{
    const char *bytes = text_string(text);
    for (size_t i = 0, at = 0; i < text->spans.count; i++) {
        unsigned formula = text->spans.at[i].face & FACE_FORMULA;
        while (i + 1 < text->spans.count && (text->spans.at[i + 1].face & FACE_FORMULA) == formula)
            i++;
        while (at < text->spans.at[i].end) {
            size_t length = strcspn(bytes + at, "\n"), left = text->spans.at[i].end - at;
            length = length < left ? length : left;
            if (length)
                (formula ? add_code : add_escaped)(out, bytes + at, length);
            else
                buffer_add(out, "\\\n");
            at += length ? length : 1;
        }
    }
    buffer_add(out, "\n");
}

/* Frees the code. */
static void add_fenced(struct buffer *out, const char *language, struct buffer *code)
{
    buffer_add(out, "\n");
    add_backticks(out, buffer_string(code), code->length, 3);
    buffer_format(out, "%s\n%s", language, buffer_string(code));
    add_backticks(out, buffer_string(code), code->length, 3);
    buffer_add(out, "\n");
    buffer_free(code);
}

static void markdown_rows(struct page *page, const row_vector *rows)
{
    struct buffer code = {0};
    add_rows(&code, rows, "", NOTATION_ASCII);
    add_fenced(page->out, "diff", &code);
}

/* A chain keeps its columns only as code. */
static void markdown_lines(struct page *page, enum page_lines kind, const chain_vector *lines)
{
    struct buffer code = {0};
    add_lines(&code, "", kind, lines);
    add_fenced(page->out, "text", &code);
}

static void markdown_write(struct page *page, enum page_block block, const struct text *text)
{
    static const char *const openings[] = {[BLOCK_TITLE] = "# ",
                                           [BLOCK_SECTION] = "\n## ",
                                           [BLOCK_HEADING] = "\n### ",
                                           [BLOCK_PROBLEM] = "\n",
                                           [BLOCK_PARAGRAPH] = "\n"};
    if (block == BLOCK_FIGURE) {
        struct buffer code = {0};
        add_figure(&code, "", text);
        add_fenced(page->out, "text", &code);
    } else if (block != BLOCK_END) {
        buffer_add(page->out, openings[block]);
        add_markdown(page->out, text);
    }
}

const struct dialect markdown_dialect = {markdown_write,         markdown_rows,     markdown_lines,
                                         .detail = DETAIL_CHAIN, .max_steps = 1000, .max_rows = 24,
                                         .term_bytes = 600};
