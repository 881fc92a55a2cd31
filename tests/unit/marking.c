#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "support/classroom.h"
#include "support/grammar.h"
#include "support/word_model.h"
#include "support/word_problems.h"
#include "term/walk.h"

enum { MOST_ANSWERS = 30 };

static size_t damaged_answers;

static bool find_answers(struct task *task, answer_vector *answers)
{
    struct solving solving = {.task = task,
                              .max_answers = MOST_ANSWERS,
                              .keep_terms = true,
                              .take_answer = answers_keep,
                              .context = answers};
    solve(&solving);
    return solving.complete;
}

/* Some of its equations are turned round. */
static void as_system(struct terms *terms, const struct answer *answer, struct random *random,
                      term_vector *system)
{
    system->count = 0;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        const struct term *sides[] = {answer->bindings.at[i].variable,
                                      answer->bindings.at[i].value};
        size_t first = random_below(random, 4) == 0;
        vector_push(system, term_pair(terms, SYMBOL_EQUAL, sides[first], sides[!first]));
    }
    for (size_t i = 0; i < answer->constraints.count; i++)
        vector_push(system, answer->constraints.at[i]);
}

static void mark_disguised(struct task *task, const answer_vector *answers, struct random *random,
                           struct buffer *text, struct mark *mark)
{
    term_vector system = {0};
    buffer_add(text, answers->count ? "" : "unsolvable");
    for (size_t i = answers->count; i-- > 0;) {
        as_system(task->terms, &answers->at[i], random, &system);
        classroom_disguise(text, task, &system, random);
        buffer_add(text, i ? " ; " : "");
    }
    classroom_mark(task, text->bytes, mark);
    vector_free(&system);
}

static void expect(bool good, const struct task *task, const char *answers, const struct mark *mark)
{
    if (!good)
        fail_with("%s: %s\nanswers: %s\n%s: %s", task->table->name, task->source.text, answers,
                  verdict_name(mark->verdict), text_string(&mark->reason));
}

static void assert_marked(struct task *task, const char *answers, enum verdict verdict)
{
    struct mark mark;
    classroom_mark(task, answers, &mark);
    expect(mark.verdict == verdict, task, answers, &mark);
    mark_free(&mark);
}

/* A problem cannot force a constant that it does not have. */
static void check_damaged(struct task *task, const struct answer *answer, struct random *random)
{
    term_vector system = {0};
    struct buffer text = {0};
    as_system(task->terms, answer, random, &system);
    if (!answer->constraints.count && !task->problem.has_signature &&
        classroom_damage(task->terms, &system)) {
        struct mark mark;
        classroom_disguise(&text, task, &system, random);
        classroom_mark(task, text.bytes, &mark);
        expect(mark.verdict == VERDICT_NOT_A_SOLUTION ||
                   (mark.verdict == VERDICT_UNKNOWN && table_setting(task->table, "sets")),
               task, text.bytes, &mark);
        damaged_answers++;
        mark_free(&mark);
    }
    vector_free(&system);
    buffer_free(&text);
}

static void check_own_answers(struct task *task, struct random *random)
{
    answer_vector answers = {0};
    struct buffer text = {0};
    struct mark mark = {0};
    /* `check` refuses Prolog, and a witness is not meant to be most general. */
    const char *name = task->table->name;
    bool complete =
        !names_include("prolog clpset-witness", name, strlen(name)) && find_answers(task, &answers);
    /* `nielsen` gives families of words, but reads none. */
    for (size_t i = 0; strcmp(name, "nielsen") == 0 && i < answers.count; i++)
        complete &= !answers.at[i].constraints.count;
    if (complete) {
        mark_disguised(task, &answers, random, &text, &mark);
        expect(mark.verdict == VERDICT_CORRECT, task, text.bytes, &mark);
    }
    if (answers.count)
        assert_marked(task, "unsolvable", VERDICT_SOLVABLE);
    else if (complete)
        assert_marked(task, "{}", VERDICT_NOT_A_SOLUTION);
    if (complete && answers.count == 1)
        check_damaged(task, answers.at, random);
    mark_free(&mark);
    buffer_free(&text);
    answers_free(&answers);
    task_free(task);
}

TEST(the_solvers_answers_are_correct_in_disguise_and_wrong_when_damaged)
{
    classroom_each_problem(24, check_own_answers);
    assert_true(damaged_answers > 50);
}

/* Claims that are formulas in X and Y alone, so that their truth at a point is a plain evaluation.
 */
struct formulas {
    struct task *task;
    struct problem claims[3];
    size_t count;
};

