/* The proof of a failure: the user's constraints at the top, then what follows from them, and the
 * failure at the bottom. Each box is a constraint with the step that made it. */
#include "engine/proof.h"
#include "base/memory.h"
#include "view/budget.h"
#include "view/describe.h"
#include "view/drawings/legend.h"

enum { DEFAULT_NODES = 60, TERM_BYTES = 80, STEPS_TO_EXPLORE = 100000 };

struct line_look {
    uint32_t original; /* 1 + the line that it only repeats, or 0 */
    bool needed, shown;
    bool has_results; /* a step: some constraint of the proof comes from it */
    bool decides;     /* a step: an inner search's conclusion rests on it */
    size_t seen_from; /* 1 + the last box whose grounds were followed through it */
};

struct artist {
    struct graph *graph;
    struct trace *trace;
    struct view_options display;
    const struct cut *cut;
    struct proof proof;
    struct line_look *looks; /* by line */
    VECTOR(uint32_t) lines;  /* by box */
    node_vector choices;
    bool has_choice, has_open_choice; /* open: not inside an inner search that is over */
};

static bool is_choice(const struct node *node)
{
    return node->parent && node->parent->child_count > 1;
}

/* Then the rules' notation is the user's own, and is not turned into terms unasked. */
static bool uses_theorys_notation(const struct task *task)
{
    const struct syntax_extension *notation = task->table->theory->notation;
    for (size_t i = 0; notation && i < task->problem.first_use.count; i++)
        if (task->problem.first_use.at[i] &&
            notation->kinds & KIND_BIT(task->terms->symbols.at[i]->kind))
            return true;
    return false;
}

/* 1 + the line of its earlier form, or of a premise that the step only put back, if it reads the
 * same as that; else 0. */
static uint32_t find_original(const struct artist *artist, const struct proof_line *line)
{
    const struct proof *proof = &artist->proof;
    if (!line->term || proof_is_given(line) || is_choice(line->node))
        return 0;
    const struct term *written = view_term(artist->trace, &artist->display, line->term);
    const struct proof_line *source =
        line->ground_count > 1 ? line : &proof->lines.at[proof_ground(proof, line, 0)];
    for (size_t i = 0; i < source->ground_count; i++)
        if (view_term(artist->trace, &artist->display,
                      proof->lines.at[proof_ground(proof, source, i)].term) == written)
            return 1 + proof_ground(proof, source, i);
    return 0;
}

/* A repetition rests on its original alone, whatever else its step took. */
static size_t count_grounds(const struct artist *artist, size_t id)
{
    return artist->looks[id].original ? 1 : artist->proof.lines.at[id].ground_count;
}

static uint32_t ground_of(const struct artist *artist, size_t id, size_t index)
{
    return artist->looks[id].original
               ? artist->looks[id].original - 1
               : proof_ground(&artist->proof, &artist->proof.lines.at[id], index);
}

static bool is_shown(const struct artist *artist, size_t id)
{
    const struct proof_line *line = &artist->proof.lines.at[id];
    if (id + 1 == artist->proof.lines.count)
        return true;
    if (line->hidden || proof_is_given(line))
        return !line->hidden;
    enum proof_role hidden_from = artist->cut->fold ? PROOF_BOOKKEEPING : PROOF_NOTATION;
    if (line->node->rule->role >= hidden_from && !is_choice(line->node))
        return false;
    return line->term ? !artist->looks[id].original
                      : artist->looks[id].decides && !artist->looks[id].has_results;
}

static void choose_lines(struct artist *artist)
{
    const struct proof *proof = &artist->proof;
    struct line_look *looks = artist->looks;
    looks[proof->lines.count - 1].needed = true;
    for (size_t id = proof->lines.count; id-- > 0;) {
        const struct proof_line *line = &proof->lines.at[id];
        if (!looks[id].needed)
            continue;
        looks[id].original = find_original(artist, line);
        if (line->term && !proof_is_given(line))
            looks[proof_ground(proof, line, 0)].has_results = true;
        for (size_t i = 0; i < count_grounds(artist, id); i++) {
            uint32_t ground = ground_of(artist, id, i);
            looks[ground].needed = true;
            looks[ground].decides |= !line->term && !proof->lines.at[ground].term;
        }
        looks[id].shown = is_shown(artist, id);
    }
}

static void add_rule(struct artist *artist, struct text *label, const struct node *node)
{
    legend_label_step(label, artist->trace, &artist->display, node, &artist->choices);
    text_format(label, FACE_DIM, ", step %u", node->number);
    if (is_choice(node))
        text_format(label, FACE_DIM, "\nchoice %u of %u", node->index + 1,
                    node->parent->child_count);
}

