/* Union-find on the term DAG. Terms are maximally shared, so each distinct term is one node.
 * Links are taken back in the reverse of the order in which they were made. */
#ifndef THEORY_TREES_CLASSES_H
#define THEORY_TREES_CLASSES_H

#include "term/term.h"

struct class_node {
    uint32_t link;   /* the id of the term that it is linked to; 0 for a root */
    uint32_t others; /* how many nodes lead to it */
    uint32_t colour; /* for the search for a cycle */
};

/* Set `terms` and zero the rest. */
struct classes {
    struct terms *terms;
    VECTOR(struct class_node) nodes; /* by term id */
    VECTOR(uint32_t) linked;         /* the nodes that have a link, oldest link first */
    uint32_t grey;
};

void classes_free(struct classes *classes);

/* Where the node's link leads, or NULL for a root. */
static inline const struct term *classes_next(const struct classes *classes,
                                              const struct term *node)
{
    uint32_t link = node->id < classes->nodes.count ? classes->nodes.at[node->id].link : 0;
    return link ? classes->terms->by_id.at[link] : NULL;
}

const struct term *classes_root(const struct classes *classes, const struct term *node);
/* The same, and shortens the path. No link made so far can be taken back afterwards. */
const struct term *classes_compress(struct classes *classes, const struct term *node);
size_t classes_size(const struct classes *classes, const struct term *root);

/* May one root be linked to another? A variable goes to a term, and otherwise the smaller class
 * to the larger, which keeps the paths short. */
bool classes_may_link(const struct classes *classes, const struct term *from,
                      const struct term *to);
/* Both must be roots, and differ. */
void classes_link(struct classes *classes, const struct term *from, const struct term *to);
/* Links them in a direction that is allowed, from the left if both are. */
void classes_join(struct classes *classes, const struct term *left, const struct term *right);
/* Keeps only the oldest `count` links. */
void classes_undo(struct classes *classes, size_t count);

/* Does going from roots to the roots of their arguments, starting at the links from number
 * `first` on, find a cycle? `cycle` may be NULL; it gets the arguments on the way round. */
bool classes_find_cycle(struct classes *classes, size_t first, term_vector *cycle);

#endif
