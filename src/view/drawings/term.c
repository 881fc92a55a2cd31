/* One term as a tree or as a DAG, and the trees of an answer as their minimal graph. They differ
 * only in which places share a node: none, those with one term, or those with one tree. */
#include "view/drawings/term.h"

#include "engine/shared/minimal_graph.h"
#include "term/walk.h"

enum { USUAL_NODES = 100, MOST_NODES = 500, MOST_EDGES = 2000, LABEL_COLUMNS = 24 };

struct placed_term {
    const struct term *term;
    size_t place, depth;
};

struct term_drawing {
    struct graph *graph;
    const struct cut *cut;
    bool shares;
    const struct classes *classes; /* or NULL */
    VECTOR(struct placed_term) queue;
    bool is_cut;
};

void add_symbol_label(struct text *label, const struct term *term)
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

static bool is_record(const struct term *term)
{
    return term_kind(term) == SYMBOL_RECORD;
}

static bool has_room(const struct term_drawing *drawing)
{
    size_t room = cut_nodes(drawing->cut, USUAL_NODES);
    return drawing->graph->nodes.count < (room < MOST_NODES ? room : MOST_NODES);
}

/* GRAPH_NO_NODE if there is no room. */
static size_t place_of(struct term_drawing *drawing, const struct term *term, size_t depth)
{
    struct graph *graph = drawing->graph;
    term = drawing->classes ? classes_root(drawing->classes, term) : term;
    uint64_t key = drawing->shares ? term->id : graph->nodes.count;
    size_t place = graph_find(graph, key);
    if (place != GRAPH_NO_NODE || !has_room(drawing) ||
        (drawing->cut->depth && depth > drawing->cut->depth))
        return place;
    place = graph_add_node(graph, key, term_is_variable(term) ? SHAPE_VARIABLE : SHAPE_SYMBOL);
    add_symbol_label(&graph->nodes.at[place].label, is_record(term) ? term->args[0] : term);
    vector_push(&drawing->queue, (struct placed_term){term, place, depth});
    return place;
}

/* In a tree the order of the edges tells the arguments apart. */
static void add_arguments(struct term_drawing *drawing, struct placed_term parent)
{
    const struct term *term = parent.term;
    struct graph *graph = drawing->graph;
    for (size_t i = is_record(term) ? 2 : 0; i < term_arity(term); i += 1 + is_record(term)) {
        size_t place = graph->edges.count < MOST_EDGES
                           ? place_of(drawing, term->args[i], parent.depth + 1)
                           : GRAPH_NO_NODE;
        if (place == GRAPH_NO_NODE) {
            text_add(&graph->nodes.at[parent.place].label, FACE_DIM, " …");
            drawing->is_cut = true;
            return;
        }
        struct graph_edge *edge = graph_add_edge(graph, parent.place, place);
        if (is_record(term))
            add_symbol_label(&edge->label, term->args[i - 1]);
        else if (drawing->shares && term_arity(term) > 1)
            text_format(&edge->label, FACE_DIM, "%zu", i + 1);
    }
}

/* Breadth first, so that a cut leaves the top. */
static void finish(struct term_drawing *drawing)
{
    drawing->graph->ordered = true;
    for (size_t i = 0; i < drawing->queue.count; i++)
        add_arguments(drawing, drawing->queue.at[i]);
    if (drawing->is_cut)
        text_format(graph_caption_line(drawing->graph), FACE_DIM, "The picture is cut after %s.",
                    count_words(drawing->graph->nodes.count, "node").words);
    vector_free(&drawing->queue);
}

static void draw_term(struct graph *graph, struct trace *trace, const struct cut *cut, bool shares)
{
    const struct term *term = trace_task(trace)->problem.lone_term;
    struct term_drawing drawing = {graph, cut, shares};
    term_vector subterms = {0};
    term_subterms(trace_task(trace)->terms, &term, 1, &subterms);
    if (!is_record(term)) {
        text_add_count(graph_caption_line(graph), FACE_PLAIN, term->size, "node");
        text_format(&graph->caption, FACE_PLAIN, " as a tree; %s as a DAG",
                    count_words(subterms.count, NULL).words);
    }
    place_of(&drawing, term, 0);
    finish(&drawing);
    vector_free(&subterms);
}

void draw_lone_tree(struct graph *graph, struct trace *trace, const struct view_options *display,
                    const struct cut *cut)
{
    (void)display;
    draw_term(graph, trace, cut, false);
}

void draw_lone_dag(struct graph *graph, struct trace *trace, const struct view_options *display,
                   const struct cut *cut)
{
    (void)display;
    draw_term(graph, trace, cut, true);
}

bool has_minimal_graph(struct trace *trace)
{
    if (trace_cursor(trace)->outcome != OUTCOME_ANSWER)
        return false;
    struct answer answer = {0};
    answer_read(trace_engine(trace), false, &answer);
    bool has = answer_is_over_trees(trace_task(trace)->terms, &answer);
    answer_free(&answer);
    return has;
}

static void add_name(struct term_drawing *drawing, const struct term *variable)
{
    struct graph *graph = drawing->graph;
    size_t value = place_of(drawing, variable, 0);
    if (value != GRAPH_NO_NODE && !classes_next(drawing->classes, variable))
        return;
    if (value == GRAPH_NO_NODE || !has_room(drawing)) {
        drawing->is_cut = true;
        return;
    }
    size_t box = graph_add_node(graph, GRAPH_KEY_RANGE + variable->id, SHAPE_BOX);
    add_symbol_label(&graph->nodes.at[box].label, variable);
    graph_add_edge(graph, box, value)->undirected = true;
}

void draw_minimal_graph(struct graph *graph, struct trace *trace,
                        const struct view_options *display, const struct cut *cut)
{
    (void)display;
    struct answer answer = {0};
    struct classes classes = {.terms = trace_task(trace)->terms, .permanent = true};
    struct term_drawing drawing = {graph, cut, true, &classes};
    answer_read(trace_engine(trace), false, &answer);
    classes_of_equal_trees(&classes, &answer);
    text_add(graph_caption_line(graph), FACE_PLAIN,
             answer.variables.count
                 ? "One node for each distinct subtree. A line leads from a variable to its value."
                 : "The answer has no variable, and so no tree.");
    for (size_t i = 0; i < answer.variables.count; i++)
        add_name(&drawing, answer.variables.at[i]);
    finish(&drawing);
    classes_free(&classes);
    answer_free(&answer);
}
