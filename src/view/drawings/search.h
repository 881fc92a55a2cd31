/* For drawings of a search. pruning.c chooses the part of the tree that is shown. An inner search
 * hangs below the step that opens it, and the step that concludes it is that step's last child. */
#ifndef VIEW_DRAWINGS_SEARCH_H
#define VIEW_DRAWINGS_SEARCH_H

#include "view/picture.h"

/* What some subtrees hold, as far as they are explored. */
struct totals {
    uint32_t branches; /* how many subtrees */
    uint32_t steps, answers;
    uint32_t unexplored;
    bool alive;               /* not all of it fails */
    const struct node *first; /* the root of the first subtree */
};

/* A node that is shown, and the steps that lead to it from the one above. */
struct vertex {
    struct node *node; /* it may be unexplored */
    size_t parent;     /* a place in `vertices`; the first vertex has none */
    size_t level;
    size_t first_child, child_count;
    struct totals left_out; /* below it */
    bool settled;
};

struct pruning {
    VECTOR(struct vertex) vertices; /* a vertex's children are neighbours, from left to right */
    struct totals whole, hidden;
    size_t numbered; /* steps below this number have the number that they have in any run */
    bool merged;     /* some edge stands for several steps */
};

/* It moves the cursor. */
void pruning_open(struct pruning *pruning, struct trace *trace, const struct cut *cut);
void pruning_free(struct pruning *pruning);

/* The node above it in the picture's sense. */
struct node *pruning_parent(const struct node *node);

/* state_label.c: what the pictures of a search write in their boxes, for the node at the cursor. */

/* A few constraints, a line each, with those of the next step first. The others are counted. */
void label_state(struct text *label, struct trace *trace, const struct view_options *display);
/* How its branch ends, in short lines, and the emphasis that goes with it. */
void label_leaf(struct graph_node *box, struct trace *trace, const struct view_options *display);
/* Why all below the node fails, in short lines, wherever the cursor is. `others` fail as well. */
void label_dead_end(struct text *label, struct trace *trace, const struct view_options *display,
                    const struct node *node, bool others);

#endif