static void label_failure(struct artist *artist, struct graph_node *box, const struct node *node)
{
    box->emphasis = EMPHASIS_BAD;
    text_add(&box->label, FACE_BAD | FACE_STRONG, "✗ ");
    legend_label_step(&box->label, artist->trace, &artist->display, node, &artist->choices);
    if (node->rule->say || node->alternative->say) {
        text_add(&box->label, FACE_PLAIN, "\n");
        describe_idea(&box->label, artist->trace, &artist->display, node);
    }
}

static void label_box(struct artist *artist, struct graph_node *box, uint32_t id)
{
    const struct proof_line *line = &artist->proof.lines.at[id];
    bool given = proof_is_given(line);
    if (id + 1 == artist->proof.lines.count) {
        label_failure(artist, box, line->node);
        return;
    }
    if (line->term) {
        view_add_term(artist->trace, &artist->display, &box->label,
                      given ? FACE_STRONG : FACE_PLAIN, line->term, NULL);
        text_add(&box->label, FACE_DIM, given ? "\ngiven" : "\n");
    } else if (line->node->outcome == OUTCOME_FAILURE) {
        text_add(&box->label, FACE_BAD, "✗ ");
    }
    if (given)
        box->emphasis = EMPHASIS_MATCHED;
    else
        add_rule(artist, &box->label, line->node);
}

static size_t add_box(struct artist *artist, uint32_t id)
{
    struct graph *graph = artist->graph;
    const struct proof_line *line = &artist->proof.lines.at[id];
    size_t place = graph_add_node(graph, id, SHAPE_BOX);
    vector_push(&artist->lines, id);
    label_box(artist, &graph->nodes.at[place], id);
    if (!proof_is_given(line) && (line->node->inner || node_inner_depth(line->node))) {
        if (!graph->groups.count) {
            graph_add_group(graph);
            text_add(&graph->groups.at[0].label, FACE_DIM, "trial");
        }
        graph->nodes.at[place].group = 1;
    }
    return place;
}

/* False if there is no room for the ground's box. */
static bool join(struct artist *artist, uint32_t ground, size_t place)
{
    struct graph *graph = artist->graph;
    size_t from = graph_find(graph, ground);
    size_t most = cut_nodes(artist->cut, DEFAULT_NODES);
    if (from == GRAPH_NO_NODE && graph->nodes.count >= most)
        return false;
    from = from == GRAPH_NO_NODE ? add_box(artist, ground) : from;
    const struct node *step = artist->proof.lines.at[artist->lines.at[place]].node;
    const struct node *failure = vector_last(&artist->proof.lines).node;
    bool chosen = is_choice(step);
    graph_add_edge(graph, from, place)->stroke = chosen ? STROKE_DASHED : STROKE_SOLID;
    artist->has_choice |= chosen;
    artist->has_open_choice |= chosen && node_inner_depth(step) <= node_inner_depth(failure);
    return true;
}

/* Through the lines that are not shown. A step of an inner search that has results reaches the
 * conclusion by way of these. */
static void join_grounds(struct artist *artist, size_t place)
{
    const struct proof *proof = &artist->proof;
    VECTOR(uint32_t) through = {0};
    size_t left_out = 0;
    vector_push(&through, artist->lines.at[place]);
    for (size_t done = 0; done < through.count; done++) {
        uint32_t id = through.at[done];
        for (size_t i = 0; i < count_grounds(artist, id); i++) {
            uint32_t ground = ground_of(artist, id, i);
            struct line_look *display = &artist->looks[ground];
            if (display->seen_from == place + 1 ||
                (!proof->lines.at[id].term && display->has_results))
                continue;
            display->seen_from = place + 1;
            if (!display->shown)
                vector_push(&through, ground);
            else
                left_out += !join(artist, ground, place);
        }
    }
    if (left_out) {
        struct text *label = &artist->graph->nodes.at[place].label;
        text_add(label, FACE_DIM, "\n… ");
        text_add_count(label, FACE_DIM, (double)left_out, "premise");
        text_add(label, FACE_DIM, " left out");
    }
    vector_free(&through);
}

static void add_summary(struct artist *artist, const struct node *failure)
{
    const struct proof *proof = &artist->proof;
    size_t givens = 0, steps = 0, shown = 0;
    const struct node *counted = NULL;
    for (size_t id = 0; id < proof->lines.count; id++) {
        const struct proof_line *line = &proof->lines.at[id];
        if (!artist->looks[id].shown)
            continue;
        shown++;
        givens += proof_is_given(line);
        steps += !proof_is_given(line) && line->node != counted;
        counted = proof_is_given(line) ? counted : line->node;
    }
    struct text *caption = graph_caption_line(artist->graph);
    text_format(caption, FACE_PLAIN, "The failure at step %u follows from ", failure->number);
    text_add_count(caption, FACE_PLAIN, (double)givens, "given constraint");
    text_add(caption, FACE_PLAIN, " in ");
    text_add_count(caption, FACE_PLAIN, (double)steps, "step");
    text_add(caption, FACE_PLAIN, artist->cut->fold ? ", bookkeeping aside." : ".");
    if (shown > artist->graph->nodes.count) {
        text_add(caption, FACE_PLAIN, " Left out: ");
        text_add_count(caption, FACE_PLAIN, (double)(shown - artist->graph->nodes.count), "node");
        text_add(caption, FACE_PLAIN, ".");
    }
}

