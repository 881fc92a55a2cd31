/* A derivation written by hand: its lines are the states that the steps lead to. */
#ifndef TEACH_MARKING_WORKING_H
#define TEACH_MARKING_WORKING_H

#include "teach/marking/marking.h"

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

#endif
