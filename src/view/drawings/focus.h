/* For drawings of a state: what the step at the cursor did, and which terms get a node. */
#ifndef VIEW_DRAWINGS_FOCUS_H
#define VIEW_DRAWINGS_FOCUS_H

#include "view/picture.h"

struct focus {
    struct graph *graph;
    uint8_t *emphases;      /* by item: what the step rests on, and what it added or rewrote */
    struct term_map places; /* by term: 1 + its place in the graph, or 0 if it is left out */
    size_t most_nodes, most_edges;
    size_t nodes_left_out, edges_left_out;
};

void focus_open(struct focus *focus, struct graph *graph, const struct trace *trace,
                const struct cut *cut);
/* Counts in the caption what had no room. */
void focus_close(struct focus *focus);

static inline enum emphasis focus_emphasis(const struct focus *focus, item_id item)
{
    return (enum emphasis)focus->emphases[item];
}

/* Gives the term a node, if it has not been offered before and there is room. NULL otherwise.
 * Its key is the id of `identity`, unless that is taken. */
struct graph_node *focus_offer(struct focus *focus, const struct term *term,
                               const struct term *identity);
/* GRAPH_NO_NODE for a term without a node. */
size_t focus_place(const struct focus *focus, const struct term *term);
/* An edge with the item's emphasis. NULL, and counted, if an end or the room is lacking. */
struct graph_edge *focus_join(struct focus *focus, const struct term *from, const struct term *to,
                              item_id item);
/* Gives the term's node the item's emphasis, if it has one. */
void focus_stress(const struct focus *focus, const struct term *term, item_id item);

/* The constraints at the cursor, each with the part that it had in the step. */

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
