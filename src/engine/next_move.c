/* Which move of a state comes next, which moves are legal, and whether a state without a move is
 * solved. It goes through the table's stages, and asks match.c about each constraint. */
#include "engine/match.h"

#include "term/walk.h"

/* One pass through the stages. */
struct scan {
    struct matcher matcher;
    move_visitor *visit;
    void *context;
    bool choosing;         /* the next move is wanted, not all legal ones; parts drain on the way */
    bool found;            /* the current stage has a move */
    bool blocked;          /* a stack is not empty, so later parts and stages must wait */
    unsigned solved_parts; /* a bit for each part seen to hold only solved equations */
};

static bool report_move(void *context, const struct move *move)
{
    struct scan *scan = context;
    scan->found = true;
    return scan->visit(scan->context, move);
}

static bool keep_move(void *context, const struct move *move)
{
    if (context)
        *(struct move *)context = *move;
    return true;
}

static void begin_matcher(struct matcher *matcher, struct engine *engine, move_visitor *visit,
                          void *context)
{
    matcher->engine = engine;
    matcher->visit = visit;
    matcher->context = context;
    matcher->partners = NO_PART;
    matcher->refusal = NULL;
}

static ALWAYS_INLINE bool scan_item(struct scan *scan, const struct stage *stage, item_id item)
{
    struct engine *engine = scan->matcher.engine;
    if (stage->idle_bit && idle_is(&engine->state, stage, item))
        return false;
    if (match_stage(&scan->matcher, stage, item))
        return true;
    if (stage->idle_bit && !scan->found)
        idle_note(engine, stage, item);
    return false;
}

static bool scan_in_order(struct scan *scan, const struct stage *stage,
                          const struct stage_source *source)
{
    struct engine *engine = scan->matcher.engine;
    struct state *state = &engine->state;
    const struct part_list *list = &state->parts[source->part];
    if (scan->choosing && engine->strategy == STRATEGY_LAST && !stage->ordered) {
        for (item_id id = list->last; id; id = state_item(state, id)->previous)
            if (scan_item(scan, stage, id))
                return true;
        return false;
    }
    bool skips_prefix = scan->choosing && source->skips_irreducible;
    item_id first = skips_prefix ? state_after_irreducible(state, list) : list->first, id = first;
    bool stopped = false;
    size_t lone = 0;
    for (; id && !(stage->ordered && scan->found); id = state_item(state, id)->next) {
        const struct term *term = state_term(state, id);
        if (stage->settles_lone && term_kind(term) == SYMBOL_EQUAL && is_lone(state, term))
            lone++;
        else if ((stopped = scan_item(scan, stage, id)))
            break;
    }
    if (lone == list->count && !engine->table->parts[source->part].goals)
        scan->solved_parts |= 1U << source->part;
    /* After a leaf the search backtracks, which would only undo the marks. */
    bool is_leaf = !stopped && stage == vector_last(&engine->table->stages) &&
                   source == &stage->sources[stage->source_count - 1] && !state->searches.count;
    for (; skips_prefix && !is_leaf && first != id; first = state_item(state, first)->next)
        state_mark_irreducible(state, first);
    return stopped;
}

static bool scan_top(struct scan *scan, const struct stage *stage,
                     const struct stage_source *source)
{
    struct engine *engine = scan->matcher.engine;
    struct state *state = &engine->state;
    const struct part_list *list = &state->parts[source->part];
    int target = engine->table->parts[source->part].drains_into;
    bool from_back = source->pick == PICK_NEXT && engine->strategy == STRATEGY_LAST;
    scan->matcher.partners = scan->choosing ? target : NO_PART;
    while (list->first) {
        item_id top = from_back ? list->last : list->first;
        if (match_stage(&scan->matcher, stage, top))
            return true;
        if (!scan->choosing || target == NO_PART) {
            scan->blocked = true;
            break;
        }
        enum placement placement = engine->table->parts[target].placement;
        bool to_front = placement == PLACE_FRONT || placement == PLACE_TOP;
        scan->solved_parts &= ~(1U << target);
        state_move(state, top, (size_t)target, to_front ? 0 : state->parts[target].last);
        if (engine->interrupt && engine->interrupt->is_due(engine->interrupt)) {
            engine->interrupt->happened = scan->blocked = true;
            break;
        }
    }
    scan->matcher.partners = NO_PART;
    return false;
}

