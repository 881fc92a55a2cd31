/* What the tests of marking and practice share. */
#ifndef SUPPORT_CLASSROOM_H
#define SUPPORT_CLASSROOM_H

#include "base/random.h"
#include "teach/marking/marking.h"

/* Runs the check on so many random problems of each calculus, of every kind that it has, and on
 * each demo. The check gets a task of its own, which it frees. */
typedef void problem_check(struct task *task, struct random *random);
void classroom_each_problem(size_t rounds, problem_check *check);
/* The same on random problems of one calculus. */
void classroom_each_draft(const char *calculus, size_t rounds, problem_check *check);

/* The constraints in a random order, with other names for the new variables. */
void classroom_disguise(struct buffer *out, struct task *task, term_vector *system,
                        struct random *random);
/* Another constant for the first one in the terms. False if they have none. */
bool classroom_damage(struct terms *terms, term_vector *system);

/* `answers` are separated by " ; ". Bad input fails the test. */
void classroom_mark(struct task *task, const char *answers, struct mark *mark);

/* The truth of =, !=, in or nin on ground terms, by the axioms of the aggregates and with a
 * commutative +. It shares no code with the theories. */
bool ground_holds(struct terms *terms, const struct term *constraint);

#endif
