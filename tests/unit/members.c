/* clplist, clpbag, clpclist and canonical forms, against the definitions over a small universe. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "support/aggregate_model.h"
#include "term/walk.h"

enum { MOST_VARIABLES = 3 };

static const struct {
    const char *calculus, *open, *close;
    enum symbol_kind kind;
} calculi[] = {{"clplist", "[", "]", SYMBOL_LIST},
               {"clpbag", "bag{", "}", SYMBOL_BAG},
               {"clpclist", "clist[", "]", SYMBOL_CLIST},
               {"clpbag-by-cases", "bag{", "}", SYMBOL_BAG},
               {"clpclist-by-cases", "clist[", "]", SYMBOL_CLIST}};

struct world {
    size_t calculus;
    struct random random;
    size_t variables;
    struct task *task;
    term_vector universe;
};

static size_t below(struct world *world, size_t bound)
{
    return random_below(&world->random, bound);
}

static void write_term(struct world *world, struct buffer *out, size_t depth, bool is_whole)
{
    size_t choice = below(world, depth ? 10 : 5);
    choice = is_whole && choice > 2 && choice < 6 && below(world, 6) ? 9 : choice;
    if (choice < 5) {
        buffer_add_char(out, "XYZab"[choice < 3 ? below(world, world->variables) : choice]);
    } else if (choice == 5) {
        buffer_add(out, "f(");
        write_term(world, out, depth - 1, false);
        buffer_add(out, ")");
    } else {
        size_t count = below(world, 8) ? 1 + below(world, 3) : 0;
        buffer_add(out, calculi[world->calculus].open);
        for (size_t i = 0; i < count; i++) {
            buffer_add(out, i ? ", " : "");
            write_term(world, out, below(world, 4) ? 0 : depth - 1, false);
        }
        if (count && below(world, 2)) {
            buffer_add(out, " | ");
            write_term(world, out, 0, false);
        }
        buffer_add(out, calculi[world->calculus].close);
    }
}

static char *random_problem(struct world *world)
{
    static const char *const signs[] = {" in ", " in ", " nin ", " != ", " != ", " = "};
    struct buffer text = {0};
    for (size_t left = 1 + below(world, 3); left > 0; left--) {
        size_t sign = below(world, COUNT_OF(signs));
        write_term(world, &text, sign < 3 ? below(world, 2) : 2, sign >= 3);
        buffer_add(&text, signs[sign]);
        write_term(world, &text, 2, true);
        buffer_add(&text, left > 1 ? ", " : "");
    }
    return buffer_take(&text);
}

static bool holds(const struct world *world, const struct term *constraint)
{
    const struct term *left = constraint->args[0], *right = constraint->args[1];
    enum symbol_kind sign = term_kind(constraint);
    if (sign == SYMBOL_EQUAL || sign == SYMBOL_UNEQUAL)
        return model_equal(left, right) == (sign == SYMBOL_EQUAL);
    bool is_member = false;
    for (; term_kind(right) == calculi[world->calculus].kind; right = right->args[1])
        is_member |= model_equal(left, right->args[0]);
    return is_member == (sign == SYMBOL_IN);
}

static bool all_hold(const struct world *world, const term_vector *constraints,
                     const struct term_map *values)
{
    for (size_t i = 0; i < constraints->count; i++)
        if (!holds(world, term_substitute(world->task->terms, constraints->at[i], values)))
            return false;
    return true;
}

/* Gives the variables the values that the digits of `number` pick. False past the last choice. */
static bool assign(const struct world *world, const term_vector *variables, size_t number,
                   struct term_map *values)
{
    for (size_t i = 0; i < variables->count; i++, number /= world->universe.count)
        term_map_put(values, variables->at[i], world->universe.at[number % world->universe.count]);
    return number == 0;
}

/* The number of that choice; SIZE_MAX if a value is outside the universe. */
static size_t number_of(const struct world *world, const struct term *values)
{
    size_t number = 0;
    for (size_t i = term_arity(values); i-- > 0;) {
        size_t digit = 0;
        while (digit < world->universe.count &&
               !model_equal(world->universe.at[digit], values->args[i]))
            digit++;
        if (digit == world->universe.count)
            return SIZE_MAX;
        number = number * world->universe.count + digit;
    }
    return number;
}

static void assert_solution(const struct world *world, const struct term *point, const char *what)
{
    const struct problem *problem = &world->task->problem;
    struct term_map values = {0};
    for (size_t i = 0; i < problem->variables.count; i++)
        term_map_put(&values, problem->variables.at[i], point->args[i]);
    if (point->variables || !all_hold(world, &problem->constraints, &values))
        fail_with("%s: %s %s is no solution", problem->source->text, what, term_to_string(point));
    term_map_free(&values);
}

/* The universe has the parts of its terms, so it has the values of new variables too. */
static void check_answer(const struct world *world, const struct answer *answer, bool *covered)
{
    struct terms *terms = world->task->terms;
    const struct term *general = model_values(terms, answer);
    term_vector open = {0};
    struct term_map values = {0};
    assert_true(answer->has_witness);
    struct answer witness = {.variables = answer->variables, .bindings = answer->witness};
    assert_solution(world, model_values(terms, &witness), "the witness");
    term_variables(terms, &general, 1, &open);
    for (size_t choice = 0; assign(world, &open, choice, &values); choice++) {
        if (!all_hold(world, &answer->constraints, &values))
            continue;
        const struct term *point = term_substitute(terms, general, &values);
        size_t number = number_of(world, point);
        if (number == SIZE_MAX || !covered[number])
            assert_solution(world, point, "the instance");
        if (number != SIZE_MAX)
            covered[number] = true;
    }
    vector_free(&open);
    term_map_free(&values);
}

