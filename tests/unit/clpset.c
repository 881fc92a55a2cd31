#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "view/picture.h"
#include "view/scene.h"

static void assert_note(const char *problem, const char *note)
{
    struct task *task = open_task(NULL, problem);
    free(answers_text(task));
    assert_int_equal(task->problem.notes.count, 1);
    assert_string_equal(task->problem.notes.at[0], note);
    task_free(task);
}

static void assert_has(const struct text *text, const char *part)
{
    if (!strstr(text_string(text), part))
        fail_with("\"%s\" lacks \"%s\"", text_string(text), part);
}

TEST(the_kinds_of_constraint_take_turns)
{
    assert_steps("clpset", "a != b, a nin b, a in S, f(X) = f(a)", "s8 in2 nin2 neq1");
    assert_steps("clpset", "X != {a, b | X}", "neq7:i neq7:i");
    assert_steps("clpset", "Y != ker({a | X})", "ker4 ker2 ker7:i ker7:ii ker-sat");
    assert_answers("clpset", "{a | X} != {a}, a nin X",
                   "X = {_1 | _2}, a nin _2, _1 != a ; a nin X, ker(X) != {}");
}

TEST(the_symbols_choose_the_calculus)
{
    static const char *const problems[] = {"a in S", "{a} != X", "ker(X) != a", "?- p.",
                                           ":- signature(a). X != a"};
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        struct task *task = open_task(NULL, problems[i]);
        assert_string_equal(task->table->name, "clpset");
        task_free(task);
    }
}

TEST(an_answer_leaves_out_what_says_nothing)
{
    assert_answers("clpset", "X != Y, Y != X, X != Y", "X != Y");
    assert_answers("clpset", "p(X) :- X != f(Y), Y nin Z, V != W. ?- p(A).",
                   "_1 nin _2, A != f(_1)");
}

TEST(a_binding_makes_the_kernel_test_run_again)
{
    const char *path = ":- signature(a). join(X, X). "
                       "?- ker(A) != ker(B), ker(B) != ker(C), ker(C) != ker(D), join(A, D).";
    assert_steps("clpset", path, "post ker-sat call:fact post s3 s3 ker-sat");
    assert_status("clpset", path, STATUS_UNSAT);
    assert_steps("clpset", "p. ?- ker(X) != a, p, p.", "post ker-sat call:fact call:fact");
}

TEST(a_predicate_is_no_kernel_but_a_list_makes_endless_ones)
{
    assert_status("clpset", ":- signature(). p(X). q. ?- p(X), q, ker(X) != {}.", STATUS_UNSAT);
    assert_status("clpset", ":- signature(). ker(X) != {}, Y = [Z]", STATUS_SAT);
}

TEST(a_clique_one_too_large_is_refuted_without_trying_every_order)
{
    struct buffer problem = {0};
    buffer_add(&problem, ":- signature(c0");
    for (int i = 1; i < 28; i++)
        buffer_format(&problem, ", c%d", i);
    buffer_add(&problem, ").\n");
    for (int i = 0; i < 30; i++)
        for (int k = 0; k < i; k++)
            buffer_format(&problem, "ker(X%d) != ker(X%d)\n", i, k);
    assert_status("clpset", problem.bytes, STATUS_UNSAT);
    /* A ban apiece makes the colours unlike, and the search too long. */
    for (int i = 0; i < 28; i++)
        buffer_format(&problem, "ker(X%d) != c%d\n", i, i);
    struct task *task = open_task("clpset", problem.bytes);
    struct solving solving = {.task = task};
    solve(&solving);
    assert_int_equal(solving.status, STATUS_UNKNOWN);
    assert_non_null(strstr(task->problem.notes.at[0], "past its limit"));
    task_free(task);
    buffer_free(&problem);
}

