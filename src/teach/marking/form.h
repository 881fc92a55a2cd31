/* A form describes a set of solutions: a term for each of the problem's variables, and constraints
 * on the variables of those terms. The problem, its answers and a student's are all forms. */
#ifndef TEACH_MARKING_FORM_H
#define TEACH_MARKING_FORM_H

#include "engine/solve.h"

/* Two sequences. Bindings that form a cycle are among the constraints, as equations. */
struct form {
    const struct term *values, *constraints;
};

typedef VECTOR(struct form) form_vector;

/* The values with the bindings put in, again and again. False if the bindings have a cycle. */
bool form_from_bindings(struct terms *terms, const struct term *values,
                        const binding_vector *bindings, const term_vector *constraints,
                        struct form *form);
struct form form_substitute(struct terms *terms, struct form form, const struct term_map *values);
/* A word is spelled in one way, for there a substitution leaves functions to evaluate. Aggregates
 * keep the order of their elements. */
const struct term *form_spelled(struct task *task, const struct term *term);
struct form form_normal(struct task *task, struct form form);
/* Appends its variables; with `only_free`, not those that one of its equations binds. */
void form_variables(struct terms *terms, struct form form, bool only_free, term_vector *out);
/* A variable that no text or run has. */
const struct term *form_stand_in(struct terms *terms, size_t number);
/* With variables that no other text or run has, but for other forms that were set apart. */
struct form form_set_apart(struct terms *terms, struct form form);
/* What `other` asks of the values of a form that is set apart. It has the values of that form. */
struct form form_applied(struct terms *terms, struct form other, const struct term *values);
/* The values of the first, under the constraints of both. */
struct form form_join(struct terms *terms, struct form form, const struct term *constraints);
/* Those of a sequence that have one of these KIND_BITs. */
const struct term *constraints_of_kinds(struct terms *terms, const struct term *constraints,
                                        uint64_t kinds);
/* Is the special one an instance of the general one, symbol by symbol? That holds in any theory. */
bool form_subsumes(struct terms *terms, struct form general, struct form special);
bool form_is_subsumed(struct terms *terms, struct form form, const form_vector *others);

/* Appends the solved forms of a form, at most `most`. `solving` gets the results of the run; its
 * task must be set, and its limit of steps may be. */
void form_solve(struct solving *solving, struct form form, size_t most, form_vector *solved);

/* The form as an answer that binds these variables, with _1, _2, ... for all others. */
void form_to_system(struct terms *terms, struct form form, const term_vector *variables,
                    term_vector *system);

/* The arguments of a sequence, as a vector that is only to be read. */
static inline term_vector sequence_items(const struct term *sequence)
{
    return (term_vector){(const struct term **)sequence->args, term_arity(sequence),
                         term_arity(sequence)};
}

/* claim.c: a claimed answer, read from the text that a student typed. */

struct claim {
    bool unsolvable; /* the claim is that there is no solution */
    binding_vector bindings;
    term_vector constraints;
    /* A substitution whose terms have bound variables has two readings: as a triangular system,
     * and applied all at once. Otherwise the two are the same. */
    struct form form, at_once;
    bool is_cyclic; /* `form` has its bindings as equations */
    /* A pair that binds a constant, or a variable a second time. Then there are no forms. */
    const struct term *misbound;
    const struct term *unapplied; /* a bound variable that occurs in a value, or NULL */
    const struct term *foreign;   /* a bound variable that the problem lacks, or NULL */
    const struct term *composed;  /* the bindings of a composition, as a sequence; or NULL */
    const struct rule *cause;     /* the rule that is said to fail, or NULL */
    bool only_says_yes;           /* it is the empty substitution for lack of any other */
};

typedef VECTOR(struct claim) claim_vector;

/* Notes on how it was read go to the task's problem. On failure there is nothing to free. */
bool claim_read(struct claim *claim, struct task *task, const struct source *source,
                struct diagnostic *error);

struct text_span {
    size_t start, end;
};

typedef VECTOR(struct text_span) span_vector;

/* The same for parts of a text: one conjunction, or substitutions that are applied in turn. To
 * bind a constant of the problem is no bad input here, but a wrong claim. */
bool claim_read_parts(struct claim *claim, struct task *task, const struct source *source,
                      const span_vector *parts, bool composes, struct diagnostic *error);
void claims_free(claim_vector *claims);

/* The problem's variables as a sequence. */
const struct term *claim_variables(struct task *task);

#endif
