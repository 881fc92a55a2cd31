/* The inclusion calculi against another method: start with every tree in every set, and narrow the
 * sets until the inclusions hold. It has no flattening, no closure and no rule for `meets`. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "support/grammar.h"
#include "term/walk.h"

/* Below HORIZON the narrowing knows nothing, so answers are compared well above it. No finite
 * answer to problems so small is as high as ENDLESS. */
enum { HORIZON = 14, ENDLESS = 11, COMPARED = 4, MOST_ARITY = 2 };

static const char *const calculi[] = {"ines", "ines-finite", "inclusions", "inclusions-finite"};
static const struct grammar grammar = {
    "$ <= $;@ <= $;@ <= $;$ <= @;@ <= @;$ meets $;@ meets @;@ = $;$ = $;nonempty(@)",
    "f($, $);g($);g($)", "X;Y;Z;U;X;Y;Z;U;X;Y;Z;U;a;b", 5};

struct narrowing {
    struct terms *terms;
    const struct term *hole;
    struct term_map values, empty; /* by variable */
    bool clashed, changed;
};

static const struct term *hole_of(struct terms *terms)
{
    return term_make(terms, symbol_intern(terms, SYMBOL_META, "_", 1, 0), NULL);
}

/* With the variables' values put in, and holes from that depth on. */
static const struct term *unfold(struct terms *terms, const struct term_map *values,
                                 const struct term *term, size_t depth)
{
    while (term_is_variable(term))
        term = term_map_get(values, term) ? term_map_get(values, term) : hole_of(terms);
    const struct term *args[MOST_ARITY];
    for (size_t i = 0; depth && i < term_arity(term); i++)
        args[i] = unfold(terms, values, term->args[i], depth - 1);
    return depth ? term_make(terms, term->symbol, args) : hole_of(terms);
}

static const struct term *intersect(struct narrowing *narrowing, const struct term *a,
                                    const struct term *b)
{
    if (a == narrowing->hole || b == narrowing->hole || a == b)
        return a == narrowing->hole ? b : a;
    narrowing->clashed |= a->symbol != b->symbol;
    const struct term *args[MOST_ARITY];
    for (size_t i = 0; !narrowing->clashed && i < term_arity(a); i++)
        args[i] = intersect(narrowing, a->args[i], b->args[i]);
    return narrowing->clashed ? a : term_make(narrowing->terms, a->symbol, args);
}

static const struct term *value_of(struct narrowing *narrowing, const struct term *term)
{
    return unfold(narrowing->terms, &narrowing->values, term, HORIZON);
}

static void narrow(struct narrowing *narrowing, const struct term *term, const struct term *bound)
{
    if (bound == narrowing->hole)
        return;
    if (term_is_variable(term)) {
        const struct term *old = term_map_get(&narrowing->values, term);
        const struct term *value = old ? intersect(narrowing, old, bound) : bound;
        narrowing->changed |= value != old;
        term_map_put(&narrowing->values, term, value);
        return;
    }
    narrowing->clashed |= term->symbol != bound->symbol;
    for (size_t i = 0; !narrowing->clashed && i < term_arity(term); i++)
        narrow(narrowing, term->args[i], bound->args[i]);
}

static bool is_empty(const struct narrowing *narrowing, const struct term *term)
{
    for (size_t i = 0; i < term_arity(term); i++)
        if (is_empty(narrowing, term->args[i]))
            return true;
    return term_map_find(&narrowing->empty, term) != NULL;
}

static void impose(struct narrowing *narrowing, const struct term *constraint)
{
    const struct term *left = constraint->args[0];
    const struct term *right = constraint->args[term_arity(constraint) - 1];
    bool left_empty = is_empty(narrowing, left), right_empty = is_empty(narrowing, right);
    enum symbol_kind kind = term_kind(constraint);
    if (left_empty || right_empty)
        narrowing->clashed |= !(kind == SYMBOL_INCLUDED && left_empty) &&
                              !(kind == SYMBOL_EQUAL && left_empty == right_empty);
    else if (kind == SYMBOL_MEETS)
        intersect(narrowing, value_of(narrowing, left), value_of(narrowing, right));
    else if (kind != SYMBOL_PLAIN)
        narrow(narrowing, left, value_of(narrowing, right));
    if (kind == SYMBOL_EQUAL && !left_empty && !right_empty)
        narrow(narrowing, right, value_of(narrowing, left));
}

static size_t height(const struct term *term)
{
    size_t highest = 0;
    for (size_t i = 0; i < term_arity(term); i++) {
        size_t below = 1 + height(term->args[i]);
        highest = below > highest ? below : highest;
    }
    return highest;
}

/* The greatest solution in which just the variables with a bit in `empty` are empty, as a sequence
 * of prefixes; NULL if there is none. */
