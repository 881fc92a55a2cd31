/* What a task has beside its constraints: the clauses, the library and the signature. */
#ifndef THEORY_CLPSET_PROGRAM_H
#define THEORY_CLPSET_PROGRAM_H

#include "engine/task.h"
#include "term/map.h"

struct program_clause {
    const struct term *typed; /* its text, as a name */
    const struct term *written_head;
    const struct term *written_body; /* a sequence, or NULL for a fact */
    const struct term *goals;     /* a sequence: the head, then the body, as scope.h gives them */
    const struct term *variables; /* a sequence of those in `goals` */
};

struct predicate {
    const struct symbol *symbol;
    bool in_library, is_private;
    VECTOR(struct program_clause) clauses;
    const struct term *numbers; /* the sequence 1, 2, ... of its clauses */
};

struct predicates {
    VECTOR(struct predicate) all;
    struct term_map places; /* by SYMBOL_FUNCTOR: 1 + a place in `all` */
};

struct signature {
    bool closed;
    term_vector constants;         /* of a closed one: {} first */
    const struct symbol *function; /* of a closed one: some symbol with arguments, or NULL */
    struct term_map symbols;       /* of a closed one: each as a SYMBOL_FUNCTOR */
};

struct program {
    struct predicates own, library;
    struct signature signature;
    bool negates_at_once; /* as Prolog does, for a run that is only compared with */
};

/* The hooks of the theory. */
bool program_prepare(struct task *task, struct problem *problem, struct diagnostic *error);
void program_free(void *data);

/* NULL if it is not defined. The library's own calls see only the library. */
const struct predicate *program_predicate(const struct task *task, const struct symbol *symbol,
                                          bool from_library);

static inline const struct signature *task_signature(const struct task *task)
{
    return &((const struct program *)task->data)->signature;
}

static inline bool signature_has_endless_kernels(const struct signature *signature)
{
    return !signature->closed || signature->function;
}

#endif
