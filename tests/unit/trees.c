#include "support/support.h"

TEST(the_leftmost_equation_is_rewritten_first)
{
    assert_steps("finite", "f(X, g(Y)) = f(h(Y), g(a))", "decompose decompose eliminate");
    assert_answers("finite", "f(X, g(Y)) = f(h(Y), g(a))", "X = h(a), Y = a");
}

TEST(occurs_check_sees_through_bindings)
{
    assert_steps("finite", "X = f(Y), Y = g(X)", "eliminate occurs");
    assert_answers("finite", "X = f(Y), Y = g(a)", "X = f(g(a)), Y = g(a)");
}

TEST(a_trial_is_undone_whatever_its_end)
{
    assert_answers("finite", "f(X, Y) != f(a, b), X = a, Z != f(Z)", "X = a, f(a, Y) != f(a, b)");
    assert_trace_holds("finite", "f(X, Y) != f(a, b), X = a, Z != f(Z), X != a", 100);
}

TEST(merge_keeps_the_smaller_term)
{
    assert_answers("rational", "X = f(f(X)), X = f(X)", "X = f(X)");
    assert_steps("rational", "X = f(X), X = f(f(X))", "merge decompose merge decompose delete");
}

TEST(two_spellings_of_an_infinite_tree_cannot_differ)
{
    assert_status("rational", "X = f(X), X != f(X)", STATUS_UNSAT);
    assert_status("rational", "X = f(X), Y = f(f(Y)), X != Y", STATUS_UNSAT);
    assert_status("dag-rational", "X = f(X), Y = f(f(Y)), X != Y", STATUS_UNSAT);
}

TEST(a_cycle_ends_a_trial_only_among_finite_trees)
{
    assert_steps("finite", "X != f(X)", "try occurs distinct");
    assert_steps("dag", "X != f(X)", "try bind occurs distinct");
    assert_steps("rational", "X != f(X)", "try suspend");
    assert_steps("dag-rational", "X != f(X)", "try bind suspend");
}

TEST(union_find_links_first_and_looks_for_a_cycle_last)
{
    assert_steps("dag-rational", "X = f(X), Y = f(Y), X = Y", "bind bind decompose delete");
    assert_steps("dag", "X = f(X), Y = a", "bind bind occurs");
    assert_steps("dag", "X = f(X), b = a", "bind clash");
}

TEST(a_link_on_any_variable_restricts_and_is_taken_back)
{
    assert_answers("dag", "Y = b, X != a", "Y = b, X != a");
    assert_steps("dag", "X != a, X != a", "try bind suspend try bind suspend");
    assert_answers("dag", "f(X, a) != f(b, b), X != b", "X != b");
}

TEST(the_smaller_class_is_linked_to_the_larger)
{
    assert_answers("dag", "X = Y, Y = Z", "X = Y, Z = Y");
    assert_answers("finite", "X = Y, Y = Z", "X = Z, Y = Z");
}

TEST(a_class_is_named_after_a_variable_and_a_large_shared_one_gets_a_new_name)
{
    assert_answers("dag", "X = f(Y), Y = g(a), Z = Y", "X = f(Y), Y = g(a), Z = Y");
    assert_answers("dag", "X = f(g(a), g(a)), Y = a, Z = _", "X = f(g(a), g(a)), Y = a");
    assert_answers("dag", "X = f([a, b, c, d], [a, b, c, d])", "X = f(_1, _1), _1 = [a, b, c, d]");
}

static enum status status_under(const char *table, const char *problem)
{
    struct source rules;
    source_from_string(&rules, "own.rules", table);
    struct task_options options = {.rules = &rules, .has_max_steps = true, .max_steps = 200};
    struct trace *trace = trace_new(open_task_with(&options, problem));
    while (trace_forward(trace))
        free(state_text(trace_engine(trace)));
    enum status status = trace_status(trace);
    for (struct node *node = trace_cursor(trace); node; node = node->parent) {
        struct answer answer = {0};
        trace_goto(trace, node);
        answer_read(trace_engine(trace), true, &answer);
        answer_free(&answer);
    }
    trace_free(trace);
    source_free(&rules);
    return status;
}

TEST(a_users_table_may_do_anything_to_the_links)
{
    static const char problem[] = "X = Y, f(Y, Z) = f(Z, g(V)), V = a, f(X, V) != f(g(a), b)";
    assert_int_not_equal(
        status_under("include dag\nrule delete\n  match S = T\n  when variable(S)\n"
                     "  then link(T, S), link(S, T), substitute(S, T)\n",
                     problem),
        STATUS_UNSAT);
    assert_int_equal(status_under("include dag\nrule clash\n  match S = T\n  then clear\n",
                                  "X = Y, Y = a, X = b"),
                     STATUS_SAT);
    assert_int_equal(status_under("include dag-rational\nrule decompose\n  match S = T\n"
                                  "  then link(T, S)\n",
                                  "f(f(a)) = f(a), X = g(f(a))"),
                     STATUS_SAT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_leftmost_equation_is_rewritten_first),
        cmocka_unit_test(occurs_check_sees_through_bindings),
        cmocka_unit_test(a_trial_is_undone_whatever_its_end),
        cmocka_unit_test(merge_keeps_the_smaller_term),
        cmocka_unit_test(two_spellings_of_an_infinite_tree_cannot_differ),
        cmocka_unit_test(a_cycle_ends_a_trial_only_among_finite_trees),
        cmocka_unit_test(union_find_links_first_and_looks_for_a_cycle_last),
        cmocka_unit_test(a_link_on_any_variable_restricts_and_is_taken_back),
        cmocka_unit_test(the_smaller_class_is_linked_to_the_larger),
        cmocka_unit_test(a_class_is_named_after_a_variable_and_a_large_shared_one_gets_a_new_name),
        cmocka_unit_test(a_users_table_may_do_anything_to_the_links),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
