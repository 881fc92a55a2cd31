/* The occurs check for words: a cycle of dependencies U = αVβ, each with a letter. */
#include "base/memory.h"
#include "theory/words/memo.h"
#include "theory/words/primitives.h"
#include "theory/words/word.h"

typedef VECTOR(size_t) place_vector;

static size_t node_for(struct dependencies *graph, const struct term *variable)
{
    struct term_entry *entry = term_map_entry(&graph->places, variable);
    if (!entry->number) {
        vector_push(&graph->nodes, (struct dependency_node){variable});
        entry->number = graph->nodes.count;
    }
    return entry->number - 1;
}

static void add_if_dependency(struct dependencies *graph, item_id item, const struct term *lone,
                              const struct term *longer)
{
    if (term_kind(lone) != SYMBOL_WORD || term_kind(longer) != SYMBOL_WORD ||
        term_arity(lone) != 1 || term_arity(longer) < 2 || !words_variable(lone) ||
        !words_variable(longer))
        return;
    size_t from = node_for(graph, words_variable(lone));
    size_t to = node_for(graph, words_variable(longer));
    struct dependency_node *nodes = graph->nodes.at;
    vector_push(&graph->edges,
                (struct dependency){from, to, nodes[from].first_out, nodes[to].first_in, item});
    nodes[from].first_out = nodes[to].first_in = graph->edges.count;
    nodes[from].ways_on++;
}

/* Peels off the nodes from which no cycle can be reached, which as a rule are all. */
static void discount_dead_ends(struct dependencies *graph)
{
    place_vector dead = {0};
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (!graph->nodes.at[i].ways_on)
            vector_push(&dead, i);
    while (dead.count) {
        size_t node = vector_pop(&dead);
        for (size_t in = graph->nodes.at[node].first_in; in; in = graph->edges.at[in - 1].next_in)
            if (!--graph->nodes.at[graph->edges.at[in - 1].from].ways_on)
                vector_push(&dead, graph->edges.at[in - 1].from);
    }
    vector_free(&dead);
}

static const struct dependencies *dependencies_of(struct engine *engine)
{
    struct words_memo *memo = words_memo(engine);
    struct dependencies *graph = &memo->dependencies;
    if (memo->knows_dependencies)
        return graph;
    term_map_free(&graph->places);
    graph->nodes.count = graph->edges.count = 0;
    for (size_t part = 0; part < engine->table->part_count; part++) {
        if (engine->table->parts[part].settled)
            continue;
        EACH_ITEM (id, &engine->state, part) {
            const struct term *equation = state_term(&engine->state, id);
            if (term_kind(equation) != SYMBOL_EQUAL)
                continue;
            add_if_dependency(graph, id, equation->args[0], equation->args[1]);
            add_if_dependency(graph, id, equation->args[1], equation->args[0]);
        }
    }
    discount_dead_ends(graph);
    memo->knows_dependencies = true;
    return graph;
}

/* Breadth first. `reached_by` gets 1 + the place of the edge that first leads to each node. */
static bool find_path(const struct dependencies *graph, size_t start, size_t goal,
                      size_t *reached_by)
{
    place_vector queue = {0};
    vector_push(&queue, start);
    for (size_t i = 0; i < queue.count; i++)
        for (size_t out = graph->nodes.at[queue.at[i]].first_out; out;
             out = graph->edges.at[out - 1].next_out) {
            size_t to = graph->edges.at[out - 1].to;
            if (reached_by[to])
                continue;
            reached_by[to] = out;
            vector_push(&queue, to);
        }
    vector_free(&queue);
    return start == goal || reached_by[goal];
}

/* The goal, then the variables from the start to the goal. */
static const struct term *trace_back(struct engine *engine, const struct dependencies *graph,
                                     size_t start, size_t goal, const size_t *reached_by)
{
    term_vector backwards = {0}, cycle = {0};
    for (size_t at = goal; at != start; at = graph->edges.at[reached_by[at] - 1].from) {
        vector_push(&backwards, graph->nodes.at[at].variable);
        engine_rest_on(engine, graph->edges.at[reached_by[at] - 1].item);
    }
    vector_push(&cycle, graph->nodes.at[goal].variable);
    vector_push(&cycle, graph->nodes.at[start].variable);
    while (backwards.count)
        vector_push(&cycle, vector_pop(&backwards));
    vector_free(&backwards);
    return term_sequence_take(engine->terms, &cycle);
}

static const struct term *cycle_through(struct engine *engine, const struct term *const *args)
{
    if (!words_is_list_variable(args[0]) || !words_is_word(args[1]) || !words_variable(args[1]))
        return NULL;
    const struct dependencies *graph = dependencies_of(engine);
    size_t goal =
        term_map_number(&graph->places, term_is_variable(args[0]) ? args[0] : args[0]->args[0]);
    size_t start = term_map_number(&graph->places, words_variable(args[1]));
    if (!goal || !start || !graph->nodes.at[start - 1].ways_on)
        return NULL;
    size_t *reached_by = allocate(graph->nodes.count, sizeof *reached_by);
    const struct term *cycle = find_path(graph, start - 1, goal - 1, reached_by)
                                   ? trace_back(engine, graph, start - 1, goal - 1, reached_by)
                                   : NULL;
    free(reached_by);
    return cycle;
}

static const struct primitive primitives[] = {
    {"cycle", 2, .compute = cycle_through, .reads_state = true,
     .phrase = "a cycle of dependencies from {1} through {2}"},
    {0},
};

const struct theory words_dependencies = {.primitives = primitives, .base = &words_figures};
