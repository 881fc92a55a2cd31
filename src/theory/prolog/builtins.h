/* The built-in predicates. Each looks at its goal alone, and changes nothing: it says what follows.
 */
#ifndef THEORY_PROLOG_BUILTINS_H
#define THEORY_PROLOG_BUILTINS_H

#include "theory/prolog/bindings.h"

struct call {
    struct machine *machine;
    struct terms *terms;
    const struct term *goal;
    const struct term *const *args;
    int variant;                     /* the built-in's */
    size_t numbered;                 /* the last new variable */
    const struct term *test;         /* the goal, with its arithmetic done */
    const struct term *left, *right; /* if set, it holds if these unify */
    const struct term *error;        /* if set, why the run ends */
    struct buffer output;
};

struct builtin {
    const char *name;
    size_t arity;
    bool (*run)(struct call *call); /* false if it fails, and on an error */
    int variant;                    /* tells apart those that share a function */
    bool takes_cycles;
};

/* Each is closed by one without a name, and the list of them by NULL. */
extern const struct builtin arithmetic_builtins[], term_builtins[], atom_builtins[],
    output_builtins[];
extern const struct builtin *const builtin_lists[];

/* holds(Test), fails(Test), Left = Right, writes(Text) or error(Why). NULL for any other goal. */
const struct term *builtin_outcome(struct engine *engine, const struct term *goal);

/* The variants of a comparison: which results make it true. */
enum { IF_LESS = 1, IF_SAME = 2, IF_GREATER = 4 };

static inline bool call_order_holds(const struct call *call, int order)
{
    return call->variant & (order < 0 ? IF_LESS : order ? IF_GREATER : IF_SAME);
}

/* True, for `return call_unify(...)`. */
bool call_unify(struct call *call, const struct term *left, const struct term *right);
/* These return false. The template has {1} for the term. */
bool call_error(struct call *call, const char *template, const struct term *culprit);
/* An instantiation error if it is a variable, and otherwise a type error: "an integer". */
bool call_needs(struct call *call, const char *what, const struct term *culprit);

/* These give an error, and false, for any other term. */
bool call_integer(struct call *call, const struct term *term, int64_t *value);
bool call_list(struct call *call, const struct term *term, term_vector *items);

const struct term *call_new_variable(struct call *call);
/* Frees the items. */
const struct term *list_of(struct terms *terms, term_vector *items);
/* With the variables after *numbered in place of its own. */
const struct term *renamed_copy(struct terms *terms, const struct term *term, size_t *numbered);

/* In arithmetic.c. */

struct number {
    bool is_float;
    int64_t integer;
    double real;
};

bool arithmetic_evaluate(struct call *call, const struct term *expression, struct number *value);
/* By value. Sets an error where the two cannot be compared exactly. */
int arithmetic_compare(struct call *call, struct number a, struct number b);

/* In builtins_atoms.c: appends the characters of an atomic term, or of a list of characters or
 * codes. */
bool call_text(struct call *call, const struct term *term, struct buffer *out);
/* The character with that code. Any other term gives an error, and a space. */
int call_code(struct call *call, const struct term *term);

/* In builtins_output.c: where a line stands once the text is written from that column on. */
size_t column_after(size_t column, const char *text);

#endif
