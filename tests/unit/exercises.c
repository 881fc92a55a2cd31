/* Generated exercises, and the cores of unsolvable problems. */
#include "support/support.h"

#include <string.h>

#include "support/classroom.h"
#include "teach/core.h"
#include "teach/exercises/generate.h"

static size_t shrunk_cores;

static note_vector generate(struct order order)
{
    note_vector exercises = {0};
    struct diagnostic error;
    if (!generate_exercises(&builtin_library, &order, &exercises, &error))
        fail_with("%s", error.message);
    assert_int_equal(exercises.count, order.count);
    return exercises;
}

/* It is read with no calculus named. */
static enum status run(const char *calculus, const char *exercise, const char *rule)
{
    struct trace *trace = open_trace(NULL, exercise);
    assert_string_equal(trace_table(trace)->name, calculus);
    bool used = !rule;
    while (trace_forward(trace))
        used = used || strcmp(trace_cursor(trace)->rule->id, rule) == 0;
    assert_true(used && trace_step_count(trace) >= 3 && trace_is_complete(trace));
    enum status status = trace_status(trace);
    trace_free(trace);
    return status;
}

TEST(every_calculus_gets_distinct_exercises_half_of_them_solvable)
{
    for (const char *const *calculus = library_calculi(&builtin_library); *calculus; calculus++) {
        if (strcmp(*calculus, "prolog") == 0)
            continue; /* it has none */
        note_vector exercises =
            generate((struct order){{*calculus}, 7, 8, .outcome = STATUS_UNKNOWN});
        size_t solvable = 0;
        for (size_t i = 0; i < exercises.count; i++) {
            solvable += run(*calculus, exercises.at[i], NULL) == STATUS_SAT;
            for (size_t k = 0; k < i; k++)
                assert_string_not_equal(exercises.at[i], exercises.at[k]);
        }
        assert_int_equal(solvable, 4);
        notes_free(&exercises);
    }
}

TEST(an_ordered_rule_fires_and_an_ordered_outcome_holds)
{
    static const struct {
        const char *calculus, *rule;
        enum status outcome;
    } orders[] = {{"finite", "occurs", STATUS_UNSAT},  {"finite", "suspend", STATUS_SAT},
                  {"rational", "merge", STATUS_SAT},   {"features", "arity", STATUS_UNSAT},
                  {"sets", "s10", STATUS_SAT},         {"clists", "c6", STATUS_SAT},
                  {"clpset", "neq8", STATUS_SAT},      {"clpset", "call", STATUS_UNSAT},
                  {"words", "O2", STATUS_SAT},         {"words", "L6", STATUS_UNSAT},
                  {"ines-finite", "A6", STATUS_UNSAT}, {NULL}};
    for (size_t i = 0; orders[i].calculus; i++) {
        note_vector exercises = generate((struct order){
            {orders[i].calculus}, i, 2, .outcome = orders[i].outcome, .uses = orders[i].rule});
        for (size_t k = 0; k < exercises.count; k++)
            assert_int_equal(run(orders[i].calculus, exercises.at[k], orders[i].rule),
                             orders[i].outcome);
        notes_free(&exercises);
    }
}

/* Typed in again, as a user would. */
static enum status status_without(const struct task *task, const struct core *core, size_t left_out)
{
    struct buffer text = {0};
    for (size_t i = 0; i < core->constraints.count; i++) {
        if (i == left_out)
            continue;
        buffer_add(&text, text.length ? ", " : "?- ");
        print_term(&text, core->constraints.at[i], NULL);
    }
    if (!text.length)
        return STATUS_SAT;
    struct task *part = open_task(task->table->name, text.bytes);
    struct solving solving = {.task = part, .max_steps = 20000, .table_only = true};
    solve(&solving);
    task_free(part);
    buffer_free(&text);
    return solving.status;
}

static void check_core(struct task *task, struct random *random)
{
    (void)random;
    struct core core = {0};
    if (!task->problem.clauses.count && !task->problem.has_signature)
        core_find(task, &core);
    for (size_t i = 0; core.status == STATUS_UNSAT && i <= core.constraints.count; i++) {
        enum status status = status_without(task, &core, i);
        if (i == core.constraints.count ? status == STATUS_SAT
                                        : core.is_minimal && status == STATUS_UNSAT)
            fail_with("%s: the core is wrong at constraint %zu", task->source.text, i);
    }
    shrunk_cores +=
        core.status == STATUS_UNSAT && core.constraints.count < task->problem.constraints.count;
    core_free(&core);
    task_free(task);
}

TEST(a_core_is_unsolvable_and_minimal)
{
    classroom_each_problem(30, check_core);
    assert_true(shrunk_cores > 40);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_calculus_gets_distinct_exercises_half_of_them_solvable),
        cmocka_unit_test(an_ordered_rule_fires_and_an_ordered_outcome_holds),
        cmocka_unit_test(a_core_is_unsolvable_and_minimal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
