#include "view/picture.h"

#include "view/budget.h"
#include "view/describe.h"
#include "view/drawings/legend.h"
#include "view/drawings/term.h"

enum { ENOUGH_EDGES = 4, STEPS_TO_COMPARE = 200, MOST_NODES = 2000 };

const char *const view_names[] = {"dag", "deps", "tree", "proof", "derivation", "sld", NULL};

/* By enum view. */
static const struct drawing defaults[] = {
    {VIEW_DAG, "terms", "Terms as a DAG", draw_term_dag, .most_nodes = 500},
    {VIEW_DEPS, "variables", "Dependencies", draw_dependencies, .most_nodes = 200},
    {VIEW_TREE, "search", "Search tree", draw_search_tree},
    {VIEW_PROOF, "failure", "Why it fails", draw_proof},
    {VIEW_DERIVATION, "states", "Derivation", draw_derivation, .most_nodes = 500},
    {VIEW_SLD, "goals", "SLD tree", draw_sld_tree},
};

static const struct drawing *choose_drawing(struct trace *trace, enum view view)
{
    const struct table *table = trace_table(trace);
    for (const struct theory *const *theory = library_theories(table->library); *theory; theory++)
        for (const struct drawing *each = (*theory)->drawings; each && each->name; each++)
            if (each->view == view && table_is_set_to(table, view_names[view], each->name) &&
                (!each->fits || each->fits(trace)))
                return each;
    return &defaults[view];
}

const char *picture_title(enum view view, struct trace *trace)
{
    return choose_drawing(trace, view)->title;
}

static struct cut within_limit(const struct drawing *drawing, struct task *task, struct cut cut)
{
    size_t most = drawing->most_nodes ? drawing->most_nodes : MOST_NODES;
    if (cut.max_nodes > most) {
        cut.max_nodes = most;
        notes_add(&task->problem.notes, "--max-nodes is lowered to %zu, the limit of this view.",
                  most);
    }
    return cut;
}

/* A drawing that shows no step, or NULL. */
static const struct drawing *choose_plain_drawing(struct trace *trace, enum view view,
                                                  const struct cut *cut)
{
    static const struct drawing tree = {VIEW_TREE, "term", "A term as a tree", draw_lone_tree},
                                dag = {VIEW_DAG, "term", "A term as a DAG", draw_lone_dag},
                                minimal = {VIEW_DAG, "minimal", "Minimal graph of the answer",
                                           draw_minimal_graph};
    if (trace_task(trace)->problem.lone_term)
        return view == VIEW_TREE ? &tree : &dag;
    return cut->minimal ? &minimal : NULL;
}

void picture_build(struct graph *graph, enum view view, struct trace *trace,
                   const struct view_options *display, const struct cut *cut)
{
    const struct drawing *plain = choose_plain_drawing(trace, view, cut);
    const struct drawing *chosen = plain ? plain : choose_drawing(trace, view);
    struct view_options settled = *display;
    settled.detail = view_detail(display->detail, trace_task(trace), DETAIL_STEPS);
    graph_open(graph, display->notation);
    text_add(&graph->title, FACE_STRONG, chosen->title);
    if (!plain)
        text_format(&graph->title, FACE_PLAIN, " · %s", trace_table(trace)->name);
    bool of_state = !plain && !chosen->is_of_search && (view == VIEW_DAG || view == VIEW_DEPS);
    if (of_state) {
        if (trace_cursor(trace)->parent)
            text_format(&graph->title, FACE_PLAIN, " · step %u, ", trace_cursor(trace)->number);
        else
            text_add(&graph->title, FACE_PLAIN, " · ");
        describe_label(&graph->title, trace, &settled, trace_cursor(trace));
    }
    struct cut limited = within_limit(chosen, trace_task(trace), *cut);
    chosen->draw(graph, trace, &settled, &limited);
    legend_add_signs(graph, !of_state            ? MARKS_NONE
                            : cut->in_characters ? MARKS_IN_CHARACTERS
                                                 : MARKS_IN_COLOUR);
    if (cut->bare)
        text_clear(&graph->title);
    if (cut->bare && graph->nodes.count) {
        text_clear(&graph->caption);
        text_clear(&graph->rows_caption);
    }
}

/* How much the graph at the cursor shows. */
struct content {
    size_t edges, nodes;
};

static struct content content_at_cursor(enum view view, struct trace *trace,
                                        const struct view_options *display, const struct cut *cut)
{
    struct graph graph;
    picture_build(&graph, view, trace, display, cut);
    struct content content = {graph.edges.count, graph.nodes.count};
    graph_free(&graph);
    return content;
}

struct node *picture_telling_step(enum view view, struct trace *trace,
                                  const struct view_options *display, const struct cut *cut)
{
    struct node *end = trace_cursor(trace), *best = end;
    struct content most = content_at_cursor(view, trace, display, cut);
    if (most.edges >= (end->outcome == OUTCOME_FAILURE ? 1 : ENOUGH_EDGES))
        return end;
    struct budget budget = budget_of(trace, STEPS_TO_COMPARE);
    struct node *node = trace_root(trace);
    for (size_t i = 0; node && i < STEPS_TO_COMPARE && budget_has_work(&budget, trace);
         i++, node = node_next(node)) {
        if (!budget_goto(&budget, trace, node) || (most.edges && node->number > end->number))
            break;
        struct content here = content_at_cursor(view, trace, display, cut);
        if (here.edges > most.edges || (!most.edges && here.nodes > most.nodes)) {
            most = here;
            best = node;
        }
    }
    trace_goto(trace, end);
    return best;
}
