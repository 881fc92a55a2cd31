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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_leftmost_equation_is_rewritten_first),
        cmocka_unit_test(occurs_check_sees_through_bindings),
        cmocka_unit_test(a_trial_is_undone_whatever_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
