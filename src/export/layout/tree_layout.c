/* What a tree needs beyond its places: level tops, straight edges, and columns for a long chain. */
#include <math.h>

#include "base/memory.h"
#include "export/layout/layout.h"

enum { ARROW_LENGTH = 8, COLUMN_GAP = 44, SHORTEST_COLUMN = 430, TURN = 12 };

static void add_line(struct layout_edge *edge, struct position to)
{
    if (edge->route.count) {
        struct position from = vector_last(&edge->route);
        if (fabs(from.x - to.x) + fabs(from.y - to.y) < 0.1)
            return;
        vector_push(&edge->route,
                    (struct position){(2 * from.x + to.x) / 3, (2 * from.y + to.y) / 3});
        vector_push(&edge->route,
                    (struct position){(from.x + 2 * to.x) / 3, (from.y + 2 * to.y) / 3});
    }
    vector_push(&edge->route, to);
}

static void end_at_head(const struct layout *layout, struct layout_edge *edge)
{
    struct area head = layout->nodes.at[edge->to].area;
    edge->tip = (struct position){head.x, head.y + head.height / 2};
    add_line(edge, (struct position){head.x, edge->tip.y + (edge->undirected ? 0 : ARROW_LENGTH)});
}

/* Graphviz centres the nodes of a rank on one line. */
static double rank_height(const struct layout *layout, double y)
{
    double height = 0;
    for (size_t i = 0; i < layout->nodes.count; i++)
        if (fabs(layout->nodes.at[i].area.y - y) < 1)
            height = fmax(height, layout->nodes.at[i].area.height);
    for (size_t i = 0; i < layout->edges.count; i++)
        if (fabs(layout->edges.at[i].label.y - y) < 1)
            height = fmax(height, layout->edges.at[i].label.height);
    return height;
}

void layout_straighten_tree(struct layout *layout)
{
    /* The height of each node's rank, then of each label's. */
    double *ranks = allocate(layout->nodes.count + layout->edges.count, sizeof *ranks);
    for (size_t i = 0; i < layout->nodes.count; i++)
        ranks[i] = rank_height(layout, layout->nodes.at[i].area.y);
    for (size_t i = 0; i < layout->edges.count; i++)
        ranks[layout->nodes.count + i] = rank_height(layout, layout->edges.at[i].label.y);
    for (size_t i = 0; i < layout->nodes.count; i++)
        layout->nodes.at[i].area.y += (ranks[i] - layout->nodes.at[i].area.height) / 2;
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        struct area tail = layout->nodes.at[edge->from].area, *label = &edge->label;
        double top = label->y + ranks[layout->nodes.count + i] / 2 - layout->rank_gap / 8;
        label->x = layout->nodes.at[edge->to].area.x;
        label->y = top - label->height / 2;
        edge->route.count = 0;
        add_line(edge, (struct position){tail.x, tail.y - tail.height / 2});
        add_line(edge, (struct position){tail.x, tail.y + tail.height / 2 - ranks[edge->from]});
        add_line(edge, (struct position){label->x, top + 4});
        end_at_head(layout, edge);
    }
    free(ranks);
}

static bool is_chain(const struct layout *layout)
{
    for (size_t i = 0; i < layout->edges.count; i++)
        if (layout->edges.at[i].from != i || layout->edges.at[i].to != i + 1)
            return false;
    return layout->is_tree && layout->edges.count + 1 == layout->nodes.count;
}

/* From the foot of one column up to the head of the next. */
static void turn_column(const struct layout *layout, struct layout_edge *edge, double gutter)
{
    struct position foot = vector_last(&edge->route);
    add_line(edge, (struct position){foot.x, foot.y - TURN});
    add_line(edge, (struct position){gutter, foot.y - TURN});
    add_line(edge, (struct position){gutter, layout->height});
    add_line(edge, (struct position){edge->label.x, layout->height});
}

void layout_fold_chain(struct layout *layout)
{
    double pitch = layout->width + COLUMN_GAP, lowest = layout->height, raised = 0, moved = 0;
    double columns =
        ceil(layout->height / fmax(SHORTEST_COLUMN, sqrt(layout->height * pitch / 1.5)));
    if (!is_chain(layout) || columns < 2)
        return;
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        struct area tail = layout->nodes.at[i].area, *head = &layout->nodes.at[i + 1].area;
        bool turns =
            head->y + head->height / 2 < layout->height * (1 - (moved / pitch + 1) / columns);
        if (turns) {
            moved += pitch;
            raised = layout->height - TURN - (edge->label.y + edge->label.height / 2);
        }
        edge->label.x = head->x += moved;
        edge->label.y += raised;
        head->y += raised;
        edge->route.count = 0;
        add_line(edge, (struct position){tail.x, tail.y - tail.height / 2});
        if (turns)
            turn_column(layout, edge, moved - COLUMN_GAP / 2.0);
        end_at_head(layout, edge);
        lowest = fmin(lowest, fmin(tail.y - tail.height / 2 - TURN, head->y - head->height / 2));
    }
    layout->width += moved;
    layout_lower(layout, lowest);
}
