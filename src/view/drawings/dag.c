/* Draws each distinct subterm once, below a box for each constraint. Where the calculus links
 * nodes, the links and their classes too. */
#include <math.h>

#include "base/memory.h"
#include "engine/shared/shared.h"
#include "term/walk.h"
#include "view/drawings/focus.h"
#include "view/drawings/term.h"

enum { MOST_UNCUT = 50, CUT_NODES = 24, MOST_ARGUMENTS = 16 };
enum { ROW_TERM_BYTES = 60 };

struct dag_mark {
    uint8_t emphasis, link_emphasis;
    bool shown, linked_in_trial, on_cycle, existed;
};

/* Which nodes and constraints are shown, and what each was to the step. */
struct dag_parts {
    struct trace *trace;
    struct classes *classes;   /* NULL unless the calculus links nodes */
    marked_vector constraints; /* those shown; never a link */
    term_vector nodes;         /* those shown, arguments first */
    term_vector sides;         /* what all nodes hang from */
    struct dag_mark *marks;    /* by term id */
    size_t node_count, constraint_count;
};

static bool is_link(const struct marked_item *item)
{
    return term_kind(item->term) == SYMBOL_LINK;
}

static const struct term *next_of(const struct dag_parts *parts, const struct term *node)
{
    return parts->classes ? classes_next(parts->classes, node) : NULL;
}

/* Marks a node and the links from it to its root. What the step made stays marked as new. */
static void mark_path(struct dag_parts *parts, const struct term *node, enum emphasis emphasis)
{
    for (; node; node = next_of(parts, node)) {
        struct dag_mark *mark = &parts->marks[node->id];
        mark->emphasis = (uint8_t)emphasis;
        if (mark->link_emphasis != EMPHASIS_NEW)
            mark->link_emphasis = (uint8_t)emphasis;
    }
}

static void mark_new_nodes(struct dag_parts *parts, const marked_vector *items,
                           const term_vector *nodes)
{
    term_vector sides = {0}, old = {0};
    for (size_t i = 0; i < items->count; i++)
        if (items->at[i].before)
            term_arguments(items->at[i].before, &sides);
    term_subterms(trace_task(parts->trace)->terms, sides.at, sides.count, &old);
    for (size_t i = 0; i < old.count; i++)
        parts->marks[old.at[i]->id].existed = true;
    for (size_t i = 0; i < nodes->count; i++)
        if (!parts->marks[nodes->at[i]->id].existed)
            parts->marks[nodes->at[i]->id].emphasis = EMPHASIS_NEW;
    vector_free(&sides);
    vector_free(&old);
}

/* A step that fails without matching any constraint has found a cycle. */
static void mark_cycle(struct dag_parts *parts, term_vector *seeds)
{
    const struct node *step = trace_cursor(parts->trace);
    if (step->outcome != OUTCOME_FAILURE || !step->rule || step->rule->premise_count)
        return;
    struct engine *engine = trace_engine(parts->trace);
    classes_find_cycle(
        parts->classes,
        engine->state.searches.count ? classes_before_trial(parts->classes, &engine->state) : 0,
        seeds);
    for (size_t i = 0; i < seeds->count; i++) {
        mark_path(parts, seeds->at[i], EMPHASIS_BAD);
        parts->marks[seeds->at[i]->id].on_cycle = true;
    }
}

static void mark_links(struct dag_parts *parts, const marked_vector *items, term_vector *seeds)
{
    const struct classes *classes = parts->classes;
    mark_cycle(parts, seeds);
    for (size_t i = classes_before_trial(classes, trace_state(parts->trace));
         i < classes->linked.count; i++)
        parts->marks[classes->linked.at[i].node].linked_in_trial = true;
    for (size_t i = 0; i < items->count; i++)
        if (is_link(&items->at[i]) && items->at[i].emphasis == EMPHASIS_NEW) {
            parts->marks[items->at[i].term->args[0]->id].link_emphasis = EMPHASIS_NEW;
            vector_push(seeds, items->at[i].term->args[0]);
        }
}

static void mark_premises(struct dag_parts *parts, const marked_vector *items)
{
    for (size_t i = 0; i < items->count; i++) {
        const struct marked_item *item = &items->at[i];
        if (item->emphasis == EMPHASIS_MATCHED || item->emphasis == EMPHASIS_BAD)
            for (size_t k = 0; k < term_arity(item->term); k++)
                mark_path(parts, item->term->args[k], item->emphasis);
    }
}

