/* What a table's `accepts` and `terms` lines cannot say about a problem. */
#ifndef THEORY_CLPSET_CHECK_H
#define THEORY_CLPSET_CHECK_H

#include "syntax/problem.h"

/* Of forall, not and intensional sets inside one another. */
enum { DEEPEST_GOAL = 100 };

/* What a problem mentions, each once and in order of appearance. */
struct mentions {
    term_vector predicates; /* a SYMBOL_FUNCTOR for each that is called */
    term_vector symbols;    /* a SYMBOL_FUNCTOR for each that builds a nucleus */
};

/* The mentions are to be freed whatever the result. */
bool check_problem(struct terms *terms, const struct problem *problem, struct mentions *mentions,
                   struct diagnostic *error);
void mentions_free(struct mentions *mentions);

#endif
