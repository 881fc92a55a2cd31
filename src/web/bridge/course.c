/* The course: the list of lessons, or one page. The fields `lesson`, `page` and `seed` name that.
 */
#include "theory/library.h"
#include "web/bridge/bridge.h"

/* Each page has a seed of its own, so that an address gives the same exercise again. */
static void set_seed(struct bridge *bridge, size_t page)
{
    bridge->learner.seed = bridge->course_seed + page;
}

/* A site's own lessons, which `unistep site` has tried, take the place of the built-in ones. */
static void read_course(struct bridge *bridge)
{
    struct course *course = &bridge->course;
    const char *style = bridge_field(bridge, "courseStyle");
    source_vector files = {0};
    bridge_files(bridge, "lesson", &files);
    course->library = &builtin_library;
    if (files.count && style) {
        source_from_string(&bridge->course_style, "<style>", style);
        course->options =
            (struct task_options){.style = &bridge->course_style, .style_is_default = true};
    }
    (files.count ? course_add_drills : course_add_builtin)(course);
    for (size_t i = 0; i < files.count; i++)
        course_add(course, &files.at[i], &bridge->error);
    vector_free(&files);
    bridge->learner = (struct course_session){course, NOTATION_UNICODE};
}

bool bridge_reach_page(struct bridge *bridge)
{
    struct course *course = &bridge->course;
    struct course_session *learner = &bridge->learner;
    if (!course->library)
        read_course(bridge);
    const char *name = bridge_field(bridge, "lesson");
    if (!name) {
        if (learner->lesson)
            course_session_leave(learner);
        return true;
    }
    const struct lesson *lesson = lessons_find(&course->lessons, name);
    lesson = lesson ? lesson : lessons_find(&course->drills, name);
    if (!lesson)
        return diagnose(&bridge->error, NULL, 0, "there is no lesson `%.60s`", name);
    bool is_new = lesson != learner->lesson || bridge->course_seed != bridge_number(bridge, "seed");
    bridge->course_seed = bridge_number(bridge, "seed");
    if (is_new) {
        set_seed(bridge, 0);
        course_session_enter(learner, lesson);
    }
    size_t page = bridge_number(bridge, "page");
    page = page && page <= lesson->pages.count ? page - 1 : learner->page;
    if (is_new || page != learner->page) {
        set_seed(bridge, page);
        course_session_turn_to(learner, page);
    }
    return true;
}

static void add_lesson(struct buffer *out, const struct course_session *learner,
                       const struct lesson *lesson, const char *chapter)
{
    struct text state = {learner->notation};
    data_open(out, NULL, '{');
    data_string(out, "name", lesson->name);
    data_string(out, "title", lesson->title);
    data_string(out, "chapter", chapter);
    data_flag(out, "isSuggested", lesson == course_session_suggestion(learner));
    course_session_describe(learner, lesson, &state);
    data_take_text(out, "state", &state);
    data_close(out, '}');
}

static void show_list(struct buffer *out, const struct course_session *learner)
{
    const lesson_vector *lessons = &learner->course->lessons, *drills = &learner->course->drills;
    data_open(out, "lessons", '[');
    for (size_t i = 0; i < drills->count; i++)
        if (progress_is_due(&learner->progress, drills->at[i].name))
            add_lesson(out, learner, &drills->at[i], "More exercises on what you got wrong");
    for (size_t i = 0; i < lessons->count; i++)
        add_lesson(out, learner, &lessons->at[i], lessons->at[i].chapter);
    data_close(out, ']');
}

static void show_page(struct buffer *out, const struct course_session *learner)
{
    static const char *const replies[] = {[REPLY_NONE] = "none",
                                          [REPLY_WATCH] = "watch",
                                          [REPLY_CHOICE] = "choice",
                                          [REPLY_TEXT] = "text",
                                          [REPLY_STEPS] = "steps"};
    const struct question *question = &learner->question;
    bool is_settled = learner->state == PAGE_IS_SETTLED;
    data_open(out, "page", '{');
    data_string(out, "title", learner->lesson->title);
    data_number(out, "number", (double)learner->page + 1);
    data_number(out, "count", (double)learner->lesson->pages.count);
    data_string(out, "heading", question->heading);
    data_text(out, "text", &question->text);
    data_string(out, "reply", replies[question->reply]);
    data_string(out, "advice", question->advice);
    data_flag(out, "isSettled", is_settled);
    data_flag(out, "canWatch", course_session_can_watch(learner));
    data_open(out, "choices", '[');
    for (size_t i = 0; i < question->choices.count; i++) {
        data_open(out, NULL, '{');
        data_text(out, "text", &question->choices.at[i].text);
        data_string(out, "tone",
                    is_settled && question->choices.at[i].is_right ? "good"
                    : learner->chosen == i + 1                     ? "bad"
                                                                   : NULL);
        data_close(out, '}');
    }
    data_close(out, ']');
    data_close(out, '}');
}

bool bridge_course(struct bridge *bridge)
{
    struct course_session *learner = &bridge->learner;
    const char *reply = bridge_field(bridge, "reply");
    if (!bridge_reach_page(bridge) ||
        (learner->lesson && reply && !course_session_reply(learner, reply, &bridge->error)))
        return false;
    if (learner->lesson && bridge_field(bridge, "giveUp"))
        course_session_give_up(learner);
    if (learner->lesson && bridge_field(bridge, "next")) {
        set_seed(bridge, learner->page + 1);
        course_session_next(learner);
    }
    (learner->lesson ? show_page : show_list)(&bridge->reply, learner);
    data_text(&bridge->reply, "response", &learner->response);
    return true;
}
