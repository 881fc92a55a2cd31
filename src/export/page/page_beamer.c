/* Slides: a chain that grows line by line, a figure of rules, or an overlay for each step. */
#include "base/memory.h"
#include "export/page/latex.h"
#include "export/page/page_latex.h"

/* Beamer sets a frame once for each overlay, so a long derivation takes several frames. */
enum { OVERLAYS_IN_A_FRAME = 20, FRAME_TITLE_WIDTH = 64 };
/* In points, on a slide of 16:9. */
enum { HEIGHT = 228, TITLE_HEIGHT = 24, LINE_GAP = 4 };

/* Only TeX knows what fits. These are estimates, and \unistepSlide makes up for a wrong one. */
static const struct type {
    const char *body, *label;
    size_t columns, row_height;
} types[] = {
    {"\\Large", "\\normalsize ", 68, 18},
    {"\\large", "\\small ", 80, 14},
    {"\\small", "\\footnotesize ", 94, 12},
};

static const char slide_command[] =
    "% A slide that is taller than that part of the page is scaled to fit.\n"
    "\\providecommand{\\unistepSlide}[2]"
    "{\\sbox0{\\parbox[t]{\\linewidth}{\\raggedright\\parskip=1pt #2}}%\n"
    "  \\ifdim\\dimexpr\\ht0+\\dp0\\relax>#1\\textheight"
    "\\resizebox*{!}{#1\\textheight}{\\usebox0}\\else\\usebox0\\fi}\n";

static void begin(struct page *page)
{
    buffer_add(page->out, page->request->fragment
                              ? "% Made by unistep: frames for a beamer document.\n"
                              : "% Made by unistep.\n\\documentclass[aspectratio=169]{beamer}\n"
                                "\\usefonttheme[onlymath]{serif}\n"
                                "\\setbeamertemplate{navigation symbols}{}\n\\begin{document}\n");
    buffer_format(page->out, "%s%s", latex_commands, slide_command);
}

static void close_frame(struct page *page)
{
    if (page->overlays)
        buffer_add(page->out, "}}%\n\\end{frame}\n");
    page->overlays = 0;
}

static void open_frame(struct page *page)
{
    struct text title = text_copy(&page->title, FACE_PLAIN);
    text_shorten(&title, FRAME_TITLE_WIDTH);
    for (size_t i = 0; i < title.spans.count; i++)
        title.spans.at[i].face &= ~(unsigned)FACE_STRONG; /* the theme sets it */
    buffer_add(page->out, "\n\\begin{frame}[t]");
    buffer_add(page->out, title.bytes.length ? "\\frametitle{" : "\\medskip");
    latex_add_text(page->out, &title);
    buffer_add(page->out, title.bytes.length ? "}\n" : "\n");
    text_free(&title);
}

static void open_slide(struct page *page)
{
    buffer_format(page->out, "{\\unistepSlide{%s}{%%\n", page->title.bytes.length ? ".82" : ".9");
    page->overlays++;
}

static void open_overlay(struct page *page)
{
    if (page->overlays == OVERLAYS_IN_A_FRAME)
        close_frame(page);
    if (page->overlays)
        buffer_add(page->out, "}}%\n");
    else
        open_frame(page);
    buffer_format(page->out, "\\only<%zu>", page->overlays + 1);
    open_slide(page);
}

static void write_block(struct page *page, enum page_block block, const struct text *text)
{
    if (block == BLOCK_TITLE) {
        begin(page);
    } else if (block == BLOCK_SECTION) {
        close_frame(page);
    } else if (block == BLOCK_END) {
        close_frame(page);
        latex_end(page->out, page->request->fragment);
    } else {
        if (block == BLOCK_HEADING || !page->overlays)
            open_overlay(page);
        buffer_add(page->out, block == BLOCK_PROBLEM ? "\\bigskip{\\Large" : "{");
        latex_write(page, block, text);
        buffer_add(page->out, "}\\smallskip\n");
    }
}

static void write_rows(struct page *page, const row_vector *all)
{
    if (!page->overlays)
        open_overlay(page);
    buffer_add(page->out, "\\medskip{\\large");
    latex_write_rows(page, all);
    buffer_add(page->out, "}\\smallskip\n");
}

/* Lines on their way to slides. */
struct deck {
    struct page *page;
    const chain_vector *lines;
    bool grows;
    const struct type *type;
    size_t column;
};

static size_t height_of(const struct deck *deck, size_t first, size_t end)
{
    size_t height = 0;
    for (size_t i = first; i < end; i++) {
        text_vector rows = {0};
        chain_wrap(&deck->lines->at[i], deck->column, deck->type->columns, &rows);
        height += rows.count * deck->type->row_height + (deck->grows ? LINE_GAP : 2 * LINE_GAP);
        texts_free(&rows);
    }
    return height;
}

