#include "export/layout/film.h"

#include "base/memory.h"

/* What the frames may add to the first, before the layout gets slow and mostly blank. */
enum { MAX_NEW_NODES = 120, MAX_NEW_EDGES = 200 };

/* A node that is gone for good leaves its place in the plan to the one that replaces it. */
struct casting {
    struct film *film;
    struct graph keys;       /* a node for each key of any frame */
    place_vector last_frame; /* by place in `keys` */
    place_vector places;     /* likewise: 1 + the place in the plan, or 0 */
    place_vector held_until; /* by place in the plan */
};

static void note_keys(struct casting *casting, const struct graph *graphs, size_t count)
{
    for (size_t frame = 0; frame < count; frame++)
        for (size_t i = 0; i < graphs[frame].nodes.count; i++) {
            uint64_t key = graphs[frame].nodes.at[i].key;
            size_t known = graph_find(&casting->keys, key);
            if (known == GRAPH_NO_NODE)
                known = graph_add_node(&casting->keys, key, SHAPE_BOX);
            vector_cover(&casting->last_frame, known + 1);
            casting->last_frame.at[known] = frame;
        }
    vector_cover(&casting->places, casting->keys.nodes.count);
}

/* A free place that the node's parent pointed to before; else GRAPH_NO_NODE. */
static size_t inherited_place(const struct casting *casting, const struct graph *graph, size_t node)
{
    const struct film *film = casting->film;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        if (edge->to != node || edge->sideways)
            continue;
        size_t parent =
            casting->places.at[graph_find(&casting->keys, graph->nodes.at[edge->from].key)];
        for (size_t k = 0; k < film->plan.edges.count; k++) {
            const struct plan_edge *old = &film->plan.edges.at[k];
            if (old->from + 1 == parent && !old->sideways &&
                casting->held_until.at[old->to] < film->frames.count)
                return old->to;
        }
    }
    return GRAPH_NO_NODE;
}

static size_t cast_node(struct casting *casting, const struct graph *graph, size_t node)
{
    struct plan *plan = &casting->film->plan;
    size_t known = graph_find(&casting->keys, graph->nodes.at[node].key);
    if (casting->places.at[known])
        return casting->places.at[known] - 1;
    size_t place = plan->edges.count ? inherited_place(casting, graph, node) : GRAPH_NO_NODE;
    if (place == GRAPH_NO_NODE)
        place = plan->nodes.count;
    vector_cover(&plan->nodes, place + 1);
    vector_cover(&casting->held_until, place + 1);
    casting->held_until.at[place] = casting->last_frame.at[known];
    casting->places.at[known] = place + 1;
    return place;
}

static void cast_edges(struct plan *plan, struct frame *frame)
{
    size_t old_count = plan->edges.count;
    bool *taken = allocate(old_count + 1, sizeof *taken);
    for (size_t i = 0; i < frame->graph->edges.count; i++) {
        const struct graph_edge *edge = &frame->graph->edges.at[i];
        struct plan_edge fresh = {.from = frame->nodes.at[edge->from],
                                  .to = frame->nodes.at[edge->to],
                                  .sideways = edge->sideways,
                                  .undirected = edge->undirected};
        size_t place = 0;
        for (const struct plan_edge *old = plan->edges.at; place < old_count; place++, old++)
            if (!taken[place] && old->from == fresh.from && old->to == fresh.to &&
                old->sideways == fresh.sideways && old->undirected == fresh.undirected)
                break;
        taken[place] = true;
        vector_push(&frame->edges, place < old_count ? place : plan->edges.count);
        if (place == old_count)
            vector_push(&plan->edges, fresh);
    }
    free(taken);
}

/* A group of some frame, as a set of the plan's nodes. */
struct troupe {
    const struct frame *frame;
    size_t group, size, order;
};

