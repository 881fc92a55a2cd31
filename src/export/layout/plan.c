#include "export/layout/plan.h"

#include <math.h>

#include "base/memory.h"
#include "export/layout/graphviz.h"
#include "export/layout/shelter.h"

void plan_open(struct plan *plan, const struct graph *graph)
{
    *plan = (struct plan){.flow = (int)graph->flow, .ordered = graph->ordered};
    for (size_t i = 0; i < graph->nodes.count; i++)
        vector_push(&plan->nodes, (struct plan_node){.group = graph->nodes.at[i].group});
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        vector_push(&plan->edges, (struct plan_edge){.from = edge->from,
                                                     .to = edge->to,
                                                     .sideways = edge->sideways,
                                                     .undirected = edge->undirected});
    }
    vector_cover(&plan->groups, graph->groups.count);
}

void plan_free(struct plan *plan)
{
    for (size_t i = 0; i < plan->edges.count; i++)
        vector_free(&plan->edges.at[i].route);
    vector_free(&plan->nodes);
    vector_free(&plan->edges);
    vector_free(&plan->groups);
}

enum { LABEL_CLEARANCE = 14 };

/* Where Graphviz fails, it is asked again for less. */
enum demand { DEMAND_ALL, DEMAND_NO_SIDEWAYS, DEMAND_LEAST, DEMANDS };

/* The plan as Graphviz holds it. */
struct model {
    struct plan *plan;
    enum demand demand;
    Agraph_t *root;
    Agraph_t **groups; /* by plan_node.group, so the root is first */
    Agnode_t **nodes;
    Agedge_t **edges; /* in a tree, each ends at the node for its label */
};

static bool needs_room(const struct plan_edge *edge)
{
    return edge->label.width > 0 && !edge->label_floats;
}

/* Graphviz bends an edge to set its label beside it. In a tree the label is better a node on the
 * edge: that keeps the lines straight and the children under their parent. */
static bool is_labelled_tree(const struct plan *plan)
{
    bool *has_parent = allocate(plan->nodes.count + 1, sizeof *has_parent);
    bool tree = plan->flow == FLOW_DOWN && !plan->groups.count, labelled = false;
    for (size_t i = 0; tree && i < plan->edges.count; i++) {
        const struct plan_edge *edge = &plan->edges.at[i];
        labelled |= needs_room(edge);
        tree = !edge->sideways && edge->from < edge->to && !has_parent[edge->to];
        has_parent[edge->to] = true;
    }
    free(has_parent);
    return tree && labelled;
}

/* Its edges need more height to keep apart. */
static bool has_wide_fan(const struct plan *plan)
{
    size_t *children = allocate(plan->nodes.count + 1, sizeof *children);
    bool wide = false;
    for (size_t i = 0; i < plan->edges.count; i++)
        wide |= ++children[plan->edges.at[i].from] > 4;
    free(children);
    return wide;
}

static bool needs_routes(const struct plan *plan)
{
    return !plan->is_tree && !plan->only_places;
}

static void reserve_label(void *object, struct area size)
{
    char html[160];
    snprintf(html, sizeof html,
             "<table border=\"0\" fixedsize=\"true\" width=\"%.0f\" height=\"%.0f\" "
             "cellpadding=\"0\" cellspacing=\"0\"><tr><td></td></tr></table>",
             ceil(size.width), ceil(size.height));
    graphviz_set_html(object, "label", size.width > 0 ? html : "");
}

static Agnode_t *add_node(struct model *model, struct plan_node from)
{
    Agnode_t *node = graphviz_node(model->groups[from.group], "n%d", agnnodes(model->root));
    graphviz_set(node, "label", "%s", "");
    graphviz_set(node, "shape", from.round ? "ellipse" : "box");
    graphviz_set(node, "fixedsize", "true");
    graphviz_set(node, "width", "%f", from.area.width / POINTS_PER_INCH);
    graphviz_set(node, "height", "%f", from.area.height / POINTS_PER_INCH);
    return node;
}

