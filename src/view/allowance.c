#include "view/allowance.h"

enum { MEMORY_BYTES = 32 << 20, MILLISECONDS = 700 };

struct allowance allowance_of(const struct trace *trace, size_t steps)
{
    return (struct allowance){trace_step_count(trace) + steps, trace_memory(trace) + MEMORY_BYTES,
                              clock() + CLOCKS_PER_SEC / 1000 * MILLISECONDS};
}

bool allowance_goto(const struct allowance *allowance, struct trace *trace, struct node *node)
{
    bool spent = !node->explored &&
                 (trace_step_count(trace) >= allowance->last_step ||
                  trace_memory(trace) > allowance->most_memory || clock() > allowance->deadline);
    return !spent && trace_goto(trace, node);
}

bool allowance_follow_first(const struct allowance *allowance, struct trace *trace)
{
    for (struct node *next; (trace_cursor(trace)->child_count || trace_cursor(trace)->inner) &&
                            (next = node_next(trace_cursor(trace)));)
        if (!allowance_goto(allowance, trace, next))
            return false;
    return true;
}
