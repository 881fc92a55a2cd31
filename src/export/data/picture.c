/* A graph with its places, for the page to draw in its own fonts and colours. Only the browser
 * knows how wide a label is, so each is given room by an estimate. Lengths are pixels, and y grows
 * down. */
#include <math.h>

#include "base/unicode.h"
#include "export/data/screen.h"
#include "export/image/theme.h"
#include "export/layout/layout.h"

/* As in export/view/picture.js, whose letters are 14 pixels high. */
enum { LINE_HEIGHT = 18, SMALLEST_NODE = 30, WIDEST_FLOATING_LABEL = 16, DOUBLING = 8 };
enum { BOX_COLUMNS = 36, EDGE_COLUMNS = 24 };

bool picture_is_offered(const struct task *task, enum view view)
{
    bool is_program = task->problem.is_program;
    return view == VIEW_SLD ? is_program : view == VIEW_DAG || !task->table->theory->is_sequential;
}

enum view picture_usual_view(const struct task *task)
{
    if (task->problem.clauses.count || table_is_set_to(task->table, "view", "sld"))
        return task->problem.is_program ? VIEW_SLD : VIEW_DAG;
    bool has_only_deps = table_setting(task->table, "deps") && !table_setting(task->table, "dag");
    return has_only_deps || table_is_set_to(task->table, "view", "deps") ? VIEW_DEPS : VIEW_DAG;
}

static double letter_width(int c)
{
    if (c >= 0x80)
        return c >= 0x2080 && c < 0x20A0 ? 6 : c >= 0x27F5 && c <= 0x27FF ? 20 : 11.5;
    if (strchr(" '(),.:;[]|!fijlrt", c))
        return 5.2;
    return strchr("mwMW=<>+#", c) ? 12.5 : c >= 'A' && c <= 'Z' ? 10.4 : 8.5;
}

static double line_width(const struct text *line)
{
    double width = 0;
    for (size_t i = 0, at = 0; i < line->spans.count; i++) {
        bool is_bold = line->spans.at[i].face & (FACE_MARK | FACE_STRONG | FACE_RULE);
        while (at < line->spans.at[i].end) {
            int c;
            size_t length = unicode_next(line->bytes.bytes + at, line->bytes.length - at, &c);
            width += (is_bold ? 1.1 : 1) *
                     (unicode_width(line->bytes.bytes + at, length) > 1 ? 15 : letter_width(c));
            at += length;
        }
    }
    return width;
}

static void wrap(const struct text *label, enum label_kind kind, text_vector *lines)
{
    size_t columns = kind == LABEL_BOX ? BOX_COLUMNS : kind == LABEL_EDGE ? EDGE_COLUMNS : 0;
    theme_wrap(label, (struct label_style){kind, .columns = columns}, lines);
}

static struct area measure(const struct text *label, enum label_kind kind)
{
    text_vector lines = {0};
    wrap(label, kind, &lines);
    struct area area = {.height = (double)lines.count * LINE_HEIGHT};
    for (size_t i = 0; i < lines.count; i++)
        area.width = fmax(area.width, line_width(&lines.at[i]));
    texts_free(&lines);
    return area;
}

static void make_room(struct area *area, struct area needed)
{
    area->width = fmax(area->width, ceil(needed.width));
    area->height = fmax(area->height, ceil(needed.height));
}

static void size_node(struct layout_node *placed, const struct graph_node *node)
{
    struct area label = measure(&node->label, theme_node_style(node).kind);
    double doubling = node->doubled ? DOUBLING : 0;
    placed->round = theme_is_round(node);
    label.width = placed->round ? label.width * 1.2 + 10 : label.width + 16;
    label.height += node->shape == SHAPE_NOTE ? 2 : 10;
    make_room(&placed->area, (struct area){0, 0, fmax(label.width, SMALLEST_NODE) + doubling,
                                           fmax(label.height, SMALLEST_NODE) + doubling});
}

static void size_frame(struct layout *layout, const struct frame *frame)
{
    const struct graph *graph = frame->graph;
    for (size_t i = 0; i < graph->nodes.count; i++)
        size_node(&layout->nodes.at[frame->nodes.at[i]], &graph->nodes.at[i]);
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[frame->edges.at[i]];
        make_room(&edge->label, measure(&graph->edges.at[i].label, LABEL_EDGE));
        edge->label_floats = edge->label.width > 0 && edge->label.width <= WIDEST_FLOATING_LABEL;
    }
    for (size_t i = 0; i < graph->groups.count; i++)
        if (frame->groups.at[i] != ANIMATION_NO_BOX)
            make_room(&layout->groups.at[frame->groups.at[i]].label,
                      measure(&graph->groups.at[i].label, LABEL_GROUP));
}

static void add_position(struct buffer *out, const struct layout *layout, struct position at)
{
    data_number(out, NULL, round(at.x));
    data_number(out, NULL, round(layout->height - at.y));
}

static void add_area(struct buffer *out, const char *key, const struct layout *layout,
                     struct area area)
{
    data_open(out, key, '[');
    add_position(out, layout, (struct position){area.x, area.y});
    data_number(out, NULL, round(area.width));
    data_number(out, NULL, round(area.height));
    data_close(out, ']');
}

