/* What `check` finds. */
#ifndef TEACH_MARKING_MARKING_H
#define TEACH_MARKING_MARKING_H

#include "teach/marking/claim.h"
#include "text/sentence.h"

enum verdict {
    VERDICT_CORRECT,
    VERDICT_NOT_A_SOLUTION,
    VERDICT_NOT_MOST_GENERAL,
    VERDICT_INCOMPLETE,
    VERDICT_SOLVABLE,
    VERDICT_UNFINISHED,
    VERDICT_WRONG_STEP,
    VERDICT_UNKNOWN,
};

/* "correct", "not-a-solution", ... */
const char *verdict_name(enum verdict verdict);

/* Zero it, and set the reason's notation. */
struct mark {
    enum verdict verdict;
    struct text reason;
    /* The counterexample or missed solution, as constraints that can be typed back in. */
    bool has_example;
    term_vector example;
    size_t answer; /* from 1: the claim that is no solution; else 0 */
    size_t line;   /* of a working's wrong step; else 0 */
};

void mark_free(struct mark *mark);

/* Do the claims together describe exactly the solutions of the task's problem? */
void mark_answers(struct task *task, const claim_vector *claims, struct mark *mark);

#endif