/* The leftmost of those with the lowest count, or 0. Below 2 there is no choice to put off. */
static item_id item_with_fewest(const struct state *state, const struct stage *stage)
{
    item_id best = 0;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < stage->source_count; i++)
        EACH_ITEM (id, state, stage->sources[i].part) {
            size_t count = stage->fewest->count(state_term(state, id), fewest);
            if (count < 2)
                return id;
            best = count < fewest ? id : best;
            fewest = count < fewest ? count : fewest;
        }
    return best;
}

static bool scan_stage(struct scan *scan, const struct stage *stage)
{
    if (stage->concludes || (stage->outside && scan->matcher.engine->state.searches.count))
        return false;
    item_id best =
        stage->fewest && scan->choosing ? item_with_fewest(&scan->matcher.engine->state, stage) : 0;
    if (best && scan_item(scan, stage, best))
        return true;
    for (size_t i = 0; !stage->source_count && i < stage->rules.count; i++)
        if (match_rule(&scan->matcher, stage->rules.at[i], 0))
            return true;
    for (size_t i = 0; i < stage->source_count && !scan->blocked; i++) {
        const struct stage_source *source = &stage->sources[i];
        bool only_top = source->pick == PICK_TOP || (source->pick == PICK_NEXT && scan->choosing);
        if ((only_top ? scan_top : scan_in_order)(scan, stage, source))
            return true;
    }
    return false;
}

static bool match_failures(struct scan *scan, const struct stage *stage, item_id item)
{
    const struct state *state = &scan->matcher.engine->state;
    struct passed_rules passed = filter_item(&stage->filter, state, state_term(state, item));
    passed.rules &= stage->filter.failing;
    if (passed.rules && match_passed(&scan->matcher, stage->rules.at, 0, passed, item))
        return true;
    for (size_t i = stage->looks_inside ? 0 : FILTERED_RULES; i < stage->rules.count; i++)
        if (stage->rules.at[i]->only_fails &&
            (i >= FILTERED_RULES || stage->rules.at[i]->premises[0].inside) &&
            match_rule(&scan->matcher, stage->rules.at[i], item))
            return true;
    return false;
}

/* For eager-fail: a failing rule on any constraint, also one that waits. */
static bool scan_failures(struct scan *scan)
{
    struct engine *engine = scan->matcher.engine;
    for (size_t i = 0; i < engine->table->stages.count; i++) {
        const struct stage *stage = engine->table->stages.at[i];
        if (stage->outside && engine->state.searches.count)
            continue;
        for (size_t k = 0; k < stage->source_count; k++)
            EACH_ITEM (id, &engine->state, stage->sources[k].part)
                if (match_failures(scan, stage, id))
                    return true;
    }
    return false;
}

static bool scan_stages(struct scan *scan, struct engine *engine, bool choosing,
                        move_visitor *visit, void *context)
{
    scan->visit = visit;
    scan->context = context;
    scan->choosing = choosing;
    scan->blocked = false;
    scan->solved_parts = 0;
    begin_matcher(&scan->matcher, engine, report_move, scan);
    if (engine->strategy == STRATEGY_EAGER_FAIL && !engine->table->theory->is_sequential &&
        scan_failures(scan))
        return true;
    bool earlier = false;
    for (size_t i = 0; i < engine->table->stages.count && !scan->blocked; i++) {
        const struct stage *stage = engine->table->stages.at[i];
        scan->found = false;
        if ((!earlier || stage->free) && scan_stage(scan, stage))
            return true;
        earlier |= scan->found;
    }
    return false;
}

bool engine_moves(struct engine *engine, move_visitor *visit, void *context)
{
    struct scan scan;
    return !engine->state.ended && scan_stages(&scan, engine, false, visit, context);
}

static ALWAYS_INLINE bool has_solved_form(struct engine *engine, item_id item)
{
    const struct part *part = &engine->table->parts[state_item(&engine->state, item)->part];
    const struct table *table = engine->table;
    if (part->goals)
        return false;
    if (part->settled &&
        (!table->theory->can_settle || table->theory->can_settle(state_term(&engine->state, item))))
        return true;
    struct passed_rules passed =
        filter_item(&table->solved_filter, &engine->state, state_term(&engine->state, item));
    if (passed.rules & table->solved_filter.certain[passed.shape])
        return true;
    struct matcher matcher;
    begin_matcher(&matcher, engine, keep_move, NULL);
    return match_passed(&matcher, table->solved.at, table->solved.count, passed, item);
}

bool engine_is_solved(struct engine *engine, item_id item)
{
    if (!has_solved_form(engine, item))
        return false;
    struct matcher matcher;
    begin_matcher(&matcher, engine, keep_move, NULL);
    for (size_t i = 0; i < engine->table->stages.count; i++) {
        const struct stage *stage = engine->table->stages.at[i];
        if (stage_takes_from(stage, state_item(&engine->state, item)->part) &&
            match_stage(&matcher, stage, item))
            return false;
    }
    return true;
}

