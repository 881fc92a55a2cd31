#include "export/layout/layout.h"

#include <math.h>

#include "base/memory.h"
#include "export/layout/graphviz.h"
#include "os/subprocess.h"

void layout_open(struct layout *layout, const struct graph *graph)
{
    *layout = (struct layout){.flow = (int)graph->flow, .ordered = graph->ordered};
    for (size_t i = 0; i < graph->nodes.count; i++)
        vector_push(&layout->nodes, (struct layout_node){.group = graph->nodes.at[i].group});
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        vector_push(&layout->edges, (struct layout_edge){.from = edge->from,
                                                         .to = edge->to,
                                                         .sideways = edge->sideways,
                                                         .undirected = edge->undirected});
    }
    vector_cover(&layout->groups, graph->groups.count);
}

void layout_free(struct layout *layout)
{
    for (size_t i = 0; i < layout->edges.count; i++)
        vector_free(&layout->edges.at[i].route);
    vector_free(&layout->nodes);
    vector_free(&layout->edges);
    vector_free(&layout->groups);
}

void layout_lower(struct layout *layout, double by)
{
    layout->height -= by;
    for (size_t i = 0; i < layout->nodes.count; i++)
        layout->nodes.at[i].area.y -= by;
    for (size_t i = 0; i < layout->groups.count; i++) {
        layout->groups.at[i].area.y -= by;
        layout->groups.at[i].label.y -= by;
    }
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        edge->label.y -= by;
        edge->tip.y -= by;
        for (size_t k = 0; k < edge->route.count; k++)
            edge->route.at[k].y -= by;
    }
}

enum { LABEL_CLEARANCE = 14 };

/* If Graphviz fails, it is tried again with a plainer layout. */
enum effort { EFFORT_FULL, EFFORT_NO_SIDEWAYS, EFFORT_LEAST, EFFORTS };

/* The layout as Graphviz holds it. */
struct model {
    struct layout *layout;
    enum effort effort;
    struct graphviz *root;
    struct graphviz **groups; /* by layout_node.group, so the root is first */
    struct graphviz **nodes;
    struct graphviz **edges; /* in a tree, the node for each one's label */
    size_t node_count;
};

static bool needs_room(const struct layout_edge *edge)
{
    return edge->label.width > 0 && !edge->label_floats;
}

/* Graphviz bends an edge to set its label beside it. In a tree the label is better a node on the
 * edge: that keeps the lines straight and the children under their parent. */
static bool is_labelled_tree(const struct layout *layout)
{
    bool *has_parent = allocate(layout->nodes.count + 1, sizeof *has_parent);
    bool tree = layout->flow == FLOW_DOWN && !layout->groups.count, labelled = false;
    for (size_t i = 0; tree && i < layout->edges.count; i++) {
        const struct layout_edge *edge = &layout->edges.at[i];
        labelled |= needs_room(edge);
        tree = !edge->sideways && edge->from < edge->to && !has_parent[edge->to];
        has_parent[edge->to] = true;
    }
    free(has_parent);
    return tree && labelled;
}

/* Its edges need more height to keep apart. */
static bool has_wide_fan(const struct layout *layout)
{
    size_t *children = allocate(layout->nodes.count + 1, sizeof *children);
    bool wide = false;
    for (size_t i = 0; i < layout->edges.count; i++)
        wide |= ++children[layout->edges.at[i].from] > 4;
    free(children);
    return wide;
}

