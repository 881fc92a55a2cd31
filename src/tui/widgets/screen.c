#include "tui/widgets/screen.h"

#include <assert.h>

#include "tui/widgets/dialog.h"

enum { FEWEST_COLUMNS = 20, FEWEST_ROWS = 8, HIGHEST_RANK = 9, KEY_COLUMN = 17 };

/* A binding with MAX_KEYS keys is a range, such as the digits. */
static void add_keys(struct text *text, const struct key_binding *binding, size_t most)
{
    if (binding->keys[MAX_KEYS - 1]) {
        text_format(text, FACE_RULE, "%c-%c", binding->keys[0], binding->keys[MAX_KEYS - 1]);
        return;
    }
    for (size_t i = 0; i < most && binding->keys[i]; i++) {
        text_add(text, FACE_PLAIN, i ? " " : "");
        terminal_name_key(text, FACE_RULE, binding->keys[i]);
    }
}

static bool is_row(const struct key_binding *binding)
{
    return binding->help || binding->action;
}

static struct user_action action_of(const struct screen *screen, const struct key_binding *binding)
{
    if (!binding->action)
        return (struct user_action){NULL, binding->run, binding->help, binding->label};
    const struct user_action *action = user_action_find(screen->actions, binding->action);
    assert(action);
    return *action;
}

static bool is_offered(const struct screen *screen, const struct key_binding *binding)
{
    struct user_action action = action_of(screen, binding);
    return action.label && !(binding->when & ~screen->conditions) &&
           (!action.offered || action.offered(screen->subject));
}

/* Those that rank before `last`, and those of its rank up to it. */
static void add_hints(struct text *footer, const struct screen *screen,
                      const struct key_binding *last)
{
    for (const struct key_binding *binding = screen->keys; is_row(binding); binding++) {
        if (!is_offered(screen, binding) || binding->rank > last->rank ||
            (binding->rank == last->rank && binding > last && last->rank > 0))
            continue;
        text_add(footer, FACE_PLAIN, footer->bytes.length ? "  " : "");
        add_keys(footer, binding, 1);
        text_format(footer, FACE_DIM, " %s", action_of(screen, binding).label);
    }
}

/* Frees it. */
static void paint_footer(struct text *footer)
{
    int y = terminal_rows() - 1;
    paint_blank((struct area){y, 0, 1, terminal_columns()}, FACE_PLAIN);
    paint_line(y, 1, terminal_columns() - 2, footer, 0, FACE_PLAIN);
    text_free(footer);
}

static void draw_footer(const struct screen *screen)
{
    struct text footer = screen_text();
    size_t count = 0;
    while (is_row(&screen->keys[count]))
        count++;
    for (size_t rank = screen->terse ? 1 : HIGHEST_RANK + 1; rank-- > 0;)
        for (size_t i = count; i-- > 0;) {
            bool fits = footer.bytes.length && (int)text_width(&footer) <= terminal_columns() - 2;
            if (fits || screen->keys[i].rank != rank || !is_offered(screen, &screen->keys[i]))
                continue;
            text_clear(&footer);
            add_hints(&footer, screen, &screen->keys[i]);
        }
    paint_footer(&footer);
}

void screen_paint_hints(const char *const *hints)
{
    struct text footer = screen_text();
    for (size_t i = 0; hints[i]; i += 2) {
        text_format(&footer, FACE_RULE, "%s%s", i ? "  " : "", hints[i]);
        text_format(&footer, FACE_DIM, " %s", hints[i + 1]);
    }
    paint_footer(&footer);
}

void screen_paint_header(int row, struct text *left, struct text *right)
{
    int room = terminal_columns() - 2, taken = at_most((int)text_width(right), room);
    paint_line(row, 1, room - taken - (taken ? 2 : 0), left, 0, FACE_PLAIN);
    paint_line(row, 1 + room - taken, taken, right, 0, FACE_PLAIN);
    text_free(left);
    text_free(right);
}

