/* Sentences with terms in them, as marking and practice say them. */
#ifndef TEACH_PROSE_H
#define TEACH_PROSE_H

#include "engine/answer.h"

/* A zeroed one is empty and in ASCII notation. A device may set its `formulas` apart. */
struct prose {
    enum notation notation;
    bool in_full; /* nothing is cut */
    struct buffer text;
    extent_vector formulas;
};

/* A long term is cut, with a mark that counts what is left out. */
void prose_term(struct prose *prose, const struct term *term);
/* The words, with the terms for {1}, {2}, ... */
void prose_fill(struct prose *prose, const char *words, const struct term *const *terms,
                size_t count);
#define prose_say(prose, words, ...)                                    \
    prose_fill(prose, words, (const struct term *const[]){__VA_ARGS__}, \
               sizeof((const struct term *const[]){__VA_ARGS__}) / sizeof(struct term *))
/* For words that hold the user's text, where {1} means nothing. */
void prose_format(struct prose *prose, const char *format, ...) PRINTF_LIKE(2);
/* "X = a, Y != b", or "{}" for none. */
void prose_system(struct prose *prose, const struct term *const *constraints, size_t count);
/* A system that starts with its bindings, which a style may write as a substitution. */
void prose_solution(struct prose *prose, const term_vector *system);
/* "{X -> a, Y -> b}" */
void prose_substitution(struct prose *prose, const binding_vector *bindings);

const char *prose_string(const struct prose *prose);
/* Both keep the notation. */
void prose_clear(struct prose *prose);
void prose_free(struct prose *prose);

#endif
