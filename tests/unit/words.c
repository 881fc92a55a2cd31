#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "term/walk.h"

TEST(terms_are_rewritten_innermost_first_until_they_are_words)
{
    assert_steps("words", "rev(rcons(X, a)) = [a | rev(X)]", "R5 A0");
    assert_steps("words", "rev([a, b]) = rev(rev(X))", "R4 R4 R3 R1 R2 R1 R6 A2");
    assert_steps("words", "[a, b | X] = rcons(rcons(X, b), a)", "O2:k A1i O2:k A0");
    assert_answers("words", "rev(\"abX\") = [c | \"Ya\"]",
                   "X = rcons(rev(_1), c), Y = rcons(_1, b)");
}

enum { DEEP = 20001 };

TEST(a_long_stretch_or_a_large_term_takes_few_steps)
{
    const char *letters = "abcdefghijklmnopqrstab";
    struct buffer problem = {0};
    buffer_format(&problem, "\"%sX%s\" = \"%sYa%s\"", letters, letters, letters, letters);
    assert_steps("words", problem.bytes, "A1 A1 A2");
    assert_answers("words", problem.bytes, "X = rcons(Y, a)");
    buffer_truncate(&problem, 0);
    buffer_add(&problem, "X = ");
    for (size_t i = 0; i < DEEP; i++)
        buffer_add(&problem, "rev(");
    buffer_add(&problem, "\"aY\"");
    for (size_t i = 0; i < DEEP; i++)
        buffer_add(&problem, ")");
    assert_steps("words", problem.bytes, "A2");
    assert_answers("words", problem.bytes, "X = rcons(rev(Y), a)");
    buffer_free(&problem);
}

TEST(the_cases_of_the_paper_show_in_the_trace)
{
    assert_steps("words", "\"abX\" = \"Yba\"", "A3:i A1i A3:i A1 A1 A2 A3:ii");
    assert_steps("words", "\"abX\" = \"X^Rba\"", "M2:i A1i M2:i A0 M2:ii A0");
    assert_steps("words", "X = \"aY\", Y = \"Z^Rb\", Z = \"cX\"", "A1ii");
    assert_steps("words", "X = \"aX^R\"", "A1ii");
    assert_steps("words", "W = \"aX\", X = \"aY\", Y = \"aX\"", "A1ii");
    assert_steps("words", "\"aaX\" = \"Xaa\"", "O1 O2:k A0");
    assert_steps("words", "periodic(X, \"aa\", \"a\"), periodic(X, \"aaaa\", \"\")", "P5");
}

TEST(the_solutions_that_the_paper_misses_are_found)
{
    assert_answers("words", "\"xX\" = \"Y^Ry\", \"aX\" = \"Xa\"",
                   "x = y, X = [], Y = [] ; "
                   "X = rcons(_1, a), Y = rcons(rev(_1), x), y = a, periodic(_1, [a], [])");
    assert_answers("words", "\"abX\" = \"Xba\", X = \"ababY\", length(Y) = 3",
                   "X = [a, b, a, b, a, b, a], Y = [a, b, a]");
    assert_answers("words", "\"aX\" = \"Y^Ra\", \"bX\" = \"Xb\"", "X = [], Y = []");
    assert_status("words", "X = rev(X), X = \"aY^Rb\"", STATUS_UNSAT);
}

TEST(positions_and_equations_give_the_sorts)
{
    assert_answers("words", "A = B, B = 1, X = [A]", "A = 1, B = 1, X = [1]");
    assert_answers("words", "A = 2, length(X) = A", "A = 2, X = [_1, _2]");
    assert_answers("words", "length(X) = N", "N = length(X)");
    assert_answers("words", "length(X) = s(N) + 1", "N = length(_1), length(X) = length(_1) + 2");
    assert_answers("words", "length([a, b]) + length(X) = 3", "X = [_1]");
    assert_status("words", "0 = 1", STATUS_UNSAT);
}

TEST(what_is_outside_the_theory_is_an_error_at_its_place)
{
    assert_bad_input("words", "X = Y,\n\"aX\" = \"YX\"", "2:8", "two list variables");
    assert_bad_input("words", "length(X) + length(Y) = 3", "1:13", "second unknown length");
    assert_bad_input("words", "3 = N + s(N)", "1:11", "second unknown length");
    assert_bad_input("words", "periodic(X, \"aY\", [])", "1:15", "in a period or suffix");
    assert_bad_input("words", "X = [a, [b]]", "1:9", "is a list, but an element is needed");
    assert_bad_input("words", "X = [a, f(b)]", "1:9", "`f(b)` is not a term of `words`");
    assert_bad_input("words", "X = Y, Y = a, Z = rev(X)", "1:23", "as an element and as a list");
    assert_bad_input("words", "rev(x) = Y", "1:5", "`x` is an element variable");
    assert_bad_input("words", "X = 3, rev(X) = Y", "1:5", "is a number, but a list is needed");
    assert_bad_input("words", "X = Y, X != Y", "1:8", "no disequations");
    assert_bad_input("words", "length(X) = 1000000000000000000", "1:13", "limit of 18");
    assert_bad_input("words", "X = \"ab^R\"", "1:8", "only a list variable can be reversed");
    assert_bad_input("words", "X = \"a[b, c]\"", "1:7", "hold one name");
    assert_bad_input("words", "X = \"a(b)\"", "1:7", "hold one name");
    assert_bad_input("words", ":- vars(prolog).\n[x] = \"xY\"", "2:2", "is a constant here");
    assert_bad_input("words", "X = \"a+b\"", "1:7", "no letter of a word");
}

