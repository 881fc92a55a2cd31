/* What several families build their theories from. */
#ifndef ENGINE_SHARED_SHARED_H
#define ENGINE_SHARED_SHARED_H

#include "engine/answer.h"
#include "engine/shared/classes.h"
#include "engine/solve.h"

/* solved_form.c: reading an answer off classes, in time and space linear in the problem. */

enum form {
    FORM_SYSTEM,   /* each class with a variable stands under its name, so cycles are no harm */
    FORM_UNFOLDED, /* every value is written out in full; for classes without a cycle */
};

/* The answer has its variables and the constraints that remain. This adds the bindings, and
 * writes the constraints in the same names. New variables come after _numbered. */
void solved_form_read(const struct classes *classes, enum form form, size_t numbered,
                      struct answer *answer);

/* witness.c: one solution of an answer over trees. */

/* Each free variable gets a constant of its own that the problem lacks, which makes every
 * suspended disequation true. An infinite tree stays a cyclic equation. */
void witness_of_trees(struct task *task, struct answer *answer);
/* The same, as a theory's hook. */
void find_tree_witness(struct engine *engine, struct answer *answer);
/* For a theory of equations alone, where every instance of an answer is a solution: a free tail
 * gets the empty aggregate in place of a constant. */
void find_unifier_witness(struct engine *engine, struct answer *answer);

/* bulk.c: the untraced way through the tree calculi: one union-find loop, with no state and no
 * trail. */

/* Rewriting equations takes quadratic time, so past this many symbols union-find takes over. */
enum { LARGEST_REWRITTEN_PROBLEM = 5000 };

/* The shortcut of the union-find tables. It makes their steps, and gives their answer. */
bool bulk_solve_dag(struct solving *solving);
/* The shortcut of the rewriting tables, for large problems. It gives an equivalent answer. */
bool bulk_solve_large(struct solving *solving);

/* normal_form.c: sorts multisets and sets, and merges repeats in sets and equal neighbours in
 * compact lists. Two terms are equal in the theory just when they have one normal form. */
const struct term *aggregates_normal_form(struct terms *terms, const struct term *term);

#endif
