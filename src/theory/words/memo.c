#include "theory/words/words.h"

#include "base/memory.h"

struct words_memo *words_memo(struct engine *engine)
{
    if (!engine->data)
        engine->data = allocate(1, sizeof(struct words_memo));
    return engine->data;
}

/* Two branches may have had different constraints added, so only the first givens' sorts last. */
const struct sorts *words_sorts(struct engine *engine)
{
    struct words_memo *memo = words_memo(engine);
    const term_vector *givens = &engine->state.givens;
    if (givens->count && givens->count == engine->first_givens &&
        givens->count == memo->sorted_givens)
        return &memo->sorts;
    struct sort_fault fault;
    sorts_free(&memo->sorts);
    memo->sorts =
        (struct sorts){engine->task->data, sorts_has_element_names(&engine->task->problem)};
    memo->well_sorted = sorts_infer(&memo->sorts, givens->at, givens->count, &fault);
    memo->sorted_givens = givens->count;
    return &memo->sorts;
}

void words_observe(struct engine *engine, const struct term *term, bool added)
{
    (void)term;
    (void)added;
    words_memo(engine)->knows_dependencies = false;
}

void words_free_memo(void *data)
{
    struct words_memo *memo = data;
    sorts_free(&memo->sorts);
    term_map_free(&memo->dependencies.places);
    vector_free(&memo->dependencies.variables);
    digraph_free(&memo->dependencies.graph);
    free(memo->dependencies.cycles);
    free(memo);
}

/* The occurs check for words: a cycle of dependencies U = αVβ, each with a letter. */

static void add_if_dependency(struct dependencies *found, item_id item, const struct term *lone,
                              const struct term *longer)
{
    if (term_kind(lone) != SYMBOL_WORD || term_kind(longer) != SYMBOL_WORD ||
        term_arity(lone) != 1 || term_arity(longer) < 2 || !words_variable(lone) ||
        !words_variable(longer))
        return;
    uint32_t from =
        (uint32_t)term_map_index(&found->places, &found->variables, words_variable(lone));
    uint32_t to =
        (uint32_t)term_map_index(&found->places, &found->variables, words_variable(longer));
    digraph_add(&found->graph, (struct digraph_edge){from, to, true, item});
}

static const struct dependencies *dependencies_of(struct engine *engine)
{
    struct words_memo *memo = words_memo(engine);
    struct dependencies *found = &memo->dependencies;
    if (memo->knows_dependencies)
        return found;
    term_map_free(&found->places);
    found->variables.count = 0;
    digraph_reset(&found->graph, 0);
    for (size_t part = 0; part < engine->table->part_count; part++) {
        if (engine->table->parts[part].settled)
            continue;
        EACH_ITEM (id, &engine->state, part) {
            const struct term *equation = state_term(&engine->state, id);
            if (term_kind(equation) != SYMBOL_EQUAL)
                continue;
            add_if_dependency(found, id, equation->args[0], equation->args[1]);
            add_if_dependency(found, id, equation->args[1], equation->args[0]);
        }
    }
    free(found->cycles);
    found->cycles = digraph_cycles(&found->graph);
    memo->knows_dependencies = true;
    return found;
}

/* The goal, then the variables from the start to the goal. */
static const struct term *list_cycle(struct engine *engine, const struct dependencies *found,
                                     uint32_t start, uint32_t goal)
{
    digraph_edge_vector path = {0};
    term_vector cycle = {0};
    if (start != goal)
        digraph_path(&found->graph, start, goal, &path);
    vector_push(&cycle, found->variables.at[goal]);
    vector_push(&cycle, found->variables.at[start]);
    for (size_t i = 0; i < path.count; i++)
        vector_push(&cycle, found->variables.at[path.at[i].to]);
    while (path.count)
        engine_rest_on(engine, vector_pop(&path).label);
    vector_free(&path);
    return term_sequence_take(engine->terms, &cycle);
}

static const struct term *cycle_through(struct engine *engine, const struct term *const *args)
{
    if (!words_is_list_variable(args[0]) || !words_is_word(args[1]) || !words_variable(args[1]))
        return NULL;
    const struct dependencies *found = dependencies_of(engine);
    size_t goal =
        term_map_number(&found->places, term_is_variable(args[0]) ? args[0] : args[0]->args[0]);
    size_t start = term_map_number(&found->places, words_variable(args[1]));
    if (!goal || !start || !found->cycles[start - 1] ||
        found->cycles[start - 1] != found->cycles[goal - 1])
        return NULL;
    return list_cycle(engine, found, (uint32_t)start - 1, (uint32_t)goal - 1);
}

const struct primitive words_cycles[] = {
    {"cycle", 2, .compute = cycle_through, .reads_state = true,
     .phrase = "a cycle of equations from {1} through {2}"},
    {0},
};
