/* Cuts a text into tokens: names, quoted text, punctuation, and the signs of a syntax. */
#ifndef SYNTAX_LEXER_H
#define SYNTAX_LEXER_H

#include <string.h>

#include "syntax/syntax.h"

struct token {
    enum token_kind kind;
    bool starts_line;
    size_t start, end;
    const char *text; /* a name, or what quotes hold; valid as long as the lexer; no NUL */
    size_t length;
    const struct spelling *spelling; /* of a sign or a declared bracket */
};

struct lexer {
    const struct syntax *syntax;
    const struct source *source;
    size_t start, at, end;
    struct arena memory;
    struct diagnostic *error; /* may be NULL */
    struct token last_sign;   /* of those with a space after them */
    /* Found out at the first ~, $ or =?. */
    bool is_surveyed, is_latex, has_formulas, has_marked_variables;
    bool has_arrow, closes_formula; /* ←, and \) */
};

/* Reads the source from `start` to `end`. */
struct lexer lexer_open(const struct syntax *syntax, const struct source *source, size_t start,
                        size_t end, struct diagnostic *error);
/* A copy to look ahead with, which reports no errors. It must be closed too. */
struct lexer lexer_ahead(const struct lexer *lexer);
void lexer_close(struct lexer *lexer);

/* After TOKEN_ERROR, lexer->error says why. */
void lexer_next(struct lexer *lexer, struct token *token);
/* The token after the one that was read last. */
struct token lexer_peek(struct lexer *lexer);

static inline bool token_is_word(const struct token *token, const char *word)
{
    return token->kind == TOKEN_NAME && token->length == strlen(word) &&
           memcmp(token->text, word, strlen(word)) == 0;
}

static inline bool token_is_spelling(const struct token *token, const struct spelling *bracket)
{
    return token->kind == bracket->kind &&
           (token->kind < TOKEN_OPEN_OTHER || strcmp(token->spelling->text, bracket->text) == 0);
}

/* Is it an infix sign for that kind of symbol? */
static inline bool token_is_sign(const struct token *token, enum symbol_kind kind)
{
    return token->kind == TOKEN_SIGN && token->spelling->sign &&
           token->spelling->sign->kind == kind;
}

/* The predicate that the sign is in front of brackets, as in ⊆(A, B); or NULL. */
const char *lexer_applied_sign(struct lexer *lexer, const struct token *token);
/* Reports that the sign at the offset is another language's. Returns false. */
bool lexer_refuse(const struct lexer *lexer, size_t offset, const struct spelling *spelling);
/* Would this text, without quotes, be read as one name? */
bool name_is_one_token(const char *name, size_t length);

#endif
