/* Moves of the cursor that may take long. They show their progress, and the user can stop them. */
#ifndef APP_NAVIGATE_H
#define APP_NAVIGATE_H

#include "app/action.h"
#include "engine/trace.h"

/* The node that a move is looking for. */
struct target {
    enum {
        TO_END,
        TO_ANSWER,
        TO_LEAF_ANSWER, /* an answer to which no constraint has been added */
        TO_LANDMARK,
        TO_STEP,       /* of that number */
        TO_STEP_COUNT, /* any node, once the next new step would have that number */
        TO_RULE,
    } kind;
    size_t number;
    const char *rule;
};

enum arrival {
    ARRIVED,
    AT_END,  /* the cursor is at the last node of the search */
    STOPPED, /* by the user or a limit, as the message says; the cursor is where it got to */
};

/* Depth first, to the first such node after `from`. */
enum arrival navigate_until(struct feedback *feedback, struct trace *trace, struct node *from,
                            struct target target);
/* To the last such node before the cursor that is explored. False if there is none. */
bool navigate_back_until(struct trace *trace, struct target target);
/* As trace_goto, but the user can stop a long step, and the message says why it failed. */
bool navigate_to(struct feedback *feedback, struct trace *trace, struct node *node);

/* From its beginning to its end, the user can stop a long pass over the trace, such as an export.
 */
struct stop_watch {
    struct interrupt interrupt;
    struct trace *trace;
    bool (*wants_stop)(void); /* asked now and then, once the pass has taken a while */
    double due;
};

void stop_watch_begin(struct stop_watch *watch, struct trace *trace, bool (*wants_stop)(void));
void stop_watch_end(struct stop_watch *watch);

/* Explores a little beyond the cursor, so that there is something to show of what is to come.
 * It takes a few milliseconds at most: a step with a long drain is left until it is asked for.
 * False if there is more to do. */
bool navigate_look_ahead(struct trace *trace);

#endif
