/* The search for a small problem on which a user's table goes wrong.
 * Its effort is counted in steps, so its result is the same on every machine. */
#ifndef TEACH_AUDIT_AUDIT_H
#define TEACH_AUDIT_AUDIT_H

#include "engine/task.h"
#include "text/text.h"

enum audit_verdict {
    AUDIT_AGREES,
    AUDIT_UNSOUND,
    AUDIT_INCOMPLETE,
    AUDIT_STUCK,
    AUDIT_ENDLESS,
    AUDIT_MEASURE_RISES,
};

/* "agrees", "unsound", ... */
const char *audit_verdict_name(enum audit_verdict verdict);

/* How far the search came among one kind of problem. */
struct audit_reach {
    const char *kind;
    size_t all_up_to, some_up_to; /* sizes */
};

/* Zero it, and set the first three. */
struct audit {
    struct task_options options; /* with the table */
    const char *against;         /* NULL: its axioms, or else the calculus that it is an edit of */
    size_t size;                 /* try all problems up to this size, whatever it takes; or 0 */

    enum audit_verdict verdict;
    const char *name, *reference; /* the reference is NULL for axioms */
    size_t tried, undecided;      /* the undecided ones are not among those tried */
    VECTOR(struct audit_reach) reach;
    name_vector unfired; /* rows, and alternatives of rows that did fire */

    /* Unless it agrees. */
    const char *problem;
    bool is_smallest; /* no smaller problem was passed over */
    struct text reason, blame;
    size_t step;      /* the one to open the stepper at */
    const char *rule; /* the id of the row to blame, or NULL */

    struct arena memory;
};

/* The built-in calculus that the table is an edit of, or NULL. */
const char *calculus_edited(const struct table *table);

/* False if the table has a mistake, or cannot be audited. Free the audit either way. */
bool audit_run(const struct library *library, struct audit *audit, struct diagnostic *error);
void audit_free(struct audit *audit);

#endif
