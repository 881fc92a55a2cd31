/* Where problems come from on the screen: the course of demos, and typing. */
#include "tui/stepper/state.h"

#include <ctype.h>

#include "app/demo_list.h"
#include "teach/advice.h"

enum { ROOM_FOR_COLUMNS = 72, WIDEST_LIST = 56 };
enum { IF_SEARCHING = 1, IF_BROWSING = 2 };

struct picker {
    struct screen screen;
    const struct library *library;
    const struct task_options *options;
    struct task *task; /* once one is opened */
    struct demo_list demos;
    struct editor search, own;
    bool searching;
    bool can_go_back;
    struct pane list, preview;
};

static bool open_text(void *context, const char *text, struct diagnostic *error)
{
    struct picker *picker = context;
    picker->task = task_from_string(picker->library, "<text>", text, picker->options, error);
    if (picker->task)
        advise_on_reading(picker->task);
    return picker->task != NULL;
}

bool ask_for_problem(struct screen *behind, struct prompt prompt)
{
    if (!prompt.advice)
        prompt.advice = "Such as  f(X, b) = f(a, Y), X != Y   or   {a | S} = {b, X}";
    prompt.verb = "run";
    return dialog_prompt(behind, &prompt);
}

struct task *ask_for_own_problem(struct screen *behind, struct editor *editor,
                                 const struct library *library, const struct task_options *options)
{
    struct picker picker = {.library = library, .options = options};
    ask_for_problem(behind, (struct prompt){.title = "Your own problem",
                                            .editor = editor,
                                            .original = "",
                                            .accept = open_text,
                                            .context = &picker});
    return picker.task;
}

static void fill_list(struct picker *picker)
{
    struct pane *list = &picker->list;
    text_add(&list->title, FACE_PLAIN, "Demos");
    if (picker->searching || picker->search.text.length)
        text_format(&list->title, FACE_ACCENT, " /%s", buffer_string(&picker->search.text));
    for (size_t i = 0; i < picker->demos.shown.count; i++) {
        const struct demo *demo = picker->demos.shown.at[i];
        size_t first = list->lines.count;
        if (demo_list_starts_chapter(&picker->demos, i)) {
            lines_add_gap(&list->lines);
            text_format(pane_add_line(list), FACE_RULE, "%c%s",
                        toupper((unsigned char)*demo->chapter), demo->chapter + !!*demo->chapter);
        }
        text_format(pane_add_line(list), FACE_PLAIN, "%s %s", i == picker->demos.chosen ? "▶" : " ",
                    demo->title);
        if (i == picker->demos.chosen) {
            list->selected = list->lines.count;
            pane_reveal(list, first, list->lines.count - 1);
        }
    }
    if (!picker->demos.shown.count)
        pane_add_prose(list, FACE_DIM, "No demo matches.");
}

static void fill_preview(struct pane *preview, const struct demo *demo)
{
    text_vector *lines = &preview->lines;
    struct text text = screen_text();
    text_format(&preview->footnote, FACE_DIM, "--demo %s", demo->name);
    pane_add_prose(preview, FACE_STRONG, demo->title);
    lines_add_gap(lines);
    pane_add_prose(preview, FACE_PLAIN, demo->lesson);
    lines_add_gap(lines);
    text_add_string(&text, FACE_ACCENT, demo->problem);
    pane_flush(preview, NULL, &text, 4);
    lines_add_gap(lines);
    pane_add_prose(preview, FACE_DIM, demo->source);
}

static void draw_picker(void *context)
{
    struct picker *picker = context;
    struct text left = screen_text(), right = screen_text();
    text_add(&left, FACE_RULE, "unistep");
    text_add(add_separator(&left), FACE_PLAIN,
             "unification and constraint solving, one rule at a time");
    text_add_count(&right, FACE_DIM, (double)picker->demos.shown.count, "demo");
    screen_paint_header(0, &left, &right);

    int columns = terminal_columns(), room = terminal_rows() - 2;
    int split = at_most(columns * 45 / 100, WIDEST_LIST);
    bool beside = columns >= ROOM_FOR_COLUMNS;
    picker->screen.conditions = picker->searching ? IF_SEARCHING : IF_BROWSING;
    pane_begin(&picker->list,
               (struct area){1, 0, beside ? room : room / 2, beside ? split : columns});
    pane_begin(&picker->preview, beside ? (struct area){1, split, room, columns - split}
                                        : (struct area){1 + room / 2, 0, room - room / 2, columns});
    fill_list(picker);
    if (picker->demos.shown.count)
        fill_preview(&picker->preview, picker->demos.shown.at[picker->demos.chosen]);
    pane_draw(&picker->list);
    pane_draw(&picker->preview);
}

