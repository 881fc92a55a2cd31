#include "view/budget.h"

enum { MEMORY_BYTES = 32 << 20, WORK = 100000000 };

struct budget budget_of(const struct trace *trace, size_t steps)
{
    return (struct budget){trace_step_count(trace) + steps, trace_memory(trace) + MEMORY_BYTES,
                           trace_task(trace)->terms->work + WORK};
}

bool budget_has_work(const struct budget *budget, const struct trace *trace)
{
    return trace_task(trace)->terms->work <= budget->last_work;
}

bool budget_goto(const struct budget *budget, struct trace *trace, struct node *node)
{
    bool spent = !node->explored &&
                 (trace_step_count(trace) >= budget->last_step ||
                  trace_memory(trace) > budget->most_memory || !budget_has_work(budget, trace));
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
