#include "view/picture.h"

#include "view/describe.h"

const char *const view_names[] = {"dag", "deps", "tree", "proof", "derivation", NULL};

/* By enum view. */
static const struct drawing defaults[] = {
    {VIEW_DAG, "terms", "Terms as a DAG", draw_term_dag},
    {VIEW_DEPS, "variables", "Dependencies", draw_dependencies},
    {VIEW_TREE, "search", "Search tree", draw_search_tree},
    {VIEW_PROOF, "failure", "Why it fails", draw_proof},
    {VIEW_DERIVATION, "states", "Derivation", draw_derivation},
};

static const struct drawing *choose_drawing(struct trace *trace, enum view view)
{
    const struct table *table = trace_table(trace);
    for (const struct theory *const *theory = library_theories(table->library); *theory; theory++)
        for (const struct drawing *each = (*theory)->drawings; each && each->name; each++)
            if (each->view == view && table_is_set_to(table, view_names[view], each->name) &&
                (!each->fits || each->fits(trace)))
                return each;
    return &defaults[view];
}

void picture_build(struct graph *graph, enum view view, struct trace *trace,
                   const struct view_options *display, const struct cut *cut)
{
    const struct drawing *chosen = choose_drawing(trace, view);
    graph_open(graph, display->notation);
    text_add(&graph->title, FACE_STRONG, chosen->title);
    text_format(&graph->title, FACE_PLAIN, " · %s", trace_table(trace)->name);
    if (view == VIEW_DAG || view == VIEW_DEPS) {
        if (trace_cursor(trace)->parent)
            text_format(&graph->title, FACE_PLAIN, " · step %u, ", trace_cursor(trace)->number);
        else
            text_add(&graph->title, FACE_PLAIN, " · ");
        describe_label(&graph->title, trace, display, trace_cursor(trace));
    }
    chosen->draw(graph, trace, display, cut);
    if (cut->bare)
        text_clear(&graph->title);
    if (cut->bare && graph->nodes.count)
        text_clear(&graph->caption);
}
