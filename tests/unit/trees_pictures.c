#include "support/support.h"

#include <string.h>

#include "view/picture.h"

static void draw(struct graph *graph, enum view view, const char *calculus, const char *problem,
                 size_t step)
{
    struct trace *trace = open_trace(calculus, problem);
    assert_non_null(trace_goto_step(trace, step));
    picture_build(graph, view, trace, &(struct view_options){0}, &(struct cut){0});
    trace_free(trace);
}

/* Each edge as "from-label>to", with ~ for dashed, : for dotted, + for new and ! for bad. */
static void assert_edges(const struct graph *graph, const char *expected)
{
    struct buffer text = {0};
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        if (edge->undirected)
            continue;
        buffer_format(&text, "%s%s%c%s>%s", text.length ? " " : "",
                      text_string(&graph->nodes.at[edge->from].label), "-~:"[edge->stroke],
                      text_string(&edge->label), text_string(&graph->nodes.at[edge->to].label));
        if (edge->emphasis == EMPHASIS_NEW || edge->emphasis == EMPHASIS_BAD)
            buffer_add_char(&text, edge->emphasis == EMPHASIS_NEW ? '+' : '!');
    }
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
}

static void assert_caption_has(struct graph *graph, const char *words)
{
    if (!strstr(text_string(&graph->caption), words))
        fail_with("the caption is: %s", text_string(&graph->caption));
    graph_free(graph);
}

TEST(a_shared_node_is_drawn_once_with_numbered_edges)
{
    struct graph graph;
    draw(&graph, VIEW_DAG, "finite", "X = f(g(Y), g(Y))", 0);
    assert_edges(&graph, "g->Y f-1>g f-2>g");
    assert_caption_has(&graph, "4 nodes; as trees, 6 symbols");
}

TEST(classes_merge_step_by_step)
{
    static const size_t boxed[] = {0, 1, 2, 1};
    for (size_t step = 0; step < 4; step++) {
        struct graph graph;
        draw(&graph, VIEW_DAG, "dag", "X = Y, Z = V, X = Z", step);
        assert_int_equal(graph.groups.count, boxed[step]);
        if (step == 3)
            assert_edges(&graph, "X~>Y Y~>V+ Z~>V");
        assert_caption_has(&graph, step == 3 ? "4 nodes in 1 class;" : "classes");
    }
}

TEST(the_links_of_a_trial_have_a_style_of_their_own)
{
    struct graph graph;
    draw(&graph, VIEW_DAG, "dag", "X = Y, X != a", 3);
    assert_edges(&graph, "X~>Y Y:>a+");
    assert_caption_has(&graph, "Dotted");
}

TEST(the_cycle_that_occurs_finds_is_marked)
{
    struct graph graph;
    draw(&graph, VIEW_DAG, "dag", "X = f(a, Y), Y = g(X)", 3);
    assert_edges(&graph, "f-1>a f-2>Y! g->X! X~>f! Y~>g!");
    assert_caption_has(&graph, "infinite");
}

TEST(a_large_state_is_cut_around_the_change)
{
    struct buffer problem = {0};
    for (size_t i = 0; i < 300; i++)
        buffer_format(&problem, "X%zu = f(X%zu)\n", i + 1, i);
    for (enum view view = VIEW_DAG; view <= VIEW_DEPS; view++) {
        struct graph graph;
        draw(&graph, view, "dag", problem.bytes, 200);
        size_t new_edges = 0;
        for (size_t i = 0; i < graph.edges.count; i++)
            if (graph.edges.at[i].emphasis == EMPHASIS_NEW) {
                assert_string_equal(text_string(&graph.nodes.at[graph.edges.at[i].from].label),
                                    "X200");
                new_edges++;
            }
        assert_int_equal(new_edges, 1);
        assert_in_range(graph.nodes.count, 10, 30);
        assert_caption_has(&graph, view == VIEW_DAG ? "left out: 577 nodes and 100 constraints"
                                                    : "left out: 271 variables");
    }
    buffer_free(&problem);
}

TEST(a_cycle_of_dependencies_is_bad_only_among_finite_trees)
{
    struct graph graph;
    draw(&graph, VIEW_DEPS, "finite", "X = f(Y, Z), Y = g(X)", 0);
    assert_edges(&graph, "X->Y! X->Z Y->X!");
    assert_caption_has(&graph, "no finite term");
    draw(&graph, VIEW_DEPS, "rational", "X = f(Y, Z), Y = g(X)", 0);
    assert_edges(&graph, "X->Y X->Z Y->X");
    assert_caption_has(&graph, "infinite");
}

TEST(a_loop_through_a_tail_or_between_variables_is_no_cycle)
{
    struct graph graph;
    draw(&graph, VIEW_DEPS, "mixed", "X = {Y | X}, Z = bag{a | Z}, V = W, W = V", 0);
    assert_edges(&graph, "X~>X X->Y Z->Z! V-=>W W-=>V");
    assert_caption_has(&graph, "Dashed");
}

TEST(a_picture_of_nothing_says_so)
{
    struct graph graph;
    draw(&graph, VIEW_DEPS, "finite", "f(X) = f(a)", 0);
    assert_int_equal(graph.nodes.count, 0);
    assert_caption_has(&graph, "No equation");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shared_node_is_drawn_once_with_numbered_edges),
        cmocka_unit_test(classes_merge_step_by_step),
        cmocka_unit_test(the_links_of_a_trial_have_a_style_of_their_own),
        cmocka_unit_test(the_cycle_that_occurs_finds_is_marked),
        cmocka_unit_test(a_large_state_is_cut_around_the_change),
        cmocka_unit_test(a_cycle_of_dependencies_is_bad_only_among_finite_trees),
        cmocka_unit_test(a_loop_through_a_tail_or_between_variables_is_no_cycle),
        cmocka_unit_test(a_picture_of_nothing_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
