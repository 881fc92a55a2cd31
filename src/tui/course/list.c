/* The list of lessons, with what is done. It is also the program's first screen. */
#include "tui/course/state.h"

#include <assert.h>

#include "tui/stepper/stepper.h"

enum { ROOM_FOR_COLUMNS = 72, WIDEST_LIST = 56, IF_MISTAKES = 1 };

typedef VECTOR(const struct lesson *) entry_vector;

/* The drills that are due, and then the lessons. Returns the place of the chosen one. */
static size_t list_entries(const struct course_screen *course, entry_vector *entries)
{
    const struct course *all = course->session->course;
    for (size_t i = 0; i < all->drills.count; i++)
        if (progress_is_due(&course->session->progress, all->drills.at[i].name))
            vector_push(entries, &all->drills.at[i]);
    size_t drills = entries->count;
    assert(all->lessons.count > 0);
    for (size_t i = 0; i < all->lessons.count; i++)
        vector_push(entries, &all->lessons.at[i]);
    for (size_t i = 0; i < entries->count; i++)
        if (entries->at[i] == course->chosen)
            return i;
    return drills;
}

static bool is_drill(const struct course_screen *course, const struct lesson *lesson)
{
    return lessons_find(&course->session->course->drills, lesson->name) == lesson;
}

static void add_entry(struct course_screen *course, const struct lesson *lesson, bool is_chosen)
{
    const struct course_session *session = course->session;
    struct lesson_progress state = progress_of_lesson(&session->progress, lesson->name);
    struct text *line = pane_add_line(&course->list);
    text_add(line, FACE_PLAIN, is_chosen ? "▶ " : "  ");
    if (!is_drill(course, lesson)) {
        add_sign(line, FACE_GOOD,
                 state.is_done ? "✓"
                 : state.page  ? "·"
                               : " ",
                 state.is_done ? "+"
                 : state.page  ? "."
                               : " ");
        text_format(line, FACE_DIM, " %2td ", lesson - session->course->lessons.at + 1);
    }
    text_add(line, FACE_PLAIN, lesson->title);
    text_shorten(line, pane_width(&course->list));
}

static void fill_list(struct course_screen *course, const entry_vector *entries, size_t chosen)
{
    struct pane *list = &course->list;
    const char *chapter = "";
    text_add(&list->title, FACE_PLAIN, "Lessons");
    for (size_t i = 0; i < entries->count; i++) {
        const struct lesson *lesson = entries->at[i];
        const char *own = is_drill(course, lesson) ? "More on what you got wrong" : lesson->chapter;
        size_t first = list->lines.count;
        if (strcmp(own, chapter) != 0) {
            lines_add_gap(&list->lines);
            pane_add_prose(list, FACE_RULE, own);
        }
        chapter = own;
        add_entry(course, lesson, i == chosen);
        if (i == chosen) {
            list->selected = list->lines.count;
            pane_reveal(list, first, list->lines.count - 1);
        }
    }
}

/* The first paragraph, up to any display. */
static void add_opening(struct pane *preview, const struct page *page)
{
    struct buffer opening = {0};
    if (page->kind == PAGE_READ)
        buffer_add_text(&opening, page->subject.text, strcspn(page->subject.text, "\n"));
    pane_add_prose(preview, FACE_PLAIN, buffer_string(&opening));
    buffer_free(&opening);
}

static void fill_preview(struct course_screen *course, const struct lesson *lesson)
{
    struct pane *preview = &course->preview;
    struct text state = screen_text();
    lines_add_wrapped(&preview->lines, NULL, &course->session->response, pane_width(preview), 0);
    lines_add_gap(&preview->lines);
    pane_add_prose(preview, FACE_STRONG, lesson->title);
    if (!is_drill(course, lesson))
        course_session_describe(course->session, lesson, &state);
    if (!state.bytes.length)
        text_add_count(&state, FACE_DIM, (double)lesson->pages.count, "page");
    pane_flush(preview, NULL, &state, 0);
    lines_add_gap(&preview->lines);
    add_opening(preview, lesson->pages.at);
    const struct lesson *drill = course_session_due_drill(course->session);
    if (drill && !is_drill(course, lesson)) {
        lines_add_gap(&preview->lines);
        text_add(&state, FACE_RULE, "m");
        text_words(&state, " gives more exercises on what you got wrong: %s.", drill->title);
        pane_flush(preview, NULL, &state, 0);
    }
}