static size_t room_of(const struct deck *deck)
{
    return deck->page->title.bytes.length ? HEIGHT - TITLE_HEIGHT : HEIGHT;
}

/* The largest in which few lines of a chain break. Rules start a size smaller. */
static void choose_type(struct deck *deck)
{
    size_t count = deck->lines->count;
    for (size_t i = !deck->grows; i < COUNT_OF(types); i++) {
        deck->type = &types[i];
        deck->column = chain_column(deck->lines, deck->type->columns);
        size_t height = height_of(deck, 0, count);
        size_t unbroken = count * (deck->type->row_height + LINE_GAP);
        if (height <= room_of(deck) || (deck->grows && 2 * height <= (3 + i) * unbroken))
            return;
    }
}

/* The end of what no slide's end may part: a step with its heading and ending, or a rule. */
static size_t end_of_unit(const struct deck *deck, size_t first)
{
    const struct chain_line *lines = deck->lines->at;
    size_t end = first + 1;
    while (end < deck->lines->count && (deck->grows ? lines[end - 1].kind == CHAIN_START ||
                                                          lines[end].node == lines[end - 1].node
                                                    : !lines[end].label.bytes.length))
        end++;
    /* The cases of a rule that no slide holds are parted after all. */
    return !deck->grows && height_of(deck, first, end) > room_of(deck) ? first + 1 : end;
}

/* Does that line go on from the system before it? A new slide then repeats that system. */
static bool goes_on(const struct deck *deck, size_t index)
{
    const struct chain_line *line = &deck->lines->at[index];
    return deck->grows && index && line->node && line[-1].kind == CHAIN_STEP &&
           node_is_within(line->node, line[-1].node);
}

static bool is_mostly_prose(const struct text *text)
{
    size_t prose = 0;
    for (size_t i = 0, at = 0; i < text->spans.count; at = text->spans.at[i++].end)
        prose += text->spans.at[i].face & FACE_FORMULA ? 0 : text->spans.at[i].end - at;
    return 3 * prose > 2 * text->bytes.length;
}

/* A system's marks appear with the line after it, so that the class can be asked first. */
static void write_frame(const struct deck *deck, size_t first, size_t end)
{
    struct buffer *out = deck->page->out;
    const struct chain_line *lines = deck->lines->at;
    open_frame(deck->page);
    open_slide(deck->page);
    buffer_format(out, "\\kern-2ex%s", deck->type->body);
    latex_set_column(out, lines + first, end - first, deck->type->label);
    if (goes_on(deck, first)) {
        struct chain_line carried = {CHAIN_START, .sign = "", .body = lines[first - 1].body};
        latex_add_line(out, &carried, "", 0);
        buffer_add(out, "\n");
    }
    for (size_t i = first, overlay = 0; i < end; i++) {
        overlay += i == first || lines[i].kind != CHAIN_START;
        if (deck->grows)
            buffer_format(out, "\\uncover<%zu->{{", overlay);
        else
            buffer_add(out, "\\smallskip{{");
        /* The last line's marks would come too early, and the next slide has them. */
        struct chain_line line = lines[i];
        line.body = text_copy(&lines[i].body, FACE_PLAIN);
        for (size_t k = 0; i + 1 == end && k < line.body.spans.count; k++)
            line.body.spans.at[k].face &= ~(unsigned)FACE_MARK;
        if (deck->grows && (!line.node || is_mostly_prose(&line.body)))
            buffer_add(out, deck->type->label);
        latex_add_line(out, &line, deck->type->label, deck->grows ? overlay + 1 : 0);
        text_free(&line.body);
        buffer_add(out, "}}%\n");
    }
    close_frame(deck->page);
}

static void write_lines(struct page *page, enum page_lines kind, const chain_vector *lines)
{
    if (kind == LINES_NOTES) {
        latex_write_lines(page, kind, lines);
        return;
    }
    struct deck deck = {page, lines, kind == LINES_CHAIN};
    close_frame(page);
    choose_type(&deck);
    for (size_t first = 0, end; first < lines->count; first = end) {
        size_t top = first - goes_on(&deck, first);
        end = end_of_unit(&deck, first);
        while (end < lines->count &&
               height_of(&deck, top, end_of_unit(&deck, end)) <= room_of(&deck))
            end = end_of_unit(&deck, end);
        /* A closing remark gets no slide of its own. */
        end += deck.grows && end + 1 == lines->count && !lines->at[end].node;
        write_frame(&deck, first, end);
    }
}

const struct dialect beamer_dialect = {
    write_block,      write_rows,     write_lines,       .detail = DETAIL_CHAIN,
    .max_steps = 100, .max_rows = 12, .term_bytes = 160, .unicode = true};
