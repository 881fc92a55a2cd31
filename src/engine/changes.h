/* The net effect of a step on each constraint, from the step's edits. */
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
/* Did it leave the state, or move to another part in a new form? `change` may be NULL. */
bool change_departs(const struct change *change);

/* A constraint that departed, and the nearest one before it in its part that stayed. */
struct departure {
    item_id item, after;
    uint8_t part;
};

/* A step's changes, with what only the state before it can tell. */
struct step_changes {
    change_vector changes;
    VECTOR(struct departure) departures; /* by part, then in their order there */
    item_vector were_solved;             /* changed constraints that were solved before */
    /* What the inner search decides that the step is in, opens or concludes; or NULL. */
    const struct term *searched;
    item_id first_inner; /* the items from this one on were made inside that search */
};

/* For the step at the cursor. `were_solved` gets at most `most_solved` items. */
void trace_step_changes(const struct trace *trace, size_t most_solved, struct step_changes *step);
void step_changes_free(struct step_changes *step);

#endif
