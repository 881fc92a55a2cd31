#include "tui/picker.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "teach/demo.h"

enum { ROOM_FOR_COLUMNS = 72, WIDEST_LIST = 56 };

struct opening {
    const struct library *library;
    const struct task_options *options;
    struct task *task;
};

struct picker {
    struct screen screen;
    struct opening opening;
    demo_vector demos;
    VECTOR(const struct demo *) shown;
    size_t place; /* in `shown` */
    struct editor search, own;
    bool searching;
    bool can_go_back;
    struct pane list, preview;
};

static bool open_text(void *context, const char *text, struct diagnostic *error)
{
    struct opening *opening = context;
    opening->task = task_from_string(opening->library, "<text>", text, opening->options, error);
    return opening->task != NULL;
}

struct task *ask_for_problem(struct screen *behind, const char *title, struct editor *editor,
                             const char *original, const struct library *library,
                             const struct task_options *options)
{
    struct opening opening = {library, options};
    dialog_prompt(behind, &(struct prompt){.title = title,
                                           .advice = "Such as  f(X, b) = f(a, Y), X != Y   or   "
                                                     "{a | S} = {b, X}",
                                           .verb = "run",
                                           .editor = editor,
                                           .original = original,
                                           .accept = open_text,
                                           .context = &opening});
    return opening.task;
}

/* Each word of the search must be somewhere in the demo. */
static bool is_sought(const struct demo *demo, const char *search)
{
    bool found = true;
    for (search += strspn(search, " "); found && *search; search += strspn(search, " ")) {
        char *word = copy_text(search, strcspn(search, " "));
        found = has_words(demo->name, word) || has_words(demo->chapter, word) ||
                has_words(demo->text, word);
        search += strlen(word);
        free(word);
    }
    return found;
}

/* The choice goes to the first demo that has the search in its name or title. */
static void narrow(struct picker *picker)
{
    const char *search = buffer_string(&picker->search.text);
    bool placed = false;
    picker->shown.count = picker->place = 0;
    for (size_t i = 0; i < picker->demos.count; i++) {
        const struct demo *demo = &picker->demos.at[i];
        if (!is_sought(demo, search))
            continue;
        if (!placed && (has_words(demo->name, search) || has_words(demo->title, search))) {
            placed = true;
            picker->place = picker->shown.count;
        }
        vector_push(&picker->shown, demo);
    }
}

static bool starts_chapter(const struct picker *picker, size_t place)
{
    return place == 0 ||
           strcmp(picker->shown.at[place]->chapter, picker->shown.at[place - 1]->chapter) != 0;
}

static void fill_list(struct picker *picker)
{
    struct pane *list = &picker->list;
    text_add(&list->title, STYLE_PLAIN, "Demos");
    if (picker->searching || picker->search.text.length)
        text_format(&list->title, STYLE_ACCENT, " /%s", buffer_string(&picker->search.text));
    for (size_t i = 0; i < picker->shown.count; i++) {
        const struct demo *demo = picker->shown.at[i];
        size_t first = list->lines.count;
        if (starts_chapter(picker, i)) {
            lines_add_gap(&list->lines);
            text_format(lines_add(&list->lines, terminal_notation()), STYLE_RULE, "%c%s",
                        toupper((unsigned char)*demo->chapter), demo->chapter + !!*demo->chapter);
        }
        text_format(lines_add(&list->lines, terminal_notation()), STYLE_PLAIN, "%s %s",
                    i == picker->place ? "▶" : " ", demo->title);
        if (i == picker->place) {
            list->selected = list->lines.count;
            pane_reveal(list, first, list->lines.count - 1);
        }
    }
    if (!picker->shown.count)
        lines_add_prose(&list->lines, terminal_notation(), STYLE_DIM, "No demo matches.",
                        pane_width(list));
}

static void fill_preview(struct pane *preview, const struct demo *demo)
{
    text_vector *lines = &preview->lines;
    struct text text = screen_text();
    size_t width = pane_width(preview);
    text_format(&preview->footnote, STYLE_DIM, "--demo %s", demo->name);
    lines_add_prose(lines, text.notation, STYLE_STRONG, demo->title, width);
    lines_add_gap(lines);
    lines_add_prose(lines, text.notation, STYLE_PLAIN, demo->lesson, width);
    lines_add_gap(lines);
    add_string(&text, STYLE_ACCENT, demo->problem);
    lines_add_wrapped(lines, NULL, &text, width, 4);
    lines_add_gap(lines);
    lines_add_prose(lines, text.notation, STYLE_DIM, demo->source, width);
    text_free(&text);
}

static void draw_picker(void *context)
{
    struct picker *picker = context;
    struct text left = screen_text(), right = screen_text();
    text_add(&left, STYLE_RULE, "unistep");
    add_separator(&left);
    text_add(&left, STYLE_PLAIN, "unification and constraint solving, one rule at a time");
    text_add_count(&right, STYLE_DIM, (double)picker->shown.count, "demo");
    screen_paint_header(&left, &right);
    text_free(&left);
    text_free(&right);

    int columns = terminal_columns(), room = terminal_rows() - 2;
    int split = at_most(columns * 45 / 100, WIDEST_LIST);
    bool beside = columns >= ROOM_FOR_COLUMNS;
    pane_clear(&picker->list);
    pane_clear(&picker->preview);
    picker->list.area = (struct area){1, 0, beside ? room : room / 2, beside ? split : columns};
    picker->preview.area = beside ? (struct area){1, split, room, columns - split}
                                  : (struct area){1 + room / 2, 0, room - room / 2, columns};
    fill_list(picker);
    if (picker->shown.count)
        fill_preview(&picker->preview, picker->shown.at[picker->place]);
    pane_draw(&picker->list);
    pane_draw(&picker->preview);
}

