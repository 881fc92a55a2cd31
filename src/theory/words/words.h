/* Lists with rcons, rev and length, as word equations with one list variable a side. */
#ifndef THEORY_WORDS_WORDS_H
#define THEORY_WORDS_WORDS_H

#include "base/digraph.h"
#include "engine/answer.h"
#include "engine/engine.h"
#include "engine/theory.h"
#include "syntax/print.h"
#include "theory/words/sorts.h"
#include "view/picture.h"

extern const struct drawing words_drawings[];
extern const struct marking words_marking;

/* forms.c: the forms of constraints in a state, and the way there from what the user wrote:
 *   s = t, palindrome(t) and periodic(t, P, S), where each argument is a word once it is normal;
 *   length(s) = length(t) + c, where a number variable stands for a list of that length. */

struct lengths {
    const struct term *left, *right;
    long long offset;
};

/* Is it length(left) = length(right) + offset? */
bool words_read_lengths(const struct term *constraint, struct lengths *lengths);
/* Ends the branch at a limit, with a note that says which. */
void words_give_up(struct engine *engine, const char *what, size_t limit, const char *unit);

/* Hooks of struct theory. */
void words_translate(struct engine *engine, term_vector *constraints);
const struct term *words_tidy(struct engine *engine, const struct term *constraint);
const struct term *words_as_written(struct engine *engine, const struct term *term);
const struct term *words_normal_form(struct terms *terms, const struct term *term);

/* answers.c: answers and witnesses, in the syntax of terms. Both are hooks of struct theory. */

void words_read_answer(struct engine *engine, struct answer *answer);
void words_find_witness(struct engine *engine, struct answer *answer);

/* Is the item "X" = w or "x" = "y", in a settled part? Then gives the bare variable. */
const struct term *words_bound_variable(const struct engine *engine, item_id item);

/* families.c: families and lengths of words as a reader writes them: (ab)^k a, and ‖X‖. */

/* A word without its quotes, shortened if it is long; ε if it is empty. */
void words_print_bare(struct buffer *out, const struct term *word, enum notation notation);
/* "(ab)^k a". The period and the suffix are words. */
void words_print_family(struct buffer *out, const struct term *period, const struct term *suffix,
                        enum notation notation);
void words_print_length(struct buffer *out, const struct term *word, enum notation notation);
/* "|X| = |Y| + 2" */
void words_print_lengths(struct buffer *out, const struct term *left, const struct term *right,
                         long long offset, enum notation notation);
/* For periodic(X, P, S): "X = (ab)^k a for k >= 0: a, aba, ababa, ...". A hook of struct theory. */
bool words_gloss(struct terms *terms, const struct term *constraint, enum notation notation,
                 struct buffer *out);

/* memo.c: what the theory remembers of an engine's state, so as not to work it out for every rule.
 */

/* An edge from U to V for each U = αVβ with a letter, labelled with that item. */
struct dependencies {
    term_vector variables;  /* by node */
    struct term_map places; /* of a variable: 1 + its node */
    struct digraph graph;
    uint32_t *cycles; /* as digraph_cycles gives them */
};

struct words_memo {
    struct sorts sorts;
    size_t sorted_givens;
    bool well_sorted;
    struct dependencies dependencies;
    bool knows_dependencies;
};

struct words_memo *words_memo(struct engine *engine);
/* The sorts of the variables of the state's givens; valid until the next call. */
const struct sorts *words_sorts(struct engine *engine);

/* Hooks of struct theory. */
void words_observe(struct engine *engine, const struct term *term, bool added);
void words_free_memo(void *data);

/* The primitives, each list in the file of its name. */
extern const struct primitive words_letters[], words_numbers[], words_dependencies[],
    words_figures[];

/* The first `count` arguments as words. False if one is too large. */
bool words_arguments(struct engine *engine, const struct term *const *args, size_t count,
                     const struct term **words);

#endif