static void add_key(struct artist *artist, const struct node *failure)
{
    struct graph *graph = artist->graph;
    if (failure->inner)
        text_add(graph_caption_line(graph), FACE_PLAIN, "It ends a branch of a trial only.");
    legend_add_choices(graph, artist->trace, &artist->display, &artist->choices);
    text_append(&graph->rows_caption, FACE_PLAIN, &graph->caption);
    if (artist->has_choice)
        text_add(graph_caption_line(graph), FACE_PLAIN,
                 artist->has_open_choice ? "Dashed: a choice of this branch. Another may do better."
                                         : "Dashed: one of several alternatives.");
}

/* As a proof is written: in numbered lines, each of which names those that it follows from. */
static void add_rows(struct artist *artist)
{
    struct graph *graph = artist->graph;
    size_t *numbers = allocate(graph->nodes.count, sizeof *numbers); /* by box */
    for (size_t id = 0; id < artist->proof.lines.count; id++) {
        size_t place = graph_find(graph, id), grounds = 0;
        if (place == GRAPH_NO_NODE)
            continue;
        struct graph_row *row = graph_add_row(graph, EMPHASIS_NONE);
        numbers[place] = graph->rows.count;
        text_format(&row->head, FACE_DIM, "(%zu)", numbers[place]);
        text_append(&row->body, FACE_PLAIN, &graph->nodes.at[place].label);
        for (size_t i = 0; i < graph->edges.count; i++)
            if (graph->edges.at[i].to == place)
                text_format(&row->body, FACE_DIM, "%s(%zu)", grounds++ ? ", " : "\nfrom ",
                            numbers[graph->edges.at[i].from]);
    }
    free(numbers);
}

/* A failure inside an inner search that begins further down is no failure of this node. */
static bool fails_below(const struct node *node, const struct node *top)
{
    return node->outcome == OUTCOME_FAILURE &&
           (!node->inner || (top->inner && node->inner->opener == top->inner->opener));
}

/* NULL if there is none; `whole` then tells whether all below the cursor was looked at. */
static struct node *first_failure(struct trace *trace, const struct cut *cut, bool *whole)
{
    struct budget budget = budget_of(trace, cut->explores ? STEPS_TO_EXPLORE : 0);
    struct node *top = trace_cursor(trace), *node = top;
    *whole = true;
    while (node && !(node->explored && fails_below(node, top))) {
        node = node_next(node);
        node = node && node->depth > top->depth ? node : NULL;
        if (node && !node->explored && !budget_goto(&budget, trace, node))
            *whole = false;
    }
    trace_goto(trace, top);
    return node;
}

static void say_there_is_none(struct graph *graph, const struct trace *trace, bool whole)
{
    struct text *caption = graph_caption_line(graph);
    text_add(caption, FACE_PLAIN, whole ? "There is no failure " : "No failure has been reached ");
    if (trace_cursor(trace)->parent)
        text_format(caption, FACE_PLAIN, "at or below step %u", trace_cursor(trace)->number);
    else
        text_add(caption, FACE_PLAIN, "in the search");
    text_add(caption, FACE_PLAIN, whole ? ", so there is nothing to prove." : " so far.");
}

void draw_proof(struct graph *graph, struct trace *trace, const struct view_options *display,
                const struct cut *cut)
{
    bool whole;
    const struct node *failure = first_failure(trace, cut, &whole);
    if (!failure) {
        say_there_is_none(graph, trace, whole);
        return;
    }
    struct artist artist = {graph, trace, view_brief(display, TERM_BYTES), cut};
    artist.display.as_written |= !uses_theorys_notation(trace_task(trace));
    proof_build(&artist.proof, trace, failure);
    artist.looks = allocate(artist.proof.lines.count, sizeof *artist.looks);
    choose_lines(&artist);
    add_box(&artist, (uint32_t)artist.proof.lines.count - 1);
    for (size_t place = 0; place < graph->nodes.count; place++)
        join_grounds(&artist, place);
    add_summary(&artist, failure);
    add_key(&artist, failure);
    add_rows(&artist);
    proof_free(&artist.proof);
    free(artist.looks);
    vector_free(&artist.lines);
}
