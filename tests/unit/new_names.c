/* What a screen calls the variables that the engine makes. */
#include "support/support.h"

#include <string.h>

#include "view/scene.h"

static struct trace *at_first_answer(const char *problem)
{
    struct trace *trace = open_trace(NULL, problem);
    for (struct node *node = trace_root(trace); !trace_cursor(trace)->answer;
         node = node_next(node))
        assert_true(trace_goto(trace, node));
    return trace;
}

/* In the sentence and the outcome of the nodes from the cursor up to the root. */
static size_t times_said(struct trace *trace, const char *words)
{
    struct node *cursor = trace_cursor(trace);
    size_t times = 0;
    for (struct node *node = cursor; node; node = node->parent) {
        struct scene scene;
        trace_goto(trace, node);
        scene_build(&scene, trace, &(struct view_options){.notation = NOTATION_UNICODE});
        times += strstr(text_string(&scene.sentence), words) != NULL;
        times += strstr(text_string(&scene.outcome), words) != NULL;
        scene_free(&scene);
    }
    trace_goto(trace, cursor);
    return times;
}

static void assert_said(const char *problem, const char *words)
{
    struct trace *trace = at_first_answer(problem);
    if (!times_said(trace, words))
        fail_with("%s: nothing says `%s`", problem, words);
    trace_free(trace);
}

TEST(a_new_variable_looks_like_one_of_the_style)
{
    assert_said("{a | X} = {b | Y}", "X ↦ {b | N₁}");
    assert_said(":- style(textbook). {a | x} = {b | y}", "x ↦ {b | z₁}");
    assert_said(":- style(aima). x = F(_)", "x/F(z₁)");
    assert_said(":- style(ml). 'a = _ list", "'a ↦ 'n1 list");
}

TEST(it_keeps_clear_of_the_names_of_the_problem)
{
    assert_said("{a | N1} = {b | M}", "N1 ↦ {b | Z₁}");
    assert_said("{a | _1} = {b | Y}", "_1 ↦ {b | N₂}");
    assert_said(":- style(textbook). f(u1, v1, w1, x1, y1, z1) = f(g(_), a, a, a, a, a)", "g(_1)");
}

TEST(an_answer_keeps_the_names_of_the_state)
{
    assert_said("f(_, X) = f(a, g(_))", "X ↦ g(N₂)");
    assert_answers(NULL, "f(_, X) = f(a, g(_))", "X = g(_1)");
}

TEST(a_made_up_name_is_introduced_once)
{
    struct trace *trace = at_first_answer("{a | X} = {b | Y}");
    assert_int_equal(times_said(trace, " new"), 1);
    trace_free(trace);
    assert_said("X = f(_)", "N₁ is a new variable");
    assert_said("X != a", "X ↦ c1, where c1 is a new constant");
}

TEST(an_added_constraint_may_use_the_name_on_the_screen)
{
    static const char *const spellings[] = {"N₁ = {c}", "N1 = {c}", "_1 = {c}"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        struct diagnostic error;
        struct trace *trace = at_first_answer("{a | X} = {b | Y}");
        assert_true(assume_and_follow(trace, spellings[i], &error));
        assert_int_equal(times_said(trace, "X ↦ {b, c}"), 1);
        assert_log_verifies(trace);
        trace_free(trace);
    }
}

TEST(a_name_that_the_user_adds_first_stays_the_users)
{
    struct diagnostic error;
    struct trace *trace = at_first_answer("X = a");
    assert_true(assume_and_follow(trace, "N1 = f(_)", &error));
    assert_int_equal(times_said(trace, "N1 ↦ f(_1)"), 1);
    trace_free(trace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_variable_looks_like_one_of_the_style),
        cmocka_unit_test(it_keeps_clear_of_the_names_of_the_problem),
        cmocka_unit_test(an_answer_keeps_the_names_of_the_state),
        cmocka_unit_test(a_made_up_name_is_introduced_once),
        cmocka_unit_test(an_added_constraint_may_use_the_name_on_the_screen),
        cmocka_unit_test(a_name_that_the_user_adds_first_stays_the_users),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
