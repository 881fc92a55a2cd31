#include "engine/solve.h"

#include <string.h>

#include "base/limits.h"
#include "engine/trace.h"
#include "text/sentence.h"

enum { STEPS_BETWEEN_INTERRUPTS = 1 << 12, LONGEST_UNUSED_TRAIL = 1 << 16, NOTE_TERM_BYTES = 160 };

enum { WORK_OF_A_TURN = 500 }; /* in a fair search, which keeps every node */

enum {
    MEMORY_FOR_FAILED_STATES = 32 << 20,
    LARGE_PROBLEM_SYMBOLS = 1000,
    TRIED_STEPS_PER_SYMBOL = 4
};

/* What an untraced run keeps beside a choice point, so that it can go back there. */
struct snapshot {
    struct terms_mark terms;
    size_t first, end; /* among the run's branches; alternatives without conditions share one */
    struct inner_result inner;
};

struct run {
    bool has_looped; /* where that is harmless to the verdict */
    struct solving *solving;
    struct engine engine;
    struct search_control search;
    struct arena memory;
    VECTOR(struct snapshot) snapshots; /* by the place of their choice points */
    move_vector branches;
    struct answer answer;
    bool stopped;
    uint64_t first_work;
    int reminders; /* the part of `setting reminders`, if the run may skip steps; else NO_PART */
    struct term_map choices_met;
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

static void note_limit(struct solving *solving, enum run_limit limit)
{
    solving->reason = OUTCOME_LIMIT;
    if (limit == RUN_STEP_LIMIT)
        solving_note_step_limit(solving);
    else if (limit == RUN_MEMORY_LIMIT)
        solving_note_memory_limit(solving);
    else if (takes_notes(solving))
        notes_add(&solving->task->problem.notes,
                  "The search stopped at the limit of work, after %zu steps; with --max-steps N, "
                  "only steps count.",
                  solving->steps);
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

static inline enum run_limit limit_met(const struct run *run)
{
    return search_limit(&run->search, run->solving->steps,
                        run->engine.terms->work - run->first_work,
                        run->branches.count * sizeof(struct move));
}

static inline bool may_step(struct run *run)
{
    enum run_limit limit = limit_met(run);
    if (limit)
        note_limit(run->solving, limit);
    run->stopped = limit || !solving_step(run->solving);
    return !run->stopped;
}

/* Turns the move into its first branch, and saves the others. */
static void take_first_branch(struct run *run, struct move *move)
{
    const struct rule *rule = move->rule;
    size_t count = rule->alternative_count;
    if (count == 1 && !rule->guards_branches) {
        move->alternative = rule->alternatives;
        return;
    }
    size_t choices = run->search.choices.count;
    size_t first = run->branches.count = choices ? run->snapshots.at[choices - 1].end : 0;
    if (rule->guards_branches) {
        engine_branches(&run->engine, move, &run->branches);
        *move = run->branches.at[first];
        count = run->branches.count - first;
    } else {
        move->alternative = rule->alternatives;
        vector_push(&run->branches, *move);
    }
    search_branch(&run->search, 0, count, NULL);
    run->snapshots.count = choices;
    vector_push(&run->snapshots, (struct snapshot){terms_mark(run->engine.terms), first,
                                                   run->branches.count, run->engine.inner});
}

/* The values that an inner search has collected must outlive its branches. */
static bool holds_collected_values(const struct run *run)
{
    for (const struct inner_place *place = run->search.inner; place; place = place->outer)
        if (place->result.values && place->depth <= run->engine.state.searches.count)
            return true;
    return false;
}

/* Goes back to the next choice point, and sets the move to its next branch. */
static void backtrack(struct run *run, struct move *move)
{
    struct choice_point *choice = search_next_choice(&run->search);
    const struct snapshot *saved = &run->snapshots.at[choice - run->search.choices.at];
    state_undo(&run->engine.state, choice->trail_length);
    run->engine.inner = saved->inner;
    run->engine.depth = choice->depth;
    if (!run->solving->keep_terms && !holds_collected_values(run))
        terms_release(run->engine.terms, saved->terms.count > run->solving->kept.count
                                             ? saved->terms
                                             : run->solving->kept);
    const struct move *first = &run->branches.at[saved->first];
    *move = first[first->rule->guards_branches ? choice->next : 0];
    if (!first->rule->guards_branches)
        move->alternative += choice->next;
    if (++choice->next == choice->count)
        run->search.choices.count--;
}

/* For the sentence of a rule that gives up. */
static bool fill_value(void *context, struct text *out, const char *name, size_t length)
{
    const struct engine *engine = context;
    const struct slots *slots = &engine->move->rule->slots;
    int slot = slots_find(slots, name, length);
    const struct term *value =
        slot < 0 ? NULL
                 : bindings_value(engine->terms, slots, &engine->move->bindings, (size_t)slot);
    if (value)
        text_add_term(out, FACE_PLAIN, value, &(struct print_options){.budget = NOTE_TERM_BYTES});
    return value != NULL;
}

static bool gives_up(const struct move *move)
{
    return move->rule && move->rule->say && alternative_only_does(move->alternative, "stuck");
}

static void note_stuck(struct run *run, struct engine *engine)
{
    if (run->solving->reason || !takes_notes(run->solving))
        return;
    struct text cause = {0};
    item_id unsolved = engine->state.ended ? 0 : engine_first_unsolved(engine);
    if (unsolved) {
        const struct term *awaited = engine_waits_for(engine, unsolved);
        text_say(&cause,
                 awaited ? ": {1} waits for a value of {2}, and no goal is left to give it one."
                         : ": no rule applies to {1}.",
                 state_term(&engine->state, unsolved), awaited);
    } else if (engine->state.ended && gives_up(engine->move)) {
        text_words(&cause, ". ");
        text_fill(&cause, engine->move->rule->say, fill_value, engine);
    }
    if (cause.bytes.length)
        notes_add(&run->solving->task->problem.notes, "A branch is stuck%s", text_string(&cause));
    text_free(&cause);
}

/* An answer is read, and then printed or compared. A larger one has its shared parts named. */
static void count_printing(struct terms *terms, const struct answer *answer)
{
    double symbols = 0;
    for (size_t i = 0; i < answer->bindings.count; i++)
        symbols += 1 + answer->bindings.at[i].value->size;
    for (size_t i = 0; i < answer->constraints.count; i++)
        symbols += answer->constraints.at[i]->size;
    double most = (double)terms->by_id.count + LIMIT_PLAIN_ANSWER_SYMBOLS;
    terms->work += WORK_TO_ANSWER + 2 * (uint64_t)(symbols < most ? symbols : most) * WORK_TO_PRINT;
}

static void take_leaf(struct run *run, struct engine *engine, enum outcome outcome, bool is_last)
{
    struct solving *solving = run->solving;
    if (outcome == OUTCOME_ANSWER) {
        if (solving->take_answer && solving->raw)
            answer_read_raw(engine, &run->answer);
        else if (solving->take_answer)
            answer_read(engine, solving->witness, &run->answer);
        if (solving->take_answer)
            count_printing(engine->terms, &run->answer);
        run->stopped = !solving_take(solving, &run->answer) && !is_last;
    } else if (outcome == OUTCOME_FAILURE) {
        solving->failures++;
    } else if (outcome == OUTCOME_LOOP && table_loops_are_harmless(engine->table)) {
        run->has_looped = true;
    } else {
        if (outcome == OUTCOME_STUCK)
            note_stuck(run, engine);
        if (outcome == OUTCOME_LOOP && takes_notes(solving))
            notes_add(&solving->task->problem.notes,
                      "A branch loops: its state came back under a renaming of the variables.");
        solving->reason = solving->reason ? solving->reason : outcome;
    }
}

/* Nothing looks at the state after such a step, so it is counted but need not be made. */
static bool is_plain_failure(const struct run *run, const struct move *move)
{
    return move->rule->only_fails && !move->rule->may_lack_branches && !run->search.inner;
}

static int compare_ids(const void *a, const void *b)
{
    uint32_t first = (*(const struct term *const *)a)->id;
    uint32_t second = (*(const struct term *const *)b)->id;
    return (first > second) - (first < second);
}

/* What is left to solve, as one term: all but the reminders and the finished bindings. */
static const struct term *open_goals(struct run *run)
{
    struct engine *engine = &run->engine;
    term_vector goals = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct item *item = state_item(&engine->state, id);
        if (item->part != run->reminders &&
            !(term_is_binding(item->term) && is_lone(&engine->state, item->term)))
            vector_push(&goals, item->term);
    }
    if (goals.count)
        qsort((void *)goals.at, goals.count, sizeof *goals.at, compare_ids);
    return term_sequence_take(engine->terms, &goals);
}

/* Until the first answer, goals that were met before have failed. Reminders do not count: they
 * only cut what an earlier case covers, and that has failed too. */
static bool has_failed_before(struct run *run, const struct move *move)
{
    const struct table *table = run->engine.table;
    const struct state *state = &run->engine.state;
    /* After a loop the list of answers is incomplete anyway, and only the verdict counts. */
    if ((run->reminders == NO_PART && !run->has_looped) || run->solving->answers ||
        (move->rule->alternative_count == 1 && !move->rule->guards_branches))
        return false;
    const struct term *goals =
        run->has_looped ? state_term(state, state->parts[table->history].first) : open_goals(run);
    if (term_map_find(&run->choices_met, goals))
        return true;
    if (run->engine.terms->term_memory.size < MEMORY_FOR_FAILED_STATES) {
        term_map_add(&run->choices_met, goals);
        solving_keep_terms(run->solving);
    }
    return false;
}

static void run_search(struct run *run)
{
    struct search_control *search = &run->search;
    struct state *state = &run->engine.state;
    struct move move;
    for (;;) {
        enum outcome outcome = engine_settle(&run->engine, &move);
        if (outcome == OUTCOME_OPEN &&
            (is_plain_failure(run, &move) || has_failed_before(run, &move))) {
            if (!may_step(run))
                return;
            outcome = OUTCOME_FAILURE;
        }
        enum continuation next = search_continue(search, outcome, &move);
        if (next == END_OF_BRANCH)
            take_leaf(run, &run->engine, outcome, !search_next_choice(search));
        else if (next == END_UNCONCLUDED && !run->solving->reason)
            run->solving->reason = OUTCOME_STUCK;
        bool goes_on = next == CONTINUE_WITH_MOVE;
        if (run->stopped || (!goes_on && !search_next_choice(search)) || !may_step(run))
            return;
        if (goes_on)
            take_first_branch(run, &move);
        else
            backtrack(run, &move);
        if (state->trail.count > LONGEST_UNUSED_TRAIL && !search->choices.count &&
            !state->searches.count)
            state_forget_trail(state);
        search_apply(search, &move, NULL);
    }
}

/* Takes what the step at the trace's cursor has brought. */
static void take_node(struct run *run, struct trace *trace, bool is_last)
{
    const struct node *node = trace_cursor(trace);
    if (node->output && run->solving->output)
        buffer_add(run->solving->output, node->output);
    if (node->inner && node->inner->abandoned && !run->solving->reason)
        run->solving->reason = OUTCOME_STUCK;
    if (node->inner || node->outcome == OUTCOME_OPEN)
        return;
    struct engine *engine = trace_engine(trace);
    struct move move = node->parent ? node_move(node) : (struct move){0};
    engine->move = &move;
    take_leaf(run, engine, (enum outcome)node->outcome, is_last);
    engine->move = NULL;
}

static void finish_run(struct run *run)
{
    struct solving *solving = run->solving;
    if (run->has_looped && solving->answers && takes_notes(solving))
        notes_add(&solving->task->problem.notes,
                  "A state came back, and going round that cycle can give further answers. "
                  "`export --view deps` draws the graph of states.");
    if (run->has_looped && solving->answers && !solving->reason)
        solving->reason = OUTCOME_LOOP;
    solving->complete = !run->stopped;
    solving_finish(solving);
}

static void solve_fairly(struct solving *solving)
{
    struct run run = {.solving = solving};
    struct trace *trace = trace_for_solving(solving);
    while (!run.stopped) {
        struct node *next = trace_upcoming(trace);
        uint64_t before = solving->task->terms->work;
        take_node(&run, trace, !next);
        trace_add_work(trace, WORK_OF_A_TURN + solving->task->terms->work - before);
        if (!next)
            break;
        run.stopped = run.stopped || !solving_step(solving) || !trace_goto(trace, next);
    }
    if (trace_limit(trace))
        note_limit(solving, trace_limit(trace));
    finish_run(&run);
    trace_free_keeping_task(trace);
    answer_free(&run.answer);
}

/* Neither the table's own steps nor the order of its answers are asked for. */
static bool may_skip_steps(const struct solving *solving)
{
    return !solving->table_only && !solving->task->options.rules &&
           (!solving->take_answer || solving->any_answers);
}

static const struct table *table_for(const struct solving *solving)
{
    const struct table *own = solving->task->table, *by_cases = task_by_cases(solving->task);
    if (!by_cases || !may_skip_steps(solving))
        return own;
    for (size_t i = 0; i < solving->constraints->count; i++)
        if (table_route(by_cases, solving->constraints->at[i]) == NO_PART)
            return own;
    return by_cases;
}

/* A search by cases looks at all goals before each choice. So on a large problem the task's own
 * table first gets a short try, in case it meets no dead end. */
static bool decide_without_search(struct solving *solving)
{
    term_vector constraints = *solving->constraints; /* a copy, so that the try leaves no notes */
    double symbols = 0;
    bool is_ground = true;
    for (size_t i = 0; i < constraints.count; i++) {
        symbols += constraints.at[i]->size;
        is_ground &= !constraints.at[i]->variables;
    }
    if (solving->take_answer || is_ground || symbols < LARGE_PROBLEM_SYMBOLS)
        return false;
    struct solving try = *solving;
    try.constraints = &constraints;
    try.table_only = try.has_strategy = true;
    try.strategy = STRATEGY_FIRST;
    if (TRIED_STEPS_PER_SYMBOL * symbols < (double)try.max_steps)
        try.max_steps = (size_t)(TRIED_STEPS_PER_SYMBOL * symbols);
    solve(&try);
    solving->steps = try.steps;
    if (try.status == STATUS_UNKNOWN)
        return false;
    solving->answers = try.answers;
    solving->complete = try.complete;
    solving_finish(solving);
    return true;
}

void solving_set_up(const struct solving *solving, struct engine *engine)
{
    const struct task *task = solving->task;
    engine->strategy = engine->table == task->table ? solving->strategy : STRATEGY_FIRST;
    engine->variables = solving->variables;
    engine->output = solving->output;
    engine->is_unseen = !task->options.rules && !solving->table_only;
}

void solve(struct solving *solving)
{
    struct task *task = solving->task;
    solving->constraints = solving->constraints ? solving->constraints : &task->problem.constraints;
    solving->variables = solving->variables ? solving->variables : &task->problem.variables;
    solving->max_steps = solving->max_steps ? solving->max_steps : task->max_steps;
    solving->max_work =
        solving->max_work ? solving->max_work : task_work_for(task, solving->max_steps);
    solving->strategy = solving->has_strategy ? solving->strategy : task->options.strategy;
    solving->steps = solving->answers = solving->failures = solving->kept.count = 0;
    solving->reason = OUTCOME_OPEN;
    if (task->options.is_fair && solving->constraints == &task->problem.constraints) {
        solve_fairly(solving);
        return;
    }
    const struct theory *theory = task->table->theory;
    if (theory->shortcut && !task->options.rules && !solving->table_only &&
        theory->shortcut(solving))
        return;
    const struct table *table = table_for(solving);
    if (table != task->table && decide_without_search(solving))
        return;
    const char *reminders = may_skip_steps(solving) ? table_setting(table, "reminders") : NULL;
    struct run run = {.solving = solving,
                      .first_work = task->terms->work,
                      .reminders = reminders ? table_part(table, reminders) : NO_PART};
    engine_open_with(&run.engine, task, table);
    solving_set_up(solving, &run.engine);
    run.search = (struct search_control){.engine = &run.engine,
                                         .max_steps = solving->max_steps,
                                         .max_work = solving->max_work,
                                         .memory = &run.memory};
    search_start(&run.search, solving->constraints);
    run_search(&run);
    if (run.stopped && limit_met(&run) && task->problem.is_program && takes_notes(solving) &&
        search_next_choice(&run.search))
        notes_add(&task->problem.notes,
                  "If a branch has no end, those after it are never tried. In a program without a "
                  "cut, --search fair gives each its turn.");
    finish_run(&run);
    engine_close(&run.engine);
    search_free(&run.search);
    arena_free(&run.memory);
    vector_free(&run.snapshots);
    vector_free(&run.branches);
    answer_free(&run.answer);
    term_map_free(&run.choices_met);
}

enum status solve_verdict(struct task *task, const struct term *const *constraints, size_t count)
{
    const term_vector system = {(const struct term **)constraints, count, count};
    struct solving solving = {.task = task, .constraints = &system};
    solve(&solving);
    return solving.status;
}
