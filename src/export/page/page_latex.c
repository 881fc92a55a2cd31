/* LaTeX articles, and the blocks that slides share with them. A document may define the \unistep
 * commands itself first. */
#include "export/page/page_latex.h"

#include <string.h>

#include "export/page/latex.h"

enum { DEEPEST_INDENT = 3 };

const char latex_commands[] =
    "\\providecommand{\\unistepHeading}[1]{\\par\\goodbreak\\medskip\\noindent{#1\\par}\\nobreak}\n"
    "\\providecommand{\\unistepText}[1]{\\par\\noindent\\hangindent=1em\\hspace*{1em}#1\\par}\n"
    "% A constraint: its depth, its mark, itself and a remark.\n"
    "\\providecommand{\\unistepRow}[4]{\\par\\noindent\\hangindent=\\dimexpr4.5em+#1em\\relax\n"
    "  "
    "\\makebox[\\dimexpr3em+#1em\\relax][l]{\\hspace*{1.6em}#2}#3\\quad{\\footnotesize#4}\\par}\n"
    "% Lines of a label and a body. A label that is wider than the column stands above its body.\n"
    "\\providecommand{\\unistepWiden}[1]{\\sbox0{#1\\quad}"
    "\\ifdim\\wd0>.38\\linewidth\\sbox0{\\hspace*{.2\\linewidth}}\\fi\n"
    "  \\ifdim\\wd0>\\unistepColumn\\relax\\edef\\unistepColumn{\\the\\wd0}\\fi}\n"
    "\\providecommand{\\unistepLine}[2]{\\par\\smallskip\\sbox0{#1}%\n"
    "  \\ifdim\\wd0>\\unistepColumn\\relax"
    "\\noindent\\hangindent=2em{#1}\\par\\nobreak\\sbox0{}\\fi\n"
    "  \\noindent\\hangindent=\\dimexpr\\unistepColumn+.5em\\relax"
    "\\makebox[\\unistepColumn][l]{\\usebox0}\\strut#2\\par}\n";

static void add_command(struct page *page, const char *opening, const struct text *text,
                        const char *closing)
{
    buffer_add(page->out, opening);
    latex_add_text(page->out, text);
    buffer_add(page->out, closing);
}

void latex_write_rows(struct page *page, const row_vector *all)
{
    buffer_add(page->out, "\\nobreak\\smallskip\n");
    for (size_t i = 0; i < all->count; i++) {
        const struct row *row = &all->at[i];
        if (row->kind == ROW_HEADING) {
            add_command(page, "\\unistepText{\\hspace*{.6em}{\\footnotesize ", &row->text,
                        "}}\\nobreak\n");
            continue;
        }
        struct text mark = {.notation = NOTATION_UNICODE};
        text_add(&mark, row_face(row->kind) | FACE_FORMULA,
                 row->kind > ROW_KEPT ? row_mark(row->kind, NOTATION_UNICODE) : "");
        struct text text = text_copy(&row->text, row->kind == ROW_REMOVED ? FACE_DIM : FACE_PLAIN);
        buffer_format(page->out, "\\unistepRow{%zu}", row->indent);
        add_command(page, "{", &mark, "}");
        add_command(page, "{", &text, "}");
        add_command(page, "{", &row->tag, "}\n");
        text_free(&mark);
        text_free(&text);
    }
    buffer_add(page->out, "\\smallskip\n");
}

static void figure(struct page *page, const struct text *text)
{
    for (const char *line = text_string(text); *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        buffer_add(page->out, "\\nobreak\\unistepText{\\hspace*{2em}");
        latex_add_typed(page->out, line, length);
        buffer_add(page->out, "}\n");
        line += length;
    }
}

static void add_label(struct buffer *out, const struct chain_line *line, const char *size)
{
    struct text sign = {.notation = NOTATION_UNICODE};
    if (*line->sign)
        text_add(&sign, line->kind == CHAIN_END ? line->label.spans.at[0].face : FACE_FORMULA,
                 line->sign);
    buffer_format(out, "{%s", size);
    if (line->indent)
        buffer_format(out, "\\hspace*{%zuem}",
                      line->indent < DEEPEST_INDENT ? line->indent : DEEPEST_INDENT);
    latex_add_text(out, &sign);
    buffer_add(out, *line->sign ? "~" : "");
    latex_add_text(out, &line->label);
    buffer_add(out, "}");
    text_free(&sign);
}

void latex_set_column(struct buffer *out, const struct chain_line *lines, size_t count,
                      const char *size)
{
    buffer_add(out, "\\def\\unistepColumn{0pt}%\n");
    size_t start = out->length;
    for (size_t i = 0; i < count; i++) {
        struct buffer command = {0};
        buffer_add(&command, "\\unistepWiden{");
        add_label(&command, &lines[i], size);
        buffer_add(&command, "}%\n");
        if (lines[i].label.bytes.length && !strstr(out->bytes + start, command.bytes))
            buffer_add(out, command.bytes);
        buffer_free(&command);
    }
}

void latex_add_line(struct buffer *out, const struct chain_line *line, const char *size,
                    size_t marked_from)
{
    buffer_add(out, "\\unistepLine{");
    add_label(out, line, size);
    buffer_add(out, "}{");
    latex_add_overlay(out, &line->body, marked_from);
    buffer_add(out, "}");
}

void latex_write_lines(struct page *page, enum page_lines kind, const chain_vector *lines)
{
    buffer_add(page->out, kind == LINES_NOTES ? "\\par{\\advance\\leftskip1em\n" : "\\par{\n");
    latex_set_column(page->out, lines->at, lines->count, "");
    for (size_t i = 0; i < lines->count; i++) {
        const struct chain_line *line = &lines->at[i];
        if (kind == LINES_RULES && line->label.bytes.length)
            buffer_add(page->out, "\\medskip");
        else if (!i || line->kind == CHAIN_END || line[-1].kind == CHAIN_CASE)
            buffer_add(page->out, "\\nobreak");
        latex_add_line(page->out, line, "", 0);
        buffer_add(page->out, "\n");
    }
    buffer_add(page->out, "}\\smallskip\n");
}

void latex_write(struct page *page, enum page_block block, const struct text *text)
{
    static const char *const openings[] = {[BLOCK_TITLE] = "\\unistepHeading{\\Large ",
                                           [BLOCK_SECTION] = "\n\\bigskip\\unistepHeading{\\large ",
                                           [BLOCK_HEADING] = "\n\\unistepHeading{",
                                           [BLOCK_PROBLEM] = "\\unistepText{",
                                           [BLOCK_PARAGRAPH] = "\\unistepText{"};
    if (block == BLOCK_TITLE) {
        latex_begin(page->out, "", page->request->fragment);
        buffer_format(page->out, "%s\\begingroup\\raggedright\\parskip=1pt\n", latex_commands);
    }
    if (block == BLOCK_FIGURE) {
        figure(page, text);
    } else if (block == BLOCK_END) {
        buffer_add(page->out, "\\par\\endgroup\n");
        latex_end(page->out, page->request->fragment);
    } else if (block != BLOCK_TITLE || !page->request->fragment) {
        add_command(page, openings[block], text, "}\n");
    }
}

const struct dialect latex_dialect = {
    latex_write,      latex_write_rows, latex_write_lines, .detail = DETAIL_CHAIN,
    .max_steps = 300, .max_rows = 20,   .term_bytes = 400, .unicode = true};
