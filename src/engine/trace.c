/* Growing the tree and moving the cursor. */
#include "engine/trace_private.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "engine/instance.h"
#include "syntax/new_names.h"

static void store_bindings(struct node *node, const struct bindings *bindings)
{
    node->bound = bindings->bound;
    for (size_t slot = 0; slot < node->rule->slots.count; slot++)
        node->values[slot] = bindings->bound >> slot & 1 ? bindings->values[slot] : NULL;
}

static void add_children(struct trace *trace, struct node *node, const struct move *move)
{
    trace->branches.count = 0;
    engine_branches(&trace->engine, move, &trace->branches);
    node->child_count = (uint32_t)trace->branches.count;
    node->cut_count = 0;
    node->children = arena_zeroed(&trace->memory, node->child_count, sizeof *node->children);
    trace->unexplored += node->child_count;
    trace->task->terms->work += (uint64_t)WORK_TO_RECORD * node->child_count;
    for (uint32_t i = 0; i < node->child_count; i++) {
        const struct move *branch = &trace->branches.at[i];
        struct node *child = &node->children[i];
        *child = (struct node){.parent = node,
                               .index = i,
                               .depth = node->depth + 1,
                               .rule = branch->rule,
                               .alternative = branch->alternative,
                               .redex = branch->redex,
                               .flipped = branch->flipped};
        memcpy(child->premises, branch->premises, sizeof child->premises);
        child->values =
            arena_take(&trace->memory, branch->rule->slots.count * sizeof *child->values);
        store_bindings(child, &branch->bindings);
    }
}

/* Numbers the answer, and notes which earlier one it repeats. An only answer need not be read. */
static void count_answer(struct trace *trace, struct node *node)
{
    vector_push(&trace->answers, node);
    node->answer = (uint32_t)trace->answers.count;
    if (node->answer == 1 && !trace->unexplored)
        return;
    struct answer answer = {0};
    answer_read(&trace->engine, false, &answer);
    struct terms *terms = trace->task->terms;
    const struct term *form = instance_form(trace->task, &answer);
    const struct term *key =
        term_pair(terms, SYMBOL_SEQUENCE,
                  term_sequence(terms, answer.variables.count, answer.variables.at), form);
    vector_cover(&trace->keys, node->answer);
    trace->keys.at[node->answer - 1] = key;
    struct term_entry *first = term_map_entry(&trace->answer_keys, key);
    node->same_as =
        first->number && trace->answers.at[first->number - 1] ? (uint32_t)first->number : 0;
    first->number = node->same_as ? node->same_as : node->answer;
    answer_free(&answer);
}

uint32_t trace_cover(const struct trace *trace, const struct node *node, binding_vector *by)
{
    if (node->answer < 2 || node->same_as)
        return 0;
    const struct term *special = trace->keys.at[node->answer - 1];
    size_t budget = LIMIT_COVER_STEPS;
    for (uint32_t i = 0; i + 1 < node->answer && budget; i++) {
        const struct term *general = trace->keys.at[i];
        const struct node *earlier = trace->answers.at[i];
        budget--;
        if (earlier && !earlier->same_as && general && general->args[0] == special->args[0] &&
            instance_test(trace->task, special->args[1], general->args[1], by, &budget) ==
                INSTANCE_YES)
            return i + 1;
    }
    return 0;
}

uint32_t trace_later_cover(const struct trace *trace, const struct node *node)
{
    if (node->same_as || node->answer >= trace->keys.count)
        return 0;
    const struct term *special = trace->keys.at[node->answer - 1];
    size_t budget = LIMIT_COVER_STEPS;
    for (uint32_t i = node->answer; special && i < trace->keys.count && budget; i++) {
        const struct term *general = trace->keys.at[i];
        const struct node *later = trace->answers.at[i];
        budget--;
        if (later && !later->same_as && general && general->args[0] == special->args[0] &&
            instance_test(trace->task, special->args[1], general->args[1], NULL, &budget) ==
                INSTANCE_YES &&
            instance_test(trace->task, general->args[1], special->args[1], NULL, &budget) ==
                INSTANCE_NO)
            return i + 1;
    }
    return 0;
}

/* What a cut drops is no child any more, and stays only to be drawn. */
static void drop_branches(void *context, const struct choice_point *choice)
{
    struct trace *trace = context;
    trace->unexplored -= choice->count - choice->next;
    choice->node->child_count = choice->next;
    choice->node->cut_count = choice->count - choice->next;
    choice->node->cut_by = trace->exploring;
}

