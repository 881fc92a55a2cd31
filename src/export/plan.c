#include "export/plan.h"

#include <math.h>

#include "base/memory.h"
#include "export/graphviz.h"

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

/* The plan as Graphviz holds it. */
struct model {
    struct plan *plan;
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
        reserve_label(object, edge->label);
    graphviz_set(object, "arrowsize", "%f", PLAN_ARROW_SIZE);
    graphviz_set(object, "dir", edge->undirected ? "none" : "forward");
    graphviz_set(object, "constraint", edge->sideways ? "false" : "true");
    return object;
}

static void build_model(struct model *model, struct plan *plan)
{
    *model = (struct model){.plan = plan,
                            .root = graphviz_open(),
                            .groups = allocate(plan->groups.count + 1, sizeof *model->groups),
                            .nodes = allocate(plan->nodes.count + 1, sizeof *model->nodes),
                            .edges = allocate(plan->edges.count + 1, sizeof *model->edges)};
    plan->is_tree = is_labelled_tree(plan);
    Agraph_t *root = model->groups[0] = model->root;
    double rank_gap = plan->rank_gap * (plan->is_tree ? 0.6 : 1);
    graphviz_set(root, "rankdir", "%s", plan_direction(plan->flow));
    graphviz_set(root, "ordering", "%s", plan->ordered ? "out" : "");
    graphviz_set(root, "splines", plan->is_tree ? "none" : "spline");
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

bool plan_lay_out(struct plan *plan, struct diagnostic *error)
{
    struct model model;
    build_model(&model, plan);
    bool good = graphviz_lay_out(model.root, "dot", error);
    if (good)
        read_places(&model);
    if (good && plan->is_tree)
        plan_straighten_tree(plan);
    graphviz_close(model.root);
    free((void *)model.groups);
    free((void *)model.nodes);
    free((void *)model.edges);
    return good;
}
