/* Union-find on the term DAG. Terms are maximally shared, so each distinct term is one node.
 * Links are taken back in the reverse of the order in which they were made. */
#ifndef ENGINE_SHARED_CLASSES_H
#define ENGINE_SHARED_CLASSES_H

#include "engine/state.h"

struct past_link {
    uint32_t node;
    int32_t was;
};

/* Set `terms` and zero the rest. */
struct classes {
    struct terms *terms;
    /* By term id: the id that the node is linked to; for a root, minus its class's other nodes. */
    VECTOR(int32_t) nodes;
    VECTOR(struct past_link) linked; /* oldest first */
    bool for_good;                   /* new links are not listed, and cannot be taken back */
    VECTOR(uint16_t) colours;        /* by term id, for the search for a cycle */
    uint16_t grey;
};

void classes_free(struct classes *classes);

/* Where the node's link leads, or NULL for a root. */
static inline const struct term *classes_next(const struct classes *classes,
                                              const struct term *node)
{
    int32_t link = node->id < classes->nodes.count ? classes->nodes.at[node->id] : 0;
    return link > 0 ? classes->terms->by_id.at[link] : NULL;
}

const struct term *classes_root(const struct classes *classes, const struct term *node);
/* The same, and shortens the path. No link made so far can be taken back afterwards. */
const struct term *classes_compress(struct classes *classes, const struct term *node);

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

/* How many of the links are older than the trial that is under way; all, if none is. */
size_t classes_before_trial(const struct classes *classes, const struct state *state);

/* Is some class an argument of itself, at any depth? */
bool classes_have_cycle(struct classes *classes);
/* The same, starting only at the listed links from number `first` on. `cycle` may be NULL; it gets
 * the arguments on the way round. */
bool classes_find_cycle(struct classes *classes, size_t first, term_vector *cycle);

#endif
