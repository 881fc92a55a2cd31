/* The fair order: a trace's tree, breadth first. Branches wait in a queue and take turns.
 * An inner search, and the way to a cut, are depth first within themselves, since their order is
 * their meaning. They take turns with the other branches all the same. */
#ifndef ENGINE_FAIR_H
#define ENGINE_FAIR_H

#include "engine/trace.h"

/* Zero it to begin at the root. */
struct fair_order {
    node_vector queue;
    size_t first;      /* those before it have had their turn */
    size_t steps_left; /* in this turn */
};

/* What comes after the node, which is explored and is the root or the last result. NULL at the
 * end. */
struct node *fair_next(struct fair_order *order, const struct node *node);
/* Leaves it zeroed. */
void fair_order_free(struct fair_order *order);

#endif
