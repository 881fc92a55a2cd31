/* What a user can do, driven with no terminal. */
#include "support/support.h"

#include "app/comparison.h"
#include "app/demo_list.h"
#include "app/practice_session.h"
#include "app/session.h"

static const char chain[] = "f(X, g(Y)) = f(h(Y), g(a))", bags[] = "bag{X, Y} = bag{a, b}";

static struct feedback feedback;
static struct session session;

static void open_problem(const char *problem)
{
    session.feedback = &feedback;
    session_open(&session, open_trace(NULL, problem));
}

static int close_all(void **state)
{
    (void)state;
    session_free(&session);
    text_free(&feedback.message);
    session = (struct session){0};
    feedback = (struct feedback){0};
    return 0;
}

static void run(const struct user_action *table, void *subject, const char *name)
{
    const struct user_action *action = user_action_find(table, name);
    if (!action)
        fail_with("there is no action %s", name);
    feedback_clear(&feedback);
    action->run(subject);
}

static size_t step_after(const char *action)
{
    run(session_actions, &session, action);
    return session_cursor(&session)->number;
}

static void assert_has(const struct text *text, const char *part)
{
    if (!strstr(text_string(text), part))
        fail_with("`%s` lacks `%s`", text_string(text), part);
}

TEST(the_scene_and_the_graph_follow_the_cursor)
{
    struct graph graph;
    open_problem(chain);
    assert_int_equal(step_after("back"), 0);
    assert_has(&feedback.message, "This is the start.");
    assert_int_equal(step_after("next"), 1);
    assert_has(&session_scene(&session)->title, "Decompose");
    assert_int_equal(step_after("end"), 3);
    assert_has(&session_scene(&session)->outcome, "h(a)");
    session_graph(&session, VIEW_DERIVATION, &graph);
    assert_true(graph.nodes.count >= 4);
    graph_free(&graph);
    assert_null(user_action_find(session_actions, "fly"));
}

TEST(answers_choices_and_steps_can_be_gone_to)
{
    open_problem(bags);
    size_t first = step_after("next-answer");
    assert_int_equal(step_after("next-answer"), 10);
    assert_int_equal(step_after("next-answer"), 10);
    assert_has(&feedback.message, "No further answer");
    assert_int_equal(step_after("previous-answer"), first);
    step_after("last-choice");
    session_enter_alternative(&session, 1);
    assert_int_equal(session_cursor(&session)->index, 1);
    session_go_to_step(&session, 99);
    assert_has(&feedback.message, "the last is step 14");
    assert_int_equal(session_summary(&session).answers, 2);
}

TEST(moving_down_the_tree_passes_a_fold)
{
    session.chosen_detail = DETAIL_FULL;
    open_problem(bags);
    step_after("end");
    session_go_to_step(&session, 6);
    assert_int_equal(step_after("fold"), 6);
    session_move_rows(&session, false, 1);
    assert_int_equal(session_cursor(&session)->number, 6);
    step_after("fold");
    session_move_rows(&session, false, 1);
    assert_int_equal(session_cursor(&session)->number, 7);
}

TEST(only_full_detail_looks_ahead_and_the_choice_outlives_the_problem)
{
    open_problem(chain);
    assert_true(session_look_ahead(&session));
    assert_int_equal(session_summary(&session).steps, 0);
    step_after("detail");
    open_problem(bags);
    assert_int_equal(session.display.detail, DETAIL_FULL);
    while (!session_look_ahead(&session))
        continue;
    assert_int_equal(session_summary(&session).steps, 14);
    step_after("detail");
    assert_int_equal(session.display.detail, DETAIL_CHAIN);
}

TEST(only_a_search_with_branches_is_summed_up)
{
    struct diagnostic error;
    open_problem(bags);
    size_t last = step_after("end");
    assert_true(session_is_summed_up(&session));
    assert_int_equal(step_after("back"), last);
    assert_false(session_is_summed_up(&session));
    open_problem("X = f(Y)");
    assert_true(session_add_constraint(&session, "Y = a", &error));
    step_after("end");
    assert_false(session_is_summed_up(&session));
}

