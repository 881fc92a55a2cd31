/* The primitives that every table has. */
#include "engine/engine.h"

#include "term/walk.h"

static bool is_ground(const struct term *term)
{
    return !term->variables;
}

/* Is the variable the premise's left side, and nowhere else? The use counts tell without a walk. */
static bool occurs_only_as_left_side(const struct engine *engine, const struct term *variable)
{
    const struct term *premise = state_term(&engine->state, engine->move->premises[0]);
    return premise && term_arity(premise) && premise->args[0] == variable &&
           state_use(&engine->state, variable).uses == 1 &&
           state_use(&engine->state, premise).uses == 1;
}

static bool occurs(struct engine *engine, const struct term *const *args)
{
    const struct term *premise = state_term(&engine->state, engine->move->premises[0]);
    if (occurs_only_as_left_side(engine, args[0]) && term_arity(premise) == 2 &&
        premise->args[1] == args[1])
        return false;
    return term_contains(engine->terms, args[1], args[0]);
}

static bool occurs_elsewhere(struct engine *engine, const struct term *const *args)
{
    const struct state *state = &engine->state;
    if (!state_use(state, args[0]).uses || occurs_only_as_left_side(engine, args[0]))
        return false;
    const struct term *premise = state_term(state, engine->move->premises[0]);
    if (engine->move->rule->premise_count == 1 && term_arity(premise) == 2 &&
        premise->args[0] == args[0] && !term_contains(engine->terms, premise->args[1], args[0]))
        return true;
    for (size_t part = 0; part < engine->table->part_count; part++)
        EACH_ITEM (id, state, part)
            if (!engine_is_premise(engine, id) &&
                term_contains(engine->terms, state_term(state, id), args[0]))
                return true;
    return false;
}

static bool has_own_equation(struct engine *engine, const struct term *const *args)
{
    size_t equations = 0;
    EACH_ITEM_WITH (id, &engine->state, 0, args[0])
        equations += term_kind(state_term(&engine->state, id)) == SYMBOL_EQUAL;
    return equations == 1;
}

static bool is_no_larger(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return args[0]->size <= args[1]->size;
}

static bool inner_answered(struct engine *engine, const struct term *const *args)
{
    (void)args;
    return engine->inner.answered;
}

static bool inner_failed(struct engine *engine, const struct term *const *args)
{
    (void)args;
    return !engine->inner.answered && !engine->inner.stuck;
}

static bool inner_stuck(struct engine *engine, const struct term *const *args)
{
    (void)args;
    return engine->inner.stuck;
}

static const struct term *size_of(struct engine *engine, const struct term *const *args)
{
    return args[0]->size < 1e18 ? term_integer(engine->terms, (long long)args[0]->size) : NULL;
}

static const struct term *variables_of(struct engine *engine, const struct term *const *args)
{
    term_vector variables = {0};
    term_variables(engine->terms, args, 1, &variables);
    return term_sequence_take(engine->terms, &variables);
}

static const struct term *positions_of(struct engine *engine, const struct term *const *args)
{
    term_vector positions = {0};
    for (size_t i = 0; i < term_arity(args[0]); i++)
        vector_push(&positions, term_integer(engine->terms, (long long)i));
    return term_sequence_take(engine->terms, &positions);
}

static const struct term *item_at(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    long long at;
    bool inside = term_as_integer(args[1], &at) && at >= 0 && (size_t)at < term_arity(args[0]);
    return inside ? args[0]->args[at] : NULL;
}

static const struct term *without(struct engine *engine, const struct term *const *args)
{
    long long at;
    if (!item_at(engine, args) || !term_as_integer(args[1], &at))
        return NULL;
    term_vector rest = {0};
    for (size_t i = 0; i < term_arity(args[0]); i++)
        if (i != (size_t)at)
            vector_push(&rest, args[0]->args[i]);
    return term_sequence_take(engine->terms, &rest);
}

static const struct term *collected_values(struct engine *engine, const struct term *const *args)
{
    (void)args;
    term_vector newest_first = {0}, distinct = {0};
    struct term_map seen = {0};
    if (engine->inner.values)
        term_tail(engine->inner.values, SYMBOL_LIST, &newest_first);
    while (newest_first.count) {
        const struct term *value = vector_pop(&newest_first);
        value = table_normal_form(engine->table, engine->terms, value);
        term_map_index(&seen, &distinct, value);
    }
    vector_free(&newest_first);
    term_map_free(&seen);
    return term_sequence_take(engine->terms, &distinct);
}

static void fail(struct engine *engine, const struct term *const *args)
{
    (void)args;
    state_end(&engine->state, OUTCOME_FAILURE);
}

