#include "view/picture.h"

#include <string.h>

#include "base/memory.h"
#include "view/describe.h"

const char *const view_names[] = {"dag", "deps", "tree", "proof", "derivation", NULL};

/* The first of each view is its default; `setting VIEW NAME` in a table chooses another. */
static const struct {
    enum view view;
    const char *name, *title;
    drawing *draw;
    bool (*fits)(struct trace *trace); /* if not, the default is drawn; NULL: always */
} drawings[] = {
    {VIEW_DAG, "terms", "Terms as a DAG", draw_term_dag},
    {VIEW_DAG, "features", "Feature graph", draw_features},

    {VIEW_DEPS, "variables", "Dependencies", draw_dependencies},
    {VIEW_DEPS, "features", "Feature graph", draw_features},
    {VIEW_DEPS, "inclusions", "Inclusion graph", draw_inclusions},
    {VIEW_DEPS, "relations", "Relation graph", draw_relations},
    {VIEW_DEPS, "kernels", "Kernel graph", draw_kernels, has_kernel_graph},

    {VIEW_TREE, "search", "Search tree", draw_search_tree},

    {VIEW_PROOF, "failure", "Why it fails", draw_proof},

    {VIEW_DERIVATION, "states", "Derivation", draw_derivation},
};

static size_t choose_drawing(struct trace *trace, enum view view)
{
    const char *name = table_setting(trace_table(trace), view_names[view]);
    size_t chosen = 0;
    for (size_t i = COUNT_OF(drawings); i-- > 0;) {
        if (drawings[i].view != view)
            continue;
        chosen = i;
        if (name && strcmp(drawings[i].name, name) == 0 &&
            (!drawings[i].fits || drawings[i].fits(trace)))
            break;
    }
    return chosen;
}

void picture_build(struct graph *graph, enum view view, struct trace *trace,
                   const struct view_options *display, const struct cut *cut)
{
    size_t chosen = choose_drawing(trace, view);
    graph_open(graph, display->notation);
    text_add(&graph->title, FACE_STRONG, drawings[chosen].title);
    text_format(&graph->title, FACE_PLAIN, " · %s", trace_table(trace)->name);
    if (view == VIEW_DAG || view == VIEW_DEPS) {
        if (trace_cursor(trace)->parent)
            text_format(&graph->title, FACE_PLAIN, " · step %u, ", trace_cursor(trace)->number);
        else
            text_add(&graph->title, FACE_PLAIN, " · ");
        describe_label(&graph->title, trace, display, trace_cursor(trace));
    }
    drawings[chosen].draw(graph, trace, display, cut);
}
