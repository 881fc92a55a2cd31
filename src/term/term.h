/* Symbols and terms. Terms are immutable and maximally shared: equal terms are one pointer.
 * Constraints, goals, patterns and sequences are terms too. */
#ifndef TERM_TERM_H
#define TERM_TERM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/slot_table.h"
#include "base/vector.h"

/* Only the named kinds can be written by name, so a quoted '=' is never an equation. */
enum symbol_kind {
    /* named */
    SYMBOL_PLAIN,
    SYMBOL_VARIABLE,
    SYMBOL_META,    /* a metavariable of a rule */
    SYMBOL_FUNCTOR, /* a symbol as a value: what F stands for in F(Ss...) */
    /* terms */
    SYMBOL_NIL,
    SYMBOL_LIST, /* (element, rest), as are the next three */
    SYMBOL_SET,
    SYMBOL_BAG,
    SYMBOL_CLIST,
    SYMBOL_ARROW,
    SYMBOL_PLUS,
    SYMBOL_MINUS,
    SYMBOL_TIMES,
    SYMBOL_WORD,     /* letters and list variables, in word notation */
    SYMBOL_REVERSED, /* X^R inside a word */
    SYMBOL_LETTER,   /* an element variable there, as opposed to a list variable */
    SYMBOL_COLLECT,  /* {X : goal} */
    SYMBOL_RECORD,   /* s[f=T, ...] as (s, f, T, ...); s may be the metavariable "" */
    SYMBOL_SEQUENCE,
    SYMBOL_APPLY,  /* F(Ss...) in a pattern: (F, arguments ...) */
    SYMBOL_SPREAD, /* Ss... in a pattern */
    /* constraints and goals */
    SYMBOL_EQUAL,
    SYMBOL_UNEQUAL,
    SYMBOL_IN,
    SYMBOL_NIN,
    SYMBOL_INCLUDED,
    SYMBOL_MEETS,
    SYMBOL_SORT,    /* X : s */
    SYMBOL_FEATURE, /* X[f]Y as (X, f, Y) */
    SYMBOL_ARITY,   /* X{f, g} as (X, sequence), sorted by name and without repeats */
    SYMBOL_LINK,    /* a forward link between two nodes */
    SYMBOL_IS,      /* Pattern is function(...) in a rule */
    SYMBOL_AND,     /* any number of goals */
    SYMBOL_OR,
    SYMBOL_NOT,
    SYMBOL_FORALL, /* (X, set, goal) */
    SYMBOL_CUT,    /* (how far back it cuts), which is not printed */
    SYMBOL_KINDS
};

#define KIND_BIT(kind) ((uint64_t)1 << (kind))

/* One without arguments lies just behind the room for its term, so that one fetch brings both. */
struct symbol {
    union {
        const struct symbol *named; /* SYMBOL_FUNCTOR: the symbol that it stands for */
        const struct terms *store;  /* any other kind */
    };
    uint32_t arity;
    uint32_t index; /* dense, in order of creation */
    uint8_t kind : 7;
    bool quoted : 1; /* it only reads back as itself in quotes */
    char name[];
};

struct term {
    const struct symbol *symbol;
    uint64_t variables; /* a Bloom filter; 0 just when the term is ground */
    double size;        /* symbols as a tree, which may well exceed any integer */
    uint32_t id;        /* dense, from 1; an argument's is lower than its parent's */
    /* For the store: of the terms whose newest argument it is, how many ids later the first one
     * came (0 if none did soon), a byte of its hash, and a Bloom filter of the others' hashes. */
    uint8_t first_parent, first_parent_hash;
    uint16_t other_parents;
    const struct term *args[];
};

typedef VECTOR(const struct term *) term_vector;

struct binding {
    const struct term *variable, *value;
};

typedef VECTOR(struct binding) binding_vector;

struct term_memo {
    uint32_t visit, result;
};

/* Owns symbols and terms. Symbols last as long as the store. */
struct terms {
    const struct syntax *syntax; /* how they are printed; NULL for the core syntax */
    struct arena symbol_memory, term_memory;
    VECTOR(struct symbol *) symbols;
    struct slot_table symbol_table; /* of 1 + a symbol's index */
    size_t variable_count;
    const struct symbol *builtin[SYMBOL_KINDS][4]; /* a cache, by arity */
    struct symbol *by_letter[UINT8_MAX + 1];       /* a cache of the names of one byte */
    VECTOR(const struct symbol *) numbered;        /* a cache of _1, _2, ... */
    term_vector by_id;
    struct slot_table term_table;  /* of the ids of compound terms that are no first parent */
    struct slot unplaced;          /* its newest entry, which waits while its slot is fetched */
    VECTOR(struct term_memo) memo; /* for walk.c */
    uint32_t visit;
    struct buffer name; /* room to put a new name together */
    uint64_t work;      /* a clock that is the same on every machine; see enum work */
};

/* What is added to `work`, by all code whose time grows with the terms or with the state. */
enum work {
    WORK_TO_LOOK = 1,   /* at a constraint or a term, in passing */
    WORK_TO_VISIT = 4,  /* a term, in a walk or a search of the store */
    WORK_TO_MATCH = 8,  /* a rule with a constraint */
    WORK_TO_STORE = 8,  /* a new term */
    WORK_TO_BIND = 24,  /* a variable of a program */
    WORK_TO_PRINT = 24, /* a symbol */
    WORK_TO_STEP = 30,
    WORK_TO_RECORD = 100, /* a step in a trace, and each of its branches */
    WORK_TO_ANSWER = 200,
};

