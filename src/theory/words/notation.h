/* Word notation, read and printed: "abX^R", and abX without quotes as the paper has it. */
#ifndef THEORY_WORDS_NOTATION_H
#define THEORY_WORDS_NOTATION_H

#include "syntax/parser.h"

extern const struct syntax_extension word_notation;

/* The token holds the word's text, which starts at `offset` in the source. NULL on bad input. */
const struct term *word_read(struct parser *parser, const struct token *token, size_t offset);

/* In bare_words.c: the hooks for words without quotes. */
bool bare_words_are_meant(const struct syntax *syntax, const struct source *source, bool is_own,
                          note_vector *doubts);
bool bare_word_read(struct parser *parser, const struct term **term);
/* Has it the sign ≈, lengths, and a letter i, j, k, m or n? These are then variables for numbers.
 */
bool bare_words_have_numbers(const struct syntax *syntax, const struct source *source);

#endif
