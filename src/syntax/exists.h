/* ∃x(...), and ∃x. ... up to the end of the enclosing brackets. The quantifier leaves no term: its
 * variables get names that nothing else has, and are not among those that an answer binds. */
#ifndef SYNTAX_EXISTS_H
#define SYNTAX_EXISTS_H

#include "syntax/problem.h"

/* At ∃, or at the word `exists` before a name. */
bool exists_is_next(struct parser *parser);
/* Reads ∃x ∃y or ∃x, y, and the dot after them if there is one. */
bool exists_read(struct parser *parser);
/* Ends the scopes that lay in brackets which are closed now. */
void exists_leave(struct parser *parser);
/* What the name stands for if it is bound here, or NULL. */
const struct term *exists_lookup(const struct parser *parser, const char *name, size_t length);
/* Once the whole text is read: gives each bound variable its own name, with primes if that is
 * taken. Where the text joins another, whose names are not known, it gets a number. */
bool exists_rename(struct parser *parser, struct problem *problem, bool is_whole_text);

#endif
