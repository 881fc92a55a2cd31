#include "support/support.h"

#include <string.h>

static void assert_store(const char *calculus, const char *problem, const char *state)
{
    struct trace *trace = open_trace(calculus, problem);
    while (trace_cursor(trace)->child_count && !trace_cursor(trace)->children->rule->stage->closure)
        trace_forward(trace);
    char *text = state_text(trace_engine(trace));
    assert_string_equal(text, state);
    free(text);
    trace_free(trace);
}

TEST(flattening_names_each_distinct_subterm_once_from_the_leaves_up)
{
    assert_store("ines", "f(a) <= X", " | N1 = a, N2 = f(N1), N2 <= X | ");
    assert_store("ines", "a <= X, Y <= a", " | N1 = a, N1 <= X, Y <= N1 | ");
}

TEST(an_equation_keeps_its_variable)
{
    assert_store("ines", "X = a, f(Y) = X", " | X = a, X = f(Y) | ");
    assert_store("ines", "f(X) = g(Y)", " | N1 = f(X), N1 = g(Y) | ");
    assert_store("ines", "X = Y", " | X <= Y, Y <= X | ");
}

TEST(reflexivity_goes_through_the_pool)
{
    assert_steps("ines", "X = a, X = b", "A1.1 A3.1 A4");
    assert_steps("inclusions", "X = a", "A1.1 B7.2 A3.1");
}

TEST(a_ring_fills_both_relations)
{
    struct trace *trace = open_trace("ines", "X1 <= X2, X2 <= X3, X3 <= X4, X4 <= X1");
    trace_follow_first(trace);
    assert_int_equal(trace_state(trace)->parts[table_part(trace_table(trace), "store")].count, 32);
    assert_int_equal(trace_cursor(trace)->number, 28);
    trace_free(trace);
}

TEST(lower_bounds_never_clash)
{
    assert_answers("ines", "a <= X, b <= X", "X = _");
    assert_answers("inclusions", "a <= X, b <= X", "X = _");
}

TEST(upper_bounds_are_intersected)
{
    assert_answers(NULL, "X <= f(a, Y), X <= f(Z, b)", "X = f(a, b), Y = _, Z = _");
}

TEST(shared_and_cyclic_nodes_are_named)
{
    assert_answers("ines", "X <= f(X, Y)", "X = f(X, _), Y = _");
    assert_answers("ines", "X <= f(g(a), g(a))", "X = f(_1, _1), _1 = g(a)");
    assert_answers("ines", "_1 <= f(g(a), g(a))", "_1 = f(_2, _2), _2 = g(a)");
}

TEST(the_four_calculi_differ_on_an_endless_tree)
{
    assert_answers("ines", "X <= f(X)", "X = f(X)");
    assert_status("ines-finite", "X <= f(X)", STATUS_UNSAT);
    assert_answers("inclusions", "X <= f(X)", "X = empty");
    assert_answers("inclusions-finite", "X <= f(X)", "X = empty");
    assert_status("inclusions-finite", "X meets X, X <= f(X)", STATUS_UNSAT);
}

TEST(the_users_constants_differ_from_the_signs_of_an_answer)
{
    assert_answers("inclusions", "X = empty, Y = '_', Z <= a, a <= U",
                   "X = 'empty', Y = '_', Z = empty, U = _");
}

static bool take_answer(void *context, const struct answer *answer)
{
    *(size_t *)context = answer->bindings.count;
    return true;
}

/* X has 2 to the power of `levels` different nodes. */
static struct solving solve_doubling(size_t levels, bool table_only, size_t *bindings)
{
    struct buffer text = {0};
    buffer_add(&text, "X <= f(X, X, T), X <= f(Y1, T, T)");
    for (size_t i = 1; i < levels; i++)
        buffer_format(&text, ", Y%zu <= f(Y%zu, Y%zu, T)", i, i + 1, i + 1);
    buffer_format(&text, ", Y%zu <= f(T, T, a)", levels);
    struct solving solving = {.task = open_task("ines", buffer_string(&text)),
                              .table_only = table_only,
                              .take_answer = take_answer,
                              .context = bindings};
    solve(&solving);
    buffer_free(&text);
    return solving;
}

TEST(a_solution_past_the_node_limit_is_withheld_but_counts)
{
    size_t bindings = 0;
    struct solving solving = solve_doubling(8, true, &bindings);
    assert_true(solving.complete && bindings >= 128);
    task_free(solving.task);
    bindings = 0;
    solving = solve_doubling(30, false, &bindings);
    assert_true(solving.status == STATUS_SAT && !solving.complete && !bindings);
    assert_non_null(strstr(solving.task->problem.notes.at[0], "100,000 nodes"));
    task_free(solving.task);
}

