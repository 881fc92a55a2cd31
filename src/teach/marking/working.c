/* Following a working: a practice run whose moves are found from the lines. Several moves may give
 * one line and differ in what they allow next, so the search can go back. */
#include "teach/marking/working.h"

#include <string.h>

#include "term/walk.h"

enum { MOST_RETREATS = 500, MOST_HIDDEN_STEPS = 20000 };

/* A way that gives a line, and has not been tried. */
struct option {
    size_t line, history;
    struct made_move made_move;
};

struct follower {
    struct task *task;
    const working *lines;
    struct practice practice;
    struct mark *mark;
    size_t next;     /* the line that is to follow */
    size_t furthest; /* 1 + the last one that did not */
    size_t hidden_steps;
    VECTOR(struct option) options;
    struct term_map seen;
};

static bool take(struct follower *follower, struct made_move made_move)
{
    struct practice *practice = &follower->practice;
    trace_goto(practice->trace, trace_step(practice->trace, made_move.from));
    practice->ways.count = 0;
    vector_push(&practice->ways, made_move.way);
    return practice_take(practice, 0);
}

static void find_options_here(struct follower *follower)
{
    struct practice *practice = &follower->practice;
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
    struct trace *trace = follower->practice.trace;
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
    struct practice *practice = &follower->practice;
    while (trace_state(practice->trace)->searches.count > depth)
        if (++follower->hidden_steps > MOST_HIDDEN_STEPS || !practice_show(practice))
            return false;
    return true;
}

