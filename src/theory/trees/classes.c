#include "theory/trees/classes.h"

struct frame {
    uint32_t root, next;
};

typedef VECTOR(struct frame) frame_vector;

void classes_free(struct classes *classes)
{
    vector_free(&classes->nodes);
    vector_free(&classes->linked);
}

static uint32_t root_id(const struct classes *classes, uint32_t id)
{
    while (classes->nodes.at[id].link)
        id = classes->nodes.at[id].link;
    return id;
}

const struct term *classes_root(const struct classes *classes, const struct term *node)
{
    if (node->id >= classes->nodes.count || !classes->nodes.at[node->id].link)
        return node;
    return classes->terms->by_id.at[root_id(classes, node->id)];
}

const struct term *classes_compress(struct classes *classes, const struct term *node)
{
    const struct term *root = classes_root(classes, node);
    for (uint32_t id = node->id; id != root->id;) {
        struct class_node *passed = &classes->nodes.at[id];
        id = passed->link;
        passed->link = root->id;
    }
    return root;
}

size_t classes_size(const struct classes *classes, const struct term *root)
{
    return 1 + (root->id < classes->nodes.count ? (size_t)classes->nodes.at[root->id].others : 0);
}

bool classes_may_link(const struct classes *classes, const struct term *from, const struct term *to)
{
    if (term_is_variable(from) != term_is_variable(to))
        return term_is_variable(from);
    return classes_size(classes, from) <= classes_size(classes, to);
}

void classes_link(struct classes *classes, const struct term *from, const struct term *to)
{
    vector_cover(&classes->nodes, classes->terms->by_id.count);
    struct class_node *nodes = classes->nodes.at;
    nodes[from->id].link = to->id;
    nodes[to->id].others += nodes[from->id].others + 1;
    vector_push(&classes->linked, from->id);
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
    while (classes->linked.count > count) {
        struct class_node *from = &classes->nodes.at[vector_pop(&classes->linked)];
        classes->nodes.at[from->link].others -= from->others + 1;
        from->link = 0;
    }
}

/* Each search has a grey and a black of its own, and every older colour is white. */
static void take_new_colours(struct classes *classes)
{
    if (classes->grey >= UINT32_MAX - 4) {
        for (size_t id = 0; id < classes->nodes.count; id++)
            classes->nodes.at[id].colour = 0;
        classes->grey = 0;
    }
    classes->grey += 2;
}

/* Returns the grey root that the path has come back to, or 0. */
static uint32_t descend(struct classes *classes, uint32_t start, frame_vector *path)
{
    struct class_node *nodes = classes->nodes.at;
    const uint32_t grey = classes->grey, black = grey + 1;
    for (uint32_t reached = start; nodes[reached].colour != grey;) {
        if (nodes[reached].colour != black) {
            nodes[reached].colour = grey;
            vector_push(path, (struct frame){reached, 0});
        }
        for (reached = 0; !reached;) {
            if (!path->count)
                return 0;
            struct frame *top = &vector_last(path);
            const struct term *term = classes->terms->by_id.at[top->root];
            if (top->next < term_arity(term))
                reached = root_id(classes, term->args[top->next++]->id);
            else
                nodes[vector_pop(path).root].colour = black;
        }
        start = reached;
    }
    return start;
}

bool classes_find_cycle(struct classes *classes, size_t first, term_vector *cycle)
{
    frame_vector path = {0};
    uint32_t met = 0;
    take_new_colours(classes);
    for (size_t i = first; !met && i < classes->linked.count; i++)
        met = descend(classes, root_id(classes, classes->linked.at[i]), &path);
    bool on_cycle = false;
    for (size_t i = 0; cycle && i < path.count; i++) {
        on_cycle |= path.at[i].root == met;
        if (on_cycle)
            vector_push(cycle,
                        classes->terms->by_id.at[path.at[i].root]->args[path.at[i].next - 1]);
    }
    vector_free(&path);
    return met != 0;
}
