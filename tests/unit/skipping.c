/* The rule filter, lone equations, idle bits and irreducible prefixes only save work: with all of
 * them off, a run makes the same steps. */
#include "support/support.h"

#include <string.h>

#include "support/classroom.h"

enum { MOST_STEPS = 300, ROUNDS_PER_CALCULUS = 12 };

static size_t steps_compared;

/* Every rule passes, and nothing is decided. Those that look inside are never a filter's. */
static void open_filter(struct filter *filter, const struct rule *const *rules, size_t count)
{
    uint64_t all = 0;
    for (size_t i = 0; i < count && i < FILTERED_RULES; i++) {
        all |= (uint64_t)!rules[i]->premises[0].inside << i;
        memset(((struct rule *)rules[i])->decided, 0, sizeof rules[i]->decided);
    }
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        filter->whole[kind] = filter->left[kind] = filter->right[kind] = all;
    for (size_t shape = 0; shape < SIDES_CASES; shape++) {
        filter->shaped[shape] = all;
        filter->certain[shape] = 0;
    }
}

static void turn_skipping_off(struct table *table)
{
    open_filter(&table->solved_filter, table->solved.at, table->solved.count);
    for (size_t i = 0; i < table->stages.count; i++) {
        struct stage *stage = table->stages.at[i];
        open_filter(&stage->filter, stage->rules.at, stage->rules.count);
        stage->settles_lone = false;
        stage->idle_bit = 0;
        for (size_t k = 0; k < stage->source_count; k++)
            stage->sources[k].skips_irreducible = false;
    }
}

/* Jumps to a random open branch now and then, since the caches must survive undoing and redoing. */
static void explore_at_random(struct trace *trace, struct random random)
{
    for (size_t i = 0; i < MOST_STEPS / 2; i++) {
        if (random_below(&random, 4) == 0)
            trace_goto(trace,
                       trace_step(trace, random_below(&random, trace_step_count(trace) + 1)));
        struct node *cursor = trace_cursor(trace);
        if (cursor->child_count)
            trace_goto(trace, &cursor->children[random_below(&random, cursor->child_count)]);
        else
            trace_forward(trace);
    }
}

/* The log of a traced run, then the counts of an untraced one. The caller frees it. */
static char *run(const struct task *problem, enum strategy strategy, bool skipping,
                 struct random random)
{
    struct task_options options = problem->options;
    options.strategy = strategy;
    options.has_max_steps = true;
    options.max_steps = MOST_STEPS;
    struct task *task = open_task_with(&options, problem->source.text);
    if (!skipping)
        turn_skipping_off(task->table);
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    struct trace *trace = trace_new(task);
    explore_at_random(trace, random);
    log_write(trace, true, stream);
    steps_compared += skipping ? 0 : trace_step_count(trace);
    trace_free_keeping_task(trace);
    struct solving solving = {.task = task, .table_only = true, .take_answer = answers_ignore};
    solve(&solving);
    fprintf(stream, "%s, %zu steps, %zu answers, %zu failures\n", status_name(solving.status),
            solving.steps, solving.answers, solving.failures);
    assert_int_equal(fclose(stream), 0);
    task_free(task);
    return text;
}

static void compare_runs(struct task *problem, struct random *random)
{
    for (size_t strategy = 0; strategy_names[strategy]; strategy++) {
        char *fast = run(problem, (enum strategy)strategy, true, *random);
        char *plain = run(problem, (enum strategy)strategy, false, *random);
        size_t line = 0, same = 0;
        for (; fast[same] && fast[same] == plain[same]; same++)
            line = fast[same] == '\n' ? same + 1 : line;
        if (fast[same] != plain[same])
            fail_with("%s\nby %s, skipping gives\n%.300s\nin place of\n%.300s",
                      problem->source.text, strategy_names[strategy], fast + line, plain + line);
        free(fast);
        free(plain);
    }
    task_free(problem);
}

TEST(demos_and_random_problems_have_the_same_traces_without_skipping)
{
    classroom_each_problem(ROUNDS_PER_CALCULUS, compare_runs);
    assert_true(steps_compared > 10000);
}

/* X = a has no move in the first branch, and is itself unchanged when it has one in the second. */
TEST(what_is_irreducible_in_one_branch_is_tried_again_in_the_next)
{
    const char *table = "part choices\npart equations\n"
                        "accepts S != T into choices\naccepts S = T into equations\n"
                        "stage choose\n from choices\nstage solve\n from equations\n"
                        "stage last\n from equations\n"
                        "rule pick\n stage choose\n match X != T\n alt i nothing\n alt ii T = X\n"
                        "rule eliminate\n stage solve\n keep X = T\n"
                        " when variable(X), occurs_elsewhere(X)\n then substitute(X, T)\n"
                        "rule clash\n stage last\n match b = a\n then fail\n";
    compare_runs(open_task_by_table(table, "X = a, X != b"), &(struct random){1});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(demos_and_random_problems_have_the_same_traces_without_skipping),
        cmocka_unit_test(what_is_irreducible_in_one_branch_is_tried_again_in_the_next),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
