/* Why a problem has no solution, and what would give it one. */
#ifndef TEACH_CORE_H
#define TEACH_CORE_H

#include "engine/solve.h"

/* A zeroed one is empty. */
struct core {
    enum status status;      /* of the whole problem */
    term_vector constraints; /* as the user wrote them, in their order */
    VECTOR(size_t) offsets;  /* of each in the problem's text */
    bool is_minimal;         /* false if some smaller subset got no verdict */
};

/* For an unsolvable problem, a subset that is unsolvable and has no unsolvable proper subset. */
void core_find(struct task *task, struct core *core);
void core_free(struct core *core);

/* In advice.c. Adds notes to a small problem where its verdict may surprise: an unsolvable one is
 * solvable with infinite trees or with its sides renamed apart; or Prolog's `\=` would fail. */
void advise(struct task *task, enum status status);
/* The note on renaming apart alone. `advise` gives it only for free terms: a tail or a word on
 * both sides is nearly always meant. */
void advise_on_sharing(struct task *task);

#endif
