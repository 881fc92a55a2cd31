/* Inclusion constraints, after Müller, Niehren and Podelski, "Inclusion Constraints over Non-Empty
 * Sets of Trees". */
#ifndef THEORY_INCLUSIONS_INCLUSIONS_H
#define THEORY_INCLUSIONS_INCLUSIONS_H

#include "view/picture.h"

extern const struct drawing inclusions_drawings[];
extern const struct marking_hooks inclusions_marking;

/* bit_row.c: a row of a bit matrix. It holds only its words that are not zero, so a sparse relation
 * over many variables stays small, and a dense one is still joined 64 facts at a time. */

typedef VECTOR(uint32_t) index_vector;

struct bit_word {
    uint64_t bits;
    uint32_t place;
};

/* A zeroed one is empty. */
struct bit_row {
    struct bit_word *words; /* in order of place */
    uint32_t count, capacity;
};

bool bit_row_has(const struct bit_row *row, uint32_t member);
void bit_row_add(struct bit_row *row, uint32_t member);
/* Adds another row's members. `gained`, unless NULL, becomes those that are new. */
void bit_row_unite(struct bit_row *row, const struct bit_row *other, struct bit_row *gained);
/* `out` becomes the members of `row` that `other` lacks. */
void bit_row_subtract(const struct bit_row *row, const struct bit_row *other, struct bit_row *out);
/* `out` becomes the members in rising order; with a mask, only those that it has too. */
void bit_row_members(const struct bit_row *row, const uint64_t *mask, index_vector *out);
void bit_row_free(struct bit_row *row);
/* Frees an array of rows, which may be NULL. */
void bit_rows_free(struct bit_row *rows, size_t count);

/* A mask is a plain array with a word for every place. Release it with free. */
uint64_t *mask_new(size_t members);

static inline bool mask_has(const uint64_t *mask, uint32_t member)
{
    return mask[member / 64] >> member % 64 & 1;
}

static inline void mask_flip(uint64_t *mask, uint32_t member)
{
    mask[member / 64] ^= (uint64_t)1 << member % 64;
}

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

/* closure.c: the untraced run of the built-in tables, a row of facts at a time. */

bool inclusions_shortcut(struct solving *solving);

/* cycles.c: the graph of the occurs check: an edge from a set to each set that includes it, and
 * from a set to each argument of its equations. */

/* Appends, in rising order, the sets that lead back to themselves by way of an argument. */
void cycles_find_sets(const struct flat_system *system, index_vector *sets);
extern const struct primitive cycles_primitives[];

/* names.c: flattening, step by step: the new variables that stand for subterms. */

extern const struct primitive names_primitives[];
/* The term with each new variable replaced by what it stands for. The equation that defines one
 * keeps its left side, and is left out of a sequence, where it would say only t = t. */
const struct term *names_written_out(struct engine *engine, const struct term *term);
void names_free(void *data);

/* Reads a closed system. `above` has, by set, the sets that include it, and `empty` is a mask of
 * those that are to be empty. Past a limit it adds a note in place of its result. */
typedef void solution_reader(struct task *task, const struct flat_system *system,
                             const struct bit_row *above, const uint64_t *empty,
                             struct answer *answer);

/* solution.c: binds answer->variables to the greatest solution, as tree prefixes. */
solution_reader prefixes_read;
/* witness.c: gives them small sets, with their members listed, in answer->witness. */
solution_reader witness_read;

#endif