/* A step that opens an inner search has set the goals aside, so its parent must tell. */
static bool stands_alone(struct trace *trace, const struct node *node)
{
    const struct theory *theory = trace->task->table->theory;
    if (!trace->task->options.is_fair)
        return false;
    if (node->inner)
        return node->inner->opener == node && !node->inner->outer &&
               node_stands_alone(node->parent);
    return !theory->may_cut || !theory->may_cut(&trace->engine);
}

static void extend_fair_order(struct trace *trace)
{
    if (!trace->task->options.is_fair)
        return;
    if (!trace->turns.count)
        vector_push(&trace->turns, trace->root);
    for (struct node *node = vector_last(&trace->turns); node && node->explored;) {
        node = fair_next(&trace->order, node);
        if (node)
            node->turn = (uint32_t)trace->turns.count;
        vector_push(&trace->turns, node);
    }
}

/* Ends the step that has just been made: records it, and adds its children. False, with
 * nothing recorded, if it was interrupted. */
static bool record(struct trace *trace, struct node *node, size_t trail_length)
{
    struct engine *engine = &trace->engine;
    struct move next;
    enum outcome outcome = engine_settle(engine, &next);
    if (engine->interrupt && engine->interrupt->happened)
        return false;
    node->outcome = (uint8_t)outcome;
    node->edit_count = (uint32_t)(engine->state.trail.count - trail_length);
    node->edits = arena_copy(&trace->memory, vector_from(&engine->state.trail, trail_length),
                             node->edit_count, sizeof *node->edits);
    node->explored = true;
    for (size_t part = 0; part < engine->table->part_count; part++)
        node->in_phase |= engine->table->parts[part].is_stack && engine->state.parts[part].first;
    node->number = (uint32_t)trace->nodes.count;
    vector_push(&trace->nodes, node);
    trace->at = node;
    enum continuation continuation = search_continue(&trace->search, outcome, &next);
    node->inner = trace->search.inner;
    if (node->parent)
        node->floor = stands_alone(trace, node) ? node->depth : node->parent->floor;
    if (continuation == CONTINUE_WITH_MOVE)
        add_children(trace, node, &next);
    else if (continuation != CONTINUE_INNER)
        trace->leaves[continuation == END_OF_BRANCH ? outcome : OUTCOME_STUCK]++;
    if (continuation == END_OF_BRANCH && outcome == OUTCOME_ANSWER && !trace->is_for_solving)
        count_answer(trace, node);
    extend_fair_order(trace);
    return true;
}

static struct trace *start(struct task *task, const struct solving *solving)
{
    struct trace *trace = allocate(1, sizeof *trace);
    trace->task = task;
    trace->is_for_solving = solving != NULL;
    engine_open(&trace->engine, task);
    if (solving)
        solving_set_up(solving, &trace->engine);
    trace->engine.output = &trace->output;
    trace->search = (struct search_control){.engine = &trace->engine,
                                            .max_steps = solving ? SIZE_MAX : task->max_steps,
                                            .max_work = solving && solving->max_work
                                                            ? solving->max_work
                                                            : task_work_for(task, task->max_steps),
                                            .memory = &trace->memory,
                                            .keeps_places = true,
                                            .on_cut = drop_branches,
                                            .context = trace};
    search_start(&trace->search, &task->problem.constraints);
    trace->root = arena_zeroed(&trace->memory, 1, sizeof *trace->root);
    record(trace, trace->root, 0);
    return trace;
}

struct trace *trace_new(struct task *task)
{
    new_names_begin(&task->problem, task->terms);
    return start(task, NULL);
}

struct trace *trace_for_solving(const struct solving *solving)
{
    return start(solving->task, solving);
}

void trace_free_keeping_task(struct trace *trace)
{
    engine_close(&trace->engine);
    search_free(&trace->search);
    arena_free(&trace->memory);
    vector_free(&trace->nodes);
    vector_free(&trace->answers);
    vector_free(&trace->keys);
    vector_free(&trace->branches);
    vector_free(&trace->path);
    vector_free(&trace->turns);
    fair_order_free(&trace->order);
    vector_free(&trace->support);
    buffer_free(&trace->output);
    term_map_free(&trace->answer_keys);
    free(trace);
}

void trace_free(struct trace *trace)
{
    if (!trace)
        return;
    struct task *task = trace->task;
    trace_free_keeping_task(trace);
    task_free(task);
}

