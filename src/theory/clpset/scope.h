/* From goals as they are written to goals that can run: each intensional set gets a goal of its
 * own, and each local variable is told apart from the clause's. */
#ifndef THEORY_CLPSET_SCOPE_H
#define THEORY_CLPSET_SCOPE_H

#include "syntax/problem.h"
#include "term/map.h"

/* The goals must have passed check_problem, which bounds the recursion here. */
struct scoping {
    struct terms *terms;
    size_t *numbered; /* the last new variable */
    /* Names that a local must not have, so that a goal never shows one name with two meanings. */
    struct term_map taken;
};

/* Rewrites the query, and leaves the problem only the variables that an answer binds. Their names
 * are taken from then on. */
void scope_query(struct scoping *scoping, struct problem *problem);
/* Appends the head and then the goals of the body. */
void scope_clause(struct scoping *scoping, const struct clause *clause, term_vector *out);

#endif
