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
