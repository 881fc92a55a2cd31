/* The inclusion graph: a node for each set, with subsets below their supersets. */
#include "base/memory.h"
#include "theory/inclusions/inclusions.h"
#include "view/drawings/focus.h"

enum { TERM_BYTES = 24, EQUATIONS_IN_LABEL = 3 };

struct artist {
    struct graph *graph;
    struct trace *trace;
    struct view_options display; /* it writes new variables out */
    bool shows_names, shows_all;
    struct focus focus;
    struct flat_system system;
    bool *is_derived;      /* by item */
    struct bit_row *above; /* by place: where the inclusions that are drawn lead */
    struct bit_row *met;
    size_t implied; /* facts that are not drawn, because they follow from those that are */
    bool has_derived, has_meeting;
};

static const struct term *set_term(const struct artist *artist, uint32_t set)
{
    return artist->system.sets.at[set];
}

static size_t place_of(const struct artist *artist, uint32_t set)
{
    return focus_place(&artist->focus, set_term(artist, set));
}

static bool is_of_step(const struct artist *artist, item_id item)
{
    return focus_emphasis(&artist->focus, item) != EMPHASIS_NONE;
}

static void find_derived(struct artist *artist)
{
    artist->is_derived = allocate(trace_state(artist->trace)->items.count, sizeof(bool));
    for (const struct node *node = trace_cursor(artist->trace); node->parent; node = node->parent)
        for (size_t i = 0; node->rule->stage->closure && i < node->edit_count; i++)
            if (node->edits[i].kind == EDIT_ADD)
                artist->is_derived[node->edits[i].item] = true;
}

/* A subterm keeps its node when it gets a variable. */
static void offer(struct artist *artist, uint32_t set)
{
    struct trace *trace = artist->trace;
    const struct term *term = set_term(artist, set);
    if (term_map_find(&artist->focus.places, term))
        return;
    bool has_room = artist->graph->nodes.count < artist->focus.most_nodes;
    const struct term *written = has_room ? engine_as_written(trace_engine(trace), term) : term;
    struct graph_node *node = focus_offer(&artist->focus, term, written);
    if (!node)
        return;
    if (term_is_variable(term) && (artist->shows_names || written == term))
        text_add_term(&node->label, FACE_PLAIN, term, NULL);
    size_t equations = 0;
    EACH_EQUATION (equation, &artist->system, set) {
        node->shape = SHAPE_SYMBOL;
        if (equations++ > EQUATIONS_IN_LABEL)
            continue;
        if (node->label.bytes.length)
            text_add(&node->label, FACE_FORMULA, equations > 1 ? "\n≐ " : " ≐ ");
        if (equations > EQUATIONS_IN_LABEL)
            text_add(&node->label, FACE_DIM, "…");
        else
            view_add_term(trace, &artist->display, &node->label, FACE_STRONG, equation->right,
                          NULL);
    }
}

static void offer_pairs_of_step(struct artist *artist, const pair_vector *pairs)
{
    for (size_t i = 0; i < pairs->count; i++)
        if (is_of_step(artist, pairs->at[i].item)) {
            offer(artist, pairs->at[i].left);
            offer(artist, pairs->at[i].right);
        }
}

/* Where not all have room, the step's own come first. */
static void add_nodes(struct artist *artist)
{
    const struct flat_system *system = &artist->system;
    if (system->sets.count > artist->focus.most_nodes) {
        offer_pairs_of_step(artist, &system->inclusions);
        offer_pairs_of_step(artist, &system->meetings);
        offer_pairs_of_step(artist, &system->nonempty);
        for (size_t i = 0; i < system->equations.count; i++)
            if (is_of_step(artist, system->equations.at[i].item))
                offer(artist, system->equations.at[i].set);
    }
    for (uint32_t set = 0; set < system->sets.count; set++)
        offer(artist, set);
    for (size_t i = 0; i < system->nonempty.count; i++) {
        struct flat_pair fact = system->nonempty.at[i];
        if (place_of(artist, fact.left) != GRAPH_NO_NODE)
            artist->graph->nodes.at[place_of(artist, fact.left)].doubled = true;
        focus_stress(&artist->focus, set_term(artist, fact.left), fact.item);
    }
}

