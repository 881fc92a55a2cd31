/* A problem as the user wrote it: constraints or a program, directives, and how it was read. */
#ifndef SYNTAX_PROBLEM_H
#define SYNTAX_PROBLEM_H

#include "syntax/reading.h"

struct clause {
    const struct term *head;
    const struct term *body; /* one goal, a SYMBOL_AND, or NULL for a fact */
    size_t offset, end;
};

struct problem {
    const struct source *source;
    term_vector constraints;  /* in a program: the goals of the query */
    VECTOR(uint32_t) offsets; /* of each constraint */
    VECTOR(struct clause) clauses;
    bool is_program, has_query;
    size_t program_offset;  /* of the first thing that made it one */
    term_vector variables;  /* those that an answer binds, in order of appearance */
    term_vector quantified; /* those that ∃ binds, under the names that they are shown with */
    struct naming naming;   /* how to read further text about this problem */
    char *calculus;         /* from a directive, or NULL */
    size_t calculus_offset;
    bool has_signature;
    size_t signature_offset;
    term_vector signature;
    VECTOR(size_t) prolog_disequations; /* which constraints were written with \= */
    bool has_semicolon;                 /* between two constraints */
    use_vector first_use;
    term_vector labels; /* constants that name a feature */
    bool spells_empty;  /* its text decides how the empty aggregate is printed */
    /* Where a theory has put others in place of the constraints: those that were typed. */
    term_vector typed;
    const struct term *subject;   /* the variable that an answer which is one term gives; or NULL */
    const struct term *lone_term; /* if the text is one term t, whose constraint is t = t */
    struct syntax *own_syntax;    /* that of `naming`, unless it is another problem's */
    note_vector notes;
};

/* The source and the base must outlive the problem, whose syntax becomes the store's. On failure
 * there is nothing to free. */
bool problem_read(struct problem *problem, struct terms *terms, const struct syntax *base,
                  const struct source *source, struct reading reading, struct diagnostic *error);
/* Reads more text, such as an added constraint, with the names of a problem read before. */
bool problem_read_with(struct problem *problem, struct terms *terms, const struct source *source,
                       struct naming naming, struct diagnostic *error);
void problem_free(struct problem *problem);

/* Does the text use the symbol, and if so where first? `offset` may be NULL. */
bool problem_uses(const struct problem *problem, const struct symbol *symbol, size_t *offset);

/* Appends its bare names in order of appearance, each to the list for how it was read. */
void problem_names(const struct problem *problem, const struct terms *terms, term_vector *variables,
                   term_vector *constants);
/* Appends a clause as it was typed, on one line and without comments or its final dot. */
void problem_quote(const struct problem *problem, const struct clause *clause, struct buffer *out);

/* Only a program may have no constraints. */
static inline bool problem_lacks_query(const struct problem *problem)
{
    return !problem->constraints.count;
}

static inline bool problem_has_only_equations(const struct problem *problem)
{
    for (size_t i = 0; i < problem->constraints.count; i++)
        if (term_kind(problem->constraints.at[i]) != SYMBOL_EQUAL)
            return false;
    return !problem->is_program;
}

#endif
