/* The tables of doc/examples, against brute force. */
#include "support/support.h"

#include "base/limits.h"
#include "base/memory.h"
#include "os/input.h"
#include "support/classroom.h"
#include "support/grammar.h"
#include "term/walk.h"

/* Every value that a variable can need in these problems is tried. */
struct trial {
    struct task *task;
    term_vector universe;
    struct term_map covered;
    bool one_sided;
};

static struct task *open_with_table(const char *path, const char *problem)
{
    struct source rules;
    struct diagnostic error;
    if (!source_from_file(&rules, path, LIMIT_TABLE_BYTES, &error))
        fail_with("%s", error.message);
    struct task *task = open_task_with(&(struct task_options){.rules = &rules}, problem);
    source_free(&rules);
    return task;
}

static const struct term *at_point(const struct trial *trial, const struct term *term, size_t point)
{
    struct terms *terms = trial->task->terms;
    struct term_map values = {0};
    term_map_put(&values, term_variable(terms, "X"),
                 trial->universe.at[point / trial->universe.count]);
    term_map_put(&values, term_variable(terms, "Y"),
                 trial->universe.at[point % trial->universe.count]);
    term = term_substitute(terms, term, &values);
    term_map_free(&values);
    return term;
}

/* A subject keeps its variables, even those that the pattern has too. */
static bool holds_at(const struct trial *trial, const struct term *equation, size_t point)
{
    if (trial->one_sided)
        return at_point(trial, equation->args[0], point) == equation->args[1];
    return ground_holds(trial->task->terms, at_point(trial, equation, point));
}

static bool note_covered(void *context, const struct answer *answer)
{
    struct trial *trial = context;
    struct terms *terms = trial->task->terms;
    for (size_t point = 0; point < trial->universe.count * trial->universe.count; point++) {
        bool holds = true;
        for (size_t i = 0; i < answer->bindings.count; i++)
            holds &= holds_at(trial,
                              term_pair(terms, SYMBOL_EQUAL, answer->bindings.at[i].variable,
                                        answer->bindings.at[i].value),
                              point);
        if (holds)
            term_map_add(&trial->covered, term_integer(terms, (long long)point));
    }
    return true;
}

static void fill_universe(struct trial *trial)
{
    const term_vector *equations = &trial->task->problem.constraints;
    struct terms *terms = trial->task->terms;
    const struct term *a = term_constant(terms, "a"), *b = term_constant(terms, "b");
    const struct term *ground[] = {
        term_pair(terms, SYMBOL_PLUS, term_pair(terms, SYMBOL_PLUS, b, a), a),
        term_pair(terms, SYMBOL_PLUS, a, a), term_pair(terms, SYMBOL_PLUS, b, b),
        term_make(terms, symbol_plain(terms, "g", 1), &a)};
    term_subterms(terms, ground, 4, &trial->universe);
    for (size_t i = 0; trial->one_sided && i < equations->count; i++)
        term_subterms(terms, &equations->at[i]->args[1], 1, &trial->universe);
}

/* Returns how many of the problems had a solution in the universe. */
static size_t compare_with_brute_force(const char *path, const struct grammar *grammar,
                                       bool one_sided)
{
    size_t solvable = 0;
    for (size_t seed = 0; seed < test_rounds(400); seed++) {
        struct buffer text = {0};
        grammar_generate(grammar, &(struct random){seed}, &text);
        struct trial trial = {open_with_table(path, text.bytes), .one_sided = one_sided};
        const term_vector *equations = &trial.task->problem.constraints;
        fill_universe(&trial);
        struct solving solving = {
            .task = trial.task, .keep_terms = true, .take_answer = note_covered, .context = &trial};
        solve(&solving);
        assert_true(solving.complete);
        for (size_t point = 0; point < trial.universe.count * trial.universe.count; point++) {
            bool solves = true;
            for (size_t i = 0; i < equations->count; i++)
                solves &= holds_at(&trial, equations->at[i], point);
            if (solves != (term_map_find(&trial.covered, term_integer(trial.task->terms,
                                                                      (long long)point)) != NULL))
                fail_with("%s: the answers are wrong at point %zu", text.bytes, point);
        }
        solvable += trial.covered.count > 0;
        vector_free(&trial.universe);
        term_map_free(&trial.covered);
        task_free(trial.task);
        buffer_free(&text);
    }
    return solvable;
}

