#include "teach/course/course.h"

#include <assert.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "engine/trace.h"
#include "teach/course/question.h"

/* Beyond this, a student is asked for the answer and not for each step. */
enum { MOST_STEPS_BY_HAND = 25 };

const struct lesson *lessons_find(const lesson_vector *lessons, const char *name)
{
    for (size_t i = 0; name && i < lessons->count; i++)
        if (strcmp(lessons->at[i].name, name) == 0)
            return &lessons->at[i];
    return NULL;
}

/* A chapter goes on until a lesson names another. A name is a key to the progress, so it is made
 * unique. */
static void append(lesson_vector *lessons, struct lesson lesson)
{
    if (!lesson.chapter)
        lesson.chapter = copy_string(lessons->count ? vector_last(lessons).chapter : "");
    struct buffer name = {0};
    buffer_add(&name, lesson.name);
    for (size_t number = 2; lessons_find(lessons, name.bytes); number++) {
        buffer_truncate(&name, 0);
        buffer_format(&name, "%s-%zu", lesson.name, number);
    }
    free(lesson.name);
    lesson.name = buffer_take(&name);
    vector_push(lessons, lesson);
}

/* The tests try their questions. */
static void add_embedded(lesson_vector *lessons, const char *folder)
{
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, folder, strlen(folder)) != 0)
            continue;
        struct source source;
        struct lesson lesson;
        struct diagnostic error;
        source_from_text(&source, file->path, file->text, file->length);
        bool good = lesson_read(&lesson, &source, &error);
        assert(good && lesson.pages.count);
        (void)good;
        append(lessons, lesson);
    }
}

void course_add_drills(struct course *course)
{
    add_embedded(&course->drills, "demos/course/mistakes/");
}

void course_add_builtin(struct course *course)
{
    add_embedded(&course->lessons, "demos/course/lessons/");
    course_add_drills(course);
}

/* Adds a page on the lesson's own problem, if that can be asked. */
static void try_page(const struct course *course, struct lesson *lesson, enum page_kind kind)
{
    struct page page = {kind, {copy_string("")}};
    struct diagnostic ignored;
    if (page_check(course, lesson, &page, 0, &ignored))
        vector_push(&lesson->pages, page);
    else
        free(page.subject.text);
}

static bool is_short(const struct course *course, const struct lesson *lesson)
{
    struct page page = {PAGE_WATCH, {""}};
    struct question question;
    struct diagnostic ignored;
    bool good = question_open(&question, course, lesson, &page, 0, NOTATION_ASCII, &ignored);
    if (good) {
        struct trace *trace = trace_new(question.task);
        good = !trace_goto_step(trace, MOST_STEPS_BY_HAND + 1) && trace_step_count(trace) &&
               trace_status(trace) != STATUS_UNKNOWN;
        trace_free_keeping_task(trace);
    }
    question_free(&question);
    return good;
}

/* The student commits to a result before the run gives it away. */
static void add_usual_pages(const struct course *course, struct lesson *lesson)
{
    bool by_hand = is_short(course, lesson);
    try_page(course, lesson, PAGE_VERDICT);
    if (!by_hand)
        try_page(course, lesson, PAGE_SOLVE);
    vector_push(&lesson->pages, (struct page){PAGE_WATCH, {copy_string("")}});
    if (by_hand)
        try_page(course, lesson, PAGE_STEPS);
}

bool course_add(struct course *course, struct source *source, struct diagnostic *error)
{
    struct lesson lesson;
    bool good = lesson_read(&lesson, source, error), only_reads = true;
    for (size_t i = 0; i < lesson.pages.count; i++)
        only_reads &= lesson.pages.at[i].kind == PAGE_READ;
    if (good && only_reads && (!lesson.pages.count || lesson_has_problem(&lesson)))
        add_usual_pages(course, &lesson);
    for (size_t i = 0; good && i < lesson.pages.count; i++)
        good = page_check(course, &lesson, &lesson.pages.at[i], 0, error);
    if (good)
        append(&course->lessons, lesson);
    else
        lesson_free(&lesson);
    return good;
}

static void lessons_free(lesson_vector *lessons)
{
    for (size_t i = 0; i < lessons->count; i++)
        lesson_free(&lessons->at[i]);
    vector_free(lessons);
}

void course_free(struct course *course)
{
    lessons_free(&course->lessons);
    lessons_free(&course->drills);
}
