/* Backtracking over premises and conditions. The depth is bounded by the size of a rule. */
#include "engine/match.h"

#include <string.h>

#include "term/walk.h"

void action_arguments(struct engine *engine, const struct action *action,
                      const struct bindings *bindings, const struct term **args)
{
    for (size_t i = 0; i < action->primitive->arity; i++)
        args[i] = pattern_fill(engine->terms, action->args[i], bindings);
}

/* NULL if the sequences differ in length. */
static const struct term *map_items(struct terms *terms, const struct action *action,
                                    const struct bindings *bindings)
{
    size_t length = term_arity(bindings->values[__builtin_ctz(action->mapped)]);
    for (uint32_t left = action->mapped; left; left &= left - 1)
        if (term_arity(bindings->values[__builtin_ctz(left)]) != length)
            return NULL;
    term_vector items = {0};
    struct bindings one = *bindings;
    for (size_t i = 0; i < length; i++) {
        for (uint32_t left = action->mapped; left; left &= left - 1)
            one.values[__builtin_ctz(left)] = bindings->values[__builtin_ctz(left)]->args[i];
        vector_push(&items, pattern_fill(terms, action->args[0], &one));
    }
    return term_sequence_take(terms, &items);
}

const struct term *action_value(struct engine *engine, const struct action *action,
                                const struct bindings *bindings)
{
    if (!action->primitive)
        return action->mapped ? map_items(engine->terms, action, bindings)
                              : pattern_fill(engine->terms, action->args[0], bindings);
    const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
    action_arguments(engine, action, bindings, args);
    return action->primitive->compute(engine, args);
}

static bool refuse(struct matcher *matcher, struct refusal refusal)
{
    if (refusal.progress > matcher->refusal->progress) {
        *matcher->refusal = refusal;
        matcher->refusal->move = matcher->move;
    }
    return false;
}

static bool holds(struct engine *engine, const struct action *condition, struct bindings *bindings)
{
    struct terms *terms = engine->terms;
    if (condition->kind == ACTION_COMPARE)
        return (pattern_fill(terms, condition->args[0], bindings) ==
                pattern_fill(terms, condition->args[1], bindings)) != condition->negated;
    if (condition->kind == ACTION_COMPUTE) {
        const struct term *value = action_value(engine, condition, bindings);
        return value && pattern_match(terms, condition->result, value, bindings);
    }
    if (condition->primitive->is)
        return condition->primitive->is(pattern_fill(terms, condition->args[0], bindings)) !=
               condition->negated;
    const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
    action_arguments(engine, condition, bindings, args);
    return condition->primitive->test(engine, args) != condition->negated;
}

typedef bool continuation(struct matcher *matcher);

static bool run_conditions(struct matcher *matcher, struct actions conditions, size_t at,
                           continuation *next)
{
    struct engine *engine = matcher->engine;
    struct bindings *bindings = &matcher->move.bindings;
    for (; at < conditions.count; at++) {
        if (matcher->decided >> at & 1)
            continue;
        const struct action *condition = &conditions.at[at];
        uint32_t bound = bindings->bound;
        engine->move = &matcher->move;
        if (condition->kind != ACTION_CHOOSE && holds(engine, condition, bindings))
            continue;
        const struct term *choices =
            condition->kind == ACTION_CHOOSE ? action_value(engine, condition, bindings) : NULL;
        for (size_t i = 0; choices && i < term_arity(choices); i++) {
            if (pattern_match(engine->terms, condition->result, choices->args[i], bindings) &&
                run_conditions(matcher, conditions, at + 1, next))
                return true;
            bindings->bound = bound;
        }
        bindings->bound = bound;
        return matcher->refusal &&
               refuse(matcher, (struct refusal){.kind = REFUSED_CONDITION,
                                                .progress = 2 + MAX_PREMISES + at,
                                                .condition = condition});
    }
    return next(matcher);
}

static bool visit_move(struct matcher *matcher)
{
    return matcher->visit(matcher->context, &matcher->move);
}

bool match_conditions(struct matcher *matcher, struct actions conditions)
{
    uint32_t bound = matcher->move.bindings.bound;
    matcher->decided = 0;
    bool stopped = run_conditions(matcher, conditions, 0, visit_move);
    matcher->move.bindings.bound = bound;
    return stopped;
}

static bool adds_something(struct engine *engine, const struct move *move)
{
    struct actions results = move->rule->alternatives[0].results;
    for (size_t i = 0; i < results.count; i++) {
        if (results.at[i].kind != ACTION_ADD)
            return true;
        engine->scratch.count = 0;
        pattern_fill_each(engine->terms, results.at[i].args[0], &move->bindings, &engine->scratch);
        for (size_t k = 0; k < engine->scratch.count; k++)
            if (!state_use(&engine->state, engine->scratch.at[k]).holders)
                return true;
    }
    return false;
}

