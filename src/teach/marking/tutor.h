/* Marking what a student wrote, as it was written. Each function takes a zeroed mark with the
 * reason's notation set, which the caller frees either way. It returns false, with a diagnostic,
 * for a text that holds nothing to mark: that is bad input, and no wrong answer. */
#ifndef TEACH_MARKING_TUTOR_H
#define TEACH_MARKING_TUTOR_H

#include "teach/marking/marking.h"
#include "teach/practice.h"

struct marking_options {
    bool strict;  /* a unifier must be idempotent, and bind only the problem's variables */
    bool lenient; /* a line of a working may take several steps */
};

/* An answer or a working; the text decides which. The task's `max_steps` bounds the work. */
bool tutor_mark(struct task *task, const struct source *text, struct marking_options options,
                struct mark *mark, struct diagnostic *error);

/* One line, against the state at the cursor. If it is correct, the practice has made its steps;
 * otherwise it is where it was. */
bool tutor_mark_line(struct practice *practice, const struct source *text,
                     struct marking_options options, struct mark *mark, struct diagnostic *error);

#endif
