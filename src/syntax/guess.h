/* What a teacher who saw a text would take it for. */
#ifndef SYNTAX_GUESS_H
#define SYNTAX_GUESS_H

#include "syntax/parser.h"

/* Which shapes of name and which signs a text has, however they were read. */
struct survey {
    bool late_letter;                        /* u to z */
    bool letter, greek, quoted, underscored; /* a, α, 'a, _a */
    bool short_capital, late_capital, word;  /* X or A; U to Z; John */
    bool applied_capital, applied_word;      /* P(a); Maybe(a) */
    bool applied_letter;                     /* f(a) */
    bool has_tight_call;                     /* no space before its bracket */
    bool type_name, capitalised_type_name;   /* int; Int */
    bool usual_variable;                     /* Head */
    bool arrow, product, applies;            /* a product is a tuple or has a * */
};

struct survey survey_of(const struct terms *terms, const struct syntax *syntax,
                        const struct findings *found);
bool survey_is_about_types(const struct survey *survey);

/* The kinds of name that are its variables, as variable_rule_add takes them. */
const char *guess_variables(const struct survey *survey, bool is_program, bool is_version_1);
const char *guess_type_variables(const struct survey *survey);

#endif