struct terms_mark {
    struct arena_mark memory;
    size_t count;
};

struct terms *terms_new(void);
void terms_free(struct terms *terms);
/* Forgets every term made since the mark. Nothing may still point to one. */
struct terms_mark terms_mark(const struct terms *terms);
void terms_release(struct terms *terms, struct terms_mark mark);

struct symbol *symbol_intern(struct terms *terms, enum symbol_kind kind, const char *name,
                             size_t length, size_t arity);

enum { PREFETCHED_NAMES = 64 };

struct variable_name {
    const char *text;
    size_t length;
};

/* Brings up to PREFETCHED_NAMES variables into the cache, and tells how many of them exist.
 * `found` gets the indices of those. */
size_t symbols_prefetch(const struct terms *terms, const struct variable_name *variables,
                        size_t count, uint32_t *found);

/* NULL in place of one that does not exist yet. */
const struct symbol *symbol_find(const struct terms *terms, enum symbol_kind kind, const char *name,
                                 size_t length, size_t arity);
const struct symbol *symbol_plain(struct terms *terms, const char *name, size_t arity);
const struct symbol *symbol_builtin(struct terms *terms, enum symbol_kind kind, size_t arity);
/* The kind of a built-in sign such as "=", or else SYMBOL_PLAIN. */
enum symbol_kind symbol_kind_named(const char *name, size_t arity);
bool symbol_is(const struct symbol *symbol, const char *name, size_t arity);

const struct term *term_make(struct terms *terms, const struct symbol *symbol,
                             const struct term *const *args);
const struct term *term_builtin(struct terms *terms, enum symbol_kind kind, size_t arity,
                                const struct term *const *args);
const struct term *term_pair(struct terms *terms, enum symbol_kind kind, const struct term *left,
                             const struct term *right);
const struct term *term_sequence(struct terms *terms, size_t count,
                                 const struct term *const *items);
/* The same, and it frees the items. */
const struct term *term_sequence_take(struct terms *terms, term_vector *items);
/* Appends its arguments. */
void term_arguments(const struct term *term, term_vector *out);
const struct term *term_nil(struct terms *terms);
const struct term *term_constant(struct terms *terms, const char *name);
const struct term *term_variable(struct terms *terms, const char *name);
/* A metavariable. No problem can spell one, so it also serves as a sign that is not the user's. */
const struct term *term_meta(struct terms *terms, const char *name);
/* The variable _N. */
const struct term *term_numbered(struct terms *terms, size_t number);
const struct term *term_functor(struct terms *terms, const struct symbol *symbol);
const struct term *term_integer(struct terms *terms, long long value);
/* False unless the term is a numeral of at most 18 digits. */
bool term_as_integer(const struct term *term, long long *value);
/* N for the variable _N, and otherwise 0. */
size_t term_number_of(const struct term *variable);

/* <e1, ..., en | tail> for one of the four aggregate kinds. */
const struct term *term_aggregate(struct terms *terms, enum symbol_kind kind, size_t count,
                                  const struct term *const *elements, const struct term *tail);
/* Returns what is left after the leading constructors of that kind; `elements` may be NULL. */
const struct term *term_tail(const struct term *term, enum symbol_kind kind, term_vector *elements);

/* For the store: the room for the term of a symbol without arguments. Its id is 0 while unused. */
static inline struct term *symbol_leaf(const struct symbol *symbol)
{
    return (struct term *)((const char *)symbol - sizeof(struct term));
}

static inline enum symbol_kind term_kind(const struct term *term)
{
    return (enum symbol_kind)term->symbol->kind;
}

static inline size_t term_arity(const struct term *term)
{
    return term->symbol->arity;
}

static inline bool term_is_variable(const struct term *term)
{
    return term->symbol->kind == SYMBOL_VARIABLE;
}

/* X = t */
static inline bool term_is_binding(const struct term *term)
{
    return term_kind(term) == SYMBOL_EQUAL && term_is_variable(term->args[0]);
}

static inline bool kind_is_aggregate(enum symbol_kind kind)
{
    return kind >= SYMBOL_LIST && kind <= SYMBOL_CLIST;
}

static inline bool kind_holds_goal(enum symbol_kind kind)
{
    return kind == SYMBOL_OR || kind == SYMBOL_NOT || kind == SYMBOL_FORALL ||
           kind == SYMBOL_COLLECT;
}

static inline bool kind_is_goal(enum symbol_kind kind)
{
    return kind >= SYMBOL_EQUAL;
}

/* A constraint between two terms, such as S = T. */
static inline bool kind_is_relation(enum symbol_kind kind)
{
    return kind >= SYMBOL_EQUAL && kind <= SYMBOL_MEETS;
}

/* The two axioms, which tell the kinds of aggregate apart. */

static inline bool kind_permutes(enum symbol_kind kind)
{
    return kind == SYMBOL_BAG || kind == SYMBOL_SET;
}

static inline bool kind_absorbs(enum symbol_kind kind)
{
    return kind == SYMBOL_CLIST || kind == SYMBOL_SET;
}

static inline bool kind_is_free(enum symbol_kind kind)
{
    return !kind_permutes(kind) && !kind_absorbs(kind);
}

/* Its symbols exist at every arity. */
static inline bool kind_is_variadic(enum symbol_kind kind)
{
    return kind == SYMBOL_WORD || kind == SYMBOL_SEQUENCE || kind == SYMBOL_AND;
}

#endif
