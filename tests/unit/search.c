/* Traced and untraced runs share one control, and a question leaves a trace as it was. */
#include "support/support.h"

#include "support/classroom.h"
#include "view/scene.h"

/* pick(S, T) branches, once(T) is an inner search with one conclusion, twice(T) one with two,
 * and never(T) one that no rule concludes. */
static const char table[] = "part goals\naccepts S = T\n"
                            "stage solve\n from goals\n"
                            "stage verdict\n concludes\n"
                            "rule same\n stage solve\n match a = a\n then nothing\n"
                            "rule clash\n stage solve\n match b = a\n then fail\n"
                            "rule pick\n stage solve\n match pick(S, T) = U\n"
                            " alt i S = U\n alt ii T = U\n"
                            "rule open\n stage solve\n match F(T) = U\n then search, clear, T = U\n"
                            "rule once\n stage verdict\n match once(T) = U\n when inner_answered\n"
                            " then nothing\n"
                            "rule none\n stage verdict\n match once(T) = U\n when inner_failed\n"
                            " then fail\n"
                            "rule unsure\n stage verdict\n match once(T) = U\n then stuck\n"
                            "rule twice\n stage verdict\n match twice(T) = U\n"
                            " alt i b = a\n alt ii a = a\n";

static void assert_both_runs(const char *problem, const char *rules, enum status status)
{
    struct trace *trace = trace_new(open_task_by_table(table, problem));
    struct buffer made = {0};
    while (trace_forward(trace))
        buffer_format(&made, "%s%s", made.length ? " " : "", trace_cursor(trace)->rule->id);
    assert_string_equal(buffer_string(&made), rules);
    assert_int_equal(trace_status(trace), status);
    assert_int_equal(trace_unexplored(trace), 0);
    struct solving solving = {.task = trace_task(trace), .take_answer = answers_ignore};
    solve(&solving);
    assert_int_equal(solving.status, status);
    assert_int_equal(solving.steps, trace_step_count(trace));
    assert_int_equal(solving.answers, trace_answer_count(trace));
    assert_int_equal(solving.failures, trace_leaves(trace, OUTCOME_FAILURE));
    assert_int_equal(solving.complete, trace_is_complete(trace));
    assert_log_verifies(trace);
    buffer_free(&made);
    trace_free(trace);
}

TEST(an_answer_cuts_its_inner_search_and_nothing_outside_it)
{
    assert_both_runs("pick(once(pick(a, b)), a) = a", "pick open pick same once pick same",
                     STATUS_SAT);
}

TEST(an_inner_search_fails_only_when_all_its_branches_have)
{
    assert_both_runs("once(pick(b, b)) = a", "open pick clash pick clash none", STATUS_UNSAT);
}

TEST(a_conclusion_may_branch)
{
    assert_both_runs("twice(a) = a", "open same twice clash twice same", STATUS_SAT);
    assert_both_runs("once(twice(a)) = a", "open open same twice clash twice same once",
                     STATUS_SAT);
}

TEST(a_search_that_no_rule_concludes_is_a_stuck_branch_of_the_one_around_it)
{
    assert_both_runs("never(a) = a", "open same", STATUS_UNKNOWN);
    assert_both_runs("once(pick(never(a), b)) = a", "open pick open same pick clash unsure",
                     STATUS_UNKNOWN);
}

TEST(steps_and_answers_are_found_by_number)
{
    struct trace *trace = trace_new(open_task_by_table(table, "pick(a, a) = a"));
    while (trace_forward(trace))
        continue;
    assert_ptr_equal(trace_step(trace, 0), trace_root(trace));
    assert_ptr_equal(trace_answer(trace, 1), trace_step(trace, 2));
    assert_ptr_equal(trace_answer(trace, 2), trace_cursor(trace));
    assert_null(trace_step(trace, 5));
    assert_null(trace_answer(trace, 0));
    assert_null(trace_answer(trace, 3));
    trace_free(trace);
}

TEST(a_limit_is_told_until_it_is_forgotten)
{
    struct task_options options = {.has_max_steps = true, .max_steps = 1};
    struct trace *trace = trace_new(open_task_with(&options, "f(g(X)) = f(g(a))"));
    size_t memory = trace_memory(trace);
    assert_true(trace_forward(trace));
    assert_true(trace_memory(trace) > memory);
    assert_false(trace_forward(trace));
    assert_int_equal(trace_limit(trace), RUN_STEP_LIMIT);
    trace_forget_limit(trace);
    assert_int_equal(trace_limit(trace), RUN_WITHIN_LIMITS);
    trace_free(trace);
}

static bool at_once(struct interrupt *interrupt)
{
    (void)interrupt;
    return true;
}

TEST(an_interrupted_step_can_be_made_again)
{
    struct trace *trace = open_trace("bags", "bag{X | R} = bag{a, b}");
    struct interrupt interrupt = {at_once};
    trace_set_interrupt(trace, &interrupt);
    while (trace_forward(trace))
        continue;
    assert_true(interrupt.happened);
    assert_ptr_equal(trace_upcoming(trace), node_next(trace_cursor(trace)));
    trace_set_interrupt(trace, NULL);
    while (trace_forward(trace))
        continue;
    assert_int_equal(trace_answer_count(trace), 2);
    assert_true(trace_is_complete(trace));
    trace_free(trace);
}

static void check_scenes(struct task *task, struct random *random)
{
    struct trace *trace = trace_new(task);
    while (trace_step_count(trace) < 60 && trace_forward(trace))
        continue;
    size_t steps = trace_step_count(trace), unexplored = trace_unexplored(trace);
    for (size_t round = 0; round < 8; round++) {
        struct node *node = trace_step(trace, random_below(random, steps + 1));
        trace_goto(trace, node);
        char *before = state_text(trace_engine(trace));
        struct scene scene;
        scene_build(&scene, trace, &(struct view_options){0});
        scene_free(&scene);
        char *after = state_text(trace_engine(trace));
        assert_string_equal(after, before);
        assert_ptr_equal(trace_cursor(trace), node);
        assert_ptr_equal(trace_upcoming(trace), node_next(node));
        assert_int_equal(trace_step_count(trace), steps);
        assert_int_equal(trace_unexplored(trace), unexplored);
        free(before);
        free(after);
    }
    trace_free(trace);
}

TEST(a_scene_leaves_the_trace_as_it_was)
{
    classroom_each_problem(2, check_scenes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_cuts_its_inner_search_and_nothing_outside_it),
        cmocka_unit_test(an_inner_search_fails_only_when_all_its_branches_have),
        cmocka_unit_test(a_conclusion_may_branch),
        cmocka_unit_test(a_search_that_no_rule_concludes_is_a_stuck_branch_of_the_one_around_it),
        cmocka_unit_test(steps_and_answers_are_found_by_number),
        cmocka_unit_test(a_limit_is_told_until_it_is_forgotten),
        cmocka_unit_test(an_interrupted_step_can_be_made_again),
        cmocka_unit_test(a_scene_leaves_the_trace_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
