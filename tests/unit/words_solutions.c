/* `words` against brute force, on seeded random problems. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/word_model.h"
#include "support/word_problems.h"

enum { ASSIGNMENTS = 2500, RANDOM_MOVES = 8, LONGEST_LIST = 9 };

static answer_vector solve_fully(struct task *task)
{
    answer_vector answers = {0};
    struct solving solving = {.task = task,
                              .witness = true,
                              .keep_terms = true,
                              .take_answer = answers_keep,
                              .context = &answers};
    solve(&solving);
    if (!solving.complete)
        fail_with("%s\nends with %s", task->source.text, outcome_name(solving.reason));
    return answers;
}

/* A problem, and the answers that are claimed for it. */
struct trial {
    const char *text;
    const term_vector *constraints, *variables;
    const answer_vector *answers;
    struct model model;
    size_t longest, solutions;
};

static bool is_solution(const struct trial *trial)
{
    for (size_t i = 0; i < trial->constraints->count; i++)
        if (!word_model_satisfies(&trial->model, trial->constraints->at[i]))
            return false;
    return true;
}

static void compare(struct trial *trial)
{
    bool solves = is_solution(trial), covered = false;
    for (size_t i = 0; !covered && i < trial->answers->count; i++)
        covered = model_is_covered(&trial->model, &trial->answers->at[i]);
    trial->solutions += solves;
    if (solves == covered)
        return;
    const struct model *model = &trial->model;
    for (size_t i = 0; i < model->count; i++)
        print_error("%s = \"%.*s\"\n", model->variables[i]->symbol->name, (int)model->lengths[i],
                    model->letters + model->starts[i]);
    fail_with("%s\n%s", trial->text, solves ? "misses that solution" : "claims that wrongly");
}

static bool is_element(const struct term *variable)
{
    return variable->symbol->name[0] >= 'u';
}

static size_t words_of_length(const struct term *variable, size_t length)
{
    if (is_element(variable))
        return length == 1 ? 2 : 0;
    return variable->symbol->name[0] == 'N' ? 1 : (size_t)1 << length;
}

static void try_values(struct trial *trial)
{
    size_t count = trial->model.count, used = trial->model.used;
    if (count == trial->variables->count) {
        compare(trial);
        return;
    }
    const struct term *variable = trial->variables->at[count];
    for (size_t length = 0; length <= trial->longest; length++)
        for (size_t bits = 0; bits < words_of_length(variable, length); bits++) {
            char letters[LONGEST_LIST] = {0};
            for (size_t i = 0; i < length; i++)
                letters[i] = "ab"[bits >> i & 1];
            model_set(&trial->model, variable, letters, length);
            try_values(trial);
            trial->model.count = count;
            trial->model.used = used;
        }
}

static size_t count_assignments(const term_vector *variables, size_t longest)
{
    size_t product = 1;
    for (size_t i = 0; i < variables->count; i++) {
        size_t values = 0;
        for (size_t length = 0; length <= longest; length++)
            values += words_of_length(variables->at[i], length);
        product *= values;
    }
    return product;
}

static void check_witnesses(struct trial *trial)
{
    for (size_t i = 0; i < trial->answers->count; i++) {
        const struct answer *answer = &trial->answers->at[i];
        assert_int_equal(answer->witness.count, trial->variables->count);
        model_from_witness(&trial->model, answer);
        if (!is_solution(trial) || !model_is_covered(&trial->model, answer))
            fail_with("%s\nhas a wrong witness for answer %zu", trial->text, i + 1);
    }
}

/* Frees the answers, and tells whether brute force found a solution. */
static bool check_answers(const char *text, const term_vector *constraints,
                          const term_vector *variables, answer_vector answers)
{
    struct trial trial = {text, constraints, variables, &answers, .longest = LONGEST_LIST};
    check_witnesses(&trial);
    while (trial.longest > 2 && count_assignments(variables, trial.longest) > ASSIGNMENTS)
        trial.longest--;
    model_clear(&trial.model);
    try_values(&trial);
    answers_free(&answers);
    return trial.solutions > 0;
}

