#include "engine/shared/shared.h"

enum { CACHED_NODES = 1 << 16, FETCHED_TERMS = 16, FETCHED_LEVELS = 4, WIDEST_LEVEL = 128 };

struct frame {
    const struct term *root;
    size_t next;
};

typedef VECTOR(struct frame) frame_vector;

void classes_free(struct classes *classes)
{
    vector_free(&classes->nodes);
    vector_free(&classes->linked);
    vector_free(&classes->colours);
}

const struct term *classes_root(const struct classes *classes, const struct term *node)
{
    uint32_t root = classes_root_id(classes, node->id);
    return root == node->id ? node : classes->terms->by_id.at[root];
}

static inline uint32_t compress(struct classes *classes, uint32_t id)
{
    uint32_t root = classes_root_id(classes, id);
    while (id != root) {
        int32_t *link = &classes->nodes.at[id];
        id = (uint32_t)*link;
        *link = (int32_t)root;
    }
    return root;
}

const struct term *classes_compress(struct classes *classes, const struct term *node)
{
    uint32_t root = compress(classes, node->id);
    return root == node->id ? node : classes->terms->by_id.at[root];
}

void classes_flatten(struct classes *classes)
{
    for (uint32_t id = 1; id < classes->nodes.count; id++)
        compress(classes, id);
}

/* Each pass waits for what the one before has asked for, but for all nodes at once. */
static void fetch_roots(const struct classes *classes, const struct term **level, size_t count)
{
    uint32_t ids[WIDEST_LEVEL];
    for (size_t i = 0; i < count; i++)
        if ((ids[i] = level[i]->id) < classes->nodes.count)
            __builtin_prefetch(&classes->nodes.at[ids[i]]);
    for (size_t i = 0; i < count; i++) {
        ids[i] = classes_root_id(classes, ids[i]);
        __builtin_prefetch(&classes->terms->by_id.at[ids[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        level[i] = classes->terms->by_id.at[ids[i]];
        __builtin_prefetch(level[i]);
        __builtin_prefetch(level[i]->args + 1);
    }
}

void classes_fetch_ahead(const struct classes *classes, const term_vector *terms, size_t at)
{
    if (at % FETCHED_TERMS || classes->nodes.count < CACHED_NODES)
        return;
    const struct term *levels[2][WIDEST_LEVEL];
    size_t count = 0;
    for (; count < FETCHED_TERMS && at + count < terms->count; count++)
        levels[0][count] = terms->at[at + count];
    for (size_t depth = 1; depth <= FETCHED_LEVELS; depth++) {
        const struct term **above = levels[(depth - 1) % 2], **level = levels[depth % 2];
        size_t found = 0;
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < term_arity(above[i]) && found < WIDEST_LEVEL; k++)
                __builtin_prefetch(&(level[found++] = above[i]->args[k])->id);
        fetch_roots(classes, level, count = found);
    }
}

static int32_t size_of(const struct classes *classes, const struct term *node)
{
    uint32_t root = classes_root_id(classes, node->id);
    return root < classes->nodes.count ? 1 - classes->nodes.at[root] : 1;
}

bool classes_may_link(const struct classes *classes, const struct term *from, const struct term *to)
{
    if (term_is_variable(from) != term_is_variable(to))
        return term_is_variable(from);
    return size_of(classes, from) <= size_of(classes, to);
}

void classes_link(struct classes *classes, const struct term *from, const struct term *to)
{
    vector_cover(&classes->nodes, classes->terms->by_id.count);
    int32_t *nodes = classes->nodes.at;
    if (!classes->permanent)
        vector_push(&classes->linked, (struct past_link){from->id, nodes[from->id]});
    nodes[to->id] += nodes[from->id] - 1;
    nodes[from->id] = (int32_t)to->id;
}

void classes_join(struct classes *classes, const struct term *left, const struct term *right)
{
    if (classes_may_link(classes, left, right))
        classes_link(classes, left, right);
    else
        classes_link(classes, right, left);
}

void classes_undo(struct classes *classes, size_t count)
{
    int32_t *nodes = classes->nodes.at;
    while (classes->linked.count > count) {
        struct past_link link = vector_pop(&classes->linked);
        nodes[nodes[link.node]] -= link.was - 1;
        nodes[link.node] = link.was;
    }
}

/* Each search has a grey and a black of its own, and every older colour is white. */
static void take_new_colours(struct classes *classes)
{
    if (classes->grey > UINT16_MAX - 4)
        classes->colours.count = classes->grey = 0;
    vector_cover(&classes->colours, classes->nodes.count);
    classes->grey += 2;
}

static void enter(struct classes *classes, uint32_t id, frame_vector *path)
{
    const struct term *root = classes->terms->by_id.at[id];
    classes->colours.at[id] = classes->grey;
    vector_push(path, (struct frame){root, 0});
    for (size_t i = 1; i < term_arity(root); i++)
        __builtin_prefetch(&root->args[i]->id);
}

/* Returns the grey root that the path has come back to, or 0. */
static uint32_t descend(struct classes *classes, uint32_t start, frame_vector *path)
{
    uint16_t *colours = classes->colours.at, black = (uint16_t)(classes->grey + 1);
    if (colours[start] != black)
        enter(classes, start, path);
    while (path->count) {
        struct frame *top = &vector_last(path);
        if (top->next == term_arity(top->root)) {
            colours[vector_pop(path).root->id] = black;
            continue;
        }
        uint32_t reached = classes_root_id(classes, top->root->args[top->next++]->id);
        if (colours[reached] == classes->grey)
            return reached;
        if (colours[reached] != black)
            enter(classes, reached, path);
    }
    return 0;
}

/* Every cycle passes through a class of several nodes. Going by id keeps most steps near. */
bool classes_have_cycle(struct classes *classes)
{
    frame_vector path = {0};
    uint32_t met = 0;
    take_new_colours(classes);
    for (uint32_t id = 1; !met && id < classes->nodes.count; id++)
        if (classes->nodes.at[id] < 0)
            met = descend(classes, id, &path);
    vector_free(&path);
    return met != 0;
}

bool classes_find_cycle(struct classes *classes, size_t first, term_vector *cycle)
{
    frame_vector path = {0};
    uint32_t met = 0;
    take_new_colours(classes);
    for (size_t i = first; !met && i < classes->linked.count; i++)
        met = descend(classes, classes_root_id(classes, classes->linked.at[i].node), &path);
    bool on_cycle = false;
    for (size_t i = 0; cycle && i < path.count; i++) {
        on_cycle |= path.at[i].root->id == met;
        if (on_cycle)
            vector_push(cycle, path.at[i].root->args[path.at[i].next - 1]);
    }
    vector_free(&path);
    return met != 0;
}

size_t classes_before_trial(const struct classes *classes, const struct state *state)
{
    size_t count = classes->linked.count;
    size_t start = state->searches.count ? vector_last(&state->searches).start : state->trail.count;
    for (size_t at = start; count && at < state->trail.count; at++)
        count -= state->trail.at[at].kind == EDIT_ADD &&
                 term_kind(state->trail.at[at].term) == SYMBOL_LINK;
    return count;
}
