/* The tables that go by cases: their steps, their traces and their reach. Their answers are held
 * against brute force in aggregates_solutions.c and tests/cli/test_clpset.py. */
#include "support/support.h"

#include "support/aggregate_model.h"
#include "support/grammar.h"

TEST(the_search_is_the_argument_that_a_tutor_would_give)
{
    assert_steps("sets-by-cases", "{X, a} = {b, Y}",
                 "both-ways which:i clash which:ii bind found which:i bind found which:ii clash");
    assert_answers("sets-by-cases", "{X, a} = {b, Y}", "X = b, Y = a");
    assert_answers("sets-by-cases", "{a | X} = {b | Y}", "X = {b | _1}, Y = {a | _1}");
    assert_answers("sets-by-cases", "{a | X} = {a | Y}", "X = Y ; X = {a | Y} ; Y = {a | X}");
}

TEST(each_permutation_comes_once)
{
    answer_vector answers = {0};
    struct solving solving = {.task = open_task("sets-by-cases", "{A,B,C,D,E} = {a,b,c,d,e}"),
                              .keep_terms = true,
                              .take_answer = answers_keep,
                              .context = &answers};
    solve(&solving);
    struct term_map seen = {0};
    for (size_t i = 0; i < answers.count; i++) {
        const struct term *values = model_values(solving.task->terms, &answers.at[i]);
        assert_true(model_solves(solving.task, values) && term_map_add(&seen, values));
    }
    assert_true(solving.complete && answers.count == 120);
    term_map_free(&seen);
    answers_free(&answers);
    task_free(solving.task);
}

TEST(equations_that_pass_elements_round_their_tails_end)
{
    static const struct grammar rings = {
        "{@ | S} = {@ | T};{@, @ | T} = {@ | U};{@ | U} = {@ | S};{$ | S} = {$ | U};{@ | T} = T;"
        "bag{@ | S} = bag{@ | T};bag{$ | T} = bag{@, @ | S};clist[$ | U] = clist[@ | S];"
        "clist[$ | T] = T",
        "@;{@ | V};{@ | W};bag{@ | V};bag{@ | W};clist[@ | V]", "a;b;X;Y", 3};
    size_t solvable = 0, seeds = test_rounds(300);
    for (size_t seed = 0; seed < seeds; seed++) {
        struct buffer problem = {0};
        grammar_generate(&rings, &(struct random){seed}, &problem);
        struct solving solving = {.task = open_task("mixed-by-cases", problem.bytes),
                                  .take_answer = answers_ignore};
        solve(&solving);
        if (!solving.complete)
            fail_with("%s: the search does not end", problem.bytes);
        solvable += solving.status == STATUS_SAT;
        task_free(solving.task);
        buffer_free(&problem);
    }
    assert_true(solvable > seeds / 4 && solvable < seeds);
}

TEST(traces_of_random_problems_hold)
{
    for (size_t i = 1; i < AGGREGATE_FAMILIES; i++)
        for (size_t seed = 0; seed < test_rounds(40); seed++) {
            const struct aggregate_family *family = &aggregate_families[i];
            char *problem = aggregate_problem(&(struct random){seed}, family, 4, 3);
            assert_trace_holds(family->first == SYMBOL_SET ? "sets-by-cases" : "mixed-by-cases",
                               problem, 200);
            free(problem);
        }
    assert_trace_holds("clpset-by-cases", "{X, Y | S} = {a, b}, X nin S, {X} != {Y | S}", 400);
}

static void assert_companion(const char *problem, const char *name)
{
    struct task *task = open_task(NULL, problem);
    assert_string_equal(task_by_cases(task) ? task_by_cases(task)->name : "", name);
    task_free(task);
}

TEST(a_task_names_the_table_that_goes_by_cases)
{
    assert_companion("{X} = {a}", "sets-by-cases");
    assert_companion("bag{X} = bag{a}", "mixed-by-cases");
    assert_companion("a in S", "clpset-by-cases");
    assert_companion("?- subset(S, {a}).", "");
    assert_companion(":- calculus(bags-naive). bag{X} = bag{a}", "");
    assert_companion(":- calculus(sets-by-cases). {X} = {a}", "");
}

TEST(deep_sets_are_not_compared_twice_at_each_level)
{
    struct buffer problem = {0};
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < 60; i++)
            buffer_add(&problem, "{a, ");
        buffer_add(&problem, side ? "b" : "X");
        for (size_t i = 0; i < 60; i++)
            buffer_add(&problem, "}");
        buffer_add(&problem, side ? "" : " = ");
    }
    assert_answers("sets-by-cases", problem.bytes, "X = b");
    buffer_free(&problem);
}

TEST(a_verdict_does_not_search_failed_goals_again)
{
    struct buffer problem = {0};
    for (size_t i = 0; i < 25; i++)
        buffer_format(&problem, "{X%zu, Y%zu} = {a, b}, ", i, i);
    buffer_add(&problem, "{A, B, C} = {a, b, c}, {A, B, C} = {a, b, D, D}, {D} = {a}");
    assert_status("sets", problem.bytes, STATUS_UNSAT);
    buffer_free(&problem);
    assert_status("clists", "clist[A,B,C,D,E,F,G,H,I,J,K,L,a] = clist[M,N,O,P,Q,R,S,T,U,V,W,X,b]",
                  STATUS_UNSAT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_is_the_argument_that_a_tutor_would_give),
        cmocka_unit_test(each_permutation_comes_once),
        cmocka_unit_test(equations_that_pass_elements_round_their_tails_end),
        cmocka_unit_test(traces_of_random_problems_hold),
        cmocka_unit_test(a_task_names_the_table_that_goes_by_cases),
        cmocka_unit_test(a_verdict_does_not_search_failed_goals_again),
        cmocka_unit_test(deep_sets_are_not_compared_twice_at_each_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
