/* The built-in lessons against the engine, the marking of replies, and progress. */
#include "support/support.h"

#include "app/course_session.h"
#include "base/memory.h"
#include "teach/marking/marking.h"

/* The room in a page at 80x24, and what is left of it above a prompt. */
enum { PAGE_COLUMNS = 76, PAGE_ROWS = 20, ROWS_ABOVE_PROMPT = 15 };

static const struct task_options few_steps = {.has_max_steps = true, .max_steps = 1000};

static struct course builtin_course(void)
{
    struct course course = {&builtin_library};
    course_add_builtin(&course);
    return course;
}

static struct course course_of(const char *text)
{
    struct course course = {&builtin_library, few_steps};
    struct source source;
    struct diagnostic error;
    course_add_drills(&course);
    source_from_string(&source, "1-own.uni", text);
    if (!course_add(&course, &source, &error))
        fail_msg("%s: %s", text, error.message);
    return course;
}

static size_t rows_of(const struct text *text)
{
    text_vector lines = {0};
    text_wrap(text, PAGE_COLUMNS, 0, &lines);
    size_t rows = lines.count;
    texts_free(&lines);
    return rows;
}

/* A display that is wrapped loses its columns. */
static void assert_displays_fit(const struct text *text)
{
    for (const char *line = text_string(text); *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        if (*line == ' ' && text_verbatim_width(line, length) > PAGE_COLUMNS)
            fail_msg("too wide: %.*s", (int)length, line);
        line += length;
    }
}

static void assert_page_fits(const struct course_session *session)
{
    const struct question *question = &session->question;
    bool is_typing = question->reply == REPLY_TEXT && session->state != PAGE_IS_SETTLED;
    /* A gap, and the reply or the line on how to watch. */
    size_t below = session->response.bytes.length   ? 1U + (question->reply == REPLY_TEXT)
                   : question->reply == REPLY_WATCH ? 2
                                                    : 0;
    size_t rows =
        rows_of(&question->text) + question->choices.count + below + rows_of(&session->response);
    if (rows > (is_typing ? ROWS_ABOVE_PROMPT : PAGE_ROWS))
        fail_msg("page %zu of %s has %zu rows", session->page + 1, session->lesson->name, rows);
    assert_displays_fit(&question->text);
}

static void play_page(struct course_session *session)
{
    const struct question *question = &session->question;
    const struct page *page = question->page;
    struct diagnostic error;
    if (session->response.bytes.length)
        fail_msg("%s: %s", session->lesson->name, text_string(&session->response));
    assert_page_fits(session);
    bool asks = question->reply == REPLY_CHOICE || question->reply == REPLY_TEXT;
    /* The author's explanation presumes an answer, so that is stated, and the engine must agree. */
    if (asks && page->kind != PAGE_CHOICE && strncmp(page->subject.text, "generated", 9) != 0) {
        assert_non_null(page->answer.text);
        if (!course_session_reply(session, page->answer.text, &error) || session->missed)
            fail_msg("page %zu of %s: not %s", session->page + 1, session->lesson->name,
                     page->answer.text);
    } else if (asks) {
        course_session_give_up(session);
        session->missed = 0;
    } else if (question->task) {
        struct trace *trace = course_session_trace(session);
        while (trace_forward(trace))
            continue;
        assert_true(trace_is_complete(trace) && trace_step_count(trace) > 0);
        assert_true(question->reply == REPLY_WATCH || trace_step_count(trace) <= 15);
        course_session_end_turn(session, trace, &(struct practice_result){.finished = true});
    }
    assert_int_equal(session->state, PAGE_IS_SETTLED);
    assert_page_fits(session);
    assert_true(!page->mistake.text || lessons_find(&session->course->drills, page->mistake.text));
}

TEST(every_lesson_has_its_three_parts_agrees_with_the_engine_and_fits_the_screen)
{
    struct course course = builtin_course();
    struct course_session session = {&course, NOTATION_UNICODE};
    size_t played = 0;
    for (const struct lesson *lesson; (lesson = course_session_suggestion(&session)) != NULL;) {
        assert_ptr_equal(lesson, &course.lessons.at[played++]);
        struct buffer headings = {0};
        for (course_session_enter(&session, lesson); session.lesson;
             course_session_next(&session)) {
            buffer_add(&headings, session.question.heading);
            play_page(&session);
        }
        assert_true(strstr(buffer_string(&headings), "Watch") &&
                    strstr(buffer_string(&headings), "Predict") &&
                    strstr(buffer_string(&headings), "Do"));
        buffer_free(&headings);
    }
    assert_true(played == course.lessons.count && played >= 24);
    course_session_free(&session);
    course_free(&course);
}

