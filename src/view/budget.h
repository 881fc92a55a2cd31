/* How far a view explores unasked: far enough for any problem of a course, and never so far that
 * an endless or huge search makes the user wait. */
#ifndef VIEW_BUDGET_H
#define VIEW_BUDGET_H

#include "engine/trace.h"

struct budget {
    size_t last_step, most_memory;
    uint64_t last_work; /* only steps that are very dear meet it */
};

/* For this many further steps at most. */
struct budget budget_of(const struct trace *trace, size_t steps);
bool budget_has_work(const struct budget *budget, const struct trace *trace);
/* trace_goto, but it fails where the node is not explored and the budget is spent. */
bool budget_goto(const struct budget *budget, struct trace *trace, struct node *node);
/* Goes down the first branches from the cursor, within the budget. False short of a leaf. */
bool budget_follow_first(const struct budget *budget, struct trace *trace);

#endif
