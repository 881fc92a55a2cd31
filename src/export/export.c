#include "export/export.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "engine/log.h"
#include "export/document.h"
#include "export/image/render.h"
#include "export/line_drawing.h"
#include "os/output.h"
#include "view/scene.h"

enum { MOST_EXERCISES_IN_A_PICTURE = 20 }; /* which has no pages */

enum { TEXT_COLUMNS = 80 };

/* A derivation is written as a document where the format has one, and all else as a picture. */
static const struct format {
    const char *name, *other_ending;
    bool has_pictures, has_documents;
    enum document_format document;
} formats[] = {
    {"svg", NULL, true},
    {"png", NULL, true},
    {"pdf", NULL, true},
    {"dot", "gv", true},
    {"txt", "text", true, true, DOCUMENT_TXT},
    {"md", "markdown", false, true, DOCUMENT_MD},
    {"tex", "latex", true, true, DOCUMENT_TEX},
    {"beamer", NULL, false, true, DOCUMENT_BEAMER},
    {"html", "htm", false, true, DOCUMENT_HTML},
};

static bool can_show(const struct format *format, enum view view)
{
    return format->has_pictures || view == VIEW_DERIVATION ||
           (view == VIEW_SLD && format->document == DOCUMENT_BEAMER);
}

/* At its last dot, or else at its end. */
static const char *ending_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot : path + strlen(path);
}

static const struct format *find_format(const struct export_request *request)
{
    const char *name = request->format;
    if (!name && is_standard_output(request->path))
        name = request->view == VIEW_DERIVATION && !request->frames ? "txt" : "dot";
    if (!name)
        name = ending_of(request->path) + (*ending_of(request->path) == '.');
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++)
        if (strcasecmp(name, format->name) == 0 ||
            (format->other_ending && strcasecmp(name, format->other_ending) == 0))
            return format;
    return NULL;
}

const char *export_format(const struct export_request *request)
{
    const struct format *format = find_format(request);
    return format ? format->name : NULL;
}

bool export_is_document(const struct export_request *request)
{
    const struct format *format = find_format(request);
    return format && format->has_documents && request->view == VIEW_DERIVATION;
}

static bool name_formats(enum view view, struct diagnostic *error)
{
    struct buffer names = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (can_show(&formats[i], view))
            buffer_format(&names, "%s%s", i ? ", " : "", formats[i].name);
    diagnose_hint(error, "the formats of `%s` are %s", view_names[view], names.bytes);
    buffer_free(&names);
    return false;
}

bool export_check(const struct export_request *request, struct diagnostic *error)
{
    const struct format *format = find_format(request);
    if (!format && request->format)
        diagnose(error, NULL, 0, "there is no format `%.40s`", request->format);
    else if (!format)
        diagnose(error, NULL, 0,
                 "the ending of `%.200s` names no format; change it, or give --format",
                 request->path);
    else if (!can_show(format, request->view))
        diagnose(error, NULL, 0, "the view `%s` cannot be written as %s", view_names[request->view],
                 format->name);
    if (!format || !can_show(format, request->view))
        return name_formats(request->view, error);
    if (request->frames && format->has_documents) {
        diagnose(error, NULL, 0, "--frames is for pictures in svg, png, pdf or dot, not for %s",
                 format->name);
        return diagnose_hint(error, "beamer and html step by themselves");
    }
    if (request->frames && is_standard_output(request->path)) {
        diagnose(error, NULL, 0, "--frames writes several files, and needs a name for them");
        return diagnose_hint(error, "-o step.svg gives step-000.svg, step-001.svg and so on");
    }
    if (request->limits.bare && export_is_document(request)) {
        diagnose(error, NULL, 0, "--bare is for pictures, and a derivation as %s is a document",
                 format->name);
        return diagnose_hint(error, "choose a picture with --view, or use svg, png, pdf or dot");
    }
    if (request->fragment && format->document != DOCUMENT_TEX &&
        format->document != DOCUMENT_BEAMER)
        return diagnose(error, NULL, 0, "--fragment is for tex and beamer, not for %s",
                        format->name);
    return true;
}

static bool write_frame(void *context, size_t index, const struct buffer *picture,
                        struct diagnostic *error)
{
    const char *path = context, *ending = ending_of(path);
    struct buffer name = {0};
    buffer_format(&name, "%.*s-%03zu%s", (int)(ending - path), path, index, ending);
    bool good = output_write_file(name.bytes, picture, error);
    buffer_free(&name);
    return good;
}

