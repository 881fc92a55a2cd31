/* Prolog's operator table: the standard one, and what a file declares with op/3. */
#ifndef THEORY_PROLOG_READ_OPERATORS_H
#define THEORY_PROLOG_READ_OPERATORS_H

#include "syntax/syntax.h"

enum fixity { FIXITY_PREFIX, FIXITY_INFIX, FIXITY_POSTFIX, FIXITIES };

struct prolog_operator {
    unsigned priority;    /* 0: there is none */
    unsigned left, right; /* the highest that an operand may have */
};

/* Gives the syntax the standard operators, and the hooks that print them. */
void operators_start(struct syntax *syntax, const struct term_dialect *hooks);
struct prolog_operator operator_find(const struct syntax *syntax, const char *name,
                                     enum fixity fixity);
bool operator_exists(const struct syntax *syntax, const char *name);
/* Declares the operators of op(Priority, Type, Names). Returns what is wrong with it, or NULL. */
const char *operators_declare(struct syntax *syntax, const struct term *op);
/* Those of library(clpfd), so that a file that loads it can be read. */
void operators_declare_clpfd(struct syntax *syntax);

#endif
