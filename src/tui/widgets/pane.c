#include "tui/widgets/pane.h"

#include "base/unicode.h"

/* The frame and a space, on each side. */
enum { MARGIN = 2, SIDEWAYS_STRIDE = 12 };

struct text screen_text(void)
{
    return (struct text){.notation = terminal_notation()};
}

static void paint_sign(int y, int x, unsigned face, const char *unicode, const char *ascii)
{
    const char *sign = terminal_notation() == NOTATION_UNICODE ? unicode : ascii;
    terminal_put(y, x, face, sign, sign == ascii ? 1 : sizeof "─" - 1);
}

void paint_line(int y, int x, int width, const struct text *line, size_t skip, unsigned face)
{
    const char *bytes = text_string(line);
    size_t whole = text_width(line), column = 0, at = 0;
    if (width <= 0 || !whole)
        return;
    bool clipped = whole > skip + (size_t)width;
    size_t first = skip + (skip > 0), end = skip + (size_t)width - clipped;
    for (size_t i = 0; i < line->spans.count && column <= end; i++) {
        struct span span = line->spans.at[i];
        size_t start = at, start_column = column, stop = at;
        while (at < span.end && column <= end) {
            int codepoint;
            size_t size = unicode_next(bytes + at, span.end - at, &codepoint);
            bool before = column < first;
            column += unicode_width(bytes + at, size);
            at += size;
            if (before) {
                start = at;
                start_column = column;
            }
            stop = column <= end ? at : stop;
        }
        if (stop > start)
            terminal_put(y, x + (int)(start_column - skip), span.face | face, bytes + start,
                         stop - start);
    }
    if (skip)
        paint_sign(y, x, FACE_DIM | face, "…", "<");
    if (clipped)
        paint_sign(y, x + width - 1, FACE_DIM | face, "…", ">");
}

void paint_blank(struct area area, unsigned face)
{
    struct buffer spaces = {0};
    buffer_format(&spaces, "%*s", at_least(area.width, 0), "");
    for (int y = area.y; y < area.y + area.height; y++)
        terminal_put(y, area.x, face, buffer_string(&spaces), spaces.length);
    buffer_free(&spaces);
}

size_t pane_width(const struct pane *pane)
{
    return (size_t)at_least(pane->area.width - 2 * MARGIN, 1);
}

size_t pane_height(const struct pane *pane)
{
    return (size_t)at_least(pane->area.height - 2, 1);
}

int pane_wanted_height(const struct pane *pane)
{
    return 2 + (int)(pane->lines.count < INT16_MAX ? pane->lines.count : INT16_MAX);
}

struct text *pane_add_line(struct pane *pane)
{
    return lines_add(&pane->lines, terminal_notation());
}

void pane_add_prose(struct pane *pane, unsigned face, const char *prose)
{
    lines_add_prose(&pane->lines, terminal_notation(), face, prose, pane_width(pane));
}

void pane_flush(struct pane *pane, struct text *lead, struct text *body, size_t hang)
{
    lines_flush(&pane->lines, lead, body, pane_width(pane), hang);
}

void pane_begin(struct pane *pane, struct area area)
{
    pane->area = area;
    pane->title = pane->footnote = screen_text();
    pane->selected = 0;
    pane->more_above = pane->more_below = false;
}

/* A horizontal line between two corners, which a bare pane leaves out. */
static void draw_rule(const struct pane *pane, int y, const char *left, const char *right)
{
    unsigned face = pane->focused && !pane->bare ? FACE_ACCENT : FACE_DIM;
    int end = pane->area.x + pane->area.width - 1;
    for (int x = pane->area.x + 1; x < end; x++)
        paint_sign(y, x, face, "─", "-");
    if (!pane->bare) {
        paint_sign(y, pane->area.x, face, left, "+");
        paint_sign(y, end, face, right, "+");
    }
}

static void draw_frame(const struct pane *pane)
{
    struct area area = pane->area;
    unsigned face = pane->focused ? FACE_ACCENT : FACE_DIM;
    draw_rule(pane, area.y, "╭", "╮");
    draw_rule(pane, area.y + area.height - 1, "╰", "╯");
    for (int y = area.y + 1; y < area.y + area.height - 1; y++) {
        paint_sign(y, area.x, face, "│", "|");
        paint_sign(y, area.x + area.width - 1, face, "│", "|");
    }
}

static void draw_label(int y, int x, int room, const struct text *label, unsigned face)
{
    int width = at_most((int)text_width(label), room);
    if (width <= 0)
        return;
    paint_blank((struct area){y, x - 1, 1, width + 2}, FACE_PLAIN);
    paint_line(y, x, width, label, 0, face);
}

