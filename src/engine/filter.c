#include "engine/filter.h"

#include "engine/table.h"

/* What one rule asks of the constraint that it starts from. */
struct demands {
    uint64_t whole, sides[2]; /* kinds */
    bool impossible[SIDES_CASES];
    uint32_t decided[SIDES_CASES];
};

static uint32_t slots_in(const struct pattern *pattern)
{
    uint32_t slots = pattern->slot < 0 ? 0 : 1U << pattern->slot;
    bool is_leaf = pattern->kind == PATTERN_SLOT || pattern->kind == PATTERN_SPREAD;
    for (size_t i = 0; !is_leaf && i < pattern->count; i++)
        slots |= slots_in(pattern->args[i]);
    return slots;
}

static uint64_t kinds_of(const struct pattern *pattern)
{
    if (pattern->kind != PATTERN_SYMBOL && pattern->kind != PATTERN_VARIADIC)
        return UINT64_MAX;
    return pattern->symbol ? KIND_BIT(pattern->symbol->kind) : ~KIND_BIT(SYMBOL_VARIABLE);
}

static bool is_term_slot(const struct pattern *pattern)
{
    return pattern->kind == PATTERN_SLOT && pattern->count == SLOT_TERM;
}

/* Is the argument the side itself, or the F of a side F(...)? */
static bool refers_to(const struct pattern *argument, const struct pattern *side)
{
    return argument->kind == PATTERN_SLOT && argument->slot == side->slot &&
           (is_term_slot(side) || side->kind == PATTERN_VARIADIC);
}

static void decide_always(struct demands *demands, size_t condition)
{
    for (size_t shape = SIDES_ALIKE; shape < SIDES_CASES; shape++)
        demands->decided[shape] |= 1U << condition;
}

/* Is it asked about the left side, and otherwise only about parts of the right side? */
static bool seeks_left_in_right(const struct action *test, const struct pattern *const *sides)
{
    uint32_t right = slots_in(sides[1]), others = 0;
    for (size_t i = 1; i < test->primitive->arity; i++)
        others |= slots_in(test->args[i]);
    return is_term_slot(sides[0]) && refers_to(test->args[0], sides[0]) && !(others & ~right);
}

static void analyse_test(struct demands *demands, const struct action *test, size_t at,
                         const struct pattern *const *sides)
{
    uint64_t kinds = test->primitive->kinds;
    for (size_t side = 0; kinds && side < 2; side++)
        if (refers_to(test->args[0], sides[side])) {
            demands->sides[side] &= test->negated ? ~kinds : kinds;
            decide_always(demands, at);
        }
    if (!test->primitive->needs_repeat || !seeks_left_in_right(test, sides))
        return;
    if (test->negated)
        demands->decided[SIDES_LONE] |= 1U << at;
    else
        demands->impossible[SIDES_LONE] = true;
}

static bool says_symbols_differ(const struct action *condition, const struct pattern *const *sides)
{
    return condition->kind == ACTION_COMPARE && condition->negated &&
           sides[0]->kind == PATTERN_VARIADIC && sides[1]->kind == PATTERN_VARIADIC &&
           refers_to(condition->args[0], sides[0]) && refers_to(condition->args[1], sides[1]);
}

static void analyse_sides(struct demands *demands, const struct rule *rule)
{
    const struct pattern *const *sides = rule->premises[0].pattern->args;
    demands->sides[0] = kinds_of(sides[0]);
    demands->sides[1] = kinds_of(sides[1]);
    if (sides[0]->slot >= 0 && sides[0]->slot == sides[1]->slot &&
        sides[0]->kind == sides[1]->kind &&
        (is_term_slot(sides[0]) || sides[0]->kind == PATTERN_VARIADIC))
        demands->impossible[SIDES_UNLIKE] = true;
    if (is_term_slot(sides[0]) && slots_in(sides[0]) & slots_in(sides[1]))
        demands->impossible[SIDES_LONE] = true;
    for (size_t at = 0; at < rule->conditions.count; at++) {
        const struct action *condition = &rule->conditions.at[at];
        if (condition->kind == ACTION_TEST) {
            analyse_test(demands, condition, at, sides);
        } else if (says_symbols_differ(condition, sides)) {
            demands->impossible[SIDES_ALIKE] = true;
            decide_always(demands, at);
        }
    }
}

static bool has_sides(const struct rule *rule)
{
    const struct premise *premise = rule->premises;
    return premise->pattern->kind == PATTERN_SYMBOL && premise->pattern->count == 2 &&
           !premise->either_way;
}

static struct demands demands_of(const struct rule *rule)
{
    struct demands demands = {.whole = UINT64_MAX, .sides = {UINT64_MAX, UINT64_MAX}};
    if (rule->premises[0].inside)
        demands.whole = 0;
    if (!rule->premise_count || rule->premises[0].inside ||
        (rule->stage && rule->stage->closure && rule->premise_count > 1))
        return demands;
    demands.whole = kinds_of(rule->premises[0].pattern);
    if (has_sides(rule))
        analyse_sides(&demands, rule);
    return demands;
}

static bool is_certain(const struct rule *rule, uint32_t decided)
{
    if (rule->premise_count != 1 || !has_sides(rule) || rule->may_lack_branches)
        return false;
    const struct pattern *const *sides = rule->premises[0].pattern->args;
    return is_term_slot(sides[0]) && is_term_slot(sides[1]) && sides[0]->slot != sides[1]->slot &&
           rule->premises[0].pattern->symbol->kind >= SYMBOL_EQUAL &&
           !(rule->stage && rule->stage->closure) &&
           decided == ((uint64_t)1 << rule->conditions.count) - 1;
}

void filter_build(struct filter *filter, const struct rule *const *rules, size_t count)
{
    *filter = (struct filter){0};
    for (size_t i = 0; i < count && i < FILTERED_RULES; i++) {
        struct demands demands = demands_of(rules[i]);
        for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
            filter->whole[kind] |= (demands.whole >> kind & 1) << i;
            filter->left[kind] |= (demands.sides[0] >> kind & 1) << i;
            filter->right[kind] |= (demands.sides[1] >> kind & 1) << i;
        }
        for (size_t shape = SIDES_ALIKE; shape < SIDES_CASES; shape++) {
            ((struct rule *)rules[i])->decided[shape] = demands.decided[shape];
            filter->shaped[shape] |= (uint64_t)!demands.impossible[shape] << i;
            filter->certain[shape] |= (uint64_t)is_certain(rules[i], demands.decided[shape]) << i;
        }
        filter->failing |= (uint64_t)rules[i]->only_fails << i;
    }
}

static uint64_t rules_for_lone(const struct filter *filter)
{
    return filter->whole[SYMBOL_EQUAL] & filter->left[SYMBOL_VARIABLE] & filter->shaped[SIDES_LONE];
}

bool filter_settles_lone(const struct filter *rules, const struct filter *solved)
{
    uint64_t certain = rules_for_lone(solved) & solved->certain[SIDES_LONE];
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        certain &= solved->right[kind];
    return certain && !rules_for_lone(rules);
}
