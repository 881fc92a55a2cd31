#include "teach/marking/form.h"

#include "term/walk.h"

struct resolving {
    struct terms *terms;
    struct term_map bound, entered, resolved;
    term_vector waiting, args;
};

static const struct term *resolved_value(const struct resolving *resolving, const struct term *term)
{
    return term->variables ? term_map_get(&resolving->resolved, term) : term;
}

/* A term is visited twice: to put its parts on the stack, and to take their results. */
static bool resolve_top(struct resolving *resolving)
{
    const struct term *term = vector_last(&resolving->waiting);
    const struct term *value = term_map_get(&resolving->bound, term);
    const struct term *const *parts = value ? &value : term->args;
    size_t count = value ? 1 : term_arity(term);
    if (resolved_value(resolving, term)) {
        resolving->waiting.count--;
    } else if (term_map_add(&resolving->entered, term)) {
        for (size_t i = 0; i < count; i++) {
            if (!resolved_value(resolving, parts[i]) &&
                term_map_find(&resolving->entered, parts[i]))
                return false;
            vector_push(&resolving->waiting, parts[i]);
        }
    } else {
        resolving->args.count = 0;
        for (size_t i = 0; i < count; i++)
            vector_push(&resolving->args, resolved_value(resolving, parts[i]));
        term_map_put(&resolving->resolved, term,
                     value   ? resolving->args.at[0]
                     : count ? term_make(resolving->terms, term->symbol, resolving->args.at)
                             : term);
    }
    return true;
}

bool form_from_bindings(struct terms *terms, const struct term *values,
                        const binding_vector *bindings, const term_vector *constraints,
                        struct form *form)
{
    struct resolving resolving = {.terms = terms};
    term_vector equations = {0};
    *form = (struct form){values, term_sequence(terms, constraints->count, constraints->at)};
    vector_push(&resolving.waiting, form->values);
    vector_push(&resolving.waiting, form->constraints);
    for (size_t i = 0; i < bindings->count; i++) {
        term_map_put(&resolving.bound, bindings->at[i].variable, bindings->at[i].value);
        vector_push(&resolving.waiting, bindings->at[i].variable);
    }
    bool acyclic = true;
    while (acyclic && resolving.waiting.count)
        acyclic = resolve_top(&resolving);
    if (acyclic) {
        *form = (struct form){resolved_value(&resolving, form->values),
                              resolved_value(&resolving, form->constraints)};
    } else {
        bindings_to_equations(terms, bindings, &equations);
        term_arguments(form->constraints, &equations);
        form->constraints = term_sequence_take(terms, &equations);
    }
    term_map_free(&resolving.bound);
    term_map_free(&resolving.entered);
    term_map_free(&resolving.resolved);
    vector_free(&resolving.waiting);
    vector_free(&resolving.args);
    return acyclic;
}

struct form form_substitute(struct terms *terms, struct form form, const struct term_map *values)
{
    const struct term *both[] = {form.values, form.constraints};
    term_substitute_all(terms, both, 2, values);
    return (struct form){both[0], both[1]};
}

const struct term *form_spelled(struct task *task, const struct term *term)
{
    const struct table *table = task->table;
    return table->has_defined_symbols ? table_normal_form(table, task->terms, term) : term;
}

static const struct term *spell_each(struct task *task, const struct term *sequence)
{
    term_vector items = {0};
    for (size_t i = 0; i < term_arity(sequence); i++)
        vector_push(&items, form_spelled(task, sequence->args[i]));
    return term_sequence_take(task->terms, &items);
}

struct form form_normal(struct task *task, struct form form)
{
    return (struct form){spell_each(task, form.values), spell_each(task, form.constraints)};
}

void form_variables(struct terms *terms, struct form form, bool only_free, term_vector *out)
{
    struct term_map bound = {0};
    for (size_t i = 0; only_free && i < term_arity(form.constraints); i++)
        if (term_kind(form.constraints->args[i]) == SYMBOL_EQUAL)
            term_map_add(&bound, form.constraints->args[i]->args[0]);
    size_t kept = out->count;
    term_variables(terms, (const struct term *[]){form.values, form.constraints}, 2, out);
    for (size_t i = kept; i < out->count; i++)
        if (!term_map_find(&bound, out->at[i]))
            out->at[kept++] = out->at[i];
    out->count = kept;
    term_map_free(&bound);
}

const struct term *form_stand_in(struct terms *terms, size_t number)
{
    char name[24];
    snprintf(name, sizeof name, "$%zu", number);
    return term_variable(terms, name);
}

struct form form_set_apart(struct terms *terms, struct form form)
{
    term_vector variables = {0};
    struct term_map renaming = {0};
    form_variables(terms, form, false, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&renaming, variables.at[i], form_stand_in(terms, i));
    form = form_substitute(terms, form, &renaming);
    vector_free(&variables);
    term_map_free(&renaming);
    return form;
}