/* A message of several lines rises over the panes. */
static void draw_message(const struct text *message)
{
    text_vector lines = {0};
    lines_add_wrapped(&lines, NULL, message, (size_t)at_least(terminal_columns() - 2, 1), 0);
    int top = at_least(terminal_rows() - (int)lines.count, 0);
    paint_blank((struct area){top, 0, terminal_rows() - top, terminal_columns()}, FACE_PLAIN);
    for (size_t i = 0; i < lines.count; i++)
        paint_line(top + (int)i, 1, terminal_columns() - 2, &lines.at[i], 0, FACE_PLAIN);
    texts_free(&lines);
}

bool screen_draw(struct screen *screen)
{
    terminal_begin_frame();
    if (terminal_columns() >= FEWEST_COLUMNS && terminal_rows() >= FEWEST_ROWS) {
        screen->draw(screen);
        return true;
    }
    struct text notice = screen_text();
    text_format(&notice, FACE_PLAIN, "Too small: needs %dx%d.", FEWEST_COLUMNS, FEWEST_ROWS);
    draw_message(&notice);
    text_free(&notice);
    return false;
}

void screen_show(struct screen *screen)
{
    bool roomy = screen_draw(screen);
    if (roomy && screen->feedback.message.bytes.length)
        draw_message(&screen->feedback.message);
    else if (roomy)
        draw_footer(screen);
    terminal_show_frame();
}

static void fill_help(void *context, struct pane *page)
{
    const struct screen *screen = context;
    struct text keys = screen_text(), help = screen_text();
    text_add(&page->title, FACE_PLAIN, "Keys");
    for (const struct key_binding *binding = screen->keys; is_row(binding); binding++) {
        if (binding->keys[0]) {
            text_add(&keys, FACE_PLAIN, "  ");
            add_keys(&keys, binding, MAX_KEYS);
            text_add(&keys, FACE_PLAIN, " ");
            text_pad(&keys, KEY_COLUMN);
        } else {
            lines_add_gap(&page->lines);
        }
        text_add(&help, binding->keys[0] ? FACE_PLAIN : FACE_STRONG,
                 action_of(screen, binding).help);
        pane_flush(page, &keys, &help, 0);
    }
    if (screen->legend)
        lines_add_gap(&page->lines);
    pane_add_prose(page, FACE_PLAIN, screen->legend);
}

void screen_help(void *context)
{
    dialog_page(context, fill_help, context);
}

void screen_close(void *context)
{
    struct screen *screen = context;
    screen->closed = screen->key != 'q' || !terminal_regard_as_paste(screen->key);
}

static const struct key_binding *binding_of(const struct screen *screen, int key)
{
    for (const struct key_binding *binding = screen->keys; is_row(binding); binding++)
        for (size_t i = 0; i < MAX_KEYS; i++)
            if (binding->keys[i] == key)
                return binding;
    return NULL;
}

void screen_press(struct screen *screen, int key)
{
    if (key == PRESS_NOTHING || key == PRESS_REDRAW)
        return;
    feedback_clear(&screen->feedback);
    screen->key = key;
    const struct key_binding *binding = binding_of(screen, key);
    if (binding && binding->toggles)
        *(bool *)((char *)screen + binding->toggles) ^= true;
    else if (binding)
        action_of(screen, binding).run(binding->action ? screen->subject : screen);
    else if (key == PRESS_PASTE)
        feedback_say(&screen->feedback, "This screen takes no text, so nothing was pasted.");
}

static void redraw(void *device)
{
    screen_show(device);
}

static bool wants_stop(void *device, bool within_step)
{
    (void)device;
    if (within_step) {
        screen_paint_hints((const char *[]){"Esc", "stops this long step", NULL});
        terminal_show_frame();
    }
    return terminal_wants_stop();
}

struct feedback screen_feedback(struct screen *screen)
{
    return (struct feedback){screen_text(), redraw, wants_stop, screen};
}

void screen_free(struct screen *screen)
{
    text_free(&screen->feedback.message);
}
