/* Lists with rcons, rev and length, as word equations with one list variable a side. */
#ifndef THEORY_WORDS_WORDS_H
#define THEORY_WORDS_WORDS_H

#include "engine/theory.h"

extern const struct theory words_theory;

/* Does the problem use word notation, a list function or a family? */
bool words_are_asked_for(struct terms *terms, const struct problem *problem);

#endif