static bool all_hold(struct terms *terms, const term_vector *system, const struct term_map *point)
{
    bool holds = true;
    for (size_t i = 0; i < system->count; i++)
        holds &= ground_holds(terms, term_substitute(terms, system->at[i], point));
    return holds;
}

/* 1 if the point solves the problem, plus 2 if it satisfies a claim. */
static int truth_at(const struct formulas *formulas, const struct term_map *point)
{
    struct terms *terms = formulas->task->terms;
    int truth = all_hold(terms, &formulas->task->problem.constraints, point);
    for (size_t i = 0; i < formulas->count; i++)
        truth |= 2 * all_hold(terms, &formulas->claims[i].constraints, point);
    return truth;
}

static bool verdict_is_borne_out(const struct formulas *formulas, const struct mark *mark,
                                 const struct term *universe)
{
    struct terms *terms = formulas->task->terms;
    struct term_map point = {0};
    size_t size = term_arity(universe);
    bool good = mark->verdict != VERDICT_UNKNOWN;
    for (size_t i = 0; i < mark->example.count; i++)
        term_map_put(&point, mark->example.at[i]->args[0], mark->example.at[i]->args[1]);
    if (mark->has_example)
        good = truth_at(formulas, &point) == (mark->verdict == VERDICT_NOT_A_SOLUTION ? 2 : 1);
    for (size_t i = 0; !mark->has_example && i < size * size; i++) {
        term_map_put(&point, term_variable(terms, "X"), universe->args[i / size]);
        term_map_put(&point, term_variable(terms, "Y"), universe->args[i % size]);
        if (mark->verdict == VERDICT_CORRECT)
            good &= truth_at(formulas, &point) % 3 == 0;
        else if (mark->answer)
            good &= !all_hold(terms, &formulas->claims[mark->answer - 1].constraints, &point);
    }
    term_map_free(&point);
    return good;
}

static void read_more(struct task *task, const char *text, struct problem *more)
{
    struct source source;
    struct diagnostic error;
    source_from_string(&source, "more", text);
    assert_true(task_read_more(task, &source, 0, more, &error));
    source_free(&source);
}

/* Every other problem is claimed case by case, so that many claims are correct. Returns how many.
 */
static size_t mark_random_claims(const char *calculus, const struct grammar *problems,
                                 const struct grammar *claims, const char *universe)
{
    static const char *const cases[] = {"\nX = a\n", "\nX != a\n", "\nX = Y\n", "\nY != X\n"};
    size_t correct = 0;
    for (size_t seed = 0; seed < test_rounds(250); seed++) {
        struct random random = {seed};
        struct buffer text = {0}, answers = {0};
        buffer_add(&text, "X = X, Y = Y\n");
        grammar_generate(seed % 2 ? claims : problems, &random, &text);
        struct formulas formulas = {open_task(calculus, text.bytes), .count = 1 + seed % 3};
        size_t repeated = seed % 2 ? text.length : 0;
        for (size_t i = 0; i < formulas.count; i++) {
            buffer_truncate(&text, repeated);
            buffer_add(&text, cases[(seed / 6 + i) % COUNT_OF(cases)]);
            if (!repeated || !random_below(&random, 4))
                grammar_generate(claims, &random, &text);
            read_more(formulas.task, text.bytes, &formulas.claims[i]);
            buffer_format(&answers, "%s%s", i ? " ; " : "", text.bytes);
        }
        struct problem values;
        struct mark mark;
        classroom_mark(formulas.task, answers.bytes, &mark);
        read_more(formulas.task, universe, &values);
        expect(verdict_is_borne_out(&formulas, &mark, values.constraints.at[0]->args[1]),
               formulas.task, answers.bytes, &mark);
        correct += mark.verdict == VERDICT_CORRECT;
        for (size_t i = 0; i < formulas.count; i++)
            problem_free(&formulas.claims[i]);
        problem_free(&values);
        mark_free(&mark);
        task_free(formulas.task);
        buffer_free(&text);
        buffer_free(&answers);
    }
    return correct;
}

TEST(verdicts_on_disequations_agree_with_brute_force)
{
    static const struct grammar problems = {"f(X, Y) != f(@, @);X != $;g(Y) != $;g(X) = $",
                                            "@;g(@)", "X;Y;a;b", 2};
    static const struct grammar claims = {"X != @;Y != $;f(X, Y) != f(@, @)", "@;g(@)", "X;Y;a;b",
                                          2};
    static const char universe[] = "X = all(a, b, k, g(a), g(b), g(k), g(g(a)), f(a, b))";
    assert_true(mark_random_claims("finite", &problems, &claims, universe) > 20);
    assert_true(mark_random_claims("dag", &problems, &claims, universe) > 20);
}