/* Shows the nodes of the queue and what they lead to, breadth first, and empties it. */
static void spread(struct dag_parts *parts, term_vector *queue, size_t *room)
{
    for (size_t i = 0; i < queue->count && *room; i++) {
        const struct term *node = queue->at[i];
        if (parts->marks[node->id].shown)
            continue;
        parts->marks[node->id].shown = true;
        --*room;
        if (next_of(parts, node))
            vector_push(queue, next_of(parts, node));
        term_arguments(node, queue);
    }
    queue->count = 0;
}

/* Links are edges. Where there are classes, they show what became of the pair that is done. */
static bool has_box(const struct dag_parts *parts, const struct marked_item *item)
{
    return !is_link(item) && !(parts->classes && item->removed);
}

/* A constraint is only worth its box if there is room for its sides. */
static bool take_box(const struct dag_parts *parts, const struct marked_item *item,
                     term_vector *queue, size_t *room)
{
    if (*room < queue->count + 3 || is_link(item))
        return false;
    term_arguments(item->term, queue);
    *room -= has_box(parts, item);
    return has_box(parts, item);
}

static size_t first_change(const marked_vector *items)
{
    for (size_t i = 0; i < items->count; i++)
        if (items->at[i].emphasis && !items->at[i].removed && !is_link(&items->at[i]))
            return i;
    return 0;
}

static void choose(struct dag_parts *parts, const marked_vector *items, term_vector *queue,
                   size_t room)
{
    bool *taken = allocate(items->count, sizeof *taken);
    for (size_t i = 0; i < items->count; i++)
        taken[i] = items->at[i].emphasis && take_box(parts, &items->at[i], queue, &room);
    spread(parts, queue, &room);
    for (size_t k = 0, first = first_change(items); k < items->count; k++) {
        size_t i = (first + k) % items->count;
        taken[i] = taken[i] || take_box(parts, &items->at[i], queue, &room);
        spread(parts, queue, &room);
    }
    for (size_t i = 0; i < parts->sides.count; i++) {
        vector_push(queue, parts->sides.at[i]);
        spread(parts, queue, &room);
    }
    for (size_t i = 0; i < items->count; i++)
        if (taken[i])
            vector_push(&parts->constraints, items->at[i]);
    free(taken);
}

static void list_items(struct trace *trace, const struct view_options *display,
                       marked_vector *items)
{
    marked_state(trace, items);
    for (size_t i = 0; i < items->count; i++) {
        items->at[i].term = view_term(trace, display, items->at[i].term);
        items->at[i].before = view_term(trace, display, items->at[i].before);
    }
}

/* All nodes and constraints if they are at most `whole`; else `room` of them, near the change. */
static void dag_parts_choose(struct dag_parts *parts, struct trace *trace,
                             const struct view_options *display, size_t whole, size_t room)
{
    struct terms *terms = trace_task(trace)->terms;
    const term_vector *givens = &trace_state(trace)->givens;
    marked_vector items = {0};
    term_vector nodes = {0}, queue = {0};
    const struct theory *theory = trace_table(trace)->theory;
    *parts =
        (struct dag_parts){trace, theory->classes ? theory->classes(trace_engine(trace)) : NULL};
    list_items(trace, display, &items);
    for (size_t i = 0; parts->classes && i < givens->count; i++)
        term_arguments(givens->at[i], &parts->sides);
    for (size_t i = 0; i < items.count; i++)
        term_arguments(items.at[i].term, &parts->sides);
    term_subterms(terms, parts->sides.at, parts->sides.count, &nodes);
    parts->node_count = nodes.count;
    parts->marks = allocate(terms->by_id.count, sizeof *parts->marks);
    if (parts->classes)
        mark_links(parts, &items, &queue);
    else
        mark_new_nodes(parts, &items, &nodes);
    mark_premises(parts, &items);
    for (size_t i = 0; i < items.count; i++)
        parts->constraint_count += has_box(parts, &items.at[i]);
    choose(parts, &items, &queue, nodes.count + parts->constraint_count <= whole ? SIZE_MAX : room);
    for (size_t i = 0; i < nodes.count; i++)
        if (parts->marks[nodes.at[i]->id].shown)
            vector_push(&parts->nodes, nodes.at[i]);
    vector_free(&items);
    vector_free(&nodes);
    vector_free(&queue);
}

static size_t place_of(const struct graph *graph, const struct term *node)
{
    return graph_find(graph, node->id);
}

static void add_status(struct text *label, const struct dag_parts *parts,
                       const struct view_options *display, const struct marked_item *item)
{
    if (item->removed)
        text_add(label, FACE_DIM, " done");
    else if (display->detail == DETAIL_FULL && item->on_stack &&
             !state_item(trace_state(parts->trace), item->item)->previous)
        text_add(label, FACE_DIM, " top");
}