/* Undoes the steps up to the common ancestor, and redoes those down to the explored target. */
static void walk_to(struct trace *trace, struct node *target)
{
    struct search_control *search = &trace->search;
    struct state *state = &trace->engine.state;
    size_t trail_length = state->trail.count;
    struct node *up = trace->at;
    trace->path.count = 0;
    for (struct node *down = target; up != down;) {
        if (up->depth >= down->depth) {
            trail_length -= up->edit_count;
            up = up->parent;
        } else {
            vector_push(&trace->path, down);
            down = down->parent;
        }
    }
    state_undo(state, trail_length);
    while (search->choices.count && vector_last(&search->choices).node->depth >= up->depth)
        search->choices.count--;
    while (trace->path.count) {
        const struct node *node = vector_pop(&trace->path);
        trace->task->terms->work += WORK_TO_VISIT * (1 + 2 * (uint64_t)node->edit_count);
        trace->engine.depth = node->parent->depth;
        search_branch(search, node->index, node->parent->child_count, node->parent);
        for (size_t i = 0; i < node->edit_count; i++)
            state_apply(state, node->edits[i]);
    }
    trace->at = target;
    trace->engine.depth = target->depth;
}

/* The node that the search comes from: its parent, or for a later branch the last leaf of the
 * branch before. */
static const struct node *predecessor_of(const struct node *node)
{
    if (!node->index)
        return node->parent;
    const struct node *last = node - 1;
    while (last->child_count && !node_stands_alone(last))
        last = &last->children[last->child_count - 1];
    return last;
}

static bool explore(struct trace *trace, struct node *node)
{
    struct engine *engine = &trace->engine;
    size_t trail_length = engine->state.trail.count;
    struct move move = node_move(node);
    uint32_t bound = node->bound;
    const struct item *premise = state_item(&engine->state, node->premises[0]);
    node->folded =
        node->rule->folded || (premise->live && engine->table->parts[premise->part].folded);
    trace->support.count = 0;
    engine->support = &trace->support;
    if (node->parent->inner && node->rule->stage->concludes)
        engine->inner = node->parent->inner->result;
    search_branch(&trace->search, node->index, node->parent->child_count, node->parent);
    trace->exploring = node;
    trace->search.floor = node->parent->floor;
    buffer_truncate(&trace->output, 0);
    search_apply(&trace->search, &move, node);
    if (trace->output.length)
        node->output = arena_copy(&trace->memory, trace->output.bytes, trace->output.length + 1, 1);
    engine->support = NULL;
    store_bindings(node, &move.bindings);
    node->support_count = (uint32_t)trace->support.count;
    node->support =
        arena_copy(&trace->memory, trace->support.at, node->support_count, sizeof(item_id));
    trace->unexplored--;
    if (record(trace, node, trail_length))
        return true;
    state_undo(&engine->state, trail_length);
    move.bindings.bound = bound;
    store_bindings(node, &move.bindings);
    trace->unexplored++;
    return false;
}

bool trace_goto(struct trace *trace, struct node *node)
{
    if (node->explored) {
        walk_to(trace, node);
        return true;
    }
    bool in_order = node->parent->inner || trace->task->table->theory->is_sequential;
    const struct node *predecessor = in_order ? predecessor_of(node) : node->parent;
    trace->stopped =
        search_limit(&trace->search, trace->nodes.count - 1, trace->work, trace->memory.size);
    if (trace->stopped || !predecessor->explored ||
        (trace->engine.interrupt && trace->engine.interrupt->happened))
        return false;
    struct node *cursor = trace->at;
    uint64_t before = trace->task->terms->work;
    walk_to(trace, node->parent);
    trace->search.inner = node->parent->inner ? predecessor->inner : NULL;
    if (!explore(trace, node))
        walk_to(trace, cursor);
    trace->work += trace->task->terms->work - before;
    return node->explored;
}

void trace_allow(struct trace *trace, size_t steps, uint64_t more_work)
{
    trace->search.max_steps = steps;
    trace->search.max_work = more_work;
    trace->work = 0;
}

void trace_add_work(struct trace *trace, uint64_t work)
{
    trace->work += work;
}

void trace_set_interrupt(struct trace *trace, struct interrupt *interrupt)
{
    trace->engine.interrupt = interrupt;
}

