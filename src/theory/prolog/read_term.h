/* From the tokens of one sentence to its term, by operator precedence on explicit stacks. */
#ifndef THEORY_PROLOG_READ_TERM_H
#define THEORY_PROLOG_READ_TERM_H

#include "theory/prolog/read.h"
#include "theory/prolog/read_tokens.h"

struct sentence_tokens {
    struct scanner scanner;
    const struct syntax *syntax;
    struct prolog_text *text;
    VECTOR(struct lexeme) lexemes; /* the last is a LEXEME_DOT or a LEXEME_END */
};

/* Reads the tokens from the `first` on. NULL on bad input. */
const struct term *read_term(const struct sentence_tokens *tokens, size_t first);

static inline bool lexeme_is_name(const struct lexeme *lexeme, const char *name)
{
    return lexeme->kind == LEXEME_NAME && strcmp(lexeme->term->symbol->name, name) == 0;
}

/* Its character, or 0 if it is no punctuation. */
static inline char lexeme_punctuation(const struct sentence_tokens *tokens,
                                      const struct lexeme *lexeme)
{
    return (char)(lexeme->kind == LEXEME_PUNCTUATION ? tokens->scanner.source->text[lexeme->start]
                                                     : 0);
}

/* In read_errors.c. */

/* If one of the first so many tokens spans lines, makes that the error and returns true. */
bool blame_open_quote(const struct sentence_tokens *tokens, size_t count);

/* Each of these says what is wrong, with a hint at the likely cause, and returns false. */

bool refuse_for_operator(const struct sentence_tokens *tokens, const struct lexeme *found,
                         const struct lexeme *open);
bool refuse_for_operand(const struct sentence_tokens *tokens, const struct lexeme *found);
bool refuse_closer(const struct sentence_tokens *tokens, const struct lexeme *found,
                   const struct lexeme *open);
/* The inner operator binds too loosely to be an operand of the outer. */
bool refuse_clash(const struct sentence_tokens *tokens, const struct lexeme *outer,
                  const struct lexeme *inner);

#endif
