/* Terms as text, in the syntax of their store. What is printed reads back as the same term. */
#ifndef SYNTAX_PRINT_H
#define SYNTAX_PRINT_H

#include "base/buffer.h"
#include "syntax/syntax.h"
#include "term/map.h"

/* Byte offsets into the buffer that was printed to. */
struct extent {
    size_t start, end;
};

typedef VECTOR(struct extent) extent_vector;

/* A zeroed one prints everything, in ASCII. */
struct print_options {
    enum notation notation;
    /* For programs: s = t and f(a, b) whatever the style, and _1 whatever a screen calls it. No
     * options at all also mean this. */
    bool is_plain;
    /* In a dialect: with no space that could be left out, and with no quotes. */
    bool is_tight, is_unquoted;
    /* After about this many bytes, print a mark that counts the symbols left out. 0: no limit. */
    size_t budget;
    /* Proper subterms that are keys here are printed as their values. */
    const struct term_map *names;
    /* If set, it receives the outermost places of the `marked` terms, and the places that differ
     * from the term `other`. */
    extent_vector *extents;
    const struct term *const *marked;
    size_t marked_count;
    const struct term *other;
};

void print_term(struct buffer *out, const struct term *term, const struct print_options *options);
void print_value(struct buffer *out, struct binding binding, const struct print_options *options);

/* How an answer or a substitution is laid out. */
struct answer_layout {
    struct substitution_form form; /* unless the style has its own */
    const char *separator;         /* NULL: a comma and a space */
    size_t most;                   /* of its parts; the rest are counted. 0: no limit */
};

/* Its bindings, then its constraints, or "{}". Either may be NULL; a system without bindings is
 * no substitution in any style. */
void print_answer(struct buffer *out, const binding_vector *bindings,
                  const term_vector *constraints, const struct answer_layout *layout,
                  const struct print_options *options);

/* For messages: ASCII, and cut to a few lines' length. The caller frees it. */
char *term_to_string(const struct term *term);

/* A symbol's name, in quotes if it needs them. */
void print_symbol(struct buffer *out, const struct symbol *symbol, enum notation notation);
/* A count that may be too large for an integer: 12,345 or 2.4e24. */
void print_count(struct buffer *out, double count);

/* The ending of a regular noun after that count. */
static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