static struct graph_edge *join(struct artist *artist, struct flat_pair pair)
{
    return focus_join(&artist->focus, set_term(artist, pair.left), set_term(artist, pair.right),
                      pair.item);
}

static void add_arguments(struct artist *artist, const struct flat_equation *equation)
{
    const struct flat_system *system = &artist->system;
    bool is_alone = !flat_equation(system, system->first_equation.at[equation->set])->next;
    focus_stress(&artist->focus, set_term(artist, equation->set), equation->item);
    for (size_t i = 0; i < term_arity(equation->right); i++) {
        struct graph_edge *edge =
            join(artist, (struct flat_pair){equation->set, flat_arguments(system, equation)[i],
                                            equation->item});
        if (!edge)
            continue;
        edge->sideways = true;
        edge->emphasis = edge->emphasis ? edge->emphasis : EMPHASIS_DIM;
        if (!is_alone) {
            text_add_term(&edge->label, FACE_PLAIN,
                          term_functor(trace_task(artist->trace)->terms, equation->right->symbol),
                          NULL);
            text_add(&edge->label, FACE_PLAIN, ".");
        }
        text_format(&edge->label, FACE_PLAIN, "%zu", i + 1);
    }
}

static bool leads_to(const struct artist *artist, size_t from, size_t to)
{
    return from == to || (from != GRAPH_NO_NODE && to != GRAPH_NO_NODE &&
                          bit_row_has(&artist->above[from], (uint32_t)to));
}

static void note_inclusion(struct artist *artist, size_t from, size_t to)
{
    if (leads_to(artist, from, to))
        return;
    for (size_t place = 0; place < artist->graph->nodes.count; place++)
        if (place != to && leads_to(artist, place, from)) {
            bit_row_add(&artist->above[place], (uint32_t)to);
            bit_row_unite(&artist->above[place], &artist->above[to], NULL);
        }
}

static bool may_hide(const struct artist *artist, struct flat_pair pair)
{
    return !artist->shows_all && !is_of_step(artist, pair.item) &&
           place_of(artist, pair.left) != GRAPH_NO_NODE &&
           (artist->is_derived[pair.item] || pair.left == pair.right);
}

/* Oldest first, so that what transitivity gives comes after its premises. */
static void add_inclusions(struct artist *artist, bool derived)
{
    for (size_t i = 0; i < artist->system.inclusions.count; i++) {
        struct flat_pair pair = artist->system.inclusions.at[i];
        if (artist->is_derived[pair.item] != derived)
            continue;
        bool follows = leads_to(artist, place_of(artist, pair.left), place_of(artist, pair.right));
        if (follows && may_hide(artist, pair)) {
            artist->implied++;
            continue;
        }
        struct graph_edge *edge = join(artist, pair);
        if (!edge)
            continue;
        edge->stroke = derived ? STROKE_DASHED : STROKE_SOLID;
        artist->has_derived |= derived;
        note_inclusion(artist, edge->from, edge->to);
    }
}

/* By place: the sets that each is known to meet. */
static struct bit_row *list_met(const struct artist *artist)
{
    struct bit_row *met = allocate(artist->graph->nodes.count, sizeof *met);
    for (size_t i = 0; i < artist->system.meetings.count; i++) {
        struct flat_pair pair = artist->system.meetings.at[i];
        size_t left = place_of(artist, pair.left), right = place_of(artist, pair.right);
        if (left != GRAPH_NO_NODE && right != GRAPH_NO_NODE) {
            bit_row_add(&met[left], (uint32_t)right);
            bit_row_add(&met[right], (uint32_t)left);
        }
    }
    return met;
}

/* Is the one set included in the other, or does a smaller set meet the other already? */
static bool meets_anyway(const struct artist *artist, size_t one, size_t other)
{
    for (size_t lower = 0; other != GRAPH_NO_NODE && lower < artist->graph->nodes.count; lower++)
        if (leads_to(artist, lower, one) && !leads_to(artist, one, lower) &&
            bit_row_has(&artist->met[lower], (uint32_t)other))
            return true;
    return leads_to(artist, one, other);
}