static void get_stuck(struct engine *engine, const struct term *const *args)
{
    (void)args;
    state_end(&engine->state, OUTCOME_STUCK);
}

static void substitute(struct engine *engine, const struct term *const *args)
{
    if (term_is_variable(args[0]))
        engine_replace(engine, args[0], args[1], false);
}

static void rewrite(struct engine *engine, const struct term *const *args)
{
    const struct move *move = engine->move;
    const struct item *item = state_item(&engine->state, move->premises[0]);
    if (!move->redex || !item->live)
        return;
    const struct theory *theory = engine->table->theory;
    const struct term *term = term_replace(engine->terms, item->term, move->redex, args[0]);
    state_rewrite(&engine->state, move->premises[0],
                  theory->tidy ? theory->tidy(engine, term) : term);
}

/* A step opens at most one search, for its first premise, and none as it ends another. */
static void open_search(struct engine *engine, const struct term *collected)
{
    struct state *state = &engine->state;
    item_id item = engine->move->premises[0];
    bool already = state->searches.count && vector_last(&state->searches).item == item;
    if (!item || !state_item(state, item)->live || already || engine->move->rule->stage->concludes)
        state_end(state, OUTCOME_STUCK);
    else
        state_open_search(state, item, collected);
}

static void begin_search(struct engine *engine, const struct term *const *args)
{
    (void)args;
    open_search(engine, NULL);
}

static void begin_collecting(struct engine *engine, const struct term *const *args)
{
    open_search(engine, args[0]);
}

static void clear_state(struct engine *engine, const struct term *const *args)
{
    (void)args;
    for (size_t part = 0; part < engine->table->part_count; part++)
        while (engine->state.parts[part].first)
            state_remove(&engine->state, engine->state.parts[part].first);
}

static const struct primitive primitives[] = {
    {"variable", 1, .is = term_is_variable, .is_sort = true, .kinds = KIND_BIT(SYMBOL_VARIABLE),
     .phrase = "{1} is a variable", .denial = "{1} is not a variable"},
    {"ground", 1, .is = is_ground, .phrase = "{1} has no variable", .denial = "{1} has a variable"},
    {"occurs", 2, .test = occurs, .needs_repeat = true, .phrase = "{1} occurs in {2}",
     .denial = "{1} does not occur in {2}"},
    {"occurs_elsewhere", 1, .test = occurs_elsewhere, .needs_repeat = true,
     .phrase = "{1} occurs in another constraint", .denial = "{1} occurs in no other constraint"},
    {"own_equation", 1, .test = has_own_equation, .needs_index = true, .reads_state = true,
     .phrase = "{1} is the left side of one equation",
     .denial = "{1} is not the left side of just one equation"},
    {"no_larger", 2, .test = is_no_larger, .phrase = "{1} is no larger than {2}",
     .denial = "{1} is larger than {2}"},
    {"inner_answered", 0, .test = inner_answered, .reads_state = true,
     .phrase = "the trial succeeded", .denial = "the trial did not succeed"},
    {"inner_failed", 0, .test = inner_failed, .reads_state = true, .phrase = "the trial failed",
     .denial = "the trial did not fail"},
    {"inner_stuck", 0, .test = inner_stuck, .reads_state = true, .phrase = "the trial is stuck",
     .denial = "the trial ran to its end"},
    {"size", 1, .compute = size_of, .is_machinery = true, .phrase = "the size of {1}"},
    {"variables", 1, .compute = variables_of, .is_list = true, .phrase = "the variables of {1}"},
    {"positions", 1, .compute = positions_of, .is_list = true, .phrase = "the positions of {1}"},
    {"at", 2, .compute = item_at, .is_machinery = true, .phrase = "item {2} of {1}"},
    {"without", 2, .compute = without, .is_list = true, .is_machinery = true,
     .phrase = "{1} without item {2}"},
    {"collected", 0, .compute = collected_values, .is_list = true, .reads_state = true,
     .phrase = "the different values found"},
    {"fail", 0, .effect = fail, .phrase = "⊥"},
    {"stuck", 0, .effect = get_stuck, .phrase = "stuck"},
    {"substitute", 2, .effect = substitute, .phrase = "put {2} for {1} elsewhere"},
    {"rewrite", 1, .effect = rewrite, .phrase = "{1}"},
    {"search", 0, .effect = begin_search, .phrase = "try:"},
    {"collect", 1, .effect = begin_collecting, .phrase = "collect each {1} with:"},
    {"clear", 0, .effect = clear_state, .is_machinery = true, .phrase = "set the rest aside"},
    {0},
};

const struct theory core_theory = {.name = "core", .primitives = {primitives}};
