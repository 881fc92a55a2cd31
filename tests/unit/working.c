/* Random practice runs: their logs verify, and written down they are correct workings. */
#include "support/support.h"

#include <string.h>

#include "support/classroom.h"
#include "teach/marking/tutor.h"
#include "teach/practice.h"

enum { MOST_MOVES = 50, LARGEST_STATE = 300 };

static size_t finished_runs, damaged_runs;

/* False where the state has grown past what anyone would write. */
static bool list_state(struct practice *practice, term_vector *system)
{
    item_vector items = {0};
    double size = 0;
    practice_constraints(practice, &items);
    system->count = 0;
    for (size_t i = 0; i < items.count; i++) {
        vector_push(system, state_term(trace_state(practice->trace), items.at[i]));
        size += vector_last(system)->size;
    }
    vector_free(&items);
    return size < LARGEST_STATE;
}

/* As on the screen: each refusal has its reason, and the hinted constraint has a rule. */
static bool pick_move(struct practice *practice, struct random *random)
{
    rule_vector rules = {0};
    item_vector items = {0};
    moves_rules(practice->trace, &rules);
    practice_constraints(practice, &items);
    for (size_t level = 0; level < PRACTICE_HINT_LEVELS; level++)
        practice_hint(practice);
    item_id hinted = practice->hinted;
    bool legal = false;
    for (size_t i = 0, tries = items.count ? 12 : 0; !legal && i < tries + rules.count; i++) {
        legal = i < tries ? practice_attempt(practice, items.at[random_below(random, items.count)],
                                             rules.at[random_below(random, rules.count)]->id)
                          : practice_attempt(practice, hinted, rules.at[i - tries]->id);
        assert_true(legal || strstr(text_string(&practice->message), ": "));
        assert_null(strstr(text_string(&practice->message), ": ."));
    }
    vector_free(&rules);
    vector_free(&items);
    return legal;
}

static void make_move(struct practice *practice, struct random *random)
{
    practice_backtrack(practice);
    if (practice_phase(practice) == PRACTICE_MOVE && !pick_move(practice, random))
        fail_with("%s: the hint leads nowhere", trace_task(practice->trace)->source.text);
    bool in_order = trace_table(practice->trace)->theory->is_sequential;
    assert_true(practice_take(practice, in_order ? 0 : random_below(random, practice->ways.count)));
}

static void assert_undo_restores(struct practice *practice, struct random *random)
{
    practice_backtrack(practice);
    char *before = state_text(trace_engine(practice->trace));
    make_move(practice, random);
    assert_true(practice_undo(practice));
    char *after = state_text(trace_engine(practice->trace));
    assert_string_equal(before, after);
    free(before);
    free(after);
}

static void assert_marked(struct task *task, const char *text, unsigned verdicts, size_t line)
{
    struct source source;
    struct diagnostic error;
    struct mark mark = {0};
    source_from_string(&source, "working", text);
    if (!tutor_mark_working(task, &source, (struct marking_options){0}, &mark, &error))
        fail_with("%s: %s\n%s", error.message, error.excerpt, task->source.text);
    if (!(verdicts >> mark.verdict & 1) || mark.line != line)
        fail_with("%s at line %zu: %s\n%s: %s\n%s", verdict_name(mark.verdict), mark.line,
                  text_string(&mark.reason), task->table->name, task->source.text, text);
    mark_free(&mark);
    source_free(&source);
}

static void check_run(struct task *task, struct random *random)
{
    struct practice practice;
    struct buffer text = {0}, damaged = {0};
    term_vector system = {0};
    size_t lines = 0, damaged_line = 0;
    practice_open(&practice, trace_new(task));
    while (practice_phase(&practice) != PRACTICE_FINISHED && lines < MOST_MOVES &&
           list_state(&practice, &system)) {
        if (!random_below(random, 10))
            assert_undo_restores(&practice, random);
        make_move(&practice, random);
        const struct node *node = trace_cursor(practice.trace);
        if (random_below(random, 2))
            buffer_format(&text, "%s: ", node->rule->id);
        size_t start = text.length;
        list_state(&practice, &system);
        if (node->outcome == OUTCOME_FAILURE)
            buffer_add(&text, "fail");
        else
            classroom_disguise(&text, task, &system, random);
        buffer_add(&text, "\n");
        /* No rule brings in a constant that the problem lacks. */
        if (!random_below(random, ++lines) && !task->problem.has_signature &&
            classroom_damage(task->terms, &system)) {
            buffer_truncate(&damaged, 0);
            buffer_add_text(&damaged, text.bytes, start);
            classroom_disguise(&damaged, task, &system, random);
            damaged_line = lines;
        }
    }
    bool finished = practice_phase(&practice) == PRACTICE_FINISHED;
    assert_log_verifies(practice.trace);
    /* `check` refuses Prolog, and a line cannot say which constraints a witness has set aside. */
    const char *name = task->table->name;
    bool is_markable = !names_include("prolog clpset-witness", name, strlen(name));
    if (lines && is_markable)
        assert_marked(task, text.bytes,
                      1U << VERDICT_CORRECT | (finished ? 0 : 1U << VERDICT_UNFINISHED), 0);
    if (damaged_line && is_markable)
        assert_marked(task, damaged.bytes, 1U << VERDICT_WRONG_STEP, damaged_line);
    finished_runs += finished;
    damaged_runs += damaged_line > 0;
    trace_free(practice.trace);
    practice_close(&practice);
    buffer_free(&text);
    buffer_free(&damaged);
    vector_free(&system);
}

TEST(a_random_run_verifies_and_is_a_correct_working_until_it_is_damaged)
{
    classroom_each_problem(10, check_run);
    assert_true(finished_runs > 100 && damaged_runs > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_random_run_verifies_and_is_a_correct_working_until_it_is_damaged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
