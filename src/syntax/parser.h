/* The grammar of one term, constraint or goal. Problems, rule tables, answers and working files
 * are each read by a loop around parse_expression. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "syntax/lexer.h"
#include "term/term.h"

/* Which bare names are variables. `_`, `_Name` and `?name` always are. */
struct naming {
    bool capitals;
    bool textbook;      /* u to z */
    const char *listed; /* further names, separated by commas; or NULL */
    bool words;         /* cons(a, T) is a list */
    bool pattern;       /* in a rule: capitals and Greek letters are metavariables */
    size_t numbered;    /* each `_` becomes the next variable after _numbered */
};

/* What the text had, so that its reader can tell which naming it was written in. */
struct name_census {
    bool bare_textbook, bare_capital, bare_late_capital, applied_capital, anonymous;
    size_t highest_numbered;
};

struct operand {
    const struct term *term;
    const struct term *chain_end; /* t, after s = t: a further = may follow */
    size_t offset;
};

struct pending_operator {
    enum token_kind kind;
    size_t offset;
};

struct bracket {
    const char *name; /* of a function symbol */
    uint32_t name_length;
    uint32_t offset, operands, operators; /* the heights of the two stacks when it opened */
    uint8_t kind, closer;
    bool quoted, has_tail;
};

struct parser {
    struct terms *terms;
    struct lexer lexer;
    struct token token; /* the next one, not yet used */
    size_t previous_end;
    size_t fetched; /* how far the variables ahead are in the cache */
    struct naming naming;
    struct name_census census;
    VECTOR(uint32_t) first_use; /* by symbol index: 1 + an offset, or 0 */
    term_vector variables;      /* the named ones, in order of appearance */
    size_t prolog_disequations; /* how many \= were read */
    VECTOR(struct operand) operands;
    VECTOR(struct pending_operator) operators;
    VECTOR(struct bracket) brackets;
    term_vector arguments;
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

/* Stops before the first token that cannot continue it, such as a comma outside brackets.
 * On bad input: NULL, and the diagnostic says where and why. */
const struct term *parse_expression(struct parser *parser);

/* Both return false. An error from the lexer is kept, as the first cause. */
bool parser_fail(struct parser *parser, size_t offset, const char *format, ...) PRINTF_LIKE(3);
bool parser_expected(struct parser *parser, const char *what);

/* Where a goal is due, dif(s, t) and not(g) are no function symbols. NULL on bad input. */
const struct term *parser_goal(struct parser *parser, const struct term *term, size_t offset);

#endif