static int larger_first(const void *left, const void *right)
{
    const struct troupe *a = left, *b = right;
    return a->size != b->size ? (a->size < b->size ? 1 : -1) : (a->order > b->order ? 1 : -1);
}

/* Larger groups have their boxes already, so this one must lie within one innermost box. */
static size_t find_box(struct plan *plan, place_vector *sizes, struct troupe troupe)
{
    const struct graph *graph = troupe.frame->graph;
    size_t around = FILM_NO_BOX;
    for (size_t i = 0; i < graph->nodes.count; i++) {
        size_t own = plan->nodes.at[troupe.frame->nodes.at[i]].group;
        if (graph->nodes.at[i].group != troupe.group + 1)
            continue;
        if (around != FILM_NO_BOX && around != own)
            return FILM_NO_BOX;
        around = own;
    }
    if (around == FILM_NO_BOX)
        return FILM_NO_BOX;
    if (around && sizes->at[around - 1] == troupe.size)
        return around - 1;
    vector_push(&plan->groups, (struct plan_group){.parent = around});
    vector_push(sizes, troupe.size);
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.at[i].group == troupe.group + 1)
            plan->nodes.at[troupe.frame->nodes.at[i]].group = plan->groups.count;
    return plan->groups.count - 1;
}

/* Classes that merge become boxes within boxes, of which each frame shows its own. */
static void cast_groups(struct film *film)
{
    VECTOR(struct troupe) troupes = {0};
    place_vector sizes = {0};
    vector_reserve(&troupes, 1);
    vector_reserve(&sizes, 1);
    for (size_t f = 0; f < film->frames.count; f++) {
        struct frame *frame = &film->frames.at[f];
        size_t first = troupes.count;
        vector_cover(&frame->groups, frame->graph->groups.count);
        for (size_t i = 0; i < frame->groups.count; i++)
            vector_push(&troupes, (struct troupe){frame, i, 0, first + i});
        for (size_t i = 0; i < frame->nodes.count; i++)
            if (frame->graph->nodes.at[i].group)
                troupes.at[first + frame->graph->nodes.at[i].group - 1].size++;
    }
    qsort(troupes.at, troupes.count, sizeof *troupes.at, larger_first);
    for (size_t i = 0; i < troupes.count; i++)
        troupes.at[i].frame->groups.at[troupes.at[i].group] =
            find_box(&film->plan, &sizes, troupes.at[i]);
    vector_free(&troupes);
    vector_free(&sizes);
}

void film_open(struct film *film, const struct graph *graphs, size_t count)
{
    *film = (struct film){0};
    struct plan *plan = &film->plan;
    struct casting casting = {.film = film};

    graph_open(&casting.keys, NOTATION_ASCII);
    note_keys(&casting, graphs, count);
    for (const struct graph *graph = graphs;
         graph < graphs + count && plan->nodes.count <= graphs->nodes.count + MAX_NEW_NODES &&
         plan->edges.count <= graphs->edges.count + MAX_NEW_EDGES;
         graph++) {
        struct frame frame = {.graph = graph};
        vector_reserve(&frame.nodes, graph->nodes.count);
        for (size_t i = 0; i < graph->nodes.count; i++) {
            size_t place = cast_node(&casting, graph, i);
            vector_push(&frame.nodes, place);
        }
        cast_edges(plan, &frame);
        vector_push(&film->frames, frame);
        if (graph->nodes.count) {
            plan->flow = (int)graph->flow;
            plan->ordered = graph->ordered;
        }
    }
    cast_groups(film);
    graph_free(&casting.keys);
    vector_free(&casting.last_frame);
    vector_free(&casting.places);
    vector_free(&casting.held_until);
}

void film_free(struct film *film)
{
    for (size_t i = 0; i < film->frames.count; i++) {
        vector_free(&film->frames.at[i].nodes);
        vector_free(&film->frames.at[i].edges);
        vector_free(&film->frames.at[i].groups);
    }
    vector_free(&film->frames);
    plan_free(&film->plan);
}