static bool check_task(struct task *task, answer_vector answers)
{
    return check_answers(task->source.text, &task->problem.constraints, &task->problem.variables,
                         answers);
}

TEST(the_answers_describe_exactly_the_solutions_under_every_strategy)
{
    size_t count = test_rounds(900), solvable = 0;
    for (size_t seed = 0; seed < count; seed++) {
        char *problem = random_word_problem(seed, 0);
        struct task_options options = {.calculus = "words", .strategy = (enum strategy)(seed % 3)};
        struct task *task = open_task_with(&options, problem);
        solvable += check_task(task, solve_fully(task));
        task_free(task);
        free(problem);
    }
    assert_in_range(solvable, count / 4, 3 * count / 4);
}

struct lottery {
    struct random *random;
    size_t seen;
    struct move move;
};

static bool draw_lot(void *context, const struct move *move)
{
    struct lottery *lottery = context;
    if (random_below(lottery->random, ++lottery->seen) == 0)
        lottery->move = *move;
    return false;
}

static void keep_if_answer(struct trace *trace, answer_vector *answers)
{
    assert_in_range(trace_cursor(trace)->outcome, OUTCOME_OPEN, OUTCOME_FAILURE);
    if (trace_cursor(trace)->outcome != OUTCOME_ANSWER)
        return;
    vector_push(answers, (struct answer){0});
    answer_read(trace_engine(trace), true, &vector_last(answers));
}

TEST(each_rule_keeps_the_solutions_in_any_order)
{
    for (size_t seed = 0; seed < test_rounds(300); seed++) {
        char *problem = random_word_problem(~seed, 0);
        struct trace *trace = open_trace("words", problem);
        struct random random = {seed};
        answer_vector answers = {0};
        do {
            struct lottery lottery = {&random};
            if (trace_cursor(trace)->depth < RANDOM_MOVES)
                engine_moves(trace_engine(trace), draw_lot, &lottery);
            if (lottery.seen)
                trace_choose(trace, &lottery.move);
            keep_if_answer(trace, &answers);
        } while (trace_forward(trace));
        assert_true(trace_is_complete(trace));
        check_task(trace_task(trace), answers);
        trace_free(trace);
        free(problem);
    }
}

static void assume_and_explore(struct trace *trace, const char *text, answer_vector *answers)
{
    struct source source;
    struct diagnostic error;
    source_from_string(&source, "added", text);
    assert_true(trace_assume(trace, &source, &error));
    source_free(&source);
    const struct node *assumption = trace_cursor(trace);
    do
        keep_if_answer(trace, answers);
    while (node_next(trace_cursor(trace)) &&
           node_is_within(node_next(trace_cursor(trace)), assumption) && trace_forward(trace));
}

TEST(a_constraint_added_to_each_answer_gives_the_solutions_of_both)
{
    for (size_t seed = 0; seed < test_rounds(200); seed++) {
        char *whole = random_word_problem(seed << 32, 0), *first = copy_string(whole);
        char *last = strrchr(first, '\n');
        if (last) {
            *last++ = '\0';
            struct trace *trace = open_trace("words", first);
            answer_vector answers = {0};
            do
                if (trace_cursor(trace)->outcome == OUTCOME_ANSWER)
                    assume_and_explore(trace, last, &answers);
            while (trace_forward(trace));
            struct source source;
            struct problem both;
            struct diagnostic error;
            source_from_string(&source, "both", whole);
            assert_true(task_read_more(trace_task(trace), &source, 0, &both, &error));
            check_answers(whole, &both.constraints, &both.variables, answers);
            problem_free(&both);
            source_free(&source);
            trace_free(trace);
        }
        free(first);
        free(whole);
    }
}

