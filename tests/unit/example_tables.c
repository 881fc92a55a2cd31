/* The two tables of doc/examples, against brute force. */
#include "support/support.h"

#include "base/limits.h"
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            matching_finds_just_the_substitutions_that_turn_the_pattern_into_the_subject),
        cmocka_unit_test(commutative_unification_is_sound_and_complete),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
