#include "tui/screen.h"

#include <string.h>

#include "base/memory.h"
#include "tui/dialog.h"

enum { FEWEST_COLUMNS = 20, FEWEST_ROWS = 8, HIGHEST_RANK = 9, KEY_COLUMN = 17 };
enum { LISTEN_MILLISECONDS = 10, PROGRESS_MILLISECONDS = 150 };

static void add_key(struct text *text, int key)
{
    static const struct {
        int key;
        const char *unicode, *ascii;
    } names[] = {
        {PRESS_UP, "↑", "Up"},
        {PRESS_DOWN, "↓", "Down"},
        {PRESS_LEFT, "←", "Left"},
        {PRESS_RIGHT, "→", "Right"},
        {PRESS_FAR_LEFT, "⇧←", "S-Left"},
        {PRESS_FAR_RIGHT, "⇧→", "S-Right"},
        {PRESS_PAGE_UP, "PgUp"},
        {PRESS_PAGE_DOWN, "PgDn"},
        {PRESS_HOME, "Home"},
        {PRESS_END, "End"},
        {PRESS_ENTER, "Enter"},
        {PRESS_ESCAPE, "Esc"},
        {PRESS_BACKSPACE, "Bksp"},
        {PRESS_BACK_TAB, "⇧Tab", "S-Tab"},
        {'\t', "Tab"},
        {' ', "Space"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].key != key)
            continue;
        add_sign(text, STYLE_RULE, names[i].unicode,
                 names[i].ascii ? names[i].ascii : names[i].unicode);
        return;
    }
    text_format(text, STYLE_RULE, key < ' ' ? "^%c" : "%c", key < ' ' ? key + '@' : key);
}

/* An action that has every place filled is a range, such as the digits. */
static void add_keys(struct text *text, const struct key_action *action, size_t most)
{
    if (action->keys[MAX_KEYS - 1]) {
        text_format(text, STYLE_RULE, "%c-%c", action->keys[0], action->keys[MAX_KEYS - 1]);
        return;
    }
    for (size_t i = 0; i < most && action->keys[i]; i++) {
        text_add(text, STYLE_PLAIN, i ? " " : "");
        add_key(text, action->keys[i]);
    }
}

static bool is_offered(const struct screen *screen, const struct key_action *action)
{
    return action->hint && (!action->offered || action->offered(screen->context));
}

/* Those that rank before `last`, and those of its rank up to it. */
static void add_hints(struct text *footer, const struct screen *screen,
                      const struct key_action *last)
{
    for (const struct key_action *action = screen->actions; action->help; action++) {
        if (!is_offered(screen, action) || action->rank > last->rank ||
            (action->rank == last->rank && action > last && last->rank > 0))
            continue;
        text_add(footer, STYLE_PLAIN, footer->bytes.length ? "  " : "");
        add_keys(footer, action, 1);
        text_format(footer, STYLE_DIM, " %s", action->hint);
    }
}

static void paint_footer(const struct text *footer)
{
    int y = terminal_rows() - 1;
    paint_blank((struct area){y, 0, 1, terminal_columns()}, STYLE_PLAIN);
    paint_line(y, 1, terminal_columns() - 2, footer, 0, STYLE_PLAIN);
}

static void draw_footer(const struct screen *screen)
{
    struct text footer = screen_text();
    size_t count = 0;
    while (screen->actions[count].help)
        count++;
    for (size_t rank = screen->terse ? 1 : HIGHEST_RANK + 1; rank-- > 0;)
        for (size_t i = count; i-- > 0;) {
            bool fits = footer.bytes.length && (int)text_width(&footer) <= terminal_columns() - 2;
            if (fits || screen->actions[i].rank != rank || !is_offered(screen, &screen->actions[i]))
                continue;
            text_clear(&footer);
            add_hints(&footer, screen, &screen->actions[i]);
        }
    paint_footer(&footer);
    text_free(&footer);
}

void screen_paint_hints(const char *const *hints)
{
    struct text footer = screen_text();
    for (size_t i = 0; hints[i]; i += 2) {
        text_format(&footer, STYLE_RULE, "%s%s", i ? "  " : "", hints[i]);
        text_format(&footer, STYLE_DIM, " %s", hints[i + 1]);
    }
    paint_footer(&footer);
    text_free(&footer);
}

void screen_paint_header(const struct text *left, const struct text *right)
{
    int room = terminal_columns() - 2, taken = at_most((int)text_width(right), room);
    paint_line(0, 1, room - taken - (taken ? 2 : 0), left, 0, STYLE_PLAIN);
    paint_line(0, 1 + room - taken, taken, right, 0, STYLE_PLAIN);
}