static void move_choice(void *context)
{
    struct picker *picker = context;
    int key = picker->screen.key, last = at_least((int)picker->demos.shown.count - 1, 0);
    int stride = key == PRESS_HOME  ? -last
                 : key == PRESS_END ? last
                                    : key_stride(key, (int)pane_height(&picker->list));
    picker->demos.chosen = (size_t)at_most(at_least((int)picker->demos.chosen + stride, 0), last);
    picker->preview.top = 0;
}

static void change_chapter(void *context)
{
    struct picker *picker = context;
    demo_list_change_chapter(&picker->demos, picker->screen.key == PRESS_LEFT);
    picker->list.top = SIZE_MAX / 2;
    picker->preview.top = 0;
}

static void scroll_preview(void *context)
{
    struct picker *picker = context;
    struct pane *preview = &picker->preview;
    bool at_end = preview->top + pane_height(preview) >= preview->drawn_lines;
    preview->top = at_end ? 0 : preview->top + pane_height(preview);
}

static void open_choice(void *context)
{
    struct picker *picker = context;
    struct diagnostic error;
    if (!picker->demos.shown.count)
        return;
    const struct demo *demo = picker->demos.shown.at[picker->demos.chosen];
    struct task_options options = *picker->options;
    options.vars = options.style && !options.vars ? "guess" : options.vars;
    picker->task = task_from_string(picker->library, demo->name, demo->text, &options, &error);
    if (!picker->task)
        dialog_error(&picker->screen, "The demo does not fit the options", &error);
}

static void type_own(void *context)
{
    struct picker *picker = context;
    picker->task =
        ask_for_own_problem(&picker->screen, &picker->own, picker->library, picker->options);
}

static void begin_search(void *context)
{
    ((struct picker *)context)->searching = true;
}

static void escape(void *context)
{
    struct picker *picker = context;
    picker->screen.closed =
        picker->can_go_back && !picker->searching && !picker->search.text.length;
    picker->searching = false;
    editor_set(&picker->search, "");
    demo_list_search(&picker->demos, "");
}

/* clang-format off */
static const struct key_binding keys[] = {
    {{PRESS_ENTER}, open_choice, "open the demo", "open", 0},
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "the next or previous demo", "next", 2},
    {{PRESS_PAGE_DOWN, PRESS_PAGE_UP}, move_choice, "the same, by a page"},
    {{PRESS_HOME, PRESS_END}, move_choice, "the first or last demo"},
    {{PRESS_RIGHT, PRESS_LEFT}, change_chapter, "the next or previous chapter", "chapter", 3},
    {{' '}, scroll_preview, "more of a long preview"},
    {{'/'}, begin_search, "search the names, lessons and problems", "search", 1, IF_BROWSING},
    {{PRESS_ESCAPE}, escape, "end the search, or go back", "all demos", 0, IF_SEARCHING},
    {{'e', PRESS_PASTE}, type_own, "type a problem of your own", "own problem", 1, IF_BROWSING},
    {{'?'}, screen_help, "this help", "help", 0, IF_BROWSING},
    {{'q'}, screen_close, "leave the demos", "quit", 0, IF_BROWSING},
    {.help = NULL},
};
/* clang-format on */

struct task *picker_run(const struct library *library, const struct task_options *options,
                        const char *current)
{
    struct picker picker = {.screen = {keys, NULL, draw_picker, screen_feedback(&picker.screen)},
                            .library = library,
                            .options = options,
                            .can_go_back = current != NULL,
                            .list.focused = true};
    demo_list_open(&picker.demos, current);
    while (!picker.screen.closed && !picker.task) {
        screen_show(&picker.screen);
        int key = terminal_key(WAIT_FOR_EVER);
        if (picker.searching && ((key >= ' ' && key < PRESS_UP) || key == PRESS_PASTE)) {
            editor_press(&picker.search, key);
            demo_list_search(&picker.demos, buffer_string(&picker.search.text));
        } else {
            screen_press(&picker.screen, key);
        }
    }
    demo_list_free(&picker.demos);
    editor_free(&picker.search);
    editor_free(&picker.own);
    screen_free(&picker.screen);
    return picker.task;
}
