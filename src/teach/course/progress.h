/* How far a student has come in one course. Its text is JSON; doc/course.md has the format. */
#ifndef TEACH_COURSE_PROGRESS_H
#define TEACH_COURSE_PROGRESS_H

#include <jansson.h>

#include "base/diagnostic.h"

enum { PROGRESS_VERSION = 1, LIMIT_PROGRESS_BYTES = 1 << 20 };

/* A zeroed one is a new student's. */
struct course_progress {
    json_t *all;
    json_t *changes; /* since it was last saved; NULL for none */
};

struct lesson_progress {
    size_t page;   /* to go on at, from 0 */
    size_t missed; /* questions that were not right at once, on the last way through */
    bool is_done;  /* it stays so */
};

struct lesson_progress progress_of_lesson(const struct course_progress *progress, const char *name);
void progress_set_lesson(struct course_progress *progress, const char *name,
                         struct lesson_progress state);
/* The lesson that was last worked on, or NULL. */
const char *progress_current(const struct course_progress *progress);
/* Was the mistake made, and not yet worked off? */
bool progress_is_due(const struct course_progress *progress, const char *mistake);
void progress_set_due(struct course_progress *progress, const char *mistake, bool is_due);

/* Takes in a saved text, which another run may have written since, and keeps its own changes on
 * top. False, with nothing changed, if the text is damaged or newer: it must then not be replaced.
 */
bool progress_merge(struct course_progress *progress, const char *text, size_t length,
                    struct diagnostic *error);
void progress_write(const struct course_progress *progress, struct buffer *out);
/* Call it once that text is saved. */
void progress_mark_saved(struct course_progress *progress);
void progress_free(struct course_progress *progress);

#endif
