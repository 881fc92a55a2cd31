/* What a row of the tree list says. A device adds the guides and the bullets. */
#ifndef APP_TREE_ROW_H
#define APP_TREE_ROW_H

#include "app/tree_list.h"

bool tree_row_ends_branch(const struct node *node);
/* Is it folded, and has every branch below it failed? describe_dead_end says why. */
bool tree_row_is_dead_end(const struct tree_list *tree, const struct node *node);
/* Does describe_name stand above it, to say what the alternatives are cases of: "a is b or Y"? */
bool tree_row_has_heading(const struct tree_list *tree, const struct node *node);
/* A leaf that is only the last of some folded steps shows nothing but how it ends. */
bool tree_row_has_label(const struct tree_list *tree, const struct node *node);

void tree_row_add_label(const struct tree_list *tree, const struct view_options *display,
                        struct text *line, const struct node *node);
/* For a folded row: what the fold holds. */
void tree_row_add_fold(const struct tree_list *tree, struct text *line, const struct node *node);

#endif