TEST(its_symbols_choose_the_calculus_and_its_errors)
{
    const char *const problems[] = {"X = \"a\"",     "rev(X) = Y",    "rcons(X, x) = Y",
                                    "length(X) = 1", "palindrome(X)", "periodic(X, [a], [])"};
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        struct task *task = open_task(NULL, problems[i]);
        assert_string_equal(task->table->name, "words");
        task_free(task);
    }
    assert_bad_input(NULL, "length(X) <= 3", "1:1", "`words` has no inclusions");
    assert_answers("finite", "rev(f(X)) = rev(Y)", "Y = f(X)");
}

TEST(a_word_reads_back_whatever_its_names)
{
    const char *text = "\"a[red]x'[E][10]1(Tail)^R['A']\" = \"X1 0y0\"";
    struct task *task = open_task("words", text);
    char *printed = term_to_string(task->problem.constraints.at[0]);
    assert_string_equal(printed, text);
    free(printed);
    task_free(task);
    assert_answers("words", "\"[red](Tail)\" = \"[E]X\"", "Tail = X, E = red");
}

static void assert_stops_at_limit(const char *problem, const char *note)
{
    struct solving solving = {.task = open_task("words", problem)};
    solve(&solving);
    assert_int_equal(solving.status, STATUS_UNKNOWN);
    assert_int_equal(solving.reason, OUTCOME_LIMIT);
    assert_non_null(strstr(vector_last(&solving.task->problem.notes), note));
    task_free(solving.task);
}

TEST(a_great_length_stays_a_number_or_meets_a_limit)
{
    assert_answers("words", "\"abX\" = \"Xba\", length(\"aX\") = 1000000000000",
                   "length(X) = 999999999999, periodic(X, [a, b], [a])");
    assert_status("words", "\"abX\" = \"Xba\", length(X) = 1000000000000", STATUS_UNSAT);
    assert_status("words", "length(X) = 1000, length(X) = 1001", STATUS_UNSAT);
    assert_stops_at_limit("length(X) = length(Y) + 999999999999999999, length(Y) = s(length(Z))",
                          "18 digits");
    struct buffer primes = {0};
    const char *letters = "aaaaaaaaaaaaaaaaa";
    for (const int *prime = (const int[]){2, 3, 5, 7, 11, 13, 17, 0}; *prime; prime++)
        buffer_format(&primes, "periodic(X, \"%.*s\", [])\n", *prime, letters);
    assert_stops_at_limit(primes.bytes, "100,000 letters");
    buffer_free(&primes);
}

TEST(an_added_constraint_cannot_change_a_sort)
{
    struct trace *trace = open_trace("words", "[E] = [F]");
    trace_follow_first(trace);
    assert_false(assume_and_follow(trace, "E = []", &(struct diagnostic){0}));
    assert_true(assume_and_follow(trace, "F = 1, Q = W", &(struct diagnostic){0}));
    assert_int_equal(trace_cursor(trace)->outcome, OUTCOME_ANSWER);
    assert_true(assume_and_follow(trace, "Q = a", &(struct diagnostic){0}));
    assert_int_equal(trace_cursor(trace)->outcome, OUTCOME_STUCK);
    trace_free(trace);
}

enum { PROPOSITIONS = 6, MOST_CLAUSES = 5 };

static bool note_assignment(void *context, const struct answer *answer)
{
    size_t truths = 0;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        struct binding binding = answer->bindings.at[i];
        if (strcmp(binding.value->symbol->name, "1") == 0)
            truths |= (size_t)1 << (binding.variable->symbol->name[1] - '0');
    }
    ((size_t *)context)[truths]++;
    return true;
}