static void move_choice(void *context)
{
    struct picker *picker = context;
    int key = picker->screen.key, last = at_least((int)picker->shown.count - 1, 0);
    int stride = key == PRESS_HOME || key == PRESS_END            ? last
                 : key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN ? (int)pane_height(&picker->list)
                                                                  : 1;
    bool up = key == PRESS_UP || key == 'k' || key == PRESS_PAGE_UP || key == PRESS_HOME;
    picker->place =
        (size_t)at_most(at_least((int)picker->place + (up ? -stride : stride), 0), last);
    picker->preview.top = 0;
}

static void change_chapter(void *context)
{
    struct picker *picker = context;
    size_t count = picker->shown.count, stride = picker->screen.key == PRESS_LEFT ? count - 1 : 1;
    if (!count)
        return;
    do
        picker->place = (picker->place + stride) % count;
    while (!starts_chapter(picker, picker->place));
    picker->list.top = SIZE_MAX / 2;
    picker->preview.top = 0;
}

static void scroll_preview(void *context)
{
    struct picker *picker = context;
    struct pane *preview = &picker->preview;
    bool at_end = preview->top + pane_height(preview) >= preview->lines.count;
    preview->top = at_end ? 0 : preview->top + pane_height(preview);
}

static void open_choice(void *context)
{
    struct picker *picker = context;
    struct opening *opening = &picker->opening;
    struct diagnostic error;
    if (!picker->shown.count)
        return;
    const struct demo *demo = picker->shown.at[picker->place];
    opening->task =
        task_from_string(opening->library, demo->name, demo->text, opening->options, &error);
    if (!opening->task)
        dialog_error(&picker->screen, "The demo does not fit the options", &error);
}

static void type_own(void *context)
{
    struct picker *picker = context;
    struct opening *opening = &picker->opening;
    opening->task = ask_for_problem(&picker->screen, "Your own problem", &picker->own, "",
                                    opening->library, opening->options);
}

static void begin_search(void *context)
{
    ((struct picker *)context)->searching = true;
}

static void leave(void *context)
{
    ((struct picker *)context)->screen.closed = true;
}

static void escape(void *context)
{
    struct picker *picker = context;
    picker->screen.closed =
        picker->can_go_back && !picker->searching && !picker->search.text.length;
    picker->searching = false;
    editor_set(&picker->search, "");
    narrow(picker);
}

static bool is_searching(const void *context)
{
    return ((const struct picker *)context)->searching;
}

static bool is_browsing(const void *context)
{
    return !is_searching(context);
}

/* clang-format off */
static const struct key_action actions[] = {
    {{PRESS_ENTER}, open_choice, "open the demo", "open", 0},
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "the next or previous demo", "next", 2},
    {{PRESS_PAGE_DOWN, PRESS_PAGE_UP}, move_choice, "the same, by a page"},
    {{PRESS_HOME, PRESS_END}, move_choice, "the first or last demo"},
    {{PRESS_RIGHT, PRESS_LEFT}, change_chapter, "the next or previous chapter", "chapter", 3},
    {{' '}, scroll_preview, "more of a long preview"},
    {{'/'}, begin_search, "search the names, lessons and problems", "search", 1, is_browsing},
    {{PRESS_ESCAPE}, escape, "end the search, or go back", "all demos", 0, is_searching},
    {{'e'}, type_own, "type a problem of your own", "own problem", 1, is_browsing},
    {{'?'}, NULL, "this help", "help", 0, is_browsing},
    {{'q'}, leave, "leave the demos", "quit", 0, is_browsing},
    {.help = NULL},
};
/* clang-format on */

struct task *picker_run(const struct library *library, const struct task_options *options,
                        const char *current)
{
    struct picker picker = {.screen = {actions, NULL, draw_picker, &picker},
                            .opening = {library, options},
                            .can_go_back = current != NULL,
                            .list.focused = true};
    demos_list(&picker.demos);
    narrow(&picker);
    for (size_t i = 0; current && i < picker.shown.count; i++)
        if (strcmp(picker.shown.at[i]->name, current) == 0)
            picker.place = i;
    while (!picker.screen.closed && !picker.opening.task) {
        screen_show(&picker.screen);
        int key = terminal_key(WAIT_FOR_EVER);
        if (picker.searching && key >= ' ' && key < PRESS_UP) {
            editor_press(&picker.search, key);
            narrow(&picker);
        } else {
            screen_press(&picker.screen, key);
        }
    }
    demos_free(&picker.demos);
    vector_free(&picker.shown);
    editor_free(&picker.search);
    editor_free(&picker.own);
    pane_free(&picker.list);
    pane_free(&picker.preview);
    screen_free(&picker.screen);
    return picker.opening.task;
}
