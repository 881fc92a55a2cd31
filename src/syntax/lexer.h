/* Tokens, in every spelling that people bring: ASCII, Unicode and LaTeX. */
#ifndef SYNTAX_LEXER_H
#define SYNTAX_LEXER_H

#include <string.h>

#include "base/arena.h"
#include "base/source.h"

enum token_kind {
    TOKEN_END,
    TOKEN_ERROR,
    TOKEN_BLANK, /* a spelling that only makes space; never returned */
    TOKEN_NAME,
    TOKEN_QUOTED, /* 'odd name' */
    TOKEN_STRING, /* "abX" */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_LIST,
    TOKEN_CLOSE_LIST,
    TOKEN_OPEN_SET,
    TOKEN_CLOSE_SET,
    TOKEN_OPEN_BAG,
    TOKEN_CLOSE_BAG,
    TOKEN_OPEN_CLIST,
    TOKEN_CLOSE_CLIST,
    TOKEN_EMPTY,
    TOKEN_BAR,
    TOKEN_SLASH,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_AND,
    TOKEN_VERSUS,
    TOKEN_DOT,
    TOKEN_DOTS,
    TOKEN_IF,      /* :- */
    TOKEN_QUERY,   /* ?- */
    TOKEN_MAPS_TO, /* ↦ and := */
    TOKEN_NOT,
    TOKEN_IS,
    TOKEN_EQUAL,
    TOKEN_UNEQUAL,
    TOKEN_DOES_NOT_UNIFY, /* Prolog's \= */
    TOKEN_IN,
    TOKEN_NIN,
    TOKEN_SUBSET,
    TOKEN_SUPERSET,
    TOKEN_NOT_SUBSET,
    TOKEN_MEETS,
    TOKEN_COLON,
    TOKEN_WITH,
    TOKEN_ARROW,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_KINDS
};

struct token {
    enum token_kind kind;
    bool starts_line;
    size_t start, end;
    const char *text; /* a name, or what quotes hold; valid as long as the lexer; no NUL */
    size_t length;
};

struct lexer {
    const struct source *source;
    size_t at, end;
    struct arena memory;
    struct diagnostic *error;
};

/* After TOKEN_ERROR, lexer->error says why. */
void lexer_next(struct lexer *lexer, struct token *token);
/* The token after the one that was read last. */
struct token lexer_peek(struct lexer *lexer);

static inline bool token_is_word(const struct token *token, const char *word)
{
    return token->kind == TOKEN_NAME && token->length == strlen(word) &&
           memcmp(token->text, word, strlen(word)) == 0;
}

extern const bool ascii_name_characters[256];

/* A digit, a letter or _. */
static inline bool is_ascii_name(char c)
{
    return ascii_name_characters[(unsigned char)c];
}

/* In any script. name_is_capitalised says the same, and is quicker for ASCII. */
bool name_starts_with_capital(const char *name, size_t length);

static inline bool name_is_capitalised(const char *name, size_t length)
{
    return name[0] & 0x80 ? name_starts_with_capital(name, length)
                          : name[0] >= 'A' && name[0] <= 'Z';
}

/* u to z, with any digits, primes and subscripts. */
bool name_is_textbook_variable(const char *name, size_t length);
/* Would this text, without quotes, be read as one name? */
bool name_is_one_token(const char *name, size_t length);

#endif
