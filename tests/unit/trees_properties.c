/* The calculi of trees on random problems, judged by code that shares nothing with them. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

enum { FEW_VARIABLES = 3, MANY_VARIABLES = 6, FINITE_VALUES = 7 };

static const char *const calculi[] = {"finite", "dag", "rational", "dag-rational"};

/* The finite trees come first. */
static const char universe[] = "U0 = a, U1 = b, U2 = c, U3 = f(a), U4 = f(f(a)), U5 = g(a, b), "
                               "U6 = g(a, a), U7 = f(U7), U8 = g(U8, U8), U9 = g(a, U9)";

static bool is_finite(const struct task *task)
{
    return !strstr(task->table->name, "rational");
}

static void add_term(struct buffer *text, struct random *random, size_t variables, size_t depth)
{
    size_t kind = random_below(random, depth ? 10 : 6);
    if (kind < 5) {
        buffer_add_char(text, "XYZVWT"[random_below(random, variables)]);
    } else if (kind == 5) {
        buffer_add(text, random_below(random, 3) ? "a" : "b");
    } else {
        buffer_add(text, kind < 8 ? "f(" : "g(");
        add_term(text, random, variables, depth - 1);
        if (kind >= 8) {
            buffer_add(text, ", ");
            add_term(text, random, variables, depth - 1);
        }
        buffer_add(text, ")");
    }
}

static void add_system(struct buffer *text, struct random *random, size_t variables)
{
    for (size_t left = 1 + random_below(random, variables + 1); left > 0; left--) {
        add_term(text, random, variables, random_below(random, 3));
        buffer_add(text, random_below(random, 3) ? " = " : " != ");
        add_term(text, random, variables, 1 + random_below(random, 3));
        buffer_add(text, left > 1 ? ", " : "");
    }
}

static char *random_problem(size_t seed, size_t variables)
{
    struct buffer text = {0};
    add_system(&text, &(struct random){seed}, variables);
    return buffer_take(&text);
}

/* Names, not pointers, are compared, so that terms of two tasks can meet. */
static const struct term *value_in(const binding_vector *system, const struct term *term)
{
    for (size_t i = 0; term_is_variable(term) && i < system->count; i++)
        if (strcmp(system->at[i].variable->symbol->name, term->symbol->name) == 0)
            return value_in(system, system->at[i].value);
    return term;
}

struct supposition {
    const struct term *left, *right;
    const struct supposition *earlier;
};

static bool unfold_alike(const binding_vector *system, struct supposition pair)
{
    pair.left = value_in(system, pair.left);
    pair.right = value_in(system, pair.right);
    if (term_arity(pair.left) != term_arity(pair.right) ||
        strcmp(pair.left->symbol->name, pair.right->symbol->name) != 0)
        return false;
    for (const struct supposition *old = pair.earlier; old; old = old->earlier)
        if (old->left == pair.left && old->right == pair.right)
            return true;
    for (size_t i = 0; pair.left != pair.right && i < term_arity(pair.left); i++)
        if (!unfold_alike(system,
                          (struct supposition){pair.left->args[i], pair.right->args[i], &pair}))
            return false;
    return true;
}

/* A variable that the system leaves free counts as a constant. */
static bool all_hold(const binding_vector *system, const term_vector *constraints)
{
    for (size_t i = 0; i < constraints->count; i++) {
        const struct term *constraint = constraints->at[i];
        if (unfold_alike(system, (struct supposition){constraint->args[0], constraint->args[1]}) !=
            (term_kind(constraint) == SYMBOL_EQUAL))
            return false;
    }
    return true;
}

static bool bindings_hold(const binding_vector *system, const binding_vector *bindings)
{
    for (size_t i = 0; i < bindings->count; i++)
        if (!unfold_alike(system,
                          (struct supposition){bindings->at[i].variable, bindings->at[i].value}))
            return false;
    return true;
}

static bool keep_answer(void *context, const struct answer *answer)
{
    answer_copy(context, answer);
    return true;
}

struct result {
    struct solving solving;
    struct answer answer;
};

static void run(struct result *result, struct solving solving)
{
    *result = (struct result){solving};
    result->solving.take_answer = keep_answer;
    result->solving.context = &result->answer;
    result->solving.witness = true;
    solve(&result->solving);
}

static void run_table(struct result *result, const char *calculus, const char *problem,
                      enum strategy strategy)
{
    struct task_options options = {.calculus = calculus, .strategy = strategy};
    run(result, (struct solving){.task = open_task_with(&options, problem), .table_only = true});
    assert_true(result->solving.complete);
}

static void result_free(struct result *result)
{
    answer_free(&result->answer);
    task_free(result->solving.task);
}