static void add_boxes(struct graph *graph, const struct dag_parts *parts,
                      const struct view_options *display)
{
    for (size_t i = 0; i < parts->constraints.count; i++) {
        const struct marked_item *item = &parts->constraints.at[i];
        size_t place = graph_add_node(graph, GRAPH_KEY_RANGE + item->item, SHAPE_BOX);
        struct graph_node *box = &graph->nodes.at[place];
        box->emphasis = item->emphasis;
        add_symbol_label(&box->label, item->term);
        add_status(&box->label, parts, display, item);
    }
}

static void add_nodes(struct graph *graph, const struct dag_parts *parts)
{
    for (size_t i = 0; i < parts->nodes.count; i++) {
        const struct term *term = parts->nodes.at[i];
        size_t place =
            graph_add_node(graph, term->id, term_is_variable(term) ? SHAPE_VARIABLE : SHAPE_SYMBOL);
        graph->nodes.at[place].emphasis = parts->marks[term->id].emphasis;
        add_symbol_label(&graph->nodes.at[place].label, term);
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
    const struct legend keys[] = {
        {graph->groups.count > 0, "Boxed: a class of nodes that are known to be equal."},
        {strokes[STROKE_DASHED], "Dashed: a forward link."},
        {strokes[STROKE_DOTTED], "Dotted: a link of the trial."}};
    graph_add_legend(graph, keys, COUNT_OF(keys));
}

/* The table: the constraints, and then what the lines would show, which is links and sharing. */

static struct text *add_row(struct graph *graph, enum emphasis emphasis, const char *head)
{
    struct graph_row *row = graph_add_row(graph, emphasis);
    text_add(&row->head, FACE_DIM, head);
    return &row->body;
}

static void add_term(struct text *text, const struct term *term)
{
    text_add_term(text, FACE_PLAIN, term, &(struct print_options){.budget = ROW_TERM_BYTES});
}

static void add_class_rows(struct graph *graph, const struct dag_parts *parts, size_t group)
{
    const char *head = "class";
    for (size_t i = 0; i < parts->nodes.count; i++) {
        const struct term *node = parts->nodes.at[i], *next = next_of(parts, node);
        const struct dag_mark *mark = &parts->marks[node->id];
        if (!next || graph->nodes.at[place_of(graph, node)].group != group)
            continue;
        struct text *body = add_row(graph, mark->link_emphasis, head);
        add_term(body, node);
        text_add(body, FACE_FORMULA, " ⇢ ");
        add_term(body, next);
        text_add(body, FACE_DIM, mark->linked_in_trial ? " in the trial" : "");
        head = "";
    }
}

static void add_shared_row(struct graph *graph, const struct dag_parts *parts)
{
    size_t *uses = allocate(graph->nodes.count, sizeof *uses);
    struct text *body = NULL;
    for (size_t i = 0; i < graph->edges.count; i++)
        uses[graph->edges.at[i].to] += !graph->edges.at[i].sideways;
    for (size_t i = 0; i < parts->nodes.count; i++) {
        size_t count = uses[place_of(graph, parts->nodes.at[i])];
        if (count < 2)
            continue;
        if (body)
            text_add(body, FACE_PLAIN, ", ");
        else
            body = add_row(graph, EMPHASIS_NONE, "shared");
        add_term(body, parts->nodes.at[i]);
        text_format(body, FACE_DIM, " (%zu×)", count);
    }
    free(uses);
}

static void add_rows(struct graph *graph, const struct dag_parts *parts,
                     const struct view_options *display)
{
    for (size_t i = 0; i < parts->constraints.count; i++) {
        const struct marked_item *item = &parts->constraints.at[i];
        bool shares_row = i && !item->emphasis && !item[-1].emphasis;
        struct text *body = shares_row ? text_new_line(&vector_last(&graph->rows).body)
                                       : add_row(graph, item->emphasis, i ? "" : "constraints");
        add_term(body, item->term);
        add_status(body, parts, display, item);
    }
    for (size_t i = 0; i < graph->groups.count; i++)
        add_class_rows(graph, parts, i + 1);
    add_shared_row(graph, parts);
    text_append(&graph->rows_caption, FACE_PLAIN, &graph->caption);
    if (graph->groups.count)
        text_add(&graph->rows_caption, FACE_PLAIN, "\nThe nodes of a class are known to be equal.");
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
    size_t room = cut->max_nodes, undrawn = 0;
    struct dag_parts parts;
    dag_parts_choose(&parts, trace, display, room ? room : MOST_UNCUT, room ? room : CUT_NODES);
    graph->ordered = true;
    add_boxes(graph, &parts, display);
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
    add_omissions(graph, &parts, undrawn);
    add_rows(graph, &parts, display);
    add_key(graph);
    vector_free(&parts.constraints);
    vector_free(&parts.nodes);
    vector_free(&parts.sides);
    free(parts.marks);
}