/* Opens the object. */
static void add_shared(struct buffer *out, enum emphasis emphasis, const struct text *label,
                       enum label_kind kind)
{
    static const char *const names[] = {NULL, "dim", "matched", "new", "good", "bad"};
    text_vector lines = {0};
    wrap(label, kind, &lines);
    data_open(out, NULL, '{');
    data_string(out, "emphasis", names[emphasis]);
    data_open(out, "lines", '[');
    for (size_t i = 0; i < lines.count; i++)
        data_text(out, NULL, &lines.at[i]);
    data_close(out, ']');
    texts_free(&lines);
}

static void add_node(struct buffer *out, const struct layout *layout,
                     const struct layout_node *placed, const struct graph_node *node)
{
    static const char *const shapes[] = {"box", "symbol", "variable", "note"};
    struct text tag = theme_tag(node);
    add_shared(out, node->emphasis, &node->label, theme_node_style(node).kind);
    add_area(out, "area", layout, placed->area);
    data_string(out, "shape", placed->round ? "round" : shapes[node->shape]);
    data_flag(out, "doubled", node->doubled);
    data_take_text(out, "tag", &tag);
    data_close(out, '}');
}

static void add_edge(struct buffer *out, const struct layout *layout,
                     const struct layout_edge *placed, const struct graph_edge *edge)
{
    static const char *const strokes[] = {NULL, "dashed", "dotted"};
    add_shared(out, edge->emphasis, &edge->label, LABEL_EDGE);
    if (edge->label.bytes.length)
        add_area(out, "label", layout, placed->label);
    data_string(out, "stroke", strokes[edge->stroke]);
    data_open(out, "route", '[');
    for (size_t i = 0; i < placed->route.count; i++)
        add_position(out, layout, placed->route.at[i]);
    data_close(out, ']');
    if (!placed->undirected) {
        data_open(out, "tip", '[');
        add_position(out, layout, placed->tip);
        data_close(out, ']');
    }
    data_close(out, '}');
}

/* A group that has no box in the layout gets a small one around each of its nodes. */
static void add_group(struct buffer *out, const struct layout *layout, const struct frame *frame,
                      size_t place)
{
    const struct graph_group *group = &frame->graph->groups.at[place];
    if (frame->groups.at[place] != ANIMATION_NO_BOX) {
        const struct layout_group *placed = &layout->groups.at[frame->groups.at[place]];
        add_shared(out, group->emphasis, &group->label, LABEL_GROUP);
        add_area(out, "area", layout, placed->area);
        add_area(out, "label", layout, placed->label);
        data_close(out, '}');
        return;
    }
    for (size_t i = 0; i < frame->nodes.count; i++) {
        struct area area = layout->nodes.at[frame->nodes.at[i]].area;
        if (frame->graph->nodes.at[i].group != place + 1)
            continue;
        add_shared(out, group->emphasis, &(struct text){0}, LABEL_GROUP);
        add_area(out, "area", layout,
                 (struct area){area.x, area.y, area.width + 10, area.height + 10});
        data_close(out, '}');
    }
}

static void add_frame(struct buffer *out, const struct layout *layout, const struct frame *frame)
{
    const struct graph *graph = frame->graph;
    data_open(out, NULL, '{');
    data_text(out, "title", &graph->title);
    data_text(out, "caption", &graph->caption);
    data_number(out, "width", ceil(layout->width));
    data_number(out, "height", ceil(layout->height));
    if (graph->focus)
        data_number(out, "focus", (double)graph->focus - 1);
    data_open(out, "groups", '[');
    for (size_t i = 0; i < graph->groups.count; i++)
        add_group(out, layout, frame, i);
    data_close(out, ']');
    data_open(out, "nodes", '[');
    for (size_t i = 0; i < graph->nodes.count; i++)
        add_node(out, layout, &layout->nodes.at[frame->nodes.at[i]], &graph->nodes.at[i]);
    data_close(out, ']');
    data_open(out, "edges", '[');
    for (size_t i = 0; i < graph->edges.count; i++)
        add_edge(out, layout, &layout->edges.at[frame->edges.at[i]], &graph->edges.at[i]);
    data_close(out, ']');
    data_close(out, '}');
}

bool picture_data(struct buffer *out, const struct graph *graphs, size_t count,
                  struct diagnostic *error)
{
    bool good = true;
    for (size_t done = 0; good && done < count;) {
        struct animation animation;
        animation_open(&animation, graphs + done, count - done);
        struct layout *layout = &animation.layout;
        for (size_t i = 0; i < animation.frames.count; i++)
            size_frame(layout, &animation.frames.at[i]);
        layout->node_gap = layout_is_dense(layout) ? 26 : 16;
        layout->rank_gap = layout_is_dense(layout) ? 38 : 30;
        layout->group_margin = 7;
        good = !layout->nodes.count || layout_compute(layout, error);
        if (good)
            layout_place_floating_labels(layout);
        for (size_t i = 0; good && i < animation.frames.count; i++)
            add_frame(out, layout, &animation.frames.at[i]);
        done += animation.frames.count;
        animation_free(&animation);
    }
    return good;
}
