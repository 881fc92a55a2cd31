#include "base/digraph.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"
#include "view/drawings/focus.h"

enum { LABEL_BYTES = 30 };

static bool is_in_variable(const struct term *constraint)
{
    return term_kind(constraint) == SYMBOL_IN && term_is_variable(constraint->args[1]);
}

static uint32_t node_of(struct term_map *nodes, const struct term *variable)
{
    struct term_entry *entry = term_map_entry(nodes, variable);
    entry->number = entry->number ? entry->number : nodes->count;
    return (uint32_t)entry->number - 1;
}

void members_cycle(struct engine *engine, item_vector *cycle)
{
    struct digraph graph = {0};
    struct term_map nodes = {0};
    term_vector inner = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct term *constraint = state_term(&engine->state, id);
        inner.count = 0;
        if (is_in_variable(constraint))
            term_variables(engine->terms, constraint->args, 1, &inner);
        for (size_t i = 0; i < inner.count; i++) {
            uint32_t from = node_of(&nodes, constraint->args[1]);
            digraph_add(&graph,
                        (struct digraph_edge){from, node_of(&nodes, inner.at[i]), true, id});
        }
    }
    uint32_t *cycles = graph.edges.count ? digraph_cycles(&graph) : NULL;
    digraph_edge_vector path = {0};
    for (uint32_t node = 0; cycles && !path.count && node < nodes.count; node++)
        if (cycles[node])
            digraph_path(&graph, node, node, &path);
    for (size_t i = 0; i < path.count; i++)
        vector_push(cycle, path.at[i].label);
    free(cycles);
    vector_free(&path);
    vector_free(&inner);
    term_map_free(&nodes);
    digraph_free(&graph);
}

static bool has_edges(struct trace *trace)
{
    struct engine *engine = trace_engine(trace);
    EACH_CONSTRAINT (id, engine) {
        const struct term *constraint = state_term(&engine->state, id);
        if (is_in_variable(constraint) && constraint->args[0]->variables)
            return true;
    }
    return false;
}

static void offer(struct focus *focus, const struct term *variable)
{
    struct graph_node *node = focus_offer(focus, variable, variable);
    if (node)
        text_add_term(&node->label, FACE_PLAIN, variable, NULL);
}

static void draw_members(struct graph *graph, struct trace *trace,
                         const struct view_options *display, const struct cut *cut)
{
    struct engine *engine = trace_engine(trace);
    struct view_options brief = view_brief(display, LABEL_BYTES);
    struct focus focus;
    item_vector cycle = {0};
    term_vector inner = {0};
    focus_open(&focus, graph, trace, cut);
    members_cycle(engine, &cycle);
    struct term_map on_cycle = {0};
    for (size_t i = 0; i < cycle.count; i++) {
        focus.emphases[cycle.at[i]] = EMPHASIS_BAD;
        term_map_add(&on_cycle, state_term(&engine->state, cycle.at[i])->args[1]);
    }
    EACH_CONSTRAINT (id, engine) {
        const struct term *constraint = state_term(&engine->state, id);
        if (!is_in_variable(constraint))
            continue;
        inner.count = 0;
        term_variables(engine->terms, constraint->args, 1, &inner);
        offer(&focus, constraint->args[1]);
        for (size_t i = 0; i < inner.count; i++) {
            offer(&focus, inner.at[i]);
            struct graph_edge *edge = focus_join(&focus, constraint->args[1], inner.at[i], id);
            if (!edge)
                continue;
            view_add_term(trace, &brief, &edge->label, FACE_PLAIN, constraint, NULL);
            if (cycle.count && !term_map_find(&on_cycle, inner.at[i]))
                edge->emphasis = EMPHASIS_NONE;
        }
    }
    text_add(graph_caption_line(graph), FACE_DIM, "X → Y: Y occurs in a member of X.");
    if (cycle.count)
        text_add(graph_caption_line(graph), FACE_BAD,
                 "There is a cycle, and no finite term is inside one of its own members.");
    focus_close(&focus);
    term_map_free(&on_cycle);
    vector_free(&cycle);
    vector_free(&inner);
}

const struct drawing members_drawings[] = {
    {VIEW_DEPS, "members", "Membership graph", draw_members, has_edges},
    {0},
};
