/* Random problems from a small grammar. */
#ifndef SUPPORT_GRAMMAR_H
#define SUPPORT_GRAMMAR_H

#include "base/buffer.h"
#include "base/random.h"

/* Each is a list of forms, with ; between them. In a form, $ stands for a term and @ for one of
 * the `leaves`. */
struct grammar {
    const char *constraints, *terms, *leaves;
    size_t most_constraints;
};

/* Adds constraints to the text, one a line. */
void grammar_generate(const struct grammar *grammar, struct random *random, struct buffer *text);

#endif