TEST(locals_are_new_for_each_member)
{
    const char *edges = "e(a, 1). e(b, 2). ";
    struct buffer problem = {0};
    buffer_format(&problem, "%s all(S) :- forall(X in S, e(X, Y)). ?- all({a, b}).", edges);
    assert_status("clpset", problem.bytes, STATUS_SAT);
    buffer_truncate(&problem, 0);
    buffer_format(&problem, "%s ?- forall(X in {a, b}, e(X, Y)).", edges);
    assert_status("clpset", problem.bytes, STATUS_UNSAT);
    buffer_free(&problem);
    assert_answers("clpset", "e(a, 1). e(b, 2). ?- S = {X : e(X, _)}.", "S = {a, b}");
    assert_answers("clpset", "?- X = {a}, forall(X in X, X = a).", "X = {a}");
    assert_answers("clpset", "p(X) :- Y = X. ?- p(X_1), p(Y_1), X_1 = a, Y_1 = b.",
                   "X_1 = a, Y_1 = b");
}

TEST(a_set_in_a_head_is_collected_after_the_body)
{
    assert_answers("clpset", "e(a, 1). e(a, 2). from(X, {Y : e(X, Y)}) :- X = a. ?- from(A, S).",
                   "A = a, S = {1, 2}");
}

TEST(a_program_replaces_the_library_but_cannot_reach_into_it)
{
    assert_answers("clpset", "union(A, B, mine). ?- union({a}, {b}, C).", "C = mine");
    assert_answers("clpset", "has(S, X). ?- union({a}, {}, C).", "C = {a}");
    assert_answers("clpset", "p :- true. ?- p.", "{}");
    assert_note("?- has({a}, a).", "No clause defines has/2, so a call to it fails.");
}

TEST(an_undefined_call_is_named_with_its_near_spellings)
{
    assert_note("edge(a, b). ?- egde(a, X).",
                "No clause defines egde/2, so a call to it fails. Did you mean edge/2?");
    assert_note("edge(a, b). ?- not edge(a).",
                "No clause defines edge/1, so a call to it fails. Did you mean edge/2?");
    assert_note("?- intersection({a}, {a}, I).",
                "No clause defines intersection/3, so a call to it fails. Did you mean inter/3?");
}

TEST(what_the_method_cannot_reach_is_unknown_with_its_cause)
{
    static const char *const cases[][2] = {
        {"p(a). ?- not p(X).", "A branch is stuck: not p(X) waits for a value of X, and no goal is "
                               "left to give it one."},
        {"e(a, b). ?- S = {X : e(X, Y)}.", "A branch is stuck: S = {X : e(X, Y)} waits for a value "
                                           "of Y, and no goal is left to give it one."},
        {"?- S = {X : X != a}.",
         "A branch is stuck. An answer to X != a leaves X open, so its values cannot be listed."},
        {"p(a). q :- not p(X), X = X. ?- not q.",
         "A branch is stuck. The trial of q is stuck, so its negation cannot be decided."},
        {"q(a). q(b) :- not q(X), X = X. ?- S = {X : q(X)}.",
         "A branch is stuck. The trial of q(X) is stuck, so values of X may be missing."}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_status("clpset", cases[i][0], STATUS_UNKNOWN);
        assert_note(cases[i][0], cases[i][1]);
        assert_trace_holds("clpset", cases[i][0], 200);
    }
    assert_status("clpset", "p(a). q :- not p(X), X = X. q. ?- not q.", STATUS_UNSAT);
}

static bool go_on(void *context, const struct answer *answer)
{
    (void)context;
    return answer->bindings.count == 1;
}

static struct solving solve_within(const char *problem, size_t steps)
{
    struct solving solving = {
        .task = open_task(NULL, problem), .max_steps = steps, .take_answer = go_on};
    solve(&solving);
    task_free(solving.task);
    assert_false(solving.complete);
    assert_int_equal(solving.reason, OUTCOME_LIMIT);
    assert_int_equal(solving.steps, steps);
    return solving;
}

TEST(an_endless_program_ends_at_the_limit_with_the_answers_so_far)
{
    assert_true(solve_within("?- union(A, {a}, {a | A}).", 0x1000).answers > 1);
    assert_int_equal(solve_within("p(X) :- p(X), p(X). ?- p(Y).", 50000).status, STATUS_UNKNOWN);
    assert_int_equal(solve_within("p :- not p. ?- p.", 50000).status, STATUS_UNKNOWN);
}

