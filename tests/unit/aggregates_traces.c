/* The traces of the six tables: their steps, their measures and their marks. */
#include "support/support.h"

#include <string.h>

#include "support/aggregate_model.h"
#include "view/describe.h"
#include "view/scene.h"

TEST(a_phase_binds_the_tails_before_any_element_is_looked_at)
{
    assert_steps("bags", "bag{a | S} = bag{b}", "m7:i m5 m7:ii m5");
    assert_steps("sets", "{a | X} = {b | Y}", "s9:i s7 s9:ii s2 s7 s9:iii s7 s9:iv s2");
    assert_answers("sets", "{a | X} = {b | Y}", "X = {b | _1}, Y = {a | _1}");
}

TEST(absorption_weakens_the_occurs_check_but_only_for_the_tail)
{
    assert_steps("lists", "X = [a | X]", "l4");
    assert_steps("bags", "X = bag{a | X}", "m4");
    assert_steps("clists", "X = clist[X | Y]", "c5");
    assert_steps("sets", "X = {a | f(X)}", "s5");
    assert_steps("mixed", "X = {a | bag{b | X}}", "s5");
    assert_answers("clists", "X = clist[Y, a | X]", "X = clist[a | _1], Y = a");
    assert_answers("sets", "X = {a, b | X}", "X = {a, b | _1}");
}

TEST(a_shared_tail_cancels_only_under_the_control)
{
    assert_steps("bags", "bag{a | X} = bag{b | X}", "m8 m7:i m6 m5 m7:ii m5");
    assert_steps("bags-naive", "bag{a | X} = bag{b | X}", "m7:i m5 m7:ii m3");
    assert_status("bags-naive", "bag{a | X} = bag{b | X}", STATUS_UNKNOWN);
}

static bool count_move(void *context, const struct move *move)
{
    (void)move;
    ++*(size_t *)context;
    return false;
}

static size_t count_unsolved(struct engine *engine)
{
    term_vector unsolved = {0};
    engine_unsolved(engine, &unsolved);
    size_t count = unsolved.count;
    vector_free(&unsolved);
    return count;
}

static struct trace *random_trace(const struct aggregate_family *family, size_t seed)
{
    char *problem = aggregate_problem(&(struct random){seed}, family, 3, 3);
    struct task_options options = {
        .calculus = family->calculus, .has_max_steps = true, .max_steps = 300};
    struct trace *trace = trace_new(open_task_with(&options, problem));
    free(problem);
    return trace;
}

TEST(one_row_fits_each_unsolved_equation_and_only_the_top_inside_a_phase)
{
    for (size_t run = 0; run < test_rounds(300); run++) {
        struct trace *trace = random_trace(&aggregate_families[run % AGGREGATE_FAMILIES], run);
        do {
            size_t moves = 0;
            engine_moves(trace_engine(trace), count_move, &moves);
            size_t wanted = trace_cursor(trace)->in_phase ? 1 : count_unsolved(trace_engine(trace));
            if (trace_cursor(trace)->outcome != OUTCOME_FAILURE && moves != wanted)
                fail_with("%s: %zu moves in %s", trace_task(trace)->source.text, moves,
                          state_text(trace_engine(trace)));
        } while (trace_forward(trace));
        trace_free(trace);
    }
}

static number_vector measure_at(struct trace *trace, struct node *node)
{
    number_vector all = {0};
    trace_goto(trace, node);
    for (size_t i = 0; i < trace_table(trace)->measure.count; i++)
        trace_table(trace)->measure.at[i]->measure(trace_engine(trace), &all);
    return all;
}

static bool is_below(const number_vector *a, const number_vector *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i];
    return a->count < b->count;
}

/* Gives the number of descents on the branch that ends at the cursor. */
static size_t assert_branch_descends(struct trace *trace)
{
    struct node *leaf = trace_cursor(trace);
    struct term_map bindings = {0};
    engine_bindings(trace_engine(trace), &bindings);
    trace_engine(trace)->hindsight = &bindings;
    number_vector later = {0};
    size_t ends = 0;
    for (struct node *node = leaf; node; node = node->parent) {
        if (node->in_phase || node->outcome == OUTCOME_FAILURE)
            continue;
        number_vector earlier = measure_at(trace, node);
        if (ends++ && !is_below(&later, &earlier))
            fail_with("%s: no descent from step %u to %u", trace_task(trace)->source.text,
                      node->number, leaf->number);
        vector_free(&later);
        later = earlier;
    }
    vector_free(&later);
    trace_engine(trace)->hindsight = NULL;
    term_map_free(&bindings);
    trace_goto(trace, leaf);
    return ends ? ends - 1 : 0;
}

