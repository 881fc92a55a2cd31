/* Following a working: a practice run whose moves are found from the lines. Several moves may give
 * one line and differ in what they allow next, so the search can go back. */
#include "teach/marking/working.h"

#include "term/walk.h"

enum { MOST_RETREATS = 500, MOST_HIDDEN_STEPS = 20000 };

/* A way that gives a line, and has not been tried. */
struct option {
    size_t line, history;
    struct made_move made_move;
};

struct follower {
    struct task *task;
    const line_vector *lines;
    struct practice *practice;
    const struct following *how;
    size_t end;
    size_t next;     /* the line that is to follow */
    size_t furthest; /* the last one that did not */
    size_t hidden_steps;
    VECTOR(struct option) options;
    struct term_map seen;
};

static bool take(struct follower *follower, struct made_move made_move)
{
    struct practice *practice = follower->practice;
    trace_goto(practice->trace, trace_step(practice->trace, made_move.from));
    practice->ways.count = 0;
    vector_push(&practice->ways, made_move.way);
    return practice_take(practice, 0);
}

static void find_options_here(struct follower *follower)
{
    struct practice *practice = follower->practice;
    const struct working_line *line = &follower->lines->at[follower->next];
    practice_offer_all(practice);
    for (size_t i = practice->ways.count; i-- > 0;)
        if (line_names(line, &practice->ways.at[i].branch) &&
            line_follows(practice->trace, line, &practice->ways.at[i].branch))
            vector_push(&follower->options, (struct option){follower->next,
                                                            practice->history.count,
                                                            {trace_cursor(practice->trace)->number,
                                                             practice->ways.at[i]}});
}

/* After a leaf the line may take an open alternative of any choice above; the nearest comes first.
 */
static bool find_options(struct follower *follower)
{
    struct trace *trace = follower->practice->trace;
    struct node *cursor = trace_cursor(trace);
    size_t before = follower->options.count;
    node_vector places = {0};
    vector_push(&places, cursor);
    for (struct node *node = cursor->parent; node && !cursor->child_count; node = node->parent)
        if (node_has_open_branch(node) && !(cursor->inner && places.count > 1))
            vector_push(&places, node);
    while (places.count) {
        trace_goto(trace, vector_pop(&places));
        if (trace_cursor(trace)->child_count)
            find_options_here(follower);
    }
    vector_free(&places);
    return follower->options.count > before;
}

/* Lets the control finish the inner search that the last move opened. */
static bool finish_search(struct follower *follower, size_t depth)
{
    struct practice *practice = follower->practice;
    while (trace_state(practice->trace)->searches.count > depth)
        if (++follower->hidden_steps > MOST_HIDDEN_STEPS || !practice_show(practice))
            return false;
    return true;
}

static bool shows_state(struct follower *follower, const struct term *system)
{
    struct engine *engine = trace_engine(follower->practice->trace);
    return systems_agree(follower->task, system_of_state(engine, true), system) ||
           systems_agree(follower->task, system_of_state(engine, false), system);
}

static bool opens_search(struct trace *trace, const struct move *branch)
{
    struct state *state = &trace_engine(trace)->state;
    size_t trail_length = state->trail.count, depth = state->searches.count;
    struct move made = *branch;
    engine_apply(trace_engine(trace), &made);
    bool opens = state->searches.count > depth;
    state_undo(state, trail_length);
    return opens;
}

/* One line may stand for a whole trial, under the id of the rule that opens or ends it. */
static bool take_whole_search(struct follower *follower)
{
    struct practice *practice = follower->practice;
    struct trace *trace = practice->trace;
    const struct working_line *line = &follower->lines->at[follower->next];
    size_t history = practice->history.count, depth = trace_state(trace)->searches.count;
    if (practice_phase(practice) != PRACTICE_MOVE)
        return false;
    practice_offer_all(practice);
    for (size_t i = 0; i < practice->ways.count; i++) {
        struct move opener = practice->ways.at[i].branch;
        if (!opens_search(trace, &opener))
            continue;
        if (practice_take(practice, i) && finish_search(follower, depth) &&
            (line_names(line, &opener) ||
             line_names(line, &vector_last(&practice->history).way.branch)) &&
            shows_state(follower, line->system))
            return true;
        practice_rewind(practice, history);
        practice_offer_all(practice);
    }
    return false;
}

