/* What problems and answers of `words` mean, on plain strings. It shares no code with the theory.
 * Constants have one character. */
#ifndef SUPPORT_WORD_MODEL_H
#define SUPPORT_WORD_MODEL_H

#include "engine/answer.h"

enum { MODEL_VARIABLES = 600, MODEL_LETTERS = 4096 };

/* A list is its letters, an element its one letter, and a number as many letters. */
struct model {
    size_t count, used;
    const struct term *variables[MODEL_VARIABLES];
    size_t starts[MODEL_VARIABLES], lengths[MODEL_VARIABLES];
    char letters[4 * MODEL_LETTERS];
};

void model_clear(struct model *model);
void model_set(struct model *model, const struct term *variable, const char *letters,
               size_t length);
/* Is the constraint true? A variable whose name starts with N is a number. */
bool word_model_satisfies(const struct model *model, const struct term *constraint);
/* Can the answer's new variables be given values so that it describes the model? */
bool model_is_covered(struct model *model, const struct answer *answer);
void model_from_witness(struct model *model, const struct answer *answer);

#endif
