/* What several families build their theories from. */
#ifndef ENGINE_SHARED_SHARED_H
#define ENGINE_SHARED_SHARED_H

#include "engine/solve.h"

/* classes.c: union-find on the term DAG. Terms are maximally shared, so each distinct term is one
 * node. Links are taken back in the reverse of the order in which they were made. */

struct past_link {
    uint32_t node;
    int32_t was;
};

/* Set `terms` and zero the rest. */
struct classes {
    struct terms *terms;
    /* By term id: the id that the node is linked to; for a root, minus its class's other nodes. */
    VECTOR(int32_t) nodes;
    VECTOR(struct past_link) linked; /* oldest first */
    bool permanent;                  /* new links are not listed, and cannot be taken back */
    VECTOR(uint16_t) colours;        /* by term id, for the search for a cycle */
    uint16_t grey;
};

void classes_free(struct classes *classes);

/* Where the node's link leads, or NULL for a root. */
static inline const struct term *classes_next(const struct classes *classes,
                                              const struct term *node)
{
    int32_t link = node->id < classes->nodes.count ? classes->nodes.at[node->id] : 0;
    return link > 0 ? classes->terms->by_id.at[link] : NULL;
}

static inline uint32_t classes_root_id(const struct classes *classes, uint32_t id)
{
    while (id < classes->nodes.count && classes->nodes.at[id] > 0)
        id = (uint32_t)classes->nodes.at[id];
    return id;
}

const struct term *classes_root(const struct classes *classes, const struct term *node);
/* The same, and shortens the path. No link made so far can be taken back afterwards. */
const struct term *classes_compress(struct classes *classes, const struct term *node);
/* The same for every node. */
void classes_flatten(struct classes *classes);

/* For a loop over the terms, before each: in a large problem it fetches the classes that the next
 * few lead to into the cache, together. */
void classes_fetch_ahead(const struct classes *classes, const term_vector *terms, size_t at);

/* May one root be linked to another? A variable goes to a term, and otherwise the smaller class
 * to the larger, which keeps the paths short. */
bool classes_may_link(const struct classes *classes, const struct term *from,
                      const struct term *to);
/* Both must be roots, and differ. */
void classes_link(struct classes *classes, const struct term *from, const struct term *to);
/* Links them in a direction that is allowed, from the left if both are. */
void classes_join(struct classes *classes, const struct term *left, const struct term *right);
/* Keeps only the oldest `count` links. */
void classes_undo(struct classes *classes, size_t count);

/* How many of the links are older than the trial that is under way; all, if none is. */
size_t classes_before_trial(const struct classes *classes, const struct state *state);

/* Is some class an argument of itself, at any depth? */
bool classes_have_cycle(struct classes *classes);
/* The same, starting only at the listed links from number `first` on. `cycle` may be NULL; it gets
 * the arguments on the way round. */
bool classes_find_cycle(struct classes *classes, size_t first, term_vector *cycle);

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
void witness_of_trees(struct task *task, bool empties_tails, struct answer *answer);
/* The same, as a theory's hook, without `empties_tails`. */
void find_tree_witness(struct engine *engine, struct answer *answer);
/* With it, for a theory of equations alone, where every instance of an answer is a solution: a free
 * tail gets the empty aggregate in place of a constant. */
void find_unifier_witness(struct engine *engine, struct answer *answer);

/* bulk.c: the untraced way through the tree calculi: one union-find loop, with no state and no
 * trail. */

/* Rewriting equations takes quadratic time, so past this many symbols union-find takes over. */
enum { LARGEST_REWRITTEN_PROBLEM = 5000 };
bool bulk_is_large(const struct solving *solving);
/* Tells the user that union-find has taken over. */
void bulk_note_steps(struct solving *solving);

/* The shortcut of the union-find tables. It makes their steps, and gives their answer. */
bool bulk_solve_dag(struct solving *solving);
/* The shortcut of the rewriting tables, for large problems. It gives an equivalent answer. */
bool bulk_solve_large(struct solving *solving);

/* kinds.c: which kinds of aggregate a problem is written with. */

/* Has it one of this kind with an element? */
bool problem_builds(struct terms *terms, const struct problem *problem, enum symbol_kind kind);
/* The same, or the empty one in that kind's brackets. */
bool problem_has_kind(struct terms *terms, const struct problem *problem, enum symbol_kind kind);

/* normal_form.c: sorts multisets and sets, and merges repeats in sets and equal neighbours in
 * compact lists. Two terms are equal in the theory just when they have one normal form. */
const struct term *aggregates_normal_form(struct terms *terms, const struct term *term);
/* The same in the order of canonical_compare: Dovier's `can` for compact lists, and τ for sets. */
const struct term *canonical_form(struct terms *terms, const struct term *term);
/* A theory's `present`, which puts an answer into that form. */
void aggregates_present(struct task *task, struct answer *answer);
/* Like term_compare, but 9 comes before 10, and X9 before X10. */
int canonical_compare(const struct term *a, const struct term *b);

#endif
