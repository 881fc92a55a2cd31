#include "view/graph.h"

#include "base/memory.h"

void graph_open(struct graph *graph, enum notation notation)
{
    *graph = (struct graph){
        .notation = notation, .title.notation = notation, .caption.notation = notation};
}

void graph_free(struct graph *graph)
{
    for (size_t i = 0; i < graph->nodes.count; i++)
        text_free(&graph->nodes.at[i].label);
    for (size_t i = 0; i < graph->edges.count; i++)
        text_free(&graph->edges.at[i].label);
    for (size_t i = 0; i < graph->groups.count; i++)
        text_free(&graph->groups.at[i].label);
    text_free(&graph->title);
    text_free(&graph->caption);
    vector_free(&graph->nodes);
    vector_free(&graph->edges);
    vector_free(&graph->groups);
    vector_free(&graph->slots);
}

/* The number of slots is a power of two, and at least half of them are free. */
static struct graph_slot *slot_for(const struct graph *graph, uint64_t key)
{
    size_t mask = graph->slots.count - 1;
    size_t at = (size_t)((key ^ key >> 29) * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (graph->slots.at[at].place && graph->slots.at[at].key != key)
        at = (at + 1) & mask;
    return &graph->slots.at[at];
}

size_t graph_find(const struct graph *graph, uint64_t key)
{
    size_t place = graph->slots.count ? slot_for(graph, key)->place : 0;
    return place ? place - 1 : GRAPH_NO_NODE;
}

size_t graph_add_node(struct graph *graph, uint64_t key, enum shape shape)
{
    size_t place = graph->nodes.count, first_unlisted = place;
    vector_push(&graph->nodes,
                (struct graph_node){.key = key, .shape = shape, .label.notation = graph->notation});
    if (2 * graph->nodes.count > graph->slots.count) {
        size_t slots = graph->slots.count ? 2 * graph->slots.count : 64;
        graph->slots.count = first_unlisted = 0;
        vector_cover(&graph->slots, slots);
    }
    for (size_t i = first_unlisted; i <= place; i++)
        *slot_for(graph, graph->nodes.at[i].key) =
            (struct graph_slot){graph->nodes.at[i].key, i + 1};
    return place;
}

struct graph_edge *graph_add_edge(struct graph *graph, size_t from, size_t to)
{
    vector_push(&graph->edges,
                (struct graph_edge){.from = from, .to = to, .label.notation = graph->notation});
    return &vector_last(&graph->edges);
}

size_t graph_add_group(struct graph *graph)
{
    vector_push(&graph->groups, (struct graph_group){.label.notation = graph->notation});
    return graph->groups.count;
}

struct text *graph_caption_line(struct graph *graph)
{
    return text_new_line(&graph->caption);
}

void graph_add_legend(struct graph *graph, const struct legend *entries, size_t count)
{
    for (size_t i = 0, added = 0; i < count; i++) {
        if (!entries[i].applies)
            continue;
        if (added++)
            text_add(&graph->caption, FACE_PLAIN, " ");
        else
            graph_caption_line(graph);
        text_add(&graph->caption, FACE_PLAIN, entries[i].words);
    }
}