bool trace_is_interrupted(const struct trace *trace)
{
    struct interrupt *interrupt = trace->engine.interrupt;
    if (interrupt && !interrupt->happened)
        interrupt->happened = interrupt->is_due(interrupt);
    return interrupt && interrupt->happened;
}

void trace_forget_limit(struct trace *trace)
{
    trace->stopped = RUN_WITHIN_LIMITS;
}

static bool has_had_turn(const struct trace *trace, const struct node *node)
{
    return node->turn + 1 < trace->turns.count && trace->turns.at[node->turn] == node;
}

struct node *trace_after(const struct trace *trace, const struct node *node)
{
    if (!trace->task->options.is_fair)
        return node_next(node);
    return has_had_turn(trace, node) ? trace->turns.at[node->turn + 1] : vector_last(&trace->turns);
}

struct node *trace_before(const struct trace *trace, const struct node *node)
{
    if (!trace->task->options.is_fair)
        return node_previous(node);
    return node->parent && has_had_turn(trace, node) ? trace->turns.at[node->turn - 1]
                                                     : node->parent;
}

struct node *trace_upcoming(const struct trace *trace)
{
    if (trace->task->options.is_fair)
        return trace_after(trace, trace->at);
    if (trace->at->child_count)
        return trace->at->children;
    const struct choice_point *choice = search_next_choice(&trace->search);
    return choice ? &choice->node->children[choice->next] : NULL;
}

bool trace_forward(struct trace *trace)
{
    struct node *next = trace_upcoming(trace);
    return next && trace_goto(trace, next);
}

struct node *trace_next(struct trace *trace, bool exploring)
{
    if (trace_is_interrupted(trace))
        return NULL;
    bool is_fair = trace->task->options.is_fair;
    struct node *node = is_fair && !exploring ? node_next(trace->at) : trace_upcoming(trace);
    if (is_fair && exploring)
        return node && (node->explored || trace_goto(trace, node)) ? node : NULL;
    while (node && !node->explored && !(exploring && trace_goto(trace, node)))
        node = node_after_subtree(node);
    return node;
}

struct node *trace_goto_step(struct trace *trace, size_t number)
{
    struct node *node = trace->root;
    while (number >= trace->nodes.count) {
        node = trace_after(trace, node);
        if (!node || (!node->explored && !trace_goto(trace, node)))
            return NULL;
    }
    node = trace->nodes.at[number];
    return node && trace_goto(trace, node) ? node : NULL;
}

static void discard_children(struct trace *trace, struct node *top)
{
    for (struct node *node = top->child_count ? top->children : NULL;
         node && node_is_within(node, top); node = node_next(node)) {
        trace->unexplored -= !node->explored;
        if (!node->explored)
            continue;
        trace->nodes.at[node->number] = NULL;
        trace->leaves[node->outcome] -= node->outcome != OUTCOME_OPEN && !node->inner;
        if (node->answer)
            trace->answers.at[node->answer - 1] = NULL;
    }
    while (!vector_last(&trace->nodes))
        trace->nodes.count--;
    while (trace->answers.count && !vector_last(&trace->answers))
        trace->answers.count--;
    if (trace->keys.count > trace->answers.count)
        trace->keys.count = trace->answers.count;
    term_map_free(&trace->answer_keys);
    top->child_count = 0;
}

void trace_choose(struct trace *trace, const struct move *move)
{
    discard_children(trace, trace->at);
    add_children(trace, trace->at, move);
    fair_order_free(&trace->order);
    trace->turns.count = 0;
    extend_fair_order(trace);
}

static bool assume(struct trace *trace, const struct source *source, bool from_screen,
                   struct diagnostic *error)
{
    if (!trace->at->answer)
        return diagnose(error, NULL, 0, "a constraint can only be added to a solved state");
    struct problem more;
    if (!(from_screen ? task_read_shown : task_read_more)(
            trace->task, source, trace->engine.state.numbered, &more, error))
        return false;
    struct move move =
        engine_assumption(&trace->engine, term_sequence(trace->task->terms, more.constraints.count,
                                                        more.constraints.at));
    problem_free(&more);
    trace_choose(trace, &move);
    return trace_goto(trace, trace->at->children) ||
           diagnose(error, NULL, 0, "the run is at its limit");
}

bool trace_assume(struct trace *trace, const struct source *source, struct diagnostic *error)
{
    return assume(trace, source, true, error);
}

bool trace_assume_logged(struct trace *trace, const struct source *source, struct diagnostic *error)
{
    return assume(trace, source, false, error);
}
