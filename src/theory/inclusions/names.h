/* Flattening, step by step: the new variables that stand for subterms. */
#ifndef THEORY_INCLUSIONS_NAMES_H
#define THEORY_INCLUSIONS_NAMES_H

#include "engine/engine.h"

/* Primitives. */
bool names_is_nested(struct engine *engine, const struct term *const *args);
bool names_has_name(struct engine *engine, const struct term *const *args);
const struct term *names_name_of(struct engine *engine, const struct term *const *args);
void names_abbreviate(struct engine *engine, const struct term *const *args);

/* The term with each new variable replaced by what it stands for. The equation that defines one
 * keeps its left side, and is left out of a sequence, where it would say only t = t. */
const struct term *names_written_out(struct engine *engine, const struct term *term);
void names_free(void *data);

#endif
