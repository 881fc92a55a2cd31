#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "engine/shared/shared.h"
#include "support/grammar.h"
#include "term/walk.h"

TEST(a_feature_has_one_value)
{
    assert_steps(NULL, "X[f]Y, X[f]Z, Y : a, Z : b", "merge eliminate clash");
    assert_answers(NULL, "X[f]Y, X[f]Z", "Y = Z, X[f]Z");
}

TEST(an_arity_is_an_exact_set)
{
    assert_steps(NULL, "X{f, g}, X{g, f}", "duplicate");
    assert_steps(NULL, "X{f}, X{f, g}", "arity");
    assert_steps(NULL, "X[g]Y, X{f}", "feature");
}

TEST(records_are_open_until_an_arity_closes_them)
{
    assert_answers(NULL, "X : a, Y : a, X != Y", "X : a, Y : a, X != Y");
    assert_answers(NULL, "X : a, Y : b, X != Y", "X : a, Y : b");
    assert_status(NULL, "X : a, Y : a, X{}, Y{}, X != Y", STATUS_UNSAT);
}

TEST(an_added_constraint_wakes_a_suspended_disequation)
{
    struct trace *trace = open_trace(NULL, "X : a, Y : a, X != Y");
    struct source more;
    struct diagnostic error;
    source_from_string(&more, "more", "X{}, Y{}");
    trace_follow_first(trace);
    assert_true(trace_assume(trace, &more, &error));
    trace_follow_first(trace);
    assert_string_equal(trace_cursor(trace)->rule->id, "entailed");
    source_free(&more);
    trace_free(trace);
}

TEST(only_variables_name_trees_and_only_constants_are_sorts)
{
    assert_bad_input(NULL, "X : a, X = b", "1:8", "`b` is none");
    assert_bad_input(NULL, "X[f]a", "1:1", "`a` is none");
    assert_bad_input(NULL, "X{f}, Y : Z", "1:7", "a sort is a name or a number");
    assert_bad_input("features", "X = f(Y)", "1:5", "no function symbols");
}

/* Brute force. A model has a node for each variable, though variables may share one, and a leaf of
 * its own for each node and feature. A node's sort is a, b or its own, and beside f and g it may
 * have a feature of its own. */
enum { VARIABLES = 3, FEATURES = 2, OWN = 2, ABSENT = VARIABLES, OWN_LEAF, TARGETS };
enum { RECORDS = 3 * 2 * TARGETS * TARGETS, MODELS_TO_CHECK = 40 };

struct record {
    size_t sort, targets[FEATURES];
    bool has_own_feature;
};

struct search {
    const term_vector *constraints, *consequences;
    struct random *random;
    size_t node_of[VARIABLES];
    struct record records[VARIABLES];
    size_t found;
    bool refuted;
};

static struct record record_of(size_t code)
{
    return (struct record){
        code % 3, {code / 3 % TARGETS, code / 3 / TARGETS % TARGETS}, code >= RECORDS / 2};
}

static size_t node_of(const struct search *search, const struct term *variable)
{
    return search->node_of[variable->symbol->name[0] - 'X'];
}

static size_t feature_of(const struct term *feature)
{
    return (size_t)(feature->symbol->name[0] - 'f');
}

/* A difference between two of so few nodes shows within so many levels. */
static bool are_same_tree(const struct search *search, size_t a, size_t b, size_t levels)
{
    if (a >= VARIABLES || b >= VARIABLES)
        return a == ABSENT && b == ABSENT;
    if (a == b || !levels)
        return true;
    const struct record *first = &search->records[a], *second = &search->records[b];
    bool same = first->sort == second->sort && first->sort != OWN && !first->has_own_feature &&
                !second->has_own_feature;
    for (size_t i = 0; same && i < FEATURES; i++)
        same = are_same_tree(search, first->targets[i], second->targets[i], levels - 1);
    return same;
}

static bool holds(const struct search *search, const struct term *constraint, size_t levels)
{
    const struct term *const *args = constraint->args;
    size_t node = node_of(search, args[0]), listed = 0, present = 0;
    const struct record *record = &search->records[node];
    switch (term_kind(constraint)) {
    case SYMBOL_SORT:
        return record->sort == (size_t)(args[1]->symbol->name[0] - 'a');
    case SYMBOL_FEATURE:
        return levels ? are_same_tree(search, record->targets[feature_of(args[1])],
                                      node_of(search, args[2]), levels)
                      : record->targets[feature_of(args[1])] == node_of(search, args[2]);
    case SYMBOL_ARITY:
        for (size_t i = 0; i < term_arity(args[1]); i++)
            listed |= (size_t)1 << feature_of(args[1]->args[i]);
        for (size_t i = 0; i < FEATURES; i++)
            present |= (size_t)(record->targets[i] != ABSENT) << i;
        return listed == present && !record->has_own_feature;
    default:
        return (levels
                    ? are_same_tree(search, node, node_of(search, args[1]), levels)
                    : node == node_of(search, args[1])) == (term_kind(constraint) == SYMBOL_EQUAL);
    }
}

