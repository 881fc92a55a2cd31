/* The kinds of token, and how punctuation may be spelled: in ASCII, Unicode and LaTeX. */
#ifndef SYNTAX_SPELLING_H
#define SYNTAX_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

enum token_kind {
    TOKEN_END,
    TOKEN_ERROR,
    TOKEN_BLANK,   /* a spelling that only makes space; never returned */
    TOKEN_REFUSED, /* a sign of another language; it is returned as an error */
    TOKEN_NAME,
    TOKEN_QUOTED, /* 'odd name' */
    TOKEN_STRING, /* "abX" */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_LIST,
    TOKEN_CLOSE_LIST,
    TOKEN_OPEN_SET,
    TOKEN_CLOSE_SET,
    TOKEN_OPEN_OTHER, /* brackets that are declared */
    TOKEN_CLOSE_OTHER,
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
    TOKEN_NOT,     /* \+ */
    TOKEN_FOR_ALL, /* the ∀ of (∀X ∈ S) goal */
    TOKEN_EXISTS,
    TOKEN_CAP,  /* ∩ */
    TOKEN_SIGN, /* an operator that is declared */
    TOKEN_KINDS
};

static inline bool token_is_bracket(enum token_kind kind)
{
    return kind >= TOKEN_OPEN && kind <= TOKEN_CLOSE_OTHER;
}

static inline bool token_opens(enum token_kind kind)
{
    return token_is_bracket(kind) && (kind - TOKEN_OPEN) % 2 == 0;
}

struct spelling {
    const char *text;
    enum token_kind kind;
    const char *name;          /* TOKEN_NAME: the name that it spells */
    const struct sign *sign;   /* the infix or refused sign that it spells, or NULL */
    const struct sign *prefix; /* likewise */
};

/* All texts here are closed by a NUL. */

/* How many bytes at the start of the text spell it, or 0. Any dash will do for a hyphen. */
size_t spelling_length(const struct spelling *spelling, const char *text);
/* The longest of them that the text starts with, or NULL. */
const struct spelling *spelling_longest(const struct spelling *table, size_t count,
                                        const char *text);
const struct spelling *spelling_of_punctuation(const char *text);
/* Does the text start with ←, in any spelling? It parts head and body, and starts a query. */
bool spelling_is_arrow(const char *text);
/* The length of a LaTeX command such as \mathit{ that only sets a name's font, or 0. */
size_t spelling_font_command(const char *text);
/* "alpha" for α, and so on; NULL for any other character. */
const char *spelling_of_letter(const char *letter, size_t length);

#endif
