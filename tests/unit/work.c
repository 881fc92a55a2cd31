/* Steps that grow ever dearer meet the limit of work, which is made small here. */
#include "support/support.h"

#include <string.h>

#include "engine/minimal.h"
#include "teach/marking/tutor.h"
#include "view/budget.h"

enum { SMALL_WORK = 300000 };

static const char left[] = "p :- p, q. q. ?- p.", numbers[] = "n(0). n(s(X)) :- n(X). ?- n(X).";

static struct task *open_small(struct task_options options, const char *problem)
{
    struct task *task = open_task_with(&options, problem);
    assert_true(task->max_work < UINT64_MAX);
    task->max_work = SMALL_WORK;
    return task;
}

static bool has_note(const struct task *task, const char *words)
{
    for (size_t i = 0; i < task->problem.notes.count; i++)
        if (strstr(task->problem.notes.at[i], words))
            return true;
    return false;
}

/* With a fixed cost a step, each of these would get thousands of steps for that work. */
TEST(dear_steps_stop_a_run_sooner)
{
    static const struct {
        struct task_options options;
        const char *problem;
    } runs[] = {
        {{"clpset", .strategy = STRATEGY_EAGER_FAIL}, left},
        {{"clpset", .is_fair = true}, numbers},
        {{"clpset"}, "n(0). n(s(X)) :- n(X). ?- S = {X : n(X)}."},
        {{"prolog"}, numbers},
        {{"prolog"}, "p(X) :- p(f(X, X)). ?- p(Y)."},
        {{"prolog"}, "n(0). n(s(X)) :- n(X). ?- findall(X, n(X), L)."},
        {{"prolog"}, "c(A) :- write(A), c(s(A)). ?- c(a)."},
        {{"prolog"}, "c(A) :- dif(A, B), c(B). ?- c(X)."},
    };
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        struct task *task = open_small(runs[i].options, runs[i].problem);
        struct solving solving = {.task = task, .take_answer = answers_ignore};
        solve(&solving);
        assert_true(has_note(task, "limit of work"));
        assert_in_range(solving.steps, 20, 1500);
        task_free(task);
    }
}

TEST(minimal_counts_its_comparisons)
{
    struct task *task = open_small((struct task_options){"clpset"}, numbers);
    struct solving solving = {.task = task, .take_answer = answers_ignore, .max_answers = 3};
    struct minimal_set set = {0};
    solve_minimal(&solving, &set);
    assert_int_equal(solving.answers, 3);
    assert_true(has_note(task, "limit of work"));
    minimal_free(&set);
    task_free(task);
}

TEST(the_runs_of_a_marking_share_one_limit)
{
    struct task *task = open_small((struct task_options){"clpset"}, left);
    struct source answer;
    struct mark mark = {0};
    struct diagnostic error;
    source_from_string(&answer, "answer", "unsolvable");
    assert_true(tutor_mark(task, &answer, (struct marking_options){0}, &mark, &error));
    assert_int_equal(mark.verdict, VERDICT_UNKNOWN);
    assert_in_range(task->terms->work, SMALL_WORK, 2 * SMALL_WORK);
    assert_true(has_note(task, "limit of work"));
    mark_free(&mark);
    source_free(&answer);
    task_free(task);
}

TEST(a_trace_says_which_limit_it_met)
{
    struct trace *trace =
        trace_new(open_small((struct task_options){"prolog"}, "p(X) :- p(f(X, X)). ?- p(Y)."));
    trace_follow_first(trace);
    assert_int_equal(trace_limit(trace), RUN_WORK_LIMIT);
    trace_free(trace);
}

TEST(work_is_free_with_max_steps_and_in_a_calculus_that_ends)
{
    struct task *asked =
        open_task_with(&(struct task_options){.has_max_steps = true, .max_steps = 9}, left);
    struct task *ending = open_task("sets", "{X, Y} = {a, b}");
    assert_true(asked->max_work == UINT64_MAX && ending->max_work == UINT64_MAX);
    task_free(asked);
    task_free(ending);
}

TEST(a_picture_explores_until_its_work_is_spent)
{
    struct trace *trace = open_trace("clpset", left);
    struct budget budget = budget_of(trace, SIZE_MAX / 2);
    budget.last_work = trace_task(trace)->terms->work + SMALL_WORK;
    assert_false(budget_follow_first(&budget, trace));
    assert_in_range(trace_step_count(trace), 20, 3000);
    trace_free(trace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dear_steps_stop_a_run_sooner),
        cmocka_unit_test(minimal_counts_its_comparisons),
        cmocka_unit_test(the_runs_of_a_marking_share_one_limit),
        cmocka_unit_test(a_trace_says_which_limit_it_met),
        cmocka_unit_test(work_is_free_with_max_steps_and_in_a_calculus_that_ends),
        cmocka_unit_test(a_picture_explores_until_its_work_is_spent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