/* A step that leaves the system as it was, such as a trial that suspends, needs no line. */
static bool take_silent_step(struct follower *follower)
{
    struct practice *practice = follower->practice;
    struct engine *engine = trace_engine(practice->trace);
    const struct term *before = system_of_state(engine, true);
    size_t history = practice->history.count, depth = engine->state.searches.count;
    if (practice_phase(practice) != PRACTICE_MOVE ||
        trace_cursor(practice->trace)->child_count != 1)
        return false;
    if (++follower->hidden_steps <= MOST_HIDDEN_STEPS && practice_show(practice) &&
        finish_search(follower, depth) &&
        systems_agree(follower->task, system_of_state(engine, true), before))
        return true;
    practice_rewind(practice, history);
    return false;
}

/* Appends what the moves matched whose other alternatives are still to come. */
static void list_open_choices(const struct trace *trace, term_vector *out)
{
    for (const struct node *node = trace_cursor(trace); node->parent; node = node->parent) {
        if (!node_has_open_branch(node->parent))
            continue;
        struct bindings matched = node_move(node).bindings;
        for (size_t slot = 0; slot < MAX_SLOTS; slot++)
            if (matched.bound >> slot & 1)
                vector_push(out, matched.values[slot]);
    }
}

/* Two ways to one state, part by part, need not both be followed. */
static bool is_new_position(struct follower *follower)
{
    const struct engine *engine = trace_engine(follower->practice->trace);
    term_vector key = {0};
    vector_push(&key, term_integer(engine->terms, (long long)follower->next));
    vector_push(
        &key, term_integer(engine->terms, (long long)trace_unexplored(follower->practice->trace)));
    if (follower->how->is_thorough)
        list_open_choices(follower->practice->trace, &key);
    for (size_t part = 0; part < engine->table->part_count; part++) {
        vector_push(&key, term_nil(engine->terms));
        EACH_ITEM (id, &engine->state, part)
            vector_push(&key, state_term(&engine->state, id));
    }
    return term_map_add(&follower->seen, term_sequence_take(engine->terms, &key));
}

/* The first line may be the problem itself, and the last may say the result once more. */
static bool restates(struct follower *follower, const struct working_line *line)
{
    bool is_result = follower->next + 1 == follower->lines->count &&
                     practice_phase(follower->practice) != PRACTICE_MOVE;
    bool is_first = !follower->next && !follower->practice->history.count;
    return !follower->how->needs_steps && (!line->rule || (is_result && !line->system)) &&
           (is_first || is_result || follower->how->lenient) && shows_state(follower, line->system);
}

static bool advance_without_option(struct follower *follower)
{
    const struct working_line *line = &follower->lines->at[follower->next];
    if (!restates(follower, line) && !take_whole_search(follower)) {
        if (take_silent_step(follower))
            return true;
        if (!follower->how->lenient || !leap_take(follower->practice, line))
            return false;
    }
    follower->next++;
    return true;
}

static enum verdict follow_lines(struct follower *follower)
{
    struct practice *practice = follower->practice;
    bool is_new = true;
    for (size_t retreats = 0; follower->next < follower->end;) {
        bool found = is_new && find_options(follower);
        if (is_new && !found && advance_without_option(follower))
            continue;
        if (is_new && !found && follower->next > follower->furthest)
            follower->furthest = follower->next;
        if (follower->hidden_steps > MOST_HIDDEN_STEPS || trace_limit(practice->trace))
            return VERDICT_UNKNOWN;
        if (!follower->options.count)
            return VERDICT_WRONG_STEP;
        struct option option = vector_pop(&follower->options);
        practice_rewind(practice, option.history);
        if ((!found && ++retreats > MOST_RETREATS) || !take(follower, option.made_move))
            return VERDICT_UNKNOWN;
        follower->next = option.line + 1;
        is_new = is_new_position(follower);
    }
    return VERDICT_CORRECT;
}

enum verdict working_follow(struct practice *practice, const line_vector *lines, size_t end,
                            struct following *following)
{
    struct follower follower = {trace_task(practice->trace),
                                lines,
                                practice,
                                following,
                                end,
                                following->next,
                                following->next};
    enum verdict verdict = follow_lines(&follower);
    following->next = verdict == VERDICT_WRONG_STEP ? follower.furthest : follower.next;
    vector_free(&follower.options);
    term_map_free(&follower.seen);
    return verdict;
}

void working_settle(struct practice *practice)
{
    struct follower follower = {trace_task(practice->trace), .practice = practice};
    while (take_silent_step(&follower))
        continue;
}
