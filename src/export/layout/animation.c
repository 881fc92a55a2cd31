/* Gives the nodes, edges and groups of several frames their places in one layout. */
#include "export/layout/layout.h"

#include "base/memory.h"

/* How much later frames may add to the first. Beyond it, one layout is slow and mostly blank. */
enum { MAX_NEW_NODES = 120, MAX_NEW_EDGES = 200 };

/* A node that is gone for good leaves its place in the layout to the one that replaces it. */
struct assignment {
    struct animation *animation;
    struct graph keys;       /* a node for each key of any frame */
    place_vector last_frame; /* by place in `keys` */
    place_vector places;     /* likewise: 1 + the place in the layout, or 0 */
    place_vector held_until; /* by place in the layout */
};

static void note_keys(struct assignment *assignment, const struct graph *graphs, size_t count)
{
    for (size_t frame = 0; frame < count; frame++)
        for (size_t i = 0; i < graphs[frame].nodes.count; i++) {
            uint64_t key = graphs[frame].nodes.at[i].key;
            size_t known = graph_find(&assignment->keys, key);
            if (known == GRAPH_NO_NODE)
                known = graph_add_node(&assignment->keys, key, SHAPE_BOX);
            vector_cover(&assignment->last_frame, known + 1);
            assignment->last_frame.at[known] = frame;
        }
    vector_cover(&assignment->places, assignment->keys.nodes.count);
}

/* A free place that the node's parent pointed to before; else GRAPH_NO_NODE. */
static size_t inherited_place(const struct assignment *assignment, const struct graph *graph,
                              size_t node)
{
    const struct animation *animation = assignment->animation;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        if (edge->to != node || edge->sideways)
            continue;
        size_t parent =
            assignment->places.at[graph_find(&assignment->keys, graph->nodes.at[edge->from].key)];
        for (size_t k = 0; k < animation->layout.edges.count; k++) {
            const struct layout_edge *old = &animation->layout.edges.at[k];
            if (old->from + 1 == parent && !old->sideways &&
                assignment->held_until.at[old->to] < animation->frames.count)
                return old->to;
        }
    }
    return GRAPH_NO_NODE;
}

static size_t assign_node(struct assignment *assignment, const struct graph *graph, size_t node)
{
    struct layout *layout = &assignment->animation->layout;
    size_t known = graph_find(&assignment->keys, graph->nodes.at[node].key);
    if (assignment->places.at[known])
        return assignment->places.at[known] - 1;
    size_t place = layout->edges.count ? inherited_place(assignment, graph, node) : GRAPH_NO_NODE;
    if (place == GRAPH_NO_NODE)
        place = layout->nodes.count;
    vector_cover(&layout->nodes, place + 1);
    vector_cover(&assignment->held_until, place + 1);
    assignment->held_until.at[place] = assignment->last_frame.at[known];
    assignment->places.at[known] = place + 1;
    return place;
}

static void assign_edges(struct layout *layout, struct frame *frame)
{
    size_t old_count = layout->edges.count;
    bool *taken = allocate(old_count + 1, sizeof *taken);
    for (size_t i = 0; i < frame->graph->edges.count; i++) {
        const struct graph_edge *edge = &frame->graph->edges.at[i];
        struct layout_edge fresh = {.from = frame->nodes.at[edge->from],
                                    .to = frame->nodes.at[edge->to],
                                    .sideways = edge->sideways,
                                    .undirected = edge->undirected};
        size_t place = 0;
        for (const struct layout_edge *old = layout->edges.at; place < old_count; place++, old++)
            if (!taken[place] && old->from == fresh.from && old->to == fresh.to &&
                old->sideways == fresh.sideways && old->undirected == fresh.undirected)
                break;
        taken[place] = true;
        vector_push(&frame->edges, place < old_count ? place : layout->edges.count);
        if (place == old_count)
            vector_push(&layout->edges, fresh);
    }
    free(taken);
}

/* A group of some frame, as a set of the layout's nodes. */
struct group_use {
    const struct frame *frame;
    size_t group, size, order;
};