const struct term *engine_waits_for(struct engine *engine, item_id item)
{
    const struct theory *theory = engine->table->theory;
    const struct item *goal = state_item(&engine->state, item);
    bool may_wait = theory->waits_for && engine->table->parts[goal->part].goals;
    return may_wait ? theory->waits_for(goal->term) : NULL;
}

const struct term *engine_as_written(struct engine *engine, const struct term *term)
{
    const struct theory *theory = engine->table->theory;
    return theory->as_written ? theory->as_written(engine, term) : term;
}

void engine_bindings(struct engine *engine, struct term_map *bindings)
{
    EACH_STATE_ITEM (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (term_is_binding(term) && engine_is_solved(engine, id))
            term_map_put(bindings, term->args[0], term->args[1]);
    }
}

static bool is_suspended_by_inner_search(const struct engine *engine, size_t part)
{
    for (size_t i = 0; engine->state.searches.count && i < engine->table->stages.count; i++)
        if (engine->table->stages.at[i]->outside &&
            stage_takes_from(engine->table->stages.at[i], part))
            return true;
    return false;
}

static item_id first_unsolved(struct engine *engine, unsigned solved_parts)
{
    for (size_t part = 0; part < engine->table->part_count; part++) {
        const struct part *declared = &engine->table->parts[part];
        if (solved_parts >> part & 1 || (declared->settled && !engine->table->theory->can_settle) ||
            declared->hidden || is_suspended_by_inner_search(engine, part))
            continue;
        EACH_ITEM (id, &engine->state, part)
            if (!has_solved_form(engine, id))
                return id;
    }
    return 0;
}

item_id engine_first_unsolved(struct engine *engine)
{
    return first_unsolved(engine, 0);
}

void engine_unsolved(struct engine *engine, term_vector *out)
{
    EACH_CONSTRAINT (id, engine)
        if (!engine_is_solved(engine, id))
            vector_push(out, state_term(&engine->state, id));
}

/* The history holds each state's unsolved constraints as one term, with the variables numbered in
 * order. Two states are renamings of each other just when they give the same term. */
static bool repeats_earlier_state(struct engine *engine)
{
    struct terms *terms = engine->terms;
    term_vector unsolved = {0}, variables = {0};
    struct term_map numbering = {0};
    engine_unsolved(engine, &unsolved);
    term_variables(terms, unsolved.at, unsolved.count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&numbering, variables.at[i],
                     term_functor(terms, term_numbered(terms, i + 1)->symbol));
    term_substitute_all(terms, unsolved.at, unsolved.count, &numbering);
    const struct term *form = term_sequence(terms, unsolved.count, unsolved.at);
    bool repeats = unsolved.count && state_use(&engine->state, form).holders;
    state_add(&engine->state, (size_t)engine->table->history, 0, form);
    vector_free(&unsolved);
    vector_free(&variables);
    term_map_free(&numbering);
    return repeats;
}

item_id engine_repeated(const struct engine *engine)
{
    const struct state *state = &engine->state;
    item_id newest = state->parts[engine->table->history].first;
    EACH_ITEM (id, state, engine->table->history)
        if (id != newest && state_term(state, id) == state_term(state, newest))
            return id;
    return 0;
}

enum outcome engine_settle(struct engine *engine, struct move *next)
{
    struct state *state = &engine->state;
    if (state->ended)
        return state->ended;
    if (engine->table->theory->settle)
        engine->table->theory->settle(engine);
    struct scan scan;
    if (!scan_stages(&scan, engine, true, keep_move, next))
        return first_unsolved(engine, scan.solved_parts) ? OUTCOME_STUCK : OUTCOME_ANSWER;
    if (engine->table->history == NO_PART || state->searches.count ||
        !repeats_earlier_state(engine))
        return OUTCOME_OPEN;
    state_end(state, OUTCOME_LOOP);
    return OUTCOME_LOOP;
}

bool engine_conclude(struct engine *engine, struct inner_result result, struct move *next)
{
    const struct inner_search *search = &vector_last(&engine->state.searches);
    struct matcher matcher;
    begin_matcher(&matcher, engine, keep_move, next);
    engine->inner = result;
    for (size_t i = 0; i < engine->table->rules.count; i++) {
        const struct rule *rule = engine->table->rules.at[i];
        if (rule->stage->concludes && match_rule_on(&matcher, rule, search->item, search->term))
            return true;
    }
    return false;
}
