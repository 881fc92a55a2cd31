/* Pages, questions and errors. */
#include "tui/widgets/dialog.h"

#include <string.h>

#include "base/unicode.h"

enum { WIDEST_PAGE = 100 };

static bool closes_page(int key)
{
    return key == PRESS_ESCAPE || key == PRESS_ENTER || key == 'q' || key == '?' || key == 'i';
}

static void draw_page(struct pane *page, page_filler *fill, void *context)
{
    int width = at_most(terminal_columns(), WIDEST_PAGE), room = terminal_rows() - 2;
    pane_clear(page);
    page->area = (struct area){.x = (terminal_columns() - width) / 2, .width = width};
    fill(context, page);
    page->area.height = at_most(pane_wanted_height(page), room);
    page->area.y = 1 + (room - page->area.height) / 2;
    pane_draw(page);
    static const char *const hints[] = {"Space", "more", "Up Down", "scroll", "Esc", "close", NULL};
    screen_paint_hints(page->lines.count > pane_height(page) ? hints : hints + 4);
}

void dialog_page(struct screen *behind, page_filler *fill, void *context)
{
    struct pane page = {.focused = true};
    for (int key = PRESS_NOTHING; !closes_page(key); key = terminal_key(WAIT_FOR_EVER)) {
        pane_scroll(&page, key == ' ' ? PRESS_PAGE_DOWN : key);
        if (screen_draw(behind))
            draw_page(&page, fill, context);
        terminal_show_frame();
    }
    pane_free(&page);
}

static void draw_question(const char *question, const char *const *hints)
{
    struct pane pane = {.area.width = terminal_columns(), .focused = true};
    struct text text = screen_text();
    add_string(&text, FACE_STRONG, question);
    lines_add_wrapped(&pane.lines, NULL, &text, pane_width(&pane), 0);
    pane.area.height = at_most(pane_wanted_height(&pane), terminal_rows() - 1);
    pane.area.y = terminal_rows() - 1 - pane.area.height;
    pane_draw(&pane);
    screen_paint_hints(hints);
    pane_free(&pane);
    text_free(&text);
}

int dialog_ask(struct screen *behind, const char *question, const char *letters,
               const char *const *hints)
{
    for (;;) {
        if (screen_draw(behind))
            draw_question(question, hints);
        terminal_show_frame();
        int key = terminal_key(WAIT_FOR_EVER);
        if (key == PRESS_ESCAPE)
            return 0;
        if (key > ' ' && key < PRESS_BACKSPACE && strchr(letters, key))
            return key;
    }
}

void lines_add_error(text_vector *lines, const struct diagnostic *error, size_t width)
{
    struct text text = screen_text();
    add_string(&text, FACE_BAD, error->message);
    lines_add_labelled(lines, "error: ", &text, width);
    text_clear(&text);
    add_string(&text, FACE_PLAIN, error->hint);
    lines_add_labelled(lines, " hint: ", &text, width);
    text_free(&text);
}

struct error_page {
    const char *title;
    const struct diagnostic *error;
};

/* Letters before the caret may be spelled out. */
static int caret_column(const struct diagnostic *error)
{
    size_t length = strlen(error->excerpt), at = 0, column = 0;
    for (int codepoint; at < length && column < error->caret;) {
        size_t size = unicode_next(error->excerpt + at, length - at, &codepoint);
        column += unicode_width(error->excerpt + at, size);
        at += size;
    }
    return (int)(text_verbatim_width(error->excerpt, at) + error->caret - column);
}

static void fill_error_page(void *context, struct pane *page)
{
    const struct error_page *shown = context;
    const struct diagnostic *error = shown->error;
    add_string(&page->title, FACE_PLAIN, shown->title);
    if (error->file[0]) {
        text_format(pane_add_line(page), FACE_DIM, "%s:%zu:%zu", error->file, error->line,
                    error->column);
        add_string(pane_add_line(page), FACE_PLAIN, error->excerpt);
        text_format(pane_add_line(page), FACE_BAD, "%*s^", caret_column(error), "");
    }
    lines_add_error(&page->lines, error, pane_width(page));
}

void dialog_error(struct screen *behind, const char *title, const struct diagnostic *error)
{
    dialog_page(behind, fill_error_page, &(struct error_page){title, error});
}
