#include "app/course_session.h"

#include "base/random.h"

void course_session_free(struct course_session *session)
{
    question_free(&session->question);
    text_free(&session->response);
    progress_free(&session->progress);
}

static struct lesson_progress state_of(const struct course_session *session,
                                       const struct lesson *lesson)
{
    struct lesson_progress state = progress_of_lesson(&session->progress, lesson->name);
    state.page = state.page < lesson->pages.count ? state.page : 0;
    return state;
}

const struct lesson *course_session_suggestion(const struct course_session *session)
{
    const lesson_vector *lessons = &session->course->lessons;
    const struct lesson *current = lessons_find(lessons, progress_current(&session->progress));
    if (current && state_of(session, current).page)
        return current;
    size_t first = current ? (size_t)(current - lessons->at) : 0;
    for (size_t i = 0; i < lessons->count; i++) {
        const struct lesson *lesson = &lessons->at[(first + i) % lessons->count];
        if (!state_of(session, lesson).is_done)
            return lesson;
    }
    return NULL;
}

const struct lesson *course_session_due_drill(const struct course_session *session)
{
    const lesson_vector *drills = &session->course->drills;
    for (size_t i = 0; i < drills->count; i++)
        if (progress_is_due(&session->progress, drills->at[i].name))
            return &drills->at[i];
    return NULL;
}

void course_session_describe(const struct course_session *session, const struct lesson *lesson,
                             struct text *out)
{
    struct lesson_progress state = state_of(session, lesson);
    if (state.is_done)
        text_add(out, FACE_GOOD, "done");
    if (state.page)
        text_format(out, FACE_DIM, "%spage %zu of %zu", state.is_done ? ", " : "", state.page + 1,
                    lesson->pages.count);
    else if (state.is_done && state.missed)
        text_format(out, FACE_DIM, ", %zu missed", state.missed);
}

/* Where a later run goes on. Past the last page, the lesson is done. */
static void remember(struct course_session *session, size_t page)
{
    page = session->passed = page > session->passed ? page : session->passed;
    bool is_done = page >= session->lesson->pages.count;
    if (!session->is_drill)
        progress_set_lesson(&session->progress, session->lesson->name,
                            (struct lesson_progress){is_done ? 0 : page, session->missed, is_done});
    else if (is_done && !session->missed)
        progress_set_due(&session->progress, session->lesson->name, false);
}

static struct text *clear_response(struct course_session *session)
{
    text_clear(&session->response);
    session->response.notation = session->notation;
    return &session->response;
}

void course_session_turn_to(struct course_session *session, size_t page)
{
    const struct lesson *lesson = session->lesson;
    size_t place =
        page && session->is_drill ? 1 + (page + session->shift) % (lesson->pages.count - 1) : page;
    /* A lecturer's table or style is for the lecturer's own files. */
    const struct course plain = {session->course->library};
    struct random random = {session->seed};
    struct diagnostic error;
    question_free(&session->question);
    clear_response(session);
    session->seed = random_next(&random);
    session->page = page;
    session->chosen = session->has_missed = false;
    /* Every page was tried when the course was read, but with another seed. */
    if (!question_open(&session->question, session->is_drill ? &plain : session->course, lesson,
                       &lesson->pages.at[place], session->seed, session->notation, &error)) {
        session->question.reply = REPLY_NONE;
        text_format(&session->response, FACE_BAD, "This page cannot be shown: %s.", error.message);
    }
    session->state = session->question.reply == REPLY_NONE ? PAGE_IS_SETTLED : PAGE_IS_OPEN;
}

void course_session_enter(struct course_session *session, const struct lesson *lesson)
{
    session->lesson = lesson;
    session->is_drill = lessons_find(&session->course->drills, lesson->name) == lesson;
    struct lesson_progress state =
        session->is_drill ? (struct lesson_progress){0} : state_of(session, lesson);
    session->missed = state.page ? state.missed : 0;
    session->passed = state.page;
    session->shift = (size_t)(session->seed % lesson->pages.count);
    course_session_turn_to(session, state.page);
}

void course_session_leave(struct course_session *session)
{
    question_free(&session->question);
    clear_response(session);
    session->lesson = NULL;
}

static void note_mistake(struct course_session *session, const char *id)
{
    if (lessons_find(&session->course->drills, id))
        progress_set_due(&session->progress, id, true);
}

