#include "view/budget.h"

enum { MEMORY_BYTES = 32 << 20, MILLISECONDS = 700 };

struct budget budget_of(const struct trace *trace, size_t steps)
{
    return (struct budget){trace_step_count(trace) + steps, trace_memory(trace) + MEMORY_BYTES,
                           clock() + CLOCKS_PER_SEC / 1000 * MILLISECONDS};
}

bool budget_goto(const struct budget *budget, struct trace *trace, struct node *node)
{
    bool spent = !node->explored &&
                 (trace_step_count(trace) >= budget->last_step ||
                  trace_memory(trace) > budget->most_memory || clock() > budget->deadline);
    return !spent && trace_goto(trace, node);
}

bool budget_follow_first(const struct budget *budget, struct trace *trace)
{
    for (struct node *next; (trace_cursor(trace)->child_count || trace_cursor(trace)->inner) &&
                            (next = node_next(trace_cursor(trace)));)
        if (!budget_goto(budget, trace, next))
            return false;
    return true;
}
