#include "theory/trees/cells.h"

/* The search for a cycle keeps its colours in CELL_SYMBOL. */
enum { ON_PATH = -1, FINISHED = -2 };

static int32_t root_of(const int32_t *all, int32_t node)
{
    while (all[node] > 0)
        node = all[node];
    return node;
}

static int32_t arity_of(const int32_t *all, int32_t node)
{
    int32_t symbol = all[node + CELL_SYMBOL];
    return symbol > 0 ? all[symbol + CELL_ARITY] : 0;
}

/* A variable goes to a term, and otherwise the smaller class to the larger: paths stay short. */
static void join(struct cells *cells, int32_t from, int32_t to, bool in_trial)
{
    int32_t *all = cells->all.at;
    bool from_variable = !all[from + CELL_SYMBOL], to_variable = !all[to + CELL_SYMBOL];
    if (from_variable == to_variable ? all[from] < all[to] : to_variable) {
        int32_t other = from;
        from = to;
        to = other;
    }
    if (in_trial) {
        vector_push(&cells->trail, from);
        vector_push(&cells->trail, all[from]);
    } else if (!all[to]) {
        vector_push(&cells->joined, to);
    }
    all[to] += all[from] - 1;
    all[from] = to;
}

/* A trial gives up at the first variable that it would bind. */
static inline bool equate(struct cells *cells, int32_t left, int32_t right, bool in_trial)
{
    const int32_t *all = cells->all.at;
    cells->pairs.count = 0;
    for (;;) {
        left = root_of(all, left);
        right = root_of(all, right);
        int32_t first = all[left + CELL_SYMBOL], second = all[right + CELL_SYMBOL];
        if (left != right) {
            if (first && second ? first != second : in_trial)
                return false;
            join(cells, left, right, in_trial);
            for (int32_t i = first && second ? arity_of(all, left) : 0; i-- > 0;) {
                __builtin_prefetch(&all[all[left + CELL_ARGUMENTS + i]]);
                __builtin_prefetch(&all[all[right + CELL_ARGUMENTS + i]]);
                vector_push(&cells->pairs, all[left + CELL_ARGUMENTS + i]);
                vector_push(&cells->pairs, all[right + CELL_ARGUMENTS + i]);
            }
        }
        if (!cells->pairs.count)
            return true;
        right = vector_pop(&cells->pairs);
        left = vector_pop(&cells->pairs);
    }
}

bool cells_unify(struct cells *cells, int32_t left, int32_t right)
{
    return equate(cells, left, right, false);
}

bool cells_entail(struct cells *cells, int32_t left, int32_t right)
{
    bool entailed = equate(cells, left, right, true);
    int32_t *all = cells->all.at;
    while (cells->trail.count) {
        int32_t was = vector_pop(&cells->trail), node = vector_pop(&cells->trail);
        all[all[node]] -= was - 1;
        all[node] = was;
    }
    return entailed;
}

/* The stack holds nodes to enter, and negated ones to leave. */
static bool finds_cycle_from(struct cells *cells, int32_t start)
{
    int32_t *all = cells->all.at;
    cell_vector *stack = &cells->pairs;
    stack->count = 0;
    vector_push(stack, start);
    while (stack->count) {
        int32_t node = vector_pop(stack);
        if (node < 0) {
            all[-node + CELL_SYMBOL] = FINISHED;
            continue;
        }
        node = root_of(all, node);
        if (all[node + CELL_SYMBOL] == ON_PATH)
            return true;
        int32_t arity = arity_of(all, node);
        if (!arity)
            continue;
        all[node + CELL_SYMBOL] = ON_PATH;
        vector_push(stack, -node);
        for (int32_t i = 0; i < arity; i++) {
            __builtin_prefetch(&all[all[node + CELL_ARGUMENTS + i]]);
            vector_push(stack, all[node + CELL_ARGUMENTS + i]);
        }
    }
    return false;
}

/* Every cycle passes through a class of several nodes. */
bool cells_have_cycle(struct cells *cells)
{
    for (size_t i = 0; i < cells->joined.count; i++)
        if (finds_cycle_from(cells, cells->joined.at[i]))
            return true;
    return false;
}

void cells_free(struct cells *cells)
{
    vector_free(&cells->all);
    vector_free(&cells->pairs);
    vector_free(&cells->joined);
    vector_free(&cells->trail);
}
