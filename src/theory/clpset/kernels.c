#include "base/memory.h"
#include "theory/clpset/clpset.h"

static bool is_kernel_of_variable(const struct term *term)
{
    return term_is_kernel(term) && term_is_variable(term->args[0]);
}

static bool is_in_graph(const struct term *constraint)
{
    return term_kind(constraint) == SYMBOL_UNEQUAL && is_kernel_of_variable(constraint->args[0]) &&
           (is_kernel_of_variable(constraint->args[1]) || term_is_nucleus(constraint->args[1]));
}

/* The engine's data is the number of such constraints, so that a state with none is not scanned. */
void kernel_observe(struct engine *engine, const struct term *constraint, bool added)
{
    if (!is_in_graph(constraint))
        return;
    if (!engine->data)
        engine->data = allocate(1, sizeof(size_t));
    *(size_t *)engine->data += added ? 1 : (size_t)-1;
}

void kernel_items(struct engine *engine, item_vector *out)
{
    if (engine->table->theory->observe != kernel_observe || !engine->data ||
        !*(size_t *)engine->data)
        return;
    int part = table_route_kind(engine->table, SYMBOL_UNEQUAL);
    if (part == NO_PART)
        return;
    EACH_ITEM (id, &engine->state, part)
        if (is_in_graph(state_term(&engine->state, id)))
            vector_push(out, id);
}

void kernel_graph_build(struct kernel_graph *graph, const struct term *const *constraints,
                        size_t count)
{
    struct term_map seen = {0};
    *graph = (struct kernel_graph){0};
    for (size_t i = 0; i < count; i++) {
        const struct term *constraint = constraints[i];
        if (!is_in_graph(constraint) || !term_map_add(&seen, constraint))
            continue;
        size_t node =
            term_map_index(&graph->places, &graph->variables, constraint->args[0]->args[0]);
        if (!term_is_kernel(constraint->args[1])) {
            vector_push(&graph->bans, (struct kernel_ban){node, constraint});
            continue;
        }
        size_t other =
            term_map_index(&graph->places, &graph->variables, constraint->args[1]->args[0]);
        vector_push(&graph->edges, (struct kernel_edge){node, other, constraint});
    }
    term_map_free(&seen);
}

void kernel_graph_free(struct kernel_graph *graph)
{
    vector_free(&graph->variables);
    term_map_free(&graph->places);
    vector_free(&graph->edges);
    vector_free(&graph->bans);
}
