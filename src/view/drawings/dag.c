/* Draws each distinct subterm once, below a box for each constraint. Where the calculus links
 * nodes, the links and their classes too. */
#include <math.h>

#include "engine/shared/shared.h"
#include "view/drawings/dag_parts.h"
#include "view/picture.h"

enum { MOST_UNCUT = 50, CUT_NODES = 24, MOST_NODES = 500, MOST_ARGUMENTS = 16, LABEL_COLUMNS = 24 };

static size_t place_of(const struct graph *graph, const struct term *node)
{
    return graph_find(graph, node->id);
}

static void add_symbol(struct text *label, const struct term *term)
{
    static const char *const signs[SYMBOL_KINDS] = {[SYMBOL_EQUAL] = "≐",
                                                    [SYMBOL_UNEQUAL] = "≠",
                                                    [SYMBOL_IN] = "∈",
                                                    [SYMBOL_NIN] = "∉",
                                                    [SYMBOL_INCLUDED] = "⊆"};
    if (signs[term_kind(term)]) {
        text_add(label, FACE_FORMULA, signs[term_kind(term)]);
        return;
    }
    struct buffer name = {0};
    print_symbol(&name, term->symbol, label->notation);
    text_add_verbatim(label, FACE_FORMULA, buffer_string(&name), name.length);
    text_shorten(label, LABEL_COLUMNS);
    buffer_free(&name);
}

static void add_boxes(struct graph *graph, const struct dag_parts *parts)
{
    const struct state *state = trace_state(parts->trace);
    for (size_t i = 0; i < parts->constraints.count; i++) {
        const struct marked_item *item = &parts->constraints.at[i];
        size_t place = graph_add_node(graph, GRAPH_KEY_RANGE + item->item, SHAPE_BOX);
        struct graph_node *box = &graph->nodes.at[place];
        box->emphasis = item->emphasis;
        add_symbol(&box->label, item->term);
        if (item->removed)
            text_add(&box->label, FACE_DIM, " done");
        else if (item->on_stack && !state_item(state, item->item)->previous)
            text_add(&box->label, FACE_DIM, " top");
    }
}

static void add_nodes(struct graph *graph, const struct dag_parts *parts)
{
    for (size_t i = 0; i < parts->nodes.count; i++) {
        const struct term *term = parts->nodes.at[i];
        size_t place =
            graph_add_node(graph, term->id, term_is_variable(term) ? SHAPE_VARIABLE : SHAPE_SYMBOL);
        graph->nodes.at[place].emphasis = parts->marks[term->id].emphasis;
        add_symbol(&graph->nodes.at[place].label, term);
    }
}

/* Returns how many of the arguments get no edge. */
static size_t add_arguments(struct graph *graph, const struct dag_parts *parts, size_t from,
                            const struct term *term)
{
    const struct graph_node *parent = &graph->nodes.at[from];
    bool is_box = parent->shape == SHAPE_BOX;
    bool symmetric = term_kind(term) == SYMBOL_EQUAL || term_kind(term) == SYMBOL_UNEQUAL;
    bool cycle_leaves = !is_box && parent->emphasis == EMPHASIS_BAD && parts->classes &&
                        !classes_next(parts->classes, term);
    size_t drawn = 0;
    for (size_t i = 0; i < term_arity(term) && drawn < MOST_ARGUMENTS; i++) {
        const struct dag_mark *mark = &parts->marks[term->args[i]->id];
        if (!mark->shown)
            continue;
        struct graph_edge *edge = graph_add_edge(graph, from, place_of(graph, term->args[i]));
        drawn++;
        edge->undirected = is_box;
        if (is_box)
            edge->emphasis = parent->emphasis ? parent->emphasis : EMPHASIS_DIM;
        else if (cycle_leaves && mark->on_cycle)
            edge->emphasis = EMPHASIS_BAD;
        if (term_arity(term) > 1 && !symmetric)
            text_format(&edge->label, FACE_DIM, "%zu", i + 1);
    }
    if (drawn < term_arity(term))
        text_add(&graph->nodes.at[from].label, FACE_DIM, " …");
    return term_arity(term) - drawn;
}