TEST(a_bad_edit_keeps_the_run_and_a_good_one_keeps_what_was_added)
{
    struct diagnostic error;
    open_problem("X = f(Y)");
    step_after("end");
    assert_true(session_add_constraint(&session, "Y = a", &error));
    assert_false(session_edit(&session, "X = g(", &error));
    assert_has(&session.problem, "f(Y)");
    assert_true(session_edit(&session, "X = g(Y)", &error));
    assert_has(&feedback.message, "added again");
    step_after("end");
    assert_has(&session_scene(&session)->outcome, "g(a)");
}

TEST(another_calculus_gives_another_verdict)
{
    struct diagnostic error;
    open_problem("X = f(X)");
    step_after("end");
    assert_int_equal(session_summary(&session).answers, 0);
    assert_true(session_set_calculus(&session, "rational", &error));
    step_after("end");
    assert_int_equal(session_summary(&session).answers, 1);
}

static bool stop_at_once(void *device, bool within_step)
{
    (void)device;
    return !within_step;
}

TEST(the_device_can_stop_a_long_run)
{
    open_problem("{A, B, C, D, E, F, G} = {a, b, c, d, e, f, g}");
    feedback.wants_stop = stop_at_once;
    step_after("end");
    assert_has(&feedback.message, "Stopped.");
    assert_false(session_summary(&session).complete);
}

static void try_rule(struct practice_session *practice, const char *id)
{
    practice->picks_rule = true;
    while (strcmp(practice->rules.at[practice->rule]->id, id) != 0)
        practice_session_move_choice(practice, false);
    assert_false(practice_session_confirm(practice));
}

TEST(practice_refuses_a_wrong_move_and_takes_back_a_right_one)
{
    struct practice_session practice;
    struct trace *trace = open_trace(NULL, chain);
    practice_session_open(&practice, trace, &feedback);
    try_rule(&practice, "clash");
    assert_true(practice.refused);
    try_rule(&practice, "decompose");
    assert_false(practice.refused);
    assert_int_equal(practice.items.count, 2);
    run(practice_actions, &practice, "undo");
    assert_int_equal(practice.items.count, 1);
    practice_session_free(&practice);
    trace_free(trace);
}

TEST(a_comparison_finds_the_first_difference)
{
    const char *problem = "f(X, a) = f(g(X), Y)";
    struct comparison both = {{open_trace("finite", problem), open_trace("rational", problem)},
                              .feedback = &feedback};
    run(comparison_actions, &both, "next-difference");
    assert_int_equal(both.step, 2);
    run(comparison_actions, &both, "back");
    assert_false(comparison_differs(&both));
    assert_int_equal(both.first_difference, 2);
    trace_free(both.traces[0]);
    trace_free(both.traces[1]);
}

TEST(a_search_of_the_demos_chooses_the_one_that_it_names)
{
    struct demo_list list;
    demo_list_open(&list, NULL);
    demo_list_search(&list, "FIRST-program");
    assert_in_range(list.shown.count, 1, list.all.count - 1);
    assert_string_equal(list.shown.at[list.chosen]->name, "first-program");
    demo_list_free(&list);
}

#define APP_TEST(name) cmocka_unit_test_teardown(name, close_all)

int main(void)
{
    const struct CMUnitTest tests[] = {
        APP_TEST(the_scene_and_the_graph_follow_the_cursor),
        APP_TEST(answers_choices_and_steps_can_be_gone_to),
        APP_TEST(moving_down_the_tree_passes_a_fold),
        APP_TEST(only_full_detail_looks_ahead_and_the_choice_outlives_the_problem),
        APP_TEST(only_a_search_with_branches_is_summed_up),
        APP_TEST(a_bad_edit_keeps_the_run_and_a_good_one_keeps_what_was_added),
        APP_TEST(another_calculus_gives_another_verdict),
        APP_TEST(the_device_can_stop_a_long_run),
        APP_TEST(practice_refuses_a_wrong_move_and_takes_back_a_right_one),
        APP_TEST(a_comparison_finds_the_first_difference),
        APP_TEST(a_search_of_the_demos_chooses_the_one_that_it_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