static bool accept_move(struct matcher *matcher)
{
    const struct rule *rule = matcher->move.rule;
    bool adds_nothing = rule->stage && rule->stage->closure && !rule->may_lack_branches &&
                        !adds_something(matcher->engine, &matcher->move);
    if (!adds_nothing &&
        (!rule->may_lack_branches || move_has_branch(matcher->engine, &matcher->move)))
        return visit_move(matcher);
    return matcher->refusal &&
           refuse(matcher,
                  (struct refusal){.kind = adds_nothing ? REFUSED_NOTHING_NEW : REFUSED_NO_BRANCH,
                                   .progress = 2 + MAX_PREMISES + MAX_ACTIONS});
}

/* Which argument of the premise is known already, so that the index can find it; or -1. */
static int known_argument(const struct premise *premise, const struct bindings *bindings)
{
    const struct pattern *pattern = premise->pattern;
    for (size_t k = 0;
         pattern->kind == PATTERN_SYMBOL && k < pattern->count && k < INDEXED_ARGUMENTS; k++) {
        const struct pattern *arg = pattern->args[k];
        if (arg->kind == PATTERN_SLOT && arg->count == SLOT_TERM &&
            bindings->bound >> arg->slot & 1)
            return (int)k;
    }
    return -1;
}

static void add_candidate(struct matcher *matcher, const struct pattern *pattern, item_id id)
{
    struct engine *engine = matcher->engine;
    const struct item *item = state_item(&engine->state, id);
    if (pattern->kind == PATTERN_SYMBOL && item->term->symbol != pattern->symbol)
        return;
    if (matcher->move.rule->stage->closure) {
        if (matcher->partners != NO_PART && item->part != matcher->partners &&
            id != matcher->anchor)
            return;
    } else {
        for (size_t i = 0; i < MAX_PREMISES; i++)
            if (matcher->move.premises[i] == id)
                return;
    }
    vector_push(&engine->candidates, id);
}

static int newest_first(const void *a, const void *b)
{
    item_id first = *(const item_id *)a, second = *(const item_id *)b;
    return (first < second) - (first > second);
}

/* Sorted, because the order of the index depends on the way that the state was reached. */
static void gather_candidates(struct matcher *matcher, const struct premise *premise)
{
    struct engine *engine = matcher->engine;
    const struct bindings *bindings = &matcher->move.bindings;
    size_t base = engine->candidates.count;
    int known = known_argument(premise, bindings);
    if (known >= 0) {
        EACH_ITEM_WITH (id, &engine->state, (size_t)known,
                        bindings->values[premise->pattern->args[known]->slot])
            add_candidate(matcher, premise->pattern, id);
    } else {
        for (size_t part = 0; part < engine->table->part_count; part++)
            EACH_ITEM (id, &engine->state, part)
                add_candidate(matcher, premise->pattern, id);
    }
    for (size_t i = base + 1; i < engine->candidates.count; i++)
        if (engine->candidates.at[i - 1] < engine->candidates.at[i]) {
            qsort(engine->candidates.at + base, engine->candidates.count - base, sizeof(item_id),
                  newest_first);
            break;
        }
}

static bool match_partners(struct matcher *matcher, size_t matched)
{
    struct engine *engine = matcher->engine;
    struct move *move = &matcher->move;
    const struct rule *rule = move->rule;
    if (matched >= rule->premise_count)
        return run_conditions(matcher, rule->conditions, 0, accept_move);
    size_t next = 0;
    for (size_t i = rule->premise_count, best = 0; i-- > 0;) {
        size_t priority =
            move->premises[i] ? 0 : 1U + (known_argument(&rule->premises[i], &move->bindings) >= 0);
        if (priority && priority >= best) {
            best = priority;
            next = i;
        }
    }
    const struct premise *premise = &rule->premises[next];
    size_t base = engine->candidates.count;
    uint32_t bound = move->bindings.bound;
    bool stopped = false;
    gather_candidates(matcher, premise);
    while (!stopped && engine->candidates.count > base) {
        move->premises[next] = vector_pop(&engine->candidates);
        engine->terms->work += WORK_TO_VISIT;
        stopped =
            pattern_match(engine->terms, premise->pattern,
                          state_term(&engine->state, move->premises[next]), &move->bindings) &&
            match_partners(matcher, matched + 1);
        move->bindings.bound = bound;
    }
    move->premises[next] = 0;
    engine->candidates.count = base;
    return stopped || (matcher->refusal && refuse(matcher, (struct refusal){.kind = REFUSED_PARTNER,
                                                                            .progress = 1 + matched,
                                                                            .premise = premise}));
}

static void begin_move(struct matcher *matcher, const struct rule *rule, item_id item)
{
    struct move *move = &matcher->move;
    matcher->engine->terms->work += WORK_TO_MATCH;
    matcher->anchor = item;
    matcher->decided = 0;
    move->rule = rule;
    move->alternative = NULL;
    memset(move->premises, 0, sizeof move->premises);
    move->redex = NULL;
    move->flipped = false;
    move->bindings.bound = 0;
}