static bool all_hold(const struct search *search, const term_vector *constraints)
{
    for (size_t i = 0; i < constraints->count; i++)
        if (!holds(search, constraints->at[i], VARIABLES + 1))
            return false;
    return true;
}

/* Equal trees can always be one node, so this is tested on nodes, before the rest is chosen. */
static bool suits(const struct search *search, size_t node)
{
    for (size_t i = 0; i < search->constraints->count; i++) {
        const struct term *constraint = search->constraints->at[i];
        if (node_of(search, constraint->args[0]) == node && !holds(search, constraint, 0))
            return false;
    }
    return true;
}

static void choose_records(struct search *search, size_t node, size_t enough)
{
    if (node == VARIABLES) {
        bool solves = all_hold(search, search->constraints);
        search->found += solves;
        search->refuted |=
            solves && search->consequences && !all_hold(search, search->consequences);
        return;
    }
    size_t start = random_below(search->random, RECORDS);
    for (size_t i = 0; i < RECORDS && search->found < enough; i++) {
        search->records[node] = record_of((start + 7 * i) % RECORDS);
        if (suits(search, node))
            choose_records(search, node + 1, node ? enough : search->found + 4);
    }
}

static bool has_impossible_node(struct search *search)
{
    for (size_t node = 0; node < VARIABLES; node++) {
        bool possible = false;
        for (size_t code = 0; code < RECORDS && !possible; code++) {
            search->records[node] = record_of(code);
            possible = suits(search, node);
        }
        if (!possible)
            return true;
    }
    return false;
}

/* Has it a model? The consequences must hold in each of those that are looked at. */
static bool has_model(const struct task *task, const term_vector *constraints,
                      const term_vector *consequences, struct random *random)
{
    static const size_t sharings[][VARIABLES] = {{0, 1, 2}, {0, 0, 2}, {0, 1, 0}, {0, 1, 1}, {0}};
    struct search search = {constraints, consequences, random};
    for (size_t i = 0; i < COUNT_OF(sharings); i++) {
        memcpy(search.node_of, sharings[i], sizeof search.node_of);
        if (!has_impossible_node(&search))
            choose_records(&search, 0, search.found + MODELS_TO_CHECK);
    }
    if (search.refuted)
        fail_with("the answer has other solutions than\n%s", task->source.text);
    return search.found > 0;
}

static void assert_measure_falls(struct trace *trace)
{
    number_vector before = {0}, after = {0};
    vector_reserve(&before, 1);
    vector_reserve(&after, 1);
    do {
        after.count = 0;
        for (size_t i = 0; i < trace_table(trace)->measure.count; i++)
            trace_table(trace)->measure.at[i]->measure(trace_engine(trace), &after);
        size_t at = 0;
        while (at < before.count && before.at[at] == after.at[at])
            at++;
        if (trace_cursor(trace)->parent && trace_cursor(trace)->outcome != OUTCOME_FAILURE &&
            trace_cursor(trace)->rule->stage == trace_table(trace)->stages.at[0])
            assert_true(at < before.count && after.at[at] < before.at[at]);
        number_vector spare = before;
        before = after;
        after = spare;
    } while (trace_forward(trace));
    vector_free(&before);
    vector_free(&after);
}

static bool check_against_models(const char *problem, enum strategy strategy, struct random *random)
{
    struct task_options options = {.calculus = "features", .strategy = strategy};
    struct trace *trace = trace_new(open_task_with(&options, problem));
    const struct task *task = trace_task(trace);
    assert_measure_falls(trace);
    bool solvable = trace_status(trace) == STATUS_SAT;
    struct answer answer = {0};
    if (solvable)
        answer_read(trace_engine(trace), false, &answer);
    for (size_t i = 0; i < answer.bindings.count; i++)
        vector_push(&answer.constraints,
                    term_pair(task->terms, SYMBOL_EQUAL, answer.bindings.at[i].variable,
                              answer.bindings.at[i].value));
    if (has_model(task, &task->problem.constraints, &answer.constraints, random) != solvable ||
        (solvable && !has_model(task, &answer.constraints, &task->problem.constraints, random)))
        fail_with("this is not %s:\n%s", status_name(trace_status(trace)), problem);
    answer_free(&answer);
    trace_free(trace);
    return solvable;
}