static Agedge_t *add_edge(struct model *model, const struct plan_edge *edge)
{
    Agnode_t *from = model->nodes[edge->from], *to = model->nodes[edge->to];
    if (model->plan->is_tree) {
        Agnode_t *label = add_node(model, (struct plan_node){edge->label});
        graphviz_set(agedge(model->root, label, to, NULL, 1), "weight", "20");
        return agedge(model->root, from, label, NULL, 1);
    }
    Agedge_t *object = agedge(model->root, from, to, NULL, 1);
    if (needs_room(edge))
        reserve_label(object,
                      (struct area){0, 0, edge->label.width + LABEL_CLEARANCE, edge->label.height});
    graphviz_set(object, "arrowsize", "%f", PLAN_ARROW_SIZE);
    graphviz_set(object, "dir", edge->undirected ? "none" : "forward");
    graphviz_set(object, "constraint",
                 edge->sideways && model->demand == DEMAND_ALL ? "false" : "true");
    return object;
}

static size_t outermost_group(const struct plan *plan, size_t node)
{
    size_t group = plan->nodes.at[node].group;
    while (group && plan->groups.at[group - 1].parent)
        group = plan->groups.at[group - 1].parent;
    return group;
}

/* A group with only sideways edges in it, such as a class, is one row. */
static void level_group(const struct model *model, size_t group)
{
    const struct plan *plan = model->plan;
    for (size_t i = 0; i < plan->edges.count; i++) {
        const struct plan_edge *edge = &plan->edges.at[i];
        if (!edge->sideways && outermost_group(plan, edge->from) == group &&
            outermost_group(plan, edge->to) == group)
            return;
    }
    Agraph_t *row = agsubg(model->root, NULL, 1);
    graphviz_set(row, "rank", "same");
    for (size_t i = 0; i < plan->nodes.count; i++)
        if (outermost_group(plan, i) == group)
            agsubnode(row, model->nodes[i], 1);
}

static void build_model(struct model *model, struct plan *plan, enum demand demand)
{
    *model = (struct model){.plan = plan,
                            .demand = demand,
                            .root = graphviz_open(),
                            .groups = allocate(plan->groups.count + 1, sizeof *model->groups),
                            .nodes = allocate(plan->nodes.count + 1, sizeof *model->nodes),
                            .edges = allocate(plan->edges.count + 1, sizeof *model->edges)};
    plan->is_tree = is_labelled_tree(plan);
    Agraph_t *root = model->groups[0] = model->root;
    double rank_gap = plan->rank_gap * (!plan->is_tree ? 1 : has_wide_fan(plan) ? 0.9 : 0.6);
    graphviz_set(root, "rankdir", "%s", plan_direction(plan->flow));
    graphviz_set(root, "ordering", "%s", plan->ordered && demand < DEMAND_LEAST ? "out" : "");
    graphviz_set(root, "splines",
                 !needs_routes(plan)      ? "none"
                 : demand == DEMAND_LEAST ? "line"
                                          : "spline");
    /* Without it, each group is ranked by itself, and edges between groups go level or upward. */
    if (plan->groups.count && demand == DEMAND_ALL)
        graphviz_set(root, "newrank", "true");
    if (demand == DEMAND_LEAST)
        graphviz_set_all(root, "nslimit=2 nslimit1=2 mclimit=0.1");
    graphviz_set(root, "nodesep", "%f", plan->node_gap / POINTS_PER_INCH);
    graphviz_set(root, "ranksep", "%f", rank_gap / POINTS_PER_INCH);
    for (size_t i = 0; i < plan->groups.count; i++) {
        const struct plan_group *group = &plan->groups.at[i];
        Agraph_t *cluster = model->groups[i + 1] =
            graphviz_cluster(model->groups[group->parent], i);
        graphviz_set(cluster, "margin", "%.0f", plan->group_margin);
        graphviz_set(cluster, "labeljust", "l");
        graphviz_set(cluster, "labelloc", plan->flow == FLOW_UP ? "b" : "t");
        reserve_label(cluster, group->label);
    }
    for (size_t i = 0; i < plan->nodes.count; i++)
        model->nodes[i] = add_node(model, plan->nodes.at[i]);
    for (size_t i = 0; i < plan->edges.count; i++)
        model->edges[i] = add_edge(model, &plan->edges.at[i]);
    for (size_t i = 0; i < plan->groups.count && demand == DEMAND_ALL; i++)
        if (!plan->groups.at[i].parent)
            level_group(model, i + 1);
}

static void centre_on(struct area *area, pointf centre)
{
    area->x = centre.x;
    area->y = centre.y;
}

