/* What the theory remembers of an engine's state, so as not to work it out for every rule. */
#ifndef THEORY_WORDS_MEMO_H
#define THEORY_WORDS_MEMO_H

#include "engine/engine.h"
#include "theory/words/sorts.h"

/* U = αVβ with a letter: the list `from` is longer than the list `to`. */
struct dependency {
    size_t from, to;          /* places among the nodes */
    size_t next_out, next_in; /* 1 + the place of another with the same end, or 0 */
    item_id item;
};

struct dependency_node {
    const struct term *variable;
    size_t first_out, first_in;
    size_t ways_on; /* its dependencies that lead to a cycle */
};

struct dependencies {
    struct term_map places; /* of a variable: 1 + its place among the nodes */
    VECTOR(struct dependency_node) nodes;
    VECTOR(struct dependency) edges;
};

struct words_memo {
    struct sorts sorts;
    size_t sorted_givens;
    bool well_sorted;
    struct dependencies dependencies;
    bool knows_dependencies;
};

struct words_memo *words_memo(struct engine *engine);
/* The sorts of the variables of the state's givens; valid until the next call. */
const struct sorts *words_sorts(struct engine *engine);

/* Hooks of struct theory. */
void words_observe(struct engine *engine, const struct term *term, bool added);
void words_free_memo(void *data);

#endif
