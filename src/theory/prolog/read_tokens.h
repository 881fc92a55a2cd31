/* Cuts Prolog text into tokens. */
#ifndef THEORY_PROLOG_READ_TOKENS_H
#define THEORY_PROLOG_READ_TOKENS_H

#include "base/source.h"
#include "term/term.h"

enum character_class {
    CHARACTER_OTHER,
    CHARACTER_LAYOUT,
    CHARACTER_SIGN,
    /* What a name is made of. */
    CHARACTER_DIGIT,
    CHARACTER_SMALL,
    CHARACTER_CAPITAL, /* and _ */
};

enum character_class character_class(int codepoint);

enum lexeme_kind {
    LEXEME_NAME,
    LEXEME_QUOTED,
    LEXEME_VARIABLE,
    LEXEME_NUMBER, /* without a sign */
    LEXEME_STRING,
    LEXEME_CODES,       /* in back quotes */
    LEXEME_PUNCTUATION, /* ( ) [ ] { } , | */
    LEXEME_DOT,
    LEXEME_END, /* of the text */
};

struct lexeme {
    enum lexeme_kind kind;
    size_t start, end;
    const struct term *term; /* an atom, a variable, a number or a string; otherwise NULL */
};

struct scanner {
    struct terms *terms;
    const struct source *source;
    size_t at;
    struct diagnostic *error;
};

/* False on bad input. */
bool scanner_next(struct scanner *scanner, struct lexeme *lexeme);
/* The number with a minus before it. */
const struct term *number_negated(struct terms *terms, const struct term *number);

#endif