static void require(bool holds, const struct task *task, const char *claim)
{
    if (!holds)
        fail_with("%s, --strategy %s, %s: expected that %s", task->table->name,
                  strategy_names[task->options.strategy], task->source.text, claim);
}

static void check_answer_solves(const struct task *task, const term_vector *constraints,
                                const struct answer *answer)
{
    require(all_hold(&answer->bindings, constraints), task, "the answer solves it");
    require(all_hold(&answer->witness, constraints), task, "the witness solves it");
    require(answer->witness.count >= answer->variables.count, task, "the witness binds all");
    for (size_t i = 0; is_finite(task) && i < answer->witness.count; i++)
        require(!answer->witness.at[i].value->variables, task, "the witness is ground");
}

/* Over every assignment from the universe, the answer holds just when the constraints do. */
static void check_same_solutions(struct task *task, const term_vector *constraints,
                                 const struct answer *answer)
{
    struct task *values = open_task("rational", universe);
    const term_vector *trees = &values->problem.constraints;
    binding_vector system = {0};
    for (size_t i = 0; i < FEW_VARIABLES; i++)
        vector_push(&system, (struct binding){term_variable(task->terms, (char[]){"XYZ"[i], 0})});
    for (size_t i = 0; i < trees->count; i++)
        vector_push(&system, (struct binding){trees->at[i]->args[0], trees->at[i]->args[1]});
    for (size_t i = 0; answer && i < answer->bindings.count; i++)
        if (term_number_of(answer->bindings.at[i].variable))
            vector_push(&system, answer->bindings.at[i]);
    size_t size = is_finite(task) ? FINITE_VALUES : trees->count;
    for (size_t code = 0; code < size * size * size; code++) {
        for (size_t i = 0, rest = code; i < FEW_VARIABLES; i++, rest /= size)
            system.at[i].value = trees->at[rest % size]->args[1];
        bool covered = answer && bindings_hold(&system, &answer->bindings) &&
                       all_hold(&system, &answer->constraints);
        require(covered == all_hold(&system, constraints), task, "it keeps the solutions");
    }
    vector_free(&system);
    task_free(values);
}

TEST(an_answer_has_exactly_the_solutions_of_its_problem)
{
    size_t solvable = 0, runs = 0;
    for (size_t seed = 0; seed < test_rounds(150); seed++) {
        char *problem = random_problem(seed, FEW_VARIABLES);
        for (size_t i = 0; i < COUNT_OF(calculi) * 3; i++, runs++) {
            struct result result;
            run_table(&result, calculi[i / 3], problem, (enum strategy)(i % 3));
            struct task *task = result.solving.task;
            bool sat = result.solving.status == STATUS_SAT;
            if (sat)
                check_answer_solves(task, &task->problem.constraints, &result.answer);
            check_same_solutions(task, &task->problem.constraints, sat ? &result.answer : NULL);
            solvable += sat;
            result_free(&result);
        }
        free(problem);
    }
    assert_in_range(solvable, runs / 5, runs - runs / 5);
}

static size_t own_bindings(const struct answer *answer)
{
    size_t count = 0;
    for (size_t i = 0; i < answer->bindings.count; i++)
        count += !term_number_of(answer->bindings.at[i].variable);
    return count;
}

/* A solved form that implies another and binds as many variables is equivalent to it. */
static void check_agree(const struct result *rewritten, const struct result *other)
{
    const struct task *task = other->solving.task;
    require(rewritten->solving.status == other->solving.status, task, "the verdicts agree");
    require(bindings_hold(&other->answer.bindings, &rewritten->answer.bindings) &&
                own_bindings(&other->answer) == rewritten->answer.bindings.count,
            task, "the answers agree");
    require(!other->answer.constraints.count == !rewritten->answer.constraints.count, task,
            "both or neither suspend");
}

TEST(the_calculi_of_one_domain_agree_and_a_finite_solution_is_rational)
{
    for (size_t seed = 0; seed < test_rounds(750); seed++) {
        char *problem = random_problem(seed, MANY_VARIABLES);
        struct result results[COUNT_OF(calculi)];
        for (size_t i = 0; i < COUNT_OF(calculi); i++) {
            run_table(&results[i], calculi[i], problem, (enum strategy)((seed + i) % 3));
            const struct task *task = results[i].solving.task;
            if (results[i].solving.status == STATUS_SAT)
                check_answer_solves(task, &task->problem.constraints, &results[i].answer);
        }
        check_agree(&results[0], &results[1]);
        check_agree(&results[2], &results[3]);
        require(results[0].solving.status != STATUS_SAT || results[2].solving.status == STATUS_SAT,
                results[2].solving.task, "it is solvable as in finite");
        for (size_t i = 0; i < COUNT_OF(calculi); i++)
            result_free(&results[i]);
        free(problem);
    }
}