struct checking {
    struct world *world;
    bool *covered;
};

static bool take_answer(void *context, const struct answer *answer)
{
    struct checking *checking = context;
    check_answer(checking->world, answer, checking->covered);
    return true;
}

static enum status check_both_ways(struct world *world, const char *text)
{
    enum symbol_kind kind = calculi[world->calculus].kind;
    struct task *task = world->task = open_task(calculi[world->calculus].calculus, text);
    aggregate_universe(task->terms, &(struct aggregate_family){"", kind, kind}, &world->universe);
    bool covered[16 * 16 * 16] = {0};
    assert_true(world->universe.count <= 16);
    struct solving solving = {.task = task,
                              .witness = true,
                              .take_answer = take_answer,
                              .context = &(struct checking){world, covered}};
    solve(&solving);
    if (!solving.complete)
        fail_with("%s has no verdict", text);
    struct term_map values = {0};
    for (size_t number = 0; assign(world, &task->problem.variables, number, &values); number++)
        if (!covered[number] && all_hold(world, &task->problem.constraints, &values))
            fail_with("%s: no answer has solution %zu", text, number);
    term_map_free(&values);
    vector_free(&world->universe);
    task_free(task);
    return solving.status;
}

TEST(the_answers_have_exactly_the_solutions_and_each_witness_is_one)
{
    for (size_t calculus = 0; calculus < COUNT_OF(calculi); calculus++) {
        struct world world = {calculus, {17 + calculus}};
        size_t solvable = 0, rounds = test_rounds(8);
        for (size_t round = 0; round < rounds; round++) {
            world.variables = round % 15 == 14 ? MOST_VARIABLES : 2;
            char *text = random_problem(&world);
            solvable += check_both_ways(&world, text) == STATUS_SAT;
            if (round % 20 == 5)
                assert_trace_holds(calculi[calculus].calculus, text, 100);
            free(text);
        }
        assert_in_range(solvable, rounds / 5, rounds - rounds / 8);
    }
}

TEST(a_problem_gets_the_calculus_of_what_it_looks_into)
{
    static const char *const cases[][2] = {
        {"a ∈ [a, b]", "clplist"},
        {"a in X, X = [b, a]", "clplist"},
        {"f(X, Y) = f(Y, [a]), b nin X", "clplist"},
        {"Y = [a | X], b in X", "clplist"},
        {"a in X, X != []", "clplist"},
        {"⦃nil⦄ ≠ ⦃nil, nil⦄", "clpbag"},
        {"a in X, X != bag{}", "clpbag"},
        {"⟦a, b⟧ ≠ ⟦b, a⟧", "clpclist"},
        {"[a] != [b]", "finite"},
        {"a in X", "clpset"},
        {"[a, b] in R", "clpset"},
        {"P = [X, Y], P in R, R != {}", "clpset"},
        {"a in X, Y = []", "clpset"},
        {"X in {[a], [b]}", "clpset"},
        {"a in [a], b in {b}", "clpset"},
        {"p(X) :- X in [a]. ?- p(a).", "clpset"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct task *task = open_task(NULL, cases[i][0]);
        if (strcmp(task->table->name, cases[i][1]) != 0)
            fail_with("%s goes to %s", cases[i][0], task->table->name);
        task_free(task);
    }
}

TEST(solved_forms_keep_what_no_equation_can_say)
{
    assert_answers("clplist", "a in X, b nin X", "a in X, b nin X");
    assert_answers("clpbag", "a in X, b nin X", "X = bag{a | _1}, b nin _1");
    assert_answers("clpbag", "bag{a | X} != bag{b | Y}", "bag{a | X} != bag{b | Y}");
    assert_answers("clpclist", "X != clist[a, a | X]", "X != clist[a | X]");
    assert_answers("clpclist", "clist[a, b, c] != clist[d, e, f]", "{}");
    assert_status("clplist", "X in Y, f(Y) in Z, [a | Z] in X", STATUS_UNSAT);
    assert_status("clpclist", "clist[a | Z] in X, clist[a, a | Z] nin X", STATUS_UNSAT);
}

TEST(answers_are_in_canonical_form)
{
    assert_answers("sets", "X = {Z, Z, Z | X}", "X = {Z | _1}");
    assert_answers("sets", "X = {10, 9, x10, x9, 9}", "X = {9, 10, x9, x10}");
    assert_answers("mixed", "X = f(clist[b, {a, a}, {a}, b], bag{b, a, b}, [b, b, a])",
                   "X = f(clist[b, {a}, b], bag{a, b, b}, [b, b, a])");
    assert_answers("clpset", "{b, a} nin X, {a, b, a} nin X", "{a, b} nin X");
}

TEST(the_calculus_canonical_has_the_verdicts_of_mixed)
{
    struct random random = {5};
    for (size_t round = 0; round < test_rounds(10); round++) {
        char *text =
            aggregate_problem(&random, &aggregate_families[round % AGGREGATE_FAMILIES], 3, 2);
        struct task *task = open_task("canonical", text), *other = open_task("mixed", text);
        struct solving own = {.task = task, .take_answer = answers_ignore, .max_answers = 1},
                       mixed = {.task = other};
        solve(&own);
        solve(&mixed);
        assert_int_equal(own.status, mixed.status);
        task_free(task);
        task_free(other);
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_answers_have_exactly_the_solutions_and_each_witness_is_one),
        cmocka_unit_test(a_problem_gets_the_calculus_of_what_it_looks_into),
        cmocka_unit_test(solved_forms_keep_what_no_equation_can_say),
        cmocka_unit_test(answers_are_in_canonical_form),
        cmocka_unit_test(the_calculus_canonical_has_the_verdicts_of_mixed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
