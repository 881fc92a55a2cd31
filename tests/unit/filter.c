/* A filter only spares work: every stage has the moves that its rules have when tried in full. */
#include "support/support.h"

#include "engine/match.h"
#include "view/demo.h"

enum { STEPS_LOOKED_AT = 150 };

typedef VECTOR(const struct rule *) rule_vector;

static bool note_rule(void *context, const struct move *move)
{
    vector_push((rule_vector *)context, move->rule);
    return false;
}

/* Gives the number of moves. */
static size_t compare_moves(struct trace *trace, const struct stage *stage, item_id item)
{
    rule_vector filtered = {0}, plain = {0};
    struct matcher matcher = {.engine = trace_engine(trace),
                              .visit = note_rule,
                              .context = &filtered,
                              .partners = NO_PART};
    match_stage(&matcher, stage, item);
    matcher.context = &plain;
    if (stage->looks_inside)
        match_subterms(&matcher, stage, item);
    for (size_t i = 0; i < stage->rules.count; i++)
        if (!stage->rules.at[i]->premises[0].inside)
            match_rule(&matcher, stage->rules.at[i], item);
    bool same = filtered.count == plain.count;
    for (size_t i = 0; same && i < plain.count; i++)
        same = filtered.at[i] == plain.at[i];
    if (!same)
        fail_with("%s: the filter of `%s` changes the moves on %s", trace_task(trace)->source.text,
                  stage->name, term_to_string(state_term(trace_state(trace), item)));
    size_t moves = plain.count;
    vector_free(&filtered);
    vector_free(&plain);
    return moves;
}

static size_t compare_along(struct trace *trace)
{
    const struct table *table = trace_table(trace);
    size_t moves = 0;
    do {
        for (size_t i = 0; i < table->stages.count; i++)
            for (size_t k = 0; k < table->stages.at[i]->source_count; k++)
                EACH_ITEM (id, trace_state(trace), table->stages.at[i]->sources[k].part)
                    moves += compare_moves(trace, table->stages.at[i], id);
    } while (trace_step_count(trace) < STEPS_LOOKED_AT && trace_forward(trace));
    trace_free(trace);
    return moves;
}

TEST(the_filters_of_the_built_in_tables_lose_and_add_no_move)
{
    demo_vector demos = {0};
    demos_list(&demos);
    size_t moves = 0;
    for (size_t i = 0; i < demos.count; i++)
        moves += compare_along(open_trace(NULL, demos.at[i].text));
    assert_true(moves > 1000);
    demos_free(&demos);
}

static struct trace *trace_with_table(const char *table, const char *problem)
{
    return trace_new(open_task_by_table(table, problem));
}

TEST(conditions_that_only_look_decided_are_still_tested)
{
    const char *table =
        "include sets\n"
        "rule itself\n match X = T\n when occurs(X, X)\n then nothing\n"
        "rule wrapped\n match X = T\n when U is [X], occurs(X, U)\n then nothing\n"
        "rule backwards\n match X = T\n when occurs(T, X)\n then nothing\n"
        "rule symbols\n match F(Ss...) = G(Ts...)\n when F = G\n"
        " then nothing\n"
        "rule bare\n match {Ts... | X} = {Us... | X}\n then nothing\n"
        "rule turned\n match either X = {T}\n when variable(X)\n then nothing\n"
        "rule head\n match F(Ss...) = T\n when absorbs(F), free(T)\n then nothing\n";
    const char *problem = "X = a, Y = {a | Y}, {a} = Z, f(V) = V, g(a) = g(W), {b} = c, U = U";
    assert_true(compare_along(trace_with_table(table, problem)) > 50);
}

TEST(rules_beyond_the_reach_of_a_filter_still_fire)
{
    struct buffer table = {0};
    buffer_add(&table, "part equations\naccepts S = T\nstage solve\n from equations\n");
    for (size_t i = 0; i < FILTERED_RULES + 2; i++)
        buffer_format(&table, "rule r%zu\n match c%zu = c%zu\n then %s\n", i, i, i,
                      i > FILTERED_RULES ? "fail" : "nothing");
    struct trace *trace = trace_with_table(table.bytes, "c0 = c0, c63 = c63, c64 = c64, c65 = c65");
    trace_follow_first(trace);
    assert_int_equal(trace_cursor(trace)->number, 4);
    assert_int_equal(trace_cursor(trace)->outcome, OUTCOME_FAILURE);
    struct solving eager = {
        .task = trace_task(trace), .has_strategy = true, .strategy = STRATEGY_EAGER_FAIL};
    solve(&eager);
    assert_int_equal(eager.steps, 1);
    trace_free(trace);
    buffer_free(&table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filters_of_the_built_in_tables_lose_and_add_no_move),
        cmocka_unit_test(conditions_that_only_look_decided_are_still_tested),
        cmocka_unit_test(rules_beyond_the_reach_of_a_filter_still_fire),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
