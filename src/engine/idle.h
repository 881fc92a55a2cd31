/* Where several stages go through one part, most of a step is spent on constraints that have not
 * changed. A constraint is idle for a stage if the stage has no move on it, whatever the other
 * constraints are; it stays so until it is rewritten. */
#ifndef ENGINE_IDLE_H
#define ENGINE_IDLE_H

#include "engine/engine.h"

/* Gives stages their `idle_bit`, if the theory `is_local`. Call it once the rules are read. */
void idle_prepare(struct table *table);
/* The stage has just failed on the item. Marks it idle unless other constraints could change that.
 */
void idle_note(struct engine *engine, const struct stage *stage, item_id item);

static inline bool idle_is(const struct state *state, const struct stage *stage, item_id item)
{
    return state_item(state, item)->idle & stage->idle_bit;
}

#endif
