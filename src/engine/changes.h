/* What a step did to each constraint, all told. */
#ifndef ENGINE_CHANGES_H
#define ENGINE_CHANGES_H

#include "engine/trace.h"

struct change {
    item_id item;
    const struct term *before, *after; /* NULL where it is not in the state */
    uint8_t part_before, part_after;
};

typedef VECTOR(struct change) change_vector;

/* Replaces the vector's contents, in order of id. Hidden parts are left out, and so is what came
 * and went within the step. */
void node_changes(const struct table *table, const struct node *node, change_vector *changes);
/* NULL if the step left the item alone. */
const struct change *changes_find(const change_vector *changes, item_id item);

#endif