/* The engine's own answer, as a student would type it. The caller frees it. */
static char *typed_solution(const struct question *question)
{
    const char *solution = text_string(&question->solution),
               *result = strstr(solution, "result is ");
    struct buffer reply = {0};
    if (result)
        return copy_text(result + 10, strcspn(result + 10, "."));
    for (const char *line = solution; (line = strstr(line, "\n  ")) != NULL; line++)
        buffer_format(&reply, "%s{%.*s}", reply.length ? " or " : "", (int)strcspn(line + 3, "\n"),
                      line + 3);
    return reply.length ? buffer_take(&reply) : copy_string("no solution");
}

TEST(each_mistake_has_a_drill_that_can_be_worked_off)
{
    struct course course = builtin_course();
    struct diagnostic error;
    for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
        assert_non_null(lessons_find(&course.drills, mistake_id(mistake)));
    for (size_t round = 0; round < test_rounds(1) * course.drills.count; round++) {
        const struct lesson *drill = &course.drills.at[round % course.drills.count];
        struct course_session session = {&course, NOTATION_UNICODE, round};
        progress_set_due(&session.progress, drill->name, true);
        assert_ptr_equal(course_session_due_drill(&session), drill);
        course_session_enter(&session, drill);
        assert_page_fits(&session);
        for (course_session_next(&session); session.lesson; course_session_next(&session)) {
            char *reply = typed_solution(&session.question);
            if (!course_session_reply(&session, reply, &error) || session.missed)
                fail_msg("%s\n%s", text_string(&session.question.text), reply);
            assert_page_fits(&session);
            free(reply);
        }
        assert_null(course_session_due_drill(&session));
        course_session_free(&session);
    }
    course_free(&course);
}

