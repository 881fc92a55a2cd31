/* The search by cases against the paper's table, and the paper's encodings against truth tables. */
#include "support/support.h"

#include "support/aggregate_model.h"

enum { MOST_VARIABLES = 12, MOST_CLAUSES = 64 };

static bool must_solve(void *context, const struct answer *answer)
{
    struct task *task = context;
    const struct term *values = model_values(task->terms, answer);
    if (!model_solves(task, values))
        fail_with("%s: %s is no solution", task->source.text, term_to_string(values));
    return true;
}

static enum status compare_with_table(const char *calculus, const char *problem)
{
    struct task *task = open_task(calculus, problem);
    struct solving table = {.task = task,
                            .table_only = true,
                            .has_strategy = true,
                            .strategy = STRATEGY_EAGER_FAIL,
                            .max_steps = 20000};
    struct solving bare = {.task = task};
    struct solving one = {.task = task,
                          .any_answers = true,
                          .max_answers = 1,
                          .take_answer = must_solve,
                          .context = task};
    solve(&table);
    solve(&bare);
    solve(&one);
    if (table.status != STATUS_UNKNOWN &&
        (bare.status != table.status || one.status != table.status))
        fail_with("%s is %s by the table, not %s", problem, status_name(table.status),
                  status_name(bare.status != table.status ? bare.status : one.status));
    task_free(task);
    return table.status;
}

TEST(a_bare_verdict_is_that_of_the_table)
{
    size_t seeds = test_rounds(700);
    for (size_t i = 1; i < AGGREGATE_FAMILIES; i++) {
        size_t tally[STATUS_UNKNOWN + 1] = {0};
        for (size_t seed = 0; seed < seeds; seed++) {
            char *problem = aggregate_problem(&(struct random){seed}, &aggregate_families[i],
                                              2 + seed % 4, 3 + seed % 3);
            tally[compare_with_table(aggregate_families[i].calculus, problem)]++;
            free(problem);
        }
        assert_true(tally[STATUS_SAT] > seeds / 10 && tally[STATUS_UNSAT] > seeds / 10);
        assert_true(tally[STATUS_UNKNOWN] < seeds / 10);
    }
}

/* A literal is twice its variable, plus 1 for a negation. */
struct formula {
    size_t variables, clauses;
    size_t literals[MOST_CLAUSES][3];
};

static struct formula random_formula(size_t seed, size_t variables, size_t clauses)
{
    struct random random = {seed};
    struct formula formula = {variables, clauses};
    for (size_t j = 0; j < clauses; j++)
        for (size_t k = 0; k < 3; k++)
            formula.literals[j][k] = random_below(&random, 2 * variables);
    return formula;
}

static bool is_model(const struct formula *formula, size_t truth)
{
    for (size_t j = 0; j < formula->clauses; j++) {
        bool holds = false;
        for (size_t k = 0; k < 3; k++)
            holds |= (truth >> formula->literals[j][k] / 2 & 1) != formula->literals[j][k] % 2;
        if (!holds)
            return false;
    }
    return true;
}

/* How section 3.1 writes a formula with one kind of aggregate. */
struct encoding {
    const char *calculus, *open, *close;
    const char *around_pair[3], *truth_values;
    const char *before_clause[2]; /* for the first, third, ... clause, and for the others */
    bool pair_per_variable, member_per_clause;
};

static const struct encoding encodings[] = {
    {"sets", "{", "}", {"", ", ", ""}, "0, 1", {"0, ", "0, "}},
    {"bags", "bag{", "}", {"", ", ", ""}, "0, 1", {"", ""}, true, true},
    {"clists", "clist[", "]", {"0, ", ", 0, ", ", 0"}, "0, 1, 0", {"1, 0, ", "0, "}, false, true},
};

static char *encode(const struct encoding *as, const struct formula *formula)
{
    struct buffer left = {0}, right = {0}, problem = {0};
    for (size_t i = 0; i < formula->variables; i++) {
        buffer_format(&left, "%s%s%sX%zu%sY%zu%s%s", i ? ", " : "", as->open, as->around_pair[0], i,
                      as->around_pair[1], i, as->around_pair[2], as->close);
        if (!i || as->pair_per_variable)
            buffer_format(&right, "%s%s%s%s", i ? ", " : "", as->open, as->truth_values, as->close);
    }
    for (size_t j = 0; j < formula->clauses; j++) {
        buffer_format(&left, ", %s%s", as->open, as->before_clause[j % 2]);
        for (size_t k = 0; k < 3; k++)
            buffer_format(&left, "%c%zu%s", "XY"[formula->literals[j][k] % 2],
                          formula -> literals[j][k] / 2, k < 2 ? ", " : as->close);
        if (as->member_per_clause)
            buffer_format(&right, ", %s%s1, A%zu, B%zu%s", as->open, as->before_clause[j % 2], j, j,
                          as->close);
    }
    buffer_format(&problem, "%s%s%s = %s%s%s", as->open, buffer_string(&left), as->close, as->open,
                  buffer_string(&right), as->close);
    buffer_free(&left);
    buffer_free(&right);
    return buffer_take(&problem);
}

