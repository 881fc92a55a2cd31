/* The SLD tree as on the board: goal lists, and on each edge a clause's number and its unifier. */
#include "view/sld.h"

#include "base/memory.h"
#include "term/walk.h"
#include "view/describe.h"

enum { TERM_BYTES = 80, MOST_GOALS = 8, MOST_BINDINGS = 6, COLUMNS = 36, OUTPUT_COLUMNS = 24 };

struct artist {
    struct graph *graph;
    struct trace *trace;
    struct view_options display;
    bool has_inner, has_cut, has_clause, has_empty, has_future;
};

/* A line ends between two items rather than in one. Frees the item. */
static void add_item(struct text *label, struct text *item, bool is_first, size_t *column)
{
    if (!is_first) {
        bool breaks = *column + text_width(item) > COLUMNS;
        text_add(label, FACE_PLAIN, breaks ? ",\n " : ", ");
        *column = breaks ? 0 : *column + 2;
    }
    *column += text_width(item);
    text_append(label, FACE_PLAIN, item);
    text_free(item);
}

/* Those of the state at the cursor, the selected one first. Returns how many are goals; after them
 * come the constraints that wait. */
static size_t list_goals(struct trace *trace, item_vector *items)
{
    struct engine *engine = trace_engine(trace);
    size_t goals = 0;
    for (int pass = 0; pass < 2; pass++) {
        goals = items->count;
        for (size_t part = 0; part < engine->table->part_count; part++) {
            const struct part *kind = &engine->table->parts[part];
            if (kind->hidden || kind->goals != (pass == 0))
                continue;
            EACH_ITEM (id, &engine->state, part) {
                const struct term *term = state_term(&engine->state, id);
                if (kind->goals || !(term_is_binding(term) || term_kind(term) == SYMBOL_LINK))
                    vector_push(items, id);
            }
        }
    }
    return goals;
}

/* More loosely than the comma between two goals. */
static bool binds_loosely(const struct term *goal)
{
    return symbol_is(goal->symbol, ";", 2) || symbol_is(goal->symbol, "->", 2);
}

static void label_goals(struct artist *artist, struct text *label, const struct node *node)
{
    item_vector items = {0};
    size_t goals = list_goals(artist->trace, &items), column = 0;
    for (size_t i = 0; i < items.count && i < MOST_GOALS; i++) {
        struct text item = view_text(&artist->display);
        const struct term *goal = state_term(trace_state(artist->trace), items.at[i]);
        bool bracketed = items.count > 1 && binds_loosely(goal);
        text_add(&item, FACE_FORMULA, bracketed ? "(" : "");
        bool selected = node->child_count && node_premise_place(node->children, items.at[i]);
        view_add_term(artist->trace, &artist->display, &item,
                      i >= goals ? FACE_DIM
                      : selected ? FACE_MARK
                                 : FACE_PLAIN,
                      goal, NULL);
        text_add(&item, FACE_FORMULA, bracketed ? ")" : "");
        add_item(label, &item, i == 0, &column);
    }
    if (items.count > MOST_GOALS)
        text_format(label, FACE_DIM, ", … %zu more", items.count - MOST_GOALS);
    vector_free(&items);
}

static void add_binding(struct artist *artist, struct text *item, unsigned face,
                        struct binding binding, const char *sign)
{
    text_add_term(item, face, binding.variable, NULL);
    text_add(item, face | FACE_FORMULA, sign);
    view_add_term(artist->trace, &artist->display, item, face, binding.value, NULL);
}

static void label_answer(struct artist *artist, struct text *label)
{
    struct answer answer = {0};
    answer_read_shown(trace_engine(artist->trace), false, &answer);
    size_t bindings = answer.bindings.count, count = bindings + answer.constraints.count;
    size_t column = 0;
    text_add(label, FACE_GOOD, answer.withheld ? " too large to show" : count ? " " : " true");
    for (size_t i = 0; i < count && i < MOST_GOALS; i++) {
        struct text item = view_text(&artist->display);
        if (i < bindings)
            add_binding(artist, &item, FACE_GOOD, answer.bindings.at[i], " = ");
        else
            view_add_term(artist->trace, &artist->display, &item, FACE_GOOD,
                          answer.constraints.at[i - bindings], NULL);
        add_item(label, &item, i == 0, &column);
    }
    if (count > MOST_GOALS)
        text_format(label, FACE_DIM, ", … %zu more", count - MOST_GOALS);
    answer_free(&answer);
}

