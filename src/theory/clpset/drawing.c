/* The kernel graph: each variable with its kernel or those left to it, and a colouring or its
 * absence. */
#include "engine/changes.h"
#include "theory/clpset/clpset.h"

enum { DEFAULT_NODES = 40, EDGES_PER_NODE = 5, MOST_LISTED = 8, KERNEL_BYTES = 30 };

struct kernel_drawing {
    struct graph *graph;
    struct trace *trace;
    struct view_options display;
    const struct signature *signature;
    struct kernel_graph kernels;
    struct term_map changed; /* the constraints that the step added or rewrote */
    term_vector colours;     /* of each variable, if they are few and there is a colouring */
    enum colouring colouring;
    bool in_steps;          /* the table colours the graph itself */
    struct term_map chosen; /* then: the kernels that it has given out */
};

static bool has_kernel_graph(struct trace *trace)
{
    item_vector items = {0};
    kernel_items(trace_engine(trace), &items);
    bool any = items.count > 0;
    vector_free(&items);
    return any;
}

static void read_state(struct kernel_drawing *picture)
{
    struct trace *trace = picture->trace;
    item_vector items = {0};
    term_vector constraints = {0};
    change_vector changes = {0};
    kernel_items(trace_engine(trace), &items);
    if (trace_cursor(trace)->parent)
        node_changes(trace_table(trace), trace_cursor(trace), &changes);
    for (size_t i = 0; i < items.count; i++) {
        vector_push(&constraints, state_term(trace_state(trace), items.at[i]));
        if (changes_find(&changes, items.at[i]))
            term_map_add(&picture->changed, constraints.at[i]);
    }
    kernel_graph_build(&picture->kernels, constraints.at, constraints.count);
    picture->in_steps = table_part(trace_table(trace), "chosen") != NO_PART;
    witness_choices(trace_engine(trace), "ker", &picture->chosen);
    if (!picture->in_steps && !signature_has_endless_kernels(picture->signature))
        picture->colouring = kernel_graph_colour(&picture->kernels, &picture->signature->constants,
                                                 &picture->colours);
    vector_free(&items);
    vector_free(&constraints);
    vector_free(&changes);
}

static void add_list(struct kernel_drawing *picture, struct text *out, const term_vector *kernels)
{
    for (size_t i = 0; i < kernels->count && i < MOST_LISTED; i++) {
        text_add(out, FACE_PLAIN, i ? ", " : "");
        view_add_term(picture->trace, &picture->display, out, FACE_PLAIN, kernels->at[i], NULL);
    }
    if (kernels->count > MOST_LISTED)
        text_format(out, FACE_DIM, " and %zu more", kernels->count - MOST_LISTED);
}

/* False if there is none. */
static bool add_kernels_left(struct kernel_drawing *picture, struct text *label,
                             const term_vector *banned)
{
    if (signature_has_endless_kernels(picture->signature)) {
        text_add(label, FACE_DIM, banned->count ? "\nany kernel but " : "\nany kernel");
        add_list(picture, label, banned);
        return true;
    }
    const term_vector *constants = &picture->signature->constants;
    struct term_map is_banned = {0};
    term_vector left = {0};
    for (size_t i = 0; i < banned->count; i++)
        term_map_add(&is_banned, banned->at[i]);
    for (size_t i = 0; i < constants->count; i++)
        if (!term_map_find(&is_banned, constants->at[i]))
            vector_push(&left, constants->at[i]);
    text_add(label, FACE_DIM, left.count ? "\nkernels left: " : "\nno kernel is left");
    add_list(picture, label, &left);
    bool any = left.count > 0;
    term_map_free(&is_banned);
    vector_free(&left);
    return any;
}

static void add_neighbours_kernels(const struct kernel_drawing *picture, size_t place,
                                   term_vector *out)
{
    const struct kernel_graph *kernels = &picture->kernels;
    for (size_t i = 0; picture->chosen.count && i < kernels->edges.count; i++) {
        struct kernel_edge edge = kernels->edges.at[i];
        const struct term *other = kernels->variables.at[edge.from == place ? edge.to : edge.from];
        if ((edge.from == place || edge.to == place) && term_map_get(&picture->chosen, other))
            vector_push(out, term_map_get(&picture->chosen, other));
    }
}

