/* Inclusion constraints with their sets numbered, for the work that is done in bulk: the untraced
 * closure, the occurs check, the solution and the inclusion graph. */
#ifndef THEORY_INCLUSIONS_FLAT_H
#define THEORY_INCLUSIONS_FLAT_H

#include "engine/engine.h"
#include "term/map.h"
#include "theory/inclusions/bit_row.h"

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

#endif
