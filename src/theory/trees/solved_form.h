/* Reading an answer off classes, in time and space linear in the problem. */
#ifndef THEORY_TREES_SOLVED_FORM_H
#define THEORY_TREES_SOLVED_FORM_H

#include "engine/answer.h"
#include "theory/trees/classes.h"

enum form {
    FORM_SYSTEM,   /* each class with a variable stands under its name, so cycles are no harm */
    FORM_UNFOLDED, /* every value is written out in full; for classes without a cycle */
};

/* The answer has its variables and the constraints that remain. This adds the bindings, and
 * writes the constraints in the same names. New variables come after _numbered. */
void solved_form_read(const struct classes *classes, enum form form, size_t numbered,
                      struct answer *answer);

#endif
