/* The parser's second half: the terms that its names, brackets and operators stand for.
 * Each function returns NULL on bad input. */
#ifndef SYNTAX_BUILD_H
#define SYNTAX_BUILD_H

#include "syntax/parser.h"

/* s ∩ t, which is read only before ⊈ ∅ or ≠ ∅. */
extern const struct sign intersection_sign;

/* Makes the term, and notes where its symbol was first used. */
const struct term *build_term(struct parser *parser, const struct symbol *symbol,
                              const struct term *const *args, size_t offset);
const struct term *build_builtin(struct parser *parser, enum symbol_kind kind, size_t arity,
                                 const struct term *const *args, size_t offset);
/* A name without arguments: a variable or a constant. */
const struct term *build_name(struct parser *parser, const struct token *token);
const struct term *build_constant(struct parser *parser, const struct token *token);
const struct term *build_variable(struct parser *parser, const char *name, size_t length,
                                  size_t offset);
/* The empty aggregate, by its spelling in ASCII. */
const struct term *build_empty(struct parser *parser, const char *text, size_t offset);
/* One goal, or several as a SYMBOL_AND. */
const struct term *build_conjunction(struct parser *parser, const struct operand *goals,
                                     size_t count, size_t offset);
/* A forall or an intensional set: the first argument is bound in the last. A letter from u to z
 * is a variable there, however it is read elsewhere. */
const struct term *build_binder(struct parser *parser, enum symbol_kind kind, size_t arity,
                                const struct term **args, size_t offset);
const struct term *build_bracket(struct parser *parser, const struct bracket *bracket,
                                 const struct operand *contents, size_t count);
/* Leaves the result in the first operand. */
bool build_operator(struct parser *parser, struct pending_operator pending,
                    struct operand *operands);

#endif