static void draw_node(struct kernel_drawing *picture, size_t place)
{
    const struct term *variable = picture->kernels.variables.at[place];
    size_t drawn = graph_add_node(picture->graph, variable->id, SHAPE_VARIABLE);
    struct graph_node *node = &picture->graph->nodes.at[drawn];
    term_vector banned = {0};
    for (size_t i = 0; i < picture->kernels.bans.count; i++) {
        const struct kernel_ban *ban = &picture->kernels.bans.at[i];
        if (ban->node != place)
            continue;
        vector_push(&banned, ban->constraint->args[1]);
        if (term_map_find(&picture->changed, ban->constraint))
            node->emphasis = EMPHASIS_NEW;
    }
    add_neighbours_kernels(picture, place, &banned);
    const struct term *colour = place < picture->colours.count
                                    ? picture->colours.at[place]
                                    : term_map_get(&picture->chosen, variable);
    text_add_term(&node->label, FACE_STRONG, variable, NULL);
    if (colour) {
        text_add(&node->label, FACE_GOOD, " on ");
        view_add_term(picture->trace, &picture->display, &node->label, FACE_GOOD | FACE_STRONG,
                      colour, NULL);
        /* No edge shows these, and no step has listed them. */
        if (!picture->in_steps && banned.count) {
            text_add(&node->label, FACE_DIM, "\nnever on ");
            add_list(picture, &node->label, &banned);
        }
    }
    if ((!colour && !add_kernels_left(picture, &node->label, &banned)) ||
        picture->colouring == UNCOLOURABLE)
        node->emphasis = EMPHASIS_BAD;
    vector_free(&banned);
}

static void draw_edges(struct kernel_drawing *picture, size_t most)
{
    struct graph *graph = picture->graph;
    const struct kernel_graph *kernels = &picture->kernels;
    for (size_t i = 0; i < kernels->edges.count && graph->edges.count < most; i++) {
        const struct kernel_edge *edge = &kernels->edges.at[i];
        size_t from = graph_find(graph, kernels->variables.at[edge->from]->id),
               to = graph_find(graph, kernels->variables.at[edge->to]->id);
        if (from == GRAPH_NO_NODE || to == GRAPH_NO_NODE)
            continue;
        struct graph_edge *drawn = graph_add_edge(graph, from, to);
        drawn->undirected = true;
        if (term_map_find(&picture->changed, edge->constraint))
            drawn->emphasis = EMPHASIS_NEW;
    }
}

static void add_caption(struct kernel_drawing *picture)
{
    struct graph *graph = picture->graph;
    text_add(graph_caption_line(graph), FACE_DIM,
             "A set's kernel is what is left of it without its elements.");
    if (graph->edges.count)
        text_add(graph_caption_line(graph), FACE_DIM,
                 "A line joins variables whose kernels differ.");
    struct text *verdict = graph_caption_line(graph);
    if (signature_has_endless_kernels(picture->signature)) {
        text_add(verdict, FACE_PLAIN, "There are endlessly many kernels to give out.");
    } else {
        text_add(verdict, FACE_PLAIN, "The kernels are ");
        add_list(picture, verdict, &picture->signature->constants);
        if (picture->in_steps)
            text_add(verdict, FACE_PLAIN, ": the steps give them out.");
        else if (picture->colouring == COLOURED)
            text_add(verdict, FACE_GOOD, ": one colouring is shown.");
        else
            text_add(verdict, FACE_BAD,
                     picture->colouring == UNCOLOURABLE ? ": there is no colouring."
                                                        : ": the search for a colouring gave up.");
    }
    size_t nodes = picture->kernels.variables.count - graph->nodes.count,
           edges = picture->kernels.edges.count - graph->edges.count;
    if (!nodes && !edges)
        return;
    struct text *left_out = graph_caption_line(graph);
    text_add(left_out, FACE_DIM, "Left out: ");
    text_add_count(left_out, FACE_DIM, (double)nodes, "variable");
    text_add(left_out, FACE_DIM, " and ");
    text_add_count(left_out, FACE_DIM, (double)edges, "line");
    text_add(left_out, FACE_DIM, ".");
}

static void draw_kernels(struct graph *graph, struct trace *trace,
                         const struct view_options *display, const struct cut *cut)
{
    struct kernel_drawing picture = {graph, trace, view_brief(display, KERNEL_BYTES),
                                     task_signature(trace_task(trace))};
    size_t most = cut_nodes(cut, DEFAULT_NODES);
    read_state(&picture);
    for (size_t i = 0; i < picture.kernels.variables.count && i < most; i++)
        draw_node(&picture, i);
    draw_edges(&picture, EDGES_PER_NODE * most);
    add_caption(&picture);
    kernel_graph_free(&picture.kernels);
    term_map_free(&picture.changed);
    term_map_free(&picture.chosen);
    vector_free(&picture.colours);
}

const struct drawing clpset_drawings[] = {
    {VIEW_DEPS, "kernels", "Kernel graph", draw_kernels, has_kernel_graph},
    {0},
};
