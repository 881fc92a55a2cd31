/* A picture is made in three passes: its labels are measured, its layout is computed, and each
 * frame is painted on that layout. A single graph is an animation of one frame. */
#include "export/image/render.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "export/image/paint.h"
#include "export/image/theme.h"
#include "export/layout/label_sizes.h"

typedef VECTOR(struct animation) animation_vector;

enum { SMALLEST_NODE = 28, WIDEST_FLOATING_LABEL = 16 };

static void collect_labels(struct label_batch *batch, struct layout *layout,
                           const struct frame *frame)
{
    const struct graph *graph = frame->graph;
    struct buffer html = {0};
    for (size_t i = 0; i < graph->nodes.count; i++) {
        theme_node_label(&html, &graph->nodes.at[i]);
        label_batch_add(batch, &html, &layout->nodes.at[frame->nodes.at[i]].area);
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        theme_label(&html, &graph->edges.at[i].label, LABEL_EDGE, EMPHASIS_NONE, 0);
        label_batch_add(batch, &html, &layout->edges.at[frame->edges.at[i]].label);
    }
    for (size_t i = 0; i < graph->groups.count; i++) {
        theme_label(&html, &graph->groups.at[i].label, LABEL_GROUP, EMPHASIS_NONE, 0);
        if (frame->groups.at[i] != ANIMATION_NO_BOX)
            label_batch_add(batch, &html, &layout->groups.at[frame->groups.at[i]].label);
    }
    buffer_free(&html);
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
    struct role {
        const struct graph_node *widest;
        bool doubled;
    };
    struct role *roles = allocate(animation->layout.nodes.count, sizeof *roles);
    for (size_t f = 0; f < animation->frames.count; f++) {
        const struct frame *frame = &animation->frames.at[f];
        for (size_t i = 0; i < frame->nodes.count; i++) {
            const struct graph_node *node = &frame->graph->nodes.at[i];
            struct role *role = &roles[frame->nodes.at[i]];
            if (!role->widest || text_width(&node->label) > text_width(&role->widest->label))
                role->widest = node;
            role->doubled |= node->doubled;
        }
    }
    for (size_t i = 0; i < animation->layout.nodes.count; i++)
        if (roles[i].widest)
            pad_node(&animation->layout.nodes.at[i], roles[i].widest, roles[i].doubled);
    free(roles);
}

static bool lay_out_animation(struct animation *animation, struct diagnostic *error)
{
    struct layout *layout = &animation->layout;
    struct label_batch batch = {0};
    for (size_t i = 0; i < animation->frames.count; i++)
        collect_labels(&batch, layout, &animation->frames.at[i]);
    if (!label_batch_measure(&batch, error))
        return false;
    pad_nodes(animation);
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        edge->label_floats = edge->label.width > 0 && edge->label.width <= WIDEST_FLOATING_LABEL;
    }
    bool tangled = layout->groups.count || layout->edges.count > layout->nodes.count * 3 / 2;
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
static bool measure_words(struct page *page, const struct graph *graphs, size_t count,
                          struct diagnostic *error)
{
    struct label_batch batch = {0};
    struct buffer html = {0};
    page->title_columns = (size_t)fmax(56, page->drawing.width / 8);
    page->caption_columns = (size_t)fmin(140, fmax(72, page->drawing.width / 5.5));
    for (size_t i = 0; i < count; i++) {
        theme_label(&html, &graphs[i].title, LABEL_TITLE, EMPHASIS_NONE, page->title_columns);
        label_batch_add(&batch, &html, &page->title);
        theme_label(&html, &graphs[i].caption, LABEL_CAPTION, EMPHASIS_NONE, page->caption_columns);
        label_batch_add(&batch, &html, &page->caption);
    }
    buffer_free(&html);
    return label_batch_measure(&batch, error);
}

static bool paint_animations(const animation_vector *animations, const struct page *page,
                             const char *format, frame_taker *take, void *context,
                             struct diagnostic *error)
{
    struct buffer picture = {0};
    bool good = true;
    size_t index = 0;
    for (const struct animation *animation = animations->at;
         animation < animations->at + animations->count; animation++)
        for (size_t i = 0; good && i < animation->frames.count; i++) {
            buffer_truncate(&picture, 0);
            good = paint_frame(&picture, &animation->layout, &animation->frames.at[i], page, format,
                               error) &&
                   take(context, index++, &picture, error);
        }
    buffer_free(&picture);
    return good;
}

/* Graphviz widens a page to the control points of its curves, which lie beyond the curves. Room for
 * them on both sides keeps all frames of one size. */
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
    animation_vector animations = {0};
    struct page page = {0};
    bool good = true;
    vector_reserve(&animations, 1);
    for (size_t done = 0; good && done < count;) {
        struct animation animation;
        animation_open(&animation, graphs + done, count - done);
        good = lay_out_animation(&animation, error);
        page.drawing.width = fmax(page.drawing.width, width_with_curves(&animation.layout));
        page.drawing.height = fmax(page.drawing.height, animation.layout.height);
        done += animation.frames.count;
        vector_push(&animations, animation);
    }
    good = good && measure_words(&page, graphs, count, error) &&
           paint_animations(&animations, &page, format, take, context, error);
    for (size_t i = 0; i < animations.count; i++)
        animation_free(&animations.at[i]);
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
