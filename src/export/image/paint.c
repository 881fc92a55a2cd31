#include "export/image/paint.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "export/layout/graphviz.h"

enum { CANVAS_MARGIN = 12, PART_GAP = 14 };
/* Readers of PDF stop at 200 inches, and TeX soon after. */
enum { LONGEST_PDF_INCHES = 199 };

struct painter {
    struct graphviz *root;
    const struct layout *layout;
    const struct frame *frame;
    struct position shift; /* from the layout to the canvas */
    size_t clusters;
};

static struct graphviz *node_at(struct graphviz *within, const struct graph *graph, size_t place)
{
    return graphviz_node(within, "n%" PRIu64, graph->nodes.at[place].key);
}

static struct graphviz *add_edge(struct graphviz *root, const struct graph *graph,
                                 const struct graph_edge *edge)
{
    struct graphviz *object =
        graphviz_edge(root, node_at(root, graph, edge->from), node_at(root, graph, edge->to));
    theme_edge(object, edge);
    return object;
}

static void set_position(const struct painter *painter, void *object, const char *name, double x,
                         double y)
{
    graphviz_set(object, name, "%.2f,%.2f", x + painter->shift.x, y + painter->shift.y);
}

static struct graphviz *add_box(struct painter *painter, struct area area)
{
    struct graphviz *cluster = graphviz_cluster(painter->root, painter->clusters++);
    double left = area.x - area.width / 2 + painter->shift.x;
    double bottom = area.y - area.height / 2 + painter->shift.y;
    graphviz_set(cluster, "bb", "%.2f,%.2f,%.2f,%.2f", left, bottom, left + area.width,
                 bottom + area.height);
    return cluster;
}

/* A group that has no box in the layout gets a small one around each of its nodes. */
static void paint_group(struct painter *painter, size_t place)
{
    const struct graph *graph = painter->frame->graph;
    struct graph_group group = graph->groups.at[place];
    size_t box = painter->frame->groups.at[place];
    if (box != ANIMATION_NO_BOX) {
        const struct layout_group *placed = &painter->layout->groups.at[box];
        struct graphviz *cluster = add_box(painter, placed->area);
        theme_group(cluster, &group);
        set_position(painter, cluster, "lp", placed->label.x, placed->label.y);
        return;
    }
    group.label = (struct text){0};
    for (size_t i = 0; i < graph->nodes.count; i++) {
        struct area area = painter->layout->nodes.at[painter->frame->nodes.at[i]].area;
        area.width += 10;
        area.height += 10;
        if (graph->nodes.at[i].group == place + 1)
            theme_group(add_box(painter, area), &group);
    }
}

static void paint_node(struct painter *painter, size_t place)
{
    const struct graph_node *node = &painter->frame->graph->nodes.at[place];
    const struct layout_node *placed = &painter->layout->nodes.at[painter->frame->nodes.at[place]];
    struct area area = placed->area;
    double doubling = node->doubled ? PAINT_DOUBLING : 0;
    struct graphviz *object = node_at(painter->root, painter->frame->graph, place);
    theme_node(object, node, placed->round);
    graphviz_set_all(object, "fixedsize=true margin=0");
    graphviz_set(object, "width", "%f", (area.width - doubling) / GRAPHVIZ_INCH);
    graphviz_set(object, "height", "%f", (area.height - doubling) / GRAPHVIZ_INCH);
    set_position(painter, object, "pos", area.x, area.y);
    double corner = placed->round ? 0 : 6;
    set_position(painter, object, "xlp", area.x - area.width / 2 + corner,
                 area.y + area.height / 2 + corner);
}

static void paint_edge(struct painter *painter, size_t place)
{
    const struct graph *graph = painter->frame->graph;
    const struct layout_edge *placed = &painter->layout->edges.at[painter->frame->edges.at[place]];
    struct graphviz *object = add_edge(painter->root, graph, &graph->edges.at[place]);
    struct position shift = painter->shift;
    struct buffer route = {0};
    if (!placed->undirected)
        buffer_format(&route, "e,%.2f,%.2f", placed->tip.x + shift.x, placed->tip.y + shift.y);
    for (size_t i = 0; i < placed->route.count; i++)
        buffer_format(&route, "%s%.2f,%.2f", route.length ? " " : "",
                      placed->route.at[i].x + shift.x, placed->route.at[i].y + shift.y);
    if (placed->route.count) {
        graphviz_set(object, "pos", "%s", route.bytes);
        set_position(painter, object, "lp", placed->label.x, placed->label.y);
    }
    buffer_free(&route);
}

static void paint_words(struct painter *painter, const struct text *text, struct label_style style,
                        struct area area)
{
    struct graphviz *cluster = add_box(painter, area);
    graphviz_set(cluster, "peripheries", "0");
    theme_set_label(cluster, "label", text, style);
    set_position(painter, cluster, "lp", area.x, area.y);
}

