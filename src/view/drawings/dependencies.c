/* Which variables each variable's value mentions. The occurs check looks for a cycle here. */
#include "base/digraph.h"
#include "base/memory.h"
#include "term/walk.h"
#include "view/drawings/focus.h"

enum { DEFAULT_NODES = 30, EDGES_FOR_A_NODE = 5, LABEL_COLUMNS = 24 };

/* How one variable depends on another. Of several ways, the last listed counts. */
enum way { NO_WAY, BY_EQUALITY, BY_TAIL, BY_CONTAINING };

struct dependency {
    uint8_t way, emphasis;
};

struct deps {
    struct graph *graph;
    struct terms *terms;
    marked_vector bindings;
    term_vector variables; /* those shown, by place */
    size_t room;
    struct dependency *matrix;
};

static struct dependency *between(const struct deps *deps, size_t from, size_t to)
{
    return &deps->matrix[from * deps->room + to];
}

static void list_bindings(struct trace *trace, marked_vector *items)
{
    size_t kept = 0;
    marked_state(trace, items);
    for (size_t i = 0; i < items->count; i++) {
        enum symbol_kind kind = term_kind(items->at[i].term);
        if (!items->at[i].removed && (kind == SYMBOL_EQUAL || kind == SYMBOL_LINK) &&
            term_is_variable(items->at[i].term->args[0]))
            items->at[kept++] = items->at[i];
    }
    items->count = kept;
}

/* GRAPH_NO_NODE if there is no room for it. */
static size_t place_variable(struct deps *deps, const struct term *variable)
{
    size_t place = graph_find(deps->graph, variable->id);
    if (place != GRAPH_NO_NODE || deps->variables.count == deps->room)
        return place;
    place = graph_add_node(deps->graph, variable->id, SHAPE_VARIABLE);
    text_add_term(&deps->graph->nodes.at[place].label, FACE_PLAIN, variable, NULL);
    text_shorten(&deps->graph->nodes.at[place].label, LABEL_COLUMNS);
    vector_push(&deps->variables, variable);
    return place;
}

static void depend_on(struct deps *deps, size_t from, term_vector *terms, enum way way,
                      enum emphasis emphasis)
{
    term_vector variables = {0};
    term_variables(deps->terms, terms->at, terms->count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        size_t to = place_variable(deps, variables.at[i]);
        if (to == GRAPH_NO_NODE)
            continue;
        struct dependency *dependency = between(deps, from, to);
        dependency->way = (uint8_t)(way > dependency->way ? way : dependency->way);
        dependency->emphasis = emphasis ? (uint8_t)emphasis : dependency->emphasis;
    }
    vector_free(&variables);
    vector_free(terms);
}

/* Follows the bindings of one variable that have this emphasis. */
static void follow(struct deps *deps, size_t from, enum emphasis emphasis)
{
    term_vector terms[BY_CONTAINING + 1] = {0};
    for (size_t i = 0; i < deps->bindings.count; i++) {
        const struct marked_item *binding = &deps->bindings.at[i];
        if (binding->term->args[0] != deps->variables.at[from] || binding->emphasis != emphasis)
            continue;
        const struct term *value = binding->term->args[1], *tail = value;
        if (term_kind(value) == SYMBOL_SET || term_kind(value) == SYMBOL_CLIST)
            tail = term_tail(value, term_kind(value), &terms[BY_CONTAINING]);
        enum way way = !term_is_variable(tail) ? BY_CONTAINING
                       : tail == value         ? BY_EQUALITY
                                               : BY_TAIL;
        vector_push(&terms[way], tail);
        if (emphasis)
            deps->graph->nodes.at[from].emphasis = emphasis;
    }
    for (enum way way = BY_CONTAINING; way != NO_WAY; way--)
        depend_on(deps, from, &terms[way], way, emphasis);
}

/* Breadth first, from the bindings that the step touched and then from the others. */
static void explore(struct deps *deps)
{
    size_t followed = 0;
    for (size_t i = 0; i < deps->bindings.count; i++)
        if (deps->bindings.at[i].emphasis)
            place_variable(deps, deps->bindings.at[i].term->args[0]);
    for (size_t i = 0; i <= deps->bindings.count; i++) {
        for (; followed < deps->variables.count; followed++)
            for (enum emphasis emphasis = EMPHASIS_NONE; emphasis <= EMPHASIS_BAD; emphasis++)
                follow(deps, followed, emphasis);
        if (i < deps->bindings.count)
            place_variable(deps, deps->bindings.at[i].term->args[0]);
    }
}

