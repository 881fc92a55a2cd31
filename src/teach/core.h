/* The unsatisfiable core of a problem: why it has no solution. */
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

#endif
