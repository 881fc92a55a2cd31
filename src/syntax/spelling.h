/* How signs may be spelled. */
#ifndef SYNTAX_SPELLING_H
#define SYNTAX_SPELLING_H

#include "syntax/lexer.h"

struct spelling {
    const char *text;
    enum token_kind kind;
    const char *name; /* TOKEN_NAME: the name that it spells */
};

/* The longest sign that the text starts with, or NULL. The text is closed by a NUL. */
const struct spelling *spelling_find(const char *text);
/* The length of a LaTeX command such as \mathit{ that only sets a name's font, or 0. */
size_t spelling_font_command(const char *text);
/* "alpha" for α, and so on; NULL for any other character. */
const char *spelling_of_letter(const char *letter, size_t length);
/* What to tell someone who typed a sign that we do not have, or NULL. */
const char *spelling_advice(const char *text);

#endif
