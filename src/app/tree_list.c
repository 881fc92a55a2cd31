#include "app/tree_list.h"

#include "view/describe.h"

static struct tree_entry *entry_of(const struct tree_list *tree, const struct node *node)
{
    return &tree->entries.at[node->number];
}

static bool opens_search(const struct node *node)
{
    return node->inner && node->inner->opener == node;
}

/* The node that opened the inner search which this step ends, or NULL. */
static struct node *opener_of(const struct node *node)
{
    bool concludes = node->parent && node->parent->inner && node->rule->stage->concludes;
    return concludes ? node->parent->inner->opener : NULL;
}

static bool is_alternative(const struct node *node)
{
    return node->parent && node->parent->child_count > 1;
}

bool tree_list_is_folded_step(const struct tree_list *tree, const struct node *node)
{
    if (!tree->folds_steps || !node->explored)
        return false;
    if (tree->by_landmarks)
        return !node_is_landmark(tree->trace, node);
    return entry_of(tree, node)->in_branch && !is_alternative(node) &&
           node->outcome == OUTCOME_OPEN;
}

static struct indent indent_within(const struct indent *outer, const struct node *branch,
                                   const struct node *anchor)
{
    if (branch && outer && outer->branch && outer->anchor == anchor)
        return (struct indent){outer->outer, branch, anchor, outer, outer->depth};
    return (struct indent){outer, branch, anchor, NULL, outer ? outer->depth + 1 : 1};
}

/* The step that ends an inner search hangs from its last leaf, but is shown outside it. */
static struct tree_entry place(const struct tree_list *tree, const struct node *node,
                               struct indent spare[2])
{
    if (!node->parent)
        return (struct tree_entry){0};
    const struct node *above = opener_of(node) ? opener_of(node) : node->parent;
    const struct tree_entry *upper = entry_of(tree, above);
    struct tree_entry entry = {.indent = upper->indent,
                               .anchor =
                                   tree_list_is_folded_step(tree, above) ? upper->anchor : above,
                               .in_branch = upper->in_branch || is_alternative(node)};
    if (opens_search(above) && !opener_of(node)) {
        spare[0] = indent_within(entry.indent, NULL, entry.anchor);
        entry.indent = &spare[0];
    }
    if (node->parent->child_count > 1) {
        spare[1] = indent_within(entry.indent, node, entry.anchor);
        entry.indent = &spare[1];
    }
    return entry;
}

struct tree_entry tree_list_entry(const struct tree_list *tree, const struct node *node,
                                  struct indent spare[2])
{
    return node->explored ? *entry_of(tree, node) : place(tree, node, spare);
}

bool tree_list_is_finished(const struct tree_list *tree, const struct node *node)
{
    return node->explored && entry_of(tree, node)->finished >= node->child_count;
}

/* Each subtree is added to its parent's counts once, when its last leaf is explored. */
static void finish(struct tree_list *tree, const struct node *node)
{
    for (; node->parent && tree_list_is_finished(tree, node); node = node->parent) {
        const struct tree_entry *entry = entry_of(tree, node);
        struct tree_entry *upper = entry_of(tree, node->parent);
        upper->finished++;
        upper->steps += entry->steps + 1;
        upper->answers += entry->answers;
        upper->not_all_failed |= entry->not_all_failed;
    }
}

static void add_entry(struct tree_list *tree, struct node *node)
{
    struct tree_entry *entry = entry_of(tree, node);
    struct indent own[2];
    struct tree_entry placed = place(tree, node, own);
    if (placed.indent == &own[0] || placed.indent == &own[1])
        placed = place(tree, node, arena_take(&tree->memory, sizeof own));
    placed.fold = entry->fold;
    placed.answers = node->answer != 0;
    placed.not_all_failed =
        !node->inner && node->outcome != OUTCOME_OPEN && node->outcome != OUTCOME_FAILURE;
    *entry = placed;
    if (opener_of(node))
        entry_of(tree, opener_of(node))->conclusion = node;
    finish(tree, node);
}

void tree_list_update(struct tree_list *tree)
{
    const struct trace *trace = tree->trace;
    vector_cover(&tree->entries, trace_step_count(trace) + 1);
    for (; tree->known <= trace_step_count(trace); tree->known++)
        if (trace_step(trace, tree->known))
            add_entry(tree, trace_step(trace, tree->known));
    struct node *cursor = tree->overview ? trace_root(trace) : trace_cursor(trace);
    vector_cover(&tree->path, (size_t)cursor->depth + 1);
    tree->path.count = (size_t)cursor->depth + 1;
    for (struct node *node = cursor; node && !tree_list_is_on_path(tree, node); node = node->parent)
        tree->path.at[node->depth] = node;
}

