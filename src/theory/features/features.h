/* Feature trees: the constraints of Dimitrova, "Tree Constraints", section 1.5. */
#ifndef THEORY_FEATURES_FEATURES_H
#define THEORY_FEATURES_FEATURES_H

#include "view/picture.h"

/* The constraints on a record. */
#define RECORD_KINDS (KIND_BIT(SYMBOL_SORT) | KIND_BIT(SYMBOL_FEATURE) | KIND_BIT(SYMBOL_ARITY))

extern const struct drawing features_drawings[];
extern const struct marking_hooks features_marking;

/* witness.c: a whole record for each variable. */
void find_record_witness(struct engine *engine, struct answer *answer);

#endif