TEST(an_encoded_formula_is_solvable_just_when_it_has_a_model)
{
    for (size_t kind = 0; kind < 3; kind++) {
        size_t seeds = test_rounds(30), satisfiable = 0;
        for (size_t seed = 0; seed < seeds; seed++) {
            size_t variables = kind == 0 ? MOST_VARIABLES : 3;
            struct formula formula = random_formula(seed, variables, kind == 0 ? 56 : 12);
            bool has_model = false;
            for (size_t truth = 0; !has_model && truth < (size_t)1 << variables; truth++)
                has_model = is_model(&formula, truth);
            char *problem = encode(&encodings[kind], &formula);
            assert_status(encodings[kind].calculus, problem, has_model ? STATUS_SAT : STATUS_UNSAT);
            free(problem);
            satisfiable += has_model;
        }
        assert_true(satisfiable > 0 && satisfiable < seeds);
    }
}

static bool note_model(void *context, const struct answer *answer)
{
    size_t truth = 0;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        const char *name = answer->bindings.at[i].variable->symbol->name;
        if (name[0] == 'X' && symbol_is(answer->bindings.at[i].value->symbol, "1", 0))
            truth |= (size_t)1 << (name[1] - '0');
    }
    *(unsigned *)context |= 1U << truth;
    return true;
}

TEST(the_answers_of_the_table_are_the_models_of_the_formula)
{
    for (size_t run = 0; run < test_rounds(18); run++) {
        struct formula formula = random_formula(run, 2, 2);
        unsigned models = 0, found = 0;
        for (size_t truth = 0; truth < 4; truth++)
            models |= (unsigned)is_model(&formula, truth) << truth;
        char *problem = encode(&encodings[run % 3], &formula);
        struct task_options options = {.strategy = STRATEGY_EAGER_FAIL, .has_max_steps = true};
        struct solving solving = {.task = open_task_with(&options, problem),
                                  .take_answer = note_model,
                                  .context = &found};
        solve(&solving);
        if (found != models)
            fail_with("%s: the models are %x, not %x", problem, models, found);
        task_free(solving.task);
        free(problem);
    }
}

static char *numbered_names(const char *name, size_t count, bool backwards)
{
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "%s%s%zu", i ? ", " : "", name, backwards ? count - 1 - i : i);
    return buffer_take(&text);
}

TEST(wide_problems_get_a_verdict_within_the_default_limit)
{
    char *variables = numbered_names("X", 400, false), *constants = numbered_names("a", 400, false);
    char *reversed = numbered_names("a", 400, true);
    const struct {
        const char *open, *left, *right, *more;
        enum status status;
    } cases[] = {{"{", variables, constants, "", STATUS_SAT},
                 {"{", variables, constants, ", b", STATUS_UNSAT},
                 {"bag{", variables, constants, ", b", STATUS_UNSAT},
                 {"{", reversed, constants, "", STATUS_SAT},
                 {"bag{", reversed, constants, "", STATUS_SAT}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct buffer problem = {0};
        buffer_format(&problem, "%s%s} = %s%s%s}", cases[i].open, cases[i].left, cases[i].open,
                      cases[i].right, cases[i].more);
        assert_status(NULL, buffer_string(&problem), cases[i].status);
        buffer_free(&problem);
    }
    free(variables);
    free(constants);
    free(reversed);
}

TEST(the_step_limit_holds_wherever_it_falls)
{
    struct task *task =
        open_task("sets", "{X, Y} = {a, b}, {X | S} = {c | T}, S = {d | S}, {X} = {b}");
    struct solving whole = {.task = task};
    solve(&whole);
    assert_int_equal(whole.status, STATUS_SAT);
    for (size_t limit = 1; limit < whole.steps; limit++) {
        struct solving cut = {.task = task, .max_steps = limit};
        solve(&cut);
        assert_true(cut.status == STATUS_UNKNOWN && cut.reason == OUTCOME_LIMIT &&
                    cut.steps == limit);
    }
    task_free(task);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bare_verdict_is_that_of_the_table),
        cmocka_unit_test(an_encoded_formula_is_solvable_just_when_it_has_a_model),
        cmocka_unit_test(the_answers_of_the_table_are_the_models_of_the_formula),
        cmocka_unit_test(wide_problems_get_a_verdict_within_the_default_limit),
        cmocka_unit_test(the_step_limit_holds_wherever_it_falls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
