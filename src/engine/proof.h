/* The proof of a failure: only the steps that it rests on, down to the user's own constraints. */
#ifndef ENGINE_PROOF_H
#define ENGINE_PROOF_H

#include "engine/trace.h"

/* A step, or a constraint in one of its forms. Grounds are earlier lines:
 * - a step rests on its premises and its support. If it ends an inner search, these are as they
 * were when that began, and it rests on the steps that decided the search too;
 * - a constraint rests first on the step that made it, then on the form that this step rewrote;
 * - a constraint of the user's has no grounds. */
struct proof_line {
    const struct node *node; /* the step, or the one that made the constraint */
    const struct term *term; /* NULL for a step */
    uint32_t first_ground, ground_count;
    bool hidden; /* the constraint is in a hidden part */
};

struct proof {
    VECTOR(struct proof_line) lines; /* in the order of the search; the last is the failing step */
    VECTOR(uint32_t) grounds;
};

/* For an explored node with OUTCOME_FAILURE, wherever the cursor is. Its cost is that of the steps
 * above the node and of the inner searches among them. */
void proof_build(struct proof *proof, const struct trace *trace, const struct node *failure);
void proof_free(struct proof *proof);

static inline uint32_t proof_ground(const struct proof *proof, const struct proof_line *line,
                                    size_t index)
{
    return proof->grounds.at[line->first_ground + index];
}

static inline bool proof_is_given(const struct proof_line *line)
{
    return line->term && !line->ground_count;
}

#endif
