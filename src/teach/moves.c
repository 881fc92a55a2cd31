#include "teach/moves.h"

#include <string.h>

#include "term/walk.h"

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

/* What a run may come to hold. */
struct vocabulary {
    struct terms *terms;
    bool foresees;                    /* it also has the symbols that rows may bring in */
    uint64_t constraints, aggregates; /* KIND_BITs */
    struct term_map names;            /* the functors of plain symbols */
};

/* A metavariable, or a symbol that is one, may stand for any kind. */
static uint64_t kinds_of(const struct pattern *pattern)
{
    return pattern->symbol ? KIND_BIT(pattern->symbol->kind) : UINT64_MAX;
}

static void learn_symbol(struct vocabulary *known, const struct symbol *symbol)
{
    if (kind_is_aggregate(symbol->kind))
        known->aggregates |= KIND_BIT(symbol->kind);
    else if (symbol->kind == SYMBOL_PLAIN)
        term_map_add(&known->names, term_functor(known->terms, symbol));
}

static void learn_constraints(struct vocabulary *known, const term_vector *constraints)
{
    term_vector parts = {0};
    term_subterms(known->terms, constraints->at, constraints->count, &parts);
    for (size_t i = 0; i < parts.count; i++) {
        learn_symbol(known, parts.at[i]->symbol);
        if (term_kind(parts.at[i]) >= SYMBOL_EQUAL)
            known->constraints |= KIND_BIT(term_kind(parts.at[i]));
    }
    for (size_t i = 0; i < constraints->count; i++)
        known->constraints |= KIND_BIT(term_kind(constraints->at[i]));
    vector_free(&parts);
}

static void learn_pattern(struct vocabulary *known, const struct pattern *pattern)
{
    if (pattern && pattern->symbol)
        learn_symbol(known, pattern->symbol);
    for (size_t i = 0; pattern && pattern->kind > PATTERN_SPREAD && i < pattern->count; i++)
        learn_pattern(known, pattern->args[i]);
}

static void learn_results(struct vocabulary *known, const struct rule *rule)
{
    for (size_t i = 0; i < rule->alternative_count; i++) {
        struct actions results = rule->alternatives[i].results;
        for (const struct action *result = results.at; result < results.at + results.count;
             result++) {
            if (result->kind == ACTION_ADD && (known->foresees || result->args[0]->symbol))
                known->constraints |= kinds_of(result->args[0]);
            for (size_t k = 0; known->foresees && k < MAX_PRIMITIVE_ARGUMENTS; k++)
                learn_pattern(known, result->args[k]);
        }
    }
}

/* A numeral may be computed, and {Ts... | X} also matches a term with no elements. */
static bool knows_pattern(const struct vocabulary *known, const struct pattern *pattern)
{
    const struct symbol *symbol = pattern->kind == PATTERN_SYMBOL ? pattern->symbol : NULL;
    if (symbol && kind_is_aggregate(symbol->kind) && !(known->aggregates & KIND_BIT(symbol->kind)))
        return false;
    if (symbol && symbol->kind == SYMBOL_PLAIN &&
        !name_is_numeral(symbol->name, strlen(symbol->name)) &&
        !term_map_find(&known->names, term_functor(known->terms, symbol)))
        return false;
    for (size_t i = 0; pattern->kind > PATTERN_SPREAD && i < pattern->count; i++)
        if (!knows_pattern(known, pattern->args[i]))
            return false;
    return true;
}

static bool may_match(const struct rule *rule, const struct vocabulary *known)
{
    for (const struct premise *premise = rule->premises;
         premise < rule->premises + rule->premise_count; premise++)
        if (!knows_pattern(known, premise->pattern) ||
            (!premise->inside && !(kinds_of(premise->pattern) & known->constraints)))
            return false;
    return true;
}

static void collect_state(struct engine *engine, void *context)
{
    term_vector *all = context;
    for (size_t i = 0; i < engine->state.searches.count; i++)
        vector_push(all, engine->state.searches.at[i].term);
    EACH_STATE_ITEM (id, engine)
        vector_push(all, state_term(&engine->state, id));
}

static size_t count_possible(const struct table *table, struct vocabulary *known)
{
    size_t count = 0;
    for (size_t i = 0; i < table->rules.count; i++)
        if (may_match(table->rules.at[i], known)) {
            learn_results(known, table->rules.at[i]);
            count++;
        }
    return count;
}

/* The problem counts as the theory has translated it, too. A program's library may bring any row.
 */
static void list_rows(const struct trace *trace, bool foresees, rule_vector *rules)
{
    const struct table *table = trace_table(trace);
    const struct problem *problem = &trace_task(trace)->problem;
    struct vocabulary known = {trace_task(trace)->terms, foresees};
    term_vector held = {0};
    trace_ask(trace, trace_root(trace), collect_state, &held);
    collect_state(trace_engine(trace), &held);
    for (size_t i = 0; i < problem->clauses.count; i++) {
        vector_push(&held, problem->clauses.at[i].head);
        if (problem->clauses.at[i].body)
            vector_push(&held, problem->clauses.at[i].body);
    }
    if (problem->clauses.count)
        known.constraints = KIND_BIT(SYMBOL_EQUAL); /* of a goal and a head */
    learn_constraints(&known, &problem->constraints);
    learn_constraints(&known, &held);
    for (size_t before = SIZE_MAX, count; (count = count_possible(table, &known)) != before;)
        before = count;
    rules->count = 0;
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *row = table_rule(table, table->rules.at[i]->id);
        if (((foresees && problem->is_program) || may_match(table->rules.at[i], &known)) &&
            (!rules->count || vector_last(rules) != row))
            vector_push(rules, row);
    }
    vector_free(&held);
    term_map_free(&known.names);
}

void moves_rules(const struct trace *trace, rule_vector *rules)
{
    list_rows(trace, true, rules);
}

void moves_menu(const struct trace *trace, rule_vector *rules)
{
    list_rows(trace, false, rules);
}

bool moves_binds(const struct rule *rule)
{
    struct actions results = rule->alternatives->results;
    for (size_t i = 0; i < results.count; i++)
        if (results.at[i].kind == ACTION_EFFECT && results.at[i].primitive->arity == 2)
            return true;
    return false;
}
