/* What the printer needs to know of word notation. */
#ifndef SYNTAX_WORD_NOTATION_H
#define SYNTAX_WORD_NOTATION_H

#include "term/term.h"

/* "[]" or "()" if a letter or a list variable needs them to read back inside a word; else NULL. */
const char *notation_brackets(const struct term *item);

#endif