void course_draw_list(void *context)
{
    struct course_screen *course = context;
    const lesson_vector *lessons = &course->session->course->lessons;
    struct text left = screen_text(), right = screen_text();
    size_t done = 0;
    for (size_t i = 0; i < lessons->count; i++)
        done += progress_of_lesson(&course->session->progress, lessons->at[i].name).is_done;
    text_add(&left, FACE_RULE, "unistep");
    text_add(add_separator(&left), FACE_PLAIN, "learn unification, one rule at a time");
    text_format(&right, FACE_DIM, "%zu of %zu done", done, lessons->count);
    screen_paint_header(0, &left, &right);

    int columns = terminal_columns(), room = terminal_rows() - 2;
    int split = columns >= ROOM_FOR_COLUMNS ? at_most(columns * 55 / 100, WIDEST_LIST) : columns;
    entry_vector entries = {0};
    size_t chosen = list_entries(course, &entries);
    course->chosen = entries.at[chosen];
    course->screen.conditions = course_session_due_drill(course->session) ? IF_MISTAKES : 0;
    pane_begin(&course->list, (struct area){1, 0, room, split});
    fill_list(course, &entries, chosen);
    pane_draw(&course->list);
    if (split < columns) {
        pane_begin(&course->preview, (struct area){1, split, room, columns - split});
        fill_preview(course, course->chosen);
        pane_draw(&course->preview);
    }
    vector_free(&entries);
}

static void move_choice(void *context)
{
    struct course_screen *course = context;
    entry_vector entries = {0};
    int place = (int)list_entries(course, &entries), last = (int)entries.count - 1;
    int key = course->screen.key;
    place = key == PRESS_HOME  ? 0
            : key == PRESS_END ? last
                               : place + key_stride(key, (int)pane_height(&course->list));
    course->chosen = entries.at[at_most(at_least(place, 0), last)];
    vector_free(&entries);
}

static void open_choice(void *context)
{
    struct course_screen *course = context;
    course_session_enter(course->session, course->chosen);
    course_page_turned(course);
}

static void open_drill(void *context)
{
    struct course_screen *course = context;
    const struct lesson *drill = course_session_due_drill(course->session);
    if (drill) {
        course->chosen = drill;
        open_choice(course);
    } else {
        feedback_say(&course->screen.feedback, "You have no mistake to work on.");
    }
}

static void open_demos(void *context)
{
    course_open_stepper(context, NULL);
}

static void type_own(void *context)
{
    struct course_screen *course = context;
    struct task *task = ask_for_own_problem(
        &course->screen, &course->own, course->session->course->library, course->start->options);
    if (task)
        course_open_stepper(course, trace_new(task));
}

/* clang-format off */
const struct key_binding course_list_keys[] = {
    {{PRESS_ENTER, PRESS_RIGHT}, open_choice, "open the lesson where you stopped", "open", 0},
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "the next or previous lesson", "next", 3},
    {{PRESS_PAGE_DOWN, PRESS_PAGE_UP}, move_choice, "the same, by a page"},
    {{PRESS_HOME, PRESS_END}, move_choice, "the first or last lesson"},
    {{'m'}, open_drill, "more exercises on what you got wrong", "exercises", 2, IF_MISTAKES},
    {{'d'}, open_demos, "the demos: worked examples of every calculus", "demos", 1},
    {{'e', PRESS_PASTE}, type_own, "type a problem of your own", "type a problem", 1},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q'}, screen_close, "quit", "quit", 0},
    {.help = NULL},
};
/* clang-format on */
