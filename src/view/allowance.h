/* How far a view explores unasked: far enough for any problem of a course, and never so far that
 * an endless or huge search makes the user wait. */
#ifndef VIEW_ALLOWANCE_H
#define VIEW_ALLOWANCE_H

#include <time.h>

#include "engine/trace.h"

struct allowance {
    size_t last_step, most_memory;
    clock_t deadline; /* only steps that are very slow meet it */
};

/* For this many further steps at most. */
struct allowance allowance_of(const struct trace *trace, size_t steps);
/* trace_goto, but it fails where the node is not explored and the allowance is spent. */
bool allowance_goto(const struct allowance *allowance, struct trace *trace, struct node *node);
/* Goes down the first branches from the cursor, within the allowance. False short of a leaf. */
bool allowance_follow_first(const struct allowance *allowance, struct trace *trace);

#endif