static bool needs_routes(const struct layout *layout)
{
    return !layout->is_tree && !layout->only_places;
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

static struct graphviz *add_node(struct model *model, struct layout_node from)
{
    struct graphviz *node = graphviz_node(model->groups[from.group], "n%zu", model->node_count++);
    graphviz_set(node, "label", "%s", "");
    graphviz_set(node, "shape", from.round ? "ellipse" : "box");
    graphviz_set(node, "fixedsize", "true");
    graphviz_set(node, "width", "%f", from.area.width / GRAPHVIZ_INCH);
    graphviz_set(node, "height", "%f", from.area.height / GRAPHVIZ_INCH);
    return node;
}

static struct graphviz *add_edge(struct model *model, const struct layout_edge *edge)
{
    struct graphviz *from = model->nodes[edge->from], *to = model->nodes[edge->to];
    if (model->layout->is_tree) {
        struct graphviz *label = add_node(model, (struct layout_node){edge->label});
        graphviz_set(graphviz_edge(model->root, label, to), "weight", "20");
        graphviz_edge(model->root, from, label);
        return label;
    }
    struct graphviz *object = graphviz_edge(model->root, from, to);
    if (needs_room(edge))
        reserve_label(object,
                      (struct area){0, 0, edge->label.width + LABEL_CLEARANCE, edge->label.height});
    graphviz_set(object, "arrowsize", "%f", LAYOUT_ARROW_SIZE);
    graphviz_set(object, "dir", edge->undirected ? "none" : "forward");
    graphviz_set(object, "constraint",
                 edge->sideways && model->effort == EFFORT_FULL ? "false" : "true");
    return object;
}

static size_t outermost_group(const struct layout *layout, size_t node)
{
    size_t group = layout->nodes.at[node].group;
    while (group && layout->groups.at[group - 1].parent)
        group = layout->groups.at[group - 1].parent;
    return group;
}

/* A group with only sideways edges in it, such as a class, is one row. */
static void level_group(const struct model *model, size_t group)
{
    const struct layout *layout = model->layout;
    for (size_t i = 0; i < layout->edges.count; i++) {
        const struct layout_edge *edge = &layout->edges.at[i];
        if (!edge->sideways && outermost_group(layout, edge->from) == group &&
            outermost_group(layout, edge->to) == group)
            return;
    }
    struct graphviz *row = graphviz_subgraph(model->root);
    graphviz_set(row, "rank", "same");
    for (size_t i = 0; i < layout->nodes.count; i++)
        if (outermost_group(layout, i) == group)
            graphviz_join(row, model->nodes[i]);
}

static void build_model(struct model *model, struct layout *layout, enum effort effort)
{
    *model = (struct model){.layout = layout,
                            .effort = effort,
                            .root = graphviz_open(),
                            .groups = allocate(layout->groups.count + 1, sizeof *model->groups),
                            .nodes = allocate(layout->nodes.count + 1, sizeof *model->nodes),
                            .edges = allocate(layout->edges.count + 1, sizeof *model->edges)};
    layout->is_tree = is_labelled_tree(layout);
    struct graphviz *root = model->groups[0] = model->root;
    double rank_gap = layout->rank_gap * (!layout->is_tree ? 1 : has_wide_fan(layout) ? 0.9 : 0.6);
    graphviz_set(root, "rankdir", "%s", layout_direction(layout->flow));
    graphviz_set(root, "ordering", "%s", layout->ordered && effort < EFFORT_LEAST ? "out" : "");
    graphviz_set(root, "splines",
                 !needs_routes(layout)    ? "none"
                 : effort == EFFORT_LEAST ? "line"
                                          : "spline");
    /* Without it, each group is ranked by itself, and edges between groups go level or upward. */
    if (layout->groups.count && effort == EFFORT_FULL)
        graphviz_set(root, "newrank", "true");
    if (effort == EFFORT_LEAST)
        graphviz_set_all(root, "nslimit=2 nslimit1=2 mclimit=0.1");
    graphviz_set(root, "nodesep", "%f", layout->node_gap / GRAPHVIZ_INCH);
    graphviz_set(root, "ranksep", "%f", rank_gap / GRAPHVIZ_INCH);
    for (size_t i = 0; i < layout->groups.count; i++) {
        const struct layout_group *group = &layout->groups.at[i];
        struct graphviz *cluster = model->groups[i + 1] =
            graphviz_cluster(model->groups[group->parent], i);
        graphviz_set(cluster, "margin", "%.0f", layout->group_margin);
        graphviz_set(cluster, "labeljust", "l");
        graphviz_set(cluster, "labelloc", layout->flow == FLOW_UP ? "b" : "t");
        reserve_label(cluster, group->label);
    }
    for (size_t i = 0; i < layout->nodes.count; i++)
        model->nodes[i] = add_node(model, layout->nodes.at[i]);
    for (size_t i = 0; i < layout->edges.count; i++)
        model->edges[i] = add_edge(model, &layout->edges.at[i]);
    for (size_t i = 0; i < layout->groups.count && effort == EFFORT_FULL; i++)
        if (!layout->groups.at[i].parent)
            level_group(model, i + 1);
}

static void centre_on(struct area *area, struct position centre)
{
    area->x = centre.x;
    area->y = centre.y;
}

static void read_places(const struct model *model)
{
    struct layout *layout = model->layout;
    struct area whole = {0};
    graphviz_box(model->root, &whole);
    layout->width = whole.x + whole.width / 2;
    layout->height = whole.y + whole.height / 2;
    for (size_t i = 0; i < layout->nodes.count; i++)
        centre_on(&layout->nodes.at[i].area, graphviz_centre(model->nodes[i]));
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        struct graphviz *object = model->edges[i];
        if (layout->is_tree) {
            centre_on(&edge->label, graphviz_centre(object));
        } else {
            graphviz_find_route(object, edge);
            graphviz_find_label(object, &edge->label);
        }
    }
    for (size_t i = 0; i < layout->groups.count; i++) {
        if (graphviz_box(model->groups[i + 1], &layout->groups.at[i].area))
            graphviz_find_label(model->groups[i + 1], &layout->groups.at[i].label);
    }
}

