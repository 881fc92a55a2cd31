/* A derivation written by hand: its lines are the states that the steps lead to. */
#ifndef TEACH_MARKING_WORKING_H
#define TEACH_MARKING_WORKING_H

#include "teach/marking/prose.h"
#include "teach/practice.h"

struct working_line {
    size_t number;             /* in the file */
    const struct rule *rule;   /* that it names, or NULL */
    const struct rule *second; /* another one, or NULL */
    const char *alternative;   /* of the first, or NULL */
    const struct term *system; /* a sequence of constraints; NULL for `fail` */
    bool is_substitution;      /* it is written with ↦ or / alone */
};

typedef VECTOR(struct working_line) line_vector;

struct working {
    line_vector lines;
    claim_vector closing; /* the answer that it ends with, if any */
    size_t closing_number;
    size_t after_problem; /* if the first line is the problem, the piece that follows; else 0 */
    bool is_narrative;    /* its lines are sentences, and need not show whole systems */
};

/* Free it also after a failure. */
bool working_read(struct working *working, const struct prose *prose, struct diagnostic *error);
void working_free(struct working *working);

/* In working_mark.c. */
void mark_working(struct task *task, const struct working *working, struct marking_options options,
                  struct mark *mark);

/* working_abridged.c: appends the lines with what a usual way of writing leaves out of them.
 * False if they are the same. */
bool working_unabridge(struct task *task, const struct working *working, line_vector *lines);

/* working.c: following lines from the cursor of a practice. */

struct following {
    bool is_thorough; /* tell apart the ways to one state that leave different choices open */
    bool lenient;
    bool needs_steps; /* no line may leave the state as it is */
    size_t next;      /* the first line to follow; then the one that did not */
};

/* Correct, a wrong step, or unknown at a limit. */
enum verdict working_follow(struct practice *practice, const line_vector *lines, size_t end,
                            struct following *following);
/* Makes the steps that need no line. */
void working_settle(struct practice *practice);

/* working_leap.c: a line that takes several steps. */

typedef VECTOR(struct way) way_vector;

/* Finds steps that lead to the line, the first among the practice's ways. Nothing is changed. */
bool leap_find(struct practice *practice, const struct working_line *line, way_vector *path);
/* The same from the cursor or from the next open alternative, and makes the steps. */
bool leap_take(struct practice *practice, const struct working_line *line);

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
enum mistake working_blame(struct text *out, struct practice *practice,
                           const struct working_line *line);
bool line_names_rule(const struct working_line *line, const struct rule *rule);
bool line_names(const struct working_line *line, const struct move *branch);
/* Does the line show the state after the branch? */
bool line_follows(struct trace *trace, const struct working_line *line, const struct move *branch);

#endif