static const struct term *narrow_all(struct task *task, unsigned empty)
{
    const struct problem *problem = &task->problem;
    struct narrowing narrowing = {task->terms, hole_of(task->terms), .changed = true};
    for (size_t i = 0; i < problem->variables.count; i++)
        if (empty >> i & 1)
            term_map_add(&narrowing.empty, problem->variables.at[i]);
    while (narrowing.changed && !narrowing.clashed) {
        narrowing.changed = false;
        for (size_t i = 0; i < problem->constraints.count; i++)
            impose(&narrowing, problem->constraints.at[i]);
    }
    const struct term *prefixes[4];
    for (size_t i = 0; i < problem->variables.count; i++) {
        const struct term *value = value_of(&narrowing, problem->variables.at[i]);
        narrowing.clashed |= strstr(task->table->name, "finite") && height(value) >= ENDLESS;
        prefixes[i] = empty >> i & 1
                          ? term_make(task->terms,
                                      symbol_intern(task->terms, SYMBOL_META, "empty", 5, 0), NULL)
                          : unfold(task->terms, &narrowing.values, value, COMPARED);
    }
    term_map_free(&narrowing.values);
    term_map_free(&narrowing.empty);
    return narrowing.clashed ? NULL
                             : term_sequence(task->terms, problem->variables.count, prefixes);
}

/* Every choice of empty variables is tried. One solution must have all those that any has. */
static const struct term *expected_answer(struct task *task)
{
    bool may_be_empty = strstr(task->table->name, "inclusions") != NULL, solvable = false;
    unsigned most_empty = 0;
    for (unsigned empty = 0; empty < (may_be_empty ? 1U << task->problem.variables.count : 1);
         empty++)
        if (narrow_all(task, empty)) {
            solvable = true;
            most_empty |= empty;
        }
    const struct term *answer = solvable ? narrow_all(task, most_empty) : NULL;
    assert_true(solvable == (answer != NULL));
    return answer;
}

struct reading_back {
    struct task *task;
    const struct term *prefixes;
};

static bool unfold_answer(void *context, const struct answer *answer)
{
    struct reading_back *back = context;
    const term_vector *variables = &back->task->problem.variables;
    struct term_map values = {0};
    term_vector prefixes = {0};
    for (size_t i = 0; i < answer->bindings.count; i++)
        term_map_put(&values, answer->bindings.at[i].variable, answer->bindings.at[i].value);
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&prefixes, unfold(back->task->terms, &values, variables->at[i], COMPARED));
    back->prefixes = term_sequence(back->task->terms, prefixes.count, prefixes.at);
    term_map_free(&values);
    vector_free(&prefixes);
    return true;
}

/* NULL if there is none. */
static const struct term *answer_to(struct task *task, const term_vector *constraints,
                                    bool by_table)
{
    struct reading_back back = {task};
    struct solving solving = {.task = task,
                              .constraints = constraints,
                              .table_only = by_table,
                              .take_answer = unfold_answer,
                              .context = &back};
    solve(&solving);
    assert_int_equal(solving.status, back.prefixes ? STATUS_SAT : STATUS_UNSAT);
    return back.prefixes;
}

static void assert_same(const struct task *task, const struct term *found,
                        const struct term *expected)
{
    if (found != expected)
        fail_with("%s gives %s, not %s, for\n%s", task->table->name,
                  found ? term_to_string(found) : "failure",
                  expected ? term_to_string(expected) : "failure", task->source.text);
}

/* Both verdicts must be common. */
static void for_random_problems(const struct grammar *source, size_t rounds,
                                bool (*check)(struct task *task, struct random *random))
{
    struct random random = {rounds};
    struct buffer text = {0};
    size_t solvable = 0;
    rounds = test_rounds(rounds);
    for (size_t round = 0; round < rounds; round++) {
        buffer_truncate(&text, 0);
        grammar_generate(source, &random, &text);
        struct task *task = open_task(calculi[round % COUNT_OF(calculi)], buffer_string(&text));
        solvable += check(task, &random);
        task_free(task);
    }
    assert_in_range(solvable, rounds / 10, rounds - rounds / 10);
    buffer_free(&text);
}

static bool check_against_narrowing(struct task *task, struct random *random)
{
    (void)random;
    const struct term *expected = expected_answer(task);
    assert_same(task, answer_to(task, NULL, true), expected);
    const term_vector *constraints = &task->problem.constraints;
    assert_int_equal(solve_verdict(task, constraints->at, constraints->count),
                     expected ? STATUS_SAT : STATUS_UNSAT);
    return expected != NULL;
}

TEST(verdicts_and_solutions_are_those_of_narrowing)
{
    for_random_problems(&grammar, 600, check_against_narrowing);
}