TEST(the_measure_falls_from_phase_to_phase_on_every_branch)
{
    for (size_t i = 0; i < AGGREGATE_FAMILIES; i++) {
        size_t descents = 0;
        for (size_t seed = 0; seed < test_rounds(100); seed++) {
            struct trace *trace = random_trace(&aggregate_families[i], seed);
            while (trace_forward(trace))
                descents += trace_cursor(trace)->outcome == OUTCOME_OPEN
                                ? 0
                                : assert_branch_descends(trace);
            trace_free(trace);
        }
        assert_true(descents > 100);
    }
}

TEST(every_trace_verifies_and_steps_back)
{
    for (size_t run = 0; run < test_rounds(90); run++) {
        const struct aggregate_family naive = {"bags-naive", SYMBOL_BAG, SYMBOL_BAG};
        const struct aggregate_family *family =
            run % 6 < AGGREGATE_FAMILIES ? &aggregate_families[run % 6] : &naive;
        char *problem = aggregate_problem(&(struct random){run}, family, 3, 3);
        assert_trace_holds(family->calculus, problem, 200);
        free(problem);
    }
}

static void assert_scene(struct trace *trace, size_t step, const char *measure, const char *outcome)
{
    struct scene scene;
    assert_non_null(trace_goto_step(trace, step));
    scene_build(&scene, trace,
                &(struct view_options){.notation = NOTATION_UNICODE, .detail = DETAIL_FULL});
    if (measure)
        assert_string_equal(text_string(&scene.measure), measure);
    if (outcome)
        assert_string_equal(text_string(&scene.outcome), outcome);
    scene_free(&scene);
}

TEST(the_triple_may_rise_inside_a_phase)
{
    struct trace *trace = open_trace("bags", "bag{X} = bag{a}");
    assert_scene(trace, 2, "⟨1, 2, 1⟩ → ⟨0, 0, 1⟩ (unsolved variables fell over the phase)", NULL);
    assert_scene(trace, 3, "⟨2, 2, 2⟩ (inside a phase, where it need not fall)", NULL);
    trace_free(trace);
}

TEST(ranks_are_shown_once_the_branch_has_ended)
{
    struct trace *trace = open_trace("sets", "f(X, {Y}) = f({a | X}, {X})");
    assert_scene(trace, 1, "known only in hindsight, once this branch has ended", NULL);
    trace_follow_first(trace);
    assert_scene(trace, 1, "in hindsight [8] → [6, 4] (ranks fell)", NULL);
    trace_free(trace);
}

TEST(a_leaf_names_the_answer_that_it_is_an_instance_of)
{
    struct trace *trace = open_trace("bags", "bag{A, A | S} = bag{A | T}");
    while (trace_forward(trace))
        continue;
    assert_int_equal(trace_answer_count(trace), 3);
    assert_scene(trace, trace_answer(trace, 2 + 1)->number, NULL,
                 "✓ Answer 3: S ↦ bag{A | N₂}, T ↦ bag{A, A | N₂}\n"
                 "It is an instance of answer 1, by S ↦ bag{A | N₂}\n"
                 "For example: A ↦ c1, S ↦ bag{c1}, T ↦ bag{c1, c1}, where c1 is a new constant");
    struct text leaf = {.notation = NOTATION_UNICODE};
    describe_leaf(&leaf, trace, &(struct view_options){.notation = NOTATION_UNICODE});
    assert_non_null(strstr(text_string(&leaf), "instance of 1"));
    text_free(&leaf);
    trace_free(trace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_phase_binds_the_tails_before_any_element_is_looked_at),
        cmocka_unit_test(absorption_weakens_the_occurs_check_but_only_for_the_tail),
        cmocka_unit_test(a_shared_tail_cancels_only_under_the_control),
        cmocka_unit_test(one_row_fits_each_unsolved_equation_and_only_the_top_inside_a_phase),
        cmocka_unit_test(the_measure_falls_from_phase_to_phase_on_every_branch),
        cmocka_unit_test(every_trace_verifies_and_steps_back),
        cmocka_unit_test(the_triple_may_rise_inside_a_phase),
        cmocka_unit_test(ranks_are_shown_once_the_branch_has_ended),
        cmocka_unit_test(a_leaf_names_the_answer_that_it_is_an_instance_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
