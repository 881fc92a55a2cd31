/* A problem as the user wrote it: constraints or a program, directives, and how it was read. */
#ifndef SYNTAX_PROBLEM_H
#define SYNTAX_PROBLEM_H

#include "syntax/parser.h"

typedef VECTOR(char *) note_vector;

struct clause {
    const struct term *head;
    const struct term *body; /* one goal, a SYMBOL_AND, or NULL for a fact */
    size_t offset;
};

struct reading {
    const char *vars; /* "prolog", "textbook", names separated by commas, or NULL */
    bool apart;       /* an equation's sides are to share no variable */
    bool words;       /* the calculus reads u to z as variables beside the capitals */
};

struct problem {
    const struct source *source;
    term_vector constraints;  /* in a program: the goals of the query */
    VECTOR(uint32_t) offsets; /* of each constraint */
    VECTOR(struct clause) clauses;
    bool is_program;
    size_t program_offset; /* of the first thing that made it one */
    term_vector variables; /* those that an answer binds, in order of appearance */
    struct naming naming;  /* how to read further text about this problem */
    char *calculus;        /* from a directive, or NULL */
    size_t calculus_offset;
    bool has_signature;
    size_t signature_offset;
    term_vector signature;
    VECTOR(size_t) prolog_disequations; /* which constraints were written with \= */
    VECTOR(uint32_t) first_use;         /* by symbol index: 1 + an offset, or 0 */
    note_vector notes;
};

/* The source must outlive the problem. On failure there is nothing to free. */
bool problem_read(struct problem *problem, struct terms *terms, const struct source *source,
                  struct reading reading, struct diagnostic *error);
/* Reads more text, such as an added constraint, with the names of a problem read before. */
bool problem_read_with(struct problem *problem, struct terms *terms, const struct source *source,
                       struct naming naming, struct diagnostic *error);
void problem_free(struct problem *problem);
/* How a problem with these names would be read, for text that is no problem. The naming's list is
 * kept in `listed`. */
struct naming naming_by_census(const char *vars, struct name_census census, struct buffer *listed,
                               note_vector *notes);

/* Does the text use the symbol, and if so where first? `offset` may be NULL. */
bool problem_uses(const struct problem *problem, const struct symbol *symbol, size_t *offset);

/* A note that the vector already has is not added again. */
void notes_add(note_vector *notes, const char *format, ...) PRINTF_LIKE(2);
void notes_free(note_vector *notes);

#endif
