/* Comparing sets of solutions, with the task's own table as the only authority.
 *
 * A point is a form with one solution. A solved form of trees, sets or records has a generic point,
 * with a new constant for each variable: an equation that holds there holds everywhere. Words of
 * unknown length and closed signatures have none, so there points can only refute. */
#ifndef TEACH_MARKING_JUDGE_H
#define TEACH_MARKING_JUDGE_H

#include "teach/marking/form.h"

struct judge {
    struct task *task;
    struct terms *terms;
    const struct marking_hooks *marking;
    size_t steps_left;     /* for all its runs together */
    uint64_t work_left;    /* likewise */
    bool at_limit;         /* some run was cut off */
    term_vector constants; /* that neither the problem nor an answer has */
};

enum { JUDGE_SAMPLES = 120 }; /* how many points a family tries */

enum coverage { COVERED, NOT_COVERED, UNDECIDED };

void judge_open(struct judge *judge, struct task *task);
void judge_close(struct judge *judge);

/* Appends at most `most` solved forms; true if these are all. */
bool judge_solve(struct judge *judge, struct form form, size_t most, form_vector *solved);
enum status judge_status(struct judge *judge, struct form form);
/* Is the point a solution of the form? */
enum status judge_holds(struct judge *judge, struct form form, struct form point);

/* Is each solution of a solved form a solution of one of the others? With NOT_COVERED, `point`
 * becomes one that is not. */
enum coverage judge_cover(struct judge *judge, struct form solved, const form_vector *others,
                          struct form *point);

/* The new constant after those of `thaw`, which maps it back to the variable from then on. */
const struct term *judge_new_constant(struct judge *judge, struct term_map *thaw,
                                      const struct term *variable);
/* Gives each free variable such a constant, and keeps only the equations. */
struct form judge_freeze(struct judge *judge, struct form form, struct term_map *thaw);
/* Appends some points of a solved form, the simplest first. There may be none. */
void judge_sample(struct judge *judge, struct form solved, form_vector *points);

#endif
