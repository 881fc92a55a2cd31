/* The theory's primitives, in groups. Each group has the next as its base. */
#ifndef THEORY_WORDS_PRIMITIVES_H
#define THEORY_WORDS_PRIMITIVES_H

#include "engine/engine.h"

extern const struct theory words_letters, words_numbers, words_dependencies, words_figures;

/* The first `count` arguments as words. False if one is too large. */
bool words_arguments(struct engine *engine, const struct term *const *args, size_t count,
                     const struct term **words);

#endif
