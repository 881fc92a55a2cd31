#include "engine/search.h"

#include "base/limits.h"
#include "engine/answer.h"

void search_start(struct search_control *search, const term_vector *constraints)
{
    engine_start(search->engine, constraints->at, constraints->count);
    search->max_memory = 2 * engine_memory(search->engine) + ((size_t)LIMIT_RUN_MEGABYTES << 20);
}

const char *run_limit_name(enum run_limit limit)
{
    return limit == RUN_STEP_LIMIT ? "steps" : limit == RUN_WORK_LIMIT ? "work" : "memory";
}

void search_free(struct search_control *search)
{
    vector_free(&search->choices);
    vector_free(&search->places);
}

static void set_inner(struct search_control *search, struct inner_place place)
{
    vector_cover(&search->places, place.depth);
    struct inner_place **stored = &search->places.at[place.depth - 1];
    if (!*stored || search->keeps_places)
        *stored = arena_take(search->memory, sizeof place);
    **stored = place;
    search->inner = *stored;
}

/* An abandoned search leaves the one around it with a stuck branch. */
static void leave_inner_searches(struct search_control *search, size_t depth)
{
    bool abandoned = false;
    for (; search->inner && search->inner->depth > depth; search->inner = search->inner->outer)
        abandoned |= search->inner->abandoned;
    if (abandoned && search->inner) {
        struct inner_place place = *search->inner;
        place.result.stuck = true;
        set_inner(search, place);
    }
}

void search_apply(struct search_control *search, struct move *branch, struct node *node)
{
    struct engine *engine = search->engine;
    bool concludes = branch->rule->stage->concludes;
    size_t depth = engine->state.searches.count - concludes;
    if (search->inner)
        leave_inner_searches(search, depth);
    if (!concludes)
        engine->inner = search->inner ? search->inner->result : (struct inner_result){0};
    engine->cut = NO_CUT;
    engine_apply(engine, branch);
    engine->depth++;
    engine->terms->work += WORK_TO_STEP;
    search_cut(search, engine->cut > search->floor ? engine->cut : search->floor);
    if (engine->state.searches.count > depth)
        set_inner(search, (struct inner_place){node, search->inner, depth + 1, engine->depth});
}

void search_cut(struct search_control *search, size_t depth)
{
    while (search->choices.count && vector_last(&search->choices).depth >= depth) {
        const struct choice_point *choice = &vector_pop(&search->choices);
        if (search->on_cut)
            search->on_cut(search->context, choice);
    }
}

/* True if no further leaf can change the conclusion. */
static bool add_inner_leaf(struct engine *engine, enum outcome outcome, struct inner_result *result)
{
    const struct term *collected = vector_last(&engine->state.searches).collected;
    result->answered |= outcome == OUTCOME_ANSWER;
    result->stuck |= outcome != OUTCOME_ANSWER && outcome != OUTCOME_FAILURE;
    if (!collected)
        return result->answered;
    if (outcome == OUTCOME_ANSWER) {
        const struct theory *theory = engine->table->theory;
        const struct term *value =
            (theory->collected_value ? theory->collected_value : answer_value)(engine, collected);
        if (!value)
            return result->stuck = true;
        result->stuck |= !theory->collected_value && value->variables;
        result->values = term_pair(engine->terms, SYMBOL_LIST, value,
                                   result->values ? result->values : term_nil(engine->terms));
    }
    return result->stuck;
}

enum continuation search_continue(struct search_control *search, enum outcome outcome,
                                  struct move *next)
{
    if (outcome == OUTCOME_OPEN)
        return CONTINUE_WITH_MOVE;
    if (!search->inner)
        return END_OF_BRANCH;
    struct inner_place place = *search->inner;
    if (add_inner_leaf(search->engine, outcome, &place.result))
        search_cut(search, place.start);
    bool is_over = !search->choices.count || vector_last(&search->choices).depth < place.start;
    place.abandoned = is_over && !engine_conclude(search->engine, place.result, next);
    set_inner(search, place);
    return !is_over ? CONTINUE_INNER : place.abandoned ? END_UNCONCLUDED : CONTINUE_WITH_MOVE;
}
