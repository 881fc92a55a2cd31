/* Two runs of one problem, in step. Step N is the Nth of each, depth first; a run that has ended
 * stays at its last. */
#ifndef TUI_COMPARISON_H
#define TUI_COMPARISON_H

#include "tui/screen.h"
#include "view/look.h"

enum { SIDES = 2 };

/* Set the traces, with their cursors at the roots, and the look. They stay the caller's. */
struct comparison {
    struct trace *traces[SIDES];
    struct look look;
    struct screen *screen; /* while it is shown: it hears of limits, and Esc stops a long step */
    size_t step;
    size_t parting; /* the first step, of those taken, in which the two differ; else 0 */
};

/* Both are false, and nothing moves, at the ends and after Esc. */
bool comparison_forward(struct comparison *comparison);
bool comparison_back(struct comparison *comparison);
/* Does this side stand at an earlier step, because it has no further one? */
bool comparison_is_over(const struct comparison *comparison, size_t side);
/* Do the two take different steps here, or end differently? */
bool comparison_differs(const struct comparison *comparison);

/* The steps from the problem on, in two columns, and the two verdicts. Steps past `most` are run
 * and counted, but not shown. */
void comparison_print(struct comparison *comparison, size_t most, size_t width, FILE *stream);
/* Shows it until the user quits. It needs an open terminal. */
void comparison_run(struct comparison *comparison, size_t step);

#endif
