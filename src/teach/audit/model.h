/* Ground terms modulo a table's axioms, with no use of its rows.
 * Terms are equal if the axioms lead from one to the other, never by way of a larger term. That is
 * all of equality where the axioms only rearrange, as A and C do; otherwise it may be less. */
#ifndef TEACH_AUDIT_MODEL_H
#define TEACH_AUDIT_MODEL_H

#include "engine/solve.h"

struct model {
    struct terms *terms;
    term_vector rewrites; /* each axiom in both directions */
    bool is_exact;        /* they only rearrange */
    struct term_map normal;
    struct term_map variants; /* of a normal term: those equal to it that have normal arguments */
    term_vector guesses;      /* the values to try for a variable that no match gives one */
    size_t *work, most_work;  /* past that much, and for a large term, it gives up */
    bool gave_up;             /* what it has said since is void; the caller resets this */
};

struct model *model_new(const struct table *table, struct terms *terms, size_t *work);
void model_free(struct model *model);

/* One term for all that are equal to the term under the bindings, which must make it ground. */
const struct term *model_value(struct model *model, const struct term *term,
                               const binding_vector *bindings);
/* Can the bindings, which are normal, be extended so that the equations hold? */
bool model_satisfies(struct model *model, const term_vector *equations, binding_vector *bindings);

#endif
