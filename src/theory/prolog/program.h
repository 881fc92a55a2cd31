/* A Prolog program: its clauses and the library's, and what each name means as a goal. */
#ifndef THEORY_PROLOG_PROGRAM_H
#define THEORY_PROLOG_PROGRAM_H

#include "engine/engine.h"
#include "theory/prolog/read.h"

struct builtin;

/* A placeholder's name starts with it, as no variable of a text can. */
enum { PLACEHOLDER_MARK = '#' };

/* In `head` and `body` its variables are the program's placeholders, which no goal has. */
struct stored_clause {
    const struct term *head, *body; /* the body is ready to run, or NULL */
    const struct term *written;     /* as the text has it */
    const struct term *data;        /* Head :- Body, for clause/2; NULL for a grammar rule */
    const struct term *variables;   /* a sequence: as they are written, by placeholder */
    const struct term *number;      /* its place in the file, or in its library predicate */
    bool cuts;
    bool is_left_recursive; /* and no note says so yet */
};

enum meaning_kind {
    MEANS_NOTHING,
    MEANS_CLAUSES,
    MEANS_BUILTIN,
    MEANS_CONTROL, /* the table has a row for it */
    MEANS_NOT_RUN, /* it would do something that this calculus does not */
};

struct meaning {
    const struct symbol *symbol;
    enum meaning_kind kind;
    bool in_library;
    bool has_left_recursion;
    bool is_noted; /* a note says that nothing defines it */
    VECTOR(struct stored_clause) clauses;
    const struct builtin *builtin;
    const char *why_not; /* of MEANS_NOT_RUN */
};

struct program {
    VECTOR(struct meaning *) meanings; /* by the index of their symbol */
    term_vector placeholders;
    const struct term *barrier; /* the placeholder for how far back a clause's cuts go */
    const char *why_not;        /* if set, no clause is run */
    const char *why_no_failure; /* if set, a call to an undefined predicate has no verdict */
    bool has_noted_occurs_check;
    size_t undefined_notes;
};

/* The hooks of the theory. */
bool program_read(struct task *task, const struct source *source, struct problem *problem,
                  struct diagnostic *error);
void program_release(void *data);

const struct meaning *program_meaning(struct task *task, const struct symbol *symbol);
/* The same, while the program is loaded: a new symbol means nothing yet. */
struct meaning *program_entry(struct program *program, const struct symbol *symbol);
/* The clause of that number, or NULL. */
const struct stored_clause *program_clause(const struct meaning *meaning,
                                           const struct term *number);
/* Says that nothing defines the symbol, and what may have been meant. */
void program_note_undefined(struct task *task, const struct symbol *symbol);

/* In directives.c. */

/* Adds to `replaced` those functors of the library that the text declares dynamic. */
void directives_list_dynamic(struct terms *terms, const struct prolog_text *text,
                             const struct term_map *library, struct term_map *replaced);
/* Call it once the clauses are stored. What cannot be done gets a note. */
void directives_follow(struct task *task, const struct prolog_text *text);

/* In names.c: the predicates of SWI-Prolog. */

enum fame { NAME_UNKNOWN, NAME_WELL_KNOWN, NAME_RESERVED };

enum fame name_fame(const struct symbol *symbol);
/* Has the table a row for it? */
bool name_is_control(const struct symbol *symbol);

/* In claim.c: the hook of the family's language. */
bool prolog_claims(const struct source *source, const struct problem *read,
                   const struct diagnostic *fault);

/* In goals.c. */

/* Makes a term ready to run: a variable among its goals becomes call(X), and each cut that is its
 * own gets the barrier. NULL if a goal is a number or a string. */
const struct term *goal_prepare(struct terms *terms, const struct term *goal,
                                const struct term *barrier);
/* The same without barriers, and with its conjunction bracketed to the right. */
const struct term *goal_flattened(struct terms *terms, const struct term *goal);
/* A cut that drops the choices from this depth of the branch on. */
const struct term *goal_cut(struct terms *terms, const struct term *barrier);
bool goal_is_cut(const struct term *goal);
/* Is it a cut, or has it one that cuts for it? It is ready to run. */
bool goal_has_cut(const struct term *goal);
bool goal_is_callable(const struct term *goal);
/* Appends the goals of a conjunction, however it is bracketed. */
void goal_conjuncts(const struct term *goal, term_vector *out);
/* The number at the end of its name, as in X_3 and _3, or 0. A younger variable has a higher one.
 */
size_t variable_age(const struct term *variable);
const struct term *prolog_pair(struct terms *terms, const char *name, const struct term *left,
                               const struct term *right);

#endif
