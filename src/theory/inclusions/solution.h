/* The tree prefixes of a closed system, as a graph that is built on demand. */
#ifndef THEORY_INCLUSIONS_SOLUTION_H
#define THEORY_INCLUSIONS_SOLUTION_H

#include "theory/inclusions/inclusions.h"

#define HOLE UINT32_MAX

struct prefix {
    const struct term *bounds; /* a sequence of right sides */
    uint32_t arguments;        /* where they start in the solution's */
    uint32_t uses;
    const struct term *name, *term;
};

struct solution {
    struct terms *terms;
    const struct flat_system *system;
    const struct bit_row *above;
    struct term_map equation_of; /* by right side: 1 + the place of its first equation */
    struct bit_row *bounds;      /* by set: such places, once asked for */
    uint64_t *has_equation, *has_bounds;
    struct term_map node_of;
    VECTOR(struct prefix) nodes;
    index_vector arguments, members;
    term_vector scratch;
    size_t bound_count;
};

/* Set `terms`, `system` and `above` first. */
void solution_open(struct solution *solution);
void solution_close(struct solution *solution);
/* The equations of the sets that include this one. */
const struct bit_row *solution_bounds(struct solution *solution, uint32_t set);
/* Counts a use of the node with these bounds, which is made if it is new. */
uint32_t solution_use_node(struct solution *solution, const struct bit_row *bounds);
/* `below` is room to work in. */
void solution_find_arguments(struct solution *solution, size_t node, struct bit_row *below);
bool solution_is_within_limits(const struct solution *solution);

#endif
