/* Prolog terms as text. In a store with a prolog_syntax, print_term shows them as writeq does, but
 * with a space after each comma and around +, -, *, = and the operators that bind less tightly. */
#ifndef THEORY_PROLOG_WRITE_H
#define THEORY_PROLOG_WRITE_H

#include "syntax/print.h"

enum prolog_quoting { PROLOG_WRITE, PROLOG_WRITEQ };

/* Exactly as write/1 or writeq/1. The budget is that of print_options. */
void prolog_write(struct buffer *out, const struct term *term, enum prolog_quoting quoting,
                  size_t budget);

extern const struct term_dialect prolog_dialect;

#endif
