#include "view/drawings/focus.h"

#include "base/memory.h"
#include "engine/changes.h"

enum { DEFAULT_NODES = 40, EDGES_PER_NODE = 3 };

void focus_open(struct focus *focus, struct graph *graph, const struct trace *trace,
                const struct cut *cut)
{
    const struct node *node = trace_cursor(trace);
    size_t most = cut_nodes(cut, DEFAULT_NODES);
    *focus = (struct focus){.graph = graph,
                            .emphases = allocate(trace_state(trace)->items.count, 1),
                            .most_nodes = most,
                            .most_edges = EDGES_PER_NODE * (most + DEFAULT_NODES)};
    if (!node->parent)
        return;
    uint8_t used = node->outcome == OUTCOME_FAILURE ? EMPHASIS_BAD : EMPHASIS_MATCHED;
    for (size_t i = 0; i < node->rule->premise_count; i++)
        focus->emphases[node->premises[i]] = used;
    for (size_t i = 0; i < node->support_count; i++)
        focus->emphases[node->support[i]] = used;
    /* What comes before the end of an inner search only restores the state. */
    for (size_t i = node->edit_count; i-- > 0 && node->edits[i].kind != EDIT_CLOSE;)
        if (node->edits[i].kind == EDIT_ADD || node->edits[i].kind == EDIT_REWRITE)
            focus->emphases[node->edits[i].item] = EMPHASIS_NEW;
}

struct graph_node *focus_offer(struct focus *focus, const struct term *term,
                               const struct term *identity)
{
    if (!term_map_add(&focus->places, term))
        return NULL;
    if (focus->graph->nodes.count >= focus->most_nodes) {
        focus->nodes_left_out++;
        return NULL;
    }
    uint64_t key = identity->id;
    while (graph_find(focus->graph, key) != GRAPH_NO_NODE)
        key += GRAPH_KEY_RANGE;
    term_map_entry(&focus->places, term)->number =
        1 + graph_add_node(focus->graph, key, SHAPE_VARIABLE);
    return &vector_last(&focus->graph->nodes);
}

size_t focus_place(const struct focus *focus, const struct term *term)
{
    size_t number = term_map_number(&focus->places, term);
    return number ? number - 1 : GRAPH_NO_NODE;
}

struct graph_edge *focus_join(struct focus *focus, const struct term *from, const struct term *to,
                              item_id item)
{
    size_t tail = focus_place(focus, from), head = focus_place(focus, to);
    size_t most = focus->most_edges + (focus->emphases[item] ? focus->most_edges : 0);
    if (tail == GRAPH_NO_NODE || head == GRAPH_NO_NODE || focus->graph->edges.count >= most) {
        focus->edges_left_out++;
        return NULL;
    }
    struct graph_edge *edge = graph_add_edge(focus->graph, tail, head);
    edge->emphasis = focus_emphasis(focus, item);
    return edge;
}

void focus_stress(const struct focus *focus, const struct term *term, item_id item)
{
    size_t place = focus_place(focus, term);
    if (place != GRAPH_NO_NODE && focus->emphases[item] > focus->graph->nodes.at[place].emphasis)
        focus->graph->nodes.at[place].emphasis = focus_emphasis(focus, item);
}

void focus_close(struct focus *focus)
{
    free(focus->emphases);
    term_map_free(&focus->places);
    if (!focus->nodes_left_out && !focus->edges_left_out)
        return;
    struct text *caption = graph_caption_line(focus->graph);
    text_add(caption, FACE_PLAIN, "Left out for lack of room: ");
    text_add_count(caption, FACE_PLAIN, (double)focus->nodes_left_out, "node");
    text_add(caption, FACE_PLAIN, " and ");
    text_add_count(caption, FACE_PLAIN, (double)focus->edges_left_out, "edge");
    text_add(caption, FACE_PLAIN, ".");
}

static struct marked_item mark(const struct trace *trace, const change_vector *changes, item_id id)
{
    const struct node *node = trace_cursor(trace);
    const struct item *item = state_item(trace_state(trace), id);
    const struct change *change = changes_find(changes, id);
    struct marked_item marked = {.item = id,
                                 .term = item->term,
                                 .before = change ? change->before : item->term,
                                 .on_stack = trace_table(trace)->parts[item->part].is_stack};
    if (node_premise_place(node, id))
        marked.emphasis = node->outcome == OUTCOME_FAILURE ? EMPHASIS_BAD : EMPHASIS_MATCHED;
    else if (marked.before != marked.term)
        marked.emphasis = EMPHASIS_NEW;
    return marked;
}

void marked_state(struct trace *trace, marked_vector *items)
{
    const struct table *table = trace_table(trace);
    change_vector changes = {0};
    if (trace_cursor(trace)->parent)
        node_changes(table, trace_cursor(trace), &changes);
    for (size_t i = 0; i < changes.count; i++) {
        const struct change *change = &changes.at[i];
        if (!change->after && node_premise_place(trace_cursor(trace), change->item))
            vector_push(items, (struct marked_item){change->item, change->before, change->before,
                                                    EMPHASIS_MATCHED, .removed = true});
    }
    EACH_CONSTRAINT (id, trace_engine(trace))
        vector_push(items, mark(trace, &changes, id));
    vector_free(&changes);
}
