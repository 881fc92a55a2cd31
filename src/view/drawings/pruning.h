/* The part of a search tree that a picture shows. An inner search hangs below the step that opens
 * it, and the step that concludes it is that step's last child. */
#ifndef VIEW_DRAWINGS_PRUNING_H
#define VIEW_DRAWINGS_PRUNING_H

#include "view/picture.h"

/* What some subtrees hold, as far as they are explored. */
struct tally {
    uint32_t branches; /* how many subtrees */
    uint32_t steps, answers;
    uint32_t unexplored;
    bool alive; /* not all of it fails */
};

/* A node that is shown, and the steps that lead to it from the one above. */
struct twig {
    struct node *node; /* it may be unexplored */
    size_t parent;     /* a place in `twigs`; the first twig has none */
    size_t level;
    size_t first_child, child_count;
    struct tally left_out; /* below it */
    bool settled;
};

struct pruning {
    VECTOR(struct twig) twigs; /* a twig's children are neighbours, from left to right */
    struct tally whole, hidden;
    size_t numbered; /* steps below this number have the number that they have in any run */
    bool merged;     /* some edge stands for several steps */
};

/* It moves the cursor. */
void pruning_open(struct pruning *pruning, struct trace *trace, const struct cut *cut);
void pruning_free(struct pruning *pruning);

/* The node above it in the picture's sense. */
struct node *pruning_parent(const struct node *node);

#endif
