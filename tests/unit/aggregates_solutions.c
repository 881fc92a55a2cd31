/* The answers of the tables, against brute force. */
#include "support/support.h"

#include <string.h>

#include "engine/minimal.h"
#include "support/aggregate_model.h"
#include "term/walk.h"

enum { MOST_STEPS = 3000, SOLUTIONS_TRIED = 40, MOST_COMPARED = 12 };

struct run {
    struct task *task;
    term_vector answers; /* as sequences of values */
    struct solving solving;
};

static bool take_values(void *context, const struct answer *answer)
{
    struct run *run = context;
    vector_push(&run->answers, model_values(run->task->terms, answer));
    return true;
}

/* The run must not move. */
static void prepare(struct run *run, struct task *task, enum strategy strategy)
{
    *run = (struct run){.task = task,
                        .solving = {.task = task,
                                    .has_strategy = true,
                                    .strategy = strategy,
                                    .max_steps = MOST_STEPS,
                                    .keep_terms = true,
                                    .take_answer = take_values,
                                    .context = run}};
}

static bool is_covered(struct run *run, const struct term *values)
{
    for (size_t i = 0; i < run->answers.count; i++)
        if (model_covers(run->task->terms, run->answers.at[i], values))
            return true;
    return false;
}

static void list_solutions(struct task *task, const struct aggregate_family *family,
                           term_vector *solutions)
{
    term_vector universe = {0};
    aggregate_universe(task->terms, family, &universe);
    size_t variables = task->problem.variables.count, assignments = 1;
    for (size_t i = 0; i < variables; i++)
        assignments *= universe.count;
    for (size_t number = 0; number < assignments; number++) {
        const struct term *values[3] = {0};
        for (size_t i = 0, rest = number; i < variables; i++, rest /= universe.count)
            values[i] = universe.at[rest % universe.count];
        const struct term *sequence = term_sequence(task->terms, variables, values);
        if (model_solves(task, sequence))
            vector_push(solutions, sequence);
    }
    vector_free(&universe);
}

/* A search that was cut is still held to be sound. */
static void assert_exact(struct run *run, const term_vector *solutions)
{
    const char *problem = run->task->source.text;
    for (size_t i = 0; i < run->answers.count; i++)
        if (!model_solves(run->task, run->answers.at[i]))
            fail_with("%s: %s is no solution", problem, term_to_string(run->answers.at[i]));
    for (size_t i = 0; run->solving.complete && i < solutions->count;
         i += 1 + solutions->count / SOLUTIONS_TRIED)
        if (!is_covered(run, solutions->at[i]))
            fail_with("%s: %s is missed", problem, term_to_string(solutions->at[i]));
}

typedef enum status problem_check(struct task *task, const struct aggregate_family *family);

static void check_family(const struct aggregate_family *family, size_t seeds, problem_check *check)
{
    size_t tally[STATUS_UNKNOWN + 1] = {0};
    for (size_t seed = 0; seed < seeds; seed++) {
        char *problem = aggregate_problem(&(struct random){seed}, family, 3, 3);
        struct task *task = open_task(family->calculus, problem);
        tally[check(task, family)]++;
        task_free(task);
        free(problem);
    }
    assert_true(tally[STATUS_SAT] > seeds / 12 && tally[STATUS_UNSAT] > seeds / 12);
    assert_true(tally[STATUS_UNKNOWN] < seeds / 2);
}

static enum status check_solutions(struct task *task, const struct aggregate_family *family)
{
    term_vector solutions = {0};
    list_solutions(task, family, &solutions);
    struct run runs[3];
    for (enum strategy strategy = STRATEGY_FIRST; strategy <= STRATEGY_EAGER_FAIL; strategy++) {
        prepare(&runs[strategy], task, strategy);
        solve(&runs[strategy].solving);
        assert_exact(&runs[strategy], &solutions);
    }
    const struct run *first = &runs[STRATEGY_FIRST], *eager = &runs[STRATEGY_EAGER_FAIL];
    if (first->solving.complete) {
        assert_true(eager->solving.complete && eager->solving.steps <= first->solving.steps);
        assert_ptr_equal(term_sequence(task->terms, first->answers.count, first->answers.at),
                         term_sequence(task->terms, eager->answers.count, eager->answers.at));
    }
    for (size_t i = 0; i < 3; i++)
        vector_free(&runs[i].answers);
    vector_free(&solutions);
    return first->solving.complete ? first->solving.status : STATUS_UNKNOWN;
}

TEST(each_strategy_gives_exactly_the_solutions_and_eager_fail_the_same_answers)
{
    for (size_t i = 0; i < AGGREGATE_FAMILIES; i++)
        check_family(&aggregate_families[i], test_rounds(150), check_solutions);
}