/* The label on the right takes its room first. */
static void draw_edge(const struct pane *pane, int y, const struct text *left,
                      const struct text *right, unsigned left_face)
{
    int room = (int)pane_width(pane), taken = at_most((int)text_width(right), room);
    draw_label(y, pane->area.x + MARGIN + room - taken, taken, right, FACE_PLAIN);
    draw_label(y, pane->area.x + MARGIN, room - (taken ? taken + 3 : 0), left, left_face);
}

static void add_hidden_count(struct text *mark, size_t lines, bool more, bool below)
{
    if (lines || more)
        add_sign(mark, FACE_ACCENT, below ? "↓" : "↑", below ? "v" : "^");
    if (lines && !more)
        text_format(mark, FACE_ACCENT, " %zu more", lines);
}

static void draw_edges(const struct pane *pane)
{
    struct text above = screen_text(), below = screen_text();
    size_t end = pane->top + pane_height(pane);
    add_hidden_count(&above, pane->top, pane->more_above, false);
    add_hidden_count(&below, pane->lines.count > end ? pane->lines.count - end : 0,
                     pane->more_below, true);
    draw_edge(pane, pane->area.y, &pane->title, &above, pane->focused ? FACE_STRONG : FACE_PLAIN);
    draw_edge(pane, pane->area.y + pane->area.height - 1, &pane->footnote, &below, FACE_PLAIN);
    text_free(&above);
    text_free(&below);
}

static size_t less(size_t value, size_t amount)
{
    return value > amount ? value - amount : 0;
}

static void keep_in_bounds(struct pane *pane)
{
    size_t lowest = less(pane->lines.count, pane_height(pane));
    size_t furthest = pane->left ? less(texts_width(&pane->lines), pane_width(pane)) : 0;
    pane->top = pane->top < lowest ? pane->top : lowest;
    pane->left = pane->left < furthest ? pane->left : furthest;
}

static void paint_pane(struct pane *pane)
{
    struct area area = pane->area;
    keep_in_bounds(pane);
    paint_blank(area, FACE_PLAIN);
    if (!pane->bare)
        draw_frame(pane);
    draw_edges(pane);
    for (size_t i = 0; i < pane_height(pane) && pane->top + i < pane->lines.count; i++) {
        int y = area.y + 1 + (int)i;
        unsigned face = pane->top + i + 1 == pane->selected ? FACE_SELECTED : FACE_PLAIN;
        if (face)
            paint_blank((struct area){y, area.x + 1, 1, area.width - 2}, face);
        const struct text *line = &pane->lines.at[pane->top + i];
        if (line->spans.count && line->spans.at[0].face & FACE_DIVIDER) {
            draw_rule(pane, y, "├", "┤");
            draw_label(y, area.x + MARGIN, (int)pane_width(pane), line, FACE_PLAIN);
        } else {
            paint_line(y, area.x + MARGIN, (int)pane_width(pane), line, pane->left, face);
        }
    }
}

void pane_draw(struct pane *pane)
{
    if (pane->area.height >= 3 && pane->area.width > 2 * MARGIN)
        paint_pane(pane);
    pane->drawn_lines = pane->lines.count;
    text_free(&pane->title);
    text_free(&pane->footnote);
    texts_free(&pane->lines);
}

void pane_reveal(struct pane *pane, size_t first, size_t last)
{
    size_t height = pane_height(pane);
    if (last >= pane->top + height)
        pane->top = last + 1 - height;
    if (first < pane->top)
        pane->top = first;
}

void pane_centre(struct pane *pane, size_t line, size_t column)
{
    pane->top = line < pane_height(pane) ? 0 : less(line, pane_height(pane) / 2);
    pane->left = column < pane_width(pane) * 3 / 4 ? 0 : less(column, pane_width(pane) / 2);
}

int key_stride(int key, int page)
{
    if (key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN)
        return key == PRESS_PAGE_UP ? -page : page;
    return (key == PRESS_DOWN || key == 'j') - (key == PRESS_UP || key == 'k');
}

void pane_scroll(struct pane *pane, int key)
{
    int rows = key_stride(key, at_least((int)pane_height(pane) - 1, 1));
    pane->top = rows < 0 ? less(pane->top, (size_t)-rows) : pane->top + (size_t)rows;
    if (key == PRESS_FAR_LEFT || key == '<')
        pane->left = less(pane->left, SIDEWAYS_STRIDE);
    else if (key == PRESS_FAR_RIGHT || key == '>')
        pane->left += SIDEWAYS_STRIDE;
}
