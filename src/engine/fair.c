#include "engine/fair.h"

/* To reach another branch costs as much as it is deep, so a deep one gets a longer turn. */
enum { LEVELS_FOR_A_FURTHER_STEP = 32 };

/* The branch that had to wait until the search came to this node. */
static struct node *released_by(const struct node *node)
{
    if (node->child_count && !node_stands_alone(node))
        return NULL;
    for (; node->parent; node = node->parent) {
        if (node->index + 1 < node->parent->child_count)
            return &node->parent->children[node->index + 1];
        if (node_stands_alone(node->parent))
            break;
    }
    return NULL;
}

struct node *fair_next(struct fair_order *order, const struct node *node)
{
    struct node *child = node->child_count ? node->children : NULL, *beside = released_by(node);
    bool descends = child && order->steps_left;
    order->steps_left -= descends;
    struct node *next = descends ? child : beside, *waiting = descends ? beside : child;
    if (waiting)
        vector_push(&order->queue, waiting);
    if (!next && order->first < order->queue.count) {
        next = order->queue.at[order->first++];
        order->steps_left = next->depth / LEVELS_FOR_A_FURTHER_STEP;
    }
    return next;
}

void fair_order_free(struct fair_order *order)
{
    vector_free(&order->queue);
    *order = (struct fair_order){0};
}
