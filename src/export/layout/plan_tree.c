/* What a tree needs beyond its places: level tops, straight edges, and columns for a long chain. */
#include <math.h>

#include "export/layout/plan.h"

enum { ARROW_LENGTH = 8, COLUMN_GAP = 44, SHORTEST_COLUMN = 430, TURN = 12 };

static void add_line(struct plan_edge *edge, struct spot to)
{
    if (edge->route.count) {
        struct spot from = vector_last(&edge->route);
        if (fabs(from.x - to.x) + fabs(from.y - to.y) < 0.1)
            return;
        vector_push(&edge->route, (struct spot){(2 * from.x + to.x) / 3, (2 * from.y + to.y) / 3});
        vector_push(&edge->route, (struct spot){(from.x + 2 * to.x) / 3, (from.y + 2 * to.y) / 3});
    }
    vector_push(&edge->route, to);
}

static void end_at_head(const struct plan *plan, struct plan_edge *edge)
{
    struct area head = plan->nodes.at[edge->to].area;
    edge->tip = (struct spot){head.x, head.y + head.height / 2};
    add_line(edge, (struct spot){head.x, edge->tip.y + (edge->undirected ? 0 : ARROW_LENGTH)});
}

/* Graphviz centres the nodes of a rank on one line. */
static double rank_height(const struct plan *plan, double y)
{
    double height = 0;
    for (size_t i = 0; i < plan->nodes.count; i++)
        if (fabs(plan->nodes.at[i].area.y - y) < 1)
            height = fmax(height, plan->nodes.at[i].area.height);
    for (size_t i = 0; i < plan->edges.count; i++)
        if (fabs(plan->edges.at[i].label.y - y) < 1)
            height = fmax(height, plan->edges.at[i].label.height);
    return height;
}

void plan_straighten_tree(struct plan *plan)
{
    VECTOR(double) ranks = {0}; /* the height of each node's rank, then of each label's */
    vector_reserve(&ranks, 1);
    for (size_t i = 0; i < plan->nodes.count + plan->edges.count; i++)
        vector_push(&ranks, rank_height(plan, i < plan->nodes.count
                                                  ? plan->nodes.at[i].area.y
                                                  : plan->edges.at[i - plan->nodes.count].label.y));
    for (size_t i = 0; i < plan->nodes.count; i++)
        plan->nodes.at[i].area.y += (ranks.at[i] - plan->nodes.at[i].area.height) / 2;
    for (size_t i = 0; i < plan->edges.count; i++) {
        struct plan_edge *edge = &plan->edges.at[i];
        struct area tail = plan->nodes.at[edge->from].area, *label = &edge->label;
        double top = label->y + ranks.at[plan->nodes.count + i] / 2 - plan->rank_gap / 8;
        label->x = plan->nodes.at[edge->to].area.x;
        label->y = top - label->height / 2;
        edge->route.count = 0;
        add_line(edge, (struct spot){tail.x, tail.y - tail.height / 2});
        add_line(edge, (struct spot){tail.x, tail.y + tail.height / 2 - ranks.at[edge->from]});
        add_line(edge, (struct spot){label->x, top + 4});
        end_at_head(plan, edge);
    }
    vector_free(&ranks);
}

static bool is_chain(const struct plan *plan)
{
    for (size_t i = 0; i < plan->edges.count; i++)
        if (plan->edges.at[i].from != i || plan->edges.at[i].to != i + 1)
            return false;
    return plan->is_tree && plan->edges.count + 1 == plan->nodes.count;
}

/* From the foot of one column up to the head of the next. */
static void turn_column(const struct plan *plan, struct plan_edge *edge, double gutter)
{
    struct spot foot = vector_last(&edge->route);
    add_line(edge, (struct spot){foot.x, foot.y - TURN});
    add_line(edge, (struct spot){gutter, foot.y - TURN});
    add_line(edge, (struct spot){gutter, plan->height});
    add_line(edge, (struct spot){edge->label.x, plan->height});
}

static void lower(struct plan *plan, double by)
{
    plan->height -= by;
    for (size_t i = 0; i < plan->nodes.count; i++)
        plan->nodes.at[i].area.y -= by;
    for (size_t i = 0; i < plan->edges.count; i++) {
        struct plan_edge *edge = &plan->edges.at[i];
        edge->label.y -= by;
        edge->tip.y -= by;
        for (size_t k = 0; k < edge->route.count; k++)
            edge->route.at[k].y -= by;
    }
}

void plan_fold_chain(struct plan *plan)
{
    double pitch = plan->width + COLUMN_GAP, lowest = plan->height, raised = 0, moved = 0;
    double columns = ceil(plan->height / fmax(SHORTEST_COLUMN, sqrt(plan->height * pitch / 1.5)));
    if (!is_chain(plan) || columns < 2)
        return;
    for (size_t i = 0; i < plan->edges.count; i++) {
        struct plan_edge *edge = &plan->edges.at[i];
        struct area tail = plan->nodes.at[i].area, *head = &plan->nodes.at[i + 1].area;
        bool turns =
            head->y + head->height / 2 < plan->height * (1 - (moved / pitch + 1) / columns);
        if (turns) {
            moved += pitch;
            raised = plan->height - TURN - (edge->label.y + edge->label.height / 2);
        }
        edge->label.x = head->x += moved;
        edge->label.y += raised;
        head->y += raised;
        edge->route.count = 0;
        add_line(edge, (struct spot){tail.x, tail.y - tail.height / 2});
        if (turns)
            turn_column(plan, edge, moved - COLUMN_GAP / 2.0);
        end_at_head(plan, edge);
        lowest = fmin(lowest, fmin(tail.y - tail.height / 2 - TURN, head->y - head->height / 2));
    }
    plan->width += moved;
    lower(plan, lowest);
}
