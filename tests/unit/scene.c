#include "support/support.h"

#include <string.h>

#include "view/scene.h"

/* With <...> around what is marked. */
static void add_marked(struct buffer *out, const struct text *text)
{
    for (size_t i = 0, at = 0; i < text->spans.count; at = text->spans.at[i++].end)
        buffer_format(out, text->spans.at[i].face & FACE_MARK ? "<%.*s>" : "%.*s",
                      (int)(text->spans.at[i].end - at), text_string(text) + at);
}

static void build_scene(struct scene *scene, const char *calculus, const char *problem, size_t step,
                        size_t max_rows)
{
    struct trace *trace = open_trace(calculus, problem);
    struct node *node = trace_goto_step(trace, step);
    assert_non_null(node);
    scene_build(scene, trace, &(struct view_options){.max_rows = max_rows});
    assert_ptr_equal(trace_cursor(trace), node);
    trace_free(trace);
}

static void assert_rows(const char *calculus, const char *problem, size_t step, size_t max_rows,
                        const char *expected)
{
    struct scene scene;
    struct buffer rows = {0};
    build_scene(&scene, calculus, problem, step, max_rows);
    for (const struct row *row = scene.rows.at; row < scene.rows.at + scene.rows.count; row++) {
        buffer_format(&rows, "%s%s%s", rows.length ? "; " : "", row->indent ? ">" : "",
                      row->kind > ROW_KEPT ? row_mark(row->kind, NOTATION_ASCII) : "");
        add_marked(&rows, &row->text);
    }
    assert_string_equal(rows.bytes, expected);
    buffer_free(&rows);
    scene_free(&scene);
}

TEST(what_a_step_is_about_is_marked)
{
    assert_rows("finite", "f(X, a) = f(b, Y)", 1, 0, "-f(<X>, <a>) = f(<b>, <Y>); +X = b; +a = Y");
    assert_rows("finite", "X = f(a, X)", 1, 0, "*<X> = f(a, <X>)");
    assert_rows("finite", "X = a, Y = f(X, a)", 1, 0, "*<X> = <a>; -Y = f(<X>, a); +Y = f(<a>, a)");
}

TEST(only_the_heads_that_pair_off_are_marked)
{
    struct scene scene;
    struct buffer premise = {0};
    build_scene(&scene, "bags", "bag{a, a} = bag{X, X}", 1, 0);
    for (size_t i = 0; i < scene.rows.count; i++)
        if (scene.rows.at[i].kind == ROW_REMOVED)
            add_marked(&premise, &scene.rows.at[i].text);
    assert_string_equal(buffer_string(&premise), "bag{<a>, a} = bag{<X>, X}");
    assert_int_equal(scene.choices.count, 2);
    buffer_free(&premise);
    scene_free(&scene);
}

TEST(a_trial_is_indented_and_its_undoing_is_shown)
{
    assert_rows("finite", "X != a", 1, 0, "*<X> != <a>; Trial for X != a; >+X = a");
    assert_rows("finite", "X != a", 3, 0,
                "Disequations; -X != a; Suspended; +X != a; Undone: the trial for X != a; >-X = a");
}

TEST(a_large_state_shows_the_change_and_counts_the_rest)
{
    assert_rows("finite", "A = a, B = a, C = a, b = D, E = a, F = a, G = a", 1, 4,
                "... 2 more constraints; C = a; -<b> = <D>; +D = b; E = a; ... 2 more constraints");
}

TEST(a_clash_of_arities_names_them)
{
    struct scene scene;
    build_scene(&scene, "finite", "f(a) = f(a, b)", 1, 0);
    assert_non_null(strstr(text_string(&scene.sentence), "with f/1 and the other with f/2"));
    scene_free(&scene);
}

static void assert_words(const char *calculus, const char *problem, size_t step,
                         const char *expected)
{
    struct scene scene;
    struct buffer words = {0};
    build_scene(&scene, calculus, problem, step, 0);
    buffer_format(&words, "%s / if %s / here %s / %s", text_string(&scene.schema),
                  text_string(&scene.conditions), text_string(&scene.instance),
                  text_string(&scene.sentence));
    if (!strstr(words.bytes, expected))
        fail_msg("`%s` lacks `%s`", words.bytes, expected);
    buffer_free(&words);
    scene_free(&scene);
}

TEST(what_an_inner_search_set_aside_is_not_new_when_it_comes_back)
{
    assert_rows("clpset", "p(a). ?- not p(a), p(X).", 5, 0,
                "Goals; *not p(a); p(X); Undone: the trial for not p(a)");
}

