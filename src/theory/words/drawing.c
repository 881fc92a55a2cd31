/* The relation graph: list variables, joined where a word equation has one on each side. A bound
 * variable stays, dimmed, with an arrow to what it became. */
#include "base/memory.h"
#include "theory/words/words.h"
#include "view/drawings/focus.h"

enum { TERM_BYTES = 40, MOST_LINES_IN_A_NODE = 5 };

/* A constraint as the list variables that it relates; `to` is NULL if it has only one. */
struct relation {
    item_id item;
    enum { EQUATION, DEPENDENCY, LENGTHS, FAMILY, RELATION_KINDS } kind;
    const struct term *from, *to;
    const struct term *longer; /* of a dependency X = αVβ with X unreversed: αVβ */
};

struct artist {
    struct graph *graph;
    struct trace *trace;
    struct view_options display;
    struct focus focus;
    VECTOR(struct relation) relations; /* the step's own first, so that there is room for them */
    struct term_map lines;             /* by variable: the constraints that belong in its node */
    bool drawn[RELATION_KINDS], has_bound, has_consumed;
};

static const struct term *variable_of(struct artist *artist, const struct term *list)
{
    const struct term *word = words_flatten(trace_task(artist->trace)->terms, list);
    return word ? words_variable(word) : NULL;
}

static struct relation relation_of(struct artist *artist, item_id item)
{
    const struct term *constraint = state_term(trace_state(artist->trace), item);
    if (term_kind(constraint) != SYMBOL_EQUAL)
        return (struct relation){
            item, FAMILY, term_arity(constraint) ? variable_of(artist, constraint->args[0]) : NULL};
    struct lengths sides;
    bool of_lengths = words_read_lengths(constraint, &sides);
    if (!of_lengths)
        sides = (struct lengths){constraint->args[0], constraint->args[1]};
    const struct term *left = variable_of(artist, sides.left);
    const struct term *right = variable_of(artist, sides.right);
    if (!left || !right)
        return (struct relation){item, of_lengths ? LENGTHS : EQUATION, left ? left : right};
    bool are_words = !of_lengths && words_is_word(sides.left) && words_is_word(sides.right);
    if (are_words && term_arity(sides.left) == 1)
        return (struct relation){item, DEPENDENCY, left, right,
                                 sides.left->args[0] == left ? sides.right : NULL};
    if (are_words && term_arity(sides.right) == 1)
        return (struct relation){item, DEPENDENCY, right, left,
                                 sides.right->args[0] == right ? sides.left : NULL};
    return (struct relation){item, of_lengths ? LENGTHS : EQUATION, left, right};
}

static void add_term(struct artist *artist, struct text *text, const struct term *term)
{
    view_add_term(artist->trace, &artist->display, text, FACE_PLAIN, term, NULL);
}

static void offer(struct artist *artist, const struct term *variable)
{
    struct graph_node *node = variable ? focus_offer(&artist->focus, variable, variable) : NULL;
    if (node)
        text_add_term(&node->label, FACE_STRONG, variable,
                      &(struct print_options){.budget = TERM_BYTES});
}

/* A premise that the step has used up is still drawn, as the edge that was worked on. */
static void list_relations(struct artist *artist, bool of_step)
{
    const struct engine *engine = trace_engine(artist->trace);
    for (item_id id = 1; id < engine->state.items.count; id++) {
        const struct item *item = state_item(&engine->state, id);
        enum emphasis emphasis = focus_emphasis(&artist->focus, id);
        if ((!item->live && emphasis != EMPHASIS_MATCHED) ||
            (emphasis != EMPHASIS_NONE) != of_step || engine->table->parts[item->part].hidden)
            continue;
        struct relation relation = relation_of(artist, id);
        if (relation.from)
            vector_push(&artist->relations, relation);
        offer(artist, relation.from);
        offer(artist, relation.to);
    }
}

static void add_family(struct artist *artist, struct text *label, const struct term *family)
{
    bool is_plain = words_is_word(family->args[0]) && term_arity(family->args[0]) == 1 &&
                    term_is_variable(family->args[0]->args[0]);
    if (is_plain && symbol_is(family->symbol, "palindrome", 1)) {
        text_add(label, FACE_PLAIN, "palindrome");
    } else if (is_plain && symbol_is(family->symbol, "periodic", 3) &&
               words_is_word(family->args[1]) && words_is_word(family->args[2])) {
        struct buffer members = {0};
        words_print_family(&members, family->args[1], family->args[2], label->notation);
        text_add_verbatim(label, FACE_PLAIN, members.bytes, members.length);
        buffer_free(&members);
    } else {
        add_term(artist, label, family);
    }
}

/* What is said of one variable alone is written in its node. */
static void add_line(struct artist *artist, const struct relation *relation, size_t place)
{
    const struct item *item = state_item(trace_state(artist->trace), relation->item);
    struct graph_node *node = &artist->graph->nodes.at[place];
    focus_stress(&artist->focus, relation->from, relation->item);
    size_t lines = item->live ? ++term_map_entry(&artist->lines, relation->from)->number : 0;
    if (!lines || lines > MOST_LINES_IN_A_NODE)
        return;
    if (relation->kind == FAMILY) {
        add_family(artist, text_new_line(&node->label), item->term);
        node->doubled = artist->drawn[FAMILY] = true;
    } else if (words_bound_variable(trace_engine(artist->trace), relation->item)) {
        text_add(&node->label, FACE_FORMULA, " ↦ ");
        add_term(artist, &node->label, item->term->args[1]);
    } else {
        add_term(artist, text_new_line(&node->label), item->term);
    }
}

