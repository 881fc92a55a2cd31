/* Runs through the search that may take long. They show their progress, and Esc stops them. */
#ifndef TUI_TRAVEL_H
#define TUI_TRAVEL_H

#include "engine/trace.h"
#include "tui/screen.h"

/* Asked of explored nodes; the cursor may be anywhere. */
typedef bool node_test(const struct trace *trace, const struct node *node, const void *sought);

node_test is_answer, is_landmark;

enum arrival {
    ARRIVED,
    RAN_OUT, /* the cursor is at the last node of the search */
    HALTED,  /* by Esc or a limit, which the screen's message says; the cursor is where it got to */
};

/* Depth first, to the first node after `from` that passes the test; with no test, to the end. */
enum arrival travel(struct screen *screen, struct trace *trace, struct node *from, node_test *test,
                    const void *sought);
/* To the last explored node before the cursor that passes. False, and it stays, if there is none.
 */
bool travel_back(struct trace *trace, node_test *test, const void *sought);
/* As trace_goto, but Esc stops a long step, and the message says why it failed. */
bool travel_to(struct screen *screen, struct trace *trace, struct node *node);

/* Explores a little beyond the cursor, so that there is something to show of what is to come.
 * It takes a few milliseconds at most: a step with a long drain is left until it is asked for.
 * False if there is more to do. */
bool look_ahead(struct trace *trace);

#endif
