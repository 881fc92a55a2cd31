#include "theory/inclusions/inclusions.h"

#include "base/digraph.h"

/* Backwards, so that a path takes the older constraints. */
static struct digraph graph_of(const struct flat_system *system)
{
    struct digraph graph = {0};
    digraph_reset(&graph, system->sets.count);
    vector_reserve(&graph.edges, system->inclusions.count + system->arguments.count);
    for (size_t i = system->inclusions.count; i-- > 0;) {
        struct flat_pair pair = system->inclusions.at[i];
        digraph_add(&graph, (struct digraph_edge){pair.left, pair.right, false, pair.item});
    }
    for (size_t i = system->equations.count; i-- > 0;) {
        const struct flat_equation *equation = &system->equations.at[i];
        for (size_t k = term_arity(equation->right); k-- > 0;)
            digraph_add(&graph,
                        (struct digraph_edge){equation->set, flat_arguments(system, equation)[k],
                                              true, equation->item});
    }
    return graph;
}

void cycles_find_sets(const struct flat_system *system, index_vector *sets)
{
    struct digraph graph = graph_of(system);
    uint32_t *cycles = digraph_cycles(&graph);
    for (uint32_t set = 0; set < system->sets.count; set++)
        if (cycles[set])
            vector_push(sets, set);
    free(cycles);
    digraph_free(&graph);
}

void cycles_find_path(const struct flat_system *system, uint32_t set, item_vector *path)
{
    struct digraph graph = graph_of(system);
    digraph_edge_vector edges = {0};
    digraph_path(&graph, set, set, &edges);
    for (size_t i = 0; i < edges.count; i++)
        vector_push(path, edges.at[i].label);
    vector_free(&edges);
    digraph_free(&graph);
}
