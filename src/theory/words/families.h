/* Families and lengths of words as a reader writes them: (ab)^k a, and ‖X‖. */
#ifndef THEORY_WORDS_FAMILIES_H
#define THEORY_WORDS_FAMILIES_H

#include "syntax/print.h"

/* A word without its quotes, shortened if it is long; ε if it is empty. */
void words_print_bare(struct buffer *out, const struct term *word, enum notation notation);
/* "(ab)^k a". The period and the suffix are words. */
void words_print_family(struct buffer *out, const struct term *period, const struct term *suffix,
                        enum notation notation);
void words_print_length(struct buffer *out, const struct term *word, enum notation notation);
/* "|X| = |Y| + 2" */
void words_print_lengths(struct buffer *out, const struct term *left, const struct term *right,
                         long long offset, enum notation notation);
/* For periodic(X, P, S): "X = (ab)^k a for k >= 0: a, aba, ababa, ...". A hook of struct theory. */
bool words_gloss(struct terms *terms, const struct term *constraint, enum notation notation,
                 struct buffer *out);

#endif
