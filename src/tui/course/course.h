/* The screens of `learn`: the list of lessons, and a lesson's pages. They need an open terminal. */
#ifndef TUI_COURSE_COURSE_H
#define TUI_COURSE_COURSE_H

#include "app/course_session.h"

struct course_start {
    struct course_session *session;     /* it starts in its lesson, or with none at the list */
    const char *progress_path;          /* may be NULL */
    const struct task_options *options; /* for demos and the student's own problems */
};

/* Returns when the user quits. */
void course_run(const struct course_start *start);

#endif
