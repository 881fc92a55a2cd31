/* Drafts of exercises: random problems in the language of a table. */
#ifndef TEACH_EXERCISES_DRAFT_H
#define TEACH_EXERCISES_DRAFT_H

#include "base/random.h"
#include "engine/table.h"

enum { PRODUCTION_NAMES = 128 };

/* Drafts of all that is no unification problem come from a family's grammar. In a production, <n>
 * stands for one of the choices of n, which are separated by `;`. draft.c has the common ones. */
struct draft_grammar {
    const char *const *productions; /* by name */
    /* It fits a table that has this word on its `terms` line and accepts such constraints. Either
     * may be left out; with neither, it is for the tables of its own theory. */
    const char *kind;
    enum symbol_kind constraint;
    int rank;          /* of those that fit, the lowest is taken */
    int plain, varied; /* the productions of a constraint */
    size_t size;       /* of a usual problem */
    bool of_queries;   /* its drafts are goals, and only come among the varied ones */
};

/* NULL if none fits. */
const struct draft_grammar *draft_grammar_of(const struct table *table, bool of_queries);
/* The grammar's own production, or the common one; NULL if there is neither. */
const char *draft_choices(const struct draft_grammar *grammar, int name);

struct drafting {
    const struct table *table;
    struct terms *terms; /* the table's */
    struct random random;
    bool fails;  /* it should have no solution */
    bool varied; /* draw on everything that the table has, not only its main business */
    bool is_users;
    struct buffer text;
};

/* Replaces the text. */
void draft_problem(struct drafting *drafting, size_t size);
/* A size that suits the table; not always the same. */
size_t draft_usual_size(struct drafting *drafting);
/* How many variables, constants and function symbols the text has. */
size_t draft_size(const struct drafting *drafting);
/* In draft_equations.c: appends equations of about so many names, with that sign between sides. */
void draft_equations(struct drafting *drafting, const struct symbol *sign, size_t size);

static inline size_t draft_below(struct drafting *drafting, size_t bound)
{
    return random_below(&drafting->random, bound);
}

static inline bool draft_chance(struct drafting *drafting, size_t percent)
{
    return draft_below(drafting, 100) < percent;
}

#endif
