#include "theory/aggregates/aggregates.h"

enum {
    GLANCE = 128, /* the subterms that one test may look at, which also bounds its recursion */
    LARGEST_NORMALISED = 1000,
};

static bool may_equal_within(const struct term *a, const struct term *b, int *looks);

/* Could each element of `some` be an element of `all`? */
static bool may_include(const struct term *all, const struct term *some, int *looks)
{
    for (; some->symbol == all->symbol && *looks > 0; some = some->args[1], --*looks) {
        const struct term *rest = all;
        while (rest->symbol == all->symbol &&
               !may_equal_within(some->args[0], rest->args[0], looks))
            rest = rest->args[1];
        if (rest->symbol != all->symbol && !term_is_variable(rest))
            return false;
    }
    return true;
}

static bool may_be_as_long(const struct term *a, const struct term *b, int *looks)
{
    const struct symbol *bag = a->symbol;
    for (; a->symbol == bag && b->symbol == bag && *looks > 0; --*looks) {
        a = a->args[1];
        b = b->args[1];
    }
    return a->symbol == b->symbol || term_is_variable(a) || term_is_variable(b);
}

static bool may_equal_within(const struct term *a, const struct term *b, int *looks)
{
    if (a == b || term_is_variable(a) || term_is_variable(b))
        return true;
    if (--*looks <= 0 || a->symbol != b->symbol)
        return a->symbol == b->symbol;
    enum symbol_kind kind = term_kind(a);
    if (kind_permutes(kind))
        return (kind_absorbs(kind) || may_be_as_long(a, b, looks)) && may_include(a, b, looks) &&
               may_include(b, a, looks);
    for (size_t i = 0; i < (kind_absorbs(kind) ? 1 : term_arity(a)); i++)
        if (!may_equal_within(a->args[i], b->args[i], looks))
            return false;
    return true;
}

bool terms_may_equal(const struct term *a, const struct term *b)
{
    int looks = GLANCE;
    return may_equal_within(a, b, &looks);
}

const struct term *likeness_key(struct terms *terms, const struct term *term)
{
    return term->size <= LARGEST_NORMALISED ? aggregates_normal_form(terms, term) : term;
}

bool term_is_value(const struct term *term)
{
    return !term->variables && term->size <= LARGEST_NORMALISED;
}

bool terms_are_same(struct terms *terms, const struct term *a, const struct term *b)
{
    return a == b || (a->symbol == b->symbol && a->variables == b->variables &&
                      terms_may_equal(a, b) && likeness_key(terms, a) == likeness_key(terms, b));
}
