/* The search of a program as an SLD tree. An edge starts with a step that selects a goal, and takes
 * in the steps that a lecturer would not draw: those of a library call, or of solving constraints.
 * A table takes part through its `landmark` stages, and by naming a call `G` and its clause's
 * number `Clause`. */
#ifndef VIEW_SLD_H
#define VIEW_SLD_H

#include "view/picture.h"

enum sld_kind {
    SLD_STATE,    /* a goal list, or a leaf */
    SLD_DEAD_END, /* no head fits, or a call of the library has no answer */
    SLD_TO_COME,  /* the branch is not yet followed to its next goal list */
    SLD_CUT_OFF,  /* nor will it be */
    SLD_LEFT_OUT, /* for want of room: this branch, and the later ones of its goal */
};

struct sld_vertex {
    enum sld_kind kind;
    size_t parent;            /* a place in `vertices`; the first vertex has none */
    struct node *first, *end; /* the steps of the edge that leads here */
};

struct sld_tree {
    VECTOR(struct sld_vertex) vertices; /* in the order of the search */
    size_t last_step;                   /* it is the tree as of this step */
    bool is_partial;
};

/* As of the cursor; but a cut that `explores` has the whole search while the cursor is at the root.
 * If it is too large, a part with the cursor is chosen. It moves the cursor. */
void sld_open(struct sld_tree *tree, struct trace *trace, const struct cut *cut);
void sld_free(struct sld_tree *tree);

/* The step before it on the way from the root, which passes by an inner search that is over. */
struct node *sld_above(const struct node *node);
/* The first step of the edge that the node lies on. NULL for the root. */
struct node *sld_edge_of(const struct trace *trace, struct node *node);

/* What the step's rule has under that name, or NULL. */
const struct term *sld_value(const struct trace *trace, const struct node *step, const char *name);
/* The goal that it selects, or NULL. */
const struct term *sld_goal(const struct node *step);
/* The place among the program's clauses of the one that it uses, or SIZE_MAX. */
size_t sld_clause(const struct trace *trace, const struct node *step);
/* Does it resolve with a clause that is not the program's? */
bool sld_calls_library(const struct trace *trace, const struct node *step);

/* A call of the library, whose steps count as one for each of its answers. */
struct sld_call {
    const struct node *first; /* of its steps; NULL if there is no such call */
    item_id fence;            /* its goals are the items from this one on */
};

/* The call that the node is a step of. */
struct sld_call sld_call_at(const struct trace *trace, struct node *node);
/* Is that step of it neither an answer nor its end, so that `after` is one of its steps too? */
bool sld_call_goes_on(const struct trace *trace, struct sld_call call, const struct node *node,
                      const struct node *after);

#endif