/* A class is boxed around its root, as far as the links to the root are shown. */
static void add_link(struct graph *graph, const struct dag_parts *parts, const struct term *node)
{
    const struct term *next = classes_next(parts->classes, node);
    const struct dag_mark *mark = &parts->marks[node->id];
    if (!next)
        return;
    if (!parts->marks[next->id].shown) {
        text_add(&graph->nodes.at[place_of(graph, node)].label, FACE_DIM, " ⇢ …");
        return;
    }
    struct graph_edge *edge = graph_add_edge(graph, place_of(graph, node), place_of(graph, next));
    edge->stroke = mark->linked_in_trial ? STROKE_DOTTED : STROKE_DASHED;
    edge->emphasis = mark->link_emphasis;
    edge->sideways = true;
    while (classes_next(parts->classes, next) &&
           parts->marks[classes_next(parts->classes, next)->id].shown)
        next = classes_next(parts->classes, next);
    struct graph_node *root = &graph->nodes.at[place_of(graph, next)];
    root->group = root->group ? root->group : graph_add_group(graph);
    graph->nodes.at[place_of(graph, node)].group = root->group;
    if (mark->link_emphasis == EMPHASIS_NEW)
        graph->groups.at[root->group - 1].emphasis = EMPHASIS_NEW;
}

/* Of the constraints in the state; with links, of those stated, with the links followed. */
static double size_as_trees(const struct dag_parts *parts)
{
    const struct engine *engine = trace_engine(parts->trace);
    struct answer stated = {0};
    double size = 0;
    if (!parts->classes) {
        for (size_t i = 0; i < parts->sides.count; i++)
            size += parts->sides.at[i]->size;
        return size;
    }
    if (classes_have_cycle(parts->classes))
        return NAN;
    vector_push(&stated.constraints,
                term_sequence(engine->terms, engine->state.givens.count, engine->state.givens.at));
    solved_form_read(parts->classes, FORM_UNFOLDED, engine->state.numbered, &stated);
    size = stated.constraints.at[0]->size - 1 - (double)engine->state.givens.count;
    answer_free(&stated);
    return size;
}

static void add_sizes(struct graph *graph, const struct dag_parts *parts)
{
    struct text *line = graph_caption_line(graph);
    double size = size_as_trees(parts);
    text_add_count(line, FACE_PLAIN, (double)parts->node_count, "node");
    if (parts->classes) {
        size_t classes = parts->node_count - parts->classes->linked.count;
        struct buffer count = {0};
        print_count(&count, (double)classes);
        text_format(line, FACE_PLAIN, " in %s class%s", count.bytes, classes == 1 ? "" : "es");
        buffer_free(&count);
    }
    text_add(line, FACE_PLAIN, isnan(size) ? "; as trees, infinite" : "; as trees, ");
    if (!isnan(size))
        text_add_count(line, FACE_PLAIN, size, "symbol");
}

static void add_key(struct graph *graph)
{
    bool strokes[STROKE_DOTTED + 1] = {0};
    for (size_t i = 0; i < graph->edges.count; i++)
        strokes[graph->edges.at[i].stroke] = true;
    if (graph->groups.count)
        text_format(graph_caption_line(graph), FACE_DIM, "boxed: a class%s%s",
                    strokes[STROKE_DASHED] ? " · dashed: a forward link" : "",
                    strokes[STROKE_DOTTED] ? " · dotted: a link of the trial" : "");
}

static void add_omissions(struct graph *graph, const struct dag_parts *parts, size_t arguments)
{
    size_t nodes = parts->node_count - parts->nodes.count;
    size_t constraints = parts->constraint_count - parts->constraints.count;
    if (!nodes && !constraints && !arguments)
        return;
    struct text *line = graph_caption_line(graph);
    text_add(line, FACE_DIM, "left out: ");
    text_add_count(line, FACE_DIM, (double)(nodes ? nodes : arguments), nodes ? "node" : "edge");
    if (constraints) {
        text_add(line, FACE_DIM, " and ");
        text_add_count(line, FACE_DIM, (double)constraints, "constraint");
    }
}

void draw_term_dag(struct graph *graph, struct trace *trace, const struct view_options *display,
                   const struct cut *cut)
{
    size_t room = cut->max_nodes < MOST_NODES ? cut->max_nodes : MOST_NODES, undrawn = 0;
    struct dag_parts parts;
    dag_parts_choose(&parts, trace, display, room ? room : MOST_UNCUT, room ? room : CUT_NODES);
    graph->ordered = true;
    add_boxes(graph, &parts);
    add_nodes(graph, &parts);
    for (size_t i = 0; i < parts.constraints.count; i++)
        undrawn += add_arguments(graph, &parts, i, parts.constraints.at[i].term);
    for (size_t i = 0; i < parts.nodes.count; i++)
        undrawn += add_arguments(graph, &parts, parts.constraints.count + i, parts.nodes.at[i]);
    for (size_t i = 0; parts.classes && i < parts.nodes.count; i++)
        add_link(graph, &parts, parts.nodes.at[i]);
    if (parts.node_count || parts.constraint_count)
        add_sizes(graph, &parts);
    else
        text_add(graph_caption_line(graph), FACE_PLAIN, "No constraint is left, and so no term.");
    add_key(graph);
    add_omissions(graph, &parts, undrawn);
    dag_parts_free(&parts);
}
