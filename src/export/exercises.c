#include "export/exercises.h"

#include <string.h>

#include "export/document.h"
#include "export/image/render.h"
#include "view/scene.h"

/* Nodes without edges share a rank, which is filled from the bottom up. */
static void draw_sheet(struct graph *graph, struct trace *const *traces, size_t count,
                       const struct view_options *display)
{
    graph->flow = FLOW_RIGHT;
    for (size_t i = count; i-- > 0;) {
        size_t place = graph_add_node(graph, i, SHAPE_BOX);
        graph->nodes.at[place].numbered = true;
        graph->nodes.at[place].number = i + 1;
        scene_problem(&graph->nodes.at[place].label, traces[i], display);
    }
}

/* The search tree, or the derivation where nothing branches, in a box of its own. */
static void draw_worked(struct graph *graph, struct trace *trace, size_t number,
                        const struct export_request *request)
{
    bool branches = false;
    while (trace_forward(trace))
        branches |= trace_cursor(trace)->index > 0;
    struct graph part;
    picture_build(&part, branches ? VIEW_TREE : VIEW_DERIVATION, trace, &request->display,
                  &request->cut);
    size_t group = graph_add_group(graph), first = graph->nodes.count;
    text_format(&graph->groups.at[group - 1].label, FACE_STRONG, "Exercise %zu", number);
    graph->ordered |= part.ordered;
    for (size_t i = 0; i < part.nodes.count; i++) {
        size_t place = graph_add_node(graph, first + i, part.nodes.at[i].shape);
        struct graph_node *node = &graph->nodes.at[place];
        *node = part.nodes.at[i];
        node->key = first + i;
        node->group = group;
        part.nodes.at[i].label = (struct text){0};
    }
    for (size_t i = 0; i < part.edges.count; i++) {
        part.edges.at[i].from += first;
        part.edges.at[i].to += first;
        *graph_add_edge(graph, part.edges.at[i].from, part.edges.at[i].to) = part.edges.at[i];
        part.edges.at[i].label = (struct text){0};
    }
    graph_free(&part);
    trace_goto(trace, trace_root(trace));
}

static bool add_picture(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct export_request *request, struct diagnostic *error)
{
    if (count > MOST_EXERCISES_IN_A_PICTURE) {
        diagnose(error, NULL, 0, "a picture holds at most %d exercises",
                 MOST_EXERCISES_IN_A_PICTURE);
        return diagnose_hint(error, "txt, md, tex, beamer and html run over pages");
    }
    struct graph graph;
    graph_open(&graph, request->display.notation);
    text_format(&graph.title, FACE_STRONG, "%s: %s", worked ? "Solutions" : "Exercises",
                trace_table(traces[0])->name);
    if (!worked)
        draw_sheet(&graph, traces, count, &request->display);
    for (size_t i = 0; worked && i < count; i++)
        draw_worked(&graph, traces[i], i + 1, request);
    bool good = render_graph(out, &graph, export_format(request), error);
    graph_free(&graph);
    return good;
}

bool export_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                      const struct export_request *request, struct diagnostic *error)
{
    if (!export_is_document(request))
        return add_picture(out, traces, count, worked, request, error);
    struct document_request document = {
        .display = request->display, .fragment = request->fragment, .explores = true};
    while (strcmp(document_format_names[document.format], export_format(request)) != 0)
        document.format++;
    return document_exercises(out, traces, count, worked, &document, error);
}