TEST(a_binding_reaches_the_middle_of_a_long_list_of_goals)
{
    struct buffer problem = {0};
    buffer_add(&problem, "t. is(X, X). ?- is(X, a)");
    for (int i = 0; i < 200; i++)
        buffer_add(&problem, i == 100 ? ", not X = b" : ", t");
    assert_answers("clpset", problem.bytes, "X = a");
    buffer_free(&problem);
}

TEST(what_is_outside_the_calculus_has_a_place)
{
    assert_bad_input("clpset", "a in S,\nX = ker(S)", "2:5", "whole side of `!=`");
    assert_bad_input("clpset", "ker(ker(S)) != a", "1:5", "whole side of `!=`");
    assert_bad_input("clpset", "p(ker(X)). ?- p(a).", "1:3", "whole side of `!=`");
    assert_bad_input("clpset", "X in bag{a}", "1:6", "has no multisets");
    assert_bad_input("clpset", "p(X) :- X = clist[a]. ?- p(Y).", "1:13", "has no compact lists");
    assert_bad_input("clpset", "p(X) :- X <= a. ?- p(Y).", "1:11", "this kind of constraint");
    assert_bad_input("clpset", "q.\np(G) :- G. ?- p(q).", "2:3", "neither a constraint nor a call");
    assert_bad_input("clpset", "?- forall(f(X) in S, X = a).", "1:4", "needs a variable");
    assert_bad_input("clpset", "?- S = {f(X) : X = a}.", "1:8", "needs a variable");
    assert_bad_input("sets", "a in S", "1:1", "`clpset` has");
    struct buffer deep = {0};
    for (int i = 0; i < 101; i++)
        buffer_add(&deep, "not ");
    buffer_add(&deep, "a = b");
    assert_bad_input("clpset", deep.bytes, "1:1", "limit of 100");
    buffer_free(&deep);
}

TEST(goals_can_be_added_to_a_solved_form)
{
    struct diagnostic error;
    struct trace *trace = open_trace("clpset", ":- signature(a, b). a nin S");
    assert_false(assume_and_follow(trace, "c in S", &error));
    assert_non_null(strstr(error.message, "closed signature"));
    assert_true(
        assume_and_follow(trace, "T = {X : X in {b, b}}, S = T, subset(S, {a, b})", &error));
    while (!trace_cursor(trace)->answer)
        assert_true(trace_forward(trace));
    char *state = state_text(trace_engine(trace));
    assert_non_null(strstr(state, "S = {b}"));
    assert_non_null(strstr(state, "T = {b}"));
    free(state);
    trace_free(trace);
}

TEST(a_folded_search_shows_the_programs_own_steps)
{
    struct trace *trace =
        open_trace(NULL, "p(S) :- union({a}, {}, S), forall(X in S, not q). ?- p(S).");
    struct buffer shown = {0};
    while (trace_forward(trace))
        if (trace_cursor(trace)->outcome != OUTCOME_FAILURE &&
            node_is_landmark(trace, trace_cursor(trace)))
            buffer_format(&shown, "%s ", trace_cursor(trace)->rule->id);
    assert_string_equal(shown.bytes, "call call forall2 not not forall1 ");
    buffer_free(&shown);
    trace_free(trace);
}

TEST(a_step_shows_the_clause_as_written_and_what_waits)
{
    struct trace *trace = open_trace(NULL, "p(X, _) :- not q(X), r({Y : q(Y)}). ?- p(A, b).");
    struct scene scene;
    trace_forward(trace);
    scene_build(&scene, trace, &(struct view_options){0});
    assert_has(&scene.sentence, "p(X, _) :- not q(X), r({Y : q(Y)})");
    size_t waiting = 0;
    for (size_t i = 0; i < scene.rows.count; i++)
        waiting += strncmp(text_string(&scene.rows.at[i].tag), "waits for X_", 12) == 0;
    assert_int_equal(waiting, 1);
    scene_free(&scene);
    trace_free(trace);
}

static void draw_last_state(struct graph *graph, const char *problem)
{
    struct trace *trace = open_trace(NULL, problem);
    trace_follow_first(trace);
    picture_build(graph, VIEW_DEPS, trace, &(struct view_options){0}, &(struct cut){0});
    trace_free(trace);
}

