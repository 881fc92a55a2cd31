#include "support/support.h"

#include <string.h>

#include "view/picture.h"
#include "view/scene.h"

static const struct view_options unicode = {.notation = NOTATION_UNICODE};

static struct trace *trace_at(const char *problem, size_t step)
{
    struct trace *trace = open_trace("words", problem);
    assert_non_null(trace_goto_step(trace, step));
    return trace;
}

static void assert_figure(const char *problem, size_t step, const struct view_options *display,
                          const char *figure)
{
    struct trace *trace = trace_at(problem, step);
    struct scene scene;
    scene_build(&scene, trace, display);
    assert_string_equal(text_string(&scene.figure), figure);
    scene_free(&scene);
    trace_free(trace);
}

TEST(an_overlap_and_a_split_show_the_two_words_aligned)
{
    assert_figure("\"abX\" = \"Yba\"", 3, &unicode,
                  "\"abX\"   a  b [a]   X in brackets\n"
                  "\"Yba\"  [a] b  a    Y in brackets");
    assert_figure("\"abX\" = \"Yba\"", 7, &unicode,
                  "\"abX\"   a  b [N₁  b  a]   X in brackets\n"
                  "\"Yba\"  [a  b  N₁] b  a    Y in brackets");
}

TEST(a_wrong_rotation_shows_where_it_clashes)
{
    assert_figure("\"abcX\" = \"Xacb\"", 1, &(struct view_options){0},
                  "\"abcX\"   a  b  c [a  b  c]   X in brackets\n"
                  "\"Xacb\"  [a  b  c] a  c  b    X in brackets\n"
                  "                     ^  ^ these differ\n"
                  "this case: X = (abc)^k for k >= 0: [], abc, abcabc, ...");
}

TEST(lengths_that_never_meet_show_their_two_congruences)
{
    assert_figure("periodic(X, \"ab\", \"a\"), periodic(Y, \"abcd\", []), "
                  "length(X) = length(Y) + 2",
                  1, &unicode,
                  "X = (ab)ᵏa and ‖X‖ = ‖Y‖ + 2, so ‖Y‖ ≡ 1 (mod 2)\n"
                  "Y = (abcd)ᵏ, so ‖Y‖ ≡ 0 (mod 4)");
}

TEST(an_answer_shows_its_family_with_the_first_members)
{
    struct trace *trace = trace_at("\"abX\" = \"Xba\"", 4);
    struct scene scene;
    scene_build(&scene, trace, &unicode);
    assert_non_null(
        strstr(text_string(&scene.outcome), "where X = (ab)ᵏa for k ≥ 0: a, aba, ababa, …"));
    scene_free(&scene);
    trace_free(trace);
}

static void assert_rows(struct trace *trace, bool as_written, const char *first, const char *second)
{
    struct scene scene;
    scene_build(&scene, trace, &(struct view_options){.as_written = as_written});
    assert_string_equal(text_string(&scene.rows.at[0].text), first);
    assert_string_equal(text_string(&scene.rows.at[1].text), second);
    scene_free(&scene);
}

TEST(constraints_show_as_words_or_as_list_terms)
{
    struct trace *trace = open_trace("words", "[E | X] = \"Y^Rb\", N = 3");
    assert_rows(trace, false, "\"[E]X\" = \"Y^Rb\"", "length(\"N\") = length(\"\") + 3");
    assert_rows(trace, true, "[E | X] = rcons(rev(Y), b)", "N = 3");
    trace_free(trace);
}

/* Each edge as "X->Y label", with ! for a marked one, and then the nodes. */
static void assert_relations(const char *problem, size_t step, const char *expected)
{
    struct trace *trace = trace_at(problem, step);
    struct graph graph;
    struct buffer text = {0};
    picture_build(&graph, VIEW_DEPS, trace, &unicode, &(struct cut){0});
    for (const struct graph_edge *edge = graph.edges.at;
         edge && edge < graph.edges.at + graph.edges.count; edge++)
        buffer_format(
            &text, "%s%.1s%s%.1s %s; ",
            edge->emphasis == EMPHASIS_MATCHED || edge->emphasis == EMPHASIS_BAD ? "!" : "",
            text_string(&graph.nodes.at[edge->from].label), edge->undirected ? "--" : "->",
            text_string(&graph.nodes.at[edge->to].label), text_string(&edge->label));
    for (size_t i = 0; i < graph.nodes.count; i++)
        buffer_format(&text, "%s%s ", graph.nodes.at[i].emphasis == EMPHASIS_DIM ? "dim " : "",
                      text_string(&graph.nodes.at[i].label));
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    graph_free(&graph);
    trace_free(trace);
}

TEST(the_relation_graph_marks_the_edge_that_is_worked_on)
{
    assert_relations(
        "\"aX\" = \"Yb\", Z = \"cY\", length(Z) = length(W) + 1, periodic(W, \"ab\", [])", 0,
        "X--Y \"aX\" ≐ \"Yb\"; Z->Y \"cY\"; Z--W ‖Z‖ = ‖W‖ + 1; X Y Z W\n(ab)ᵏ ");
    assert_relations("\"abX\" = \"Yba\"", 7,
                     "!X--Y \"abX\" ≐ \"Yba\"; X->N \"N₁ba\"; Y->N \"abN₁\"; dim X dim Y N₁ ");
    assert_relations("X = \"aY\", Y = \"X^Rb\", W = \"aX\"", 1,
                     "!X->Y \"aY\"; !Y->X \"Xᴿb\"; W->X \"aX\"; X Y W ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overlap_and_a_split_show_the_two_words_aligned),
        cmocka_unit_test(a_wrong_rotation_shows_where_it_clashes),
        cmocka_unit_test(lengths_that_never_meet_show_their_two_congruences),
        cmocka_unit_test(an_answer_shows_its_family_with_the_first_members),
        cmocka_unit_test(constraints_show_as_words_or_as_list_terms),
        cmocka_unit_test(the_relation_graph_marks_the_edge_that_is_worked_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
