/* Two runs of one problem, in step. Step N is the Nth of each, depth first; a run that has ended
 * stays at its last. */
#ifndef APP_COMPARISON_H
#define APP_COMPARISON_H

#include "app/action.h"
#include "view/options.h"

enum { SIDES = 2 };

/* Set the first three in a zeroed one, with the cursors at the roots. They stay the caller's. */
struct comparison {
    struct trace *traces[SIDES];
    struct view_options display;
    struct feedback *feedback;
    size_t step;
    size_t first_difference; /* among the steps taken; 0 if there is none */
};

extern const struct user_action comparison_actions[];

/* False, and nothing moves, at the end and when the user stops it. */
bool comparison_forward(struct comparison *comparison);
/* To a later step. */
void comparison_go_to_step(struct comparison *comparison, size_t step);

const struct task *comparison_task(const struct comparison *comparison, size_t side);
/* The name of its calculus; where both have one name, a user's table goes by that of its file. */
const char *comparison_label(const struct comparison *comparison, size_t side);
/* Has this side no further step, within its limits? */
bool comparison_is_at_last(const struct comparison *comparison, size_t side);
/* Has the other side gone on without it? */
bool comparison_is_over(const struct comparison *comparison, size_t side);
/* Do the two take different steps here, or end differently? */
bool comparison_differs(const struct comparison *comparison);

#endif