static bool has_ground_repeat(const term_vector *answers)
{
    for (size_t i = 0; i < answers->count; i++)
        for (size_t k = 0; !answers->at[i]->variables && k < i; k++)
            if (model_equal(answers->at[i], answers->at[k]))
                return true;
    return false;
}

static enum status check_by_cases(struct task *task, const struct aggregate_family *family)
{
    term_vector solutions = {0};
    list_solutions(task, family, &solutions);
    enum status status = STATUS_UNKNOWN;
    for (enum strategy strategy = STRATEGY_FIRST; strategy <= STRATEGY_EAGER_FAIL; strategy++) {
        struct run run;
        prepare(&run, task, strategy);
        run.solving.max_steps = 100 * (size_t)MOST_STEPS;
        solve(&run.solving);
        if (!run.solving.complete)
            fail_with("%s: the search does not end", task->source.text);
        if (!strchr(task->source.text, '|') && has_ground_repeat(&run.answers))
            fail_with("%s: a ground answer comes twice", task->source.text);
        assert_exact(&run, &solutions);
        status = run.solving.status;
        vector_free(&run.answers);
    }
    vector_free(&solutions);
    return status;
}

TEST(a_search_by_cases_ends_with_exactly_the_solutions_under_each_strategy)
{
    for (size_t i = 1; i < AGGREGATE_FAMILIES; i++) {
        struct aggregate_family family = aggregate_families[i];
        family.calculus = family.first == SYMBOL_SET ? "sets-by-cases" : "mixed-by-cases";
        check_family(&family, test_rounds(250), check_by_cases);
    }
}

static enum status check_naive(struct task *task, const struct aggregate_family *family)
{
    term_vector solutions = {0};
    list_solutions(task, family, &solutions);
    struct run run;
    prepare(&run, task, STRATEGY_FIRST);
    run.solving.max_steps = 150;
    solve(&run.solving);
    assert_exact(&run, &solutions);
    vector_free(&run.answers);
    vector_free(&solutions);
    return run.solving.status;
}

TEST(the_naive_rules_are_sound_and_complete_where_they_end)
{
    check_family(&(struct aggregate_family){"bags-naive", SYMBOL_BAG, SYMBOL_BAG}, test_rounds(100),
                 check_naive);
}

static void assert_dropped_rightly(struct task *task, const struct minimal_set *set)
{
    for (size_t i = 0; i < set->found.count; i++) {
        const struct found_answer *found = &set->found.at[i], *cover = &set->found.at[found->cover];
        struct term_map by = {0};
        for (size_t k = 0; !found->number && k < found->by.count; k++)
            term_map_put(&by, found->by.at[k].variable, found->by.at[k].value);
        const struct term *made =
            term_substitute(task->terms, model_values(task->terms, &cover->answer), &by);
        if (!cover->number || !model_equal(made, model_values(task->terms, &found->answer)))
            fail_with("%s: the cover of answer %zu gives %s", task->source.text, i + 1,
                      term_to_string(made));
        term_map_free(&by);
    }
}

static enum status check_minimal(struct task *task, const struct aggregate_family *family)
{
    (void)family;
    struct run run;
    struct minimal_set set = {0};
    prepare(&run, task, STRATEGY_EAGER_FAIL);
    run.solving.keep_terms = false;
    solve_minimal(&run.solving, &set);
    assert_dropped_rightly(task, &set);
    const term_vector *kept = &run.answers;
    for (size_t i = 0; i < kept->count && i < MOST_COMPARED; i++)
        for (size_t k = 0; k < kept->count && k < MOST_COMPARED; k++)
            if (i != k && model_covers(task->terms, kept->at[i], kept->at[k]))
                fail_with("%s: answer %zu covers %zu", task->source.text, i + 1, k + 1);
    size_t staying = set.staying;
    bool complete = run.solving.complete;
    minimal_free(&set);
    run.solving.strategy = STRATEGY_LAST;
    solve_minimal(&run.solving, &set);
    if (complete && run.solving.complete && set.staying != staying)
        fail_with("%s: %zu or %zu minimal answers", task->source.text, staying, set.staying);
    minimal_free(&set);
    vector_free(&run.answers);
    return run.solving.status;
}

TEST(minimal_answers_cover_the_dropped_ones_and_not_each_other_under_any_control)
{
    for (size_t i = 0; i < AGGREGATE_FAMILIES; i++)
        check_family(&aggregate_families[i], test_rounds(250), check_minimal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_strategy_gives_exactly_the_solutions_and_eager_fail_the_same_answers),
        cmocka_unit_test(a_search_by_cases_ends_with_exactly_the_solutions_under_each_strategy),
        cmocka_unit_test(the_naive_rules_are_sound_and_complete_where_they_end),
        cmocka_unit_test(
            minimal_answers_cover_the_dropped_ones_and_not_each_other_under_any_control),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
