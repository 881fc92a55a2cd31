#include "view/allowance.h"

enum { MEMORY_BYTES = 32 << 20, MILLISECONDS = 700 };

static size_t memory_in_use(const struct trace *trace)
{
    return engine_memory(&trace->engine) + trace->memory.size;
}

struct allowance allowance_of(const struct trace *trace, size_t steps)
{
    return (struct allowance){trace->nodes.count - 1 + steps, memory_in_use(trace) + MEMORY_BYTES,
                              clock() + CLOCKS_PER_SEC / 1000 * MILLISECONDS};
}

bool allowance_goto(const struct allowance *allowance, struct trace *trace, struct node *node)
{
    bool spent = !node->explored &&
                 (trace->nodes.count > allowance->last_step ||
                  memory_in_use(trace) > allowance->most_memory || clock() > allowance->deadline);
    return !spent && trace_goto(trace, node);
}

bool allowance_follow_first(const struct allowance *allowance, struct trace *trace)
{
    for (struct node *next;
         (trace->at->child_count || trace->at->inner) && (next = node_next(trace->at));)
        if (!allowance_goto(allowance, trace, next))
            return false;
    return true;
}