TEST(the_deps_view_is_the_kernel_graph_where_there_is_one)
{
    struct graph graph;
    draw_last_state(&graph, ":- signature(a). ker(X) != {}, ker(X) != ker(Y)");
    assert_string_equal(text_string(&graph.nodes.at[0].label), "X on a\nnever on {}");
    assert_string_equal(text_string(&graph.nodes.at[1].label), "Y on {}");
    assert_int_equal(graph.edges.count, 1);
    graph_free(&graph);
    draw_last_state(&graph, ":- signature(). ker(X) != ker(Y)");
    assert_has(&graph.caption, "there is no colouring");
    graph_free(&graph);
    draw_last_state(&graph, "a in S");
    assert_has(&graph.title, "Dependencies");
    graph_free(&graph);
}

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])

static void add_constraint(struct buffer *out, struct random *random)
{
    static const char *const terms[] = {"X",       "Y",      "X",    "a",       "{}",     "{a, Y}",
                                        "{a | X}", "{X, b}", "f(X)", "{X | Y}", "{b | a}"};
    static const char *const signs[] = {"=", "!=", "in", "nin"};
    const char *left = PICK(random, terms), *right = PICK(random, terms);
    if (random_below(random, 6))
        buffer_format(out, "%s %s %s", left, PICK(random, signs), right);
    else
        buffer_format(out, "ker(%s) != %s", left, right);
}

TEST(traces_of_random_problems_hold)
{
    static const char *const goals[] = {"p(X)",
                                        "not p(X)",
                                        "not q(X, _)",
                                        "X in {a, b, {a}}",
                                        "Y = {Z : p(Z)}",
                                        "q(X, Y)",
                                        "subset(Y, {a, b})",
                                        "forall(Z in Y, not (p(Z), not q(Z, _)))",
                                        "X in {Z : Z in {a, b}, not Z nin {V : q(V, _)}}"};
    struct random random = {4};
    struct buffer problem = {0};
    for (size_t i = 0; i < 240; i++) {
        buffer_truncate(&problem, 0);
        buffer_add(&problem, i % 3 ? "" : ":- signature(a). ");
        if (i % 2) {
            buffer_add(&problem, "p(a). p(b). q(a, {}). q(X, Y) :- ");
            add_constraint(&problem, &random);
            buffer_add(&problem, ". ?- ");
        }
        for (size_t left = 1 + random_below(&random, 3); left > 0; left--) {
            if (i % 2)
                buffer_add(&problem, PICK(&random, goals));
            else
                add_constraint(&problem, &random);
            buffer_add(&problem, left > 1 ? ", " : ".");
        }
        assert_trace_holds("clpset", problem.bytes, 400);
    }
    buffer_free(&problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_kinds_of_constraint_take_turns),
        cmocka_unit_test(the_symbols_choose_the_calculus),
        cmocka_unit_test(an_answer_leaves_out_what_says_nothing),
        cmocka_unit_test(a_binding_makes_the_kernel_test_run_again),
        cmocka_unit_test(a_predicate_is_no_kernel_but_a_list_makes_endless_ones),
        cmocka_unit_test(a_clique_one_too_large_is_refuted_without_trying_every_order),
        cmocka_unit_test(locals_are_new_for_each_member),
        cmocka_unit_test(a_set_in_a_head_is_collected_after_the_body),
        cmocka_unit_test(a_program_replaces_the_library_but_cannot_reach_into_it),
        cmocka_unit_test(an_undefined_call_is_named_with_its_near_spellings),
        cmocka_unit_test(what_the_method_cannot_reach_is_unknown_with_its_cause),
        cmocka_unit_test(an_endless_program_ends_at_the_limit_with_the_answers_so_far),
        cmocka_unit_test(a_binding_reaches_the_middle_of_a_long_list_of_goals),
        cmocka_unit_test(what_is_outside_the_calculus_has_a_place),
        cmocka_unit_test(goals_can_be_added_to_a_solved_form),
        cmocka_unit_test(a_folded_search_shows_the_programs_own_steps),
        cmocka_unit_test(a_step_shows_the_clause_as_written_and_what_waits),
        cmocka_unit_test(the_deps_view_is_the_kernel_graph_where_there_is_one),
        cmocka_unit_test(traces_of_random_problems_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