/* One edge serves both directions, for the newer. `joined` has, by set, the edges so far. */
static void add_meetings(struct artist *artist, bool of_step, struct bit_row *joined)
{
    for (size_t i = 0; i < artist->system.meetings.count; i++) {
        struct flat_pair pair = artist->system.meetings.at[artist->system.meetings.count - 1 - i];
        size_t left = place_of(artist, pair.left), right = place_of(artist, pair.right);
        if (is_of_step(artist, pair.item) != of_step)
            continue;
        bool hidden = may_hide(artist, pair) &&
                      (meets_anyway(artist, left, right) || meets_anyway(artist, right, left));
        if (hidden || bit_row_has(&joined[pair.right], pair.left)) {
            artist->implied++;
            continue;
        }
        bit_row_add(&joined[pair.left], pair.right);
        struct graph_edge *edge = join(artist, pair);
        if (!edge)
            continue;
        edge->stroke = STROKE_DOTTED;
        edge->undirected = edge->sideways = artist->has_meeting = true;
    }
}

static void box_equal_sets(struct artist *artist)
{
    struct graph *graph = artist->graph;
    for (size_t first = 0; first < graph->nodes.count; first++)
        for (size_t other = first + 1; other < graph->nodes.count; other++) {
            if (graph->nodes.at[other].group || !leads_to(artist, first, other) ||
                !leads_to(artist, other, first))
                continue;
            if (!graph->nodes.at[first].group)
                graph->nodes.at[first].group = graph_add_group(graph);
            graph->nodes.at[other].group = graph->nodes.at[first].group;
        }
}

static void add_key(const struct artist *artist)
{
    const struct flat_system *system = &artist->system;
    const struct legend keys[] = {
        {!system->sets.count, "There is no set to draw."},
        {system->inclusions.count > 0, "Arrow: from a subset to its superset."},
        {artist->has_derived, "Dashed: derived."},
        {artist->has_meeting, "Dotted: meets, the two share a tree."},
        {system->arguments.count > 0, "Numbered: an argument."},
        {system->nonempty.count > 0, "Double outline: nonempty."},
        {artist->graph->groups.count > 0, "Boxed: equal sets."}};
    graph_add_legend(artist->graph, keys, COUNT_OF(keys));
    if (artist->implied) {
        struct text *caption = graph_caption_line(artist->graph);
        text_add(caption, FACE_PLAIN, "Not drawn: ");
        text_add_count(caption, FACE_PLAIN, (double)artist->implied, "fact");
        text_add(caption, FACE_PLAIN, " that can be read off the edges.");
    }
}

static void draw_inclusions(struct graph *graph, struct trace *trace,
                            const struct view_options *display, const struct cut *cut)
{
    struct artist artist = {graph, trace, view_brief(display, TERM_BYTES), !display->as_written,
                            cut->all_edges};
    artist.display.as_written = true;
    graph->flow = FLOW_UP;
    focus_open(&artist.focus, graph, trace, cut);
    flat_add_state(&artist.system, trace_engine(trace));
    find_derived(&artist);
    add_nodes(&artist);
    artist.above = allocate(graph->nodes.count, sizeof *artist.above);
    add_inclusions(&artist, false);
    add_inclusions(&artist, true);
    for (size_t i = 0; i < artist.system.equations.count; i++)
        add_arguments(&artist, &artist.system.equations.at[i]);
    struct bit_row *joined = allocate(artist.system.sets.count, sizeof *joined);
    artist.met = list_met(&artist);
    add_meetings(&artist, true, joined);
    add_meetings(&artist, false, joined);
    box_equal_sets(&artist);
    add_key(&artist);
    bit_rows_free(joined, artist.system.sets.count);
    bit_rows_free(artist.above, graph->nodes.count);
    bit_rows_free(artist.met, graph->nodes.count);
    free(artist.is_derived);
    flat_free(&artist.system);
    focus_close(&artist.focus);
}

const struct drawing inclusions_drawings[] = {
    {VIEW_DEPS, "inclusions", "Inclusion graph", draw_inclusions},
    {0},
};
