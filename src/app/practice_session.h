/* A student's turn. At each point one thing is asked: a move, which is picked or typed as the next
 * line; or in Prolog a clause, and then its unifier. teach/practice.h judges a picked move, and
 * teach/marking what is typed. */
#ifndef APP_PRACTICE_SESSION_H
#define APP_PRACTICE_SESSION_H

#include "app/action.h"
#include "teach/marking/tutor.h"
#include "view/scene.h"

enum { MOST_MISTAKES = 16 };

/* How a turn went. */
struct practice_result {
    bool finished;   /* the student came to the end of the problem */
    bool wants_next; /* and then asked for the caller's next exercise */
    size_t slips;    /* refused moves and wrong lines */
    size_t hints;    /* with the moves that were made for the student */
    size_t mistake_count;
    const char *mistakes[MOST_MISTAKES]; /* ids such as "not-applied", each once; not to be freed */
};

enum practice_question {
    ASK_RULE,        /* a constraint and a rule for `attempt`, or a line for `type` */
    ASK_ALTERNATIVE, /* back at a choice: `confirm`, or a line for `type` */
    ASK_CLAUSE,      /* `clause` for `confirm` */
    ASK_UNIFIER,     /* for `type` */
    ASK_GO_ON,       /* `confirm` goes back from a leaf, or runs a built-in goal */
    ASK_NOTHING,     /* the turn is over */
};

/* In Prolog: the call that the student is at. */
struct call_turn {
    const struct term *goal;
    const struct node *step; /* what Prolog does with it next; NULL if no clause is left */
    size_t tried;            /* 1 + the place of the clause that it took last, or 0 */
    size_t passed; /* backtracking has passed the calls from this depth on; else SIZE_MAX */
    const struct term *left, *right; /* with ASK_UNIFIER */
    bool has_clause;                 /* and these are the goal and the picked clause's head */
};

struct practice_session {
    struct feedback *feedback;
    struct view_options display;
    const struct task *task;
    struct practice practice;
    struct scene scene;
    enum practice_question asks;
    item_vector items; /* the constraints of the scene, from top to bottom */
    rule_vector rules;
    size_t item, rule;  /* the chosen ones, as places in these; the device may set them */
    size_t clause;      /* likewise among the program's; one past the last is "no clause is left" */
    bool picks_rule;    /* the constraint is chosen, and the rule comes next; likewise */
    bool picks_clauses; /* the calculus is Prolog, so no rule is ever asked for */
    bool refused;       /* the practice's message is a refusal */
    bool praised;       /* it confirms what was typed; if neither, it is a hint */
    struct text withheld; /* a reason that would give the step away, until "why" asks for it */
    size_t updates;       /* grows with each new state or hint, which the device should scroll to */
    size_t questions;     /* grows with each new question, which makes a half-typed line void */
    size_t given;         /* the moves that were made before the turn, and cannot be undone */

    struct call_turn call;
    bool answered;   /* the final answer was typed, so the rest of the steps are spared */
    bool owns_trace; /* it is of a later exercise, and not the caller's */
    bool made[MISTAKES];
    const struct rule *missed; /* the rule that was due at the last slip, or NULL */
};

/* practice_session.c */

extern const struct user_action practice_actions[];

/* The trace and the feedback stay the caller's. What the trace has explored counts as done. */
void practice_session_open(struct practice_session *session, struct trace *trace,
                           struct feedback *feedback);
/* Starts afresh on another problem, such as the next exercise. It takes over the task. */
void practice_session_replace(struct practice_session *session, struct task *task);
void practice_session_free(struct practice_session *session);

/* Each takes a session, and serves as an `offered`: is a constraint and a rule to be picked, and
 * may a line or a unifier be typed? */
bool practice_awaits_move(const void *subject);
bool practice_awaits_line(const void *subject);
/* Appends what is asked now, in a sentence or two that name no key. */
void practice_session_question(const struct practice_session *session, struct text *out);

/* Chooses the next or previous constraint, rule or clause, and drops a refusal. */
void practice_session_move_choice(struct practice_session *session, bool up);
/* `attempt` tries the chosen rule on the chosen constraint. `confirm` takes the constraint or the
 * clause, attempts, or goes on, whichever is due. Both are true if there are several ways on: the
 * user then picks one of `practice.ways` for `take`. */
bool practice_session_attempt(struct practice_session *session);
bool practice_session_confirm(struct practice_session *session);
void practice_session_take(struct practice_session *session, size_t way);

/* practice_typed.c. Text that cannot be read is no slip: these return false, with its place, and
 * change nothing. Otherwise the message is `refused` or `praised`. */

/* The next line, which may take several steps or be the answer; with ASK_UNIFIER, the unifier. */
bool practice_session_type(struct practice_session *session, const char *text,
                           struct diagnostic *error);
/* The answer to the whole problem, or that it has none. If it is right the turn is over. */
bool practice_session_answer(struct practice_session *session, const char *text,
                             struct diagnostic *error);
/* Appends the system on the screen as it is typed, for the student to edit into the next line. */
void practice_session_draft(const struct practice_session *session, struct buffer *out);

/* practice_end.c */

/* Is what follows another query, as for a program, rather than a generated exercise? */
bool practice_session_wants_query(const struct practice_session *session);
struct practice_result practice_session_result(const struct practice_session *session);
void practice_session_summary(const struct practice_session *session, struct text *out);
/* A problem like this one, in its calculus and style, and if possible one that calls for what the
 * student got wrong. NULL if there is none, as for a program. */
struct task *practice_session_next_exercise(const struct practice_session *session, uint64_t seed,
                                            struct diagnostic *error);

#endif
