/* The search tree: states in boxes, rules on edges, and a note on what is left out. */
#include "base/memory.h"
#include "view/describe.h"
#include "view/drawings/legend.h"
#include "view/drawings/search.h"

enum { YIELD_BYTES = 40, NAMED_STEPS = 3 };

struct artist {
    struct graph *graph;
    struct trace *trace;
    const struct view_options *display;
    const struct node *cursor;
    struct pruning pruning;
    node_vector steps; /* of one edge, the last one first */
    node_vector choices;
    bool folds, has_inner, has_left_out;
};

/* For subtrees that are left out: why they fail, or else what they hold. */
static void add_tally(struct artist *artist, struct text *label, struct totals tally)
{
    if (!tally.alive) {
        label_dead_end(label, artist->trace, artist->display, tally.first, tally.branches > 1);
    } else if (!tally.steps) {
        text_add(text_new_line(label), FACE_DIM, "not explored");
    } else {
        text_add(text_new_line(label), FACE_DIM, "… ");
        text_add_count(label, FACE_DIM, tally.steps, "step");
        text_add(label, FACE_DIM, ", ");
        if (tally.answers)
            text_add_count(label, FACE_GOOD, tally.answers, "answer");
        else
            text_add(label, FACE_DIM, "no answer");
        text_add(label, FACE_DIM, tally.unexplored ? " so far" : "");
    }
}

/* It names its first step and its choices, and counts the other steps. A failure is named in its
 * box. */
static void label_edge(struct artist *artist, struct text *label)
{
    size_t named = 0, count = artist->steps.count;
    const struct node *last = artist->steps.at[0];
    size_t in_box =
        last->explored && last->outcome == OUTCOME_FAILURE && last->parent->child_count == 1;
    for (size_t i = count; i-- > in_box && named < NAMED_STEPS;) {
        const struct node *step = artist->steps.at[i];
        if (count > 2 && i + 1 < count && step->parent->child_count == 1)
            continue;
        legend_label_step(text_new_line(label), artist->trace, artist->display, step,
                          &artist->choices);
        named++;
    }
    if (count > named + in_box) {
        text_add(text_new_line(label), FACE_DIM, "+ ");
        text_add_count(label, FACE_DIM, (double)(count - named - in_box), "step");
    }
    struct text yield = view_text(artist->display);
    struct view_options brief = view_brief(artist->display, YIELD_BYTES);
    if (artist->folds && count > 1)
        describe_phase(&yield, artist->trace, &brief, vector_last(&artist->steps)->parent,
                       artist->steps.at[0]);
    if (yield.bytes.length)
        text_append(text_new_line(label), FACE_PLAIN, &yield);
    text_free(&yield);
}

static void join(struct artist *artist, const struct vertex *vertex, size_t above, size_t place)
{
    const struct node *top = artist->pruning.vertices.at[vertex->parent].node;
    artist->steps.count = 0;
    for (struct node *step = vertex->node; step != top; step = pruning_parent(step))
        vector_push(&artist->steps, step);
    struct graph_edge *edge = graph_add_edge(artist->graph, above, place);
    label_edge(artist, &edge->label);
    if (node_inner_depth(vertex->node)) {
        edge->stroke = STROKE_DASHED;
        artist->has_inner = true;
    }
    if (vertex->node == artist->cursor)
        edge->emphasis = EMPHASIS_NEW;
}

static size_t add_box(struct artist *artist, const struct vertex *vertex)
{
    struct graph *graph = artist->graph;
    struct node *node = vertex->node;
    uint64_t key = node->explored
                       ? node->number
                       : (2 + (uint64_t)node->index) * GRAPH_KEY_RANGE + node->parent->number;
    size_t place = graph_add_node(graph, key, node->explored ? SHAPE_BOX : SHAPE_NOTE);
    struct graph_node *box = &graph->nodes.at[place];
    if (!node->explored) {
        text_add(&box->label, FACE_DIM, "not explored");
        return place;
    }
    trace_goto(artist->trace, node);
    box->numbered = node->parent && node->number < artist->pruning.numbered;
    box->number = node->number;
    if (node->outcome == OUTCOME_OPEN)
        label_state(&box->label, artist->trace, artist->display);
    else
        label_leaf(box, artist->trace, artist->display);
    if (node == artist->cursor && node->parent && node->outcome == OUTCOME_OPEN)
        box->emphasis = EMPHASIS_NEW;
    if (vertex->left_out.branches && !vertex->child_count) {
        add_tally(artist, &box->label, vertex->left_out);
        box->doubled = artist->has_left_out = true;
    }
    return place;
}

