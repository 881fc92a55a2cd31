#include "theory/features/features.h"

#include "base/memory.h"
#include "term/map.h"

/* The state in which the trial began. */
struct marked {
    const struct term **terms; /* by item; NULL for one that was not there */
    struct term_map first;     /* by variable: an item that has it on the left */
    item_id *next;             /* by item: another with the same left side */
    struct term_map determined;
    item_vector reasons; /* why they are */
};

static struct marked marked_state(const struct state *state)
{
    size_t count = state->items.count;
    struct marked marked = {.terms = allocate(count, sizeof *marked.terms),
                            .next = allocate(count, sizeof *marked.next)};
    for (item_id id = 1; id < count; id++)
        marked.terms[id] = state_item(state, id)->live ? state_term(state, id) : NULL;
    for (size_t at = state->trail.count; at-- > vector_last(&state->searches).start;) {
        const struct edit *edit = &state->trail.at[at];
        if (edit->kind <= EDIT_REWRITE && edit->kind != EDIT_MOVE)
            marked.terms[edit->item] = edit->kind == EDIT_REWRITE  ? edit->old_term
                                       : edit->kind == EDIT_REMOVE ? edit->term
                                                                   : NULL;
    }
    for (item_id id = 1; id < count; id++) {
        if (!marked.terms[id] || !term_arity(marked.terms[id]))
            continue;
        struct term_entry *first = term_map_entry(&marked.first, marked.terms[id]->args[0]);
        marked.next[id] = (item_id)first->number;
        first->number = id;
    }
    return marked;
}

static bool is_determined(struct marked *marked, const struct term *variable)
{
    if (!term_map_add(&marked->determined, variable))
        return true;
    const struct term *arity = NULL;
    struct term_map valued = {0};
    bool determined = false;
    for (item_id id = (item_id)term_map_number(&marked->first, variable); id;
         id = marked->next[id]) {
        const struct term *constraint = marked->terms[id];
        if (term_kind(constraint) == SYMBOL_SORT)
            determined = true;
        else if (term_kind(constraint) == SYMBOL_ARITY)
            arity = constraint->args[1];
        else if (term_kind(constraint) == SYMBOL_FEATURE)
            term_map_add(&valued, constraint->args[1]);
        else
            continue;
        vector_push(&marked->reasons, id);
    }
    determined &= arity != NULL;
    for (size_t i = 0; determined && i < term_arity(arity); i++)
        determined = term_map_find(&valued, arity->args[i]) != NULL;
    term_map_free(&valued);
    return determined;
}

/* The equations of the marked state bind variables that occur nowhere else, so only new ones
 * count. */
bool trial_restricts_records(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct state *state = &engine->state;
    if (!state->searches.count)
        return false;
    struct marked marked = marked_state(state);
    bool restricts = false;
    for (item_id id = 1; id < state->items.count && !restricts; id++) {
        const struct term *term = state_term(state, id);
        if (state_item(state, id)->live && !marked.terms[id] && term_kind(term) == SYMBOL_EQUAL)
            restricts =
                !is_determined(&marked, term->args[0]) || !is_determined(&marked, term->args[1]);
    }
    for (size_t i = 0; i < marked.reasons.count && !restricts; i++)
        engine_rest_on(engine, marked.reasons.at[i]);
    vector_free(&marked.reasons);
    free((void *)marked.terms);
    free(marked.next);
    term_map_free(&marked.first);
    term_map_free(&marked.determined);
    return restricts;
}
