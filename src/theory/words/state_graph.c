/* The graph of states of a table with `loops`: a node for each state that has a choice, where
 * states that differ only in the names of their variables are one. */
#include "base/memory.h"
#include "term/walk.h"
#include "theory/words/words.h"
#include "view/budget.h"
#include "view/describe.h"

enum { USUAL_NODES = 24, EXPLORED_STEPS = 2000, TERM_BYTES = 60 };

/* A branch that is still to be followed, from the graph's node at `from`. */
struct way {
    struct node *node;
    size_t from;
};

struct walk {
    struct graph *graph;
    struct trace *trace;
    const struct view_options *display;
    struct budget budget;
    struct term_map places; /* of a state: 1 + the place of the node that it leads to */
    VECTOR(struct way) ways;
    size_t most_nodes;
    bool is_partial, comes_back;
};

/* The state at the cursor, with its variables numbered in order. NULL if its branch has ended. */
static const struct term *state_at_cursor(const struct trace *trace)
{
    enum outcome outcome = (enum outcome)trace_cursor(trace)->outcome;
    const struct state *state = trace_state(trace);
    bool goes_on = outcome == OUTCOME_OPEN || outcome == OUTCOME_LOOP;
    item_id newest = goes_on ? state->parts[trace_table(trace)->history].first : 0;
    return newest ? state_term(state, newest) : NULL;
}

static size_t add_state(struct walk *walk)
{
    struct node *node = trace_cursor(walk->trace);
    size_t place = graph_add_node(walk->graph, node->number, SHAPE_BOX);
    term_vector equations = {0};
    engine_unsolved(trace_engine(walk->trace), &equations);
    for (size_t i = 0; i < equations.count; i++) {
        text_add(&walk->graph->nodes.at[place].label, FACE_PLAIN, i ? "\n" : "");
        text_add_term(&walk->graph->nodes.at[place].label, FACE_PLAIN, equations.at[i],
                      &(struct print_options){.budget = TERM_BYTES});
    }
    vector_free(&equations);
    for (size_t i = 0; i < node->child_count; i++)
        vector_push(&walk->ways, (struct way){&node->children[i], place});
    return place;
}

/* One node stands for all answers, and one for each other kind of end. */
static size_t end_of(struct graph *graph, enum outcome outcome)
{
    size_t place = graph_find(graph, GRAPH_KEY_RANGE + outcome);
    if (place != GRAPH_NO_NODE)
        return place;
    place = graph_add_node(graph, GRAPH_KEY_RANGE + outcome, SHAPE_BOX);
    struct graph_node *node = &graph->nodes.at[place];
    node->emphasis = outcome == OUTCOME_ANSWER    ? EMPHASIS_GOOD
                     : outcome == OUTCOME_FAILURE ? EMPHASIS_BAD
                                                  : EMPHASIS_DIM;
    text_add(&node->label, FACE_PLAIN,
             outcome == OUTCOME_ANSWER    ? "✓ solved"
             : outcome == OUTCOME_FAILURE ? "✗ fails"
                                          : "? no verdict");
    return place;
}

/* Takes the forced steps, and returns the place of the node that they lead to, if there is one. */
static size_t follow(struct walk *walk, struct node *node)
{
    term_vector passed = {0};
    size_t place = GRAPH_NO_NODE;
    for (; place == GRAPH_NO_NODE && budget_goto(&walk->budget, walk->trace, node);
         node = node->children) {
        const struct term *state = state_at_cursor(walk->trace);
        size_t known = state ? term_map_number(&walk->places, state) : 0;
        bool is_shown = node->child_count > 1 || !node->parent;
        if (known)
            place = known - 1;
        else if (node->parent && (!state || !node->child_count))
            place = end_of(walk->graph, (enum outcome)node->outcome);
        else if (is_shown && walk->graph->nodes.count >= walk->most_nodes)
            break;
        else if (is_shown)
            place = add_state(walk);
        if (state && !known)
            vector_push(&passed, state);
    }
    for (size_t i = 0; place != GRAPH_NO_NODE && i < passed.count; i++)
        term_map_entry(&walk->places, passed.at[i])->number = place + 1;
    vector_free(&passed);
    return place;
}

/* Branches between the same two states share an edge. */
static void add_edge(struct walk *walk, struct way way, size_t to)
{
    struct graph *graph = walk->graph;
    struct graph_edge *edge = NULL;
    for (size_t i = 0; i < graph->edges.count; i++)
        if (graph->edges.at[i].from == way.from && graph->edges.at[i].to == to)
            edge = &graph->edges.at[i];
    if (edge)
        text_add(&edge->label, FACE_PLAIN, "\nor ");
    else
        edge = graph_add_edge(graph, way.from, to);
    bool is_back = to <= way.from && graph->nodes.at[to].key < GRAPH_KEY_RANGE;
    edge->stroke = is_back ? STROKE_DASHED : STROKE_SOLID;
    walk->comes_back |= is_back;
    trace_goto(walk->trace, way.node);
    describe_label(&edge->label, walk->trace, walk->display, way.node);
}

static void draw_states(struct graph *graph, struct trace *trace,
                        const struct view_options *display, const struct cut *cut)
{
    struct node *cursor = trace_cursor(trace);
    struct walk walk = {graph, trace, display, budget_of(trace, cut->explores ? EXPLORED_STEPS : 0),
                        .most_nodes = cut_nodes(cut, USUAL_NODES)};
    follow(&walk, trace_root(trace));
    for (size_t i = 0; i < walk.ways.count; i++) {
        size_t to = follow(&walk, walk.ways.at[i].node);
        walk.is_partial |= to == GRAPH_NO_NODE;
        if (to != GRAPH_NO_NODE)
            add_edge(&walk, walk.ways.at[i], to);
    }
    trace_goto(trace, cursor);
    const struct legend legend[] = {
        {true, "Each path to ✓ gives solutions."},
        {walk.comes_back, "A dashed edge leads to an earlier state, with its variables renamed."},
        {walk.is_partial, "Not all branches are drawn."}};
    graph_add_legend(graph, legend, COUNT_OF(legend));
    term_map_free(&walk.places);
    vector_free(&walk.ways);
}

static bool keeps_history(struct trace *trace)
{
    return trace_table(trace)->history != NO_PART;
}

const struct drawing nielsen_drawings[] = {
    {VIEW_DEPS, "states", "Graph of states", draw_states, keeps_history, .is_of_search = true},
    {0},
};
