/* A claimed answer, read from the text that a student typed. */
#ifndef TEACH_MARKING_CLAIM_H
#define TEACH_MARKING_CLAIM_H

#include "teach/marking/form.h"

struct claim {
    bool unsolvable; /* the claim is that there is no solution */
    binding_vector bindings;
    term_vector constraints;
    /* A substitution whose terms have bound variables has two readings: as a triangular system,
     * and applied all at once. Otherwise the two are the same. */
    struct form form, at_once;
    bool is_cyclic; /* `form` has its bindings as equations */
};

typedef VECTOR(struct claim) claim_vector;

/* Notes on how it was read go to the task's problem. On failure there is nothing to free. */
bool claim_read(struct claim *claim, struct task *task, const struct source *source,
                struct diagnostic *error);
void claims_free(claim_vector *claims);

/* The problem's variables as a sequence. */
const struct term *claim_variables(struct task *task);

#endif