/* Twice the screen's resolution where that is cheap, and never more than memory allows. */
static double dots_per_inch(struct area canvas)
{
    double square_inches = canvas.width * canvas.height / (GRAPHVIZ_INCH * GRAPHVIZ_INCH);
    double longest = fmax(canvas.width, canvas.height) / GRAPHVIZ_INCH;
    double wanted = fmax(96, fmin(192, sqrt(1.5e6 / square_inches)));
    return fmax(1, floor(fmin(wanted, fmin(sqrt(16e6 / square_inches), 30000 / longest))));
}

static bool write_picture(struct buffer *out, struct graphviz *root, const char *format,
                          struct diagnostic *error)
{
    if (strcmp(format, "dot") == 0) {
        graphviz_set(root, "layout", "nop2");
        return graphviz_write(out, root, NULL, error);
    }
    if (!graphviz_lay_out(root, "nop2", error))
        return false;
    if (strcmp(format, "svg") != 0)
        return graphviz_write(out, root, format, error);
    struct buffer svg = {0};
    bool good = graphviz_write(&svg, root, format, error);
    svg_add_portable(out, buffer_string(&svg));
    buffer_free(&svg);
    return good;
}

static double with_gap(double height)
{
    return height > 0 ? height + PART_GAP : 0;
}

bool paint_frame(struct buffer *out, const struct layout *layout, const struct frame *frame,
                 const struct canvas *canvas, const char *format, struct diagnostic *error)
{
    const struct graph *graph = frame->graph;
    struct painter painter = {.root = graphviz_open(), .layout = layout, .frame = frame};
    struct area title = canvas->title, caption = canvas->caption;
    double top = CANVAS_MARGIN + with_gap(caption.height) + canvas->drawing.height;
    struct area whole = {.width = fmax(canvas->drawing.width, fmax(title.width, caption.width)) +
                                  2 * CANVAS_MARGIN,
                         .height = top + with_gap(title.height) + CANVAS_MARGIN};
    whole.x = title.x = caption.x = whole.width / 2;
    whole.y = whole.height / 2;
    title.y = top + PART_GAP + title.height / 2;
    caption.y = CANVAS_MARGIN + caption.height / 2;

    graphviz_set_all(painter.root, "notranslate=true pad=0 margin=0");
    if (strcmp(format, "png") == 0)
        graphviz_set(painter.root, "dpi", "%.0f", dots_per_inch(whole));
    if (strcmp(format, "pdf") == 0)
        graphviz_set(painter.root, "size", "%d,%d", LONGEST_PDF_INCHES, LONGEST_PDF_INCHES);
    graphviz_set(add_box(&painter, whole), "peripheries", "0");
    /* Graphviz gives a graph without nodes no size. */
    graphviz_set_all(graphviz_node(painter.root, "corner"), "shape=point style=invis pos=4,4");
    if (graph->title.bytes.length)
        paint_words(&painter, &graph->title, canvas->title_style, title);
    if (graph->caption.bytes.length)
        paint_words(&painter, &graph->caption, canvas->caption_style, caption);
    painter.shift = (struct position){(whole.width - layout->width) / 2, top - layout->height};
    for (size_t i = 0; i < graph->groups.count; i++)
        paint_group(&painter, i);
    for (size_t i = 0; i < graph->nodes.count; i++)
        paint_node(&painter, i);
    for (size_t i = 0; i < graph->edges.count; i++)
        paint_edge(&painter, i);
    bool good = write_picture(out, painter.root, format, error);
    graphviz_close(painter.root);
    return good;
}

bool paint_source(struct buffer *out, const struct graph *graph, struct diagnostic *error)
{
    struct graphviz *root = graphviz_open();
    graphviz_set(root, "rankdir", "%s", layout_direction((int)graph->flow));
    graphviz_set(root, "ordering", "%s", graph->ordered ? "out" : "");
    for (size_t i = 0; i < graph->groups.count; i++)
        theme_group(graphviz_cluster(root, i), &graph->groups.at[i]);
    for (size_t i = 0; i < graph->nodes.count; i++) {
        const struct graph_node *node = &graph->nodes.at[i];
        struct graphviz *object =
            node_at(node->group ? graphviz_cluster(root, node->group - 1) : root, graph, i);
        theme_node(object, node, theme_is_round(node));
        graphviz_set_all(object, "width=0.4 height=0.4");
    }
    for (size_t i = 0; i < graph->edges.count; i++)
        graphviz_set(add_edge(root, graph, &graph->edges.at[i]), "constraint",
                     graph->edges.at[i].sideways ? "false" : "true");
    struct text words = text_copy(&graph->title, FACE_STRONG);
    text_append(text_new_line(&words), FACE_PLAIN, &graph->caption);
    theme_set_label(root, "label", &words, (struct label_style){LABEL_CAPTION});
    bool good = graphviz_write(out, root, NULL, error);
    text_free(&words);
    graphviz_close(root);
    return good;
}
