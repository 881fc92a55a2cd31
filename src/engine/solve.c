#include "engine/solve.h"

#include <string.h>

#include "base/limits.h"

enum { STEPS_BETWEEN_INTERRUPTS = 1 << 12, LONGEST_IDLE_TRAIL = 1 << 16, NOTE_TERM_BYTES = 160 };

/* A state with branches that are still to be tried. They end the run's `branches`. */
struct choice {
    size_t trail_length;
    struct terms_mark terms;
    size_t first; /* among the run's branches; plain alternatives share one there */
    size_t next, count;
};

struct inner_run {
    struct inner_result result;
    size_t choices; /* how many there were when it opened */
};

struct run {
    struct solving *solving;
    struct engine engine;
    VECTOR(struct choice) choices;
    move_vector branches;
    VECTOR(struct inner_run) inner;
    struct answer answer;
    size_t memory_limit;
    bool stopped;
};

const char *status_name(enum status status)
{
    static const char *const names[] = {"sat", "unsat", "unknown"};
    return names[status];
}

const char *outcome_name(enum outcome outcome)
{
    static const char *const names[] = {"open", "answer", "failure", "stuck", "loop", "limit"};
    return names[outcome];
}

static bool takes_notes(const struct solving *solving)
{
    return solving->constraints == &solving->task->problem.constraints;
}

void solving_note_step_limit(struct solving *solving)
{
    solving->reason = OUTCOME_LIMIT;
    if (takes_notes(solving))
        notes_add(&solving->task->problem.notes,
                  "The search stopped at the limit of %zu steps; --max-steps changes it.",
                  solving->max_steps);
}

void solving_note_memory_limit(struct solving *solving)
{
    solving->reason = OUTCOME_LIMIT;
    if (takes_notes(solving))
        notes_add(&solving->task->problem.notes,
                  "The search stopped at the limit of %d MiB for one run.", LIMIT_RUN_MEGABYTES);
}

void solving_keep_terms(struct solving *solving)
{
    solving->kept = terms_mark(solving->task->terms);
}

bool solving_take(struct solving *solving, const struct answer *answer)
{
    solving->answers++;
    if (!solving->take_answer)
        return false;
    if (answer->withheld) {
        solving->reason = OUTCOME_LIMIT;
        return false;
    }
    return solving->take_answer(solving->context, answer) &&
           solving->answers != solving->max_answers;
}

void solving_finish(struct solving *solving)
{
    solving->complete &= solving->reason == OUTCOME_OPEN;
    solving->status = solving->answers    ? STATUS_SAT
                      : solving->complete ? STATUS_UNSAT
                                          : STATUS_UNKNOWN;
}

bool solving_step(struct solving *solving)
{
    if (solving->steps == solving->max_steps) {
        solving_note_step_limit(solving);
        return false;
    }
    if (solving->steps % STEPS_BETWEEN_INTERRUPTS == 0 && solving->interrupted &&
        solving->interrupted(solving->context)) {
        solving->reason = OUTCOME_LIMIT;
        return false;
    }
    solving->steps++;
    return true;
}

static inline bool may_step(struct run *run)
{
    run->stopped =
        engine_memory(&run->engine) + run->branches.count * sizeof(struct move) > run->memory_limit;
    if (run->stopped)
        solving_note_memory_limit(run->solving);
    else
        run->stopped = !solving_step(run->solving);
    return !run->stopped;
}

/* Turns the move into its first branch, and remembers the others. */
static void choose(struct run *run, struct move *move)
{
    const struct rule *rule = move->rule;
    size_t first = run->branches.count, count = rule->alternative_count;
    if (rule->guards_branches) {
        engine_branches(&run->engine, move, &run->branches);
        *move = run->branches.at[first];
        count = run->branches.count - first;
    } else {
        move->alternative = rule->alternatives;
    }
    if (count == 1) {
        run->branches.count = first;
        return;
    }
    if (!rule->guards_branches)
        vector_push(&run->branches, *move);
    vector_push(&run->choices, (struct choice){run->engine.state.trail.count,
                                               terms_mark(run->engine.terms), first, 1, count});
}

