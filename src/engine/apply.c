/* Opening an engine on some constraints, and making a move: its results, as edits of the state. */
#include <string.h>

#include "engine/match.h"
#include "term/walk.h"

enum { NEAR_AN_END = 32 };

static void observe(void *context, const struct term *term, bool added)
{
    struct engine *engine = context;
    engine->table->theory->observe(engine, term, added);
}

void engine_open_with(struct engine *engine, struct task *task, const struct table *table)
{
    *engine = (struct engine){.task = task,
                              .terms = task->terms,
                              .table = table,
                              .strategy = task->options.strategy,
                              .variables = &task->problem.variables};
    state_open(&engine->state, task->terms, table->indexed);
    engine->state.observe = table->theory->observe ? observe : NULL;
    engine->state.observer = engine;
}

void engine_open(struct engine *engine, struct task *task)
{
    engine_open_with(engine, task, task->table);
}

void engine_close(struct engine *engine)
{
    if (engine->data)
        engine->table->theory->free_engine_data(engine->data);
    state_close(&engine->state);
    vector_free(&engine->scratch);
    vector_free(&engine->candidates);
}

size_t engine_memory(const struct engine *engine)
{
    const struct state *state = &engine->state;
    size_t per_term = sizeof(struct term *) + sizeof(uint32_t) + sizeof(struct term_use);
    return engine->terms->term_memory.size + engine->terms->symbol_memory.size +
           engine->terms->by_id.count * per_term + state->trail.count * sizeof(struct edit) +
           state->items.count * sizeof(struct item) + (engine->output ? engine->output->length : 0);
}