TEST(the_bulk_path_stops_at_the_step_limit)
{
    struct buffer text = {0};
    for (int i = 0; i < 100; i++)
        buffer_format(&text, "X%d <= X%d\n", i, (i + 1) % 100);
    struct task_options options = {.has_max_steps = true, .max_steps = 50};
    struct solving solving = {.task = open_task_with(&options, buffer_string(&text))};
    solve(&solving);
    assert_true(solving.status == STATUS_UNKNOWN && solving.reason == OUTCOME_LIMIT);
    assert_int_equal(solving.steps, 50);
    task_free(solving.task);
    buffer_free(&text);
}

static void assert_written(struct trace *trace, size_t number, const char *expected)
{
    char *text = term_to_string(trace_table(trace)->theory->as_written(
        trace_engine(trace), term_numbered(trace_task(trace)->terms, number)));
    assert_string_equal(text, expected);
    free(text);
}

static void add_constraints(struct trace *trace, const char *text)
{
    struct source more;
    struct diagnostic error;
    source_from_string(&more, "more", text);
    assert_true(trace_assume(trace, &more, &error));
    trace_follow_first(trace);
    source_free(&more);
}

TEST(a_new_variable_is_written_as_its_term_wherever_the_cursor_is)
{
    struct trace *trace = open_trace("ines", "f(g(a), Y) <= X");
    trace_follow_first(trace);
    assert_written(trace, 3, "f(g(a), Y)");
    trace_goto(trace, trace_root(trace));
    assert_written(trace, 3, "f(g(a), Y)");
    trace_free(trace);
}

TEST(a_name_of_a_branch_that_was_given_up_is_forgotten)
{
    struct trace *trace = open_trace("ines", "X <= Y");
    trace_follow_first(trace);
    struct node *solved = trace_cursor(trace);
    add_constraints(trace, "Y <= a");
    assert_written(trace, 1, "a");
    trace_goto(trace, solved);
    add_constraints(trace, "Y <= _");
    assert_written(trace, 1, "N1");
    trace_free(trace);
}

static enum status status_by_table(const char *table, const char *problem)
{
    struct solving solving = {.task = open_task_by_table(table, problem)};
    size_t bindings;
    solving.take_answer = take_answer;
    solving.context = &bindings;
    solve(&solving);
    task_free(solving.task);
    return solving.status;
}

TEST(a_table_without_a_row_misses_what_needs_it)
{
    const char *problem = "X <= g(X), X <= g(Y), Y <= Z, Z <= a";
    assert_int_equal(status_by_table("include ines", problem), STATUS_UNSAT);
    assert_int_equal(status_by_table("include ines without A5", problem), STATUS_SAT);
    assert_int_equal(status_by_table("include ines without A4", "X <= a, X <= f(X)"), STATUS_SAT);
}

TEST(the_primitives_take_any_term)
{
    const char *table = "include ines-finite\n"
                        "rule name\n"
                        "  match S meets T\n"
                        "  when not known_nonempty(S), not has_name(T), nested(S)\n"
                        "  then abbreviate(S, T), abbreviate(T, S), abbreviate(T, T)\n"
                        "rule A6\n"
                        "  stage cycles\n"
                        "  when not nested(a), P is cycle_through(f(a))\n"
                        "  then fail\n";
    assert_int_equal(status_by_table(table, "f(a) meets _"), STATUS_SAT);
    /* Its row `name` leaves nested terms in inclusions, where the table is then stuck. */
    assert_int_equal(status_by_table(table, "f(a) meets _, f(a) <= g(X)"), STATUS_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flattening_names_each_distinct_subterm_once_from_the_leaves_up),
        cmocka_unit_test(an_equation_keeps_its_variable),
        cmocka_unit_test(reflexivity_goes_through_the_pool),
        cmocka_unit_test(a_ring_fills_both_relations),
        cmocka_unit_test(lower_bounds_never_clash),
        cmocka_unit_test(upper_bounds_are_intersected),
        cmocka_unit_test(shared_and_cyclic_nodes_are_named),
        cmocka_unit_test(the_four_calculi_differ_on_an_endless_tree),
        cmocka_unit_test(the_users_constants_differ_from_the_signs_of_an_answer),
        cmocka_unit_test(a_solution_past_the_node_limit_is_withheld_but_counts),
        cmocka_unit_test(the_bulk_path_stops_at_the_step_limit),
        cmocka_unit_test(a_new_variable_is_written_as_its_term_wherever_the_cursor_is),
        cmocka_unit_test(a_name_of_a_branch_that_was_given_up_is_forgotten),
        cmocka_unit_test(a_table_without_a_row_misses_what_needs_it),
        cmocka_unit_test(the_primitives_take_any_term),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
