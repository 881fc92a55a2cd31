/* Walks over terms. Each takes time in the number of distinct subterms, and no walk's use of the
 * C stack depends on the input. */
#ifndef TERM_WALK_H
#define TERM_WALK_H

#include "term/map.h"

/* Is `part` the whole or a subterm of it? */
bool term_contains(struct terms *terms, const struct term *whole, const struct term *part);

/* Appends the distinct subterms of the roots, left to right, arguments before their parent. */
void term_subterms(struct terms *terms, const struct term *const *roots, size_t count,
                   term_vector *out);
/* Appends the distinct variables of the roots, in order of appearance. */
void term_variables(struct terms *terms, const struct term *const *roots, size_t count,
                    term_vector *out);

/* Appends the goals of a conjunction, however it is bracketed; any other goal as it is. */
void term_conjuncts(const struct term *goal, term_vector *out);

/* Puts `value` for every occurrence of the subterm `old`, usually a variable. */
const struct term *term_replace(struct terms *terms, const struct term *term,
                                const struct term *old, const struct term *value);
/* The same in each of an array of terms, sharing the work. */
void term_replace_all(struct terms *terms, const struct term **roots, size_t count,
                      const struct term *old, const struct term *value);

/* Replaces all keys of the map by their values, at once. */
const struct term *term_substitute(struct terms *terms, const struct term *term,
                                   const struct term_map *substitution);
void term_substitute_all(struct terms *terms, const struct term **roots, size_t count,
                         const struct term_map *substitution);

/* Rebuilds from the leaves up. `rebuild` gets each distinct subterm with its arguments already
 * rebuilt, and may use any function of this file. */
typedef const struct term *term_rebuilder(void *context, const struct term *term);
const struct term *term_rebuild(struct terms *terms, const struct term *root,
                                term_rebuilder *rebuild, void *context);

/* The same term in another store. */
const struct term *term_copy(struct terms *to, struct terms *from, const struct term *term);

/* Moves both to their leftmost subterms whose symbols differ. Equal terms stay as they are. */
void term_first_difference(const struct term **one, const struct term **other);
/* A total order that depends only on how the terms are written. */
int term_compare(const struct term *a, const struct term *b);
void term_sort(const struct term **items, size_t count);

/* matching.c: one-sided matching with free symbols, of terms and of systems in any order. */

/* A zeroed one has bound nothing. */
struct matching {
    bool renames;           /* variables go to distinct variables, and constraints are used once */
    struct term_map values; /* of subterms too, so that a shared one is matched once */
    struct term_map taken;
    term_vector trail, pairs;
};

/* On failure it is as it was. */
bool matching_extend(struct matching *matching, const struct term *general,
                     const struct term *special);
/* Finds a special constraint for each general one. It gives up, with false, after many tries. */
bool matching_embed(struct matching *matching, const term_vector *general,
                    const term_vector *special);
void matching_free(struct matching *matching);

#endif
