/* Exercises to order. Candidates are drafted from what the table accepts, then run by the table,
 * and kept if their derivation is one that a student can write out. */
#ifndef TEACH_EXERCISES_GENERATE_H
#define TEACH_EXERCISES_GENERATE_H

#include "engine/solve.h"

enum { SMALLEST_EXERCISE = 1, LARGEST_EXERCISE = 100, MOST_EXERCISES = 100000 };

struct order {
    struct task_options options; /* the calculus or the user's table, and the strategy */
    uint64_t seed;
    size_t count;
    size_t size;         /* about how many names each has; 0: what suits the calculus */
    enum status outcome; /* STATUS_UNKNOWN: both, about evenly */
    const char *uses;    /* the id of a rule that must fire, or NULL */
};

/* One line each, with a directive where the problem's symbols would choose another calculus. They
 * are distinct, also under renaming. Free them with notes_free, also after a failure. */
bool generate_exercises(const struct library *library, const struct order *order,
                        note_vector *exercises, struct diagnostic *error);

#endif
