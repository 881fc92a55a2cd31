/* A list to choose from, which typing narrows. */
#include <strings.h>

#include "base/unicode.h"
#include "tui/widgets/dialog.h"

enum { WIDEST_MENU = 100, DETAIL_LINES = 3, PAGE_ITEMS = 10 };

struct menu_state {
    struct menu *menu;
    struct editor filter;
    VECTOR(size_t) shown;
    size_t place; /* in `shown` */
    struct pane list, detail;
};

struct menu_item *menu_add(struct menu *menu, const char *name, const char *summary,
                           const char *detail)
{
    struct menu_item item = {screen_text(), screen_text(), screen_text()};
    text_add(&item.name, FACE_RULE, name);
    text_add(&item.summary, FACE_PLAIN, summary);
    text_add(&item.detail, FACE_PLAIN, detail);
    vector_push(&menu->items, item);
    return &vector_last(&menu->items);
}

void menu_free(struct menu *menu)
{
    for (size_t i = 0; i < menu->items.count; i++) {
        text_free(&menu->items.at[i].name);
        text_free(&menu->items.at[i].summary);
        text_free(&menu->items.at[i].detail);
    }
    vector_free(&menu->items);
}

/* 0 for its very name or summary, 1 for a part of that, 2 for a part of its summary, and else 3. */
static int distance(const struct menu_item *item, const char *sought)
{
    if (strcasecmp(text_string(&item->name), sought) == 0 ||
        (*sought && strcasecmp(text_string(&item->summary), sought) == 0))
        return 0;
    if (contains_ignoring_case(text_string(&item->name), sought))
        return 1;
    return contains_ignoring_case(text_string(&item->summary), sought) ? 2 : 3;
}

static void narrow(struct menu_state *state)
{
    const struct menu *menu = state->menu;
    const char *sought = buffer_string(&state->filter.text);
    state->shown.count = 0;
    for (int wanted = 0; wanted < 3; wanted++)
        for (size_t i = 0; i < menu->items.count; i++)
            if (distance(&menu->items.at[i], sought) == wanted)
                vector_push(&state->shown, i);
    state->place = *sought ? 0 : menu->chosen;
}

static void fill_list(struct menu_state *state)
{
    const struct menu *menu = state->menu;
    struct pane *list = &state->list;
    size_t column = 0;
    for (size_t i = 0; i < menu->items.count; i++) {
        size_t width = text_width(&menu->items.at[i].name);
        column = width > column ? width : column;
    }
    text_add_string(&list->title, FACE_PLAIN, menu->title);
    if (state->filter.text.length)
        text_format(&list->title, FACE_ACCENT, ": %s", state->filter.text.bytes);
    for (size_t i = 0; i < state->shown.count; i++) {
        const struct menu_item *item = &menu->items.at[state->shown.at[i]];
        struct text *line = pane_add_line(list);
        text_add(line, FACE_PLAIN, i == state->place ? "▶ " : "  ");
        text_append(line, FACE_PLAIN, &item->name);
        text_pad(line, column + 4);
        text_append(line, FACE_PLAIN, &item->summary);
    }
    list->selected = state->shown.count ? state->place + 1 : 0;
    if (!state->shown.count)
        text_add(pane_add_line(list), FACE_DIM, "Nothing matches.");
}

static void draw_menu(struct menu_state *state)
{
    const struct menu *menu = state->menu;
    struct pane *list = &state->list, *detail = &state->detail;
    int width = at_most(terminal_columns(), WIDEST_MENU), room = terminal_rows() - 2;
    pane_begin(list, (struct area){.x = (terminal_columns() - width) / 2, .width = width});
    pane_begin(detail, list->area);
    fill_list(state);
    if (state->shown.count)
        lines_add_wrapped(&detail->lines, NULL,
                          &menu->items.at[state->shown.at[state->place]].detail, pane_width(detail),
                          0);
    if (menu->items.count && menu->items.at[0].detail.bytes.length && room >= 8)
        detail->area.height =
            at_most(at_least(pane_wanted_height(detail), DETAIL_LINES + 2), room / 2);
    list->area.height =
        at_most(at_least((int)menu->items.count, 1) + 2, room - detail->area.height);
    detail->area.y = terminal_rows() - 1 - detail->area.height;
    list->area.y = detail->area.y - list->area.height;
    pane_reveal(list, state->place, state->place);
    pane_draw(list);
    pane_draw(detail);
    screen_paint_hints((const char *[]){"Enter", "choose", "Up Down", "move", "Letters", "search",
                                        "Esc", "cancel", NULL});
}

static void press(struct menu_state *state, int key)
{
    int place = (int)state->place, last = at_least((int)state->shown.count - 1, 0);
    if (key >= PRESS_UP && key != PRESS_PASTE) {
        state->place = (size_t)at_least(at_most(place + key_stride(key, PAGE_ITEMS), last), 0);
    } else if (key != PRESS_NOTHING) {
        editor_press(&state->filter, key);
        narrow(state);
    }
}

bool dialog_menu(struct screen *behind, struct menu *menu)
{
    struct menu_state state = {.menu = menu, .list.focused = true};
    narrow(&state);
    int key = PRESS_NOTHING;
    while (key != PRESS_ESCAPE && (key != PRESS_ENTER || !state.shown.count)) {
        press(&state, key);
        if (screen_draw(behind))
            draw_menu(&state);
        terminal_show_frame();
        key = terminal_key(WAIT_FOR_EVER);
    }
    if (key == PRESS_ENTER)
        menu->chosen = state.shown.at[state.place];
    editor_free(&state.filter);
    vector_free(&state.shown);
    return key == PRESS_ENTER;
}