/* New variables must differ from every _N that the constraints have. */
static void skip_used_numbers(struct engine *engine, const struct term *const *constraints,
                              size_t count)
{
    size_t highest = engine->task->problem.naming.numbered;
    term_vector variables = {0};
    if (constraints != engine->task->problem.constraints.at)
        term_variables(engine->terms, constraints, count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (term_number_of(variables.at[i]) > highest)
            highest = term_number_of(variables.at[i]);
    vector_free(&variables);
    if (highest > engine->state.numbered)
        state_number(&engine->state, highest);
}

/* In a program a constraint is a goal like any other, and waits for its turn. */
static int part_of_given(const struct engine *engine, const struct term *given)
{
    bool is_goal =
        engine->task->problem.is_program ||
        (term_kind(given) == SYMBOL_EQUAL && term_kind(given->args[1]) == SYMBOL_COLLECT);
    int part = is_goal ? table_query_part(engine->table) : NO_PART;
    return part != NO_PART ? part : table_route(engine->table, given);
}

static void add_givens(struct engine *engine, const struct term *const *constraints, size_t count)
{
    struct state *state = &engine->state;
    skip_used_numbers(engine, constraints, count);
    for (size_t i = 0; i < count; i++)
        state_give(state, constraints[i]);
    term_vector translated = {0};
    if (engine->table->theory->translate) {
        for (size_t i = 0; i < count; i++)
            vector_push(&translated, constraints[i]);
        engine->table->theory->translate(engine, &translated);
        constraints = translated.at;
    }
    for (size_t i = 0; i < count; i++) {
        int part = part_of_given(engine, constraints[i]);
        part = part == NO_PART ? 0 : part;
        if (!engine->table->parts[part].unique || !state_use(state, constraints[i]).holders)
            state_add(state, (size_t)part, state->parts[part].last, constraints[i]);
    }
    vector_free(&translated);
}

void engine_start(struct engine *engine, const struct term *const *constraints, size_t count)
{
    if (engine->state.items.count > 1 || engine->state.trail.count) {
        struct engine settings = *engine;
        engine_close(engine);
        engine_open_with(engine, settings.task, settings.table);
        engine->strategy = settings.strategy;
        engine->variables = settings.variables;
    }
    add_givens(engine, constraints, count);
    engine->first_givens = count;
}

struct move engine_assumption(struct engine *engine, const struct term *constraints)
{
    const struct rule *rule = &engine->table->assumption;
    return (struct move){
        .rule = rule, .alternative = rule->alternatives, .bindings = {1, {constraints}}};
}

static void assume(struct engine *engine, const struct term *constraints)
{
    struct state *state = &engine->state;
    for (size_t part = 0; part < engine->table->part_count; part++) {
        int target = engine->table->parts[part].wakes_into;
        while (target != NO_PART && state->parts[part].first)
            state_move(state, state->parts[part].first, (size_t)target, state->parts[target].last);
    }
    add_givens(engine, constraints->args, term_arity(constraints));
}

const struct term *engine_new_variable(struct engine *engine)
{
    state_number(&engine->state, engine->state.numbered + 1);
    return term_numbered(engine->terms, engine->state.numbered);
}

void engine_rest_on(struct engine *engine, item_id item)
{
    if (!engine->support || engine_is_premise(engine, item))
        return;
    vector_push(engine->support, item);
}

bool engine_is_premise(const struct engine *engine, item_id item)
{
    const item_id *premises = engine->move->premises;
    return premises[0] == item || premises[1] == item || premises[2] == item || premises[3] == item;
}

static bool is_consumed(const struct engine *engine, item_id item)
{
    const struct move *move = engine->move;
    for (size_t i = 0; i < move->rule->premise_count; i++)
        if (move->premises[i] == item && !move->rule->premises[i].kept)
            return true;
    return false;
}

/* Has the state this constraint already, other than as a premise that the move consumes? */
static bool is_duplicate(const struct engine *engine, const struct term *constraint)
{
    size_t holders = state_use(&engine->state, constraint).holders;
    for (size_t i = 0; holders && i < engine->move->rule->premise_count; i++) {
        const struct item *premise = state_item(&engine->state, engine->move->premises[i]);
        holders -=
            !engine->move->rule->premises[i].kept && premise->live && premise->term == constraint;
    }
    return holders > 0;
}

static inline item_id place_for(const struct engine *engine, int part)
{
    const struct state *state = &engine->state;
    enum placement placement = engine->table->parts[part].placement;
    item_id placed = engine->placed[part];
    if (placement == PLACE_TOP)
        return 0;
    if (placement != PLACE_BACK && placed && state_item(state, placed)->live)
        return placed;
    for (size_t i = 0; placement == PLACE_IN_PLACE && i < engine->move->rule->premise_count; i++) {
        item_id premise = engine->move->premises[i];
        if (is_consumed(engine, premise) && state_item(state, premise)->live &&
            state_item(state, premise)->part == part)
            return premise;
    }
    return placement == PLACE_FRONT ? 0 : state->parts[part].last;
}

static const struct term *tidy(struct engine *engine, const struct term *constraint)
{
    const struct theory *theory = engine->table->theory;
    return theory->tidy ? theory->tidy(engine, constraint) : constraint;
}

void engine_add(struct engine *engine, int part, const struct term *constraint)
{
    constraint = tidy(engine, constraint);
    part = part != NO_PART ? part : engine->move->rule->stage->results_into;
    part = part != NO_PART ? part : table_route(engine->table, constraint);
    part = part != NO_PART ? part : 0;
    if (!engine->table->parts[part].unique || !is_duplicate(engine, constraint))
        engine->placed[part] =
            state_add(&engine->state, (size_t)part, place_for(engine, part), constraint);
}

/* Replaces in the first and the last `most` items of each part. */
static void replace_near_ends(struct engine *engine, const struct term *old,
                              const struct term *value, bool in_premises, size_t most)
{
    struct state *state = &engine->state;
    size_t base = engine->candidates.count;
    engine->scratch.count = 0;
    for (size_t part = 0; part < engine->table->part_count; part++) {
        const struct part_list *list = &state->parts[part];
        size_t left = engine->table->parts[part].hidden ? 0 : list->count;
        for (item_id id = list->first; left > 0; id = state_item(state, id)->next, left--) {
            if (list->count - left == most && left > most) {
                for (id = list->last, left = 1; left < most; left++)
                    id = state_item(state, id)->previous;
            }
            const struct term *term = state_term(state, id);
            if ((term->variables & old->variables) != old->variables ||
                (engine_is_premise(engine, id) && (!in_premises || is_consumed(engine, id))))
                continue;
            vector_push(&engine->candidates, id);
            vector_push(&engine->scratch, term);
        }
    }
    term_replace_all(engine->terms, engine->scratch.at, engine->scratch.count, old, value);
    for (size_t i = 0; i < engine->scratch.count; i++) {
        item_id id = engine->candidates.at[base + i];
        if (engine->scratch.at[i] == state_term(state, id))
            continue;
        const struct term *term = tidy(engine, engine->scratch.at[i]);
        if (term == state_term(state, id))
            continue;
        if (engine->table->parts[state_item(state, id)->part].unique && is_duplicate(engine, term))
            state_remove(state, id);
        else
            state_rewrite(state, id, term);
    }
    engine->candidates.count = base;
}

/* A program's state may grow without bound, but a new variable occurs near the ends of its parts.
 * So those are tried first, and the use counts tell whether any occurrence is left. */
void engine_replace(struct engine *engine, const struct term *old, const struct term *value,
                    bool in_premises)
{
    const struct state *state = &engine->state;
    const struct item *premise = state_item(state, engine->move->premises[0]);
    bool may_end_early = engine->task->problem.is_program && !in_premises && premise->live &&
                         term_kind(premise->term) == SYMBOL_EQUAL &&
                         premise->term->args[0] == old && !term_contains(engine->terms, value, old);
    if (may_end_early) {
        replace_near_ends(engine, old, value, false, NEAR_AN_END);
        if (state_use(state, old).uses == 1 && state_use(state, premise->term).uses == 1)
            return;
    }
    replace_near_ends(engine, old, value, in_premises, SIZE_MAX);
}

/* One variable, or a sequence with one for each item of another. */
static const struct term *make_new(struct engine *engine, const struct action *result,
                                   const struct bindings *bindings)
{
    if (!result->args[0])
        return engine_new_variable(engine);
    term_vector variables = {0};
    for (size_t left = term_arity(action_value(engine, result, bindings)); left > 0; left--)
        vector_push(&variables, engine_new_variable(engine));
    return term_sequence_take(engine->terms, &variables);
}

/* False if a value that the results need does not exist. */
static bool run_result(struct engine *engine, const struct action *result,
                       struct bindings *bindings)
{
    const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
    if (result->kind == ACTION_ADD && !result->spreads) {
        engine_add(engine, result->part, pattern_fill(engine->terms, result->args[0], bindings));
        return true;
    }
    if (result->kind == ACTION_ADD) {
        engine->scratch.count = 0;
        pattern_fill_each(engine->terms, result->args[0], bindings, &engine->scratch);
        for (size_t i = 0; i < engine->scratch.count; i++)
            engine_add(engine, result->part, engine->scratch.at[i]);
        return true;
    }
    if (result->kind == ACTION_EFFECT) {
        action_arguments(engine, result, bindings, args);
        result->primitive->effect(engine, args);
        return true;
    }
    const struct term *value = result->kind == ACTION_NEW ? make_new(engine, result, bindings)
                                                          : action_value(engine, result, bindings);
    return value && pattern_match(engine->terms, result->result, value, bindings);
}

static bool stop_at_once(void *context, const struct move *move)
{
    (void)context;
    (void)move;
    return true;
}

/* Conditions report their support as they run. Running them once more, for this move alone, keeps
 * out what failed matches reported. */
static void note_support(struct engine *engine, const struct move *branch)
{
    struct matcher matcher = {.engine = engine, .visit = stop_at_once, .move = *branch};
    match_conditions(&matcher, branch->rule->conditions);
}

/* The premises are removed last: results are placed next to them, and subterms that both share
 * need no recounting. */
void engine_apply(struct engine *engine, struct move *branch)
{
    struct state *state = &engine->state;
    const struct rule *rule = branch->rule;
    if (rule == &engine->table->assumption) {
        assume(engine, branch->bindings.values[0]);
        return;
    }
    if (engine->support)
        note_support(engine, branch);
    if (rule->stage->concludes)
        state_close_search(state);
    engine->move = branch;
    memset(engine->placed, 0, sizeof engine->placed);
    struct actions results = branch->alternative->results;
    for (size_t i = 0; i < results.count && !state->ended; i++)
        if (!run_result(engine, &results.at[i], &branch->bindings) && !state->ended)
            state_end(state, OUTCOME_STUCK);
    for (size_t i = 0; i < rule->premise_count && !state->ended; i++)
        if (!rule->premises[i].kept && state_item(state, branch->premises[i])->live)
            state_remove(state, branch->premises[i]);
}
