/* Graphviz sends all edges that leap along a rank to one point of their head, so that they merge.
 * Here they become nested arcs, each with ends of its own. */
#include <math.h>

#include "export/layout/layout.h"

enum { ARROW_LENGTH = 7, LOWEST_ARC = 16, ARC_GAP = 11 };

static struct area area_of(const struct layout *layout, size_t node)
{
    return layout->nodes.at[node].area;
}

static double span(const struct layout *layout, const struct layout_edge *edge)
{
    return fabs(area_of(layout, edge->to).x - area_of(layout, edge->from).x);
}

/* Its own ends included. */
static bool spans(const struct layout *layout, const struct layout_edge *edge, size_t place)
{
    struct area from = area_of(layout, edge->from), to = area_of(layout, edge->to),
                node = area_of(layout, place);
    return fabs(node.y - to.y) <= 1 && (node.x - from.x) * (node.x - to.x) <= 0;
}

/* 1 for above the rank and -1 for below: where the nodes that it spans have fewer edges. */
static double freer_side(const struct layout *layout, const struct layout_edge *edge)
{
    double level = area_of(layout, edge->to).y, upward = 0;
    for (size_t i = 0; i < layout->edges.count; i++) {
        const struct layout_edge *each = &layout->edges.at[i];
        if (!spans(layout, edge, each->from) && !spans(layout, edge, each->to))
            continue;
        double rise = area_of(layout, each->from).y + area_of(layout, each->to).y - 2 * level;
        upward += (rise > 1) - (rise < -1);
    }
    return upward > 0 ? -1 : 1;
}

/* How many nodes it passes over; 0 unless it is an unlabelled edge along a rank. */
static size_t leap(const struct layout *layout, const struct layout_edge *edge)
{
    struct area from = area_of(layout, edge->from), to = area_of(layout, edge->to);
    size_t count = 0;
    if (!edge->sideways || edge->from == edge->to || edge->label.width > 0 ||
        fabs(from.y - to.y) > 1)
        return 0;
    for (size_t i = 0; i < layout->nodes.count; i++)
        count += spans(layout, edge, i);
    return count - 2;
}

/* On the outline of `node`, towards `other`. Of the arcs that end there, the shorter lie further
 * out.
 */
static struct position port(const struct layout *layout, const struct layout_edge *edge,
                            size_t node, size_t other)
{
    struct area area = area_of(layout, node);
    double side = area_of(layout, other).x > area.x ? 1 : -1, arcs = 0, longer = 0;
    for (size_t i = 0; i < layout->edges.count; i++) {
        const struct layout_edge *each = &layout->edges.at[i];
        size_t far = each->from == node ? each->to : each->from;
        if ((each->from != node && each->to != node) ||
            (area_of(layout, far).x - area.x) * side < 0 || !leap(layout, each))
            continue;
        arcs++;
        longer += span(layout, each) > span(layout, edge);
    }
    double out = arcs > 1 ? 0.2 + 0.65 * longer / (arcs - 1) : 0.6;
    double up = layout->nodes.at[node].round ? sqrt(1 - out * out) : 1;
    return (struct position){area.x + side * out * area.width / 2,
                             area.y + freer_side(layout, edge) * up * area.height / 2};
}

static void draw_arc(struct layout *layout, struct layout_edge *edge, size_t leaps)
{
    struct position start = port(layout, edge, edge->from, edge->to),
                    tip = port(layout, edge, edge->to, edge->from);
    double rise = freer_side(layout, edge) * (LOWEST_ARC + ARC_GAP * fmin((double)leaps, 5));
    /* An outer arc is steeper at its ends, which keeps the arrowheads apart. */
    double reach = copysign(fmax(0, 5 * (5 - (double)leaps)), tip.x - start.x);
    struct position turn = {tip.x - reach, tip.y + rise};
    double back = edge->undirected ? 0 : ARROW_LENGTH / hypot(reach, rise);
    edge->route.count = 0;
    vector_push(&edge->route, start);
    vector_push(&edge->route, (struct position){start.x + reach, start.y + rise});
    vector_push(&edge->route, turn);
    vector_push(&edge->route, (struct position){tip.x - reach * back, tip.y + rise * back});
    edge->tip = tip;
    layout->height = fmax(layout->height, fmax(start.y, tip.y) + rise);
    layout_lower(layout, fmin(0, fmin(start.y, tip.y) + rise));
}

void layout_nest_arcs(struct layout *layout)
{
    for (size_t i = 0; layout->flow != FLOW_RIGHT && i < layout->edges.count; i++) {
        size_t leaps = leap(layout, &layout->edges.at[i]);
        if (leaps)
            draw_arc(layout, &layout->edges.at[i], leaps);
    }
}
