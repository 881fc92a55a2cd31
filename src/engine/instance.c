#include "engine/instance.h"

#include "base/limits.h"
#include "engine/solve.h"
#include "term/walk.h"

/* The arguments of a form, each a sequence. Where the bindings are no plain substitution they are
 * the system, and each value is its variable. */
enum { VALUES, SYSTEM, CONSTRAINTS, FORM_PARTS };

/* What a run costs beside its steps, in steps. */
enum { RUN_OVERHEAD = 20 };

struct test {
    struct task *task;
    struct terms *terms;
    const struct term *special, *general;
    struct term_map thawed;
    struct matching matcher;
    size_t *budget;
    enum instance verdict;
};

static const struct term *normal_form(struct task *task, const struct term *term)
{
    return table_normal_form(task->table, task->terms, term);
}

static const struct term *take_normal_sequence(struct task *task, term_vector *items)
{
    for (size_t i = 0; i < items->count; i++)
        items->at[i] = normal_form(task, items->at[i]);
    const struct term *sequence = term_sequence(task->terms, items->count, items->at);
    items->count = 0;
    return sequence;
}

static bool is_system(struct terms *terms, const struct answer *answer,
                      const struct term_map *bound)
{
    term_vector values = {0}, variables = {0};
    for (size_t i = 0; i < answer->bindings.count; i++)
        if (answer->bindings.at[i].value != answer->bindings.at[i].variable)
            vector_push(&values, answer->bindings.at[i].value);
    term_variables(terms, values.at, values.count, &variables);
    bool found = false;
    for (size_t i = 0; !found && i < variables.count; i++)
        found = term_map_find(bound, variables.at[i]) != NULL;
    vector_free(&values);
    vector_free(&variables);
    return found;
}

const struct term *instance_form(struct task *task, const struct answer *answer)
{
    struct terms *terms = task->terms;
    struct term_map bound = {0};
    for (size_t i = 0; i < answer->bindings.count; i++)
        if (answer->bindings.at[i].value != answer->bindings.at[i].variable)
            term_map_put(&bound, answer->bindings.at[i].variable, answer->bindings.at[i].value);
    bool system = is_system(terms, answer, &bound);
    const struct term *parts[FORM_PARTS];
    term_vector items = {0};
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *value = system ? NULL : term_map_get(&bound, answer->variables.at[i]);
        vector_push(&items, value ? value : answer->variables.at[i]);
    }
    parts[VALUES] = take_normal_sequence(task, &items);
    for (size_t i = 0; system && i < answer->bindings.count; i++) {
        struct binding binding = answer->bindings.at[i];
        if (binding.value != binding.variable)
            vector_push(&items, term_pair(terms, SYMBOL_EQUAL, binding.variable, binding.value));
    }
    parts[SYSTEM] = take_normal_sequence(task, &items);
    for (size_t i = 0; i < answer->constraints.count; i++)
        vector_push(&items, normal_form(task, answer->constraints.at[i]));
    term_sort(items.at, items.count);
    parts[CONSTRAINTS] = take_normal_sequence(task, &items);
    vector_free(&items);
    term_map_free(&bound);
    return term_sequence(terms, FORM_PARTS, parts);
}

static bool has(const struct term *form, size_t part)
{
    return term_arity(form->args[part]) > 0;
}

/* In a built-in calculus a ground term equals only its normal form. A user's table may do more. */
static bool trusts_normal_form(const struct task *task)
{
    return !task->options.rules;
}

bool instance_is_rigid(const struct task *task, const struct term *form)
{
    return trusts_normal_form(task) && !form->variables && !has(form, CONSTRAINTS);
}

static bool can_freeze(const struct task *task)
{
    return table_has(task->table, "free") && !task->table->has_defined_symbols &&
           table_accepts(task->table, SYMBOL_EQUAL);
}

static bool plainly_differs(const struct task *task, const struct term *special,
                            const struct term *general)
{
    special = special->args[VALUES];
    general = general->args[VALUES];
    for (size_t i = 0; i < term_arity(general); i++) {
        const struct term *general_value = general->args[i], *special_value = special->args[i];
        if (general_value != special_value && !general_value->variables)
            return true;
        if (!task->table->has_defined_symbols && !term_is_variable(general_value) &&
            general_value->symbol != special_value->symbol)
            return true;
    }
    return false;
}

