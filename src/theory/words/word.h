/* Words. A word is a SYMBOL_WORD of items. An item is a letter, which is a constant or an element
 * variable inside a SYMBOL_LETTER, or else a list variable, perhaps inside a SYMBOL_REVERSED.
 * So a state shows the sort of each variable, also of those that a rule has made. */
#ifndef THEORY_WORDS_WORD_H
#define THEORY_WORDS_WORD_H

#include "term/term.h"

/* doc/words.md states these. */
enum {
    WORDS_LARGEST_REWRITTEN = 200, /* symbols; a larger term becomes a word at once */
    WORDS_LONGEST_SPELLED = 256,   /* a greater known length stays a number */
    WORDS_LONGEST_PERIOD = 100000, /* that a rule builds */
    WORDS_LONGEST_WITNESS = 1000000,
    WORDS_LARGEST_TERM = 1 << 24,
};

static inline bool words_is_list_variable(const struct term *item)
{
    return term_is_variable(term_kind(item) == SYMBOL_REVERSED ? item->args[0] : item);
}

static inline bool words_is_constant(const struct term *item)
{
    return term_kind(item) == SYMBOL_PLAIN && !term_arity(item);
}

static inline bool words_is_element_variable(const struct term *item)
{
    return term_kind(item) == SYMBOL_LETTER && term_is_variable(item->args[0]);
}

static inline bool words_is_letter(const struct term *item)
{
    return words_is_constant(item) || words_is_element_variable(item);
}

/* Is it a SYMBOL_WORD of items, as opposed to a term or a word with words in it? */
bool words_is_word(const struct term *term);
/* Is it a word, or a list term that the rules R1 to R6 leave alone? */
bool words_is_normal(const struct term *term);

/* The word that a list term, a letter or a word of words denotes. NULL past WORDS_LARGEST_TERM. */
const struct term *words_flatten(struct terms *terms, const struct term *term);
/* [a | rcons(rev(X), b)] for "aX^Rb". Element variables stay inside their SYMBOL_LETTER. */
const struct term *words_to_list(struct terms *terms, const struct term *word);
/* The term with a list term for each word in it. */
const struct term *words_expand(struct terms *terms, const struct term *term);
/* The same with bare element variables: the syntax of problems and answers. */
const struct term *words_as_terms(struct terms *terms, const struct term *term);

/* The rest take words. */

/* The place of its first list variable; its arity if it has none. */
size_t words_variable_place(const struct term *word);
/* That variable without its ^R, or NULL. */
const struct term *words_variable(const struct term *word);
size_t words_letter_count(const struct term *word);
const struct term *words_slice(struct terms *terms, const struct term *word, size_t from,
                               size_t count);
/* `count` letters of the period repeated for ever, from the place `from` on. It is not empty. */
const struct term *words_cycle(struct terms *terms, const struct term *period, size_t from,
                               size_t count);

size_t words_gcd(size_t a, size_t b);
/* From 0 to the modulus, also for a negative number. */
size_t words_residue(long long number, size_t modulus);

#endif
