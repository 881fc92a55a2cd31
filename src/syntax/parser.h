/* The grammar of one term, constraint or goal. Problems, rule tables, answers and working files
 * are each read by a loop around parse_expression. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "syntax/lexer.h"
#include "syntax/notes.h"
#include "term/map.h"

/* How names are read. */
struct naming {
    const struct syntax *syntax;
    size_t numbered; /* each `_` becomes the next variable after _numbered */
    bool pattern;    /* in a rule: variables and Greek letters are metavariables */
    size_t shown;    /* the variables up to _shown may be called as a screen calls them */
};

/* By symbol index: 1 + the offset at which a text first uses it, or 0. */
typedef VECTOR(uint32_t) use_vector;

/* An aggregate that is written out. */
struct aggregate_use {
    size_t offset;
    bool is_empty;
    const struct symbol *parent; /* whose argument it is, or the variable that it equals; or NULL */
    size_t index;
};

/* What a text has, beside its terms. */
struct findings {
    use_vector first_use;
    term_vector variables; /* the named ones, in order of appearance */
    term_vector labels;    /* constants that name a feature */
    term_vector atoms;     /* other names whose meaning is fixed by where they stand */
    note_vector notes;
    size_t highest_numbered;
    size_t prolog_disequations;              /* how many \= were read */
    VECTOR(struct aggregate_use) aggregates; /* the first so many */
    const struct symbol *called;             /* that relation, if the text has it */
    size_t before_empty;                     /* 1 + the offset of the first sign like ⊈, or 0 */
    bool anonymous;                          /* it has a `_` */
    bool applies;                            /* a symbol is applied without brackets */
    bool has_tight_call;                     /* as f(a) is */
    bool has_spaced_call;                    /* as Maybe (a, b) is */
    bool compares;          /* a relation that a program calls is written as <= or the like */
    bool needs_second_pass; /* the meaning of a name may depend on the text after it */
};

void findings_free(struct findings *findings);

struct operand {
    const struct term *term;
    const struct sign *made_by;   /* its outermost operator, unless it stands in brackets */
    const struct term *chain_end; /* t, after s = t: a further = may follow */
    size_t offset;
};

struct pending_operator {
    const struct sign *sign;
    size_t offset;
    size_t count; /* of its operands */
};

enum bracket_kind {
    BRACKET_GROUP,
    BRACKET_RANGE, /* (∀X ∈ S) */
    BRACKET_CALL,
    BRACKET_APPLICATION, /* f a b, which has no closer */
    BRACKET_DECLARED,
};

struct bracket {
    union {
        const char *name;            /* of a function symbol */
        const struct opener *opener; /* BRACKET_DECLARED */
    };
    uint32_t name_length;
    uint32_t offset, operands, operators; /* the heights of the two stacks when it opened */
    uint8_t kind;
    bool quoted, has_tail;
    bool has_colon; /* after its first item, as in {X : p(X)} */
};

/* A variable after ∃. */
struct existential {
    const struct term *name, *variable; /* as typed, and as it stands in the terms for now */
    const struct term *shadowed;        /* what the name stands for outside, or NULL */
    size_t offset;
    size_t depth; /* its scope lasts while so many brackets are open */
};

struct parser {
    struct terms *terms;
    const struct syntax *syntax;
    struct lexer lexer;
    struct token token; /* the next one, not yet used */
    size_t previous_end;
    size_t fetched; /* how far the variables ahead are in the cache */
    struct naming naming;
    struct findings found;
    bool is_searched_for_or, has_or;
    bool reads_goals;  /* in a clause or a query, where ¬ may negate a constraint */
    bool may_lack_dot; /* in a clause or a query that is written with ← */
    VECTOR(struct operand) operands;
    VECTOR(struct pending_operator) operators;
    VECTOR(struct bracket) brackets;
    term_vector arguments;

    /* For exists.c. */
    bool allows_exists;
    VECTOR(struct existential) binders;
    VECTOR(size_t) scopes; /* the places of those that are in force */
    struct term_map bound; /* their variables, by name */
};

/* Reads the source from `start` to `end`. */
void parser_open(struct parser *parser, struct terms *terms, const struct source *source,
                 size_t start, size_t end, struct naming naming, struct diagnostic *error);
void parser_close(struct parser *parser);

void parser_advance(struct parser *parser);
/* Uses the next token if it is of that kind. */
bool parser_accept(struct parser *parser, enum token_kind kind);
/* The next token's kind where an operator is due: there `in`, `and` and the like are no names. */
enum token_kind parser_operator(const struct parser *parser);

/* Where a dot may be lacking: does the next token start a line that has a ← of its own? */
bool parser_starts_clause(struct parser *parser);

/* Stops before the first token that cannot continue it, such as a comma outside brackets.
 * On bad input: NULL, and the diagnostic says where and why. */
const struct term *parse_expression(struct parser *parser);

/* All three return false. An error from the lexer is kept, as the first cause. */
bool parser_fail(struct parser *parser, size_t offset, const char *format, ...) PRINTF_LIKE(3);
bool parser_expected(struct parser *parser, const char *what);
bool parser_hint(struct parser *parser, const char *hint);

/* Where a goal is due, dif(s, t), not(g), ¬g and (g, h) are no terms. NULL on bad input. */
const struct term *parser_goal(struct parser *parser, const struct term *term, size_t offset);

/* not(t) or ¬t, as a term. */
static inline bool term_is_negation(const struct term *term)
{
    return symbol_is(term->symbol, "not", 1) ||
           (symbol_is(term->symbol, "~", 1) && !term->symbol->quoted);
}

static inline bool term_is_tuple(const struct term *term)
{
    return symbol_is(term->symbol, "()", term_arity(term)) && !term->symbol->quoted;
}

#endif