static bool match_as(struct matcher *matcher, const struct rule *rule, size_t position,
                     item_id item, const struct term *term)
{
    struct terms *terms = matcher->engine->terms;
    struct move *move = &matcher->move;
    const struct premise *premise = &rule->premises[position];
    const struct pattern *pattern = premise->pattern;
    begin_move(matcher, rule, item);
    move->premises[position] = item;
    move->redex = premise->inside ? term : NULL;
    if (pattern_match(terms, pattern, term, &move->bindings) && match_partners(matcher, 1))
        return true;
    move->bindings.bound = 0;
    if (premise->either_way && term->symbol == pattern->symbol && term->args[0] != term->args[1]) {
        move->flipped = true;
        if (pattern_match(terms, pattern->args[0], term->args[1], &move->bindings) &&
            pattern_match(terms, pattern->args[1], term->args[0], &move->bindings) &&
            match_partners(matcher, 1))
            return true;
        move->bindings.bound = 0;
    }
    return matcher->refusal &&
           refuse(matcher,
                  (struct refusal){.kind = REFUSED_PATTERN, .progress = 1, .premise = premise});
}

bool match_rule_on(struct matcher *matcher, const struct rule *rule, item_id item,
                   const struct term *term)
{
    return match_as(matcher, rule, 0, item, term);
}

/* A subterm with another symbol cannot match, and is tried only to record the refusal. */
static bool is_worth_trying(const struct matcher *matcher, const struct premise *premise,
                            const struct term *subterm)
{
    return premise->inside && (matcher->refusal || premise->pattern->kind != PATTERN_SYMBOL ||
                               premise->pattern->symbol == subterm->symbol);
}

/* The distinct proper subterms from left to right, each before its arguments. */
static void list_outermost_first(const struct term *whole, term_vector *subterms)
{
    term_vector waiting = {0};
    struct term_map seen = {0};
    vector_push(&waiting, whole);
    while (waiting.count) {
        const struct term *term = vector_pop(&waiting);
        if (!term_map_add(&seen, term))
            continue;
        if (term != whole)
            vector_push(subterms, term);
        for (size_t i = term_arity(term); i-- > 0;)
            vector_push(&waiting, term->args[i]);
    }
    vector_free(&waiting);
    term_map_free(&seen);
}

static bool match_inside(struct matcher *matcher, const struct rule *const *rules, size_t count,
                         item_id item)
{
    const struct term *whole = state_term(&matcher->engine->state, item);
    term_vector subterms = {0};
    if (rules[0]->stage->outermost)
        list_outermost_first(whole, &subterms);
    else
        term_subterms(matcher->engine->terms, whole->args, term_arity(whole), &subterms);
    matcher->engine->terms->work += WORK_TO_VISIT * subterms.count;
    bool stopped = false;
    for (size_t i = 0; !stopped && i < subterms.count; i++)
        for (size_t k = 0; !stopped && k < count; k++)
            stopped = is_worth_trying(matcher, rules[k]->premises, subterms.at[i]) &&
                      match_as(matcher, rules[k], 0, item, subterms.at[i]);
    vector_free(&subterms);
    return stopped;
}

bool match_rule(struct matcher *matcher, const struct rule *rule, item_id item)
{
    if (!rule->premise_count) {
        begin_move(matcher, rule, 0);
        return match_partners(matcher, 0);
    }
    if (rule->premises[0].inside)
        return match_inside(matcher, &rule, 1, item);
    const struct term *term = state_term(&matcher->engine->state, item);
    size_t positions = rule->stage && rule->stage->closure ? rule->premise_count : 1;
    for (size_t position = 0; position < positions; position++)
        if (match_as(matcher, rule, position, item, term))
            return true;
    return false;
}

/* match_rule for the commonest kind of rule, without the conditions that the filter has decided. */
static bool match_single_premise(struct matcher *matcher, const struct rule *rule, item_id item,
                                 enum sides_case shape)
{
    struct engine *engine = matcher->engine;
    begin_move(matcher, rule, item);
    matcher->move.premises[0] = item;
    matcher->decided = rule->decided[shape];
    return pattern_match(engine->terms, rule->premises[0].pattern, state_term(&engine->state, item),
                         &matcher->move.bindings) &&
           run_conditions(matcher, rule->conditions, 0, accept_move);
}

bool match_passed(struct matcher *matcher, const struct rule *const *rules, size_t count,
                  struct passed_rules passed, item_id item)
{
    for (uint64_t left = passed.rules; left; left &= left - 1) {
        const struct rule *rule = rules[__builtin_ctzll(left)];
        bool plain = rule->premise_count == 1 && !rule->premises[0].either_way;
        if (plain ? match_single_premise(matcher, rule, item, passed.shape)
                  : match_rule(matcher, rule, item))
            return true;
    }
    for (size_t i = FILTERED_RULES; i < count; i++)
        if (!rules[i]->premises[0].inside && match_rule(matcher, rules[i], item))
            return true;
    return false;
}

bool match_subterms(struct matcher *matcher, const struct stage *stage, item_id item)
{
    return match_inside(matcher, stage->rules.at, stage->rules.count, item);
}
