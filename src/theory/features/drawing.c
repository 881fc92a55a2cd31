/* The feature graph: a node for each variable with its sort and arity, and an edge for each
 * feature.
 */
#include "base/memory.h"
#include "theory/features/features.h"
#include "view/drawings/focus.h"

enum { TERM_BYTES = 40 };

struct artist {
    struct graph *graph;
    struct trace *trace;
    struct view_options display;
    struct focus focus;
    struct term_map drawn; /* the constraints */
    item_vector items;     /* the step's own first, so that there is room for them */
    bool has_arity, has_equation, has_disequation;
};

static bool is_drawn_as_edge(const struct term *constraint)
{
    enum symbol_kind kind = term_kind(constraint);
    return kind == SYMBOL_FEATURE || kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL;
}

static const struct term *far_end(const struct term *constraint)
{
    return constraint->args[term_arity(constraint) - 1];
}

static void add_term(struct artist *artist, struct text *text, unsigned face,
                     const struct term *term)
{
    view_add_term(artist->trace, &artist->display, text, face, term, NULL);
}

static void offer(struct artist *artist, const struct term *variable)
{
    struct graph_node *node = focus_offer(&artist->focus, variable, variable);
    if (node)
        add_term(artist, &node->label, FACE_PLAIN, variable);
}

static void list_items(struct artist *artist, bool of_step)
{
    const struct state *state = trace_state(artist->trace);
    for (item_id id = 1; id < state->items.count; id++) {
        const struct term *constraint = state_term(state, id);
        bool is_known = is_drawn_as_edge(constraint) || term_kind(constraint) == SYMBOL_SORT ||
                        term_kind(constraint) == SYMBOL_ARITY;
        if (!state_item(state, id)->live || !is_known ||
            (focus_emphasis(&artist->focus, id) != EMPHASIS_NONE) != of_step ||
            !term_map_add(&artist->drawn, constraint))
            continue;
        vector_push(&artist->items, id);
        offer(artist, constraint->args[0]);
        if (is_drawn_as_edge(constraint))
            offer(artist, far_end(constraint));
    }
}

/* Until a rule sees the clash, a node may have several sorts or arities. */
static void label_nodes(struct artist *artist, enum symbol_kind kind)
{
    for (size_t i = 0; i < artist->items.count; i++) {
        const struct term *constraint = state_term(trace_state(artist->trace), artist->items.at[i]);
        size_t place = focus_place(&artist->focus, constraint->args[0]);
        if (term_kind(constraint) != kind || place == GRAPH_NO_NODE)
            continue;
        struct graph_node *node = &artist->graph->nodes.at[place];
        focus_stress(&artist->focus, constraint->args[0], artist->items.at[i]);
        if (kind == SYMBOL_SORT) {
            text_add(&node->label, FACE_FORMULA, node->shape == SHAPE_SYMBOL ? ", " : " : ");
            add_term(artist, &node->label, FACE_STRONG, constraint->args[1]);
            node->shape = SHAPE_SYMBOL;
        } else {
            text_add(&node->label, FACE_FORMULA, "\n{");
            add_term(artist, &node->label, FACE_PLAIN, constraint->args[1]);
            text_add(&node->label, FACE_FORMULA, "}");
            node->doubled = artist->has_arity = true;
        }
    }
}

static void add_edge(struct artist *artist, item_id item)
{
    const struct term *constraint = state_term(trace_state(artist->trace), item);
    struct graph_edge *edge =
        is_drawn_as_edge(constraint)
            ? focus_join(&artist->focus, constraint->args[0], far_end(constraint), item)
            : NULL;
    if (!edge)
        return;
    if (term_kind(constraint) == SYMBOL_FEATURE) {
        add_term(artist, &edge->label, FACE_PLAIN, constraint->args[1]);
        return;
    }
    bool equal = term_kind(constraint) == SYMBOL_EQUAL;
    edge->sideways = edge->undirected = !equal;
    edge->stroke = equal ? STROKE_DASHED : STROKE_DOTTED;
    text_add(&edge->label, FACE_FORMULA, equal ? "≐" : "≠");
    *(equal ? &artist->has_equation : &artist->has_disequation) = true;
}

static void add_key(const struct artist *artist)
{
    if (!artist->items.count) {
        text_add(graph_caption_line(artist->graph), FACE_PLAIN, "There is no constraint to draw.");
        return;
    }
    const struct legend keys[] = {
        {true, "A node shows its sort, and a solid edge its feature."},
        {artist->has_arity, "Double outline: just the features in braces."},
        {artist->has_equation, "Dashed: an equation."},
        {artist->has_disequation, "Dotted: a disequation."}};
    graph_add_legend(artist->graph, keys, COUNT_OF(keys));
    if (trace_state(artist->trace)->searches.count)
        text_add(graph_caption_line(artist->graph), FACE_PLAIN,
                 "A trial is under way: what it changes will be taken back.");
}

static void draw_features(struct graph *graph, struct trace *trace,
                          const struct view_options *display, const struct cut *cut)
{
    struct artist artist = {graph, trace, view_brief(display, TERM_BYTES)};
    focus_open(&artist.focus, graph, trace, cut);
    list_items(&artist, true);
    list_items(&artist, false);
    label_nodes(&artist, SYMBOL_SORT);
    label_nodes(&artist, SYMBOL_ARITY);
    for (size_t i = 0; i < artist.items.count; i++)
        add_edge(&artist, artist.items.at[i]);
    add_key(&artist);
    focus_close(&artist.focus);
    term_map_free(&artist.drawn);
    vector_free(&artist.items);
}

const struct drawing features_drawings[] = {
    {VIEW_DAG, "features", "Feature graph", draw_features},
    {VIEW_DEPS, "features", "Feature graph", draw_features},
    {0},
};
