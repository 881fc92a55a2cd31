/* The views of a trace as graphs. A table chooses among the drawings of `dag` and `deps` with a
 * line `setting VIEW NAME`; no view knows a calculus by name. */
#ifndef VIEW_PICTURE_H
#define VIEW_PICTURE_H

#include "view/graph.h"
#include "view/options.h"

enum view { VIEW_DAG, VIEW_DEPS, VIEW_TREE, VIEW_PROOF, VIEW_DERIVATION, VIEW_SLD };

/* By enum view, and closed by NULL. */
extern const char *const view_names[];

/* A zeroed one gives a picture that fits a slide. */
struct cut {
    struct node *root; /* `tree`: NULL for the problem */
    size_t depth;      /* `tree`, `sld`: 0 for no limit */
    size_t max_nodes;  /* 0: the view's default */
    bool hide_failed;  /* `tree` */
    /* `tree`: one edge for the steps between two landmarks. `proof`: no bookkeeping steps. */
    bool fold;
    bool all_edges;     /* `deps`: also the edges that follow from others */
    bool minimal;       /* `dag`, at an answer: its minimal graph */
    bool bare;          /* no title, and a caption only to say why there is nothing to show */
    bool in_characters; /* for a line drawing, so the legend names marks and not colours */
    bool explores;      /* it may explore further; if not, it shows only what is explored */
};

static inline size_t cut_nodes(const struct cut *cut, size_t by_default)
{
    return cut->max_nodes ? cut->max_nodes : by_default;
}

/* Adds to an open graph, for the node at the cursor, which is back there afterwards. It stays
 * within the cut, and says in the caption what it leaves out or why there is nothing to show. */
typedef void draw_function(struct graph *graph, struct trace *trace,
                           const struct view_options *display, const struct cut *cut);

struct drawing {
    enum view view;
    const char *name, *title; /* `setting VIEW NAME` chooses it */
    draw_function *draw;
    bool (*fits)(struct trace *trace); /* if not, the view's default is drawn; NULL: always */
    unsigned most_nodes;               /* to which `max_nodes` is lowered; 0: 2,000 */
    bool is_of_search;                 /* a `dag` or `deps` that shows more than one state */
};

const char *picture_title(enum view view, struct trace *trace);

/* Opens the graph, gives it its title, and draws the view in it. A note tells if it lowers
 * `max_nodes`. */
void picture_build(struct graph *graph, enum view view, struct trace *trace,
                   const struct view_options *display, const struct cut *cut);

/* For `dag` and `deps`, with the cursor at the end of the first branch: that node if its graph has
 * enough to show, and else the step near the start whose graph has most. */
struct node *picture_telling_step(enum view view, struct trace *trace,
                                  const struct view_options *display, const struct cut *cut);

/* The defaults. */
draw_function draw_term_dag, draw_dependencies, draw_search_tree, draw_proof, draw_derivation,
    draw_sld_tree;

#endif