TEST(one_in_three_sat_has_one_answer_for_each_model)
{
    for (size_t seed = 0; seed < 300; seed++) {
        struct random random = {seed};
        struct buffer problem = {0};
        size_t clauses[MOST_CLAUSES][3], count = 1 + seed % MOST_CLAUSES, used = 0;
        for (size_t i = 0; i < count; i++) {
            for (size_t k = 0; k < 3; k++)
                used |= (size_t)1 << (clauses[i][k] = random_below(&random, PROPOSITIONS));
            buffer_format(&problem,
                          "[0, 0, 1 | L%zu] = rcons(rcons(rcons(L%zu, A%zu), A%zu), A%zu)\n", i, i,
                          clauses[i][0], clauses[i][1], clauses[i][2]);
        }
        size_t answers[1 << PROPOSITIONS] = {0};
        struct task *task = open_task("words", problem.bytes);
        solve(&(struct solving){.task = task, .take_answer = note_assignment, .context = answers});
        for (size_t truths = 0; truths < COUNT_OF(answers); truths++) {
            bool is_model = !(truths & ~used);
            for (size_t i = 0; i < count; i++)
                is_model &= (truths >> clauses[i][0] & 1) + (truths >> clauses[i][1] & 1) +
                                (truths >> clauses[i][2] & 1) ==
                            1;
            assert_int_equal(answers[truths], is_model);
        }
        task_free(task);
        buffer_free(&problem);
    }
}

static enum status status_without(const char *row, const char *problem)
{
    struct task *model = open_task("words", "X = Y");
    char *table = copy_string(model->table->text), *start = strstr(table, row);
    const char *end = strstr(start + 1, "\nrule ");
    memmove(start, end, strlen(end) + 1);
    struct solving solving = {open_task_by_table(table, problem)};
    solve(&solving);
    task_free(solving.task);
    free(table);
    task_free(model);
    return solving.status;
}

TEST(the_table_does_the_work)
{
    assert_int_equal(status_without("\nrule R5 ", "rev(rcons(X, a)) = Y"), STATUS_UNKNOWN);
    assert_int_equal(status_without("\nrule A1ii ", "X = \"aY\", Y = \"Xb\""), STATUS_UNKNOWN);
    assert_int_equal(status_without("\nrule P6 ", "periodic(X, \"abc\", \"ab\"), palindrome(X)"),
                     STATUS_SAT);
    assert_status("words", "periodic(X, \"abc\", \"ab\"), palindrome(X)", STATUS_UNSAT);
}

static void call_with_anything(struct engine *engine, const struct primitive *primitive,
                               const term_vector *pool, struct random *random)
{
    const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
    for (size_t i = 0; i < MAX_PRIMITIVE_ARGUMENTS; i++)
        args[i] = pool->at[random_below(random, pool->count)];
    size_t trail = engine->state.trail.count;
    struct figure figure = {0};
    struct answer answer = {0};
    if (primitive->is) {
        primitive->is(args[0]);
    } else if (primitive->test) {
        primitive->test(engine, args);
    } else if (primitive->compute) {
        primitive->compute(engine, args);
    } else if (primitive->draw) {
        primitive->draw(engine, args, &figure);
    } else {
        primitive->effect(engine, args);
        answer_read(engine, true, &answer);
    }
    assert_true(primitive->effect || engine->state.trail.count == trail);
    assert_true(!figure.text.length || figure.text.bytes[figure.text.length - 1] == '\n');
    state_undo(&engine->state, trail);
    answer_free(&answer);
    buffer_free(&figure.text);
    vector_free(&figure.marks);
}

TEST(a_primitive_takes_any_term_and_only_an_effect_changes_the_state)
{
    struct trace *trace = open_trace("words", "X = \"aY^Rx\", periodic(Y, \"ab\", []), N = 0, "
                                              "length(rev(rev(Z))) = 999999999999999999, M = 2");
    struct engine *engine = trace_engine(trace);
    term_vector constraints = {0}, pool = {0};
    EACH_ITEM (id, &engine->state, 0)
        vector_push(&constraints, state_term(&engine->state, id));
    vector_push(&constraints, term_integer(engine->terms, -1));
    term_subterms(engine->terms, constraints.at, constraints.count, &pool);
    struct move move = node_move(trace_root(trace)->children);
    engine->move = &move;
    struct random random = {1};
    EACH_PRIMITIVE (each, engine->table->theory)
        for (size_t i = 0; i < 2000; i++)
            call_with_anything(engine, each, &pool, &random);
    vector_free(&constraints);
    vector_free(&pool);
    trace_free(trace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_rewritten_innermost_first_until_they_are_words),
        cmocka_unit_test(a_long_stretch_or_a_large_term_takes_few_steps),
        cmocka_unit_test(the_cases_of_the_paper_show_in_the_trace),
        cmocka_unit_test(the_solutions_that_the_paper_misses_are_found),
        cmocka_unit_test(positions_and_equations_give_the_sorts),
        cmocka_unit_test(what_is_outside_the_theory_is_an_error_at_its_place),
        cmocka_unit_test(its_symbols_choose_the_calculus_and_its_errors),
        cmocka_unit_test(a_word_reads_back_whatever_its_names),
        cmocka_unit_test(a_great_length_stays_a_number_or_meets_a_limit),
        cmocka_unit_test(an_added_constraint_cannot_change_a_sort),
        cmocka_unit_test(one_in_three_sat_has_one_answer_for_each_model),
        cmocka_unit_test(the_table_does_the_work),
        cmocka_unit_test(a_primitive_takes_any_term_and_only_an_effect_changes_the_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
