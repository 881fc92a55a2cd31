/* Notes where a result may surprise. Each costs a further run, so only a small problem gets them.
 */
#ifndef TEACH_ADVICE_H
#define TEACH_ADVICE_H

#include "engine/solve.h"
#include "teach/marking/marking.h"

enum { LARGEST_ADVISED_BYTES = 20000, MOST_ADVICE_STEPS = 20000 };

/* An unsolvable problem is solvable with infinite trees or with its sides renamed apart; or
 * Prolog's `\=` would fail. */
void advise(struct task *task, enum status status);
/* The note on renaming apart alone. `advise` gives it only for free terms: a tail or a word on
 * both sides is nearly always meant. */
void advise_on_sharing(struct task *task);
/* For a result that rests on a user's table being complete: it names `audit`, if that can judge. */
void advise_on_table(struct task *task);
/* Where an edited table faults texts that its built-in calculus accepts, the mark says so, and
 * names no mistake. Its verdict stands, as the edit may be meant. */
void advise_on_mark(const struct task *task, const struct source *texts, size_t count,
                    struct marking_options options, struct mark *mark);
/* The verdict of a short run of the same problem under other options. */
enum status advice_status_with(const struct task *task, struct task_options options);

/* In doubts.c: where the problem may have been meant otherwise. None gives the verdict away. */
void advise_on_reading(struct task *task);

#endif