/* An equation that says nothing, and makes any problem large enough for the bulk path. */
static const struct term *padding(struct terms *terms)
{
    const struct term *term = term_constant(terms, "pad");
    while (term->size < 1e6)
        term = term_pair(terms, SYMBOL_PLUS, term, term);
    return term_pair(terms, SYMBOL_EQUAL, term, term);
}

static bool same_answer(const struct answer *a, const struct answer *b)
{
    bool same =
        a->bindings.count == b->bindings.count && a->constraints.count == b->constraints.count;
    for (size_t i = 0; same && i < a->bindings.count; i++)
        same = a->bindings.at[i].variable == b->bindings.at[i].variable &&
               a->bindings.at[i].value == b->bindings.at[i].value;
    for (size_t i = 0; same && i < a->constraints.count; i++)
        same = a->constraints.at[i] == b->constraints.at[i];
    return same;
}

static void check_shortcut(const char *calculus, const char *problem)
{
    struct result table, bulk;
    run_table(&table, calculus, problem, STRATEGY_FIRST);
    struct task *task = table.solving.task;
    bool rewrites = !strstr(calculus, "dag");
    if (rewrites)
        vector_push(&task->problem.constraints, padding(task->terms));
    run(&bulk, (struct solving){.task = task});
    const term_vector *constraints = &task->problem.constraints;
    require(bulk.solving.status == table.solving.status &&
                solve_verdict(task, constraints->at, constraints->count) == table.solving.status,
            task, "the shortcut has the table's verdict");
    if (rewrites && !is_finite(task))
        check_agree(&table, &bulk);
    else
        require(same_answer(&table.answer, &bulk.answer), task,
                "the shortcut has the table's answer");
    require(rewrites || bulk.solving.steps == table.solving.steps, task, "it takes as many steps");
    answer_free(&bulk.answer);
    if (!rewrites && table.solving.steps > 1) {
        run(&bulk, (struct solving){.task = task, .max_steps = table.solving.steps - 1});
        require(bulk.solving.status == STATUS_UNKNOWN && bulk.solving.reason == OUTCOME_LIMIT, task,
                "it stops at the limit");
    }
    result_free(&table);
}

TEST(the_bulk_path_agrees_with_the_tables)
{
    for (size_t seed = 0; seed < test_rounds(750); seed++) {
        char *problem = random_problem(seed, seed % 2 ? MANY_VARIABLES : FEW_VARIABLES);
        for (size_t i = 0; i < COUNT_OF(calculi); i++)
            check_shortcut(calculi[i], problem);
        free(problem);
    }
}

TEST(every_trace_verifies_and_steps_back)
{
    for (size_t seed = 0; seed < test_rounds(150); seed++) {
        char *problem = random_problem(seed, MANY_VARIABLES);
        for (size_t i = 0; i < COUNT_OF(calculi); i++)
            assert_trace_holds(calculi[i], problem, 2000);
        free(problem);
    }
}

TEST(constraints_added_later_count_as_if_given_at_first)
{
    for (size_t seed = 0; seed < test_rounds(600); seed++) {
        char *first = random_problem(seed, 2), *second = random_problem(~seed, FEW_VARIABLES);
        struct trace *trace = open_trace(calculi[seed % 4], first);
        struct source source;
        struct diagnostic error;
        struct answer answer = {0};
        source_from_string(&source, "more", second);
        trace_follow_first(trace);
        if (trace_cursor(trace)->answer) {
            assert_true(trace_assume(trace, &source, &error));
            trace_follow_first(trace);
        }
        const term_vector *givens = &trace_state(trace)->givens;
        if (trace_cursor(trace)->answer) {
            answer_read(trace_engine(trace), true, &answer);
            check_answer_solves(trace_task(trace), givens, &answer);
        }
        check_same_solutions(trace_task(trace), givens,
                             trace_cursor(trace)->answer ? &answer : NULL);
        answer_free(&answer);
        source_free(&source);
        trace_free(trace);
        free(first);
        free(second);
    }
}

/* Each list is closed by -1, so that plain lexicographic order compares two measures. */
static void take_measure(struct engine *engine, number_vector *measure)
{
    measure->count = 0;
    for (size_t i = 0; i < engine->table->measure.count; i++) {
        engine->table->measure.at[i]->measure(engine, measure);
        vector_push(measure, -1);
    }
}

static bool is_below(const number_vector *after, const number_vector *before)
{
    for (size_t i = 0; i < after->count && i < before->count; i++)
        if (after->at[i] != before->at[i])
            return after->at[i] < before->at[i];
    return false;
}

static bool collect_move(void *context, const struct move *move)
{
    vector_push((move_vector *)context, *move);
    return false;
}

