/* The states from the problem to the cursor, one below the other, with the rules between them. */
#include "view/drawings/legend.h"
#include "view/drawings/search.h"
#include "view/rows.h"

enum { DEFAULT_STATES = 12, ROWS = 8, TERM_BYTES = 160 };

/* What a step removed is in the box above, so a box holds just its own state. */
static void add_rows(struct text *label, struct trace *trace, const struct view_options *display)
{
    struct view_options brief = view_brief(display, TERM_BYTES);
    struct scene scene = {.node = trace_cursor(trace)};
    brief.max_rows = ROWS;
    rows_build(&scene, trace, &brief);
    for (size_t i = 0; i < scene.rows.count; i++) {
        const struct row *row = &scene.rows.at[i];
        size_t next = i + 1;
        while (next < scene.rows.count && scene.rows.at[next].kind == ROW_REMOVED)
            next++;
        bool heads_nothing =
            row->kind == ROW_HEADING &&
            (next == scene.rows.count || (scene.rows.at[next].kind == ROW_HEADING &&
                                          scene.rows.at[next].indent <= row->indent));
        if (row->kind == ROW_REMOVED || heads_nothing)
            continue;
        text_add(text_new_line(label), FACE_PLAIN, row->indent ? "  " : "");
        size_t spans = label->spans.count;
        text_append(label, row->kind == ROW_ADDED ? FACE_STRONG : FACE_PLAIN, &row->text);
        for (size_t k = spans; k < label->spans.count; k++)
            label->spans.at[k].face &= ~(unsigned)FACE_MARK;
    }
    if (!label->bytes.length)
        text_add(label, FACE_DIM, "no constraints");
    scene_free(&scene);
}

static void add_state(struct graph *graph, struct trace *trace, const struct view_options *display,
                      struct node *node)
{
    size_t place = graph_add_node(graph, node->number, SHAPE_BOX);
    struct graph_node *box = &graph->nodes.at[place];
    trace_goto(trace, node);
    box->numbered = node->parent != NULL;
    box->number = node->number;
    if (node->outcome == OUTCOME_FAILURE)
        label_leaf(box, trace, display);
    else
        add_rows(&box->label, trace, display);
}

static void add_step(struct graph *graph, struct trace *trace, const struct view_options *display,
                     const struct node *node, size_t skipped, node_vector *choices)
{
    struct graph_edge *edge = graph_add_edge(graph, graph->nodes.count - 2, graph->nodes.count - 1);
    edge->stroke = skipped ? STROKE_DOTTED : node_inner_depth(node) ? STROKE_DASHED : STROKE_SOLID;
    if (skipped) {
        text_add_count(&edge->label, FACE_DIM, (double)skipped, "step");
        text_add(&edge->label, FACE_DIM, " left out, then");
    }
    legend_label_step(text_new_line(&edge->label), trace, display, node, choices);
    if (node->parent->child_count > 1)
        text_format(&edge->label, FACE_DIM, "\nchoice %u of %u", node->index + 1,
                    node->parent->child_count);
}

static void add_outcome(struct graph *graph, struct trace *trace,
                        const struct view_options *display)
{
    size_t place = graph_add_node(graph, GRAPH_KEY_RANGE + trace_cursor(trace)->number, SHAPE_BOX);
    label_leaf(&graph->nodes.at[place], trace, display);
    graph_add_edge(graph, place - 1, place)->undirected = true;
}

/* A long derivation keeps its start and its end. */
void draw_derivation(struct graph *graph, struct trace *trace, const struct view_options *display,
                     const struct cut *cut)
{
    struct node *end = trace_cursor(trace);
    node_vector states = {0}; /* the last one first */
    vector_push(&states, end);
    for (struct node *node = end->parent; node; node = node->parent)
        if (!cut->fold || node_is_landmark(trace, node))
            vector_push(&states, node);
    size_t room = cut_nodes(cut, DEFAULT_STATES);
    bool has_outcome = end->outcome != OUTCOME_OPEN && end->outcome != OUTCOME_FAILURE && room > 2;
    room -= has_outcome;
    room += !cut->max_nodes && states.count == room + 1; /* a gap of one step saves no space */
    const struct node *previous = NULL;
    node_vector choices = {0};
    for (size_t i = states.count; i-- > 0;) {
        if (i >= room - room / 2 && states.count - i > room / 2)
            continue;
        add_state(graph, trace, display, states.at[i]);
        if (previous)
            add_step(graph, trace, display, states.at[i], states.at[i]->depth - previous->depth - 1,
                     &choices);
        previous = states.at[i];
    }
    if (has_outcome)
        add_outcome(graph, trace, display);
    struct text *caption = graph_caption_line(graph);
    text_add_count(caption, FACE_PLAIN, end->depth, "step");
    text_add(caption, FACE_PLAIN, end->outcome == OUTCOME_OPEN ? " so far." : ".");
    text_add(caption, FACE_PLAIN, end->parent ? " Bold: what a step added or changed." : "");
    legend_add_choices(graph, trace, display, &choices);
    vector_free(&states);
}
