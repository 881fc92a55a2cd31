/* teach/course/progress.h without Jansson and without a file: the browser keeps each value. */
#include "teach/course/progress.h"

#include <stdlib.h>

#include "web/host/host.h"

static size_t number_of(const char *kind, const char *name)
{
    char *digits = host_recall(kind, name);
    size_t number = strtoul(digits, NULL, 10);
    free(digits);
    return number;
}

static void set_number(const char *kind, const char *name, size_t number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    host_remember(kind, name, digits);
}

struct lesson_progress progress_of_lesson(const struct course_progress *progress, const char *name)
{
    (void)progress;
    return (struct lesson_progress){number_of("page", name), number_of("missed", name),
                                    number_of("done", name) != 0};
}

void progress_set_lesson(struct course_progress *progress, const char *name,
                         struct lesson_progress state)
{
    (void)progress;
    host_remember("current", "lesson", name);
    set_number("page", name, state.page);
    set_number("missed", name, state.missed);
    if (state.is_done)
        set_number("done", name, 1);
}

const char *progress_current(const struct course_progress *progress)
{
    static char *name;
    (void)progress;
    free(name);
    name = host_recall("current", "lesson");
    return *name ? name : NULL;
}

bool progress_is_due(const struct course_progress *progress, const char *mistake)
{
    (void)progress;
    return number_of("due", mistake) != 0;
}

void progress_set_due(struct course_progress *progress, const char *mistake, bool is_due)
{
    (void)progress;
    set_number("due", mistake, is_due);
}
