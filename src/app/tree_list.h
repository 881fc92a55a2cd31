/* The search tree as a list: a row a node, indented at each choice and inner search, with
 * folds. Only the rows around the cursor are ever made, so its size does not matter. */
#ifndef APP_TREE_LIST_H
#define APP_TREE_LIST_H

#include "view/options.h"

/* One level of indentation, shared by the rows within it. */
struct indent {
    const struct indent *outer;
    const struct node *branch;   /* the alternative that begins it; NULL for an inner search */
    const struct node *anchor;   /* the row that it hangs from */
    const struct indent *merged; /* an earlier choice, folded away, that hangs from that row too */
    size_t depth;
};

enum fold { FOLD_DEFAULT, FOLD_CLOSED, FOLD_OPEN };

/* What the list knows of an explored node. */
struct tree_entry {
    const struct indent *indent;
    const struct node *anchor; /* the nearest ancestor that is no folded step */
    struct node *conclusion;   /* of the inner search that it opens, once that has ended */
    struct text *leaf;         /* how its branch ends, once that has been shown */
    uint32_t finished;         /* children whose subtrees are wholly explored */
    uint32_t steps, answers;   /* in those subtrees */
    bool not_all_failed;
    bool in_branch; /* a choice leads to it */
    uint8_t fold;
};

/* Set the trace in a zeroed one. */
struct tree_list {
    struct trace *trace;
    bool folds_failed, folds_steps;
    bool by_landmarks; /* folded steps are those within a call or a phase, not between choices */
    bool overview;     /* it is shown as if the cursor were at the problem */
    VECTOR(struct tree_entry) entries; /* by node number */
    size_t known;                      /* how many entries are filled in */
    struct arena memory;
    node_vector path;       /* the cursor and its ancestors, by depth */
    const struct node *top; /* the first row in sight, which the device sets */
};

/* Call it before the others, whenever the trace has grown or its cursor has moved. */
void tree_list_update(struct tree_list *tree);
/* Call it when the display or `folds_steps` has changed. Folds stay. */
void tree_list_refresh(struct tree_list *tree);
/* It can then be used afresh, and keeps its trace and its settings. */
void tree_list_free(struct tree_list *tree);

/* Neighbouring rows, or NULL. */
struct node *tree_list_after(const struct tree_list *tree, const struct node *node);
struct node *tree_list_before(const struct tree_list *tree, const struct node *node);

/* Of any node. For an unexplored one, an indent of its own is made in `spare`. */
struct tree_entry tree_list_entry(const struct tree_list *tree, const struct node *node,
                                  struct indent spare[2]);
bool tree_list_is_on_path(const struct tree_list *tree, const struct node *node);
bool tree_list_is_finished(const struct tree_list *tree, const struct node *node);
/* With `folds_steps`: has it a row only while the cursor is there? */
bool tree_list_is_folded_step(const struct tree_list *tree, const struct node *node);
/* A fold that holds the cursor is open for the time being. */
bool tree_list_is_folded(const struct tree_list *tree, const struct node *node);
/* Folds or unfolds the innermost alternative, choice or inner search at the cursor, and returns
 * its first node. */
struct node *tree_list_toggle_fold(struct tree_list *tree);
void tree_list_toggle_failed(struct tree_list *tree);

/* How the branch of an explored leaf ends. The text is cached, as it needs that leaf's state. */
const struct text *tree_list_leaf(struct tree_list *tree, struct node *leaf,
                                  const struct view_options *display);

#endif
