/* Practice as a user works it: a constraint and a rule are chosen on the scene, and then tried.
 * teach/practice.h judges the move. */
#ifndef APP_PRACTICE_SESSION_H
#define APP_PRACTICE_SESSION_H

#include "app/action.h"
#include "teach/practice.h"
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

struct practice_session {
    struct feedback *feedback;
    struct view_options display;
    const struct task *task;
    struct practice practice;
    struct scene scene;
    item_vector items; /* the constraints of the scene, from top to bottom */
    rule_vector rules;
    size_t item, rule; /* the chosen ones, as places in these; the device may set them */
    bool picks_rule;   /* the constraint is chosen, and the rule comes next; likewise */
    bool refused;      /* the practice's message is a refusal, not a hint */
    size_t updates;    /* grows with each new state or hint, which the device should scroll to */
};

extern const struct user_action practice_actions[];

/* The trace and the feedback stay the caller's. */
void practice_session_open(struct practice_session *session, struct trace *trace,
                           struct feedback *feedback);
void practice_session_free(struct practice_session *session);

struct practice_result practice_session_result(const struct practice_session *session);

/* Is a constraint and a rule to be picked? It takes a session, and serves as an `offered`. */
bool practice_awaits_move(const void *subject);

/* Chooses the next or previous constraint or rule, and drops a refusal. */
void practice_session_move_choice(struct practice_session *session, bool up);
/* `attempt` tries the chosen rule on the chosen constraint. `confirm` takes the constraint,
 * attempts, or goes on after a leaf, whichever is due. Both are true if there are several ways on:
 * the user then picks one of `practice.ways` for `take`. */
bool practice_session_attempt(struct practice_session *session);
bool practice_session_confirm(struct practice_session *session);
void practice_session_take(struct practice_session *session, size_t way);

#endif
