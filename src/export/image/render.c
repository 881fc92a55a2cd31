/* A picture is made in three passes: its labels are measured, its layout is computed, and each
 * frame is painted on that layout. A single graph is an animation of one frame. */
#include "export/image/render.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "export/image/paint.h"
#include "export/layout/graphviz.h"

/* Labels are measured in batches, in the fonts that Graphviz will draw them in. */
struct label_request {
    char *html;
    struct area *area;
};

typedef VECTOR(struct label_request) label_batch;

/* label_batch_measure will widen and heighten the area until it holds the label. */
static void label_batch_add(label_batch *batch, const struct text *text, struct label_style style,
                            struct area *area)
{
    struct buffer html = {0};
    theme_label(&html, text, style);
    if (html.length)
        vector_push(batch, (struct label_request){html.bytes, area});
}

static int by_label(const void *left, const void *right)
{
    const struct label_request *a = left, *b = right;
    return strcmp(a->html, b->html);
}

/* Measures each different label once, and leaves the batch empty. */
static bool label_batch_measure(label_batch *batch, struct diagnostic *error)
{
    vector_reserve(batch, 1);
    struct label_request *requests = batch->at;
    size_t count = batch->count;
    qsort(requests, count, sizeof *requests, by_label);
    struct graphviz *graph = graphviz_open();
    struct graphviz **nodes = allocate(count + 1, sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        bool repeated = i && by_label(&requests[i - 1], &requests[i]) == 0;
        nodes[i] = repeated ? nodes[i - 1] : graphviz_node(graph, "n%zu", i);
        graphviz_set_all(nodes[i], "shape=none margin=0 width=0 height=0 pos=0,0");
        graphviz_set_html(nodes[i], "label", requests[i].html);
    }
    bool good = graphviz_lay_out(graph, "nop2", error);
    for (size_t i = 0; i < count; i++) {
        struct area *area = requests[i].area;
        if (good) {
            area->width = fmax(area->width, graphviz_label_size(nodes[i]).width);
            area->height = fmax(area->height, graphviz_label_size(nodes[i]).height);
        }
        free(requests[i].html);
    }
    graphviz_close(graph);
    free((void *)nodes);
    vector_free(batch);
    return good;
}

enum { SMALLEST_NODE = 28, WIDEST_FLOATING_LABEL = 16 };

static void collect_labels(label_batch *batch, struct layout *layout, const struct frame *frame)
{
    const struct graph *graph = frame->graph;
    for (size_t i = 0; i < graph->nodes.count; i++)
        label_batch_add(batch, &graph->nodes.at[i].label, theme_node_style(&graph->nodes.at[i]),
                        &layout->nodes.at[frame->nodes.at[i]].area);
    for (size_t i = 0; i < graph->edges.count; i++)
        label_batch_add(batch, &graph->edges.at[i].label, (struct label_style){LABEL_EDGE},
                        &layout->edges.at[frame->edges.at[i]].label);
    for (size_t i = 0; i < graph->groups.count; i++)
        if (frame->groups.at[i] != ANIMATION_NO_BOX)
            label_batch_add(batch, &graph->groups.at[i].label, (struct label_style){LABEL_GROUP},
                            &layout->groups.at[frame->groups.at[i]].label);
}

/* From the size of its label to the size of the node. */
static void pad_node(struct layout_node *placed, const struct graph_node *node, bool doubled)
{
    struct area *area = &placed->area;
    double doubling = doubled ? PAINT_DOUBLING : 0;
    placed->round = theme_is_round(node);
    if (placed->round) {
        area->width = area->width * 1.2 + 9;
        area->height = area->height * 1.4 + 3;
    } else {
        area->width += node->shape == SHAPE_NOTE ? 4 : node->shape == SHAPE_BOX ? 18 : 12;
        area->height += node->shape == SHAPE_NOTE ? 2 : 10;
    }
    area->width =
        ceil(fmax(area->width, SMALLEST_NODE + (node->shape == SHAPE_BOX ? 14 : 0))) + doubling;
    area->height = ceil(fmax(area->height, SMALLEST_NODE)) + doubling;
}

