/* One page of a lesson: its question, and below that the mark and the solution. */
#include "tui/course/state.h"

#include "tui/practice/practice.h"

enum { WIDEST_PAGE = 90, PROMPT_ROWS = 5 };
enum {
    IF_SETTLED = 1,
    IF_TO_WATCH = 2,
    IF_TO_CHOOSE = 4,
    IF_TO_TYPE = 8,
    IF_TO_WORK = 16,
    IF_ASKED = 32,
    IF_WATCHABLE = 64,
    IF_LONG = 128,
    IF_OPEN = 256
};

static bool awaits(const struct course_session *session, enum reply_kind reply)
{
    return session->lesson && session->state != PAGE_IS_SETTLED && session->question.reply == reply;
}

void course_page_turned(struct course_screen *course)
{
    const struct course_session *session = course->session;
    const struct lesson *next = course_session_suggestion(session);
    course->chosen = session->lesson ? session->lesson : next ? next : session->course->lessons.at;
    course->page.top = 0;
    course->wants_prompt = awaits(session, REPLY_TEXT);
    editor_set(&course->reply, "");
}

static void add_choices(struct pane *page, const struct course_session *session)
{
    for (size_t i = 0; i < session->question.choices.count; i++) {
        const struct choice *choice = &session->question.choices.at[i];
        bool is_right = session->state == PAGE_IS_SETTLED && choice->is_right;
        struct text lead = screen_text();
        if (is_right || session->chosen == i + 1)
            add_sign(&lead, is_right ? FACE_GOOD : FACE_BAD, is_right ? "✓" : "✗",
                     is_right ? "+" : "x");
        text_pad(&lead, 2);
        text_format(&lead, FACE_RULE, "%zu  ", i + 1);
        lines_add_wrapped(&page->lines, &lead, &choice->text, pane_width(page), 0);
        text_free(&lead);
    }
}

static unsigned conditions_of(const struct course_session *session)
{
    return (session->state == PAGE_IS_SETTLED ? IF_SETTLED : IF_OPEN) |
           (awaits(session, REPLY_WATCH) ? IF_TO_WATCH : 0U) |
           (awaits(session, REPLY_CHOICE) ? IF_TO_CHOOSE | IF_ASKED : 0U) |
           (awaits(session, REPLY_TEXT) ? IF_TO_TYPE | IF_ASKED : 0U) |
           (awaits(session, REPLY_STEPS) ? IF_TO_WORK : 0U) |
           (session->state == PAGE_IS_SETTLED && course_session_can_watch(session) ? IF_WATCHABLE
                                                                                   : 0U);
}

/* Returns the line at which the response starts. */
static size_t fill_page(struct pane *page, const struct course_screen *course)
{
    const struct course_session *session = course->session;
    text_add(&page->title, FACE_PLAIN, session->question.heading);
    lines_add_wrapped(&page->lines, NULL, &session->question.text, pane_width(page), 0);
    add_choices(page, session);
    if (awaits(session, REPLY_WATCH)) {
        lines_add_gap(&page->lines);
        pane_add_prose(page, FACE_DIM, "Enter opens it. There, → makes a step and Esc leads back.");
    }
    if (!session->response.bytes.length)
        return 0;
    lines_add_gap(&page->lines);
    size_t first = page->lines.count;
    if (course->reply.text.length) {
        struct text reply = screen_text();
        text_add_string(&reply, FACE_PLAIN, course->reply.text.bytes);
        if (!course->is_typing)
            lines_add_labelled(&page->lines, "you: ", &reply, pane_width(page));
        text_free(&reply);
    }
    lines_add_wrapped(&page->lines, NULL, &session->response, pane_width(page), 0);
    return first;
}

void course_draw_page(void *context)
{
    struct course_screen *course = context;
    const struct course_session *session = course->session;
    struct text left = screen_text(), right = screen_text();
    if (session->is_drill)
        text_add(&left, FACE_RULE, "More exercises");
    else
        text_format(&left, FACE_RULE, "Lesson %td",
                    session->lesson - session->course->lessons.at + 1);
    text_add(add_separator(&left), FACE_PLAIN, session->lesson->title);
    text_format(&right, FACE_DIM, "page %zu of %zu", session->page + 1,
                session->lesson->pages.count);
    screen_paint_header(0, &left, &right);

    struct pane *page = &course->page;
    int rows = terminal_rows() - 2 - (course->is_typing ? PROMPT_ROWS : 0);
    pane_begin(page,
               (struct area){1, 0, at_least(rows, 3), at_most(terminal_columns(), WIDEST_PAGE)});
    size_t response = fill_page(page, course), count = page->lines.count;
    /* What is asked, or what was just said, stands at the end of a long page. */
    if (course->shows_end)
        pane_reveal(page, response ? response : count - !!count, count - !!count);
    course->shows_end = false;
    course->screen.conditions = conditions_of(session) | (count > pane_height(page) ? IF_LONG : 0U);
    pane_draw(page);
}

