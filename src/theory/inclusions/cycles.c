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

/* The user's variables first, so that the step speaks of one of them if it can. */
static const struct term *sets_on_cycles(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct flat_system system = {0};
    index_vector cyclic = {0};
    term_vector sets = {0};
    flat_add_state(&system, engine);
    cycles_find_sets(&system, &cyclic);
    for (int numbered = 0; numbered < 2; numbered++)
        for (size_t i = 0; i < cyclic.count; i++) {
            const struct term *set = system.sets.at[cyclic.at[i]];
            if (term_is_variable(set) && (term_number_of(set) > 0) == numbered)
                vector_push(&sets, set);
        }
    vector_free(&cyclic);
    flat_free(&system);
    return term_sequence_take(engine->terms, &sets);
}

/* The constraints along a shortest one. */
static const struct term *cycle_through(struct engine *engine, const struct term *const *args)
{
    struct flat_system system = {0};
    digraph_edge_vector path = {0};
    term_vector constraints = {0};
    flat_add_state(&system, engine);
    struct digraph graph = graph_of(&system);
    uint32_t set = flat_set(&system, args[0]);
    if (set != NO_SET)
        digraph_path(&graph, set, set, &path);
    for (size_t i = 0; i < path.count; i++) {
        engine_rest_on(engine, path.at[i].label);
        vector_push(&constraints, state_term(&engine->state, path.at[i].label));
    }
    vector_free(&path);
    digraph_free(&graph);
    flat_free(&system);
    return constraints.count ? term_sequence_take(engine->terms, &constraints) : NULL;
}

const struct primitive cycles_primitives[] = {
    {"on_cycles", 0, .compute = sets_on_cycles, .reads_state = true,
     .phrase = "the variables on a cycle of ⊆ and ≐ that enters an argument"},
    {"cycle_through", 1, .compute = cycle_through, .is_machinery = true, .reads_state = true,
     .phrase = "such a cycle through {1}"},
    {0},
};
