/* Substitutions: applying, composing and comparing them, with the working. */
#ifndef TEACH_SUBSTITUTION_H
#define TEACH_SUBSTITUTION_H

#include "engine/answer.h"
#include "text/sentence.h"

enum generality {
    GENERALITY_NEITHER,
    GENERALITY_FIRST,
    GENERALITY_SECOND,
    GENERALITY_EQUAL,
    GENERALITY_UNKNOWN
};

/* Zero it, and set the working's notation. */
struct exercise {
    struct task *task; /* holds the terms and the notes, and compares aggregates */
    struct syntax *syntax;
    binding_vector first, second;
    const struct term *term;
    bool has_axioms;     /* some term is a set, a multiset or a compact list */
    struct text working; /* whole lines */
};

/* The first source is a substitution; the second is a term or another one. They are read with one
 * naming. Free the exercise also after a failure. */
bool substitution_read(struct exercise *exercise, const struct library *library,
                       const struct source sources[2], bool with_term, struct reading reading,
                       struct diagnostic *error);
void substitution_free(struct exercise *exercise);
/* A further text, such as a student's result, with the same naming. NULL on bad input. */
const struct term *substitution_read_term(struct exercise *exercise, const struct source *source,
                                          struct diagnostic *error);
bool substitution_read_bindings(struct exercise *exercise, const struct source *source,
                                binding_vector *bindings, struct diagnostic *error);

/* To all variables at once. */
const struct term *bindings_apply(struct terms *terms, const binding_vector *bindings,
                                  const struct term *term);

const struct term *substitution_apply(struct exercise *exercise);
/* The first, and then the second. */
void substitution_compose(struct exercise *exercise, binding_vector *result);
/* `by` turns the more general one into the other; of two equally general ones, the first. */
enum generality substitution_compare(struct exercise *exercise, binding_vector *by);

#endif
