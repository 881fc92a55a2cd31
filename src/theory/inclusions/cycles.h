/* The graph of the occurs check: an edge from a set to each set that includes it, and from a set to
 * each argument of its equations. */
#ifndef THEORY_INCLUSIONS_CYCLES_H
#define THEORY_INCLUSIONS_CYCLES_H

#include "theory/inclusions/flat.h"

/* Appends, in rising order, the sets that lead back to themselves by way of an argument. */
void cycles_find_sets(const struct flat_system *system, index_vector *sets);
/* Appends the items along a shortest such cycle from the set; nothing if it is on none. */
void cycles_find_path(const struct flat_system *system, uint32_t set, item_vector *path);

#endif
