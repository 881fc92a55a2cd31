/* A picture is made in three passes: its labels are measured, its plan is laid out, and each frame
 * is painted on that plan. A single graph is a film of one frame. */
#include "export/image/render.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "export/image/ink.h"
#include "export/image/paint.h"
#include "export/layout/ruler.h"

typedef VECTOR(struct film) film_vector;

enum { SMALLEST_NODE = 28, WIDEST_FLOATING_LABEL = 16 };

static void order_labels(struct ruler *ruler, struct plan *plan, const struct frame *frame)
{
    const struct graph *graph = frame->graph;
    struct buffer html = {0};
    for (size_t i = 0; i < graph->nodes.count; i++) {
        ink_node_label(&html, &graph->nodes.at[i]);
        ruler_order(ruler, &html, &plan->nodes.at[frame->nodes.at[i]].area);
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        ink_label(&html, &graph->edges.at[i].label, LABEL_EDGE, EMPHASIS_NONE, 0);
        ruler_order(ruler, &html, &plan->edges.at[frame->edges.at[i]].label);
    }
    for (size_t i = 0; i < graph->groups.count; i++) {
        ink_label(&html, &graph->groups.at[i].label, LABEL_GROUP, EMPHASIS_NONE, 0);
        if (frame->groups.at[i] != FILM_NO_BOX)
            ruler_order(ruler, &html, &plan->groups.at[frame->groups.at[i]].label);
    }
    buffer_free(&html);
}

/* From the size of its label to the size of the node. */
static void pad_node(struct plan_node *planned, const struct graph_node *node, bool doubled)
{
    struct area *area = &planned->area;
    double doubling = doubled ? PAINT_DOUBLING : 0;
    planned->round = ink_is_round(node);
    if (planned->round) {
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

static void pad_nodes(struct film *film)
{
    struct role {
        const struct graph_node *widest;
        bool doubled;
    };
    struct role *roles = allocate(film->plan.nodes.count, sizeof *roles);
    for (size_t f = 0; f < film->frames.count; f++) {
        const struct frame *frame = &film->frames.at[f];
        for (size_t i = 0; i < frame->nodes.count; i++) {
            const struct graph_node *node = &frame->graph->nodes.at[i];
            struct role *role = &roles[frame->nodes.at[i]];
            if (!role->widest || text_width(&node->label) > text_width(&role->widest->label))
                role->widest = node;
            role->doubled |= node->doubled;
        }
    }
    for (size_t i = 0; i < film->plan.nodes.count; i++)
        if (roles[i].widest)
            pad_node(&film->plan.nodes.at[i], roles[i].widest, roles[i].doubled);
    free(roles);
}

static bool lay_out_film(struct film *film, struct diagnostic *error)
{
    struct plan *plan = &film->plan;
    struct ruler ruler = {0};
    for (size_t i = 0; i < film->frames.count; i++)
        order_labels(&ruler, plan, &film->frames.at[i]);
    if (!ruler_measure(&ruler, error))
        return false;
    pad_nodes(film);
    for (size_t i = 0; i < plan->edges.count; i++) {
        struct plan_edge *edge = &plan->edges.at[i];
        edge->label_floats = edge->label.width > 0 && edge->label.width <= WIDEST_FLOATING_LABEL;
    }
    bool tangled = plan->groups.count || plan->edges.count > plan->nodes.count * 3 / 2;
    plan->node_gap = tangled ? 36 : 24;
    plan->rank_gap = tangled ? 50 : 40;
    plan->group_margin = 8;
    if (!plan_lay_out(plan, error))
        return false;
    plan_place_floating_labels(plan);
    plan_fold_chain(plan);
    return true;
}

/* The title and the caption are wrapped to about the drawing's width. */
static bool measure_words(struct page *page, const struct graph *graphs, size_t count,
                          struct diagnostic *error)
{
    struct ruler ruler = {0};
    struct buffer html = {0};
    page->title_columns = (size_t)fmax(56, page->drawing.width / 8);
    page->caption_columns = (size_t)fmin(140, fmax(72, page->drawing.width / 5.5));
    for (size_t i = 0; i < count; i++) {
        ink_label(&html, &graphs[i].title, LABEL_TITLE, EMPHASIS_NONE, page->title_columns);
        ruler_order(&ruler, &html, &page->title);
        ink_label(&html, &graphs[i].caption, LABEL_CAPTION, EMPHASIS_NONE, page->caption_columns);
        ruler_order(&ruler, &html, &page->caption);
    }
    buffer_free(&html);
    return ruler_measure(&ruler, error);
}

static bool paint_films(const film_vector *films, const struct page *page, const char *format,
                        frame_taker *take, void *context, struct diagnostic *error)
{
    struct buffer picture = {0};
    bool good = true;
    size_t index = 0;
    for (const struct film *film = films->at; film < films->at + films->count; film++)
        for (size_t i = 0; good && i < film->frames.count; i++) {
            buffer_truncate(&picture, 0);
            good = paint_frame(&picture, &film->plan, &film->frames.at[i], page, format, error) &&
                   take(context, index++, &picture, error);
        }
    buffer_free(&picture);
    return good;
}

/* Graphviz widens a page to the control points of its curves, which lie beyond the curves. Room for
 * them on both sides keeps all frames of one size. */
static double width_with_curves(const struct plan *plan)
{
    double reach = plan->width / 2;
    for (size_t edge = 0; edge < plan->edges.count; edge++)
        for (size_t i = 0; i < plan->edges.at[edge].route.count; i++)
            reach = fmax(reach, fabs(plan->edges.at[edge].route.at[i].x - plan->width / 2));
    return 2 * reach;
}

bool render_frames(const struct graph *graphs, size_t count, const char *format, frame_taker *take,
                   void *context, struct diagnostic *error)
{
    film_vector films = {0};
    struct page page = {0};
    bool good = true;
    vector_reserve(&films, 1);
    for (size_t done = 0; good && done < count;) {
        struct film film;
        film_open(&film, graphs + done, count - done);
        good = lay_out_film(&film, error);
        page.drawing.width = fmax(page.drawing.width, width_with_curves(&film.plan));
        page.drawing.height = fmax(page.drawing.height, film.plan.height);
        done += film.frames.count;
        vector_push(&films, film);
    }
    good = good && measure_words(&page, graphs, count, error) &&
           paint_films(&films, &page, format, take, context, error);
    for (size_t i = 0; i < films.count; i++)
        film_free(&films.at[i]);
    vector_free(&films);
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
