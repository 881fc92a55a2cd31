#include "teach/moves.h"

#include <string.h>

struct collector {
    const char *id;
    item_id item;
    move_vector *moves;
    size_t first;
};

bool move_leads_to(const struct move *move, const struct move *branch)
{
    if (move->rule != branch->rule || move->redex != branch->redex ||
        move->flipped != branch->flipped ||
        memcmp(move->premises, branch->premises, sizeof move->premises) != 0)
        return false;
    for (size_t slot = 0; slot < move->rule->slots.count; slot++)
        if (move->bindings.bound >> slot & 1 &&
            (!(branch->bindings.bound >> slot & 1) ||
             move->bindings.values[slot] != branch->bindings.values[slot]))
            return false;
    return true;
}

static bool collect(void *context, const struct move *move)
{
    struct collector *collector = context;
    bool wanted = !collector->item || !move->rule->premise_count;
    for (size_t i = 0; i < move->rule->premise_count; i++)
        wanted |= move->premises[i] == collector->item;
    if (!wanted || (collector->id && strcmp(collector->id, move->rule->id) != 0))
        return false;
    /* A closure finds a move once for each premise, and eager-fail finds a failure twice. */
    bool may_repeat = move->rule->stage->closure || move->rule->only_fails;
    for (size_t i = collector->first; may_repeat && i < collector->moves->count; i++)
        if (move_leads_to(&collector->moves->at[i], move))
            return false;
    vector_push(collector->moves, *move);
    return false;
}

void moves_legal(struct trace *trace, const char *id, item_id item, move_vector *moves)
{
    struct collector collector = {id, item, moves, moves->count};
    struct move conclusion;
    if (trace_cursor(trace)->outcome == OUTCOME_OPEN)
        engine_moves(trace_engine(trace), collect, &collector);
    else if (node_awaits_conclusion(trace_cursor(trace)) &&
             engine_conclude(trace_engine(trace), trace_cursor(trace)->inner->result, &conclusion))
        collect(&collector, &conclusion);
}

const struct term *moves_subject(struct trace *trace, const struct move *move)
{
    if (move->rule->stage->concludes)
        return vector_last(&trace_state(trace)->searches).term;
    return move->rule->premise_count ? state_term(trace_state(trace), move->premises[0]) : NULL;
}

/* A metavariable, or a symbol that is one, may stand for any kind. */
static uint64_t kinds_of(const struct pattern *pattern)
{
    return pattern->symbol ? KIND_BIT(pattern->symbol->kind) : UINT64_MAX;
}

static bool may_match(const struct rule *rule, uint64_t kinds)
{
    for (size_t i = 0; i < rule->premise_count; i++)
        if (!rule->premises[i].inside && !(kinds_of(rule->premises[i].pattern) & kinds))
            return false;
    return true;
}

static uint64_t kinds_added(const struct rule *rule)
{
    uint64_t kinds = 0;
    for (size_t i = 0; i < rule->alternative_count; i++) {
        struct actions results = rule->alternatives[i].results;
        for (size_t k = 0; k < results.count; k++)
            kinds |= results.at[k].kind == ACTION_ADD ? kinds_of(results.at[k].args[0]) : 0;
    }
    return kinds;
}

void moves_rules(const struct trace *trace, rule_vector *rules)
{
    const struct table *table = trace_table(trace);
    const struct problem *problem = &trace_task(trace)->problem;
    const struct state *state = trace_state(trace);
    uint64_t kinds = problem->is_program ? UINT64_MAX : 0, before = 0;
    for (size_t i = 0; i < problem->constraints.count; i++)
        kinds |= KIND_BIT(term_kind(problem->constraints.at[i]));
    for (size_t i = 0; i < state->searches.count; i++)
        kinds |= KIND_BIT(term_kind(state->searches.at[i].term));
    for (size_t part = 0; part < table->part_count; part++)
        for (item_id id = state->parts[part].first; id; id = state_item(state, id)->next)
            kinds |= KIND_BIT(term_kind(state_term(state, id)));
    while (kinds != before) {
        before = kinds;
        for (size_t i = 0; i < table->rules.count; i++)
            kinds |= may_match(table->rules.at[i], kinds) ? kinds_added(table->rules.at[i]) : 0;
    }
    rules->count = 0;
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *row = table_rule(table, table->rules.at[i]->id);
        if (may_match(table->rules.at[i], kinds) && (!rules->count || vector_last(rules) != row))
            vector_push(rules, row);
    }
}
