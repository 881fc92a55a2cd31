/* The drawings of proofs, inclusions and features, as lists of their edges. */
#include "support/support.h"

#include <string.h>

#include "view/picture.h"

static const char oz[] = "P = proc(X), X = a, Q = proc(Y), Y = b, proc(Z) <= P, proc(Z) <= Q";

static void add_name(struct buffer *out, const struct graph_node *node)
{
    const char *label = text_string(&node->label);
    buffer_add_text(out, label, strcspn(label, "\n"));
}

/* "\nTAIL -LABEL-> HEAD" for each edge by the first lines of the labels, with = for a dashed one,
 * . for a dotted one and ! after one that is marked; then "\n" and the caption. */
static char *describe(struct trace *trace, enum view view, struct cut cut)
{
    struct graph graph;
    struct buffer out = {0};
    const struct node *cursor = trace_cursor(trace);
    picture_build(&graph, view, trace, &(struct view_options){0}, &cut);
    assert_ptr_equal(trace_cursor(trace), cursor);
    assert_true(!cut.max_nodes || graph.nodes.count <= cut.max_nodes);
    for (size_t i = 0; i < graph.edges.count; i++) {
        const struct graph_edge *edge = &graph.edges.at[i];
        char stroke = "-=."[edge->stroke];
        buffer_add_char(&out, '\n');
        add_name(&out, &graph.nodes.at[edge->from]);
        buffer_format(&out, " %c%s%c%s ", stroke, text_string(&edge->label), stroke,
                      edge->undirected ? "" : ">");
        add_name(&out, &graph.nodes.at[edge->to]);
        buffer_add(&out, edge->emphasis > EMPHASIS_DIM ? "!" : "");
    }
    buffer_format(&out, "\n%s", text_string(&graph.caption));
    graph_free(&graph);
    trace_free(trace);
    return buffer_take(&out);
}

static struct trace *at_end(const char *calculus, const char *problem)
{
    struct trace *trace = open_trace(calculus, problem);
    trace_follow_first(trace);
    return trace;
}

/* Each piece must be there, or must not if it starts with ~. It takes over the description. */
static void assert_pieces(char *description, const char *const *pieces)
{
    for (; *pieces; pieces++) {
        bool wanted = **pieces != '~';
        if ((strstr(description, *pieces + !wanted) != NULL) != wanted)
            fail_with("expected %s in:%s", *pieces, description);
    }
    free(description);
}

#define ASSERT_SHOWS(description, ...) \
    assert_pieces(description, (const char *const[]){__VA_ARGS__, NULL})

TEST(a_proof_is_in_the_users_terms)
{
    ASSERT_SHOWS(describe(at_end("ines", oz), VIEW_PROOF, (struct cut){0}),
                 "\nproc(Z) <= P --> Z <= X\n", "\nP = proc(X) --> Z <= X\n", "Clash", "~N1",
                 "6 given constraints in 5 steps");
    ASSERT_SHOWS(describe(at_end("ines-finite", "X <= f(g(X))"), VIEW_PROOF, (struct cut){0}),
                 "X <= f(g(X)) --> ", "Occurs check", "~N1", "1 given constraint in 1 step");
}

TEST(a_proof_keeps_the_notation_of_its_problem)
{
    ASSERT_SHOWS(
        describe(at_end(NULL, "\"aX\" = \"Y\", \"Yb\" = \"X\""), VIEW_PROOF, (struct cut){0}),
        "\"Yb\" = \"X\" --> ", "~rcons");
    ASSERT_SHOWS(
        describe(at_end(NULL, "[a | X] = Y, rcons(Y, b) = X"), VIEW_PROOF, (struct cut){0}),
        "rcons(Y, b) = X --> ");
}

TEST(folding_hides_bookkeeping)
{
    ASSERT_SHOWS(describe(at_end("ines", "X = a, X = b"), VIEW_PROOF, (struct cut){0}),
                 "X <= X --> X meets X");
    ASSERT_SHOWS(describe(at_end("ines", "X = a, X = b"), VIEW_PROOF, (struct cut){.fold = true}),
                 "~X <= X", "X meets X --> ", "in 2 steps, bookkeeping aside");
    ASSERT_SHOWS(describe(at_end("finite", "f(X) = X"), VIEW_PROOF, (struct cut){.fold = true}),
                 "~X = f(X)", "f(X) = X --> ");
}

TEST(a_goal_that_is_only_posted_with_others_is_not_drawn)
{
    ASSERT_SHOWS(
        describe(at_end(NULL, "p(a). ?- X = a, Y = b, X = c."), VIEW_PROOF, (struct cut){0}),
        "~Y = b", "2 given constraints");
}

TEST(the_proof_is_of_the_selected_branch_or_the_first_failure_below)
{
    const char *problem = "bag{a, b} = bag{c, d}";
    ASSERT_SHOWS(describe(open_trace(NULL, problem), VIEW_PROOF, (struct cut){.explores = true}),
                 "==> ", "Dashed: a choice");
    struct trace *trace = open_trace(NULL, problem);
    while (trace_forward(trace))
        continue;
    char last[32];
    snprintf(last, sizeof last, "at step %u ", trace_cursor(trace)->number);
    assert_true(trace_leaves(trace, OUTCOME_FAILURE) > 1);
    ASSERT_SHOWS(describe(trace, VIEW_PROOF, (struct cut){0}), last);
}

