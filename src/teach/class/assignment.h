/* An assignment: each student's problems, and how they are read. It is saved as assignment.json. */
#ifndef TEACH_CLASS_ASSIGNMENT_H
#define TEACH_CLASS_ASSIGNMENT_H

#include "engine/task.h"
#include "teach/class/roster.h"

/* doc/grading.md states it. */
enum { MOST_ASSIGNED = 100 };

/* A zeroed one is empty. It must not move. */
struct assignment {
    struct task_options options; /* they point to the next three, or to the maker's */
    char *calculus;
    struct source rules, style;
    uint64_t seed;
    note_vector exercises; /* what the students have variants of; a file need not have them */
    roster students;       /* all have equally many problems */
};

/* Free it also after a failure. */
bool assignment_read(struct assignment *assignment, const struct source *source,
                     struct diagnostic *error);
void assignment_write(struct buffer *out, const struct assignment *assignment);
void assignment_free(struct assignment *assignment);

/* A lecturer's own problem. Its comments are left out, as they may hold the answer, and it gets
 * directives for a built-in calculus and style, so that unistep reads it without options. */
bool assignment_add_exercise(struct assignment *assignment, const struct task *task,
                             struct diagnostic *error);
/* But for their students. */
bool assignments_agree(const struct assignment *one, const struct assignment *other);
/* Gives a variant of each exercise to each student who has none yet. It depends only on the seed
 * and the id, unless another student already has that very sheet. `repeats` counts those for whom
 * no sheet of their own was found. */
bool assignment_deal(struct assignment *assignment, const struct library *library, size_t *repeats,
                     struct diagnostic *error);
/* NULL on bad input, and for a calculus in which nothing can be marked. */
struct task *assignment_open(const struct assignment *assignment, const struct library *library,
                             const char *problem, struct diagnostic *error);

/* Reading a table costs more than marking. This is a task without a problem, with the table of all
 * variants of the exercise, from 0; NULL if the assignment does not tell which that is. */
struct task *assignment_table(const struct assignment *assignment, const struct library *library,
                              size_t exercise);
/* Gives such a task, which may be NULL, its one problem. If it fails, assignment_open may not. */
bool assignment_pose(struct task *task, const char *problem);

static inline size_t assignment_size(const struct assignment *assignment)
{
    return assignment->students.at[0].problems.count;
}

#endif
