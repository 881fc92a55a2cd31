/* Practice: a trace that grows by the student's own moves. A screen shows the state at the trace's
 * cursor, and looks at no unexplored node, for that is the control's choice.
 *
 * A move is practice_attempt with a constraint and a rule, then practice_take with one of `ways`.
 */
#ifndef TEACH_PRACTICE_H
#define TEACH_PRACTICE_H

#include "teach/moves.h"

enum { PRACTICE_HINT_LEVELS = 3 };

enum practice_phase {
    PRACTICE_MOVE,        /* the student picks a constraint and a rule */
    PRACTICE_ALTERNATIVE, /* back at a choice: `ways` holds the alternatives still open */
    PRACTICE_BRANCH_OVER, /* a leaf; practice_backtrack goes to the next open alternative */
    PRACTICE_FINISHED,    /* the whole search is done */
};

/* One way to go on: which further premises, which subterm, which alternative. */
struct way {
    struct move move;
    struct move branch; /* the move with its alternative, and the values for its sentence */
    size_t index;       /* among the move's branches */
};

struct made_move {
    size_t from; /* the number of the node that it starts at */
    struct way way;
};

struct practice {
    struct trace *trace;
    struct text message; /* the last refusal or hint, or empty; set its notation as you like */
    VECTOR(struct way) ways;
    size_t hint_level;      /* of the last hint in this state; 0 for none */
    item_id hinted;         /* the constraint that the hint points at, or 0 */
    size_t refusals, hints; /* in all */
    bool unsaved;
    VECTOR(struct made_move) history; /* the moves so far */
    struct move opening;              /* the control's first move */
};

/* The trace stays the caller's. What it has explored, as a saved practice run has, counts as done,
 * and the cursor goes to the last step. */
void practice_open(struct practice *practice, struct trace *trace);
void practice_close(struct practice *practice);

/* Has `copy`, a trace of the same task, make the original's steps up to that number, and go to the
 * node `last`. False if the copy has explored another move in place of one of them. */
bool practice_follow(struct trace *copy, struct trace *original, size_t steps,
                     const struct node *last);

enum practice_phase practice_phase(const struct practice *practice);
/* Replaces the vector's contents, in the order of the state. */
void practice_constraints(const struct practice *practice, item_vector *items);

/* Fills `ways` with the legal ways to apply the rule to the item, which is 0 in an empty state.
 * With none it returns false, and `message` says why. The state does not change. */
bool practice_attempt(struct practice *practice, item_id item, const char *rule);
/* Fills `ways` with every legal way to go on from the cursor. */
void practice_offer_all(struct practice *practice);
/* "ii, J = 1", "with X = f(Y)": what sets a way apart. Nothing for the only way. */
void practice_describe_way(struct practice *practice, size_t way, struct text *out);
/* Makes the step, and goes there. False at a limit of the run, and `message` says so. */
bool practice_take(struct practice *practice, size_t way);
/* From a leaf to the last choice with an open alternative. False if there is none. */
bool practice_backtrack(struct practice *practice);

/* Each call says more: where to look, what to see there, and the move itself. */
void practice_hint(struct practice *practice);
/* Makes the move that the hints lead to. `show` counts that as a hint. */
bool practice_go_on(struct practice *practice);
bool practice_show(struct practice *practice);
/* Takes back the last move. Pointers to nodes other than the root are void after it. */
bool practice_undo(struct practice *practice);
/* The same for all but the first so many moves. */
void practice_rewind(struct practice *practice, size_t moves);

#endif