static void pad_nodes(struct animation *animation)
{
    struct usage {
        const struct graph_node *widest;
        bool doubled;
    };
    struct usage *usages = allocate(animation->layout.nodes.count, sizeof *usages);
    for (size_t f = 0; f < animation->frames.count; f++) {
        const struct frame *frame = &animation->frames.at[f];
        for (size_t i = 0; i < frame->nodes.count; i++) {
            const struct graph_node *node = &frame->graph->nodes.at[i];
            struct usage *usage = &usages[frame->nodes.at[i]];
            if (!usage->widest || text_width(&node->label) > text_width(&usage->widest->label))
                usage->widest = node;
            usage->doubled |= node->doubled;
        }
    }
    for (size_t i = 0; i < animation->layout.nodes.count; i++)
        if (usages[i].widest)
            pad_node(&animation->layout.nodes.at[i], usages[i].widest, usages[i].doubled);
    free(usages);
}

static bool lay_out_animation(struct animation *animation, struct diagnostic *error)
{
    struct layout *layout = &animation->layout;
    label_batch batch = {0};
    for (size_t i = 0; i < animation->frames.count; i++)
        collect_labels(&batch, layout, &animation->frames.at[i]);
    if (!label_batch_measure(&batch, error))
        return false;
    pad_nodes(animation);
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        edge->label_floats = edge->label.width > 0 && edge->label.width <= WIDEST_FLOATING_LABEL;
    }
    bool tangled = layout_is_dense(layout);
    layout->node_gap = tangled ? 36 : 24;
    layout->rank_gap = tangled ? 50 : 40;
    layout->group_margin = 8;
    if (!layout_compute(layout, error))
        return false;
    layout_place_floating_labels(layout);
    layout_fold_chain(layout);
    return true;
}

/* The title and the caption are wrapped to about the drawing's width. */
static bool measure_words(struct canvas *canvas, const struct graph *graphs, size_t count,
                          struct diagnostic *error)
{
    label_batch batch = {0};
    canvas->title_style.columns = (size_t)fmax(56, canvas->drawing.width / 8);
    canvas->caption_style.columns = (size_t)fmin(140, fmax(72, canvas->drawing.width / 5.5));
    for (size_t i = 0; i < count; i++) {
        label_batch_add(&batch, &graphs[i].title, canvas->title_style, &canvas->title);
        label_batch_add(&batch, &graphs[i].caption, canvas->caption_style, &canvas->caption);
    }
    return label_batch_measure(&batch, error);
}

/* Graphviz widens a canvas to the control points of its curves, which lie beyond the curves. Room
 * for them on both sides keeps all frames of one size. */
static double width_with_curves(const struct layout *layout)
{
    double reach = layout->width / 2;
    for (size_t edge = 0; edge < layout->edges.count; edge++)
        for (size_t i = 0; i < layout->edges.at[edge].route.count; i++)
            reach = fmax(reach, fabs(layout->edges.at[edge].route.at[i].x - layout->width / 2));
    return 2 * reach;
}

bool render_frames(const struct graph *graphs, size_t count, const char *format, frame_taker *take,
                   void *context, struct diagnostic *error)
{
    VECTOR(struct animation) animations = {0};
    struct canvas canvas = {.title_style = {LABEL_TITLE}, .caption_style = {LABEL_CAPTION}};
    bool good = true;
    for (size_t done = 0; good && done < count;) {
        struct animation animation;
        animation_open(&animation, graphs + done, count - done);
        good = lay_out_animation(&animation, error);
        canvas.drawing.width = fmax(canvas.drawing.width, width_with_curves(&animation.layout));
        canvas.drawing.height = fmax(canvas.drawing.height, animation.layout.height);
        done += animation.frames.count;
        vector_push(&animations, animation);
    }
    good = good && measure_words(&canvas, graphs, count, error);
    for (size_t k = 0, index = 0; k < animations.count; k++) {
        struct animation *animation = &animations.at[k];
        for (size_t i = 0; good && i < animation->frames.count; i++) {
            struct buffer picture = {0};
            good = paint_frame(&picture, &animation->layout, &animation->frames.at[i], &canvas,
                               format, error) &&
                   take(context, index++, &picture, error);
            buffer_free(&picture);
        }
        animation_free(animation);
    }
    vector_free(&animations);
    return good;
}

static bool append_frame(void *out, size_t index, const struct buffer *picture,
                         struct diagnostic *error)
{
    (void)index, (void)error;
    buffer_add_text(out, picture->bytes, picture->length);
    return true;
}

bool render_graph(struct buffer *out, const struct graph *graph, const char *format,
                  struct diagnostic *error)
{
    return strcmp(format, "dot") == 0 ? paint_source(out, graph, error)
                                      : render_frames(graph, 1, format, append_frame, out, error);
}
