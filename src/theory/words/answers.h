/* Answers and witnesses, in the syntax of terms. Both are hooks of struct theory. */
#ifndef THEORY_WORDS_ANSWERS_H
#define THEORY_WORDS_ANSWERS_H

#include "engine/answer.h"

void words_read_answer(struct engine *engine, struct answer *answer);
void words_find_witness(struct engine *engine, struct answer *answer);

/* Is the item "X" = w or "x" = "y", in a settled part? Then gives the bare variable. */
const struct term *words_bound_variable(const struct engine *engine, item_id item);

#endif
