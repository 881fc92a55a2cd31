/* ∅ in the inclusion calculi, against a variable that lies in two different constants. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "support/grammar.h"

/* E stands for the empty set. */
static const struct grammar grammar = {
    "$ <= $;@ <= $;@ <= $;$ <= @;@ <= @;$ meets $;@ meets @;@ = $;$ = $;nonempty($)",
    "f($, $);g($);g($)", "X;Y;Z;X;Y;Z;E;E;a;b", 4};

static enum status status_of(const char *calculus, const char *problem, bool by_table)
{
    struct solving solving = {.task = open_task(calculus, problem),
                              .table_only = by_table,
                              .take_answer = by_table ? answers_ignore : NULL};
    solve(&solving);
    task_free(solving.task);
    return solving.status;
}

TEST(the_empty_set_is_a_variable_that_has_no_tree)
{
    struct random random = {1};
    struct buffer drafted = {0}, written = {0};
    size_t rounds = test_rounds(600), solvable = 0;
    for (size_t round = 0; round < rounds; round++) {
        const char *calculus = round % 2 ? "inclusions" : "inclusions-finite";
        buffer_truncate(&drafted, 0);
        buffer_truncate(&written, 0);
        grammar_generate(&grammar, &random, &drafted);
        for (const char *at = drafted.bytes; *at; at++)
            *at == 'E' ? buffer_add(&written, "∅") : buffer_add_char(&written, *at);
        buffer_add(&drafted, "\nE <= c, E <= d");
        enum status expected = status_of(calculus, drafted.bytes, true);
        assert_int_not_equal(expected, STATUS_UNKNOWN);
        if (status_of(calculus, written.bytes, true) != expected)
            fail_with("the table %s is wrong on\n%s", calculus, written.bytes);
        if (status_of(calculus, written.bytes, false) != expected)
            fail_with("the shortcut of %s is wrong on\n%s", calculus, written.bytes);
        if (round % 20 < 2)
            assert_trace_holds(calculus, written.bytes, 2000);
        solvable += expected == STATUS_SAT;
    }
    assert_in_range(solvable, rounds / 10, rounds - rounds / 10);
    buffer_free(&drafted);
    buffer_free(&written);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_empty_set_is_a_variable_that_has_no_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
