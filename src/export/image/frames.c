/* A view as a row of graphs, one for each step. */
#include "export/image/render.h"

#include "base/memory.h"

static void add_states(graph_vector *frames, enum view view, struct trace *trace,
                       const struct view_options *display, const struct cut *limits)
{
    node_vector path = {0};
    for (struct node *node = trace_cursor(trace); node; node = node->parent)
        vector_push(&path, node);
    while (path.count) {
        trace_goto(trace, vector_pop(&path));
        vector_cover(frames, frames->count + 1);
        picture_build(&vector_last(frames), view, trace, display, limits);
    }
    vector_free(&path);
}

/* Only what a frame adds is shown as new. */
static void mark_new(enum emphasis *emphasis, bool is_new)
{
    if (*emphasis == EMPHASIS_NONE || *emphasis == EMPHASIS_NEW)
        *emphasis = is_new ? EMPHASIS_NEW : EMPHASIS_NONE;
}

static void copy_edge(struct graph *part, const struct graph *whole, const struct graph_edge *edge)
{
    size_t from = graph_find(part, whole->nodes.at[edge->from].key),
           to = graph_find(part, whole->nodes.at[edge->to].key);
    if (from != GRAPH_NO_NODE && to != GRAPH_NO_NODE)
        mark_new(&graph_copy_edge(part, edge, from, to)->emphasis,
                 from + 1 == part->nodes.count || to + 1 == part->nodes.count);
}

/* The first `count` nodes. The caption tells how it ends, so only the last frame has it. */
static void copy_part(struct graph *part, const struct graph *whole, const struct graph_node *order,
                      size_t count)
{
    graph_open(part, whole->notation);
    part->flow = whole->flow;
    part->ordered = whole->ordered;
    text_append(&part->title, FACE_PLAIN, &whole->title);
    if (count == whole->nodes.count)
        text_append(&part->caption, FACE_PLAIN, &whole->caption);
    for (size_t i = 0; i < whole->groups.count; i++) {
        graph_add_group(part);
        text_append(&part->groups.at[i].label, FACE_PLAIN, &whole->groups.at[i].label);
    }
    for (size_t i = 0; i < count; i++)
        mark_new(&graph_copy_node(part, &order[i], order[i].key)->emphasis, i && i + 1 == count);
    for (size_t i = 0; i < whole->edges.count; i++)
        copy_edge(part, whole, &whole->edges.at[i]);
}

static int by_key(const void *left, const void *right)
{
    const struct graph_node *a = left, *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

/* A proof is built from its end, and its keys count its lines from the start. */
static void add_parts(graph_vector *frames, enum view view, const struct graph *whole)
{
    size_t count = whole->nodes.count;
    struct graph_node *order = allocate(count + 1, sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = whole->nodes.at[i];
    if (view == VIEW_PROOF)
        qsort(order, count, sizeof *order, by_key);
    for (size_t shown = count != 0; shown <= count; shown++) {
        vector_cover(frames, frames->count + 1);
        copy_part(&vector_last(frames), whole, order, shown);
    }
    free(order);
}

static bool refuse(size_t count, const char *remedy, struct diagnostic *error)
{
    diagnose(error, NULL, 0, "that would be %zu frames, and the limit is %d", count, LIMIT_FRAMES);
    return diagnose_hint(error, "%s", remedy);
}

bool frames_build(graph_vector *frames, enum view view, struct trace *trace,
                  const struct view_options *display, const struct cut *limits,
                  struct diagnostic *error)
{
    *frames = (graph_vector){0};
    bool by_state = view == VIEW_DAG || view == VIEW_DEPS;
    bool all_steps = view == VIEW_DERIVATION && !limits->max_nodes;
    if ((by_state || all_steps) && trace_cursor(trace)->depth >= LIMIT_FRAMES)
        return refuse(trace_cursor(trace)->depth + 1, "--step N ends the frames at step N", error);
    if (by_state) {
        add_states(frames, view, trace, display, limits);
        return true;
    }
    struct graph whole;
    struct cut own = *limits;
    own.max_nodes = all_steps ? LIMIT_FRAMES : limits->max_nodes;
    picture_build(&whole, view, trace, display, &own);
    size_t count = whole.nodes.count;
    if (count <= LIMIT_FRAMES)
        add_parts(frames, view, &whole);
    graph_free(&whole);
    return count <= LIMIT_FRAMES || refuse(count, "--max-nodes N makes it N frames", error);
}

void frames_free(graph_vector *frames)
{
    for (size_t i = 0; i < frames->count; i++)
        graph_free(&frames->at[i]);
    vector_free(frames);
}