TEST(matching_finds_just_the_substitutions_that_turn_the_pattern_into_the_subject)
{
    static const struct grammar problems = {"f(@, @) = f($, $);$ = $", "@;@;g(@);f(@, @)",
                                            "X;Y;X;Y;a", 2};
    assert_true(compare_with_brute_force("doc/examples/matching.rules", &problems, true) > 40);
}

TEST(commutative_unification_is_sound_and_complete)
{
    static const struct grammar problems = {"$ + $ = $ + $;$ = $", "@;@;@;g(@);(@ + @)",
                                            "X;Y;X;Y;a;b", 2};
    assert_true(compare_with_brute_force("doc/examples/commutative.rules", &problems, false) > 40);
}

/* AC unification: sums of the constants a and b are equal if their counts are. */
enum { SUMS = 9 }; /* of one to three constants */

static const unsigned sum_counts[SUMS] = {1, 256, 2, 257, 512, 3, 258, 513, 768};

/* The count of a, plus 256 times that of b. Each variable has its own in the map. */
static size_t counts_of(struct terms *terms, const struct term *sum, const struct term_map *values)
{
    term_vector waiting = {0};
    size_t counts = 0;
    vector_push(&waiting, sum);
    while (waiting.count) {
        sum = vector_pop(&waiting);
        term_arguments(sum, &waiting);
        counts += sum == term_constant(terms, "a")   ? 1
                  : sum == term_constant(terms, "b") ? 256
                                                     : term_map_number(values, sum);
    }
    vector_free(&waiting);
    return counts;
}

struct sums {
    struct task *task;
    bool covered[SUMS * SUMS];
};

static bool is_solution(struct task *task, const struct term_map *values)
{
    const struct term *const *sides = task->problem.constraints.at[0]->args;
    return counts_of(task->terms, sides[0], values) == counts_of(task->terms, sides[1], values);
}

/* Tries every value for the answer's variables. Each instance must be a solution. */
static bool note_instances(void *context, const struct answer *answer)
{
    struct sums *sums = context;
    struct terms *terms = sums->task->terms;
    const struct term *named[] = {term_variable(terms, "X"), term_variable(terms, "Y")};
    const struct term *results[] = {named[0], named[1]};
    struct term_map bindings = {0}, values = {0}, point = {0};
    term_vector variables = {0};
    bindings_to_map(&answer->bindings, &bindings);
    term_substitute_all(terms, results, 2, &bindings);
    term_variables(terms, results, 2, &variables);
    for (size_t rank = 0, rest = 0; !rest; rank++) {
        rest = rank;
        for (size_t i = 0; i < variables.count; i++, rest /= SUMS)
            term_map_entry(&values, variables.at[i])->number = sum_counts[rest % SUMS];
        for (size_t i = 0; i < 2; i++)
            term_map_entry(&point, named[i])->number = counts_of(terms, results[i], &values);
        assert_true(is_solution(sums->task, &point));
        for (size_t at = 0; at < COUNT_OF(sums->covered); at++)
            sums->covered[at] |= sum_counts[at / SUMS] == term_map_number(&point, named[0]) &&
                                 sum_counts[at % SUMS] == term_map_number(&point, named[1]);
    }
    vector_free(&variables);
    term_map_free(&bindings);
    term_map_free(&values);
    term_map_free(&point);
    return true;
}