/* Enough further sets for the bulk path to be taken, and for its rows to have several words. */
static bool check_bulk_path(struct task *task, struct random *random)
{
    term_vector padded = {0};
    size_t number = 0;
    for (size_t i = 0; i < task->problem.constraints.count; i++) {
        vector_push(&padded, task->problem.constraints.at[i]);
        for (size_t more = i ? random_below(random, 20) : 41; more > 0; more--) {
            const struct term *other = term_numbered(task->terms, ++number);
            vector_push(&padded, term_pair(task->terms, SYMBOL_INCLUDED, other, other));
        }
    }
    const struct term *expected = answer_to(task, NULL, true);
    assert_same(task, answer_to(task, &padded, false), expected);
    vector_free(&padded);
    return expected != NULL;
}

TEST(the_bulk_path_agrees_with_the_table)
{
    static const struct grammar wider = {
        "@ <= @;@ <= @;@ <= @;@ <= @;@ <= $;$ <= @;@ meets @;@ = $;nonempty(@)",
        "f($, $);f($, $);f(@, @);f(@, a);g($)", "A;B;C;D;E;F;G;H", 14};
    for_random_problems(&grammar, 601, check_bulk_path);
    for_random_problems(&wider, 200, check_bulk_path);
}

/* The facts of a closed store that mention only the problem's variables, in a fixed order. */
static void print_facts(struct trace *trace, struct buffer *out)
{
    term_vector facts = {0};
    EACH_ITEM (id, trace_state(trace), table_part(trace_table(trace), "store")) {
        const struct term *fact = state_term(trace_state(trace), id);
        if (term_kind(fact) != SYMBOL_EQUAL && !term_number_of(fact->args[0]) &&
            !term_number_of(fact->args[term_arity(fact) - 1]))
            vector_push(&facts, fact);
    }
    term_sort(facts.at, facts.count);
    const struct term *all = term_sequence(trace_task(trace)->terms, facts.count, facts.at);
    if (trace_cursor(trace)->answer)
        print_term(out, all, NULL);
    else
        buffer_add(out, "failure");
    vector_free(&facts);
}

static struct trace *run_one_by_one(const struct task *task, const term_vector *constraints,
                                    enum strategy strategy)
{
    struct trace *trace = NULL;
    struct task_options options = {.calculus = task->table->name, .strategy = strategy};
    for (size_t i = 0; i < constraints->count && (!trace || trace_cursor(trace)->answer); i++) {
        char *text = term_to_string(constraints->at[i]);
        struct source more;
        struct diagnostic error;
        source_from_string(&more, "more", text);
        if (trace)
            assert_true(trace_assume(trace, &more, &error));
        else
            trace = trace_new(open_task_with(&options, text));
        trace_follow_first(trace);
        source_free(&more);
        free(text);
    }
    return trace;
}

static bool check_other_orders(struct task *task, struct random *random)
{
    term_vector shuffled = {0};
    for (size_t i = 0; i < task->problem.constraints.count; i++) {
        size_t place = random_below(random, i + 1);
        vector_push(&shuffled, NULL);
        shuffled.at[i] = shuffled.at[place];
        shuffled.at[place] = task->problem.constraints.at[i];
    }
    const struct term *expected = answer_to(task, NULL, true);
    assert_same(task, answer_to(task, &shuffled, true), expected);
    struct trace *at_once = open_trace(task->table->name, task->source.text);
    struct trace *one_by_one =
        run_one_by_one(task, &shuffled, (enum strategy)random_below(random, 3));
    struct buffer first = {0}, second = {0};
    trace_follow_first(at_once);
    print_facts(at_once, &first);
    print_facts(one_by_one, &second);
    if (strcmp(buffer_string(&first), buffer_string(&second)) != 0)
        fail_with("%s: %s at once, but %s one by one, for\n%s", task->table->name,
                  buffer_string(&first), buffer_string(&second), task->source.text);
    buffer_free(&first);
    buffer_free(&second);
    trace_free(at_once);
    trace_free(one_by_one);
    vector_free(&shuffled);
    return expected != NULL;
}

TEST(neither_the_order_nor_adding_one_by_one_changes_the_store)
{
    for_random_problems(&grammar, 300, check_other_orders);
}

static bool check_trace(struct task *task, struct random *random)
{
    (void)random;
    assert_trace_holds(task->table->name, task->source.text, 150);
    return answer_to(task, NULL, true) != NULL;
}

TEST(traces_verify_and_step_back)
{
    for_random_problems(&grammar, 60, check_trace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_and_solutions_are_those_of_narrowing),
        cmocka_unit_test(the_bulk_path_agrees_with_the_table),
        cmocka_unit_test(neither_the_order_nor_adding_one_by_one_changes_the_store),
        cmocka_unit_test(traces_verify_and_step_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
