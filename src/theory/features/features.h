/* Feature trees: the constraints of Dimitrova, "Tree Constraints", section 1.5. */
#ifndef THEORY_FEATURES_FEATURES_H
#define THEORY_FEATURES_FEATURES_H

#include "engine/solve.h"
#include "view/picture.h"

/* The constraints on a record. */
#define RECORD_KINDS (KIND_BIT(SYMBOL_SORT) | KIND_BIT(SYMBOL_FEATURE) | KIND_BIT(SYMBOL_ARITY))

extern const struct drawing features_drawings[];
extern const struct marking_hooks features_marking;

/* witness.c: a whole record for each variable. */
void witness_of_records(struct task *task, struct answer *answer);
/* The same, as a theory's hook. */
void find_record_witness(struct engine *engine, struct answer *answer);

/* bulk.c: the shortcut for large problems, by union-find. It gives an equivalent answer. */
bool records_solve_large(struct solving *solving);

#endif
