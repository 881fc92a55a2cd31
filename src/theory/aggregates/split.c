#include <string.h>

#include "term/walk.h"
#include "theory/aggregates/aggregates.h"

/* The parts of a guess. All but the equation come in pairs, one for each side: its tail, its own
 * elements, and those of the other side that its tail may yet get or has got. */
enum { TAIL = 0, OWN = 2, UNDECIDED = 4, TAKEN = 6, EQUATION = 8, GUESS_PARTS };

/* How many subterms one quick test may look at, which also bounds its recursion. */
enum { GLANCE = 128 };

static bool may_equal_within(const struct term *a, const struct term *b, int *looks);

/* Could each ground element of `some` be an element of `all`, whose tail is a kernel? */
static bool may_include(const struct term *all, const struct term *some, int *looks)
{
    for (; some->symbol == all->symbol && *looks > 0; some = some->args[1], --*looks) {
        const struct term *rest = all;
        while (!some->args[0]->variables && rest->symbol == all->symbol &&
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
    if (--*looks <= 0 || a->symbol != b->symbol || !(a->variables | b->variables))
        return a->symbol == b->symbol && (a->variables | b->variables);
    enum symbol_kind kind = term_kind(a);
    if (kind_permutes(kind))
        return (kind_absorbs(kind) || may_be_as_long(a, b, looks)) && may_include(a, b, looks) &&
               may_include(b, a, looks);
    for (size_t i = 0; i < (kind_absorbs(kind) ? 1 : term_arity(a)); i++)
        if (!may_equal_within(a->args[i], b->args[i], looks))
            return false;
    return true;
}

/* False only if the two normal forms have no unifier. */
static bool may_equal(const struct term *a, const struct term *b)
{
    int looks = GLANCE;
    return may_equal_within(a, b, &looks);
}

/* Counts one more way. True if it is the one to write out. */
static bool offer(struct split *split)
{
    return split->count++ == split->wanted;
}

static void add(struct split *split, enum symbol_kind kind, const struct term *left,
                const struct term *right)
{
    vector_push(&split->way, term_pair(split->terms, kind, left, right));
}

static const struct term *rebuilt(struct split *split, enum symbol_kind kind, size_t side,
                                  const struct term *tail)
{
    return term_aggregate(split->terms, kind, split->sides[side].count, split->sides[side].at,
                          tail);
}

/* Lists the elements of both sides. If only one tail is a variable, that side comes first. */
static void take_apart(struct split *split, const struct term *equation, const struct term **tails)
{
    enum symbol_kind kind = term_kind(equation->args[0]);
    bool swapped = term_is_variable(term_tail(equation->args[1], kind, NULL));
    for (size_t side = 0; side < 2; side++) {
        split->sides[side].count = 0;
        tails[side] = term_tail(equation->args[side != swapped], kind, &split->sides[side]);
    }
}

static void split_member(struct split *split, const struct term *element, const struct term *set)
{
    if (term_is_variable(set)) {
        split->kind = term_contains(split->terms, element, set) ? SPLIT_WAYS : SPLIT_OPEN;
        return;
    }
    for (const struct term *rest = set; term_kind(rest) == SYMBOL_SET; rest = rest->args[1])
        if (rest->args[0] == element) {
            offer(split);
            return;
        }
    split->kind = SPLIT_PAIRINGS;
    for (; term_kind(set) == SYMBOL_SET; set = set->args[1])
        if (may_equal(element, set->args[0]) && offer(split))
            add(split, SYMBOL_EQUAL, element, set->args[0]);
    if (term_is_variable(set) && !term_contains(split->terms, element, set) && offer(split))
        add(split, SYMBOL_IN, element, set);
}

static size_t count_ground(const term_vector *elements)
{
    size_t count = 0;
    for (size_t i = 0; i < elements->count; i++)
        count += !elements->at[i]->variables;
    return count;
}

static void add_members(struct split *split, size_t side, const struct term *set)
{
    for (size_t i = split->sides[side].count; i-- > 0;)
        add(split, SYMBOL_IN, split->sides[side].at[i], set);
}

static void split_sets(struct split *split, const struct term *equation)
{
    const struct term *tails[2], *nil = term_nil(split->terms);
    take_apart(split, equation, tails);
    for (size_t side = 0; side < 2; side++)
        if (!term_is_variable(tails[side]) &&
            count_ground(&split->sides[!side]) > split->sides[side].count)
            return;
    offer(split);
    bool shared = term_is_variable(tails[0]) && tails[0] == tails[1];
    const struct term *left = rebuilt(split, SYMBOL_SET, 0, shared ? tails[0] : nil);
    const struct term *right = rebuilt(split, SYMBOL_SET, 1, shared ? tails[0] : nil);
    bool guesses = term_is_variable(tails[0]) && !shared,
         both = guesses && term_is_variable(tails[1]);
    if (guesses) {
        const struct term *guess[GUESS_PARTS] = {tails[0],          tails[1], left, right,   right,
                                                 both ? left : nil, nil,      nil,  equation};
        vector_push(&split->way, term_sequence(split->terms, GUESS_PARTS, guess));
    } else {
        add_members(split, 1, left);
    }
    if (!both)
        add_members(split, 0, right);
    if (!guesses)
        add(split, SYMBOL_EQUAL, tails[0], tails[1]);
}

/* Two tails that both get elements share the rest, a new variable. */
static void bind_tails(struct split *split, const struct term *const *guess)
{
    bool both = term_arity(guess[TAKEN + 1]) > 0;
    const struct term *rest =
        both ? term_numbered(split->terms, ++split->numbered) : guess[TAIL + 1];
    for (size_t side = 0; side < 1U + both; side++) {
        split->sides[side].count = 0;
        term_tail(guess[TAKEN + side], SYMBOL_SET, &split->sides[side]);
        add(split, SYMBOL_EQUAL, guess[TAIL + side],
            aggregates_normal_form(split->terms, rebuilt(split, SYMBOL_SET, side, rest)));
    }
}

/* The next element goes into the side's tail, or else it is among the side's own. */
static void decide_element(struct split *split, const struct term *const *guess, size_t side)
{
    const struct term *element = guess[UNDECIDED + side]->args[0], *next[GUESS_PARTS];
    memcpy((void *)next, (const void *)guess, sizeof next);
    next[UNDECIDED + side] = guess[UNDECIDED + side]->args[1];
    split->kind = SPLIT_GUESSES;
    if (!term_contains(split->terms, element, guess[TAIL + side]) && offer(split)) {
        next[TAKEN + side] = term_pair(split->terms, SYMBOL_SET, element, guess[TAKEN + side]);
        vector_push(&split->way, term_sequence(split->terms, GUESS_PARTS, next));
    }
    if (offer(split)) {
        vector_push(&split->way, term_sequence(split->terms, GUESS_PARTS, next));
        add(split, SYMBOL_IN, element, guess[OWN + side]);
    }
}

/* Once another goal has bound a tail, the equation starts again, with a variable fewer. */
static void split_guess(struct split *split, const struct term *const *guess)
{
    bool both = term_arity(guess[UNDECIDED + 1]) || term_arity(guess[TAKEN + 1]);
    bool stale = !term_is_variable(guess[TAIL]) ||
                 (both && (!term_is_variable(guess[TAIL + 1]) || guess[TAIL] == guess[TAIL + 1]));
    if (stale) {
        offer(split);
        vector_push(&split->way, guess[EQUATION]);
    } else if (term_arity(guess[UNDECIDED]) || term_arity(guess[UNDECIDED + 1])) {
        decide_element(split, guess, !term_arity(guess[UNDECIDED]));
    } else {
        offer(split);
        bind_tails(split, guess);
    }
}

/* Both sides are sorted. True if they had an element in common. */
static bool cancel(term_vector *left, term_vector *right)
{
    size_t i = 0, k = 0, cancelled = 0;
    while (i < left->count || k < right->count) {
        int order = i == left->count    ? 1
                    : k == right->count ? -1
                                        : term_compare(left->at[i], right->at[k]);
        if (order < 0)
            left->at[i - cancelled] = left->at[i];
        if (order > 0)
            right->at[k - cancelled] = right->at[k];
        cancelled += order == 0;
        i += order <= 0;
        k += order >= 0;
    }
    left->count -= cancelled;
    right->count -= cancelled;
    return cancelled > 0;
}

static bool is_partner(const term_vector *others, size_t at, const struct term *element)
{
    return (at == 0 || others->at[at - 1] != others->at[at]) && may_equal(element, others->at[at]);
}

struct place {
    size_t side, at;
};

/* The element with the fewest partners, on the first side or on both. */
static struct place scarcest(const struct split *split, size_t sides)
{
    struct place best = {0};
    size_t fewest = SIZE_MAX;
    for (size_t side = 0; side < sides; side++)
        for (size_t at = 0; at < split->sides[side].count && fewest > 1; at++) {
            size_t partners = 0;
            for (size_t k = 0; k < split->sides[!side].count && partners < fewest; k++)
                partners += is_partner(&split->sides[!side], k, split->sides[side].at[at]);
            if (partners < fewest) {
                fewest = partners;
                best = (struct place){side, at};
            }
        }
    return best;
}

static const struct term *bag_without(struct split *split, struct place place,
                                      const struct term *const *tails)
{
    const struct term *bag = tails[place.side];
    for (size_t i = split->sides[place.side].count; i-- > 0;)
        if (i != place.at)
            bag = term_pair(split->terms, SYMBOL_BAG, split->sides[place.side].at[i], bag);
    return bag;
}

static void pair_elements(struct split *split, const struct term *const *tails)
{
    struct place own = scarcest(split, term_is_variable(tails[0]) ? 1 : 2);
    const struct term *element = split->sides[own.side].at[own.at];
    const term_vector *others = &split->sides[!own.side];
    split->kind = SPLIT_PAIRINGS;
    for (size_t at = 0; at < others->count; at++) {
        if (!is_partner(others, at, element) || !offer(split))
            continue;
        const struct term *rest = bag_without(split, own, tails);
        add(split, SYMBOL_EQUAL, element, others->at[at]);
        add(split, SYMBOL_EQUAL, rest, bag_without(split, (struct place){!own.side, at}, tails));
    }
}

static void split_bags(struct split *split, const struct term *equation)
{
    const struct term *tails[2], *nil = term_nil(split->terms);
    take_apart(split, equation, tails);
    bool open = term_is_variable(tails[0]) && tails[0] != tails[1];
    size_t left = split->sides[0].count, right = split->sides[1].count;
    if (open ? !term_is_variable(tails[1]) && left > right : left != right)
        return;
    if (!open && (tails[0] != nil || tails[1] != nil)) {
        offer(split);
        const struct term *bag = rebuilt(split, SYMBOL_BAG, 0, nil);
        add(split, SYMBOL_EQUAL, bag, rebuilt(split, SYMBOL_BAG, 1, nil));
        add(split, SYMBOL_EQUAL, tails[0], tails[1]);
    } else if (cancel(&split->sides[0], &split->sides[1])) {
        offer(split);
        const struct term *bag = rebuilt(split, SYMBOL_BAG, 0, tails[0]);
        add(split, SYMBOL_EQUAL, bag, rebuilt(split, SYMBOL_BAG, 1, tails[1]));
    } else if (term_is_variable(tails[1])) {
        split->kind = SPLIT_OPEN;
    } else {
        pair_elements(split, tails);
    }
}

static const struct term *with_head(struct split *split, const struct term *head,
                                    const struct term *rest)
{
    bool merges = term_kind(rest) == SYMBOL_CLIST && rest->args[0] == head;
    return merges ? rest : term_pair(split->terms, SYMBOL_CLIST, head, rest);
}

/* The heads are equal in every way, so they are unified before any choice. */
static void split_clists(struct split *split, const struct term *left, const struct term *right)
{
    if (left->args[0] != right->args[0]) {
        const struct term *head =
            (left->args[0]->size < right->args[0]->size ? left : right)->args[0];
        const struct term *same = with_head(split, head, left->args[1]);
        offer(split);
        add(split, SYMBOL_EQUAL, same, with_head(split, head, right->args[1]));
        add(split, SYMBOL_EQUAL, left->args[0], right->args[0]);
        return;
    }
    const struct term *ways[3][2] = {
        {left->args[1], right->args[1]}, {left, right->args[1]}, {left->args[1], right}};
    for (size_t i = 0; i < 3; i++)
        if (may_equal(ways[i][0], ways[i][1]) && offer(split))
            add(split, SYMBOL_EQUAL, ways[i][0], ways[i][1]);
}

/* X = <t0, ..., tn | X>: a set has each of these, and a compact list starts with them all. */
static void split_own_tail(struct split *split, const struct term *variable,
                           const struct term *value)
{
    enum symbol_kind kind = term_kind(value);
    if (kind == SYMBOL_CLIST && value->args[1] == variable) {
        split->kind = SPLIT_OPEN;
        return;
    }
    offer(split);
    const struct term *first = value->args[0];
    if (kind == SYMBOL_CLIST)
        add(split, SYMBOL_EQUAL, variable, term_pair(split->terms, kind, first, variable));
    for (; value != variable; value = value->args[1])
        add(split, kind == SYMBOL_SET ? SYMBOL_IN : SYMBOL_EQUAL, value->args[0],
            kind == SYMBOL_SET ? variable : first);
}

static void split_binding(struct split *split, const struct term *variable,
                          const struct term *value)
{
    if (!term_contains(split->terms, value, variable)) {
        split->kind = SPLIT_BINDS;
        vector_push(&split->way, variable);
        vector_push(&split->way, value);
    } else if (kind_absorbs(term_kind(value)) && !aggregate_nests(split->terms, value, variable)) {
        split_own_tail(split, variable, value);
    }
}

static void split_equation(struct split *split, const struct term *equation)
{
    const struct term *left = equation->args[0], *right = equation->args[1];
    if (left == right) {
        offer(split);
    } else if (term_is_variable(left)) {
        split_binding(split, left, right);
    } else if (term_is_variable(right)) {
        split_binding(split, right, left);
    } else if (!may_equal(left, right)) {
        return;
    } else if (term_kind(left) == SYMBOL_SET) {
        split_sets(split, equation);
    } else if (term_kind(left) == SYMBOL_BAG) {
        split_bags(split, equation);
    } else if (term_kind(left) == SYMBOL_CLIST) {
        split_clists(split, left, right);
    } else {
        offer(split);
        for (size_t i = term_arity(left); i-- > 0;)
            add(split, SYMBOL_EQUAL, left->args[i], right->args[i]);
    }
}

void split_goal(struct split *split, const struct term *goal, size_t wanted)
{
    split->kind = SPLIT_WAYS;
    split->count = split->way.count = 0;
    split->wanted = wanted;
    if (term_kind(goal) == SYMBOL_EQUAL)
        split_equation(split, goal);
    else if (term_kind(goal) == SYMBOL_IN)
        split_member(split, goal->args[0], goal->args[1]);
    else if (term_kind(goal) == SYMBOL_SEQUENCE)
        split_guess(split, goal->args);
    else if (!may_equal(goal->args[0], goal->args[1]))
        offer(split);
    else if (goal->args[0] != goal->args[1])
        split->kind = SPLIT_WAITS;
}

void split_free(struct split *split)
{
    vector_free(&split->way);
    vector_free(&split->sides[0]);
    vector_free(&split->sides[1]);
}
