/* A depth-first search for the steps between the state and a line, the most promising first. */
#include "teach/marking/working.h"

#include <stdlib.h>

#include "term/walk.h"

enum { MOST_TRIES = 3000, LONGEST_LEAP = 100, MOST_SYMBOLS = 60000 };

struct attempt {
    struct way way;
    size_t depth, distance, order;
    bool is_named; /* this step or one before it has the rule that the line names */
};

struct leap {
    struct engine *engine;
    const struct working_line *line;
    VECTOR(struct attempt) open;
    struct term_map seen;
    size_t tries;
    double symbols; /* of all the systems looked at */
};

static bool keep_move(void *moves, const struct move *move)
{
    vector_push((move_vector *)moves, *move);
    return false;
}

static int nearest_last(const void *first, const void *second)
{
    const struct attempt *a = first, *b = second;
    if (a->distance != b->distance)
        return a->distance < b->distance ? 1 : -1;
    return (a->order < b->order) - (a->order > b->order);
}

/* What the line keeps as it is has not been used up. */
static bool may_help(const struct leap *leap, const struct move *move, const term_vector *gone)
{
    if (!leap->line->system || !move->rule->premise_count || move->rule->premises[0].kept ||
        leap->engine->table->has_defined_symbols || leap->engine->task->problem.is_program)
        return true;
    const struct term *subject = state_term(&leap->engine->state, move->premises[0]);
    for (size_t i = 0; i < gone->count; i++)
        if (gone->at[i] == subject)
            return true;
    return !term_contains(leap->engine->terms, leap->line->system, subject);
}

/* Books delete any t = t, where a table may take it apart instead. */
static bool is_named(const struct leap *leap, const struct move *branch)
{
    const struct rule *named = leap->line->rule;
    if (line_names(leap->line, branch) || !named)
        return true;
    if (!named->premise_count || !branch->rule->premise_count)
        return false;
    const struct term *pattern = named->premises[0].written;
    const struct term *subject = state_term(&leap->engine->state, branch->premises[0]);
    return term_kind(pattern) == SYMBOL_EQUAL && pattern->args[0] == pattern->args[1] &&
           term_kind(subject) == SYMBOL_EQUAL && subject->args[0] == subject->args[1];
}

/* 0 if the state is the line; SIZE_MAX if it leads nowhere, or has been seen. */
static size_t distance(struct leap *leap, bool named)
{
    struct task *task = leap->engine->task;
    const struct term *system = system_of_state(leap->engine, true), *goal = leap->line->system;
    leap->symbols += system ? system->size : 0;
    if (systems_agree(task, system, goal) ||
        (system && goal && term_arity(goal) < term_arity(system) &&
         systems_agree(task, system_of_state(leap->engine, false), goal)))
        return named ? 0 : SIZE_MAX;
    if (!system ||
        !term_map_add(&leap->seen, named ? system : term_sequence(task->terms, 1, &system)))
        return SIZE_MAX;

    term_vector rest = {0};
    if (goal) {
        system_subtract(task, system, goal, &rest);
        system_subtract(task, goal, system, &rest);
    }
    double size = 1;
    for (size_t i = 0; i < rest.count; i++)
        size += rest.at[i]->size;
    vector_free(&rest);
    return size < MOST_SYMBOLS ? (size_t)size : MOST_SYMBOLS;
}

/* A closure only adds, so it never comes back from a constraint that the line lacks. */
static bool overshoots(const struct leap *leap)
{
    const struct term *system = system_of_state(leap->engine, true);
    term_vector extra = {0};
    if (system && leap->line->system)
        system_subtract(leap->engine->task, system, leap->line->system, &extra);
    bool has_extra = extra.count > 0;
    vector_free(&extra);
    return has_extra;
}