/* A cycle counts if it passes below a symbol, and not only through tails and X = Y. */
static uint32_t *find_cycles(const struct deps *deps)
{
    struct digraph digraph = {0};
    digraph_reset(&digraph, deps->variables.count);
    for (uint32_t from = 0; from < deps->variables.count; from++)
        for (uint32_t to = 0; to < deps->variables.count; to++) {
            enum way way = between(deps, from, to)->way;
            if (way != NO_WAY)
                digraph_add(&digraph, (struct digraph_edge){from, to, way == BY_CONTAINING});
        }
    uint32_t *cycles = digraph_cycles(&digraph);
    digraph_free(&digraph);
    return cycles;
}

static bool mark_cycles(struct deps *deps, bool forbidden)
{
    struct graph_node *nodes = deps->graph->nodes.at;
    uint32_t *cycles = find_cycles(deps);
    bool found = false;
    for (size_t from = 0; from < deps->variables.count; from++) {
        if (!cycles[from])
            continue;
        found = nodes[from].doubled = true;
        for (size_t to = 0; forbidden && to < deps->variables.count; to++)
            if (cycles[to] == cycles[from])
                nodes[from].emphasis = between(deps, from, to)->emphasis = EMPHASIS_BAD;
    }
    free(cycles);
    return found;
}

/* Returns how many edges are left out. */
static size_t add_edges(struct deps *deps)
{
    size_t left_out = 0;
    bool dashed = false;
    for (size_t from = 0; from < deps->variables.count; from++)
        for (size_t to = 0; to < deps->variables.count; to++) {
            const struct dependency *dependency = between(deps, from, to);
            bool fits = deps->graph->edges.count < EDGES_FOR_A_NODE * deps->room;
            left_out += dependency->way && !fits;
            if (!dependency->way || !fits)
                continue;
            struct graph_edge *edge = graph_add_edge(deps->graph, from, to);
            edge->emphasis = dependency->emphasis;
            edge->stroke = dependency->way == BY_TAIL ? STROKE_DASHED : STROKE_SOLID;
            dashed |= dependency->way == BY_TAIL;
            if (dependency->way == BY_EQUALITY)
                text_add(&edge->label, FACE_DIM | FACE_FORMULA, "≐");
        }
    const struct legend keys[] = {
        {deps->graph->edges.count > 0, "X → Y: Y occurs in a term that X equals."},
        {dashed, "Dashed: only as its tail."},
        {!deps->graph->edges.count,
         "No arrow: none of these equals a term with a variable in it."}};
    graph_add_legend(deps->graph, keys, COUNT_OF(keys));
    return left_out;
}

static void add_omissions(struct deps *deps, size_t edges)
{
    term_vector bindings = {0}, variables = {0};
    for (size_t i = 0; i < deps->bindings.count; i++)
        vector_push(&bindings, deps->bindings.at[i].term);
    term_variables(deps->terms, bindings.at, bindings.count, &variables);
    size_t left_out = variables.count - deps->variables.count;
    if (left_out || edges) {
        struct text *line = graph_caption_line(deps->graph);
        text_add(line, FACE_DIM, "left out: ");
        if (left_out)
            text_add_count(line, FACE_DIM, (double)left_out, "variable");
        text_add(line, FACE_DIM, left_out && edges ? " and " : "");
        if (edges)
            text_add_count(line, FACE_DIM, (double)edges, "edge");
    }
    vector_free(&bindings);
    vector_free(&variables);
}

static void draw_deps(struct deps *deps, bool allows_cycles)
{
    deps->matrix = allocate(deps->room * deps->room, sizeof *deps->matrix);
    explore(deps);
    if (mark_cycles(deps, !allows_cycles))
        text_add(graph_caption_line(deps->graph), allows_cycles ? FACE_PLAIN : FACE_BAD,
                 allows_cycles ? "The variables with a double outline lie on a cycle: their trees "
                                 "are infinite."
                               : "The variables with a double outline lie on a cycle: no finite "
                                 "term contains itself.");
    add_omissions(deps, add_edges(deps));
    free(deps->matrix);
}

void draw_dependencies(struct graph *graph, struct trace *trace, const struct view_options *display,
                       const struct cut *cut)
{
    (void)display;
    struct deps deps = {graph, trace_task(trace)->terms, .room = cut_nodes(cut, DEFAULT_NODES)};
    list_bindings(trace, &deps.bindings);
    if (deps.bindings.count)
        draw_deps(&deps, table_is_set_to(trace_table(trace), "trees", "rational"));
    else
        text_add(graph_caption_line(graph), FACE_PLAIN,
                 "No equation has a variable on its left, so nothing depends on anything.");
    vector_free(&deps.bindings);
    vector_free(&deps.variables);
}