/* A page that the student has turned back to counts no more. */
static void miss(struct course_session *session)
{
    session->missed += !session->has_missed && session->page >= session->passed;
    session->has_missed = true;
}

static void settle(struct course_session *session)
{
    session->state = PAGE_IS_SETTLED;
    if (session->question.solution.bytes.length)
        text_append(question_paragraph(&session->response), FACE_PLAIN,
                    &session->question.solution);
    remember(session, session->page + 1);
}

void course_session_next(struct course_session *session)
{
    const struct lesson *lesson = session->lesson;
    if (session->state != PAGE_IS_SETTLED && session->question.reply != REPLY_WATCH)
        miss(session);
    remember(session, session->page + 1);
    if (session->page + 1 < lesson->pages.count) {
        course_session_turn_to(session, session->page + 1);
        return;
    }
    course_session_leave(session);
    text_format(&session->response, FACE_GOOD, "Done: %s.", lesson->title);
    if (session->missed)
        text_words(&session->response, " You missed %s.",
                   count_words(session->missed, "question").words);
}

void course_session_back(struct course_session *session)
{
    if (session->page)
        course_session_turn_to(session, session->page - 1);
}

bool course_session_reply(struct course_session *session, const char *text,
                          struct diagnostic *error)
{
    struct question *question = &session->question;
    struct reply_mark mark = {.reason.notation = session->notation};
    if (session->state == PAGE_IS_SETTLED)
        return diagnose(error, NULL, 0, "this page asks for no more answers");
    bool good = question_mark(question, text, &mark, error);
    if (good) {
        struct text *response = clear_response(session);
        session->chosen = mark.choice;
        text_add(response, FACE_STRONG | (mark.is_right ? FACE_GOOD : FACE_BAD),
                 mark.is_right ? "✓ Right." : "✗ Not quite.");
        text_add(response, FACE_PLAIN, mark.reason.bytes.length ? " " : "");
        text_append(response, FACE_PLAIN, &mark.reason);
        if (!mark.is_right) {
            miss(session);
            note_mistake(session, mark.mistake);
            session->state = PAGE_IS_WRONG;
            remember(session, session->page);
        }
        /* A prediction is made once. */
        if (mark.is_right || question->page->kind < PAGE_APPLY)
            settle(session);
    }
    text_free(&mark.reason);
    return good;
}

void course_session_give_up(struct course_session *session)
{
    enum reply_kind reply = session->question.reply;
    if (session->state == PAGE_IS_SETTLED || (reply != REPLY_CHOICE && reply != REPLY_TEXT))
        return;
    miss(session);
    clear_response(session);
    settle(session);
}

bool course_session_can_watch(const struct course_session *session)
{
    return session->lesson && session->question.task &&
           (session->state == PAGE_IS_SETTLED || session->question.reply == REPLY_WATCH);
}

struct trace *course_session_trace(const struct course_session *session)
{
    const struct task *task = session->question.task;
    struct task_options options = task->options;
    const struct page *page = session->question.page;
    struct diagnostic ignored;
    struct buffer text = {0};
    options.has_max_steps = session->course->options.has_max_steps;
    /* The first screen repeats what the page said, in place of the lesson's first page. */
    if (page->subject.offset && strncmp(page->subject.text, "demo ", 5) != 0) {
        const char *say = page->say.text ? page->say.text : task->table->about;
        buffer_format(&text, "%% lesson: %.*s\n", (int)strcspn(say ? say : "", "\n"),
                      say ? say : "");
    }
    buffer_add(&text, task->source.text);
    struct task *again =
        task_from_string(task->library, task->source.name, text.bytes, &options, &ignored);
    buffer_free(&text);
    return trace_new(again ? again : task_reopen(task, &options, &ignored));
}

void course_session_watched(struct course_session *session)
{
    if (session->state == PAGE_IS_OPEN && session->question.reply == REPLY_WATCH)
        settle(session);
}

void course_session_practised(struct course_session *session, bool finished,
                              const char *const *mistakes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        miss(session);
        note_mistake(session, mistakes[i]);
    }
    if (!finished || session->state == PAGE_IS_SETTLED)
        return;
    text_add(clear_response(session), FACE_GOOD | FACE_STRONG, "✓ You worked it to the end.");
    settle(session);
}

void course_session_end_turn(struct course_session *session, struct trace *trace,
                             const struct practice_result *result)
{
    trace_free(trace);
    course_session_practised(session, result->finished, result->mistakes, result->mistake_count);
}
