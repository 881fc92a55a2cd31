/* One node for each distinct subtree of an answer, in time n log n. */
#ifndef ENGINE_SHARED_MINIMAL_GRAPH_H
#define ENGINE_SHARED_MINIMAL_GRAPH_H

#include "engine/shared/shared.h"

/* Are its symbols free, and its constraints disequations? */
bool answer_is_over_trees(struct terms *terms, const struct answer *answer);
/* Links each bound variable to its value. */
void classes_link_bindings(struct classes *classes, const binding_vector *bindings);
/* Also links the nodes that unfold to the same tree. The classes must be empty and permanent. */
void classes_of_equal_trees(struct classes *classes, const struct answer *answer);
/* If it has an infinite tree, writes it and its witness with no tree twice. */
void answer_minimise_trees(struct terms *terms, struct answer *answer);

#endif
