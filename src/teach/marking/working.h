/* A derivation written by hand: its lines are the states that the steps lead to. */
#ifndef TEACH_MARKING_WORKING_H
#define TEACH_MARKING_WORKING_H

#include "teach/marking/marking.h"
#include "teach/practice.h"

struct working_line {
    size_t number;             /* in the file */
    const char *rule;          /* the id that it names, or NULL */
    const char *alternative;   /* likewise */
    const struct term *system; /* a sequence of constraints; NULL for `fail` */
};

typedef VECTOR(struct working_line) working;

/* The caller frees the vector, also after a failure. */
bool working_read(working *lines, struct task *task, const struct source *source,
                  struct diagnostic *error);
void mark_working(struct task *task, const working *lines, struct mark *mark);
bool working_take_line(struct practice *practice, const struct working_line *line,
                       struct mark *mark);

/* systems.c: a state and a written line as systems that can be compared: in any order, whatever
 * their parts, and whatever the new variables are called. A system is a sequence, or NULL for a
 * failure. */

/* Words read as list terms, and an equation of two one-letter words as one of letters. */
const struct term *system_plain(struct engine *engine, const struct term *system);
/* The engine's state. A link reads as an equation; unless `with_links`, it is left out. */
const struct term *system_of_state(struct engine *engine, bool with_links);
/* The state after a branch, which is then taken back. */
const struct term *system_after(struct trace *trace, const struct move *branch, bool with_links);
const struct term *system_without_repeats(struct terms *terms, const struct term *system);

bool systems_agree(struct task *task, const struct term *first, const struct term *second);
/* Appends the constraints of the first that have no counterpart of their shape in the second. */
void system_subtract(struct task *task, const struct term *first, const struct term *second,
                     term_vector *rest);

/* In working_blame.c: says why a line does not follow from the state at the cursor. */
void working_blame(struct text *out, struct practice *practice, const struct working_line *line);
bool line_names(const struct working_line *line, const struct move *branch);
/* Does the line show the state after the branch? */
bool line_follows(struct trace *trace, const struct working_line *line, const struct move *branch);

#endif