TEST(a_reply_is_right_wrong_with_its_reason_or_unreadable)
{
    static const char apply[] = "% do apply: f(X, g(Y), X, Z)\n% with: {X -> g(Y), Y -> a}\n",
                      compose[] = "% do compose: {X -> g(Y)}\n% with: {X -> b, Y -> a}\n",
                      first[] = "% do solve:\n:- calculus(prolog).\np(1 + 2, f(_)).\np(b, c).\n"
                                "?- p(X, Y).\n",
                      single[] = "% do solve:\n:- calculus(prolog).\np([a, b]).\n?- p(X).\n",
                      count[] = "% predict count: bag{X, Y} = bag{a, b}\n";
    static const struct {
        const char *lesson, *reply, *response, *mistake;
    } cases[] = {
        {apply, "f(g(Y),g(a),g(Y),Z)", "Right"},
        {apply, "f(g(a), g(a), g(a), Z)", "not replaced again", "misapplied"},
        {apply, "f(g(Y), g(a), X, Z)", "Every X is replaced", "misapplied"},
        {apply, "f(g(Y), g(a), g(Y), a)", "Z stays", "misapplied"},
        {apply, "f(g(Y), a, g(Y), Z)", "only variables change", "misapplied"},
        {apply, "f(g(Y)"},
        {compose, "[a/Y, g(a)/X]", "Right"},
        {compose, "{X -> g(a), Y -> a, Z -> Z}", "Right"},
        {compose, "{X -> g(Y), Y -> a}", "Follow X", "miscomposed"},
        {compose, "{X -> g(a), Y -> a, Z -> a}", "Follow Z", "miscomposed"},
        {compose, "{X -> b, Y -> a}", "the other order", "miscomposed"},
        {first, "X = 1+2, Y = f(_)", "Right"},
        {first, "Y = f(Any), X = 1 + 2.", "Right"},
        {first, "X = 3, Y = f(_)", "Look again at X"},
        {first, "X = 1 + 2, Y = f(a)", "Not quite"},
        {first, "X = 1 + 2", "Not quite"},
        {first, "X = b, Y = c", "Not quite"},
        {first, "no", "Not quite"},
        {first, "yes", "Not quite"},
        {first, "p(X, Y)"},
        {single, "[a, b]", "Right"},
        {single, "a", "Look again at X"},
        {single, "no idea"},
        {count, " 2 answers", "Right"},
        {count, "Two", "Right"},
        {count, "none", "Not quite"},
        {count, "2 or 3"},
        {count, " "},
        {"% predict verdict: f(X) = f(g(X))\n", "yes", "Not quite", "missed-occurs-check"},
        {"% predict verdict: f(X, X) = f(a, b)\n", "1", "Not quite", "missed-clash"},
        {"% predict verdict: X = a\n", "no", "Not quite", "gave-up"},
        {"% predict verdict: X = a\n", "3"},
        {"% predict rule: a = X, g(Y) = g(b)\n", "orient", "Right"},
        {"% predict rule: a = X, g(Y) = g(b)\n", "decompose", "Right"},
        {"% predict rule: a = X, g(Y) = g(b)\n", "clash", "Not quite"},
        {"% predict mgu: X = Y\n% with: {X -> a, Y -> a}\n", "mgu", "Not quite", "too-special"},
        {"% predict mgu: X = Y\n% with: {X -> a}\n", "no", "Right"},
        {"% predict general: {X -> a}\n% with: {X -> b}\n", "neither", "Right"},
        {"% do solve: f(X) = f(Y)\n", "{X -> a, Y -> a}", "Not quite", "too-special"},
        {"% do solve: X = g(Y), Y = a\n", "{X -> g(Y), Y -> a}", "Not quite", "not-applied"},
        {"% do solve: f(X) = f(Y)\n", "I don't know"},
    };
    struct course course = {0};
    struct course_session session = {&course};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct diagnostic error;
        bool is_same = i && strcmp(cases[i].lesson, cases[i - 1].lesson) == 0;
        if (!is_same) {
            course_session_leave(&session);
            course_free(&course);
            course = course_of(cases[i].lesson);
            course_session_enter(&session, course.lessons.at);
        }
        /* A new student at the same page: opening it is what takes the time. */
        progress_free(&session.progress);
        session.state = PAGE_IS_OPEN;
        session.passed = session.missed = session.has_missed = false;
        bool is_read = course_session_reply(&session, cases[i].reply, &error);
        const struct lesson *drill = course_session_due_drill(&session);
        if (is_read != (cases[i].response != NULL) ||
            (is_read && !strstr(text_string(&session.response), cases[i].response)) ||
            strcmp(drill ? drill->name : "", cases[i].mistake ? cases[i].mistake : "") != 0)
            fail_msg("%s: %s (%s)", cases[i].reply,
                     is_read ? text_string(&session.response) : error.message,
                     drill ? drill->name : "no mistake");
        assert_int_equal(session.missed, is_read && strcmp(cases[i].response, "Right") != 0);
    }
    course_session_free(&session);
    course_free(&course);
}