static void weigh_ways(struct leap *leap, const struct way *ways, size_t count, size_t depth,
                       bool named)
{
    struct state *state = &leap->engine->state;
    const struct term *system = system_of_state(leap->engine, true);
    term_vector gone = {0};
    if (system && leap->line->system)
        system_subtract(leap->engine->task, system, leap->line->system, &gone);
    size_t first = leap->open.count, trail_length = state->trail.count;
    for (size_t i = 0; i < count && leap->tries < MOST_TRIES && leap->symbols < MOST_SYMBOLS; i++) {
        struct attempt attempt = {ways[i], depth, .order = i};
        if (!may_help(leap, &ways[i].branch, &gone))
            continue;
        leap->tries++;
        attempt.is_named = named || is_named(leap, &ways[i].branch);
        struct move made = ways[i].branch;
        engine_apply(leap->engine, &made);
        attempt.distance = distance(leap, attempt.is_named);
        if (attempt.distance && made.rule->stage->closure && overshoots(leap))
            attempt.distance = SIZE_MAX;
        state_undo(state, trail_length);
        if (attempt.distance != SIZE_MAX)
            vector_push(&leap->open, attempt);
        if (!attempt.distance)
            break;
    }
    if (leap->open.count > first)
        qsort(leap->open.at + first, leap->open.count - first, sizeof *leap->open.at, nearest_last);
    vector_free(&gone);
}

static void list_ways(struct engine *engine, way_vector *ways)
{
    move_vector moves = {0}, branches = {0};
    struct move next;
    if (engine_settle(engine, &next) == OUTCOME_OPEN)
        engine_moves(engine, keep_move, &moves);
    ways->count = 0;
    for (size_t i = 0; i < moves.count; i++) {
        branches.count = 0;
        engine_branches(engine, &moves.at[i], &branches);
        for (size_t k = 0; k < branches.count && !(k && engine->state.searches.count); k++)
            vector_push(ways, (struct way){moves.at[i], branches.at[k], k});
    }
    vector_free(&moves);
    vector_free(&branches);
}

bool leap_find(struct practice *practice, const struct working_line *line, way_vector *path)
{
    struct leap leap = {trace_engine(practice->trace), line};
    struct state *state = &leap.engine->state;
    size_t trail_lengths[LONGEST_LEAP + 1] = {state->trail.count}, searches = state->searches.count;
    way_vector ways = {0};
    bool found = false;
    weigh_ways(&leap, practice->ways.at, practice->ways.count, 0, false);
    while (!found && leap.open.count) {
        struct attempt attempt = vector_pop(&leap.open);
        state_undo(state, trail_lengths[attempt.depth]);
        path->count = attempt.depth;
        vector_push(path, attempt.way);
        engine_apply(leap.engine, &attempt.way.branch);
        /* The failure of a trial is no failure of the system. */
        found = !attempt.distance && (line->system || state->searches.count <= searches);
        if (!attempt.distance || attempt.depth + 1 == LONGEST_LEAP || leap.tries >= MOST_TRIES ||
            leap.symbols >= MOST_SYMBOLS)
            continue;
        list_ways(leap.engine, &ways);
        trail_lengths[attempt.depth + 1] = state->trail.count;
        weigh_ways(&leap, ways.at, ways.count, attempt.depth + 1, attempt.is_named);
    }
    state_undo(state, trail_lengths[0]);
    vector_free(&ways);
    vector_free(&leap.open);
    term_map_free(&leap.seen);
    return found;
}

bool leap_take(struct practice *practice, const struct working_line *line)
{
    struct node *cursor = trace_cursor(practice->trace);
    size_t history = practice->history.count;
    if (practice_phase(practice) == PRACTICE_FINISHED)
        return false;
    practice_backtrack(practice);
    practice_offer_all(practice);
    way_vector path = {0};
    bool taken = leap_find(practice, line, &path);
    if (!taken)
        trace_goto(practice->trace, cursor);
    for (size_t i = 0; taken && i < path.count; i++) {
        practice->ways.count = 0;
        vector_push(&practice->ways, path.at[i]);
        taken = trace_cursor(practice->trace)->child_count && practice_take(practice, 0);
    }
    if (!taken)
        practice_rewind(practice, history);
    vector_free(&path);
    return taken;
}
