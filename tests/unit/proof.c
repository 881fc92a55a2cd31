#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "support/grammar.h"
#include "support/replay.h"

enum { MOST_STEPS = 400, FAILURES_OF_A_PROBLEM = 12 };

static struct trace *run_to_failure(const char *calculus, const char *problem)
{
    struct trace *trace = open_trace(calculus, problem);
    while (trace_cursor(trace)->outcome != OUTCOME_FAILURE || trace_cursor(trace)->inner)
        assert_true(trace_forward(trace));
    return trace;
}

/* As "leaf, leaf | rule rule", without the steps that only change notation. */
static void assert_proof_at_cursor(struct trace *trace, const char *expected)
{
    struct proof proof;
    struct buffer text = {0}, steps = {0};
    proof_build(&proof, trace, trace_cursor(trace));
    for (size_t i = 0; i < proof.lines.count; i++) {
        const struct proof_line *line = &proof.lines.at[i];
        if (proof_is_given(line)) {
            buffer_add(&text, text.length ? ", " : "");
            print_term(&text, line->term, NULL);
        } else if (!line->term && line->node->rule->role != PROOF_NOTATION) {
            buffer_format(&steps, " %s", line->node->rule->id);
        }
    }
    buffer_format(&text, " |%s", buffer_string(&steps));
    assert_string_equal(buffer_string(&text), expected);
    assert_null(replay_proof(trace, &proof));
    buffer_free(&text);
    buffer_free(&steps);
    proof_free(&proof);
    trace_free(trace);
}

static void assert_proof(const char *calculus, const char *problem, const char *expected)
{
    assert_proof_at_cursor(run_to_failure(calculus, problem), expected);
}

TEST(a_proof_follows_substitutions_and_leaves_out_the_rest)
{
    assert_proof("finite", "U = f(V), f(X, Y) = f(a, c), V = Y, X = b",
                 "f(X, Y) = f(a, c), X = b | decompose eliminate clash");
}

TEST(a_proof_follows_the_links_that_led_to_a_root)
{
    assert_proof("dag", "X = f(Y), U = a, Y = g(X)", "X = f(Y), Y = g(X) | bind bind occurs");
}

TEST(a_closure_of_hundreds_of_steps_reads_as_a_proof_of_five)
{
    struct trace *trace = run_to_failure(
        "ines", "A1 <= A2, A2 <= A3, A3 <= A4, A4 <= A5, A5 <= A6, A6 <= A7, A7 <= A8, A8 <= A9, "
                "A9 <= A10, A10 <= A11, A11 <= A12, A12 <= A1, "
                "P = proc(X), X = a, Q = proc(Y), Y = b, proc(Z) <= P, proc(Z) <= Q");
    assert_true(trace_cursor(trace)->number > 200);
    assert_proof_at_cursor(trace, "P = proc(X), X = a, Q = proc(Y), Y = b, proc(Z) <= P, "
                                  "proc(Z) <= Q | A2 A2 A3.1 A3.2 A4");
}

TEST(the_constraint_that_first_mentions_a_term_or_variable_is_no_leaf_for_that)
{
    assert_proof("ines", "U <= a, a meets b", "a meets b | A4");
    assert_proof("ines", "U <= X, X = a, X = b", "X = a, X = b | A1.1 A3.1 A4");
}

TEST(a_cycle_rests_on_its_edges_and_on_what_gives_it_a_tree)
{
    assert_proof("inclusions-finite", "X <= f(Y), U <= g(U), Y <= X, nonempty(X)",
                 "X <= f(Y), Y <= X, nonempty(X) | A6");
}

TEST(a_trial_that_is_over_leaves_no_trace_in_a_later_proof)
{
    assert_proof("finite", "X != a, X != X", "X != X | try delete entailed");
}

TEST(an_entailed_disequation_rests_on_what_determines_its_sides)
{
    assert_proof("features", "X : a, X{}, Z : a, Y : a, Y{}, X != Y",
                 "X : a, X{}, Y : a, Y{}, X != Y | try eliminate duplicate duplicate entailed");
}

TEST(an_added_constraint_is_a_leaf_too)
{
    struct trace *trace = open_trace("ines", "U <= a, X <= a");
    struct source more;
    struct diagnostic error;
    source_from_string(&more, "more", "V <= b, b <= X");
    trace_follow_first(trace);
    assert_true(trace_assume(trace, &more, &error));
    trace_follow_first(trace);
    source_free(&more);
    assert_proof_at_cursor(trace, "X <= a, b <= X | A1.2 A3.1 A4");
}