static void spend(size_t *budget, size_t steps)
{
    *budget -= steps < *budget ? steps : *budget;
}

static void run(struct test *test, struct solving *solving)
{
    solving->task = test->task;
    solving->has_strategy = true;
    solving->strategy = STRATEGY_EAGER_FAIL;
    solving->max_steps =
        *test->budget < LIMIT_INSTANCE_STEPS ? *test->budget + 1 : LIMIT_INSTANCE_STEPS;
    solving->context = test;
    solve(solving);
    spend(test->budget, solving->steps + RUN_OVERHEAD);
}

/* The constraint follows if the special answer has it, or is unsolvable with its negation. */
static bool follows(struct test *test, const struct term *constraint)
{
    term_vector system = {0};
    bool known = false;
    for (size_t part = SYSTEM; part <= CONSTRAINTS; part++)
        for (size_t i = 0; i < term_arity(test->special->args[part]); i++) {
            vector_push(&system, test->special->args[part]->args[i]);
            known |= vector_last(&system) == constraint;
        }
    const struct term *opposite = known || !can_freeze(test->task)
                                      ? NULL
                                      : table_negation(test->task->table, test->terms, constraint);
    if (opposite) {
        vector_push(&system, opposite);
        struct solving solving = {.constraints = &system};
        run(test, &solving);
        known = solving.status == STATUS_UNSAT;
    }
    vector_free(&system);
    return known;
}

static bool constraints_follow(struct test *test)
{
    const struct term *wanted =
        term_substitute(test->terms, test->general->args[CONSTRAINTS], &test->matcher.values);
    for (size_t i = 0; i < term_arity(wanted); i++)
        if (!follows(test, normal_form(test->task, wanted->args[i])))
            return false;
    return true;
}

/* No input has the byte 0xFF, so no name of the user's is taken. */
static const struct term *frozen_variable(struct terms *terms, const struct term *variable,
                                          enum symbol_kind kind)
{
    struct buffer name = {0};
    buffer_add_char(&name, (char)0xFF);
    buffer_add(&name, variable->symbol->name);
    const struct symbol *symbol = symbol_intern(terms, kind, name.bytes, name.length, 0);
    buffer_free(&name);
    return term_make(terms, symbol, NULL);
}

/* Turns the special answer's variables into new constants. One that its system binds stays a
 * variable, renamed apart. */
static const struct term *freeze(struct test *test)
{
    const struct term *system = test->special->args[SYSTEM];
    struct term_map frozen = {0};
    term_vector variables = {0};
    for (size_t i = 0; i < term_arity(system); i++)
        term_map_add(&frozen, system->args[i]->args[0]);
    term_variables(test->terms, test->special->args, CONSTRAINTS, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        const struct term *variable = variables.at[i];
        const struct term *other =
            frozen_variable(test->terms, variable,
                            term_map_find(&frozen, variable) ? SYMBOL_VARIABLE : SYMBOL_PLAIN);
        term_map_put(&frozen, variable, other);
        term_map_put(&test->thawed, other, variable);
    }
    const struct term *form = term_substitute(test->terms, test->special, &frozen);
    term_map_free(&frozen);
    vector_free(&variables);
    return form;
}

static bool take_matcher(void *context, const struct answer *answer)
{
    struct test *test = context;
    term_map_free(&test->matcher.values);
    for (size_t i = 0; i < answer->bindings.count; i++) {
        struct binding binding = answer->bindings.at[i];
        term_map_put(
            &test->matcher.values, binding.variable,
            normal_form(test->task, term_substitute(test->terms, binding.value, &test->thawed)));
    }
    bool covers = !answer->constraints.count && constraints_follow(test);
    test->verdict = covers ? INSTANCE_YES : INSTANCE_UNPROVEN;
    return !covers;
}

