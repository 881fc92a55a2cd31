/* The occurs check for words: a cycle of dependencies U = αVβ, each with a letter. */
#include "theory/words/word.h"
#include "theory/words/words.h"

static uint32_t node_for(struct dependencies *found, const struct term *variable)
{
    struct term_entry *entry = term_map_entry(&found->places, variable);
    if (!entry->number) {
        vector_push(&found->variables, variable);
        entry->number = found->variables.count;
    }
    return (uint32_t)entry->number - 1;
}

static void add_if_dependency(struct dependencies *found, item_id item, const struct term *lone,
                              const struct term *longer)
{
    if (term_kind(lone) != SYMBOL_WORD || term_kind(longer) != SYMBOL_WORD ||
        term_arity(lone) != 1 || term_arity(longer) < 2 || !words_variable(lone) ||
        !words_variable(longer))
        return;
    uint32_t from = node_for(found, words_variable(lone));
    uint32_t to = node_for(found, words_variable(longer));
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

const struct primitive words_dependencies[] = {
    {"cycle", 2, .compute = cycle_through, .reads_state = true,
     .phrase = "a cycle of dependencies from {1} through {2}"},
    {0},
};
