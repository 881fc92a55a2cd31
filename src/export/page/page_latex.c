/* LaTeX articles and beamer overlays. A document may define the \unistep commands itself first. */
#include <string.h>

#include "export/page/latex.h"
#include "export/page/page.h"

/* Beamer sets a frame once for each overlay, so a long derivation takes several frames. */
enum { OVERLAYS_IN_A_FRAME = 20, FRAME_TITLE_WIDTH = 64 };

static const char commands[] =
    "\\providecommand{\\unistepHeading}[1]{\\par\\goodbreak\\medskip\\noindent{#1\\par}\\nobreak}\n"
    "\\providecommand{\\unistepText}[1]{\\par\\noindent\\hangindent=1em\\hspace*{1em}#1\\par}\n"
    "% A constraint: its depth, its mark, itself and a remark.\n"
    "\\providecommand{\\unistepRow}[4]{\\par\\noindent\\hangindent=\\dimexpr4.5em+#1em\\relax\n"
    "  "
    "\\makebox[\\dimexpr3em+#1em\\relax][l]{\\hspace*{1.6em}#2}#3\\quad{\\footnotesize#4}\\par}\n";

static const char slide_command[] =
    "% A slide that is too tall is scaled to fit.\n"
    "\\providecommand{\\unistepSlide}[1]"
    "{\\sbox0{\\parbox[t]{\\linewidth}{\\small\\raggedright\\parskip=2pt #1}}%\n"
    "  \\ifdim\\dimexpr\\ht0+\\dp0\\relax>.82\\textheight"
    "\\resizebox*{!}{.82\\textheight}{\\usebox0}\\else\\usebox0\\fi}\n";

static void add_command(struct page *page, const char *opening, const struct text *text,
                        const char *closing)
{
    buffer_add(page->out, opening);
    latex_add_text(page->out, text);
    buffer_add(page->out, closing);
}

static void rows(struct page *page, const row_vector *all)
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

static void article_write(struct page *page, enum page_block block, const struct text *text)
{
    static const char *const openings[] = {[BLOCK_TITLE] = "\\unistepHeading{\\Large ",
                                           [BLOCK_SECTION] = "\n\\bigskip\\unistepHeading{\\large ",
                                           [BLOCK_HEADING] = "\n\\unistepHeading{",
                                           [BLOCK_PARAGRAPH] = "\\unistepText{"};
    if (block == BLOCK_TITLE) {
        latex_begin(page->out, "", page->request->fragment);
        buffer_format(page->out, "%s\\begingroup\\raggedright\\parskip=1pt\n", commands);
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
    article_write, rows, .max_steps = 300, .max_rows = 20, .term_bytes = 400, .unicode = true};

static void beamer_begin(struct page *page)
{
    buffer_add(page->out, page->request->fragment
                              ? "% Made by unistep: frames for a beamer document.\n"
                              : "% Made by unistep.\n\\documentclass[aspectratio=169]{beamer}\n"
                                "\\usefonttheme[onlymath]{serif}\n"
                                "\\setbeamertemplate{navigation symbols}{}\n\\begin{document}\n");
    buffer_format(page->out, "%s%s", commands, slide_command);
}

static void close_frame(struct page *page)
{
    if (page->overlays)
        buffer_add(page->out, "}}%\n\\end{frame}\n");
    page->overlays = 0;
}

static void open_overlay(struct page *page)
{
    if (page->overlays == OVERLAYS_IN_A_FRAME)
        close_frame(page);
    if (page->overlays) {
        buffer_add(page->out, "}}%\n");
    } else {
        struct text title = text_copy(&page->title, FACE_PLAIN);
        text_shorten(&title, FRAME_TITLE_WIDTH);
        add_command(page, "\n\\begin{frame}[t]\\frametitle{", &title, "}\n");
        text_free(&title);
    }
    buffer_format(page->out, "\\only<%zu>{\\unistepSlide{%%\n", ++page->overlays);
}

static void beamer_write(struct page *page, enum page_block block, const struct text *text)
{
    if (block == BLOCK_SECTION || block == BLOCK_END)
        close_frame(page);
    else if (block == BLOCK_HEADING || (block == BLOCK_PARAGRAPH && !page->overlays))
        open_overlay(page);
    if (block == BLOCK_TITLE)
        beamer_begin(page);
    else if (block == BLOCK_HEADING)
        add_command(page, "\\unistepHeading{", text, "}\n");
    else if (block == BLOCK_END)
        latex_end(page->out, page->request->fragment);
    else if (block != BLOCK_SECTION)
        article_write(page, block, text);
}

static void beamer_rows(struct page *page, const row_vector *all)
{
    if (!page->overlays)
        open_overlay(page);
    rows(page, all);
}

const struct dialect beamer_dialect = {beamer_write,  beamer_rows,       .max_steps = 100,
                                       .max_rows = 9, .term_bytes = 160, .unicode = true};
