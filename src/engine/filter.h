/* An index of rules. From the outermost symbols of a constraint it tells which rules may apply,
 * and which of their conditions hold already. It is derived from the rules, and only saves work:
 * matching every rule in full finds the same moves. */
#ifndef ENGINE_FILTER_H
#define ENGINE_FILTER_H

#include "engine/state.h"

struct rule;

/* A set of rules has a bit for each of the first so many. Later ones are always tried. */
enum { FILTERED_RULES = 64 };

/* How the two sides of a constraint stand to each other. */
enum sides_case {
    SIDES_OTHER, /* it has not two sides */
    SIDES_ALIKE, /* they have one symbol */
    SIDES_UNLIKE,
    SIDES_LONE, /* unlike, and the left is a variable that the state has nowhere else */
    SIDES_CASES
};

struct filter {
    uint64_t whole[SYMBOL_KINDS], left[SYMBOL_KINDS], right[SYMBOL_KINDS];
    uint64_t shaped[SIDES_CASES];
    uint64_t certain[SIDES_CASES]; /* rules that apply whenever they pass */
    uint64_t failing;              /* rules that only fail */
};

struct passed_rules {
    uint64_t rules;
    enum sides_case shape;
};

/* Also fills in each rule's `decided`. */
void filter_build(struct filter *filter, const struct rule *const *rules, size_t count);

/* Is every X = t whose X occurs nowhere else solved, and left alone by all of the `rules`? */
bool filter_settles_lone(const struct filter *rules, const struct filter *solved);

/* Is the left side a variable that occurs nowhere else? The term is an item's, with two sides. */
static inline bool is_lone(const struct state *state, const struct term *term)
{
    return state->use.at[term->args[0]->id].uses == 1 && term_is_variable(term->args[0]) &&
           state->use.at[term->id].uses == 1;
}

/* The rules that may apply to the term, which must be an item's. */
static inline struct passed_rules filter_item(const struct filter *filter,
                                              const struct state *state, const struct term *term)
{
    uint64_t rules = filter->whole[term_kind(term)];
    if (term_arity(term) != 2)
        return (struct passed_rules){rules, SIDES_OTHER};
    const struct term *left = term->args[0], *right = term->args[1];
    if (term_kind(left) == SYMBOL_FUNCTOR || term_kind(right) == SYMBOL_FUNCTOR)
        return (struct passed_rules){rules, SIDES_OTHER};
    enum sides_case shape = SIDES_UNLIKE;
    if (left->symbol == right->symbol)
        shape = SIDES_ALIKE;
    else if (is_lone(state, term))
        shape = SIDES_LONE;
    rules &= filter->left[term_kind(left)] & filter->right[term_kind(right)];
    return (struct passed_rules){rules & filter->shaped[shape], shape};
}

#endif
