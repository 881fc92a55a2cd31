/* What the theory remembers of an engine's state, so as not to work it out for every rule. */
#ifndef THEORY_WORDS_MEMO_H
#define THEORY_WORDS_MEMO_H

#include "base/digraph.h"
#include "engine/engine.h"
#include "theory/words/sorts.h"

/* An edge from U to V for each U = αVβ with a letter, labelled with that item. */
struct dependencies {
    term_vector variables;  /* by node */
    struct term_map places; /* of a variable: 1 + its node */
    struct digraph graph;
    uint32_t *cycles; /* as digraph_cycles gives them */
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