/* ‖X‖ = ‖Y‖ + 2 takes half the room of the constraint as it is written. */
static bool add_lengths(struct artist *artist, struct text *label, const struct term *constraint)
{
    struct lengths sides;
    if (artist->display.as_written || !words_read_lengths(constraint, &sides) ||
        !words_is_word(sides.left) || !words_is_word(sides.right))
        return false;
    struct buffer text = {0};
    words_print_lengths(&text, sides.left, sides.right, sides.offset, label->notation);
    text_add_verbatim(label, FACE_PLAIN, text.bytes, text.length);
    buffer_free(&text);
    return true;
}

static void add_edge(struct artist *artist, const struct relation *relation, bool is_binding)
{
    const struct item *item = state_item(trace_state(artist->trace), relation->item);
    struct graph_edge *edge =
        focus_join(&artist->focus, relation->from, relation->to, relation->item);
    if (!edge)
        return;
    artist->drawn[relation->kind] = true;
    artist->has_consumed |= !item->live;
    edge->undirected = relation->kind != DEPENDENCY;
    edge->stroke = !item->live                 ? STROKE_DASHED
                   : relation->kind == LENGTHS ? STROKE_DOTTED
                                               : STROKE_SOLID;
    if (is_binding && !edge->emphasis)
        edge->emphasis = EMPHASIS_DIM;
    if (!add_lengths(artist, &edge->label, item->term))
        add_term(artist, &edge->label, relation->longer ? relation->longer : item->term);
}

static void draw_relation(struct artist *artist, const struct relation *relation)
{
    const struct engine *engine = trace_engine(artist->trace);
    bool is_binding = words_bound_variable(engine, relation->item) != NULL;
    size_t place = focus_place(&artist->focus, relation->from);
    if (relation->to)
        add_edge(artist, relation, is_binding);
    else if (place != GRAPH_NO_NODE)
        add_line(artist, relation, place);
    if (is_binding && place != GRAPH_NO_NODE && !artist->graph->nodes.at[place].emphasis) {
        artist->graph->nodes.at[place].emphasis = EMPHASIS_DIM;
        artist->has_bound = true;
    }
}

static void count_lines_left_out(struct artist *artist)
{
    for (size_t i = 0; i < artist->relations.count; i++) {
        const struct term *variable = artist->relations.at[i].from;
        struct term_entry *lines = term_map_find(&artist->lines, variable);
        if (!lines || lines->number <= MOST_LINES_IN_A_NODE)
            continue;
        struct text *label =
            text_new_line(&artist->graph->nodes.at[focus_place(&artist->focus, variable)].label);
        text_format(label, FACE_DIM, "and %zu more", lines->number - MOST_LINES_IN_A_NODE);
        lines->number = 0;
    }
}

static void name_step(struct artist *artist)
{
    const struct node *step = trace_cursor(artist->trace);
    if (!step->parent || !step->rule->premise_count)
        return;
    struct text *caption = graph_caption_line(artist->graph);
    text_add(caption, FACE_PLAIN, "The step works on ");
    for (size_t i = 0; i < step->rule->premise_count; i++) {
        text_add(caption, FACE_PLAIN, i ? ", " : "");
        add_term(artist, caption, node_item_term(step->parent, step->premises[i]));
    }
    text_add(caption, FACE_PLAIN, ".");
}

static void add_key(struct artist *artist)
{
    const struct legend keys[] = {{!artist->relations.count, "No constraint has a list variable."},
                                  {artist->drawn[EQUATION], "Line: an equation."},
                                  {artist->drawn[DEPENDENCY], "Arrow: the list equals this word."},
                                  {artist->drawn[LENGTHS], "Dotted: lengths."},
                                  {artist->has_consumed, "Dashed: used up by this step."},
                                  {artist->drawn[FAMILY], "Double outline: a family."},
                                  {artist->has_bound, "Dim: bound."}};
    graph_add_legend(artist->graph, keys, COUNT_OF(keys));
}

static void draw_relations(struct graph *graph, struct trace *trace,
                           const struct view_options *display, const struct cut *cut)
{
    struct artist artist = {graph, trace, view_brief(display, TERM_BYTES)};
    focus_open(&artist.focus, graph, trace, cut);
    list_relations(&artist, true);
    list_relations(&artist, false);
    for (size_t i = 0; i < artist.relations.count; i++)
        draw_relation(&artist, &artist.relations.at[i]);
    count_lines_left_out(&artist);
    name_step(&artist);
    add_key(&artist);
    focus_close(&artist.focus);
    vector_free(&artist.relations);
    term_map_free(&artist.lines);
}

const struct drawing words_drawings[] = {
    {VIEW_DEPS, "relations", "Relation graph", draw_relations},
    {0},
};
