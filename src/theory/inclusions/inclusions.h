/* Inclusion constraints, after Müller, Niehren and Podelski, "Inclusion Constraints over Non-Empty
 * Sets of Trees". */
#ifndef THEORY_INCLUSIONS_INCLUSIONS_H
#define THEORY_INCLUSIONS_INCLUSIONS_H

#include "engine/answer.h"
#include "engine/engine.h"
#include "engine/solve.h"
#include "engine/theory.h"
#include "term/map.h"
#include "theory/inclusions/bit_row.h"
#include "view/picture.h"

extern const struct drawing inclusions_drawings[];
extern const struct marking inclusions_marking;

/* flat.c: inclusion constraints with their sets numbered, for the work that is done in bulk: the
 * untraced closure, the occurs check, the solution and the inclusion graph. */

#define NO_SET UINT32_MAX

/* `item` is the state's constraint that says so, or 0. */
struct flat_pair {
    uint32_t left, right;
    item_id item;
};

typedef VECTOR(struct flat_pair) pair_vector;

struct flat_equation {
    const struct term *right;
    uint32_t set;
    uint32_t arguments; /* where they start in the system's */
    uint32_t next;      /* 1 + the place of the set's next equation, or 0 */
    item_id item;
};

/* A zeroed one is empty. A set is a variable, or a subterm that has none of its own. */
struct flat_system {
    term_vector sets;
    struct term_map numbers;     /* 1 + a set's number */
    index_vector first_equation; /* by set: 1 + a place in `equations`, or 0 */
    VECTOR(struct flat_equation) equations;
    index_vector arguments;
    pair_vector inclusions, meetings;
    pair_vector nonempty; /* each set with itself */
    term_vector subterms;
};

/* Flattens a constraint. One of another calculus is passed over. */
void flat_add(struct flat_system *system, struct terms *terms, const struct term *constraint,
              item_id item);
/* All constraints of the engine's state, oldest first. */
void flat_add_state(struct flat_system *system, const struct engine *engine);
void flat_free(struct flat_system *system);

/* NO_SET if the system does not have it. */
static inline uint32_t flat_set(const struct flat_system *system, const struct term *term)
{
    return (uint32_t)term_map_number(&system->numbers, term) - 1;
}

static inline const uint32_t *flat_arguments(const struct flat_system *system,
                                             const struct flat_equation *equation)
{
    return system->arguments.at + equation->arguments;
}

/* `link` is 1 + a place, or 0 for NULL. */
static inline const struct flat_equation *flat_equation(const struct flat_system *system,
                                                        uint32_t link)
{
    return link ? &system->equations.at[link - 1] : NULL;
}

#define EACH_EQUATION(equation, system, set)                          \
    for (const struct flat_equation *(equation) =                     \
             flat_equation(system, (system)->first_equation.at[set]); \
         equation; (equation) = flat_equation(system, (equation)->next))

/* For each set, the right sides of the pairs that have it on the left. Use bit_rows_free. */
struct bit_row *flat_rows(const struct flat_system *system, const pair_vector *pairs);

/* ∅, where a table has it. */
bool is_empty_set(const struct term *term);
bool is_nonempty_constraint(const struct term *constraint);
/* What the table's settings say about its domain. */
bool sets_may_be_empty(const struct table *table);
bool trees_are_finite(const struct table *table);

/* closure.c: the closure of the built-in tables, a row of facts at a time. */

struct closure {
    struct bit_row *above; /* by set: those that include it. The caller frees them. */
    uint64_t *empty;       /* a mask of the sets that need no tree. The caller frees it. */
    /* OUTCOME_ANSWER, OUTCOME_FAILURE, or OUTCOME_LIMIT for steps, memory or an interruption. */
    enum outcome outcome;
    bool out_of_memory;
};

/* All rules but the occurs check. Each of solving->steps adds a row of facts. The system's
 * inclusions become a set whose transitive closure is `above`, and its meetings are used up. */
struct closure closure_of(struct flat_system *system, struct solving *solving);

/* cycles.c: the graph of the occurs check: an edge from a set to each set that includes it, and
 * from a set to each argument of its equations. */

/* Appends, in rising order, the sets that lead back to themselves by way of an argument. */
void cycles_find_sets(const struct flat_system *system, index_vector *sets);
/* Appends the items along a shortest such cycle from the set; nothing if it is on none. */
void cycles_find_path(const struct flat_system *system, uint32_t set, item_vector *path);

/* names.c: flattening, step by step: the new variables that stand for subterms. */

/* Primitives. */
bool names_is_nested(struct engine *engine, const struct term *const *args);
bool names_has_name(struct engine *engine, const struct term *const *args);
const struct term *names_name_of(struct engine *engine, const struct term *const *args);
void names_abbreviate(struct engine *engine, const struct term *const *args);

/* The term with each new variable replaced by what it stands for. The equation that defines one
 * keeps its left side, and is left out of a sequence, where it would say only t = t. */
const struct term *names_written_out(struct engine *engine, const struct term *term);
void names_free(void *data);

/* solution.c: the greatest solution of a closed system, as tree prefixes. */

/* Binds answer->variables, or withholds the answer and adds a note. `above` has, by set, the sets
 * that include it, and `empty` is a mask of those to be bound to the empty set. */
void prefixes_read(struct task *task, const struct flat_system *system, const struct bit_row *above,
                   const uint64_t *empty, struct answer *answer);

/* shortcut.c */

bool inclusions_shortcut(struct solving *solving);

#endif
