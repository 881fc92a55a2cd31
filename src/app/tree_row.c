#include "app/tree_row.h"

#include "view/describe.h"

enum { MOST_FOLDED_CHOICES = 24 };

bool tree_row_ends_branch(const struct node *node)
{
    return node->explored && node->outcome != OUTCOME_OPEN;
}

bool tree_row_is_dead_end(const struct tree_list *tree, const struct node *node)
{
    const struct tree_entry *entry = node->explored ? &tree->entries.at[node->number] : NULL;
    return entry && tree_list_is_folded(tree, node) && tree_list_is_finished(tree, node) &&
           !entry->conclusion && !entry->not_all_failed && !node->inner;
}

bool tree_row_has_heading(const struct tree_list *tree, const struct node *node)
{
    return node->parent && node->parent->child_count > 1 && !node->index && node->rule->label &&
           !tree->by_landmarks;
}

/* Is it the first row of an alternative? The step that took that may be folded. */
static bool begins_branch(const struct tree_entry *entry)
{
    return entry->indent && entry->indent->branch && entry->indent->anchor == entry->anchor;
}

bool tree_row_has_label(const struct tree_list *tree, const struct node *node)
{
    if (!tree_row_ends_branch(node) || !tree->folds_steps || node == vector_last(&tree->path))
        return true;
    const struct tree_entry *entry = &tree->entries.at[node->number];
    return !entry->in_branch || node->parent->child_count > 1 || begins_branch(entry);
}

void tree_row_add_fold(const struct tree_list *tree, struct text *line, const struct node *node)
{
    const struct tree_entry *entry = &tree->entries.at[node->number];
    if (entry->conclusion || !tree_list_is_finished(tree, node) || node->inner)
        text_add(line, FACE_DIM, entry->conclusion ? "trial" : "folded");
    else if (entry->answers)
        text_add_count(line, FACE_GOOD, entry->answers, "answer");
    else if (entry->not_all_failed)
        text_add(line, FACE_PLAIN, "? no verdict");
}

/* The alternatives that the folded steps before this row took. */
static void add_folded_choices(const struct tree_list *tree, const struct view_options *display,
                               struct text *line, const struct indent *indent,
                               const struct node *node, size_t most)
{
    if (!indent)
        return;
    if (!most) {
        text_add(line, FACE_DIM, "… ");
        return;
    }
    add_folded_choices(tree, display, line, indent->merged, node, most - 1);
    if (indent->branch == node)
        return;
    describe_label(line, tree->trace, display, indent->branch);
    text_add(line, FACE_DIM, "; ");
}

void tree_row_add_label(const struct tree_list *tree, const struct view_options *display,
                        struct text *line, const struct node *node)
{
    struct indent spare[2];
    struct tree_entry entry = tree_list_entry(tree, node, spare);
    struct text words = {.notation = line->notation};
    if (entry.anchor && tree->folds_steps && tree->by_landmarks)
        describe_phase(&words, tree->trace, display, entry.anchor, node);
    if (!words.bytes.length) {
        if (begins_branch(&entry))
            add_folded_choices(tree, display, &words, entry.indent, node, MOST_FOLDED_CHOICES);
        describe_label(&words, tree->trace, display, node);
    }
    /* A program's rows start with the number of a clause. */
    bool is_numbered = display->detail == DETAIL_FULL || (!entry.in_branch && !tree->by_landmarks);
    if (node->explored && node->parent && is_numbered)
        text_format(line, FACE_DIM, "%u ", node->number);
    text_append(line, node->explored ? FACE_PLAIN : FACE_DIM, &words);
    text_free(&words);
}