/* The reference is the same table, with every known length spelled out. */
TEST(a_great_length_as_a_number_gives_the_verdict_of_its_letters)
{
    struct task *model = open_task("words", "X = Y");
    char *table = copy_string(model->table->text), *guard = strstr(table, ", short(C)");
    assert_non_null(guard);
    memset(guard, ' ', strlen(", short(C)"));
    struct source spelling;
    source_from_string(&spelling, "spelling", table);
    for (size_t seed = 0, tried = 0; tried < test_rounds(40); seed++) {
        char *problem = random_word_problem(seed, 270);
        if (strstr(problem, "= 27")) {
            struct task *task = open_task("words", problem);
            answer_vector answers = solve_fully(task);
            struct solving spelled = {
                open_task_with(&(struct task_options){.rules = &spelling}, problem)};
            solve(&spelled);
            if (spelled.status != (answers.count ? STATUS_SAT : STATUS_UNSAT))
                fail_with("%s\nis %s when spelled out", problem, status_name(spelled.status));
            check_task(task, answers);
            task_free(spelled.task);
            task_free(task);
            tried++;
        }
        free(problem);
    }
    source_free(&spelling);
    free(table);
    task_free(model);
}

/* |X first| = |X second| + offset, modulo the period if there is one; then there is no second. */
struct congruence {
    size_t first, second, offset, period;
};

enum { LISTS = 3, CONGRUENCES = 6, LENGTHS_TRIED = 24 };

static bool have_common_solution(const struct congruence *all)
{
    for (size_t code = 0; code < (size_t)LENGTHS_TRIED * LENGTHS_TRIED * LENGTHS_TRIED; code++) {
        const size_t lengths[LISTS] = {code % LENGTHS_TRIED, code / LENGTHS_TRIED % LENGTHS_TRIED,
                                       code / LENGTHS_TRIED / LENGTHS_TRIED};
        const struct congruence *each = all;
        while (each < all + CONGRUENCES &&
               (each->period ? lengths[each->first] % each->period == each->offset
                             : lengths[each->first] == lengths[each->second] + each->offset))
            each++;
        if (each == all + CONGRUENCES)
            return true;
    }
    return false;
}

/* These solutions are too long for try_values, but over one letter only their lengths matter. */
TEST(families_and_lengths_are_solvable_just_when_their_congruences_are)
{
    size_t count = test_rounds(400), solvable = 0;
    for (size_t seed = 0; seed < count; seed++) {
        struct random random = {seed};
        struct congruence all[CONGRUENCES] = {0};
        struct buffer problem = {0};
        for (size_t i = 0; i < 4 + seed % 3; i++) {
            struct congruence *each = &all[i];
            each->first = random_below(&random, LISTS);
            each->second = (each->first + 1 + random_below(&random, LISTS - 1)) % LISTS;
            each->period = i < 2 ? 0 : (const size_t[]){2, 3, 4, 6}[random_below(&random, 4)];
            each->offset = random_below(&random, each->period ? each->period : 4);
            if (each->period)
                buffer_format(&problem, "periodic(X%zu, \"%.*s\", \"%.*s\")\n", each->first,
                              (int)each->period, "aaaaaa", (int)each->offset, "aaaaaa");
            else
                buffer_format(&problem, "length(X%zu) = length(X%zu) + %zu\n", each->first,
                              each->second, each->offset);
        }
        struct task *task = open_task("words", problem.bytes);
        answer_vector answers = solve_fully(task);
        if (have_common_solution(all) != (answers.count > 0))
            fail_with("%sgets %zu answers", problem.bytes, answers.count);
        solvable += answers.count > 0;
        check_witnesses(&(struct trial){problem.bytes, &task->problem.constraints,
                                        &task->problem.variables, &answers});
        answers_free(&answers);
        task_free(task);
        buffer_free(&problem);
    }
    assert_in_range(solvable, count / 10, 9 * count / 10);
}

TEST(every_trace_verifies)
{
    for (size_t seed = 0; seed < test_rounds(80); seed++) {
        char *problem = random_word_problem(seed, 0);
        assert_trace_holds("words", problem, 300);
        free(problem);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_answers_describe_exactly_the_solutions_under_every_strategy),
        cmocka_unit_test(each_rule_keeps_the_solutions_in_any_order),
        cmocka_unit_test(a_constraint_added_to_each_answer_gives_the_solutions_of_both),
        cmocka_unit_test(a_great_length_as_a_number_gives_the_verdict_of_its_letters),
        cmocka_unit_test(families_and_lengths_are_solvable_just_when_their_congruences_are),
        cmocka_unit_test(every_trace_verifies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
