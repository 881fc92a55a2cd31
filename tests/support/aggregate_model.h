/* The four kinds of aggregate by their definitions, with no rule and no normal form, and random
 * problems over them. Terms here are small, so plain recursion will do. */
#ifndef SUPPORT_AGGREGATE_MODEL_H
#define SUPPORT_AGGREGATE_MODEL_H

#include "base/random.h"
#include "engine/answer.h"

struct aggregate_family {
    const char *calculus;
    enum symbol_kind first, last; /* its kinds */
};

enum { AGGREGATE_FAMILIES = 5 };
extern const struct aggregate_family aggregate_families[AGGREGATE_FAMILIES];

/* One or two equations over a, b, f and the first `variables` of X, Y, Z, V, W, with at most
 * `width` elements in an aggregate. The caller frees it. */
char *aggregate_problem(struct random *random, const struct aggregate_family *family,
                        size_t variables, size_t width);
/* Small ground terms of the family. */
void aggregate_universe(struct terms *terms, const struct aggregate_family *family,
                        term_vector *out);

/* A variable equals only itself. */
bool model_equal(const struct term *a, const struct term *b);
/* Does the sequence of values for the problem's variables make each equation hold? */
bool model_solves(struct task *task, const struct term *values);
/* Of two such sequences: does some substitution make `general` equal to `special`? */
bool model_covers(struct terms *terms, const struct term *general, const struct term *special);
/* The sequence of an answer's values. */
const struct term *model_values(struct terms *terms, const struct answer *answer);

#endif