static void check_any_order(struct trace *trace, struct random *random)
{
    number_vector before = {0}, after = {0};
    move_vector moves = {0};
    while (trace_cursor(trace)->child_count) {
        moves.count = 0;
        if (trace_cursor(trace)->outcome == OUTCOME_OPEN)
            engine_moves(trace_engine(trace), collect_move, &moves);
        if (moves.count)
            trace_choose(trace, &moves.at[random_below(random, moves.count)]);
        take_measure(trace_engine(trace), &before);
        assert_true(trace_goto(trace, trace_cursor(trace)->children));
        take_measure(trace_engine(trace), &after);
        bool solves = strcmp(trace_cursor(trace)->rule->stage->name, "solve") == 0;
        require(!solves || trace_cursor(trace)->outcome == OUTCOME_FAILURE ||
                    is_below(&after, &before),
                trace_task(trace), "the measure falls");
    }
    const term_vector *givens = &trace_state(trace)->givens;
    require(trace_status(trace) == solve_verdict(trace_task(trace), givens->at, givens->count),
            trace_task(trace), "the order does not change the verdict");
    vector_free(&before);
    vector_free(&after);
    vector_free(&moves);
}

TEST(the_measure_falls_at_each_step_in_any_order)
{
    for (size_t seed = 0; seed < test_rounds(1800); seed++) {
        char *problem = random_problem(seed / 4, seed % 8 < 4 ? MANY_VARIABLES : FEW_VARIABLES);
        struct trace *trace = open_trace(calculi[seed % 4], problem);
        check_any_order(trace, &(struct random){seed});
        trace_free(trace);
        free(problem);
    }
}

static char *random_equations(size_t seed, size_t variables)
{
    char *problem = random_problem(seed, variables);
    for (char *bang = strchr(problem, '!'); bang; bang = strchr(bang, '!'))
        *bang = ' ';
    return problem;
}

TEST(robinson_agrees_with_finite_and_with_brute_force)
{
    size_t solvable = 0, rounds = test_rounds(600);
    for (size_t seed = 0; seed < rounds; seed++) {
        char *problem = random_equations(seed, seed % 2 ? MANY_VARIABLES : FEW_VARIABLES);
        struct result finite, robinson;
        run_table(&finite, "finite", problem, STRATEGY_FIRST);
        run_table(&robinson, "robinson", problem, (enum strategy)(seed % 3));
        check_agree(&finite, &robinson);
        struct task *task = robinson.solving.task;
        bool sat = robinson.solving.status == STATUS_SAT;
        if (sat)
            check_answer_solves(task, &task->problem.constraints, &robinson.answer);
        if (seed % 2 == 0)
            check_same_solutions(task, &task->problem.constraints, sat ? &robinson.answer : NULL);
        solvable += sat;
        result_free(&finite);
        result_free(&robinson);
        free(problem);
    }
    assert_in_range(solvable, rounds / 10, rounds - rounds / 10);
}

TEST(robinson_verifies_and_its_measure_falls_in_any_order)
{
    for (size_t seed = 0; seed < test_rounds(300); seed++) {
        char *problem = random_equations(seed, MANY_VARIABLES);
        assert_trace_holds("robinson", problem, 2000);
        struct trace *trace = open_trace("robinson", problem);
        check_any_order(trace, &(struct random){seed});
        trace_free(trace);
        free(problem);
    }
}

TEST(robinson_holds_an_added_equation_to_the_substitution_so_far)
{
    static const char *const added[] = {"X = f(b)", "X = f(Z)"};
    for (size_t i = 0; i < COUNT_OF(added); i++) {
        struct diagnostic error;
        struct trace *trace = open_trace("robinson", "g(X, Y) = g(f(Y), a)");
        trace_follow_first(trace);
        assert_true(assume_and_follow(trace, added[i], &error));
        assert_int_equal(trace_cursor(trace)->outcome, i ? OUTCOME_ANSWER : OUTCOME_FAILURE);
        trace_free(trace);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_has_exactly_the_solutions_of_its_problem),
        cmocka_unit_test(the_calculi_of_one_domain_agree_and_a_finite_solution_is_rational),
        cmocka_unit_test(the_bulk_path_agrees_with_the_tables),
        cmocka_unit_test(every_trace_verifies_and_steps_back),
        cmocka_unit_test(constraints_added_later_count_as_if_given_at_first),
        cmocka_unit_test(the_measure_falls_at_each_step_in_any_order),
        cmocka_unit_test(robinson_agrees_with_finite_and_with_brute_force),
        cmocka_unit_test(robinson_verifies_and_its_measure_falls_in_any_order),
        cmocka_unit_test(robinson_holds_an_added_equation_to_the_substitution_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