TEST(a_replay_without_one_of_the_leaves_breaks_down)
{
    struct trace *trace = run_to_failure("finite", "X = a, X = b");
    struct proof proof;
    proof_build(&proof, trace, trace_cursor(trace));
    proof.lines.at[0].term = proof.lines.at[1].term;
    assert_non_null(replay_proof(trace, &proof));
    proof_free(&proof);
    trace_free(trace);
}

/* If no choice is among the steps, the leaves alone have no solution. */
static void assert_leaves_fail(struct trace *trace, const struct proof *proof, const char *problem)
{
    term_vector leaves = {0};
    bool holds_everywhere = !vector_last(&proof->lines).node->inner;
    for (size_t i = 0; i < proof->lines.count; i++) {
        const struct proof_line *line = &proof->lines.at[i];
        if (proof_is_given(line))
            vector_push(&leaves, line->term);
        else
            holds_everywhere &= line->node->parent->child_count == 1;
    }
    if (holds_everywhere && solve_verdict(trace_task(trace), leaves.at, leaves.count) == STATUS_SAT)
        fail_with("%s: the leaves of the proof of step %u have a solution:\n%s",
                  trace_table(trace)->name, vector_last(&proof->lines).node->number, problem);
    vector_free(&leaves);
}

/* Returns how many failures it has replayed. */
static size_t replay_failures(const char *calculus, const char *problem, enum strategy strategy)
{
    struct task_options options = {
        .calculus = calculus, .strategy = strategy, .has_max_steps = true, .max_steps = MOST_STEPS};
    struct trace *trace = trace_new(open_task_with(&options, problem));
    size_t failures = 0;
    while (failures < FAILURES_OF_A_PROBLEM && trace_forward(trace)) {
        struct node *failure = trace_cursor(trace);
        if (failure->outcome != OUTCOME_FAILURE)
            continue;
        struct proof proof;
        proof_build(&proof, trace, failure);
        const struct proof_line *broken = replay_proof(trace, &proof);
        if (broken)
            fail_with("%s, %s: the proof of step %u breaks down at step %u, %s:\n%s", calculus,
                      strategy_names[strategy], failure->number, broken->node->number,
                      broken->term ? term_to_string(broken->term) : broken->node->rule->id,
                      problem);
        assert_leaves_fail(trace, &proof, problem);
        proof_free(&proof);
        trace_goto(trace, failure);
        failures++;
    }
    trace_free(trace);
    return failures;
}

#define LEAVES "X;Y;Z;U;X;Y;Z;U;a;b"
#define FREE "f($, $);f($, $);g($)"
#define AGGREGATE(open, close) open "$" close ";" open "$, $" close ";" open "$ | R" close

static const char program[] = "p(a). p(b). q(b). q(f(X)) :- p(X). r(X) :- p(X), not q(X).\n"
                              "s(S) :- forall(X in S, p(X)).\n?- X = X";

