#include "engine/state.h"

#include <assert.h>

enum { SPARE_USES = 64 };

void state_open(struct state *state, struct terms *terms, bool indexed)
{
    *state = (struct state){.terms = terms, .indexed = indexed};
    vector_push(&state->items, (struct item){0});
}

void state_close(struct state *state)
{
    for (size_t part = 0; part < MAX_PARTS; part++)
        vector_free(&state->parts[part].irreducible);
    vector_free(&state->items);
    vector_free(&state->trail);
    vector_free(&state->searches);
    vector_free(&state->givens);
    vector_free(&state->use);
    vector_free(&state->index);
    vector_free(&state->uncounted);
}

/* An argument that gains its first use or loses its last passes the change on to its own
 * arguments: it becomes `next`, and the term that was there waits in `uncounted`. */
static ALWAYS_INLINE void count_argument(struct state *state, const struct term *argument,
                                         uint32_t change, const struct term **next,
                                         size_t *variables)
{
    if ((state->use.at[argument->id].uses += change) != (change == 1))
        return;
    if (!term_arity(argument)) {
        *variables += term_is_variable(argument);
        return;
    }
    if (*next)
        vector_push(&state->uncounted, *next);
    *next = argument;
}

/* Reference counts over the shared terms, which answer "does X occur elsewhere?" at once.
 * `change` is 1 or -1, and goes on to the arguments of a term that comes or goes. */
static ALWAYS_INLINE void count_use(struct state *state, const struct term *term, uint32_t change)
{
    struct term_use *use = state->use.at;
    uint32_t edge = change == 1;
    use[term->id].holders += change;
    if ((use[term->id].uses += change) != edge)
        return;
    size_t variables = term_is_variable(term), counted = 0;
    for (; term; counted++) {
        const struct term *next = NULL;
        if (term_arity(term) == 2) {
            count_argument(state, term->args[1], change, &next, &variables);
            count_argument(state, term->args[0], change, &next, &variables);
        } else {
            for (size_t i = term_arity(term); i-- > 0;)
                count_argument(state, term->args[i], change, &next, &variables);
        }
        term = next || !state->uncounted.count ? next : vector_pop(&state->uncounted);
    }
    state->terms->work += WORK_TO_VISIT * counted;
    state->live_variables += edge ? variables : -variables;
}

static ALWAYS_INLINE void count_entering(struct state *state, const struct term *term)
{
    if (term->id >= state->use.count)
        vector_cover(&state->use, state->terms->by_id.count + SPARE_USES);
    count_use(state, term, 1);
}

static inline bool is_irreducible(const struct state *state, item_id id)
{
    const struct item *item = &state->items.at[id];
    const struct part_list *part = &state->parts[item->part];
    return item->prefix_place < part->irreducible.count &&
           part->irreducible.at[item->prefix_place].item == id;
}

/* Ends the irreducible prefix before the item, so that the next scan tries it again. */
static inline void rescan(struct state *state, item_id id)
{
    if (is_irreducible(state, id))
        state->parts[state->items.at[id].part].irreducible.count = state->items.at[id].prefix_place;
}

static void rescan_since(struct state *state, size_t trail_length)
{
    for (unsigned left = state->prefixed_parts; left; left &= left - 1) {
        struct part_list *part = &state->parts[__builtin_ctz(left)];
        size_t count = part->irreducible.count;
        while (count && part->irreducible.at[count - 1].since > trail_length)
            count--;
        part->irreducible.count = count;
    }
}

/* The new item may be the second premise that an irreducible one with its first argument lacked. */
static void enter_index(struct state *state, item_id id)
{
    struct item *item = &state->items.at[id];
    vector_cover(&state->index, state->terms->by_id.count);
    bool any_prefix = false;
    for (unsigned left = state->prefixed_parts; left; left &= left - 1)
        any_prefix |= state->parts[__builtin_ctz(left)].irreducible.count > 0;
    if (any_prefix && term_arity(item->term))
        EACH_ITEM_WITH (other, state, 0, item->term->args[0])
            rescan(state, other);
    for (size_t k = 0; k < INDEXED_ARGUMENTS && k < term_arity(item->term); k++) {
        item_id *first = &state->index.at[item->term->args[k]->id].first_with[k];
        item->previous_with[k] = 0;
        item->next_with[k] = *first;
        state->items.at[*first].previous_with[k] = id;
        *first = id;
    }
}

