/* Patterns: terms with metavariables, matched against terms and filled in to make new ones.
 * A pattern has at most LIMIT_PATTERN_SYMBOLS symbols, which bounds the recursion here. */
#ifndef ENGINE_PATTERN_H
#define ENGINE_PATTERN_H

#include "term/term.h"

enum { MAX_SLOTS = 24 };

/* What a metavariable stands for: T, the F of F(Ss...), or its Ss. */
enum slot_kind { SLOT_TERM, SLOT_SYMBOL, SLOT_SEQUENCE };

struct slots {
    size_t count;
    const struct term *names[MAX_SLOTS];
    uint8_t kinds[MAX_SLOTS];
};

/* To spare allocations, a symbol is held as any term with that symbol, and a sequence as any term
 * with those arguments. bindings_value gives the plain value. */
struct bindings {
    uint32_t bound; /* a bit for each slot */
    const struct term *values[MAX_SLOTS];
};

enum pattern_kind {
    PATTERN_ANY,      /* _ */
    PATTERN_SLOT,     /* T */
    PATTERN_SPREAD,   /* Ss... among arguments */
    PATTERN_SYMBOL,   /* f(P, Q) */
    PATTERN_VARIADIC, /* F(P, Q), or any symbol with a spread among its arguments */
    PATTERN_ELEMENTS, /* {Ts... | Rest}: all leading elements */
};

struct pattern {
    uint8_t kind;
    int8_t slot;                 /* of the metavariable, the spread or the F; or -1 */
    const struct symbol *symbol; /* NULL for F(...) */
    size_t count;
    const struct pattern *args[];
};

struct pattern_compiler {
    struct arena *memory;
    struct slots *slots;
    uint32_t bound;
    char mistake[160];          /* why compiling gave NULL */
    const struct term *culprit; /* the metavariable that it is about, or NULL */
};

/* A pattern to match: its metavariables count as bound from here on. */
const struct pattern *pattern_compile(struct pattern_compiler *compiler, const struct term *term);
/* A pattern to fill in: its metavariables must be bound already. */
const struct pattern *pattern_compile_template(struct pattern_compiler *compiler,
                                               const struct term *term);

/* On failure some slots may be bound all the same: the caller puts `bound` back. */
bool pattern_match(struct terms *terms, const struct pattern *pattern, const struct term *term,
                   struct bindings *bindings);
/* Call pattern_fill, which spares the call for a plain metavariable. */
const struct term *pattern_build(struct terms *terms, const struct pattern *pattern,
                                 const struct bindings *bindings);

static inline const struct term *pattern_fill(struct terms *terms, const struct pattern *pattern,
                                              const struct bindings *bindings)
{
    bool plain = pattern->kind == PATTERN_SLOT && pattern->count == SLOT_TERM;
    return plain ? bindings->values[pattern->slot] : pattern_build(terms, pattern, bindings);
}

/* Does it stand for a constraint at each position of a sequence? */
bool pattern_may_spread(const struct pattern *pattern);
/* A constraint such as Ss... = Ts... stands for one constraint at each position. */
void pattern_fill_each(struct terms *terms, const struct pattern *pattern,
                       const struct bindings *bindings, term_vector *out);

/* A term, a SYMBOL_FUNCTOR or a SYMBOL_SEQUENCE; NULL if the slot is not bound. */
const struct term *bindings_value(struct terms *terms, const struct slots *slots,
                                  const struct bindings *bindings, size_t slot);
/* -1 if there is no such metavariable. */
int slots_find(const struct slots *slots, const char *name, size_t length);

#endif
