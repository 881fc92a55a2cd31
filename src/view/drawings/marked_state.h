/* The constraints at the cursor, each with the part that it had in the step. */
#ifndef VIEW_DRAWINGS_MARKED_STATE_H
#define VIEW_DRAWINGS_MARKED_STATE_H

#include "view/graph.h"
#include "view/options.h"

struct marked_item {
    item_id item;
    const struct term *term;
    const struct term *before; /* NULL if the step added it */
    enum emphasis emphasis;    /* none, matched, new, or bad for what a failure matched */
    bool removed;
    bool on_stack;
};

typedef VECTOR(struct marked_item) marked_vector;

/* First the premises that the step removed, then the state in order, without hidden parts. */
void marked_state(struct trace *trace, marked_vector *items);

#endif