static bool shows_state(struct follower *follower, const struct term *system)
{
    struct engine *engine = trace_engine(follower->practice.trace);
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
    struct practice *practice = &follower->practice;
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
    struct practice *practice = &follower->practice;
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

/* Two ways to one state, part by part, need not both be followed. */
static bool is_new_position(struct follower *follower)
{
    const struct engine *engine = trace_engine(follower->practice.trace);
    term_vector key = {0};
    vector_push(&key, term_integer(engine->terms, (long long)follower->next));
    vector_push(&key,
                term_integer(engine->terms, (long long)trace_unexplored(follower->practice.trace)));
    for (size_t part = 0; part < engine->table->part_count; part++) {
        vector_push(&key, term_nil(engine->terms));
        EACH_ITEM (id, &engine->state, part)
            vector_push(&key, state_term(&engine->state, id));
    }
    return term_map_add(&follower->seen, term_sequence_take(engine->terms, &key));
}

/* The first line may be the problem itself. */
static bool advance_without_option(struct follower *follower)
{
    const struct working_line *line = &follower->lines->at[follower->next];
    bool restates = !follower->next && !follower->practice.history.count && !line->rule &&
                    shows_state(follower, line->system);
    if (!restates && !take_whole_search(follower))
        return take_silent_step(follower);
    follower->next++;
    return true;
}

static void blame_line(struct follower *follower)
{
    if (follower->next < follower->furthest)
        return;
    follower->furthest = follower->next + 1;
    follower->mark->line = follower->lines->at[follower->next].number;
    text_clear(&follower->mark->reason);
    working_blame(&follower->mark->reason, &follower->practice,
                  &follower->lines->at[follower->next]);
}

static enum verdict follow_lines(struct follower *follower)
{
    struct practice *practice = &follower->practice;
    bool is_new = true;
    for (size_t retreats = 0; follower->next < follower->lines->count;) {
        bool found = is_new && find_options(follower);
        if (is_new && !found && advance_without_option(follower))
            continue;
        if (is_new && !found)
            blame_line(follower);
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

static void say_open_branch(struct text *reason, struct practice *practice)
{
    practice_backtrack(practice);
    const struct move *open = &practice->ways.at[0].branch;
    const struct term *subject = moves_subject(practice->trace, open);
    if (open->alternative->id)
        text_words(reason, " Alternative %s of ", open->alternative->id);
    else
        text_words(reason, " Another branch of ");
    moves_name_rule(reason, open->rule, NULL);
    if (subject)
        text_say(reason, " on {1}", subject);
    text_words(reason, " is still open.");
}

static enum verdict judge_end(struct follower *follower)
{
    struct practice *practice = &follower->practice;
    struct text *reason = &follower->mark->reason;
    while (take_silent_step(follower))
        continue;
    const struct trace *trace = practice->trace;
    enum practice_phase phase = practice_phase(practice);
    text_words(reason, "Every step is right");
    if (phase == PRACTICE_MOVE) {
        struct move due = node_move(trace_cursor(trace)->children);
        const struct term *subject = moves_subject(practice->trace, &due);
        text_say(reason,
                 subject ? ", but a rule still applies to {1}." : ", but a rule still applies.",
                 subject);
        return VERDICT_UNFINISHED;
    }
    bool solved = trace_leaves(trace, OUTCOME_ANSWER) > 0,
         inside = trace_cursor(trace)->inner != NULL;
    if (phase == PRACTICE_FINISHED)
        text_words(reason, solved                     ? ", and the working reaches a solved form."
                           : trace_is_complete(trace) ? ", and the problem has no solution."
                                                      : ", and the rules lead no further.");
    else if (solved && !inside)
        text_words(reason, ", and the working reaches a solved form. There may be more solutions.");
    else
        text_words(reason, ", but only one branch is over.");
    if (phase != PRACTICE_FINISHED)
        say_open_branch(reason, practice);
    return phase == PRACTICE_FINISHED || (solved && !inside) ? VERDICT_CORRECT : VERDICT_UNFINISHED;
}

static void follow(struct task *task, const working *written, bool as_sets, struct mark *mark)
{
    struct trace *trace = trace_new(task);
    working plain = {0}, *lines = &plain;
    for (size_t i = 0; i < written->count; i++) {
        const struct term *system = system_plain(trace_engine(trace), written->at[i].system);
        vector_push(lines, written->at[i]);
        plain.at[i].system = as_sets ? system_without_repeats(task->terms, system) : system;
    }
    struct follower follower = {.task = task, .lines = lines, .mark = mark};
    practice_open(&follower.practice, trace);
    mark->verdict = follow_lines(&follower);
    if (mark->verdict != VERDICT_WRONG_STEP) {
        mark->line = 0;
        text_clear(&mark->reason);
    }
    if (mark->verdict == VERDICT_CORRECT)
        mark->verdict = judge_end(&follower);
    else if (mark->verdict == VERDICT_UNKNOWN)
        text_words(&mark->reason, "Line %zu could not be followed within the limits.",
                   lines->at[follower.next].number);
    practice_close(&follower.practice);
    vector_free(&follower.options);
    term_map_free(&follower.seen);
    vector_free(&plain);
    trace_free_keeping_task(trace);
}

bool working_take_line(struct practice *practice, const struct working_line *line,
                       struct mark *mark)
{
    struct working_line plain = *line;
    plain.system = system_plain(trace_engine(practice->trace), line->system);
    struct follower follower = {.task = trace_task(practice->trace),
                                .lines = &(working){&plain, 1, 1},
                                .practice = *practice,
                                .mark = mark};
    bool taken =
        find_options(&follower) && take(&follower, vector_last(&follower.options).made_move);
    if (!taken)
        working_blame(&mark->reason, &follower.practice, &plain);
    mark->verdict = taken ? VERDICT_CORRECT : VERDICT_WRONG_STEP;
    *practice = follower.practice;
    vector_free(&follower.options);
    return taken;
}

/* Many courses take a system to be a set, in which a repeated constraint stands once. */
static void follow_as_sets(struct task *task, const working *lines, struct mark *mark)
{
    struct table before = *task->table;
    for (size_t part = 0; part < task->table->part_count; part++)
        task->table->parts[part].unique |= !task->table->parts[part].hidden;
    follow(task, lines, true, mark);
    memcpy(task->table->parts, before.parts, sizeof before.parts);
}

void mark_working(struct task *task, const working *lines, struct mark *mark)
{
    follow(task, lines, false, mark);
    if (mark->verdict != VERDICT_WRONG_STEP)
        return;
    struct mark other = {.reason.notation = mark->reason.notation};
    follow_as_sets(task, lines, &other);
    bool better = other.verdict != VERDICT_WRONG_STEP || other.line > mark->line;
    mark_free(better ? mark : &other);
    if (better)
        *mark = other;
}
