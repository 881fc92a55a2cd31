/* Variants of a problem: its text with other names, so that notation, style and calculus stay. */
#ifndef TEACH_EXERCISES_VARIANT_H
#define TEACH_EXERCISES_VARIANT_H

#include "base/random.h"
#include "engine/task.h"

struct variants;

/* The task must outlive them. */
struct variants *variants_new(struct task *task);
/* A text that has the task's shape, steps and verdict; the task's own if no renaming has. The
 * caller frees it. */
char *variants_draw(struct variants *variants, struct random *random);
void variants_free(struct variants *variants);

#endif