TEST(verdicts_on_set_constraints_agree_with_brute_force)
{
    static const struct grammar problems = {"@ in $;@ nin $;X != $;{X, Y} = {@, @};{@} != {@}",
                                            "@;{@};{@, @}", "X;Y;a;b", 2};
    static const struct grammar claims = {"X != @;@ nin $;@ in $;Y != $", "@;{@};{@, @}", "X;Y;a;b",
                                          1};
    assert_true(mark_random_claims("clpset", &problems, &claims,
                                   "X = all(a, b, k, {}, {a}, {b}, {a, b}, {a | b}, {{a}}, {k})") >
                20);
}

/* The model knows only letters, so each new constant c1, c2, ... becomes one. */
static const struct term *as_letter(void *terms, const struct term *term)
{
    const char *name = term->symbol->name;
    bool is_new =
        term_kind(term) == SYMBOL_PLAIN && name[0] == 'c' && name[1] > '0' && name[1] <= '9';
    return is_new ? term_constant(terms, (char[]){(char)('A' + strtol(name + 1, NULL, 10)), '\0'})
                  : term;
}

static int word_truth(struct task *task, const answer_vector *claims, struct model *model)
{
    int truth = 1;
    for (size_t i = 0; i < task->problem.constraints.count; i++)
        truth &= word_model_satisfies(model, task->problem.constraints.at[i]);
    for (size_t i = 0; i < claims->count; i++)
        truth |= 2 * model_is_covered(model, &claims->at[i]);
    return truth;
}

static bool word_verdict_is_borne_out(struct task *task, const answer_vector *claims,
                                      const struct mark *mark, struct random *random)
{
    static struct model model;
    struct answer point = {0};
    bool good = true;
    for (size_t i = 0; i < mark->example.count; i++) {
        const struct term *binding =
            term_rebuild(task->terms, mark->example.at[i], as_letter, task->terms);
        vector_push(&point.witness, (struct binding){binding->args[0], binding->args[1]});
    }
    if (mark->has_example) {
        model_from_witness(&model, &point);
        good =
            word_truth(task, claims, &model) == (mark->verdict == VERDICT_NOT_A_SOLUTION ? 2 : 1);
    }
    for (size_t round = 0; mark->verdict == VERDICT_CORRECT && round < 200; round++) {
        model_clear(&model);
        for (size_t i = 0; i < task->problem.variables.count; i++) {
            const struct term *variable = task->problem.variables.at[i];
            model_set(&model, variable, &"aababbaaabab"[random_below(random, 8)],
                      variable -> symbol -> name[0] >= 'a' ? 1 : random_below(random, 4));
        }
        good &= word_truth(task, claims, &model) % 3 == 0;
    }
    answer_free(&point);
    return good;
}

TEST(verdicts_on_words_agree_with_a_model_on_strings)
{
    size_t refuted = 0;
    for (size_t seed = 0; seed < test_rounds(150); seed++) {
        char *problem = random_word_problem(seed, 0);
        struct task *task = open_task("words", problem);
        struct random random = {seed};
        answer_vector answers = {0};
        if (find_answers(task, &answers) && answers.count) {
            struct answer *last = &vector_last(&answers);
            if (answers.count > 1 && seed % 2)
                answer_free(&vector_pop(&answers));
            else if (last->constraints.count)
                last->constraints.count--;
            else if (last->bindings.count &&
                     !last->bindings.at[last->bindings.count - 1].value->variables)
                last->bindings.count--;
            struct buffer text = {0};
            struct mark mark;
            mark_disguised(task, &answers, &random, &text, &mark);
            expect(word_verdict_is_borne_out(task, &answers, &mark, &random), task, text.bytes,
                   &mark);
            refuted += mark.has_example;
            mark_free(&mark);
            buffer_free(&text);
        }
        answers_free(&answers);
        task_free(task);
        free(problem);
    }
    assert_true(refuted > 10);
}