static void leave_index(struct state *state, item_id id)
{
    const struct item *item = &state->items.at[id];
    for (size_t k = 0; k < INDEXED_ARGUMENTS && k < term_arity(item->term); k++) {
        if (item->previous_with[k])
            state->items.at[item->previous_with[k]].next_with[k] = item->next_with[k];
        else
            state->index.at[item->term->args[k]->id].first_with[k] = item->next_with[k];
        state->items.at[item->next_with[k]].previous_with[k] = item->previous_with[k];
    }
}

static inline void notify(struct state *state, item_id id, bool added)
{
    if (state->indexed)
        (added ? enter_index : leave_index)(state, id);
    if (state->observe)
        state->observe(state->observer, state->items.at[id].term, added);
}

static ALWAYS_INLINE void link_item(struct state *state, item_id id, uint8_t part, item_id after)
{
    struct item *items = state->items.at;
    struct part_list *list = &state->parts[part];
    item_id next = after ? items[after].next : list->first;
    if (next)
        rescan(state, next);
    items[id].part = part;
    items[id].previous = after;
    items[id].next = next;
    *(after ? &items[after].next : &list->first) = id;
    *(next ? &items[next].previous : &list->last) = id;
    list->count++;
}

static ALWAYS_INLINE void unlink_item(struct state *state, item_id id)
{
    struct item *items = state->items.at, *item = &items[id];
    struct part_list *list = &state->parts[item->part];
    rescan(state, id);
    *(item->previous ? &items[item->previous].next : &list->first) = item->next;
    *(item->next ? &items[item->next].previous : &list->last) = item->previous;
    list->count--;
}

static ALWAYS_INLINE void insert(struct state *state, const struct edit *edit)
{
    state->items.at[edit->item].term = edit->term;
    state->items.at[edit->item].live = true;
    link_item(state, edit->item, edit->part, edit->after);
    count_entering(state, edit->term);
    notify(state, edit->item, true);
}

static ALWAYS_INLINE void withdraw(struct state *state, item_id id)
{
    notify(state, id, false);
    count_use(state, state->items.at[id].term, (uint32_t)-1);
    unlink_item(state, id);
    state->items.at[id].live = false;
}

static void replace(struct state *state, item_id id, const struct term *term)
{
    rescan(state, id);
    notify(state, id, false);
    count_entering(state, term);
    count_use(state, state->items.at[id].term, (uint32_t)-1);
    state->items.at[id].term = term;
    state->items.at[id].idle = 0;
    notify(state, id, true);
}

static void push_search(struct state *state, const struct edit *open, size_t place)
{
    vector_push(&state->searches,
                (struct inner_search){place + 1, open->item, open->term, open->old_term});
}

void state_apply(struct state *state, struct edit edit)
{
    switch ((enum edit_kind)edit.kind) {
    case EDIT_ADD:
        assert(edit.item == state->items.count);
        vector_push(&state->items, (struct item){0});
        insert(state, &edit);
        break;
    case EDIT_REVIVE:
        insert(state, &edit);
        break;
    case EDIT_REMOVE:
        withdraw(state, edit.item);
        break;
    case EDIT_MOVE:
        unlink_item(state, edit.item);
        link_item(state, edit.item, edit.part, edit.after);
        break;
    case EDIT_REWRITE:
        replace(state, edit.item, edit.term);
        break;
    case EDIT_END:
        state->ended = (enum outcome)edit.part;
        break;
    case EDIT_OPEN:
        push_search(state, &edit, state->trail.count);
        break;
    case EDIT_CLOSE:
        state->searches.count--;
        rescan_since(state, edit.after);
        break;
    case EDIT_GIVEN:
        vector_push(&state->givens, edit.term);
        rescan_since(state, 0);
        break;
    case EDIT_NUMBERED:
        state->numbered = edit.number;
        break;
    }
    vector_push(&state->trail, edit);
}

static void undo_edit(struct state *state, const struct edit *edit)
{
    switch ((enum edit_kind)edit->kind) {
    case EDIT_ADD:
    case EDIT_REVIVE:
        withdraw(state, edit->item);
        state->items.count -= edit->kind == EDIT_ADD;
        break;
    case EDIT_REMOVE:
        insert(state, edit);
        break;
    case EDIT_MOVE:
        unlink_item(state, edit->item);
        link_item(state, edit->item, edit->old_part, edit->old_after);
        break;
    case EDIT_REWRITE:
        replace(state, edit->item, edit->old_term);
        break;
    case EDIT_END:
        state->ended = (enum outcome)edit->old_part;
        break;
    case EDIT_OPEN:
        state->searches.count--;
        break;
    case EDIT_CLOSE:
        push_search(state, &state->trail.at[edit->after], edit->after);
        break;
    case EDIT_GIVEN:
        state->givens.count--;
        break;
    case EDIT_NUMBERED:
        state->numbered = edit->old_number;
        break;
    }
}