static void add_further_branches(struct artist *artist, const struct vertex *vertex, size_t above)
{
    struct graph *graph = artist->graph;
    size_t place = graph_add_node(graph, GRAPH_KEY_RANGE + vertex->node->number, SHAPE_NOTE);
    struct text *label = &graph->nodes.at[place].label;
    text_add(label, FACE_PLAIN, "… ");
    print_count(&label->bytes, vertex->left_out.branches);
    text_add(label, FACE_PLAIN, vertex->left_out.branches == 1 ? " more branch" : " more branches");
    add_tally(artist, label, vertex->left_out);
    graph_add_edge(graph, above, place)->stroke = STROKE_DOTTED;
}

/* In the order of the search, so that frames can show the tree growing. */
static void add_vertices(struct artist *artist)
{
    struct visit {
        const struct vertex *vertex;
        size_t place, next;
    };
    VECTOR(struct visit) path = {0};
    const struct vertex *vertices = artist->pruning.vertices.at;
    size_t root = add_box(artist, vertices);
    vector_push(&path, (struct visit){vertices, root, 0});
    while (path.count) {
        struct visit visit = vector_last(&path);
        if (visit.next == visit.vertex->child_count) {
            if (visit.next && visit.vertex->left_out.branches)
                add_further_branches(artist, visit.vertex, visit.place);
            path.count--;
            continue;
        }
        const struct vertex *child =
            &vertices[visit.vertex->first_child + vector_last(&path).next++];
        size_t place = add_box(artist, child);
        join(artist, child, visit.place, place);
        vector_push(&path, (struct visit){child, place, 0});
    }
    vector_free(&path);
}

static void add_totals(struct artist *artist)
{
    const struct pruning *pruning = &artist->pruning;
    const struct node *root = pruning->vertices.at->node;
    struct text *line = graph_caption_line(artist->graph);
    if (root->parent)
        text_format(line, FACE_PLAIN, "Below step %u: ", root->number);
    else
        text_add(line, FACE_PLAIN, pruning->whole.unexplored ? "So far: " : "In all: ");
    text_add_count(line, FACE_PLAIN, pruning->whole.steps, "step");
    text_add(line, FACE_PLAIN, ", ");
    text_add_count(line, FACE_PLAIN, pruning->whole.answers, "answer");
    text_add(line, FACE_PLAIN, pruning->whole.unexplored ? "; the search goes on." : ".");
    if (pruning->hidden.branches) {
        text_format(graph_caption_line(artist->graph), FACE_PLAIN,
                    "Hidden: %u failed %s: ", pruning->hidden.branches,
                    pruning->hidden.branches == 1 ? "branch" : "branches. One of them");
        describe_dead_end(line, artist->trace, artist->display, pruning->hidden.first);
    }
}

static void add_caption(struct artist *artist)
{
    bool numbered = false;
    for (size_t i = 0; i < artist->graph->nodes.count; i++)
        numbered |= artist->graph->nodes.at[i].numbered;
    const struct legend keys[] = {
        {numbered, "A box has the number of its step."},
        {artist->has_left_out, "Double outline: the tree below is left out."},
        {artist->has_inner, "Dashed: a trial, whose leaves are no answers."}};
    add_totals(artist);
    legend_add_choices(artist->graph, artist->trace, artist->display, &artist->choices);
    graph_add_legend(artist->graph, keys, COUNT_OF(keys));
}

void draw_search_tree(struct graph *graph, struct trace *trace, const struct view_options *display,
                      const struct cut *cut)
{
    struct node *cursor = trace_cursor(trace);
    struct artist artist = {
        .folds = cut->fold, .graph = graph, .trace = trace, .display = display, .cursor = cursor};
    graph->ordered = true;
    pruning_open(&artist.pruning, trace, cut);
    add_vertices(&artist);
    add_caption(&artist);
    pruning_free(&artist.pruning);
    vector_free(&artist.steps);
    trace_goto(trace, cursor);
}