#define TRANSFER(channel, numbers) channel_transfer(channel, &(numbers), sizeof(numbers))

/* Only coordinates are passed, for the child's other memory may be corrupt. */
static void pass_places(struct channel *channel, struct layout *layout)
{
    TRANSFER(channel, layout->width);
    TRANSFER(channel, layout->height);
    for (size_t i = 0; i < layout->nodes.count; i++)
        TRANSFER(channel, layout->nodes.at[i].area);
    for (size_t i = 0; i < layout->edges.count; i++) {
        struct layout_edge *edge = &layout->edges.at[i];
        size_t count = edge->route.count;
        TRANSFER(channel, count);
        vector_cover(&edge->route, count);
        for (size_t k = 0; k < count; k++)
            TRANSFER(channel, edge->route.at[k]);
        TRANSFER(channel, edge->tip);
        TRANSFER(channel, edge->label);
    }
    for (size_t i = 0; i < layout->groups.count; i++) {
        TRANSFER(channel, layout->groups.at[i].area);
        TRANSFER(channel, layout->groups.at[i].label);
    }
}

static bool find_places(void *context, struct channel *channel)
{
    const struct model *model = context;
    struct layout *layout = model->layout;
    struct diagnostic ignored;
    if (!graphviz_lay_out(model->root, "dot", &ignored))
        return false;
    read_places(model);
    for (size_t i = 0; i < layout->edges.count; i++)
        if (needs_routes(layout) && !layout->edges.at[i].route.count)
            return false;
    pass_places(channel, layout);
    return true;
}

bool layout_compute(struct layout *layout, struct diagnostic *error)
{
    size_t size = 1 + layout->nodes.count + layout->edges.count + layout->groups.count;
    struct channel *channel = channel_new(1000 * size * sizeof(double));
    bool good = false;
    for (int effort = EFFORT_FULL; !good && effort < EFFORTS; effort++) {
        struct model model;
        build_model(&model, layout, (enum effort)effort);
        good = subprocess_run(find_places, &model, channel, 0.4 + 0.002 * (double)size);
        graphviz_close(model.root);
        free((void *)model.groups);
        free((void *)model.nodes);
        free((void *)model.edges);
    }
    if (good)
        pass_places(channel, layout);
    if (good && layout->is_tree)
        layout_straighten_tree(layout);
    if (good && needs_routes(layout))
        layout_nest_arcs(layout);
    channel_free(channel);
    if (good)
        return true;
    diagnose(error, NULL, 0, "Graphviz cannot lay out this picture of %zu nodes and %zu edges",
             layout->nodes.count, layout->edges.count);
    return diagnose_hint(error, "--max-nodes makes it smaller, and the format dot needs no layout");
}