TEST(verdicts_and_answers_are_those_of_brute_force_and_the_measure_falls)
{
    static const struct grammar grammars[] = {
        {"@ : a;@ : b;@[f]@;@[f]@;@[g]@;@{};@{f};@{f, g};@ = @;@ != @", "", "X;Y;Z", 7},
        {"X : a, X{f}, X[f]@;Y : a, Y{f}, Y[f]@;Z : a, Z{f}, Z[f]@;Z : a, Z{};Z{f};Z : a;"
         "X : a, X{f}, X[f]@, Y : a, Y{f}, Y[f]@, X != Y;X != Y;Y != Z",
         "", "X;Y;Z", 4}};
    struct random random = {1};
    struct buffer text = {0};
    size_t solvable = 0, rounds = test_rounds(600);
    for (size_t round = 0; round < rounds; round++) {
        buffer_truncate(&text, 0);
        grammar_generate(&grammars[round % 2], &random, &text);
        solvable += check_against_models(buffer_string(&text), (enum strategy)(round % 3), &random);
        if (round % 7 == 0)
            assert_trace_holds("features", buffer_string(&text), 200);
    }
    assert_in_range(solvable, rounds / 5, rounds - rounds / 5);
    buffer_free(&text);
}

/* The raw answer's constraints, with each class under the name of its first variable. */
static void name_alike(struct task *task, const struct answer *answer, term_vector *out)
{
    struct term_map values = {0}, names = {0};
    bindings_to_map(&answer->bindings, &values);
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *variable = answer->variables.at[i];
        const struct term *root = term_substitute(task->terms, variable, &values);
        if (!term_map_find(&names, root))
            term_map_put(&names, root, variable);
        vector_push(out, root);
    }
    vector_append(out, &answer->constraints);
    term_substitute_all(task->terms, out->at, out->count, &names);
    term_map_free(&values);
    term_map_free(&names);
}

static bool check_against_table(const char *problem)
{
    struct task *task = open_task("features", problem);
    term_vector repeated = {0}, forms[2] = {{0}, {0}};
    vector_append(&repeated, &task->problem.constraints);
    struct solving verdict = {.task = task, .constraints = &repeated};
    while (repeated.count <= LARGEST_REWRITTEN_PROBLEM / 3)
        vector_push(&repeated, task->problem.constraints.at[0]);
    solve(&verdict);
    for (size_t i = 0; i < 2; i++) {
        answer_vector answers = {0};
        struct solving solving = {task,
                                  i ? &repeated : NULL,
                                  .raw = true,
                                  .keep_terms = true,
                                  .take_answer = answers_keep,
                                  .context = &answers};
        solve(&solving);
        if (solving.status != verdict.status)
            fail_with("the verdicts differ on\n%s", problem);
        if (answers.count)
            name_alike(task, answers.at, &forms[i]);
        answers_free(&answers);
    }
    if (term_sequence_take(task->terms, &forms[0]) != term_sequence_take(task->terms, &forms[1]))
        fail_with("the answers differ on\n%s", problem);
    vector_free(&repeated);
    task_free(task);
    return verdict.status == STATUS_SAT;
}

/* Repeating a constraint makes a problem large enough for the shortcut. */
TEST(union_find_agrees_with_the_table)
{
    static const struct grammar grammars[] = {
        {"@ : a;@ : a;@ : b;@[f]@;@[f]@;@[f]@;@[g]@;@[g]@;@[h]@;@{f, g};@{f, g, h};@ = @;@ = @;"
         "@ != @",
         "", "U;V;W;X;Y;Z", 12},
        {"W : a, W{f}, W[f]@, X : a, X{f}, X[f]@;Y : a, Y{f}, Y[f]@, Z : a, Z{f}, Z[f]@;"
         "Z : a, Z{};Z{f};@ = @;W != X;X != Y;Y != Z",
         "", "W;X;Y;Z", 5}};
    struct random random = {2};
    struct buffer text = {0};
    size_t solvable = 0, rounds = test_rounds(200);
    for (size_t round = 0; round < rounds; round++) {
        buffer_truncate(&text, 0);
        grammar_generate(&grammars[round % 2], &random, &text);
        solvable += check_against_table(buffer_string(&text));
    }
    assert_in_range(solvable, rounds / 10, rounds - rounds / 10);
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_feature_has_one_value),
        cmocka_unit_test(an_arity_is_an_exact_set),
        cmocka_unit_test(records_are_open_until_an_arity_closes_them),
        cmocka_unit_test(an_added_constraint_wakes_a_suspended_disequation),
        cmocka_unit_test(only_variables_name_trees_and_only_constants_are_sorts),
        cmocka_unit_test(verdicts_and_answers_are_those_of_brute_force_and_the_measure_falls),
        cmocka_unit_test(union_find_agrees_with_the_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