TEST(a_short_binding_is_not_broken_over_two_lines)
{
    struct text text = {0};
    text_vector lines = {0};
    text_add(&text, FACE_PLAIN, "A = a, B = b, Cc = c, long_name(and, args) = d");
    text_wrap(&text, 10, 0, &lines);
    assert_string_equal(text_string(&lines.at[0]), "A = a,");
    assert_string_equal(text_string(&lines.at[1]), "B = b,");
    assert_string_equal(text_string(&lines.at[2]), "Cc = c,");
    texts_free(&lines);
    text_free(&text);
}

TEST(a_corner_has_its_own_sentence)
{
    assert_words("finite", "a = a", 1, "/ Both sides are a, so the equation holds");
    assert_words("finite", "f(a) = f(a)", 1, "/ Both sides start with f,");
    assert_words("sets", "{} = {}", 1, "/ Both sides are {}, so");
    assert_words("dag", "X = X", 1, "/ Both sides are the one node X,");
    assert_words("dag", "X = a, X = a", 2, "/ X and a are in one class");
    assert_words("bags", "bag{a} = f(a)", 1, "/ The left side is a multiset with an element,");
    assert_words("sets", "{a} = {}", 1, "/ The left side has an element, and the right is empty.");
    assert_words("clists", "clist[] = clist[a]", 1, "/ The right side has an element, and");
    assert_words("lists", "[a] = []", 1, "/ The left side has an element, and");
    assert_words("finite", "a = b", 1, "/ a and b are different constants.");
    assert_words("finite", "'[|]'(a) = b", 1, "starts with '[|]' and");
}

TEST(a_step_shows_neither_sorts_nor_machinery)
{
    assert_words("words", "\"aX\" = \"aY\"", 1,
                 "/ if  / here \"aX\" = \"aY\"  ==>  \"X\" = \"Y\" /");
    assert_words("finite", "X = f(X)", 1, "/ if t is not a variable, and x occurs in t /");
    assert_words("finite", "X = a, Y = X", 1, "and x occurs in the rest, E /");
    assert_words("rational", "X = a, X = b", 1, "and s is no larger than t /");
    assert_words("clpset", "p(X) :- q(X). q(a). ?- p(Y).", 1,
                 "G  ==>  G = head of C, body of C  for each C among the clauses for G / if  /");
    assert_words("clpset", "p(S) :- a in S. ?- p(S).", 2, "c  ==>  require c1, ..., cn /");
    assert_words("clpset", "p(S) :- a in S. ?- p(S).", 2, "/ here  / From here on, ");
    assert_words("finite", "X != a", 1, "s != t, try: s = t / if  / here  /");
    assert_words("ines", "X <= Y", 1, "/ if x is among the variables of C /");
    assert_words("sets", "{a | X} = {b | X}", 1,
                 "for each j among the positions of t'1, ..., t'm /");
}

TEST(a_loop_gives_its_renaming)
{
    struct trace *trace = open_trace("bags-naive", "bag{a | X} = bag{b | X}");
    while (trace_cursor(trace)->outcome != OUTCOME_LOOP)
        assert_true(trace_forward(trace));
    struct scene scene;
    scene_build(&scene, trace, &(struct view_options){.notation = NOTATION_UNICODE});
    assert_non_null(
        strstr(text_string(&scene.outcome), "the problem is back, under the renaming X ↦ N₁"));
    scene_free(&scene);
    trace_free(trace);
}

TEST(wrapping_counts_columns_and_loses_nothing)
{
    struct text text = {0};
    text_vector lines = {0};
    text_add(&text, FACE_MARK, "作作作作作 f(g(abc))\nend");
    text_wrap(&text, 7, 1, &lines);
    const char *const expected[] = {"作作作", " 作作", " f(g(", " abc))", "end"};
    assert_int_equal(lines.count, 5);
    for (size_t i = 0; i < lines.count; i++) {
        assert_string_equal(text_string(&lines.at[i]), expected[i]);
        assert_int_equal(vector_last(&lines.at[i].spans).face, FACE_MARK);
    }
    text_shorten(&text, 8);
    assert_string_equal(text_string(&text), "作作...");
    texts_free(&lines);
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_step_is_about_is_marked),
        cmocka_unit_test(only_the_heads_that_pair_off_are_marked),
        cmocka_unit_test(a_trial_is_indented_and_its_undoing_is_shown),
        cmocka_unit_test(a_large_state_shows_the_change_and_counts_the_rest),
        cmocka_unit_test(a_clash_of_arities_names_them),
        cmocka_unit_test(what_an_inner_search_set_aside_is_not_new_when_it_comes_back),
        cmocka_unit_test(a_short_binding_is_not_broken_over_two_lines),
        cmocka_unit_test(a_corner_has_its_own_sentence),
        cmocka_unit_test(a_step_shows_neither_sorts_nor_machinery),
        cmocka_unit_test(a_loop_gives_its_renaming),
        cmocka_unit_test(wrapping_counts_columns_and_loses_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