TEST(ac_unification_is_sound_and_complete)
{
    static const struct grammar problems = {"$ + $ = $ + $;$ = $", "@;@;(@ + @)", "X;Y;X;Y;a;b", 1};
    size_t solutions = 0;
    for (size_t seed = 0; seed < test_rounds(30); seed++) {
        struct buffer text = {0};
        grammar_generate(&problems, &(struct random){seed}, &text);
        struct sums sums = {open_with_table("doc/examples/ac.rules", text.bytes)};
        struct solving solving = {
            .task = sums.task, .take_answer = note_instances, .context = &sums};
        solve(&solving);
        assert_true(solving.complete);
        struct term_map point = {0};
        for (size_t at = 0; at < COUNT_OF(sums.covered); at++) {
            term_map_entry(&point, term_variable(sums.task->terms, "X"))->number =
                sum_counts[at / SUMS];
            term_map_entry(&point, term_variable(sums.task->terms, "Y"))->number =
                sum_counts[at % SUMS];
            if (is_solution(sums.task, &point) != sums.covered[at])
                fail_with("%s: the answers are wrong at point %zu", text.bytes, at);
            solutions += sums.covered[at];
        }
        term_map_free(&point);
        task_free(sums.task);
        buffer_free(&text);
    }
    assert_true(solutions > 30);
}

static bool generalises(const struct term *general, const struct term *special)
{
    struct matching matching = {0};
    bool matches = matching_extend(&matching, general, special);
    matching_free(&matching);
    return matches;
}

static bool keep_value(void *value, const struct answer *answer)
{
    if (answer->bindings.count)
        *(const struct term **)value = answer->bindings.at[0].value;
    return true;
}

/* All terms of depth up to 2 over f/2, g/1, a and two variables. */
static void list_candidates(struct terms *terms, term_vector *all)
{
    const struct term *leaves[] = {term_constant(terms, "a"), term_variable(terms, "U"),
                                   term_variable(terms, "V")};
    for (size_t i = 0; i < COUNT_OF(leaves); i++)
        vector_push(all, leaves[i]);
    for (size_t depth = 0; depth < 2; depth++)
        for (size_t known = all->count, i = 0; i < known; i++) {
            const struct term *args[] = {all->at[i], NULL};
            vector_push(all, term_make(terms, symbol_plain(terms, "g", 1), args));
            for (size_t k = 0; k < known; k++) {
                args[1] = all->at[k];
                vector_push(all, term_make(terms, symbol_plain(terms, "f", 2), args));
            }
        }
}

TEST(anti_unification_finds_the_most_special_common_generalisation)
{
    static const struct grammar problems = {"au(X, $, $);au(X, f($, $), f($, $))",
                                            "@;@;g(@);f(@, @)", "a;a;b", 1};
    size_t common = 0;
    for (size_t seed = 0; seed < test_rounds(30); seed++) {
        struct buffer text = {0};
        grammar_generate(&problems, &(struct random){seed}, &text);
        struct task *task = open_with_table("doc/examples/anti-unification.rules", text.bytes);
        const struct term *const *args = task->problem.constraints.at[0]->args, *found = args[0];
        term_vector candidates = {0};
        list_candidates(task->terms, &candidates);
        struct solving solving = {
            .task = task, .take_answer = keep_value, .context = (void *)&found};
        solve(&solving);
        assert_int_equal(solving.answers, 1);
        assert_true(generalises(found, args[1]) && generalises(found, args[2]));
        for (size_t i = 0; i < candidates.count; i++) {
            bool fits =
                generalises(candidates.at[i], args[1]) && generalises(candidates.at[i], args[2]);
            if (fits != generalises(candidates.at[i], found))
                fail_with("%s: the answer is wrong for candidate %zu", text.bytes, i);
            common += fits && term_arity(candidates.at[i]);
        }
        vector_free(&candidates);
        task_free(task);
        buffer_free(&text);
    }
    assert_true(common > 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            matching_finds_just_the_substitutions_that_turn_the_pattern_into_the_subject),
        cmocka_unit_test(commutative_unification_is_sound_and_complete),
        cmocka_unit_test(ac_unification_is_sound_and_complete),
        cmocka_unit_test(anti_unification_finds_the_most_special_common_generalisation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