/* The goal stands just above, so its own failure needs few words. */
static void label_dead_leaf(struct artist *artist, struct text *label,
                            const struct sld_vertex *vertex)
{
    struct text words = view_text(&artist->display);
    text_vector lines = {0};
    const struct node *end = vertex->end;
    if (end == vertex->first && end->outcome != OUTCOME_LIMIT) {
        text_add(&words, FACE_BAD,
                 end->outcome == OUTCOME_FAILURE ? "✗ "
                 : end->outcome == OUTCOME_LOOP  ? "↺ "
                                                 : "? ");
        if (end->outcome == OUTCOME_FAILURE && sld_value(artist->trace, end, "G") &&
            end->rule->slots.count == 1)
            describe_name(&words, artist->trace, &artist->display, end);
        else
            describe_idea(&words, artist->trace, &artist->display, end);
    } else {
        describe_leaf(&words, artist->trace, &artist->display);
    }
    text_wrap(&words, COLUMNS, 1, &lines);
    for (size_t i = 0; i < lines.count; i++)
        text_append(i ? text_new_line(label) : label, FACE_BAD, &lines.at[i]);
    texts_free(&lines);
    text_free(&words);
}

static void label_vertex(struct artist *artist, struct text *label, const struct sld_vertex *vertex)
{
    if (vertex->kind == SLD_DEAD_END) {
        text_add(label, FACE_BAD,
                 sld_calls_library(artist->trace, vertex->first) ? "✗ The call has no answer"
                                                                 : "✗ No clause applies");
        return;
    }
    if (vertex->kind != SLD_STATE) {
        text_add(label, FACE_DIM,
                 vertex->kind == SLD_CUT_OFF    ? "cut off"
                 : vertex->kind == SLD_LEFT_OUT ? "… left out"
                                                : "…");
        artist->has_cut |= vertex->kind == SLD_CUT_OFF;
        artist->has_future |= vertex->kind == SLD_TO_COME;
        return;
    }
    trace_goto(artist->trace, vertex->end);
    if (vertex->end->outcome == OUTCOME_OPEN) {
        label_goals(artist, label, vertex->end);
    } else if (vertex->end->outcome == OUTCOME_ANSWER) {
        text_add(label, vertex->end->inner ? FACE_PLAIN : FACE_GOOD, "□");
        artist->has_empty = true;
        if (!vertex->end->inner)
            label_answer(artist, label);
    } else {
        label_dead_leaf(artist, label, vertex);
    }
}

static void apply(struct artist *artist, term_vector *values, struct term_map *substitution)
{
    term_substitute_all(trace_task(artist->trace)->terms, values->at, values->count, substitution);
    term_map_free(substitution);
}

static void apply_solved(struct artist *artist, term_vector *values, struct node *node)
{
    struct term_map solved = {0};
    trace_goto(artist->trace, node);
    trace_bindings(artist->trace, node, &solved);
    apply(artist, values, &solved);
}

/* A step either has its `Unifier`, or leaves solved equations, which a folded step may tidy away.
 */
static void compose(struct artist *artist, term_vector *values, const struct sld_vertex *vertex)
{
    node_vector way = {0};
    for (struct node *step = vertex->end; step != vertex->first; step = sld_above(step))
        vector_push(&way, step);
    vector_push(&way, vertex->first);
    while (way.count) {
        const struct node *step = vector_pop(&way);
        const struct term *unifier = sld_value(artist->trace, step, "Unifier");
        struct term_map bound = {0};
        if (step->rule->folded && step != vertex->first)
            apply_solved(artist, values, step->parent);
        for (size_t i = 0; unifier && i < term_arity(unifier); i++)
            term_map_put(&bound, unifier->args[i]->args[0], unifier->args[i]->args[1]);
        apply(artist, values, &bound);
    }
    if (!trace_task(artist->trace)->options.skips_occurs_check)
        apply_solved(artist, values, vertex->end);
    vector_free(&way);
}

static void add_unifier(struct artist *artist, struct text *label, const struct sld_vertex *vertex)
{
    item_vector items = {0};
    term_vector goals = {0}, variables = {0}, values = {0};
    trace_goto(artist->trace, sld_above(vertex->first));
    list_goals(artist->trace, &items);
    for (size_t i = 0; i < items.count; i++)
        vector_push(&goals, state_term(trace_state(artist->trace), items.at[i]));
    term_variables(trace_task(artist->trace)->terms, goals.at, goals.count, &variables);
    vector_append(&values, &variables);
    compose(artist, &values, vertex);
    size_t column = text_width(label), shown = 0;
    for (size_t i = 0; i < variables.count; i++) {
        if (values.at[i] == variables.at[i] || shown++ >= MOST_BINDINGS)
            continue;
        struct text item = view_text(&artist->display);
        text_add(label, FACE_PLAIN, shown == 1 && label->bytes.length ? ": " : "");
        add_binding(artist, &item, FACE_PLAIN, (struct binding){variables.at[i], values.at[i]},
                    " ↦ ");
        add_item(label, &item, shown == 1, &column);
    }
    if (shown > MOST_BINDINGS)
        text_format(label, FACE_DIM, ", … %zu more", shown - MOST_BINDINGS);
    vector_free(&items);
    vector_free(&goals);
    vector_free(&variables);
    vector_free(&values);
}