TEST(each_verdict_is_given_where_it_is_due)
{
    static const struct {
        const char *calculus, *problem, *answers;
        enum verdict verdict;
    } cases[] = {
        {"finite", "X = Y", "{Y -> X}", VERDICT_CORRECT},
        {"finite", "X = Y", "X = Z, Y = Z", VERDICT_CORRECT},
        {"finite", "X = Y", "{X -> Y, Y -> X}", VERDICT_NOT_A_SOLUTION},
        {"finite", "X = Y, Z = Z", "X = Z, Y = Z", VERDICT_NOT_MOST_GENERAL},
        {"finite", "X = f(Y)", "{X -> f(X), Y -> X}", VERDICT_CORRECT},
        {"finite", "X = f(_, _)", "X = f(_2, _2)", VERDICT_NOT_MOST_GENERAL},
        {"finite", "X = f(_, _)", "X = f(_, _3)", VERDICT_CORRECT},
        {"finite", "X = f(X)", "X = f(X)", VERDICT_NOT_A_SOLUTION},
        {"finite", "X != f(_)", "{}", VERDICT_CORRECT},
        {"finite", "f(X, Y) != f(a, b)", "X != a ; X = a, Y != b", VERDICT_CORRECT},
        {"rational", "X = f(X), Y = X", "X = f(f(Y)), Y = f(X)", VERDICT_CORRECT},
        {"rational", "X = f(X, Z), X != f(X, a)", "X = f(X, Z), Z != a", VERDICT_CORRECT},
        {"dag-rational", "X = f(X, Z)", "X = f(f(X, a), a), Z = a", VERDICT_NOT_MOST_GENERAL},
        {"dag-rational", "X = f(X)", "X = f(_)", VERDICT_NOT_A_SOLUTION},
        {"features", "X[f]Y, X[f]Z, Y : a", "Y = Z, X[f]Z, Z : a", VERDICT_CORRECT},
        {"features", "X[f]Y", "X[f]Y, X{f}", VERDICT_NOT_MOST_GENERAL},
        {"features", "X{f}", "X{f}, X[f]_1", VERDICT_CORRECT},
        {"features", "X[f]Y, X{f}", "X[f]Y", VERDICT_NOT_A_SOLUTION},
        {"features", "X : a, Y : a, X{}, Y{}", "X = Y, X : a, X{}", VERDICT_CORRECT},
        {"features", "X : a, Y : a, X != Y", "X : a, Y : a", VERDICT_NOT_A_SOLUTION},
        {"sets", "{X, Y} = {a, b}", "X = a, Y = b", VERDICT_INCOMPLETE},
        {"sets", "{a, b | X} = {b | X}", "X = {a, a | N}", VERDICT_CORRECT},
        {"sets", "{a, b | X} = {b | X}", "X = {b, a | N}", VERDICT_NOT_MOST_GENERAL},
        {"bags", "bag{a | X} = bag{b | Y}", "X = bag{b, b | N}, Y = bag{a | N}",
         VERDICT_NOT_A_SOLUTION},
        {"bags-naive", "bag{a | X} = bag{b | X}", "unsolvable", VERDICT_UNKNOWN},
        {"clpset", "a in S, b nin S", "S = {a | T}", VERDICT_NOT_A_SOLUTION},
        {"clpset", "?- subset(S, {a}).", "S = {} ; S = {a, a}", VERDICT_CORRECT},
        {"clpset", "?- union(A, {a}, C).", "A = {}, C = {a}", VERDICT_INCOMPLETE},
        {"clpset", "p(a). ?- not p(X).", "X != a", VERDICT_UNKNOWN},
        {"clpset", ":- signature(a). ker(X) != a", "{}", VERDICT_NOT_A_SOLUTION},
        {"words", "\"abX\" = \"Xba\"", "X = \"a\" ; X = \"aba\"", VERDICT_INCOMPLETE},
        {"words", "\"abX\" = \"Xba\"", "X = \"a\" ; X = \"abY\", periodic(Y, [a, b], [a])",
         VERDICT_UNKNOWN},
        {"words", "[x, y] = [y, z]", "x = z, y = z", VERDICT_CORRECT},
        {"ines", "X <= f(a, Y), X <= f(Z, b)", "X = f(a, b)", VERDICT_CORRECT},
        {"ines", "X <= f(X)", "X = f(f(X))", VERDICT_CORRECT},
        {"ines", "X <= f(Y)", "X = f(a)", VERDICT_NOT_MOST_GENERAL},
        {"ines-finite", "X <= f(X)", "X = f(X)", VERDICT_NOT_A_SOLUTION},
        {"inclusions", "X <= a", "X = a", VERDICT_UNKNOWN},
        {"inclusions", "X <= empty, nonempty(X)", "X = 'empty'", VERDICT_CORRECT},
        {"inclusions", "X <= empty, nonempty(X)", "X = empty", VERDICT_NOT_A_SOLUTION},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct task *task = open_task(cases[i].calculus, cases[i].problem);
        assert_marked(task, cases[i].answers, cases[i].verdict);
        task_free(task);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_verdict_is_given_where_it_is_due),
        cmocka_unit_test(the_solvers_answers_are_correct_in_disguise_and_wrong_when_damaged),
        cmocka_unit_test(verdicts_on_disequations_agree_with_brute_force),
        cmocka_unit_test(verdicts_on_set_constraints_agree_with_brute_force),
        cmocka_unit_test(verdicts_on_words_agree_with_a_model_on_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
