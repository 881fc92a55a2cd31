#include "tui/course/state.h"

#include "os/progress_file.h"
#include "tui/stepper/stepper.h"

void course_open_stepper(const struct course_screen *course, struct trace *trace)
{
    stepper_run(&(struct stepper_start){.trace = trace,
                                        .library = course->session->course->library,
                                        .options = course->start->options,
                                        .is_in_lesson = course->session->lesson != NULL});
}

static void sync_progress(struct course_screen *course)
{
    struct diagnostic error;
    if (progress_file_sync(&course->session->progress, course->start->progress_path, &error) ||
        course->has_warned)
        return;
    course->has_warned = true;
    struct text *message = text_new_line(&course->screen.feedback.message);
    text_add(message, FACE_BAD, "Progress is not saved: ");
    text_add_string(message, FACE_PLAIN, error.message);
    text_add(message, FACE_PLAIN, ".");
}

void course_run(const struct course_start *start)
{
    struct course_session *session = start->session;
    struct course_screen course = {.screen.feedback = screen_feedback(&course.screen),
                                   .start = start,
                                   .session = session,
                                   .list.focused = true,
                                   .page.focused = true};
    sync_progress(&course);
    course_page_turned(&course);
    course.wants_prompt &= !course.has_warned;
    while (!course.screen.closed) {
        course.screen.keys = session->lesson ? course_page_keys : course_list_keys;
        course.screen.draw = session->lesson ? course_draw_page : course_draw_list;
        if (course.wants_prompt) {
            course_ask_for_reply(&course);
        } else {
            screen_show(&course.screen);
            screen_press(&course.screen, terminal_key(WAIT_FOR_EVER));
        }
        if (session->progress.changes)
            sync_progress(&course);
    }
    editor_free(&course.own);
    editor_free(&course.reply);
    screen_free(&course.screen);
}