static int larger_first(const void *left, const void *right)
{
    const struct group_use *a = left, *b = right;
    return a->size != b->size ? (a->size < b->size ? 1 : -1) : (a->order > b->order ? 1 : -1);
}

/* Larger groups have their boxes already, so this one must lie within one innermost box. */
static size_t find_box(struct layout *layout, place_vector *sizes, struct group_use group_use)
{
    const struct graph *graph = group_use.frame->graph;
    size_t around = ANIMATION_NO_BOX;
    for (size_t i = 0; i < graph->nodes.count; i++) {
        size_t own = layout->nodes.at[group_use.frame->nodes.at[i]].group;
        if (graph->nodes.at[i].group != group_use.group + 1)
            continue;
        if (around != ANIMATION_NO_BOX && around != own)
            return ANIMATION_NO_BOX;
        around = own;
    }
    if (around == ANIMATION_NO_BOX)
        return ANIMATION_NO_BOX;
    if (around && sizes->at[around - 1] == group_use.size)
        return around - 1;
    vector_push(&layout->groups, (struct layout_group){.parent = around});
    vector_push(sizes, group_use.size);
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.at[i].group == group_use.group + 1)
            layout->nodes.at[group_use.frame->nodes.at[i]].group = layout->groups.count;
    return layout->groups.count - 1;
}

/* Classes that merge become boxes within boxes, of which each frame shows its own. */
static void assign_groups(struct animation *animation)
{
    VECTOR(struct group_use) uses = {0};
    place_vector sizes = {0};
    vector_reserve(&uses, 1);
    vector_reserve(&sizes, 1);
    for (size_t f = 0; f < animation->frames.count; f++) {
        struct frame *frame = &animation->frames.at[f];
        size_t first = uses.count;
        vector_cover(&frame->groups, frame->graph->groups.count);
        for (size_t i = 0; i < frame->groups.count; i++)
            vector_push(&uses, (struct group_use){frame, i, 0, first + i});
        for (size_t i = 0; i < frame->nodes.count; i++)
            if (frame->graph->nodes.at[i].group)
                uses.at[first + frame->graph->nodes.at[i].group - 1].size++;
    }
    qsort(uses.at, uses.count, sizeof *uses.at, larger_first);
    for (size_t i = 0; i < uses.count; i++)
        uses.at[i].frame->groups.at[uses.at[i].group] =
            find_box(&animation->layout, &sizes, uses.at[i]);
    vector_free(&uses);
    vector_free(&sizes);
}

void animation_open(struct animation *animation, const struct graph *graphs, size_t count)
{
    *animation = (struct animation){0};
    struct layout *layout = &animation->layout;
    struct assignment assignment = {.animation = animation};

    graph_open(&assignment.keys, NOTATION_ASCII);
    note_keys(&assignment, graphs, count);
    for (const struct graph *graph = graphs;
         graph < graphs + count && layout->nodes.count <= graphs->nodes.count + MAX_NEW_NODES &&
         layout->edges.count <= graphs->edges.count + MAX_NEW_EDGES;
         graph++) {
        struct frame frame = {.graph = graph};
        vector_reserve(&frame.nodes, graph->nodes.count);
        for (size_t i = 0; i < graph->nodes.count; i++) {
            size_t place = assign_node(&assignment, graph, i);
            vector_push(&frame.nodes, place);
        }
        assign_edges(layout, &frame);
        vector_push(&animation->frames, frame);
        if (graph->nodes.count) {
            layout->flow = (int)graph->flow;
            layout->ordered = graph->ordered;
        }
    }
    assign_groups(animation);
    graph_free(&assignment.keys);
    vector_free(&assignment.last_frame);
    vector_free(&assignment.places);
    vector_free(&assignment.held_until);
}

void animation_free(struct animation *animation)
{
    for (size_t i = 0; i < animation->frames.count; i++) {
        vector_free(&animation->frames.at[i].nodes);
        vector_free(&animation->frames.at[i].edges);
        vector_free(&animation->frames.at[i].groups);
    }
    vector_free(&animation->frames);
    layout_free(&animation->layout);
}
