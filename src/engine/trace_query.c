/* Questions about a trace as a whole, and about the states of its nodes. */
#include "engine/trace_private.h"

#include "term/walk.h"

#include <assert.h>

struct task *trace_task(const struct trace *trace)
{
    return trace->task;
}

const struct table *trace_table(const struct trace *trace)
{
    return trace->task->table;
}

struct node *trace_root(const struct trace *trace)
{
    return trace->root;
}

struct node *trace_cursor(const struct trace *trace)
{
    return trace->at;
}

size_t trace_step_count(const struct trace *trace)
{
    return trace->nodes.count - 1;
}

struct node *trace_step(const struct trace *trace, size_t number)
{
    return number < trace->nodes.count ? trace->nodes.at[number] : NULL;
}

size_t trace_answer_count(const struct trace *trace)
{
    return trace->answers.count;
}

struct node *trace_answer(const struct trace *trace, size_t number)
{
    return number && number <= trace->answers.count ? trace->answers.at[number - 1] : NULL;
}

size_t trace_unexplored(const struct trace *trace)
{
    return trace->unexplored;
}

size_t trace_leaves(const struct trace *trace, enum outcome outcome)
{
    return trace->leaves[outcome];
}

enum run_limit trace_limit(const struct trace *trace)
{
    return trace->stopped;
}

size_t trace_memory(const struct trace *trace)
{
    return engine_memory(&trace->engine) + trace->memory.size;
}

bool trace_is_complete(const struct trace *trace)
{
    bool loops_hide_answers =
        trace->leaves[OUTCOME_LOOP] &&
        (trace->leaves[OUTCOME_ANSWER] || !table_loops_are_harmless(trace_table(trace)));
    return !trace->unexplored && !trace->leaves[OUTCOME_STUCK] && !loops_hide_answers &&
           !trace->leaves[OUTCOME_LIMIT];
}

enum status trace_status(const struct trace *trace)
{
    return trace->leaves[OUTCOME_ANSWER] ? STATUS_SAT
           : trace_is_complete(trace)    ? STATUS_UNSAT
                                         : STATUS_UNKNOWN;
}

const struct state *trace_state(const struct trace *trace)
{
    return &trace->engine.state;
}

/* Matching writes to the engine's scratch space and caches, which no caller can see. */
struct engine *trace_engine(const struct trace *trace)
{
    return (struct engine *)&trace->engine;
}

bool trace_is_solved(const struct trace *trace, item_id item)
{
    return engine_is_solved(trace_engine(trace), item);
}

const struct term *trace_waits_for(const struct trace *trace, item_id item)
{
    return engine_waits_for(trace_engine(trace), item);
}

/* There is one state, so it goes to the node and back. */
void trace_ask(const struct trace *trace, const struct node *node, state_question *question,
               void *context)
{
    assert(node->explored);
    struct node *cursor = trace->at;
    trace_goto((struct trace *)trace, (struct node *)node);
    question(trace_engine(trace), context);
    trace_goto((struct trace *)trace, cursor);
}

static void ask_bindings(struct engine *engine, void *bindings)
{
    engine_bindings(engine, bindings);
}

void trace_bindings(const struct trace *trace, const struct node *node, struct term_map *bindings)
{
    trace_ask(trace, node, ask_bindings, bindings);
}

struct measuring {
    const struct term_map *hindsight;
    measure_value value;
};

static void ask_measure(struct engine *engine, void *context)
{
    struct measuring *measuring = context;
    vector_cover(&measuring->value, engine->table->measure.count);
    engine->hindsight = measuring->hindsight;
    for (size_t i = 0; i < engine->table->measure.count; i++)
        measure_component(engine, engine->table->measure.at[i], &measuring->value.at[i]);
    engine->hindsight = NULL;
}

measure_value trace_measure(const struct trace *trace, const struct node *node,
                            const struct term_map *hindsight)
{
    struct measuring measuring = {hindsight};
    trace_ask(trace, node, ask_measure, &measuring);
    return measuring.value;
}

void measure_value_free(measure_value *value)
{
    for (size_t i = 0; i < value->count; i++)
        vector_free(&value->at[i]);
    vector_free(value);
}

/* The last state before the leaf's parent that had the same goal next, but for its names. */
static struct node *earlier_call(const struct node *leaf)
{
    const struct term *call = node_item_term(leaf->parent, leaf->premises[0]);
    const struct node *node = leaf->parent;
    for (; node->parent; node = node->parent) {
        const struct term *earlier = node_item_term(node->parent, node->premises[0]);
        struct matching matching = {.renames = true};
        bool is_same = call && earlier && matching_extend(&matching, earlier, call);
        matching_free(&matching);
        if (is_same)
            return node->parent;
    }
    return (struct node *)node;
}

struct node *trace_loop_start(const struct trace *trace)
{
    if (trace->task->table->history == NO_PART)
        return earlier_call(trace->at);
    item_id repeated = engine_repeated(&trace->engine);
    for (struct node *node = trace->at; node; node = node->parent)
        for (size_t i = 0; i < node->edit_count; i++)
            if (node->edits[i].kind == EDIT_ADD && node->edits[i].item == repeated)
                return node;
    return trace->root;
}