static const struct {
    const char *calculi; /* with spaces around each */
    struct grammar grammar;
    const char *opening; /* of a program, whose goals are then joined into one query */
} families[] = {
    {" finite rational dag dag-rational ", {"@ = $;@ = $;$ = $;$ != $;@ != @", FREE, LEAVES, 6}},
    {" robinson ", {"@ = $;@ = $;$ = $", FREE, LEAVES, 6}},
    {" features ",
     {"@ : a;@ : a;@ : b;@[f]@;@[f]@;@[g]@;@{};@{f};@{f, g};@ = @;@ != @;"
      "X : a, X{f}, X[f]@, Y : a, Y{f}, Y[f]@",
      "", "X;Y;Z", 7}},
    {" lists ", {"@ = $;$ = $", "g($);" AGGREGATE("[", "]"), LEAVES, 4}},
    {" bags bags-naive ",
     {"@ = $;$ = $;bag{$, $ | R} = bag{$ | S}", AGGREGATE("bag{", "}"), LEAVES, 3}},
    {" clists ",
     {"@ = $;$ = $;clist[$, $ | R] = clist[$ | S]", AGGREGATE("clist[", "]"), LEAVES, 3}},
    {" clplist ", {"$ = $;$ in $;$ in @;$ nin @;$ != $", AGGREGATE("[", "]"), LEAVES, 4}},
    {" clpbag clpbag-by-cases ",
     {"$ = $;$ in $;$ in @;$ nin @;$ != $", AGGREGATE("bag{", "}"), LEAVES, 4}},
    {" clpclist clpclist-by-cases ",
     {"$ = $;$ in $;$ in @;$ nin @;$ != $", AGGREGATE("clist[", "]"), LEAVES, 4}},
    {" sets mixed canonical sets-by-cases mixed-by-cases ",
     {"@ = $;$ = $;{$, $ | R} = {$ | S}", "g($);" AGGREGATE("{", "}"), LEAVES, 3}},
    {" clpset clpset-by-cases clpset-witness ",
     {"$ = $;$ in $;$ nin $;$ != $;ker(@) != $", "g($);" AGGREGATE("{", "}"), LEAVES, 4}},
    {" clpset ",
     {"ker(@) != ker(@);ker(@) != ker(@);@ != @;@ in S", "", "X;Y;Z", 5},
     ":- signature(a).\n?- X = X"},
    {" clpset ",
     {"p(@);q($);r(@);not p(a);not r(b);not q(f(b));s({@, @});S = {W : r(W)};S = {W : p(W)};"
      "@ in S;@ nin S;@ = $",
      "f($)", "X;Y;a;b;c", 4},
     program},
    {" words ",
     {"\"$\" = \"$\";\"$\" = \"$\";\"@$\" = \"$@\";palindrome(\"$\");length(X) = length(Y) + 1;"
      "length(Y) = 2;periodic(X, [a, b], [a]);rev(X) = [a | Z]",
      "aX;Xb;abY;Yba;xZ;X^Ra;bY^R;Z;X;Y", "a;b;x", 4}},
    {" nielsen ",
     {"\"$\" = \"$\";\"@$\" = \"$@\";\"$\" = \"@@\"", "aX;Xb;abY;Yba;xZ;Z;X;Y", "a;b;x", 3}},
    {" ines ines-finite inclusions inclusions-finite ",
     {"$ <= $;@ <= $;@ <= @;$ meets $;@ = $;$ = $;nonempty($)", FREE, LEAVES, 5}},
};

static void generate(size_t family, struct random *random, struct buffer *text)
{
    const char *opening = families[family].opening;
    buffer_truncate(text, 0);
    buffer_format(text, "%s\n", opening ? opening : "");
    size_t start = text->length - 1;
    grammar_generate(&families[family].grammar, random, text);
    for (size_t at = start; opening && at < text->length; at++)
        if (text->bytes[at] == '\n')
            text->bytes[at] = at + 1 < text->length ? ',' : '.';
}

static size_t replay_family(const char *calculus, size_t family)
{
    struct random random = {family};
    struct buffer text = {0};
    size_t failures = 0;
    for (size_t round = 0; round < test_rounds(90); round++) {
        generate(family, &random, &text);
        failures += replay_failures(calculus, buffer_string(&text), (enum strategy)(round % 3));
    }
    buffer_free(&text);
    return failures;
}

TEST(in_every_calculus_each_proof_replays_alone_on_its_leaves)
{
    for (const char *const *calculus = library_calculi(&builtin_library); *calculus; calculus++) {
        if (strcmp(*calculus, "prolog") == 0)
            continue; /* a failure rests on the order of its goals */
        char name[64];
        size_t failures = 0;
        snprintf(name, sizeof name, " %s ", *calculus);
        for (size_t family = 0; family < COUNT_OF(families); family++)
            if (strstr(families[family].calculi, name))
                failures += replay_family(*calculus, family);
        if (failures < 20)
            fail_with("only %zu failures of %s were replayed", failures, *calculus);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_follows_substitutions_and_leaves_out_the_rest),
        cmocka_unit_test(a_proof_follows_the_links_that_led_to_a_root),
        cmocka_unit_test(a_closure_of_hundreds_of_steps_reads_as_a_proof_of_five),
        cmocka_unit_test(the_constraint_that_first_mentions_a_term_or_variable_is_no_leaf_for_that),
        cmocka_unit_test(a_cycle_rests_on_its_edges_and_on_what_gives_it_a_tree),
        cmocka_unit_test(a_trial_that_is_over_leaves_no_trace_in_a_later_proof),
        cmocka_unit_test(an_entailed_disequation_rests_on_what_determines_its_sides),
        cmocka_unit_test(an_added_constraint_is_a_leaf_too),
        cmocka_unit_test(a_replay_without_one_of_the_leaves_breaks_down),
        cmocka_unit_test(in_every_calculus_each_proof_replays_alone_on_its_leaves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
