/* The closure of the built-in tables, a row of facts at a time. */
#ifndef THEORY_INCLUSIONS_CLOSURE_H
#define THEORY_INCLUSIONS_CLOSURE_H

#include "engine/solve.h"
#include "theory/inclusions/flat.h"

struct closure {
    struct bit_row *above; /* by set: those that include it. The caller frees them. */
    uint64_t *empty;       /* a mask of the sets that need no tree. The caller frees it. */
    /* OUTCOME_ANSWER, OUTCOME_FAILURE, or OUTCOME_LIMIT for steps, memory or an interruption. */
    enum outcome outcome;
    bool out_of_memory;
};

/* All rules but the occurs check. Each of solving->steps adds a row of facts. The system's
 * inclusions become a set whose transitive closure is `above`, and its meetings are used up. */
struct closure closure_of(struct flat_system *system, struct solving *solving);

#endif