static void add_output(struct artist *artist, struct text *label, const struct sld_vertex *vertex)
{
    const char *output = vertex->first == vertex->end ? vertex->end->output : NULL;
    if (!output)
        return;
    struct text words = view_text(&artist->display);
    text_add_string(&words, FACE_PLAIN, output[0] == '\n' ? "a new line" : output);
    text_shorten(&words, OUTPUT_COLUMNS);
    text_add(label, FACE_DIM, "writes ");
    text_append(label, FACE_PLAIN, &words);
    text_free(&words);
}

static void label_edge(struct artist *artist, struct graph_edge *edge,
                       const struct sld_vertex *vertex)
{
    const struct node *first = vertex->first, *from = sld_above(first);
    size_t clause = sld_clause(artist->trace, first);
    bool opens = first->explored && first->inner && first->inner->opener == first;
    edge->undirected = true;
    if (vertex->kind == SLD_DEAD_END)
        return;
    edge->stroke = opens ? STROKE_DASHED : vertex->kind == SLD_STATE ? STROKE_SOLID : STROKE_DOTTED;
    edge->emphasis = vertex->kind == SLD_STATE ? EMPHASIS_NONE : EMPHASIS_DIM;
    if (vertex->kind == SLD_LEFT_OUT)
        return;
    artist->has_inner |= opens;
    artist->has_clause |= clause != SIZE_MAX;
    if (clause != SIZE_MAX)
        text_format(&edge->label, FACE_STRONG, "%zu", clause + 1);
    else if (sld_calls_library(artist->trace, first))
        text_add(&edge->label, FACE_DIM, "library");
    else if (opens)
        text_add(&edge->label, FACE_DIM, "try");
    else if (from == first->parent && from->child_count + from->cut_count > 1)
        describe_label(&edge->label, artist->trace, &artist->display, first);
    if (vertex->kind != SLD_STATE || vertex->end->outcome == OUTCOME_FAILURE || opens)
        return;
    add_unifier(artist, &edge->label, vertex);
    add_output(artist, &edge->label, vertex);
}

static void add_caption(struct artist *artist, const struct sld_tree *tree)
{
    const struct legend keys[] = {
        {tree->vertices.at->end->parent != NULL, "The tree above this goal list is left out."},
        {artist->has_clause, "An edge has the number of its clause, and the unifier."},
        {artist->has_empty, "□: no goal is left."},
        {artist->has_inner, "Dashed: a search of its own, which decides the goal above it."},
        {artist->has_cut, "Cut off: never tried."},
        {artist->has_future, "…: still to come."},
        {tree->is_partial, "--max-nodes and --depth say how much is drawn."}};
    graph_add_legend(artist->graph, keys, COUNT_OF(keys));
}

/* Where the cursor is, or the way that it is on. */
static size_t find_current(const struct sld_tree *tree, struct trace *trace, struct node *cursor)
{
    const struct node *first = sld_edge_of(trace, cursor);
    size_t current = SIZE_MAX;
    for (size_t i = 0; tree->last_step != SIZE_MAX && i < tree->vertices.count; i++) {
        if (tree->vertices.at[i].end == cursor)
            return i;
        current = tree->vertices.at[i].first == first ? i : current;
    }
    return current;
}

void draw_sld_tree(struct graph *graph, struct trace *trace, const struct view_options *display,
                   const struct cut *cut)
{
    if (!trace_task(trace)->problem.is_program) {
        text_add(graph_caption_line(graph), FACE_PLAIN,
                 "Only a program has an SLD tree. The view `tree` shows this search.");
        return;
    }
    struct node *cursor = trace_cursor(trace);
    struct artist artist = {graph, trace, view_brief(display, TERM_BYTES)};
    struct sld_tree tree;
    sld_open(&tree, trace, cut);
    size_t current = find_current(&tree, trace, cursor);
    graph->ordered = true;
    for (size_t i = 0; i < tree.vertices.count; i++) {
        const struct sld_vertex *vertex = &tree.vertices.at[i];
        graph_add_node(graph, i, SHAPE_NOTE);
        if (i == current)
            text_add(&graph->nodes.at[i].label, FACE_STRONG, "▶ ");
        label_vertex(&artist, &graph->nodes.at[i].label, vertex);
        if (i)
            label_edge(&artist, graph_add_edge(graph, vertex->parent, i), vertex);
    }
    graph->focus = current + 1;
    add_caption(&artist, &tree);
    sld_free(&tree);
    trace_goto(trace, cursor);
}
