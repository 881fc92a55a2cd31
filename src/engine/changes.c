#include "engine/changes.h"

struct numbered_edit {
    item_id item;
    uint32_t order;
};

static int by_item_then_order(const void *a, const void *b)
{
    const struct numbered_edit *first = a, *second = b;
    if (first->item != second->item)
        return first->item < second->item ? -1 : 1;
    return first->order < second->order ? -1 : 1;
}

static struct change first_change(const struct edit *edit)
{
    bool arrives = edit->kind == EDIT_ADD || edit->kind == EDIT_REVIVE;
    return (struct change){.item = edit->item,
                           .before = arrives                      ? NULL
                                     : edit->kind == EDIT_REWRITE ? edit->old_term
                                                                  : edit->term,
                           .part_before = edit->kind == EDIT_MOVE ? edit->old_part : edit->part};
}

void node_changes(const struct table *table, const struct node *node, change_vector *changes)
{
    VECTOR(struct numbered_edit) sorted = {0};
    for (uint32_t i = 0; i < node->edit_count; i++)
        if (node->edits[i].kind <= EDIT_REWRITE && !table->parts[node->edits[i].part].hidden)
            vector_push(&sorted, (struct numbered_edit){node->edits[i].item, i});
    if (sorted.count)
        qsort(sorted.at, sorted.count, sizeof *sorted.at, by_item_then_order);
    changes->count = 0;
    for (size_t i = 0; i < sorted.count; i++) {
        struct change change = first_change(&node->edits[sorted.at[i].order]);
        while (i + 1 < sorted.count && sorted.at[i + 1].item == change.item)
            i++;
        const struct edit *last = &node->edits[sorted.at[i].order];
        change.after = last->kind == EDIT_REMOVE ? NULL : last->term;
        change.part_after = last->part;
        if (change.before != change.after ||
            (change.after && change.part_before != change.part_after))
            vector_push(changes, change);
    }
    vector_free(&sorted);
}

static int compare_with_item(const void *item, const void *change)
{
    item_id first = *(const item_id *)item, second = ((const struct change *)change)->item;
    return (first > second) - (first < second);
}

const struct change *changes_find(const change_vector *changes, item_id item)
{
    return changes->count
               ? bsearch(&item, changes->at, changes->count, sizeof *changes->at, compare_with_item)
               : NULL;
}

bool change_departs(const struct change *change)
{
    return change && change->before &&
           (!change->after ||
            (change->part_before != change->part_after && change->before != change->after));
}

static void note_inner_search(struct step_changes *step, const struct state *state)
{
    if (!state->searches.count)
        return;
    size_t at = vector_last(&state->searches).start;
    while (at < state->trail.count && state->trail.at[at].kind != EDIT_ADD)
        at++;
    step->searched = vector_last(&state->searches).term;
    step->first_inner =
        at < state->trail.count ? state->trail.at[at].item : (item_id)state->items.count;
}

struct step_question {
    struct step_changes *step;
    size_t most_solved;
    bool concludes;
};

static void ask_state_before(struct engine *engine, void *context)
{
    const struct step_question *question = context;
    struct step_changes *step = question->step;
    if (question->concludes)
        note_inner_search(step, &engine->state);
    for (size_t part = 0; step->changes.count && part < engine->table->part_count; part++) {
        item_id stayed = 0;
        EACH_ITEM (id, &engine->state, part) {
            const struct change *change = changes_find(&step->changes, id);
            if (change_departs(change))
                vector_push(&step->departures, (struct departure){id, stayed, (uint8_t)part});
            else if (!change || change->part_after == part)
                stayed = id;
            if (change && change->after && step->were_solved.count < question->most_solved &&
                engine_is_solved(engine, id))
                vector_push(&step->were_solved, id);
        }
    }
}

void trace_step_changes(const struct trace *trace, size_t most_solved, struct step_changes *step)
{
    const struct node *node = trace_cursor(trace);
    *step = (struct step_changes){0};
    note_inner_search(step, trace_state(trace));
    if (!node->parent)
        return;
    node_changes(trace_table(trace), node, &step->changes);
    struct step_question question = {step, most_solved, node->rule->stage->concludes};
    trace_ask(trace, node->parent, ask_state_before, &question);
}

void step_changes_free(struct step_changes *step)
{
    vector_free(&step->changes);
    vector_free(&step->departures);
    vector_free(&step->were_solved);
}
