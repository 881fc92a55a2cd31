/* Unifiers, and how they reach the state. A trace applies each to all goals at once. A run that
 * nobody sees keeps them as bindings, and applies them to a goal when its turn comes. */
#ifndef THEORY_PROLOG_BINDINGS_H
#define THEORY_PROLOG_BINDINGS_H

#include "theory/prolog/program.h"

/* What is known of a variable. A cyclic one occurs in its own value, which is therefore never put
 * in for it; the state has that binding as a SYMBOL_LINK. */
struct cell {
    const struct term *value;
    bool is_cyclic;
};

struct visited {
    uint32_t pass;
    const struct term *value;
};

/* A call that has not yet had an answer. */
struct open_call {
    const struct term *goal;
    item_id item, first_subgoal;
    uint32_t depth, searches;
    double size; /* of the goal, at hand because nearly every comparison ends with it */
};

/* A call of a left-recursive predicate, which is remembered beyond its answers. */
struct recursion {
    struct open_call call;
    size_t answers;
    size_t exit; /* the depth of the state at which the branch has left it, or 0 */
};

/* The engine's data. */
struct machine {
    struct engine *engine;
    struct terms *terms;
    int goals, bindings, waiting; /* parts */
    VECTOR(struct cell) cells;    /* by symbol */
    size_t cycles;                /* in the state */
    size_t cuts;                  /* goals that have one; counted only in a fair search */
    size_t column;                /* of the output, which backtracking does not take back */
    term_vector trial;            /* variables that the unifier in the making binds */
    bool trial_is_cyclic;
    VECTOR(struct visited) visited; /* by term */
    uint32_t pass;
    term_vector pairs, stack, args, scratch;

    const struct term *evaluated, *outcome; /* the last built-in, until the state changes */
    VECTOR(struct open_call) open_calls;
    VECTOR(struct recursion) recursions;
    struct open_call looping;    /* a call that repeats an open one, or zeroed */
    const struct term *repeated; /* that one */
};

struct machine *machine_of(struct engine *engine);
void machine_free(void *data);
void machine_observe(struct engine *engine, const struct term *term, bool added);

/* The term under the state's bindings and the trial's. */
const struct term *machine_value(struct machine *machine, const struct term *term);
/* NULL unless the variable is cyclic. */
const struct term *machine_cycle(struct machine *machine, const struct term *variable);
bool machine_has_cycle(struct machine *machine, const struct term *term);
/* Has the term a variable of a waiting dif/2? */
bool machine_is_constrained(struct machine *machine, const struct term *term);
/* Applies the bindings to the first goal and to the waiting ones. */
void machine_catch_up(struct machine *machine);

/* A trial ends with trial_drop or trial_commit. */

/* Extends the trial. It allows cycles, and says so in `trial_is_cyclic`. */
bool trial_unify(struct machine *machine, const struct term *left, const struct term *right);
/* The same with the occurs check, unless that is off. `goal` is for the note on it, or NULL. */
bool trial_unify_checked(struct machine *machine, const struct term *left, const struct term *right,
                         const struct term *goal);
void trial_bind(struct machine *machine, const struct term *variable, const struct term *value,
                bool is_cyclic);
bool trial_has_bound(struct machine *machine, const struct term *variable);
/* X = t, or a link, for a variable of the trial, under the name given. */
const struct term *trial_binding(struct machine *machine, const struct term *variable,
                                 const struct term *name);
/* Takes back all but so many bindings. */
void trial_drop(struct machine *machine, size_t kept);
/* Applies it to the state, but for the move's premise. */
void trial_commit(struct machine *machine);

static inline bool is_placeholder(const struct term *variable)
{
    return variable->symbol->name[0] == PLACEHOLDER_MARK;
}

/* In resolution.c. */
extern const struct primitive prolog_primitives[];

/* In loops.c. Call it in each new state, in the order of a depth-first search. */
void loops_watch(struct machine *machine);
/* For a helper of the library, the call that the user wrote. For any other goal, that goal. */
const struct term *call_to_blame(const struct machine *machine, const struct term *goal);

#endif