TEST(without_a_failure_the_picture_says_so)
{
    ASSERT_SHOWS(describe(open_trace(NULL, "a != b"), VIEW_PROOF, (struct cut){.explores = true}),
                 "There is no failure in the search");
    ASSERT_SHOWS(describe(open_trace(NULL, "a = b"), VIEW_PROOF, (struct cut){0}),
                 "No failure has been reached");
}

TEST(a_failure_inside_a_trial_has_a_proof_of_its_own)
{
    struct trace *trace = open_trace(NULL, "a != b");
    trace_goto_step(trace, 2);
    ASSERT_SHOWS(describe(trace, VIEW_PROOF, (struct cut){0}), "a != b --> a = b", "a trial only");
}

TEST(a_long_proof_is_cut_and_the_rest_is_counted)
{
    ASSERT_SHOWS(describe(at_end("ines", oz), VIEW_PROOF, (struct cut){.max_nodes = 5}),
                 "Left out: 6 nodes");
}

TEST(the_inclusion_graph_tells_given_from_derived_and_marks_the_clash)
{
    ASSERT_SHOWS(describe(at_end("ines", oz), VIEW_DEPS, (struct cut){0}),
                 "\nN1 = proc(Z) --> P = proc(X)\n", "\nZ ==> X = a\n", "\nN1 = proc(Z) -1-> Z\n",
                 "\nY = b .. X = a!\n", "~X = a .. Y = b", "~Z .. ", "~Z ==> Z");
}

TEST(what_transitivity_gives_is_drawn_only_when_new_or_asked_for)
{
    const char *chain = "X <= Y, Y <= Z, U <= V, V <= W";
    ASSERT_SHOWS(describe(at_end("ines", chain), VIEW_DEPS, (struct cut){0}), "~X ==> Z",
                 "Not drawn");
    ASSERT_SHOWS(describe(at_end("ines", chain), VIEW_DEPS, (struct cut){.all_edges = true}),
                 "X ==> Z", "X ==> X");
    struct trace *trace = open_trace("ines", chain);
    while (trace_forward(trace) && strcmp(trace_cursor(trace)->rule->id, "A1.2") != 0)
        continue;
    ASSERT_SHOWS(describe(trace, VIEW_DEPS, (struct cut){0}), "X ==> Z!", "X --> Y!", "Y --> Z!");
}

TEST(the_inclusion_graph_shows_equal_sets_nonempty_sets_and_the_cycle)
{
    ASSERT_SHOWS(describe(at_end("inclusions-finite", "U = V, nonempty(X), X <= f(X)"), VIEW_DEPS,
                          (struct cut){0}),
                 "Boxed", "Double outline", "X --> N1 = f(X)!", "N1 = f(X) -1-> X!", "U --> V\n");
    ASSERT_SHOWS(describe(at_end("ines", oz), VIEW_DEPS, (struct cut){.max_nodes = 2}),
                 "Y = b .. X = a!", "lack of room: 4 nodes");
}

TEST(a_feature_graph_has_sorts_in_nodes_and_features_on_edges)
{
    const char *problem = "C : circle, C{radius}, C[radius]R, C[radius]S, R != C";
    ASSERT_SHOWS(describe(open_trace(NULL, problem), VIEW_DAG, (struct cut){0}),
                 "\nC : circle -radius-> R\n", "\nC : circle -radius-> S\n", "R .!=. C : circle",
                 "Double outline");
    struct trace *trace = open_trace(NULL, problem);
    trace_forward(trace);
    ASSERT_SHOWS(describe(trace, VIEW_DEPS, (struct cut){0}), "R ===> S!", "-radius-> R!",
                 "~-radius-> S");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_is_in_the_users_terms),
        cmocka_unit_test(a_proof_keeps_the_notation_of_its_problem),
        cmocka_unit_test(folding_hides_bookkeeping),
        cmocka_unit_test(a_goal_that_is_only_posted_with_others_is_not_drawn),
        cmocka_unit_test(the_proof_is_of_the_selected_branch_or_the_first_failure_below),
        cmocka_unit_test(without_a_failure_the_picture_says_so),
        cmocka_unit_test(a_failure_inside_a_trial_has_a_proof_of_its_own),
        cmocka_unit_test(a_long_proof_is_cut_and_the_rest_is_counted),
        cmocka_unit_test(the_inclusion_graph_tells_given_from_derived_and_marks_the_clash),
        cmocka_unit_test(what_transitivity_gives_is_drawn_only_when_new_or_asked_for),
        cmocka_unit_test(the_inclusion_graph_shows_equal_sets_nonempty_sets_and_the_cycle),
        cmocka_unit_test(a_feature_graph_has_sorts_in_nodes_and_features_on_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
