#include "view/drawings/marked_state.h"

#include "engine/changes.h"

static struct marked_item mark(const struct trace *trace, const change_vector *changes, item_id id)
{
    const struct node *node = trace_cursor(trace);
    const struct item *item = state_item(trace_state(trace), id);
    const struct change *change = changes_find(changes, id);
    struct marked_item marked = {.item = id,
                                 .term = item->term,
                                 .before = change ? change->before : item->term,
                                 .on_stack = trace_table(trace)->parts[item->part].is_stack};
    if (node_premise_place(node, id))
        marked.emphasis = node->outcome == OUTCOME_FAILURE ? EMPHASIS_BAD : EMPHASIS_MATCHED;
    else if (marked.before != marked.term)
        marked.emphasis = EMPHASIS_NEW;
    return marked;
}

void marked_state(struct trace *trace, marked_vector *items)
{
    const struct table *table = trace_table(trace);
    change_vector changes = {0};
    if (trace_cursor(trace)->parent)
        node_changes(table, trace_cursor(trace), &changes);
    for (size_t i = 0; i < changes.count; i++) {
        const struct change *change = &changes.at[i];
        if (!change->after && node_premise_place(trace_cursor(trace), change->item))
            vector_push(items, (struct marked_item){change->item, change->before, change->before,
                                                    EMPHASIS_MATCHED, .removed = true});
    }
    EACH_CONSTRAINT (id, trace_engine(trace))
        vector_push(items, mark(trace, &changes, id));
    vector_free(&changes);
}
