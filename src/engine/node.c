/* Questions that the nodes of a trace answer by themselves, without a state. */
#include "engine/trace_private.h"

#include <string.h>

struct move node_move(const struct node *node)
{
    struct move move = {.rule = node->rule,
                        .alternative = node->alternative,
                        .redex = node->redex,
                        .flipped = node->flipped,
                        .bindings.bound = node->bound};
    memcpy(move.premises, node->premises, sizeof move.premises);
    memcpy((void *)move.bindings.values, (void *)node->values,
           node->rule->slots.count * sizeof *node->values);
    return move;
}

const struct term *node_value(const struct trace *trace, const struct node *node, size_t slot)
{
    struct move move = node_move(node);
    return bindings_value(trace->task->terms, &node->rule->slots, &move.bindings, slot);
}

const struct term *node_item_term(const struct node *node, item_id item)
{
    for (; node; node = node->parent)
        for (size_t i = node->edit_count; i-- > 0;)
            if (node->edits[i].kind <= EDIT_REWRITE && node->edits[i].item == item)
                return node->edits[i].term;
    return NULL;
}

struct node *node_after_subtree(const struct node *node)
{
    for (; node->parent; node = node->parent)
        if (node->index + 1 < node->parent->child_count)
            return &node->parent->children[node->index + 1];
    return NULL;
}

struct node *node_next(const struct node *node)
{
    return node->child_count ? node->children : node_after_subtree(node);
}

static struct node *last_explored(struct node *nodes, size_t count)
{
    while (count > 0 && !nodes[count - 1].explored)
        count--;
    return count ? &nodes[count - 1] : NULL;
}

struct node *node_previous(const struct node *node)
{
    if (!node->parent)
        return NULL;
    struct node *previous = node->parent;
    for (struct node *later = last_explored(previous->children, node->index); later;
         later = last_explored(later->children, later->child_count))
        previous = later;
    return previous;
}

size_t node_inner_depth(const struct node *node)
{
    const struct inner_place *before = node->parent ? node->parent->inner : NULL;
    return before ? before->depth - node->rule->stage->concludes : 0;
}

bool node_is_landmark(const struct trace *trace, const struct node *node)
{
    if (!node->parent || (node->outcome != OUTCOME_OPEN && !node->inner))
        return true;
    const struct table *table = trace->task->table;
    bool lacks_program = !trace->task->problem.is_program && table_has(table, "program");
    for (size_t i = 0; !lacks_program && i < table->stages.count; i++)
        if (table->stages.at[i]->landmark)
            return node->rule->stage->landmark && !node->folded;
    return !node->in_phase;
}

bool node_is_within(const struct node *node, const struct node *ancestor)
{
    while (node->depth > ancestor->depth)
        node = node->parent;
    return node == ancestor;
}

bool node_has_explored_child(const struct node *node)
{
    for (size_t i = 0; i < node->child_count; i++)
        if (node->children[i].explored)
            return true;
    return false;
}

bool node_has_open_branch(const struct node *node)
{
    for (size_t i = 0; i < node->child_count; i++)
        if (!node->children[i].explored)
            return true;
    return false;
}

bool node_awaits_conclusion(const struct node *node)
{
    return node->outcome != OUTCOME_OPEN && node->inner && node->child_count;
}

size_t node_premise_place(const struct node *node, item_id item)
{
    for (size_t i = 0; node->parent && i < node->rule->premise_count; i++)
        if (node->premises[i] == item)
            return i + 1;
    return 0;
}