static void drop_choices(struct run *run, size_t kept)
{
    if (run->choices.count > kept)
        run->branches.count = run->choices.at[kept].first;
    run->choices.count = kept;
}

/* An inner search's collected values outlive its branches, so there the terms stay. */
static void backtrack(struct run *run, struct move *move)
{
    struct choice *choice = &vector_last(&run->choices);
    state_undo(&run->engine.state, choice->trail_length);
    run->inner.count = run->engine.state.searches.count;
    bool collects = false;
    for (size_t i = run->inner.count;
         !collects && i-- > 0 && run->inner.at[i].choices < run->choices.count;)
        collects = run->inner.at[i].result.values != NULL;
    if (!run->solving->keep_terms && !collects)
        terms_release(run->engine.terms, choice->terms.count > run->solving->kept.count
                                             ? choice->terms
                                             : run->solving->kept);
    const struct move *first = &run->branches.at[choice->first];
    *move = first[first->rule->guards_branches ? choice->next : 0];
    if (!first->rule->guards_branches)
        move->alternative += choice->next;
    if (++choice->next == choice->count)
        drop_choices(run, run->choices.count - 1);
}

/* The sentence of a rule that gives up, with the move's terms. */
static void add_reason(struct buffer *out, struct terms *terms, const struct move *move)
{
    for (const char *say = move->rule->say; *say;) {
        size_t length = strcspn(say + 1, "{}");
        int slot = say[0] == '{' && say[1 + length] == '}'
                       ? slots_find(&move->rule->slots, say + 1, length)
                       : -1;
        const struct term *value =
            slot < 0 ? NULL
                     : bindings_value(terms, &move->rule->slots, &move->bindings, (size_t)slot);
        if (value)
            print_term(out, value, &(struct print_options){.budget = NOTE_TERM_BYTES});
        else
            buffer_add_char(out, *say);
        say += value ? length + 2 : 1;
    }
}

static bool gives_up(const struct move *move)
{
    return move->rule->say && alternative_only_does(move->alternative, "stuck");
}

static void note_stuck(struct run *run)
{
    struct engine *engine = &run->engine;
    if (run->solving->reason || !takes_notes(run->solving))
        return;
    struct buffer cause = {0};
    item_id unsolved = engine->state.ended ? 0 : engine_first_unsolved(engine);
    if (unsolved) {
        const struct term *awaited = engine_waits_for(engine, unsolved);
        buffer_add(&cause, awaited ? ": " : ": no rule applies to ");
        print_term(&cause, state_term(&engine->state, unsolved),
                   &(struct print_options){.budget = NOTE_TERM_BYTES});
        if (awaited)
            buffer_format(&cause, " waits for a value of %s, and no goal is left to give it one",
                          awaited->symbol->name);
        buffer_add_char(&cause, '.');
    } else if (engine->state.ended && gives_up(engine->move)) {
        buffer_add(&cause, ". ");
        add_reason(&cause, engine->terms, engine->move);
    }
    if (cause.length)
        notes_add(&run->solving->task->problem.notes, "A branch is stuck%s", cause.bytes);
    buffer_free(&cause);
}

static void take_leaf(struct run *run, enum outcome outcome)
{
    struct solving *solving = run->solving;
    if (outcome == OUTCOME_ANSWER) {
        if (solving->take_answer && solving->raw)
            answer_read_raw(&run->engine, &run->answer);
        else if (solving->take_answer)
            answer_read(&run->engine, solving->witness, &run->answer);
        run->stopped = !solving_take(solving, &run->answer) && run->choices.count;
    } else if (outcome == OUTCOME_FAILURE) {
        solving->failures++;
    } else {
        if (outcome == OUTCOME_STUCK)
            note_stuck(run);
        if (outcome == OUTCOME_LOOP && takes_notes(solving))
            notes_add(&solving->task->problem.notes,
                      "A branch loops: its state came back under a renaming of the variables.");
        solving->reason = solving->reason ? solving->reason : outcome;
    }
}

