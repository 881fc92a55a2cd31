/* Moves of the cursor that may take long. They show their progress, and the user can stop them. */
#ifndef APP_NAVIGATE_H
#define APP_NAVIGATE_H

#include "app/feedback.h"
#include "engine/trace.h"

/* Asked of explored nodes; the cursor may be anywhere. */
typedef bool node_test(const struct trace *trace, const struct node *node, const void *sought);

node_test is_answer, is_landmark;

enum arrival {
    ARRIVED,
    AT_END,  /* the cursor is at the last node of the search */
    STOPPED, /* by the user or a limit, as the message says; the cursor is where it got to */
};

/* Depth first, to the first node after `from` that passes the test; with no test, to the end. */
enum arrival navigate_until(struct feedback *feedback, struct trace *trace, struct node *from,
                            node_test *test, const void *sought);
/* To the last explored node before the cursor that passes. False if there is none. */
bool navigate_back_until(struct trace *trace, node_test *test, const void *sought);
/* As trace_goto, but the user can stop a long step, and the message says why it failed. */
bool navigate_to(struct feedback *feedback, struct trace *trace, struct node *node);

/* Explores a little beyond the cursor, so that there is something to show of what is to come.
 * It takes a few milliseconds at most: a step with a long drain is left until it is asked for.
 * False if there is more to do. */
bool navigate_look_ahead(struct trace *trace);

#endif
