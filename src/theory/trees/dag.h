/* Trees by union-find on the term DAG: the primitives of `dag` and `dag-rational`.
 * The forward links are constraints of the state, in the part `links`. */
#ifndef THEORY_TREES_DAG_H
#define THEORY_TREES_DAG_H

#include "engine/engine.h"
#include "theory/trees/classes.h"

extern const struct theory dag_theory;

/* The classes of the engine's state; NULL under another theory. */
struct classes *dag_classes(struct engine *engine);
/* How many of the links are older than the trial that is under way; all, if none is. */
size_t dag_links_before_trial(struct engine *engine);

#endif