static bool take_reply(void *context, const char *text, struct diagnostic *error)
{
    return course_session_reply(((struct course_screen *)context)->session, text, error);
}

void course_ask_for_reply(void *context)
{
    struct course_screen *course = context;
    struct course_session *session = course->session;
    course->wants_prompt = false;
    if (!awaits(session, REPLY_TEXT))
        return;
    course->is_typing = course->shows_end = true;
    dialog_prompt(&course->screen, &(struct prompt){.title = "Your answer",
                                                    .advice = session->question.advice,
                                                    .verb = "answer",
                                                    .editor = &course->reply,
                                                    .accept = take_reply,
                                                    .context = course});
    course->is_typing = false;
    course->page.top = 0;
    course->shows_end = session->response.bytes.length > 0;
}

static void turn_page(void *context)
{
    struct course_screen *course = context;
    int key = course->screen.key;
    if (key == PRESS_LEFT || key == PRESS_BACKSPACE)
        course_session_back(course->session);
    else
        course_session_next(course->session);
    course_page_turned(course);
    course->wants_prompt &= key != PRESS_LEFT && key != PRESS_BACKSPACE;
}

static void watch(void *context)
{
    struct course_screen *course = context;
    if (!course_session_can_watch(course->session)) {
        feedback_say(&course->screen.feedback, course->session->question.task
                                                   ? "Answer first, and then you can watch it."
                                                   : "This page has no problem to watch.");
        return;
    }
    course_open_stepper(course, course_session_trace(course->session));
    course_session_watched(course->session);
}

static void practise(struct course_screen *course)
{
    struct trace *trace = course_session_trace(course->session);
    struct practice_result result = practice_run(
        &(struct practice_start){.trace = trace, .back = "the lesson", .next = "the next page"});
    course_session_end_turn(course->session, trace, &result);
    if (result.wants_next)
        turn_page(course);
}

static void go_on(void *context)
{
    struct course_screen *course = context;
    const struct course_session *session = course->session;
    if (awaits(session, REPLY_WATCH))
        watch(course);
    else if (awaits(session, REPLY_STEPS))
        practise(course);
    else if (awaits(session, REPLY_TEXT))
        course_ask_for_reply(course);
    else if (awaits(session, REPLY_CHOICE))
        feedback_say(&course->screen.feedback, "Press the number of your choice.");
    else
        turn_page(course);
}

static void choose(void *context)
{
    struct course_screen *course = context;
    struct diagnostic ignored;
    int key = course->screen.key;
    const char *reply = key == 'y' ? "yes" : key == 'n' ? "no" : (char[]){(char)key, '\0'};
    if (awaits(course->session, REPLY_CHOICE) && !take_reply(course, reply, &ignored))
        go_on(course);
    course->shows_end = true;
}

static void give_up(void *context)
{
    struct course_screen *course = context;
    course_session_give_up(course->session);
    course->shows_end = true;
}

static void scroll(void *context)
{
    struct course_screen *course = context;
    pane_scroll(&course->page, course->screen.key);
}

static void leave(void *context)
{
    struct course_screen *course = context;
    course_session_leave(course->session);
    if (course->session->is_drill)
        course_page_turned(course);
}

/* The footer names Enter by what it will do, so it has a row for each kind of page. */
/* clang-format off */
const struct key_binding course_page_keys[] = {
    {{PRESS_ENTER, ' '}, go_on, "go on: turn the page, or do what it asks", "next", 0, IF_SETTLED},
    {{PRESS_ENTER}, go_on, "on a page to watch: open the stepper", "watch", 0, IF_TO_WATCH},
    {{PRESS_ENTER}, go_on, "on a question: type your answer", "answer", 0, IF_TO_TYPE},
    {{PRESS_ENTER}, go_on, "on your turn: make the steps", "start", 0, IF_TO_WORK},
    {{'1', '2', '3', '4', '5', '6', '7', '8', '9'}, choose, "give that choice", "choose", 0, IF_TO_CHOOSE},
    {{'y', 'n'}, choose, "say yes or no"},
    {{PRESS_PASTE}, course_ask_for_reply, "paste your answer"},
    {{'s'}, give_up, "show the solution", "solution", 1, IF_ASKED},
    {{'w'}, watch, "watch the page's problem, once you have answered", "watch", 1, IF_WATCHABLE},
    {{PRESS_DOWN, PRESS_UP, 'j', 'k', PRESS_PAGE_DOWN, PRESS_PAGE_UP}, scroll, "scroll a long page", "scroll", 1, IF_LONG},
    {{PRESS_LEFT, PRESS_BACKSPACE}, turn_page, "the page before", "back", 2},
    {{PRESS_RIGHT}, turn_page, "the next page, even without an answer", "skip", 3, IF_OPEN},
    {{PRESS_ESCAPE, 'l'}, leave, "the list of lessons", "lessons", 1},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q'}, screen_close, "quit; the next run goes on from here", "quit", 0},
    {.help = NULL},
};
/* clang-format on */
