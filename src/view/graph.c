#include "view/graph.h"

void graph_open(struct graph *graph, enum notation notation)
{
    *graph = (struct graph){.notation = notation,
                            .title.notation = notation,
                            .caption.notation = notation,
                            .rows_caption.notation = notation};
    slot_table_open(&graph->by_key);
}

void graph_free(struct graph *graph)
{
    for (size_t i = 0; i < graph->nodes.count; i++)
        text_free(&graph->nodes.at[i].label);
    for (size_t i = 0; i < graph->edges.count; i++)
        text_free(&graph->edges.at[i].label);
    for (size_t i = 0; i < graph->groups.count; i++)
        text_free(&graph->groups.at[i].label);
    for (size_t i = 0; i < graph->rows.count; i++) {
        text_free(&graph->rows.at[i].head);
        text_free(&graph->rows.at[i].body);
    }
    vector_free(&graph->rows);
    text_free(&graph->rows_caption);
    text_free(&graph->title);
    text_free(&graph->caption);
    vector_free(&graph->nodes);
    vector_free(&graph->edges);
    vector_free(&graph->groups);
    slot_table_close(&graph->by_key);
}

static uint32_t hash_of(uint64_t key)
{
    return (uint32_t)((key ^ key >> 29) * 0x9E3779B97F4A7C15U >> 32);
}

size_t graph_find(const struct graph *graph, uint64_t key)
{
    for (const struct slot *slot = slot_first(&graph->by_key, hash_of(key)); slot->value;
         slot = slot_next(&graph->by_key, slot))
        if (graph->nodes.at[slot->value - 1].key == key)
            return slot->value - 1;
    return GRAPH_NO_NODE;
}

size_t graph_add_node(struct graph *graph, uint64_t key, enum shape shape)
{
    vector_push(&graph->nodes,
                (struct graph_node){.key = key, .shape = shape, .label.notation = graph->notation});
    slot_table_add(&graph->by_key, (struct slot){hash_of(key), (uint32_t)graph->nodes.count});
    return graph->nodes.count - 1;
}

struct graph_edge *graph_add_edge(struct graph *graph, size_t from, size_t to)
{
    vector_push(&graph->edges,
                (struct graph_edge){.from = from, .to = to, .label.notation = graph->notation});
    return &vector_last(&graph->edges);
}

struct graph_node *graph_copy_node(struct graph *graph, const struct graph_node *node, uint64_t key)
{
    size_t place = graph_add_node(graph, key, node->shape);
    struct graph_node *copy = &graph->nodes.at[place];
    *copy = *node;
    copy->key = key;
    copy->label = text_copy(&node->label, FACE_PLAIN);
    return copy;
}

struct graph_edge *graph_copy_edge(struct graph *graph, const struct graph_edge *edge, size_t from,
                                   size_t to)
{
    struct graph_edge *copy = graph_add_edge(graph, from, to);
    *copy = *edge;
    copy->from = from;
    copy->to = to;
    copy->label = text_copy(&edge->label, FACE_PLAIN);
    return copy;
}

size_t graph_add_group(struct graph *graph)
{
    vector_push(&graph->groups, (struct graph_group){.label.notation = graph->notation});
    return graph->groups.count;
}

struct graph_row *graph_add_row(struct graph *graph, enum emphasis emphasis)
{
    vector_push(&graph->rows, (struct graph_row){emphasis, {graph->notation}, {graph->notation}});
    return &vector_last(&graph->rows);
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
