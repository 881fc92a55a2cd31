#include "support/support.h"

#include <stdio.h>
#include <string.h>

#include "teach/practice.h"
#include "view/demo.h"

enum { STEPS_LOOKED_AT = 200 };

static struct practice begin(const char *calculus, const char *problem)
{
    struct practice practice;
    practice_open(&practice, open_trace(calculus, problem));
    return practice;
}

static void end(struct practice *practice)
{
    trace_free(practice->trace);
    practice_close(practice);
}

/* `place` counts the constraints of the state from 0. */
static bool attempt(struct practice *practice, size_t place, const char *rule)
{
    item_vector items = {0};
    practice_constraints(practice, &items);
    bool legal = practice_attempt(practice, place < items.count ? items.at[place] : 0, rule);
    vector_free(&items);
    return legal;
}

static void play(struct practice *practice, size_t place, const char *rule)
{
    if (!attempt(practice, place, rule))
        fail_with("%s", text_string(&practice->message));
    assert_true(practice_take(practice, 0));
}

static void assert_equations(const struct practice *practice, const char *expected)
{
    char *state = state_text(trace_engine(practice->trace));
    state[strcspn(state, "|") - 1] = '\0';
    assert_string_equal(state, expected);
    free(state);
}

static void assert_refused(const char *calculus, const char *problem, size_t place,
                           const char *rule, const char *message)
{
    struct practice practice = begin(calculus, problem);
    assert_false(attempt(&practice, place, rule));
    assert_string_equal(text_string(&practice.message), message);
    end(&practice);
}

TEST(a_refusal_names_the_pattern_or_the_condition)
{
    assert_refused("finite", "f(X) = g(a)", 0, "decompose",
                   "`Decompose` does not apply to f(X) = g(a): it needs the form "
                   "f(s1, ..., sn) = f(t1, ..., tn), but the symbols f and g differ.");
    assert_refused("finite", "X = f(X), Y = X", 0, "eliminate",
                   "`Eliminate` does not apply to X = f(X): X occurs in f(X).");
}

TEST(swapping_is_advised_only_where_it_helps)
{
    assert_refused("finite", "a = X, Y = X", 0, "eliminate",
                   "`Eliminate` does not apply to a = X: a is a constant, so it cannot be "
                   "replaced. Swap the sides first.");
    assert_refused("finite", "f(X) = X", 0, "eliminate",
                   "`Eliminate` does not apply to f(X) = X: f(X) is not a variable, so it cannot "
                   "be replaced.");
}

TEST(a_refusal_names_what_the_control_forbids)
{
    assert_refused("finite", "X != a, f(X) = f(b)", 1, "try",
                   "It is not the turn of `Suppose equal` on X != a: a rule that comes "
                   "earlier still applies to f(X) = f(b).");
    assert_refused("finite", "X != a, X != b", 1, "try",
                   "It is not the turn of `Suppose equal` on X != b: these constraints are "
                   "taken in order, and X != a is next.");
}

TEST(any_legal_order_is_accepted_and_can_be_undone)
{
    struct practice practice = begin("finite", "f(X) = f(a), g(Y) = g(X)");
    play(&practice, 1, "decompose");
    assert_equations(&practice, "f(X) = f(a), Y = X");
    play(&practice, 0, "decompose");
    play(&practice, 0, "eliminate");
    assert_int_equal(practice_phase(&practice), PRACTICE_FINISHED);
    assert_true(practice.unsaved && practice_undo(&practice));
    assert_equations(&practice, "X = a, Y = X");
    assert_true(practice_undo(&practice) && practice_undo(&practice));
    assert_false(practice_undo(&practice) || practice.unsaved);
    end(&practice);
}

TEST(each_hint_says_more)
{
    static const char *const hints[] = {
        "Look at a = X.",
        "a = X has the form t = x. Note that X is a variable; a is not a variable.",
        "Apply `Orient` to a = X."};
    struct practice practice = begin("finite", "Y = b, a = X");
    for (size_t i = 0; i < PRACTICE_HINT_LEVELS; i++) {
        practice_hint(&practice);
        assert_string_equal(text_string(&practice.message), hints[i]);
    }
    assert_true(practice_show(&practice));
    assert_equations(&practice, "Y = b, X = a");
    end(&practice);
}

TEST(the_student_concludes_a_trial)
{
    struct practice practice = begin("finite", "X != a");
    play(&practice, 0, "try");
    play(&practice, 0, "eliminate");
    assert_false(attempt(&practice, 1, "distinct"));
    assert_non_null(strstr(text_string(&practice.message), "the trial did not fail"));
    play(&practice, 1, "suspend");
    assert_int_equal(practice_phase(&practice), PRACTICE_FINISHED);
    end(&practice);
}

TEST(the_rules_listed_at_the_start_include_all_that_a_demo_uses)
{
    demo_vector demos = {0};
    rule_vector rules = {0};
    demos_list(&demos);
    for (const struct demo *demo = demos.at; demo < demos.at + demos.count; demo++) {
        struct trace *trace = open_trace(NULL, demo->text);
        moves_rules(trace, &rules);
        struct node *node = trace_root(trace);
        for (size_t steps = 0;
             steps < STEPS_LOOKED_AT && (node = node_next(node)) != NULL && trace_goto(trace, node);
             steps++) {
            bool listed = false;
            for (size_t i = 0; i < rules.count; i++)
                listed |= strcmp(rules.at[i]->id, node->rule->id) == 0;
            if (!listed)
                fail_with("%s uses %s, which is not listed", demo->name, node->rule->id);
        }
        trace_free(trace);
    }
    vector_free(&rules);
    demos_free(&demos);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refusal_names_the_pattern_or_the_condition),
        cmocka_unit_test(a_refusal_names_what_the_control_forbids),
        cmocka_unit_test(swapping_is_advised_only_where_it_helps),
        cmocka_unit_test(any_legal_order_is_accepted_and_can_be_undone),
        cmocka_unit_test(the_rules_listed_at_the_start_include_all_that_a_demo_uses),
        cmocka_unit_test(each_hint_says_more),
        cmocka_unit_test(the_student_concludes_a_trial),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