/* A value takes the place of a variable at once, for a goal may need it to be ground. */
struct form form_applied(struct terms *terms, struct form other, const struct term *values)
{
    struct term_map known = {0};
    term_vector equations = {0};
    for (size_t i = 0; i < term_arity(values); i++) {
        const struct term *value = other.values->args[i];
        if (term_is_variable(value) && !term_map_find(&known, value))
            term_map_put(&known, value, values->args[i]);
        else
            vector_push(&equations, term_pair(terms, SYMBOL_EQUAL, value, values->args[i]));
    }
    struct form applied = {values, term_sequence(terms, equations.count, equations.at)};
    applied = form_substitute(terms, form_join(terms, applied, other.constraints), &known);
    term_map_free(&known);
    vector_free(&equations);
    return applied;
}

struct form form_join(struct terms *terms, struct form form, const struct term *constraints)
{
    term_vector all = {0};
    term_arguments(form.constraints, &all);
    term_arguments(constraints, &all);
    form.constraints = term_sequence_take(terms, &all);
    return form;
}

bool form_subsumes(struct terms *terms, struct form general, struct form special)
{
    struct matching matching = {0};
    term_vector wanted = sequence_items(general.constraints), known = {0};
    bool subsumes = matching_extend(&matching, general.values, special.values);
    size_t facts = subsumes && wanted.count ? term_arity(special.constraints) : 0;
    for (size_t i = 0; i < facts; i++)
        vector_push(&known, special.constraints->args[i]);
    for (size_t i = 0; i < facts; i++) {
        const struct term *fact = special.constraints->args[i];
        if (term_kind(fact) == SYMBOL_UNEQUAL || term_kind(fact) == SYMBOL_EQUAL)
            vector_push(&known, term_pair(terms, term_kind(fact), fact->args[1], fact->args[0]));
    }
    subsumes = subsumes && matching_embed(&matching, &wanted, &known);
    matching_free(&matching);
    vector_free(&known);
    return subsumes;
}

struct collecting {
    struct task *task;
    const struct term *values;
    form_vector *solved;
};

static bool collect(void *context, const struct answer *answer)
{
    struct collecting *collecting = context;
    struct form form;
    form_from_bindings(collecting->task->terms, collecting->values, &answer->bindings,
                       &answer->constraints, &form);
    vector_push(collecting->solved, form_normal(collecting->task, form));
    return true;
}

/* Where equations wait behind a stack, failing early finds the same answers much sooner. */
static bool has_stack(const struct table *table)
{
    for (size_t part = 0; part < table->part_count; part++)
        if (table->parts[part].is_stack && table->parts[part].drains_into != NO_PART)
            return true;
    return false;
}

void form_solve(struct solving *solving, struct form form, size_t most, form_vector *solved)
{
    struct task *task = solving->task;
    term_vector system = sequence_items(form.constraints), variables = {0};
    term_variables(task->terms, &form.values, 1, &variables);
    struct collecting collecting = {task, form.values, solved};
    struct solving run = {.task = task,
                          .constraints = &system,
                          .variables = &variables,
                          .has_strategy = has_stack(task->table),
                          .strategy = STRATEGY_EAGER_FAIL,
                          .max_steps = solving->max_steps,
                          .max_work = solving->max_work,
                          .max_answers = most,
                          .any_answers = true,
                          .raw = true,
                          .keep_terms = true,
                          .take_answer = collect,
                          .context = &collecting};
    solve(&run);
    *solving = (struct solving){.task = task,
                                .status = run.status,
                                .complete = run.complete,
                                .reason = run.reason,
                                .steps = run.steps,
                                .answers = run.answers};
    vector_free(&variables);
}

void form_to_system(struct terms *terms, struct form form, const term_vector *variables,
                    term_vector *system)
{
    struct term_map names = {0}, own = {0};
    term_vector others = {0};
    for (size_t i = variables->count; i-- > 0;) {
        term_map_add(&own, variables->at[i]);
        if (term_is_variable(form.values->args[i]))
            term_map_put(&names, form.values->args[i], variables->at[i]);
    }
    form_variables(terms, form, false, &others);
    for (size_t i = 0, number = 0; i < others.count; i++) {
        if (term_map_find(&names, others.at[i]))
            continue;
        while (term_map_find(&own, term_numbered(terms, ++number)))
            continue;
        term_map_put(&names, others.at[i], term_numbered(terms, number));
    }
    form = form_substitute(terms, form, &names);
    for (size_t i = 0; i < variables->count; i++)
        if (form.values->args[i] != variables->at[i])
            vector_push(system,
                        term_pair(terms, SYMBOL_EQUAL, variables->at[i], form.values->args[i]));
    term_arguments(form.constraints, system);
    term_map_free(&names);
    term_map_free(&own);
    vector_free(&others);
}

bool form_is_subsumed(struct terms *terms, struct form form, const form_vector *others)
{
    for (size_t i = 0; i < others->count; i++)
        if (form_subsumes(terms, others->at[i], form))
            return true;
    return false;
}

const struct term *constraints_of_kinds(struct terms *terms, const struct term *constraints,
                                        uint64_t kinds)
{
    term_vector chosen = {0};
    for (size_t i = 0; i < term_arity(constraints); i++)
        if (kinds & KIND_BIT(term_kind(constraints->args[i])))
            vector_push(&chosen, constraints->args[i]);
    return term_sequence_take(terms, &chosen);
}
