/* Choosing kernels is graph colouring. The variables inside `ker` are the nodes, ker(X) != ker(Y)
 * makes two of them neighbours, and ker(X) != n bans a colour. */
#ifndef THEORY_CLPSET_KERNELS_H
#define THEORY_CLPSET_KERNELS_H

#include "engine/engine.h"
#include "term/map.h"

/* Of neighbours and colours looked at in one colouring. */
enum { LIMIT_COLOURING_WORK = 100000000 };

struct kernel_edge {
    size_t from, to; /* places in `variables` */
    const struct term *constraint;
};

struct kernel_ban {
    size_t node;
    const struct term *constraint; /* its right side is the kernel */
};

struct kernel_graph {
    term_vector variables;
    struct term_map places; /* of each variable, from 1 */
    VECTOR(struct kernel_edge) edges;
    VECTOR(struct kernel_ban) bans;
};

enum colouring { COLOURED, UNCOLOURABLE, COLOURING_TOO_HARD };

/* The theory's `observe`. */
void kernel_observe(struct engine *engine, const struct term *constraint, bool added);
/* Appends the state's disequations that make an edge or a ban. */
void kernel_items(struct engine *engine, item_vector *out);

/* Other constraints, and repeats, are passed over. */
void kernel_graph_build(struct kernel_graph *graph, const struct term *const *constraints,
                        size_t count);
void kernel_graph_free(struct kernel_graph *graph);

/* In colouring.c. If there is a colouring, it appends the colour of each variable. */
enum colouring kernel_graph_colour(const struct kernel_graph *graph, const term_vector *palette,
                                   term_vector *out);

#endif