void state_undo(struct state *state, size_t trail_length)
{
    rescan_since(state, trail_length);
    while (state->trail.count > trail_length)
        undo_edit(state, &vector_pop(&state->trail));
}

void state_forget_trail(struct state *state)
{
    state->trail.count = 0;
    for (struct part_list *part = state->parts; part < state->parts + MAX_PARTS; part++)
        for (size_t i = 0; i < part->irreducible.count; i++)
            part->irreducible.at[i].since = 1;
}

/* Every step makes these two edits, so they are written straight onto the trail. */
static ALWAYS_INLINE const struct edit *record_place(struct state *state, enum edit_kind kind,
                                                     item_id item, uint8_t part, item_id after,
                                                     const struct term *term)
{
    vector_reserve(&state->trail, state->trail.count + 1);
    struct edit *edit = &state->trail.at[state->trail.count++];
    edit->kind = (uint8_t)kind;
    edit->part = part;
    edit->old_part = 0;
    edit->item = item;
    edit->term = term;
    edit->after = after;
    edit->old_after = 0;
    return edit;
}

item_id state_add(struct state *state, size_t part, item_id after, const struct term *term)
{
    item_id item = (item_id)state->items.count;
    vector_push(&state->items, (struct item){0});
    insert(state, record_place(state, EDIT_ADD, item, (uint8_t)part, after, term));
    return item;
}

void state_remove(struct state *state, item_id item)
{
    const struct item *old = &state->items.at[item];
    record_place(state, EDIT_REMOVE, item, old->part, old->previous, old->term);
    withdraw(state, item);
}

void state_move(struct state *state, item_id item, size_t part, item_id after)
{
    const struct item *old = &state->items.at[item];
    state_apply(state, (struct edit){.kind = EDIT_MOVE,
                                     .part = (uint8_t)part,
                                     .old_part = old->part,
                                     .item = item,
                                     .term = old->term,
                                     .after = after,
                                     .old_after = old->previous});
}

void state_rewrite(struct state *state, item_id item, const struct term *term)
{
    const struct item *old = &state->items.at[item];
    state_apply(state, (struct edit){.kind = EDIT_REWRITE,
                                     .part = old->part,
                                     .item = item,
                                     .term = term,
                                     .old_term = old->term});
}

void state_end(struct state *state, enum outcome outcome)
{
    state_apply(state, (struct edit){.kind = EDIT_END,
                                     .part = (uint8_t)outcome,
                                     .old_part = (uint8_t)state->ended});
}

void state_give(struct state *state, const struct term *constraint)
{
    state_apply(state, (struct edit){.kind = EDIT_GIVEN, .term = constraint});
}

void state_number(struct state *state, size_t numbered)
{
    state_apply(
        state,
        (struct edit){.kind = EDIT_NUMBERED, .number = numbered, .old_number = state->numbered});
}

void state_open_search(struct state *state, item_id item, const struct term *collected)
{
    state_apply(state, (struct edit){.kind = EDIT_OPEN,
                                     .item = item,
                                     .term = state_term(state, item),
                                     .old_term = collected});
}

static void reverse_edit(struct state *state, struct edit edit)
{
    if (edit.kind == EDIT_ADD || edit.kind == EDIT_REVIVE) {
        state_remove(state, edit.item);
    } else if (edit.kind == EDIT_REMOVE) {
        edit.kind = EDIT_REVIVE;
        state_apply(state, edit);
    } else if (edit.kind == EDIT_MOVE) {
        state_move(state, edit.item, edit.old_part, edit.old_after);
    } else if (edit.kind == EDIT_REWRITE) {
        state_rewrite(state, edit.item, edit.old_term);
    } else if (edit.kind == EDIT_END) {
        state_end(state, (enum outcome)edit.old_part);
    }
}

/* A search that was closed inside this one changed nothing, and is passed over. */
void state_close_search(struct state *state)
{
    size_t start = vector_last(&state->searches).start;
    for (size_t at = state->trail.count; at-- > start;) {
        if (state->trail.at[at].kind == EDIT_CLOSE)
            at = state->trail.at[at].after;
        else
            reverse_edit(state, state->trail.at[at]);
    }
    state_apply(state, (struct edit){.kind = EDIT_CLOSE, .after = (item_id)(start - 1)});
}
