#include "export/export.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "engine/log.h"
#include "export/document.h"
#include "export/image/frames.h"
#include "export/image/render.h"
#include "export/image/tikz.h"
#include "os/output.h"

enum { ANY_VIEW = ~0, OF_DERIVATION = 1 << VIEW_DERIVATION, OF_TREE = 1 << VIEW_TREE };

static const struct format {
    const char *name, *other_ending;
    int views;
    enum document_format document; /* unless it is for any view */
} formats[] = {
    {"svg", NULL, ANY_VIEW},
    {"png", NULL, ANY_VIEW},
    {"pdf", NULL, ANY_VIEW},
    {"dot", "gv", ANY_VIEW},
    {"txt", "text", OF_DERIVATION, DOCUMENT_TXT},
    {"md", "markdown", OF_DERIVATION, DOCUMENT_MD},
    {"tex", "latex", OF_DERIVATION | OF_TREE, DOCUMENT_TEX},
    {"beamer", NULL, OF_DERIVATION, DOCUMENT_BEAMER},
    {"html", "htm", OF_DERIVATION, DOCUMENT_HTML},
};

static bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0;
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
    return format && format->views != ANY_VIEW;
}

static bool name_formats(enum view view, struct diagnostic *error)
{
    struct buffer names = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i].views >> view & 1)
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
    else if (!(format->views >> request->view & 1))
        diagnose(error, NULL, 0, "the view `%s` cannot be written as %s", view_names[request->view],
                 format->name);
    if (!format || !(format->views >> request->view & 1))
        return name_formats(request->view, error);
    if (request->frames && format->views != ANY_VIEW) {
        diagnose(error, NULL, 0, "--frames is for pictures, not for %s", format->name);
        return diagnose_hint(error, "use svg, png, pdf or dot; beamer and html step by themselves");
    }
    if (request->frames && is_standard_output(request->path)) {
        diagnose(error, NULL, 0, "--frames writes several files, and needs a name for them");
        return diagnose_hint(error, "-o step.svg gives step-000.svg, step-001.svg and so on");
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
    bool good = output_write_file(name.bytes, picture->bytes, picture->length, error);
    buffer_free(&name);
    return good;
}

static bool export_frames(struct trace *trace, const struct export_request *request,
                          const char *format, struct diagnostic *error)
{
    graph_vector frames;
    bool good =
        frames_build(&frames, request->view, trace, &request->display, &request->cut, error) &&
        render_frames(frames.at, frames.count, format, write_frame, (void *)request->path, error);
    frames_free(&frames);
    return good;
}

static bool add_picture(struct buffer *out, struct trace *trace,
                        const struct export_request *request, const char *format,
                        struct diagnostic *error)
{
    struct graph graph;
    struct view_options display = request->display;
    bool latex = strcmp(format, "tex") == 0;
    display.notation = latex ? NOTATION_UNICODE : display.notation;
    picture_build(&graph, request->view, trace, &display, &request->cut);
    bool good = latex ? tikz_graph(out, &graph, request->fragment, error)
                      : render_graph(out, &graph, format, error);
    graph_free(&graph);
    return good;
}

static bool add_document(struct buffer *out, struct trace *trace,
                         const struct export_request *request, enum document_format format,
                         struct diagnostic *error)
{
    struct document_request document = {.format = format,
                                        .display = request->display,
                                        .fragment = request->fragment,
                                        .explores = request->cut.explores,
                                        .max_steps = request->cut.max_nodes,
                                        .end = request->only_branch ? trace_cursor(trace) : NULL};
    return document_derivation(out, trace, &document, error);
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
    bool good = format->views != ANY_VIEW && request->view == VIEW_DERIVATION
                    ? add_document(&bytes, trace, request, format->document, error)
                    : add_picture(&bytes, trace, request, format->name, error);
    good = good && output_write_file(request->path, buffer_string(&bytes), bytes.length, error);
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
    return output_commit(&output, error);
}
