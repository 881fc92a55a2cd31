/* The forms of constraints in a state, and the way there from what the user wrote:
 *   s = t, palindrome(t) and periodic(t, P, S), where each argument is a word once it is normal;
 *   length(s) = length(t) + c, where a number variable stands for a list of that length. */
#ifndef THEORY_WORDS_FORMS_H
#define THEORY_WORDS_FORMS_H

#include "engine/engine.h"

struct lengths {
    const struct term *left, *right;
    long long offset;
};

/* Is it length(left) = length(right) + offset? */
bool words_read_lengths(const struct term *constraint, struct lengths *lengths);
/* Ends the branch at a limit, with a note that says which. */
void words_give_up(struct engine *engine, const char *what, size_t limit, const char *unit);

/* Hooks of struct theory. */
void words_translate(struct engine *engine, term_vector *constraints);
const struct term *words_tidy(struct engine *engine, const struct term *constraint);
const struct term *words_as_written(struct engine *engine, const struct term *term);
const struct term *words_normal_form(struct terms *terms, const struct term *term);

#endif