static bool export_frames(struct trace *trace, const struct export_request *request,
                          const char *format, struct diagnostic *error)
{
    graph_vector frames;
    bool good =
        frames_build(&frames, request->view, trace, &request->display, &request->limits, error) &&
        render_frames(frames.at, frames.count, format, write_frame, (void *)request->path, error);
    frames_free(&frames);
    return good;
}

static void add_line_drawing(struct buffer *out, const struct graph *graph)
{
    struct line_drawing drawing;
    line_drawing_build(&drawing, graph, TEXT_COLUMNS);
    if (graph->title.bytes.length)
        buffer_format(out, "%s\n\n", text_string(&graph->title));
    for (size_t i = 0; i < drawing.lines.count; i++)
        buffer_format(out, "%s\n", text_string(&drawing.lines.at[i]));
    line_drawing_free(&drawing);
}

static bool add_picture(struct buffer *out, struct trace *trace,
                        const struct export_request *request, const char *format,
                        struct diagnostic *error)
{
    struct graph graph;
    struct view_options display = request->display;
    bool slide = strcmp(format, "beamer") == 0, latex = slide || strcmp(format, "tex") == 0;
    display.notation = latex ? NOTATION_UNICODE : display.notation;
    struct cut cut = request->limits;
    cut.in_characters = strcmp(format, "txt") == 0;
    picture_build(&graph, request->view, trace, &display, &cut);
    bool good = true;
    if (slide)
        good = tikz_slide(out, &graph, request->fragment, error);
    else if (latex)
        good = tikz_graph(out, &graph, request->fragment, error);
    else if (cut.in_characters)
        add_line_drawing(out, &graph);
    else
        good = render_graph(out, &graph, format, error);
    graph_free(&graph);
    return good;
}

static struct document_request document_of(const struct export_request *request)
{
    return (struct document_request){.format = find_format(request)->document,
                                     .display = request->display,
                                     .fragment = request->fragment,
                                     .student = request->student,
                                     .notes = request->notes,
                                     .fold = request->limits.fold,
                                     .explores = request->limits.explores,
                                     .max_steps = request->limits.max_nodes};
}

bool export_render(struct buffer *out, struct trace *trace, const struct export_request *request,
                   struct diagnostic *error)
{
    if (!export_is_document(request))
        return add_picture(out, trace, request, export_format(request), error);
    struct document_request document = document_of(request);
    document.end = request->only_branch ? trace_cursor(trace) : NULL;
    return document_derivation(out, trace, &document, error);
}

static bool is_still_wanted(const struct trace *trace, struct diagnostic *error)
{
    return !trace_is_interrupted(trace) ||
           diagnose(error, NULL, 0, "the export was stopped, and no file has changed");
}

bool export_trace(struct trace *trace, const struct export_request *request,
                  struct diagnostic *error)
{
    const struct format *format = find_format(request);
    if (!export_check(request, error) || !format)
        return false;
    if (request->frames)
        return export_frames(trace, request, format->name, error);
    struct buffer bytes = {0};
    bool good = export_render(&bytes, trace, request, error) && is_still_wanted(trace, error) &&
                output_write_file(request->path, &bytes, error);
    buffer_free(&bytes);
    return good;
}

bool export_log(struct trace *trace, const char *path, struct diagnostic *error)
{
    struct node *cursor = trace_cursor(trace);
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    log_write(trace, false, output.stream);
    trace_goto(trace, cursor);
    if (is_still_wanted(trace, error))
        return output_commit(&output, error);
    output_discard(&output);
    return false;
}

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
                  &request->limits);
    size_t group = graph_add_group(graph), first = graph->nodes.count;
    text_format(&graph->groups.at[group - 1].label, FACE_STRONG, "Exercise %zu", number);
    graph->ordered |= part.ordered;
    for (size_t i = 0; i < part.nodes.count; i++)
        graph_copy_node(graph, &part.nodes.at[i], first + i)->group = group;
    for (size_t i = 0; i < part.edges.count; i++) {
        const struct graph_edge *edge = &part.edges.at[i];
        graph_copy_edge(graph, edge, first + edge->from, first + edge->to);
    }
    graph_free(&part);
    trace_goto(trace, trace_root(trace));
}

static bool draw_exercises(struct buffer *out, struct trace *const *traces, size_t count,
                           bool worked, const struct export_request *request,
                           struct diagnostic *error)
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
    if (request->student)
        text_add_string(text_new_line(&graph.title), FACE_STRONG, request->student);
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
        return draw_exercises(out, traces, count, worked, request, error);
    struct document_request document = document_of(request);
    document_exercises(out, traces, count, worked, &document);
    return true;
}