void tree_list_refresh(struct tree_list *tree)
{
    for (size_t i = 0; i < tree->known; i++)
        if (tree->entries.at[i].leaf)
            text_free(tree->entries.at[i].leaf);
    arena_free(&tree->memory);
    tree->known = 0;
}

void tree_list_free(struct tree_list *tree)
{
    tree_list_refresh(tree);
    vector_free(&tree->entries);
    vector_free(&tree->path);
    tree->top = NULL;
}

bool tree_list_is_on_path(const struct tree_list *tree, const struct node *node)
{
    return node->depth < tree->path.count && tree->path.at[node->depth] == node;
}

bool tree_list_is_folded(const struct tree_list *tree, const struct node *node)
{
    if (!node->explored || !node->child_count)
        return false;
    const struct tree_entry *entry = entry_of(tree, node);
    bool failed = tree->folds_failed && is_alternative(node) && !node->inner &&
                  tree_list_is_finished(tree, node) && !entry->not_all_failed;
    if (entry->fold == FOLD_DEFAULT ? !failed : entry->fold == FOLD_OPEN)
        return false;
    if (entry->conclusion && tree_list_is_on_path(tree, entry->conclusion))
        return true;
    return node == vector_last(&tree->path) || !tree_list_is_on_path(tree, node);
}

/* A step that is not yet taken has a row only as one of several alternatives, and the problem's
 * own are not given away before the first step. */
static bool has_row(const struct tree_list *tree, const struct node *node)
{
    if (!node->explored)
        return is_alternative(node) && trace_step_count(tree->trace) > 0;
    return !tree_list_is_folded_step(tree, node) || node == vector_last(&tree->path) ||
           tree_list_is_folded(tree, node);
}

static struct node *next_unfolded(const struct tree_list *tree, const struct node *node)
{
    if (!tree_list_is_folded(tree, node))
        return node_next(node);
    struct node *conclusion = entry_of(tree, node)->conclusion;
    return conclusion ? conclusion : node_after_subtree(node);
}

struct node *tree_list_after(const struct tree_list *tree, const struct node *node)
{
    struct node *next = next_unfolded(tree, node);
    while (next && !has_row(tree, next)) {
        /* With no choice above it, nothing follows, and the way up may be very long. */
        bool is_last = !next->explored && !entry_of(tree, next->parent)->in_branch;
        next = is_last ? NULL : next_unfolded(tree, next);
    }
    return next;
}

static struct node *previous_unfolded(const struct tree_list *tree, const struct node *node)
{
    if (node->index == 0) {
        struct node *opener = opener_of(node);
        return opener && tree_list_is_folded(tree, opener) ? opener : node->parent;
    }
    struct node *last = &node->parent->children[node->index - 1];
    while (last->child_count) {
        if (!tree_list_is_folded(tree, last))
            last = &last->children[last->child_count - 1];
        else if (entry_of(tree, last)->conclusion)
            last = entry_of(tree, last)->conclusion;
        else
            break;
    }
    return last;
}

struct node *tree_list_before(const struct tree_list *tree, const struct node *node)
{
    struct node *previous = previous_unfolded(tree, node);
    while (previous && !has_row(tree, previous))
        previous = previous_unfolded(tree, previous);
    return previous;
}

static bool heads_subtree(const struct node *node)
{
    return node->child_count && (is_alternative(node) || opens_search(node) || !node->parent);
}

struct node *tree_list_toggle_fold(struct tree_list *tree)
{
    struct node *node = trace_cursor(tree->trace);
    bool folded = tree_list_is_folded(tree, node);
    while (!folded && node->parent && !heads_subtree(node) && node->child_count < 2)
        node = opener_of(node) ? opener_of(node) : node->parent;
    entry_of(tree, node)->fold = folded ? FOLD_OPEN : FOLD_CLOSED;
    return node;
}

void tree_list_toggle_failed(struct tree_list *tree)
{
    tree->folds_failed = !tree->folds_failed;
    for (size_t i = 0; i < tree->known; i++)
        if (tree->entries.at[i].fold == FOLD_OPEN)
            tree->entries.at[i].fold = FOLD_DEFAULT;
}

const struct text *tree_list_leaf(struct tree_list *tree, struct node *leaf,
                                  const struct view_options *display)
{
    struct tree_entry *entry = entry_of(tree, leaf);
    if (!entry->leaf) {
        struct node *cursor = trace_cursor(tree->trace);
        entry->leaf = arena_take(&tree->memory, sizeof *entry->leaf);
        *entry->leaf = view_text(display);
        trace_goto(tree->trace, leaf);
        describe_leaf(entry->leaf, tree->trace, display);
        trace_goto(tree->trace, cursor);
    }
    return entry->leaf;
}
