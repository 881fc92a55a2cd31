/* Marking what a student wrote, as it was written. Each function takes a zeroed mark with the
 * reason's notation set, which the caller frees either way. It returns false, with a diagnostic,
 * for a text that holds nothing to mark: that is bad input, and no wrong answer. */
#ifndef TEACH_MARKING_TUTOR_H
#define TEACH_MARKING_TUTOR_H

#include "teach/marking/marking.h"
#include "teach/practice.h"

enum { LIMIT_MARKED_BYTES = 16 << 20 };

/* An answer or a working; the text decides which. The task's `max_steps` bounds the work. */
bool tutor_mark(struct task *task, const struct source *text, struct marking_options options,
                struct mark *mark, struct diagnostic *error);

/* Where the caller knows which it is. The texts together are the answer. */
bool tutor_mark_answers(struct task *task, const struct source *texts, size_t count,
                        struct marking_options options, struct mark *mark,
                        struct diagnostic *error);
bool tutor_mark_working(struct task *task, const struct source *text,
                        struct marking_options options, struct mark *mark,
                        struct diagnostic *error);

/* One line, against the state at the cursor. If it is correct, the practice has made its steps;
 * otherwise it is where it was. */
bool tutor_mark_line(struct practice *practice, const struct source *text,
                     struct marking_options options, struct mark *mark, struct diagnostic *error);

#endif
