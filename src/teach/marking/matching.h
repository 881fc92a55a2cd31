/* Matching one system of constraints into another, symbol by symbol and in any order. */
#ifndef TEACH_MARKING_MATCHING_H
#define TEACH_MARKING_MATCHING_H

#include "term/map.h"

/* A zeroed one has bound nothing. */
struct matching {
    bool renames;           /* variables go to distinct variables, and constraints are used once */
    struct term_map values; /* of subterms too, so that a shared one is matched once */
    struct term_map taken;
    term_vector trail, pairs;
};

/* On failure it is as it was. */
bool matching_extend(struct matching *matching, const struct term *general,
                     const struct term *special);
/* Finds a special constraint for each general one. It gives up, with false, after many tries. */
bool matching_embed(struct matching *matching, const term_vector *general,
                    const term_vector *special);
void matching_free(struct matching *matching);

#endif