/* True if the inner search is over, and `move` concludes it. */
static bool take_inner_leaf(struct run *run, enum outcome outcome, struct move *move)
{
    struct inner_run *inner = &vector_last(&run->inner);
    if (engine_inner_leaf(&run->engine, outcome, &inner->result))
        drop_choices(run, inner->choices);
    if (run->choices.count > inner->choices)
        return false;
    if (engine_conclude(&run->engine, inner->result, move))
        return true;
    for (size_t i = 0; i < run->inner.count; i++)
        run->inner.at[i].result.stuck = true;
    run->solving->reason = run->solving->reason ? run->solving->reason : OUTCOME_STUCK;
    return false;
}

static void make_step(struct run *run, struct move *branch)
{
    struct state *state = &run->engine.state;
    if (!run->choices.count && !state->searches.count && state->trail.count > LONGEST_IDLE_TRAIL)
        state_forget_trail(state);
    engine_apply(&run->engine, branch);
    if (state->searches.count > run->inner.count)
        vector_push(&run->inner, (struct inner_run){.choices = run->choices.count});
    run->inner.count = state->searches.count;
}

/* Nothing looks at the state after such a step, so it is counted but need not be made. */
static bool is_plain_failure(const struct run *run, const struct move *move)
{
    return move->rule->only_fails && !move->rule->may_lack_branches && !run->inner.count;
}

static void search(struct run *run)
{
    struct move move;
    for (;;) {
        enum outcome outcome = engine_settle(&run->engine, &move);
        if (outcome == OUTCOME_OPEN && is_plain_failure(run, &move)) {
            if (!may_step(run))
                return;
            outcome = OUTCOME_FAILURE;
        }
        bool goes_on = outcome == OUTCOME_OPEN;
        if (!goes_on && run->inner.count)
            goes_on = take_inner_leaf(run, outcome, &move);
        else if (!goes_on)
            take_leaf(run, outcome);
        if (run->stopped || (!goes_on && !run->choices.count) || !may_step(run))
            return;
        if (goes_on)
            choose(run, &move);
        else
            backtrack(run, &move);
        make_step(run, &move);
    }
}

void solve(struct solving *solving)
{
    struct task *task = solving->task;
    solving->constraints = solving->constraints ? solving->constraints : &task->problem.constraints;
    solving->variables = solving->variables ? solving->variables : &task->problem.variables;
    solving->max_steps = solving->max_steps ? solving->max_steps : task->max_steps;
    solving->strategy = solving->has_strategy ? solving->strategy : task->options.strategy;
    solving->steps = solving->answers = solving->failures = solving->kept.count = 0;
    solving->reason = OUTCOME_OPEN;
    const struct theory *theory = task->table->theory;
    if (theory->shortcut && !task->options.rules && !solving->table_only &&
        theory->shortcut(solving))
        return;
    struct run run = {.solving = solving};
    engine_open(&run.engine, task);
    run.engine.strategy = solving->strategy;
    run.engine.variables = solving->variables;
    engine_start(&run.engine, solving->constraints->at, solving->constraints->count);
    run.memory_limit = 2 * engine_memory(&run.engine) + ((size_t)LIMIT_RUN_MEGABYTES << 20);
    search(&run);
    solving->complete = !run.stopped;
    solving_finish(solving);
    engine_close(&run.engine);
    vector_free(&run.choices);
    vector_free(&run.branches);
    vector_free(&run.inner);
    answer_free(&run.answer);
}

enum status solve_verdict(struct task *task, const struct term *const *constraints, size_t count)
{
    const term_vector system = {(const struct term **)constraints, count, count};
    struct solving solving = {.task = task, .constraints = &system};
    solve(&solving);
    return solving.status;
}
