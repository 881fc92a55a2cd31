/* A state and a written line as systems that can be compared: in any order, whatever their parts,
 * and whatever the new variables are called. A system is a sequence, or NULL for a failure. */
#ifndef TEACH_MARKING_SYSTEMS_H
#define TEACH_MARKING_SYSTEMS_H

#include "teach/practice.h"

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
struct working_line;
void working_blame(struct text *out, struct practice *practice, const struct working_line *line);
bool line_names(const struct working_line *line, const struct move *branch);
/* Does the line show the state after the branch? */
bool line_follows(struct trace *trace, const struct working_line *line, const struct move *branch);

#endif
