/* One pass over a problem's text, with a naming that is already chosen. */
#ifndef SYNTAX_STATEMENTS_H
#define SYNTAX_STATEMENTS_H

#include "syntax/problem.h"

#define HEAD_NEEDS_PREDICATE "the head of a clause must be a predicate, as in p(X)"

/* What stands before a statement. */
enum joint { JOINT_NONE, JOINT_LINE, JOINT_COMMA, JOINT_AND, JOINT_SEMICOLON, JOINT_DOT };

/* A statement that is a term with no sign: a fact, a call, or one of the terms to unify. */
struct bare_term {
    size_t index; /* among the problem's constraints, where it stands for now */
    enum joint joint;
    bool in_query, ends_with_dot;
    bool follows_sign; /* its joint is & or ∧, and not the word `and` */
    size_t end;
};

struct statements {
    struct problem *problem;
    struct parser *parser;
    VECTOR(struct bare_term) bare_terms;
    struct pass *pass;
    bool has_query, in_query;
    bool has_arrow_query; /* ← goal */
    bool is_braced;       /* { } stand around the whole text */
    bool joint_is_sign, allows_term;
};

bool statements_read(struct statements *statements);
/* In bare_terms.c: turns the bare terms into facts, goals or equations. */
bool statements_resolve(struct statements *statements);
/* Appends the conjuncts of a goal to the problem. */
void problem_add_constraint(struct problem *problem, const struct term *goal, size_t offset);

#endif
