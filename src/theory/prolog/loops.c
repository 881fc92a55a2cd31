/* A call that comes back, but for the names of its variables, before it has had an answer will go
 * the same way again, for ever. After an answer it may well be of use, as nat(X) is: it gives the
 * same answers again, and the outer call makes new ones of them. That ends when the inner call has
 * given all that the outer one has, for then each waits for the other's next. */
#include "term/walk.h"
#include "theory/prolog/bindings.h"

enum { COMPARED_CALLS = 32, LARGEST_COMPARED_CALL = 500 };

static bool is_variant(struct terms *terms, const struct term *a, const struct term *b)
{
    if (a->size != b->size || a->symbol != b->symbol || !a->variables || !b->variables ||
        a->size > LARGEST_COMPARED_CALL)
        return a == b;
    for (size_t i = 0; i < term_arity(a); i++)
        if (a->args[i] != b->args[i] &&
            (!a->args[i]->variables || a->args[i]->size != b->args[i]->size))
            return false;
    terms->work += WORK_TO_BIND * (uint64_t)a->size;
    struct matching matching = {.renames = true};
    bool renames = matching_extend(&matching, a, b);
    matching_free(&matching);
    return renames;
}

/* The search has gone back above it, or has reached a goal that was there before it. */
static bool is_over(const struct engine *engine, const struct open_call *call, item_id first)
{
    const struct state *state = &engine->state;
    return call->depth >= engine->depth || call->searches > state->searches.count ||
           (call->searches == state->searches.count && first < call->first_subgoal);
}

static void count_answers(struct machine *machine, item_id first)
{
    const struct engine *engine = machine->engine;
    while (machine->recursions.count &&
           vector_last(&machine->recursions).call.depth >= engine->depth)
        machine->recursions.count--;
    for (size_t i = 0; i < machine->recursions.count; i++) {
        struct recursion *each = &machine->recursions.at[i];
        each->exit = each->exit >= engine->depth ? 0 : each->exit;
        if (!each->exit && is_over(engine, &each->call, first)) {
            each->exit = engine->depth;
            each->answers++;
        }
    }
}

static inline bool is_repeated_by(const struct state *state, const struct open_call *open,
                                  const struct term *goal)
{
    return open->size == goal->size && is_variant(state->terms, open->goal, goal) &&
           open->item < state->items.count && state_term(state, open->item) == open->goal;
}

/* An unfinished call like the goal that has had no answer, or no more than one inside it. */
static const struct term *fruitless_call(const struct machine *machine, const struct term *goal)
{
    const struct state *state = &machine->engine->state;
    size_t count = machine->open_calls.count;
    for (size_t i = count; i > 0 && count - i < COMPARED_CALLS; i--)
        if (is_repeated_by(state, &machine->open_calls.at[i - 1], goal))
            return machine->open_calls.at[i - 1].goal;
    const struct recursion *outer = NULL;
    for (size_t i = 0; i < machine->recursions.count; i++) {
        const struct recursion *each = &machine->recursions.at[i];
        if (each->exit || !is_repeated_by(state, &each->call, goal))
            continue;
        if (outer && each->answers >= outer->answers)
            return outer->call.goal;
        outer = each;
    }
    return NULL;
}

void loops_watch(struct machine *machine)
{
    struct engine *engine = machine->engine;
    const struct state *state = &engine->state;
    item_id first = state->parts[machine->goals].first;
    while (machine->open_calls.count && is_over(engine, &vector_last(&machine->open_calls), first))
        machine->open_calls.count--;
    count_answers(machine, first);
    if (!first || machine->cycles || state->parts[machine->waiting].first)
        return;
    const struct term *goal = state_term(state, first);
    const struct meaning *meaning = program_meaning(engine->task, goal->symbol);
    if (meaning->kind != MEANS_CLAUSES)
        return;
    struct open_call call = {goal,
                             first,
                             (item_id)state->items.count,
                             (uint32_t)engine->depth,
                             (uint32_t)state->searches.count,
                             goal->size};
    const struct term *earlier = fruitless_call(machine, goal);
    if (earlier) {
        machine->looping = call;
        machine->repeated = earlier;
        return;
    }
    vector_push(&machine->open_calls, call);
    if (meaning->has_left_recursion && machine->recursions.count < COMPARED_CALLS)
        vector_push(&machine->recursions, (struct recursion){call});
}

static bool is_helper(const struct term *goal)
{
    return prolog_name(goal->symbol)[0] == '$' || symbol_is(goal->symbol, "must_be", 2);
}

const struct term *call_to_blame(const struct machine *machine, const struct term *goal)
{
    const struct engine *engine = machine->engine;
    const struct term *blamed = goal;
    for (size_t i = machine->open_calls.count; is_helper(blamed) && i-- > 0;) {
        const struct open_call *open = &machine->open_calls.at[i];
        if (!is_repeated_by(&engine->state, open, open->goal) ||
            !program_meaning(engine->task, open->goal->symbol)->in_library)
            break;
        blamed = open->goal;
    }
    return is_helper(blamed) ? goal : blamed;
}
