/* `learn`: the course, or a lecturer's own. Without a screen it lists the lessons, or prints one.
 */
#include <time.h>
#include <unistd.h>

#include "base/unicode.h"
#include "cli/input.h"
#include "os/input.h"
#include "os/progress_file.h"
#include "theory/library.h"
#include "tui/course/course.h"
#include "tui/terminal/terminal.h"

enum { PRINTED_WIDTH = 79 };

static bool read_course(struct course *course, const char *path, struct diagnostic *error)
{
    path_vector paths = {0};
    course_add_drills(course);
    bool good = paths_add(&paths, path, ".uni .pl .pro", error);
    for (size_t i = 0; good && i < paths.count; i++) {
        struct source source;
        good = input_file(&source, paths.at[i], LIMIT_LESSON_BYTES, error) &&
               course_add(course, &source, error);
    }
    paths_free(&paths);
    return good;
}

/* By its name or its number, or a drill by its mistake. */
static const struct lesson *find_lesson(const struct course *course, const char *name,
                                        struct diagnostic *error)
{
    const lesson_vector *lessons = &course->lessons;
    const struct lesson *lesson = lessons_find(lessons, name);
    size_t number = name[strspn(name, "0123456789")] ? 0 : strtoul(name, NULL, 10);
    lesson = lesson ? lesson : lessons_find(&course->drills, name);
    if (lesson || (number && number <= lessons->count))
        return lesson ? lesson : &lessons->at[number - 1];
    diagnose(error, NULL, 0, "there is no lesson or folder `%.60s`", name);
    diagnose_hint(error, "`unistep learn --list` lists the lessons");
    for (size_t i = 0; i < lessons->count; i++)
        if (spelled_alike(name, lessons->at[i].name))
            diagnose_hint(error, "did you mean `%s`?", lessons->at[i].name);
    return NULL;
}

/* Empties the text. */
static void print_wrapped(struct text *text)
{
    text_vector lines = {0};
    text_wrap(text, PRINTED_WIDTH, 0, &lines);
    for (size_t i = 0; i < lines.count; i++)
        puts(text_string(&lines.at[i]));
    texts_free(&lines);
    text_free(text);
}

/* Scripts can take the first word of a line that starts with one as a lesson's name. */
static void print_list(const struct course_session *session)
{
    const struct course *course = session->course;
    struct text line = {session->notation}, state = {session->notation};
    for (size_t i = 0; i < course->lessons.count + course->drills.count; i++) {
        bool is_drill = i >= course->lessons.count;
        const struct lesson *lesson =
            is_drill ? &course->drills.at[i - course->lessons.count] : &course->lessons.at[i];
        if (is_drill && !progress_is_due(&session->progress, lesson->name))
            continue;
        if (!is_drill && strcmp(lesson->chapter, i ? lesson[-1].chapter : "") != 0)
            text_words(&line, "%s  %s\n", i ? "\n" : "", lesson->chapter);
        if (is_drill)
            text_words(&state, "more exercises on what you got wrong");
        else
            course_session_describe(session, lesson, &state);
        text_words(&line, "%-20s %s", lesson->name, lesson->title);
        if (state.bytes.length)
            text_words(&line, " (%s)", text_string(&state));
        puts(text_string(&line));
        text_free(&line);
        text_free(&state);
    }
}

/* The solutions come last, so that the questions can be tried first. */
static bool print_lesson(const struct course_session *session, const struct lesson *lesson,
                         struct diagnostic *error)
{
    struct text text = {session->notation}, solutions = {session->notation};
    bool good = true;
    text_add(&text, FACE_PLAIN, lesson->title);
    for (size_t i = 0; good && i < lesson->pages.count; i++) {
        struct question question;
        good = question_open(&question, session->course, lesson, &lesson->pages.at[i], i,
                             session->notation, error);
        text_words(&text, "\n\n%zu. %s\n\n", i + 1, question.heading);
        text_append(&text, FACE_PLAIN, &question.text);
        if (question.choices.count || question.solution.bytes.length)
            text_words(&solutions, "\n\n%zu. ", i + 1);
        for (size_t k = 0; k < question.choices.count; k++) {
            const struct choice *choice = &question.choices.at[k];
            text_words(&text, "\n  (%zu) %s", k + 1, text_string(&choice->text));
            if (choice->is_right)
                text_words(&solutions, "(%zu) ", k + 1);
        }
        text_append(&solutions, FACE_PLAIN, &question.solution);
        question_free(&question);
    }
    text_words(&text, solutions.bytes.length ? "\n\nSolutions" : "");
    text_append(&text, FACE_PLAIN, &solutions);
    text_free(&solutions);
    print_wrapped(&text);
    return good;
}

/* `lesson` is the one that was named, or NULL. */
static bool show(const struct options *options, const struct course_start *start,
                 const struct lesson *lesson, bool starts_at_list, struct diagnostic *error)
{
    struct course_session *session = start->session;
    struct diagnostic why;
    bool is_read = progress_file_sync(&session->progress, start->progress_path, &why);
    bool wants_screen = isatty(STDOUT_FILENO) && !options->list;
    if (wants_screen && terminal_open(session->notation, error)) {
        lesson = lesson || starts_at_list ? lesson : course_session_suggestion(session);
        if (lesson)
            course_session_enter(session, lesson);
        course_run(start);
        terminal_close();
        return true;
    }
    if (wants_screen)
        fprintf(stderr, "note: This is printed, because %s.\n", error->message);
    if (lesson && !options->list)
        return print_lesson(session, lesson, error);
    if (!is_read && start->progress_path)
        fprintf(stderr, "note: %s.\n", why.message);
    print_list(session);
    return true;
}

static enum exit_status learn(const struct options *options, bool starts_at_list,
                              struct diagnostic *error)
{
    const string_vector *operands = &options->operands;
    const char *path =
        operands->count && access(operands->at[0], F_OK) == 0 ? operands->at[0] : NULL;
    size_t names = operands->count - (path != NULL);
    if (names > 1)
        return bad_usage(error,
                         "`learn` takes a folder, a lesson, or a folder and one of its lessons",
                         "`unistep learn --list` lists the lessons");
    if (!path && (options->style || options->rules || options->calculi.count))
        return bad_usage(error, "the built-in lessons have their own notation and rules",
                         "--style, --rules and --calculus go with a folder of your own");
    struct task_settings settings;
    if (!input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    struct course course = {&builtin_library, path ? settings.options : (struct task_options){0}};
    struct course_session session = {&course, input_notation(options),
                                     (uint64_t)time(NULL) ^ (uint64_t)getpid() << 32};
    /* A table or a calculus was meant for the lessons, not for a demo that is opened later. */
    struct task_options lasting = {.style = settings.options.style,
                                   .style_is_default = settings.options.style_is_default};
    char *progress_path = progress_file_path(path);
    const struct lesson *lesson = NULL;
    if (!path)
        course_add_builtin(&course);
    bool good = (!path || read_course(&course, path, error)) &&
                (!names || (lesson = find_lesson(&course, vector_last(operands), error)) != NULL) &&
                show(options, &(struct course_start){&session, progress_path, &lasting}, lesson,
                     starts_at_list, error);
    free(progress_path);
    course_session_free(&session);
    course_free(&course);
    input_settings_free(&settings);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}

enum exit_status command_learn(const struct options *options, struct diagnostic *error)
{
    return learn(options, false, error);
}

enum exit_status command_welcome(const struct options *options, struct diagnostic *error)
{
    return learn(options, true, error);
}
