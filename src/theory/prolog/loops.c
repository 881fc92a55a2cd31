/* A call that comes back, but for the names of its variables, before it has had an answer will go
 * the same way again, for ever. After an answer it may well be of use, as nat(X) is. */
#include "term/walk.h"
#include "theory/prolog/bindings.h"

enum { COMPARED_CALLS = 32, LARGEST_COMPARED_CALL = 500 };

static bool is_variant(const struct term *a, const struct term *b)
{
    if (a->size != b->size || a->symbol != b->symbol || !a->variables || !b->variables ||
        a->size > LARGEST_COMPARED_CALL)
        return a == b;
    for (size_t i = 0; i < term_arity(a); i++)
        if (a->args[i] != b->args[i] &&
            (!a->args[i]->variables || a->args[i]->size != b->args[i]->size))
            return false;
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

void loops_watch(struct machine *machine)
{
    struct engine *engine = machine->engine;
    const struct state *state = &engine->state;
    item_id first = state->parts[machine->goals].first;
    while (machine->open_calls.count && is_over(engine, &vector_last(&machine->open_calls), first))
        machine->open_calls.count--;
    const struct term *goal = state_term(state, first);
    if (!first || machine->cycles || state->parts[machine->waiting].first ||
        program_meaning(engine->task, goal->symbol)->kind != MEANS_CLAUSES)
        return;
    struct open_call call = {goal, first, (item_id)state->items.count, (uint32_t)engine->depth,
                             (uint32_t)state->searches.count};
    size_t count = machine->open_calls.count;
    for (size_t i = count; i > 0 && count - i < COMPARED_CALLS; i--) {
        const struct open_call *open = &machine->open_calls.at[i - 1];
        if (is_variant(open->goal, goal) && open->item < state->items.count &&
            state_term(state, open->item) == open->goal) {
            machine->looping = call;
            machine->repeated = open->goal;
            return;
        }
    }
    vector_push(&machine->open_calls, call);
}
