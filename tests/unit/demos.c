#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "view/demo.h"

enum { STEPS_LOOKED_AT = 3000 };

static int list_demos(void **state)
{
    *state = allocate(1, sizeof(demo_vector));
    demos_list(*state);
    return 0;
}

static int free_demos(void **state)
{
    demos_free(*state);
    free(*state);
    return 0;
}

static size_t count_sentences(const char *text)
{
    size_t count = 1;
    for (const char *at = text; (at = strpbrk(at, ".?!")) != NULL; at++)
        count += at[1] == ' ' && !strchr("=-|", at[2]) && at[-1] != ' ' && at[-1] != '.';
    return count;
}

TEST(each_demo_has_a_name_of_its_own_and_tells_its_lesson)
{
    const demo_vector *demos = *cmocka_state;
    assert_true(demos->count >= 50);
    for (const struct demo *demo = demos->at; demo < demos->at + demos->count; demo++) {
        size_t sentences = count_sentences(demo->lesson);
        if (!demo->title[0] || !demo->source[0] || sentences < 2 || sentences > 3)
            fail_with("%s needs a title, a source and two or three sentences, not %zu", demo->name,
                      sentences);
        for (const struct demo *earlier = demos->at; earlier < demo; earlier++)
            assert_string_not_equal(earlier->name, demo->name);
    }
}

/* A bare "sat" is for a search that is endless or huge. */
TEST(each_demo_gives_its_expected_result)
{
    const demo_vector *demos = *cmocka_state;
    for (const struct demo *demo = demos->at; demo < demos->at + demos->count; demo++) {
        bool whole = strcmp(demo->expect, "sat") != 0;
        struct solving solving = {.task = open_task(NULL, demo->text),
                                  .take_answer = answers_ignore,
                                  .max_answers = !whole};
        solve(&solving);
        struct buffer result = {0};
        buffer_add(&result, status_name(solving.status));
        if (solving.status == STATUS_UNKNOWN)
            buffer_format(&result, ", %s", outcome_name(solving.reason));
        else if (solving.status == STATUS_SAT && whole)
            buffer_format(&result, ", %zu answer%s", solving.answers,
                          solving.answers == 1 ? "" : "s");
        if (strcmp(result.bytes, demo->expect) != 0)
            fail_with("%s gives %s, not %s", demo->name, result.bytes, demo->expect);
        buffer_free(&result);
        task_free(solving.task);
    }
}

TEST(each_remark_is_shown_at_its_step)
{
    const demo_vector *demos = *cmocka_state;
    size_t remarks = 0;
    for (const struct demo *demo = demos->at; demo < demos->at + demos->count; demo++) {
        struct trace *trace = open_trace(NULL, demo->text);
        for (const char *at = demo->text; (at = strstr(at, "% remark ")) != NULL; at++, remarks++) {
            char *rule;
            size_t step = strtoul(at + strlen("% remark "), &rule, 10),
                   length = strcspn(rule + 1, ":");
            const struct node *node = step ? trace_goto_step(trace, step) : NULL;
            if (!node || strlen(node->rule->id) != length ||
                strncmp(node->rule->id, rule + 1, length) != 0)
                fail_with("%s: step %zu is no%.*s", demo->name, step, (int)length + 1, rule);
        }
        trace_free(trace);
    }
    assert_true(remarks > 0);
}

/* Marks the cases of the table that fire on the demo's problem, if the calculus can read it. */
static void mark_fired(const char *calculus, const struct demo *demo, bool *fired)
{
    struct diagnostic error;
    struct task_options options = {
        .calculus = calculus, .has_max_steps = true, .max_steps = STEPS_LOOKED_AT};
    struct task *task =
        task_from_string(&builtin_library, demo->name, demo->text, &options, &error);
    struct trace *trace = task ? trace_new(task) : NULL;
    while (trace && trace_forward(trace))
        for (size_t i = 0; i < task->table->rules.count; i++)
            fired[i] |= strcmp(task->table->rules.at[i]->id, trace_cursor(trace)->rule->id) == 0;
    trace_free(trace);
}

static size_t first_idle(const bool *fired, size_t count)
{
    size_t first = 0;
    while (first < count && fired[first])
        first++;
    return first;
}

TEST(every_row_of_every_table_fires_in_some_demo)
{
    const demo_vector *demos = *cmocka_state;
    struct buffer idle = {0};
    for (const char *const *calculus = library_calculi(&builtin_library); *calculus; calculus++) {
        struct diagnostic error;
        struct terms *terms = terms_new();
        struct table *table = table_builtin(terms, &builtin_library, *calculus, &error);
        bool *fired = allocate(table->rules.count, sizeof *fired);
        for (size_t i = 0;
             i < demos->count && first_idle(fired, table->rules.count) < table->rules.count; i++)
            mark_fired(*calculus, &demos->at[i], fired);
        for (size_t i = 0; i < table->rules.count; i++)
            if (!fired[i])
                buffer_format(&idle, " %s:%s", *calculus, table->rules.at[i]->id);
        free(fired);
        table_free(table);
        terms_free(terms);
    }
    assert_string_equal(buffer_string(&idle), "");
}

TEST(each_demo_has_a_trace_that_holds)
{
    const demo_vector *demos = *cmocka_state;
    for (size_t i = 0; i < demos->count; i++)
        assert_trace_holds(NULL, demos->at[i].text, 300);
}

TEST(a_field_goes_on_over_indented_comments)
{
    char *lesson =
        demo_field("% title: T\n% lesson: One.\n%   Two.\n% source: S\nX = a\n", "lesson");
    assert_string_equal(lesson, "One. Two.");
    free(lesson);
    assert_null(demo_remark("% remark 2 clash: R\nX = a\n", 2, "orient"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_demo_has_a_name_of_its_own_and_tells_its_lesson),
        cmocka_unit_test(each_demo_gives_its_expected_result),
        cmocka_unit_test(each_remark_is_shown_at_its_step),
        cmocka_unit_test(every_row_of_every_table_fires_in_some_demo),
        cmocka_unit_test(each_demo_has_a_trace_that_holds),
        cmocka_unit_test(a_field_goes_on_over_indented_comments),
    };
    return cmocka_run_group_tests(tests, list_demos, free_demos);
}