/* A message of several lines rises over the panes. */
static void draw_message(const struct text *message)
{
    text_vector lines = {0};
    lines_add_wrapped(&lines, NULL, message, (size_t)at_least(terminal_columns() - 2, 1), 0);
    int top = at_least(terminal_rows() - (int)lines.count, 0);
    paint_blank((struct area){top, 0, terminal_rows() - top, terminal_columns()}, STYLE_PLAIN);
    for (size_t i = 0; i < lines.count; i++)
        paint_line(top + (int)i, 1, terminal_columns() - 2, &lines.at[i], 0, STYLE_PLAIN);
    texts_free(&lines);
}

bool screen_draw(struct screen *screen)
{
    terminal_begin_frame();
    if (terminal_columns() >= FEWEST_COLUMNS && terminal_rows() >= FEWEST_ROWS) {
        screen->draw(screen->context);
        return true;
    }
    struct text plea = screen_text();
    text_format(&plea, STYLE_PLAIN, "Too small: needs %dx%d.", FEWEST_COLUMNS, FEWEST_ROWS);
    draw_message(&plea);
    text_free(&plea);
    return false;
}

void screen_show(struct screen *screen)
{
    bool roomy = screen_draw(screen);
    if (roomy && screen->message.bytes.length)
        draw_message(&screen->message);
    else if (roomy)
        draw_footer(screen);
    terminal_show_frame();
}

static void fill_help(void *context, struct pane *page)
{
    const struct screen *screen = context;
    struct text keys = screen_text(), help = screen_text();
    text_add(&page->title, STYLE_PLAIN, "Keys");
    for (const struct key_action *action = screen->actions; action->help; action++) {
        text_clear(&keys);
        text_clear(&help);
        if (action->keys[0]) {
            text_add(&keys, STYLE_PLAIN, "  ");
            add_keys(&keys, action, MAX_KEYS);
            text_add(&keys, STYLE_PLAIN, " ");
            pad_to(&keys, KEY_COLUMN);
        } else {
            lines_add_gap(&page->lines);
        }
        text_add(&help, action->keys[0] ? STYLE_PLAIN : STYLE_STRONG, action->help);
        lines_add_wrapped(&page->lines, &keys, &help, pane_width(page), 0);
    }
    if (screen->legend)
        lines_add_gap(&page->lines);
    lines_add_prose(&page->lines, keys.notation, STYLE_PLAIN, screen->legend, pane_width(page));
    text_free(&keys);
    text_free(&help);
}

static const struct key_action *find_action(const struct screen *screen, int key)
{
    for (const struct key_action *action = screen->actions; action->help; action++)
        for (size_t i = 0; i < MAX_KEYS; i++)
            if (action->keys[i] == key)
                return action;
    return NULL;
}

void screen_press(struct screen *screen, int key)
{
    if (key == PRESS_NOTHING || key == PRESS_REDRAW)
        return;
    const struct key_action *action = find_action(screen, key);
    text_clear(&screen->message);
    screen->key = key;
    if (action && action->run)
        action->run(screen->context);
    else if (action)
        dialog_page(screen, fill_help, screen);
}

void screen_run(struct screen *screen)
{
    while (!screen->closed) {
        screen_show(screen);
        screen_press(screen, terminal_key(WAIT_FOR_EVER));
    }
}

void screen_free(struct screen *screen)
{
    text_free(&screen->message);
}

struct text *screen_say(struct screen *screen, unsigned style, const char *format, ...)
{
    struct buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&words, format, arguments);
    va_end(arguments);
    text_free(&screen->message);
    screen->message = screen_text();
    add_string(&screen->message, style, buffer_string(&words));
    buffer_free(&words);
    return &screen->message;
}

struct vigil vigil_begin(struct screen *screen)
{
    double now = milliseconds_now();
    return (struct vigil){screen, now, now};
}

bool vigil_ends(struct vigil *vigil, size_t steps)
{
    double now = milliseconds_now();
    if (now < vigil->listened + LISTEN_MILLISECONDS)
        return false;
    vigil->listened = now;
    if (now >= vigil->shown + PROGRESS_MILLISECONDS) {
        struct text *message = screen_say(vigil->screen, STYLE_STRONG, "Running: ");
        text_add_count(message, STYLE_PLAIN, (double)steps, "step");
        text_add(message, STYLE_PLAIN, ". Esc stops.");
        screen_show(vigil->screen);
        text_clear(message);
        /* A screen that is slow to draw is drawn less often. */
        vigil->shown = now + 4 * (milliseconds_now() - now);
    }
    if (!terminal_wants_stop())
        return false;
    screen_say(vigil->screen, STYLE_PLAIN, "Stopped.");
    return true;
}