TEST(a_bad_lesson_is_refused_at_its_place)
{
    static const struct {
        const char *text, *message;
        size_t line, column;
    } cases[] = {
        {"% title: A\n% predict verdcit:\nX = a\n", "no page `predict verdcit`", 2, 3},
        {"% lesson: A\n% wacth:\nX = a\n", "no page `wacth`", 2, 3},
        {"% do solve: f(X = a\n", "", 1, 20},
        {"% do solve: {X, Y | S} = {a, b}\n", "too many answers", 1, 3},
        {"% watch:\n", "names no problem", 1, 3},
        {"% watch: demo first-step\n", "no demo", 1, 3},
        {"% watch:\nf(X) = \n", "", 2},
        {"% predict verdict: a = b\n% answer: yes\n", "this answer is wrong", 2, 3},
        {"% predict: Why?\n% wrong: So\n", "needs a right choice", 1, 3},
        {"% predict: Why?\n% right: So\n% right: Thus\n", "one right choice", 3, 3},
        {"% predict mgu: X = g(Y), Y = a\n% with: {X -> g(Y), Y -> a}\n", "disagree", 2, 3},
        {"% do apply: f(X)\n", "with:", 1, 3},
        {"% do apply: f(X)\n% with: {a -> b}\n", "", 2},
        {"% do solve: generated using occur\n", "no rule `occur`", 1, 3},
        {"% do solve: X = a\n% mistake: sloth\n", "no mistake", 2, 3},
        {"% do solve: X = a\n% why: So.\n% why: Thus.\n", "already", 3, 3},
        {"% predict count:\n:- calculus(prolog).\np(X) :- p(s(X)).\n?- p(a).\n", "to an end", 1, 3},
        {"", "", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct course course = {&builtin_library, few_steps};
        struct source source;
        struct diagnostic error = {0};
        source_from_string(&source, "bad.uni", cases[i].text);
        if (course_add(&course, &source, &error) || !strstr(error.message, cases[i].message) ||
            strcmp(error.file, "bad.uni") != 0 || error.line != cases[i].line ||
            (cases[i].column && error.column != cases[i].column))
            fail_msg("%s%s:%zu:%zu: %s", cases[i].text, error.file, error.line, error.column,
                     error.message);
        course_free(&course);
    }
}

TEST(a_plain_problem_gets_the_usual_pages)
{
    static const char *const cases[][2] = {
        {"% do not edit: it is sheet 2\n% answer: X = a\nf(X) = f(a)\n",
         "predict verdict,watch,do steps,"},
        {"% lesson: Look.\n{X, a} = {b, Y}\n", "read,predict verdict,do solve,watch,"},
        {":- calculus(prolog).\np :- p.\n?- p.\n", "watch,"},
        {"% read: Only words.\n", "read,"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct course course = course_of(cases[i][0]);
        struct buffer pages = {0};
        for (size_t k = 0; k < course.lessons.at->pages.count; k++)
            buffer_format(&pages, "%s,", page_field(course.lessons.at->pages.at[k].kind));
        assert_string_equal(pages.bytes, cases[i][1]);
        buffer_free(&pages);
        course_free(&course);
    }
}

TEST(turning_back_costs_nothing_and_passing_a_question_over_does)
{
    struct course course = course_of("% predict verdict:\n% do solve:\n% read: End.\nX = a\n");
    struct course_session session = {&course};
    struct diagnostic error;
    course_session_enter(&session, course.lessons.at);
    assert_true(course_session_reply(&session, "yes", &error));
    course_session_next(&session);
    course_session_next(&session);
    course_session_back(&session);
    course_session_back(&session);
    course_session_next(&session);
    struct lesson_progress state = progress_of_lesson(&session.progress, "own");
    assert_true(state.page == 2 && state.missed == 1 && !state.is_done);
    course_session_free(&session);
    course_free(&course);
}

static void save(struct course_progress *progress, struct buffer *file)
{
    struct diagnostic error;
    assert_true(!file->length || progress_merge(progress, file->bytes, file->length, &error));
    buffer_truncate(file, 0);
    progress_write(progress, file);
    progress_mark_saved(progress);
}

TEST(two_runs_at_once_keep_each_others_progress)
{
    struct course_progress one = {0}, other = {0}, later = {0};
    struct buffer file = {0};
    progress_set_lesson(&one, "a", (struct lesson_progress){.is_done = true});
    progress_set_due(&one, "gave-up", true);
    save(&one, &file);
    progress_set_lesson(&other, "a", (struct lesson_progress){2, 1});
    progress_set_due(&other, "too-special", true);
    save(&other, &file);
    progress_set_due(&one, "gave-up", false);
    save(&one, &file);
    progress_set_lesson(&other, "b", (struct lesson_progress){3});
    save(&other, &file);
    save(&later, &file);
    struct lesson_progress a = progress_of_lesson(&later, "a");
    assert_true(a.is_done && a.page == 2 && a.missed == 1);
    assert_int_equal(progress_of_lesson(&later, "b").page, 3);
    assert_string_equal(progress_current(&later), "b");
    assert_true(progress_is_due(&later, "too-special") && !progress_is_due(&later, "gave-up"));
    progress_free(&one);
    progress_free(&other);
    progress_free(&later);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            every_lesson_has_its_three_parts_agrees_with_the_engine_and_fits_the_screen),
        cmocka_unit_test(each_mistake_has_a_drill_that_can_be_worked_off),
        cmocka_unit_test(a_reply_is_right_wrong_with_its_reason_or_unreadable),
        cmocka_unit_test(a_bad_lesson_is_refused_at_its_place),
        cmocka_unit_test(a_plain_problem_gets_the_usual_pages),
        cmocka_unit_test(turning_back_costs_nothing_and_passing_a_question_over_does),
        cmocka_unit_test(two_runs_at_once_keep_each_others_progress),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
