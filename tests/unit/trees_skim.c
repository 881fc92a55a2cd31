#include "support/support.h"

#include "base/memory.h"
#include "base/random.h"
#include "theory/trees/skim.h"

static const char *const calculi[] = {NULL, "finite", "rational", "dag", "dag-rational"};

/* Returns what skimming says. Where that is a verdict, the text is good and the table agrees. */
static enum status assert_agrees(const char *calculus, const char *text)
{
    struct task_options options = {.calculus = calculus};
    struct source source;
    source_from_string(&source, "test", text);
    enum status skimmed = skim_verdict(&builtin_library, &source, &options);
    source_free(&source);
    if (skimmed == STATUS_UNKNOWN)
        return skimmed;
    struct solving solving = {.task = open_task_with(&options, text), .table_only = true};
    solve(&solving);
    if (solving.status != skimmed)
        fail_with("%s is %s, but skimmed as %s", text, status_name(solving.status),
                  status_name(skimmed));
    task_free(solving.task);
    return skimmed;
}

#define PICK(random, ...) \
    (const char *[]){__VA_ARGS__}[random_below(random, COUNT_OF(((const char *[]){__VA_ARGS__})))]

static void add_term(struct buffer *text, struct random *random, size_t depth)
{
    if (!depth || !random_below(random, 3)) {
        buffer_add(text, PICK(random, "X", "Y", "Z", "X1", "Variable", "Variable1", "Variable2",
                              "Variable12", "a", "f"));
        return;
    }
    buffer_add(text,
               PICK(random, "f(", "f(", "f(", "f(", "f(", "function_1(", "function_2(", "X("));
    add_term(text, random, depth - 1);
    if (random_below(random, 6)) {
        buffer_add(text, ", ");
        add_term(text, random, depth - 1);
    }
    buffer_add(text, ")");
}

static void add_problem(struct buffer *text, struct random *random)
{
    for (size_t count = 1 + random_below(random, 5); count-- > 0;) {
        add_term(text, random, random_below(random, 3));
        buffer_add(text, PICK(random, " = ", " = ", "=", " != "));
        add_term(text, random, random_below(random, 3));
        buffer_add(text, count ? PICK(random, ", ", "\n", ",\n") : PICK(random, "", "\n"));
    }
}

TEST(a_plain_problem_gets_the_verdict_of_the_table)
{
    struct random random = {1};
    size_t verdicts[3] = {0};
    for (size_t round = 0; round < 3000; round++) {
        struct buffer text = {0};
        add_problem(&text, &random);
        verdicts[assert_agrees(calculi[round % COUNT_OF(calculi)], text.bytes)]++;
        buffer_free(&text);
    }
    assert_true(verdicts[STATUS_SAT] > 500 && verdicts[STATUS_UNSAT] > 500);
    assert_int_equal(verdicts[STATUS_UNKNOWN], 0);
}

TEST(a_damaged_problem_is_declined_or_still_read_alike)
{
    struct random random = {2};
    size_t declined = 0;
    for (size_t round = 0; round < 3000; round++) {
        struct buffer text = {0}, damaged = {0};
        add_problem(&text, &random);
        size_t at = random_below(&random, text.length + 1);
        buffer_format(&damaged, "%.*s%s%s", (int)at, text.bytes,
                      PICK(&random, "", " ", "\n", ",", "(", ")", "=", "!", "_", "'", ".", "1", "%",
                           "x", "\nin = a\n"),
                      text.bytes + at + (at < text.length && random_below(&random, 2)));
        declined += assert_agrees(NULL, damaged.bytes) == STATUS_UNKNOWN;
        buffer_free(&text);
        buffer_free(&damaged);
    }
    assert_in_range(declined, 500, 2900);
}

TEST(a_trial_sees_through_cycles_and_is_undone)
{
    assert_int_equal(assert_agrees("rational", "X = f(X), Y = f(f(Y)), X != Y"), STATUS_UNSAT);
    assert_int_equal(assert_agrees("dag", "X = f(A), Y = f(B), X != Y, Y != X"), STATUS_SAT);
    assert_int_equal(assert_agrees(NULL, "% note\n:- calculus(dag-rational).\nX = f(X)"),
                     STATUS_SAT);
}

TEST(what_the_reader_would_take_otherwise_is_declined)
{
    const char *const texts[] = {"f(x, a) = f(b, y)",
                                 "X = nil",
                                 "X = ker(Y)",
                                 "X = rev(X)",
                                 "X = a, and = Y",
                                 "X = a = b",
                                 ":- vars(a).\na = b",
                                 ":- vars(textbook).\nX = a",
                                 ":- calculus(ines).\nX = f(X)",
                                 ":- calculus(dag). a = b.\nX = a",
                                 "a = b, X = (",
                                 "f(_, _) = f(a, b)",
                                 ""};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (assert_agrees(NULL, texts[i]) != STATUS_UNKNOWN)
            fail_with("%s is not declined", texts[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_problem_gets_the_verdict_of_the_table),
        cmocka_unit_test(a_damaged_problem_is_declined_or_still_read_alike),
        cmocka_unit_test(a_trial_sees_through_cycles_and_is_undone),
        cmocka_unit_test(what_the_reader_would_take_otherwise_is_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