static void match_by_table(struct test *test)
{
    const struct term *frozen = freeze(test), *general = test->general;
    term_vector equations = {0}, variables = {0};
    for (size_t i = 0; i < term_arity(general->args[VALUES]); i++)
        vector_push(&equations, term_pair(test->terms, SYMBOL_EQUAL, general->args[VALUES]->args[i],
                                          frozen->args[VALUES]->args[i]));
    term_arguments(general->args[SYSTEM], &equations);
    term_arguments(frozen->args[SYSTEM], &equations);
    term_variables(test->terms, general->args, CONSTRAINTS, &variables);
    struct solving solving = {.constraints = &equations,
                              .variables = &variables,
                              .raw = true,
                              .any_answers = true,
                              .take_answer = take_matcher};
    run(test, &solving);
    if (test->verdict != INSTANCE_YES && solving.reason != OUTCOME_OPEN)
        test->verdict = solving.reason == OUTCOME_LIMIT ? INSTANCE_LIMIT : INSTANCE_UNPROVEN;
    vector_free(&equations);
    vector_free(&variables);
}

/* Syntactic matching comes first: it is cheap, and what it finds holds in every theory. */
static void match(struct test *test)
{
    const struct term *special = test->special, *general = test->general;
    if (special == general ||
        (!has(general, SYSTEM) &&
         matching_extend(&test->matcher, general->args[VALUES], special->args[VALUES]) &&
         constraints_follow(test)))
        test->verdict = INSTANCE_YES;
    else if (can_freeze(test->task))
        match_by_table(test);
    else
        test->verdict = INSTANCE_UNPROVEN;
}

/* Sets `by` to what the substitution does to the free variables of the form. */
static void restrict_to(struct terms *terms, const struct term *form,
                        const struct term_map *substitution, binding_vector *by)
{
    term_vector variables = {0};
    struct term_map bound = {0};
    for (size_t i = 0; i < term_arity(form->args[SYSTEM]); i++)
        term_map_add(&bound, form->args[SYSTEM]->args[i]->args[0]);
    term_variables(terms, &form, 1, &variables);
    by->count = 0;
    for (size_t i = 0; i < variables.count; i++) {
        const struct term *value = term_map_get(substitution, variables.at[i]);
        if (value && value != variables.at[i] && !term_map_find(&bound, variables.at[i]))
            vector_push(by, (struct binding){variables.at[i], value});
    }
    vector_free(&variables);
    term_map_free(&bound);
}

enum instance instance_test(struct task *task, const struct term *special,
                            const struct term *general, binding_vector *by, size_t *budget)
{
    spend(budget, 1);
    if (term_arity(special->args[VALUES]) != term_arity(general->args[VALUES]) ||
        (trusts_normal_form(task) && !has(special, SYSTEM) &&
         plainly_differs(task, special, general)))
        return INSTANCE_NO;
    struct terms_mark mark = terms_mark(task->terms);
    struct test test = {.task = task,
                        .terms = task->terms,
                        .special = special,
                        .general = general,
                        .budget = budget};
    match(&test);
    if (test.verdict == INSTANCE_YES && by)
        restrict_to(task->terms, general, &test.matcher.values, by);
    else
        terms_release(task->terms, mark);
    term_map_free(&test.thawed);
    matching_free(&test.matcher);
    return test.verdict;
}

enum instance answer_is_instance(struct task *task, const struct answer *special,
                                 const struct answer *general, binding_vector *by)
{
    size_t budget = LIMIT_MINIMAL_STEPS;
    const struct term *special_form = instance_form(task, special);
    return instance_test(task, special_form, instance_form(task, general), by, &budget);
}

void instance_compose(struct task *task, const struct term *general, const binding_vector *first,
                      binding_vector *by)
{
    struct term_map second = {0}, both = {0};
    bindings_to_map(by, &second);
    bindings_to_map(by, &both);
    for (size_t i = 0; i < first->count; i++)
        term_map_put(&both, first->at[i].variable,
                     normal_form(task, term_substitute(task->terms, first->at[i].value, &second)));
    restrict_to(task->terms, general, &both, by);
    term_map_free(&second);
    term_map_free(&both);
}
