/* An exercise in a course's own names and notation. */
#ifndef TEACH_EXERCISES_RESTYLE_H
#define TEACH_EXERCISES_RESTYLE_H

#include "engine/task.h"

/* Appends the task's problem, which is in the default syntax, as the style would have it. */
void restyle_problem(struct buffer *out, struct task *task, const struct syntax *style);

#endif