static void read_route(struct plan_edge *edge, Agedge_t *object)
{
    if (!ED_spl(object) || ED_spl(object)->size < 1)
        return;
    const bezier *curve = &ED_spl(object)->list[0];
    for (size_t i = 0; i < (size_t)curve->size; i++)
        vector_push(&edge->route, (struct spot){curve->list[i].x, curve->list[i].y});
    edge->tip = curve->eflag ? (struct spot){curve->ep.x, curve->ep.y} : vector_last(&edge->route);
}

static void read_places(const struct model *model)
{
    struct plan *plan = model->plan;
    plan->width = GD_bb(model->root).UR.x;
    plan->height = GD_bb(model->root).UR.y;
    for (size_t i = 0; i < plan->nodes.count; i++)
        centre_on(&plan->nodes.at[i].area, ND_coord(model->nodes[i]));
    for (size_t i = 0; i < plan->edges.count; i++) {
        struct plan_edge *edge = &plan->edges.at[i];
        Agedge_t *object = model->edges[i];
        read_route(edge, object);
        if (plan->is_tree)
            centre_on(&edge->label, ND_coord(aghead(object)));
        else if (ED_label(object))
            centre_on(&edge->label, ED_label(object)->pos);
    }
    for (size_t i = 0; i < plan->groups.count; i++) {
        Agraph_t *cluster = model->groups[i + 1];
        if (!agnnodes(cluster))
            continue;
        boxf box = GD_bb(cluster);
        plan->groups.at[i].area =
            (struct area){(box.LL.x + box.UR.x) / 2, (box.LL.y + box.UR.y) / 2, box.UR.x - box.LL.x,
                          box.UR.y - box.LL.y};
        if (GD_label(cluster))
            centre_on(&plan->groups.at[i].label, GD_label(cluster)->pos);
    }
}

static void pass_area(struct tape *tape, struct area *area)
{
    tape_pass(tape, &area->x);
    tape_pass(tape, &area->y);
    tape_pass(tape, &area->width);
    tape_pass(tape, &area->height);
}

static void pass_edge(struct tape *tape, struct plan_edge *edge)
{
    double count = (double)edge->route.count;
    tape_pass(tape, &count);
    vector_cover(&edge->route, (size_t)count);
    for (size_t i = 0; i <= edge->route.count; i++) {
        struct spot *spot = i < edge->route.count ? &edge->route.at[i] : &edge->tip;
        tape_pass(tape, &spot->x);
        tape_pass(tape, &spot->y);
    }
    pass_area(tape, &edge->label);
}

static void pass_places(struct tape *tape, struct plan *plan)
{
    tape_pass(tape, &plan->width);
    tape_pass(tape, &plan->height);
    for (size_t i = 0; i < plan->nodes.count; i++)
        pass_area(tape, &plan->nodes.at[i].area);
    for (size_t i = 0; i < plan->edges.count; i++)
        pass_edge(tape, &plan->edges.at[i]);
    for (size_t i = 0; i < plan->groups.count; i++) {
        pass_area(tape, &plan->groups.at[i].area);
        pass_area(tape, &plan->groups.at[i].label);
    }
}

static bool find_places(void *context, struct tape *tape)
{
    const struct model *model = context;
    struct plan *plan = model->plan;
    struct diagnostic ignored;
    if (!graphviz_lay_out(model->root, "dot", &ignored))
        return false;
    read_places(model);
    for (size_t i = 0; i < plan->edges.count; i++)
        if (needs_routes(plan) && !plan->edges.at[i].route.count)
            return false;
    pass_places(tape, plan);
    return true;
}

bool plan_lay_out(struct plan *plan, struct diagnostic *error)
{
    size_t size = 1 + plan->nodes.count + plan->edges.count + plan->groups.count;
    struct tape *tape = tape_new(1000 * size);
    bool good = false;
    for (int demand = DEMAND_ALL; !good && demand < DEMANDS; demand++) {
        struct model model;
        build_model(&model, plan, (enum demand)demand);
        good = shelter_run(find_places, &model, tape, 0.4 + 0.002 * (double)size);
        graphviz_close(model.root);
        free((void *)model.groups);
        free((void *)model.nodes);
        free((void *)model.edges);
    }
    if (good)
        pass_places(tape, plan);
    if (good && plan->is_tree)
        plan_straighten_tree(plan);
    tape_free(tape);
    if (good)
        return true;
    diagnose(error, NULL, 0, "Graphviz cannot lay out this picture of %zu nodes and %zu edges",
             plan->nodes.count, plan->edges.count);
    return diagnose_hint(error, "--max-nodes makes it smaller, and the format dot needs no layout");
}
