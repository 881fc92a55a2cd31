/* Single solutions of a solved form, for each kind of domain. */
#include "teach/marking/judge.h"

#include "base/random.h"
#include "term/walk.h"
#include "theory/words/sorts.h"
#include "theory/words/words.h"

enum { SAMPLES = 120, LONGEST_SAMPLE_WORD = 12 };

bool judge_has_records(const struct judge *judge)
{
    return table_accepts(judge->task->table, SYMBOL_SORT);
}

bool judge_has_words(const struct judge *judge)
{
    return judge->task->table->theory == &words_theory;
}

/* Appends, for each list variable and each number variable of a form, the term for its length. The
 * form is set apart, and its variables get their sorts from those of the problem. */
static void list_lengths(const struct judge *judge, struct form form, term_vector *lengths)
{
    struct terms *terms = judge->terms;
    const struct problem *problem = &judge->task->problem;
    term_vector system = {0}, variables = {0};
    vector_append(&system, &problem->constraints);
    for (size_t i = 0; i < problem->variables.count; i++)
        vector_push(&system,
                    term_pair(terms, SYMBOL_EQUAL, problem->variables.at[i], form.values->args[i]));
    term_arguments(form.constraints, &system);
    struct sorts sorts = {judge->task->data, sorts_has_element_names(problem)};
    struct sort_fault fault;
    bool sorted = sorts_infer(&sorts, system.at, system.count, &fault);
    form_variables(terms, form, false, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        enum sort sort = sorted ? sorts_of_variable(&sorts, variables.at[i]) : SORT_LIST;
        if (sort != SORT_ELEMENT)
            vector_push(lengths,
                        sort == SORT_NUMBER
                            ? variables.at[i]
                            : term_make(terms, symbol_plain(terms, "length", 1), &variables.at[i]));
    }
    sorts_free(&sorts);
    vector_free(&system);
    vector_free(&variables);
}

bool judge_has_generic_point(const struct judge *judge, struct form solved)
{
    term_vector lengths = {0};
    if (judge_has_words(judge))
        list_lengths(judge, form_set_apart(judge->terms, solved), &lengths);
    bool generic = !lengths.count && !judge->task->problem.has_signature;
    vector_free(&lengths);
    return generic;
}

static const struct term *new_constant(struct judge *judge, struct term_map *thaw,
                                       const struct term *variable)
{
    for (size_t number = judge->constants.count + 1; judge->constants.count <= thaw->count;
         number++) {
        char name[24];
        snprintf(name, sizeof name, "c%zu", number);
        size_t known = judge->terms->by_id.count;
        const struct term *constant = task_constant(judge->task, name);
        if (constant->id >= known)
            vector_push(&judge->constants, constant);
    }
    const struct term *constant = judge->constants.at[thaw->count];
    term_map_put(thaw, constant, variable);
    return constant;
}

static struct form with_only_equations(struct terms *terms, struct form form)
{
    term_vector equations = {0};
    for (size_t i = 0; i < term_arity(form.constraints); i++)
        if (term_kind(form.constraints->args[i]) == SYMBOL_EQUAL)
            vector_push(&equations, form.constraints->args[i]);
    form.constraints = term_sequence_take(terms, &equations);
    return form;
}

static struct form freeze(struct judge *judge, struct form form, struct term_map *thaw)
{
    term_vector variables = {0};
    struct term_map frozen = {0};
    form = with_only_equations(judge->terms, form);
    form_variables(judge->terms, form, true, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&frozen, variables.at[i], new_constant(judge, thaw, variables.at[i]));
    form = form_substitute(judge->terms, form, &frozen);
    vector_free(&variables);
    term_map_free(&frozen);
    return form;
}

/* A record that lacks a sort gets a new one; one that is open gets a new feature, and is closed. */
static struct form close_records(struct judge *judge, struct form form, struct term_map *thaw)
{
    struct terms *terms = judge->terms;
    term_vector records = {0}, all = {0}, labels = {0};
    struct term_map sorted = {0}, closed = {0}, features = {0};
    for (size_t i = 0; i < term_arity(form.constraints); i++) {
        const struct term *constraint = form.constraints->args[i], *record = constraint->args[0];
        const struct term *earlier = term_map_get(&features, record);
        if (term_kind(constraint) == SYMBOL_FEATURE)
            term_map_put(&features, record,
                         term_pair(terms, SYMBOL_LIST, constraint->args[1],
                                   earlier ? earlier : term_nil(terms)));
        if (term_kind(constraint) == SYMBOL_SORT || term_kind(constraint) == SYMBOL_ARITY)
            term_map_add(term_kind(constraint) == SYMBOL_SORT ? &sorted : &closed, record);
        if (term_kind(constraint) != SYMBOL_UNEQUAL)
            vector_push(&all, constraint);
    }
    for (size_t i = 0, stated = all.count; i < stated; i++) {
        const struct term *arity = all.at[i];
        for (size_t k = 0; term_kind(arity) == SYMBOL_ARITY && k < term_arity(arity->args[1]);
             k++) {
            const struct term *label = arity->args[1]->args[k];
            const struct term *known = term_map_get(&features, arity->args[0]);
            if (known && term_contains(terms, known, label))
                continue;
            char name[48];
            snprintf(name, sizeof name, "$%zu.%zu", i, k);
            const struct term *args[] = {arity->args[0], label, term_variable(terms, name)};
            vector_push(&all, term_builtin(terms, SYMBOL_FEATURE, 3, args));
        }
    }
    form.constraints = term_sequence(terms, all.count, all.at);
    form_variables(terms, form, true, &records);
    for (size_t i = 0; i < records.count; i++) {
        const struct term *record = records.at[i];
        if (!term_map_find(&sorted, record))
            vector_push(&all,
                        term_pair(terms, SYMBOL_SORT, record, new_constant(judge, thaw, record)));
        if (term_map_find(&closed, record))
            continue;
        const struct term *args[] = {record, new_constant(judge, thaw, record), record};
        vector_push(&all, term_builtin(terms, SYMBOL_FEATURE, 3, args));
        labels.count = 0;
        vector_push(&labels, args[1]);
        if (term_map_get(&features, record))
            term_tail(term_map_get(&features, record), SYMBOL_LIST, &labels);
        term_sort(labels.at, labels.count);
        vector_push(&all, term_pair(terms, SYMBOL_ARITY, record,
                                    term_sequence(terms, labels.count, labels.at)));
    }
    form.constraints = term_sequence_take(terms, &all);
    vector_free(&records);
    vector_free(&labels);
    term_map_free(&sorted);
    term_map_free(&closed);
    term_map_free(&features);
    return form;
}

struct form judge_generic_point(struct judge *judge, struct form solved, struct term_map *thaw)
{
    return (judge_has_records(judge) ? close_records : freeze)(judge, solved, thaw);
}

/* The constants that a closed signature is known to have. */
static void list_constants(struct judge *judge, term_vector *constants)
{
    const struct problem *problem = &judge->task->problem;
    term_vector subterms = {0};
    vector_push(constants, term_nil(judge->terms));
    term_subterms(judge->terms, problem->constraints.at, problem->constraints.count, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        for (size_t k = 0; term_kind(subterms.at[i]) < SYMBOL_AND && k < term_arity(subterms.at[i]);
             k++)
            if (term_kind(subterms.at[i]->args[k]) == SYMBOL_PLAIN &&
                !term_arity(subterms.at[i]->args[k]))
                vector_push(constants, subterms.at[i]->args[k]);
    for (size_t i = 0; i < problem->signature.count; i++)
        if (!problem->signature.at[i]->symbol->named->arity)
            vector_push(constants,
                        term_make(judge->terms, problem->signature.at[i]->symbol->named, NULL));
    vector_free(&subterms);
}

/* Each variable gets a constant, or a set of values that were given before. */
static void sample_sets(struct judge *judge, struct form form, form_vector *points)
{
    struct random random = {1};
    term_vector variables = {0}, pool = {0};
    struct term_map values = {0}, seen = {0};
    form_variables(judge->terms, form, true, &variables);
    list_constants(judge, &pool);
    for (size_t round = 0, constants = pool.count; round < SAMPLES; round++) {
        for (size_t i = 0; i < variables.count; i++) {
            const struct term *value = pool.at[random_below(&random, constants)];
            for (size_t members = random_below(&random, 1 + (round + 25) / 30); members--;)
                value = term_pair(judge->terms, SYMBOL_SET,
                                  pool.at[random_below(&random, pool.count)], value);
            term_map_put(&values, variables.at[i], value);
            if (value->size < 6 && term_arity(value))
                vector_push(&pool, value);
        }
        struct form point = form_substitute(judge->terms, form, &values);
        if (term_map_add(&seen, point.values) && judge_status(judge, point) == STATUS_SAT)
            vector_push(points, with_only_equations(judge->terms, point));
    }
    vector_free(&variables);
    vector_free(&pool);
    term_map_free(&values);
    term_map_free(&seen);
}

/* Gives the lists their lengths one by one, so that each can suit those before it. */
static bool fix_lengths(struct judge *judge, struct form *form, size_t first, struct random *random)
{
    struct terms *terms = judge->terms;
    term_vector lengths = {0};
    form_vector solved = {0};
    bool possible = true;
    for (size_t round = 0; possible; round++) {
        *form = form_set_apart(terms, *form);
        lengths.count = solved.count = 0;
        list_lengths(judge, *form, &lengths);
        if (!lengths.count)
            break;
        const struct term *open = lengths.at[random_below(random, lengths.count)];
        size_t length = round ? random_below(random, first + 1) : first;
        for (size_t tries = 0; !solved.count && tries < LONGEST_SAMPLE_WORD; tries++) {
            const struct term *equation =
                term_pair(terms, SYMBOL_EQUAL, open,
                          term_integer(terms, (long long)length + (long long)tries));
            judge_solve(judge, form_join(terms, *form, term_sequence(terms, 1, &equation)), SAMPLES,
                        &solved);
        }
        possible = solved.count && round < SAMPLES;
        if (possible)
            *form = solved.at[random_below(random, solved.count)];
    }
    vector_free(&lengths);
    vector_free(&solved);
    return possible;
}

/* Once the lengths are known, the letters are left, and they have a generic point. */
static void sample_words(struct judge *judge, struct form form, form_vector *points)
{
    struct random random = {1};
    struct term_map seen = {0};
    for (size_t round = 0; round < SAMPLES / 2; round++) {
        struct form point = form;
        struct term_map thaw = {0};
        if (!fix_lengths(judge, &point, round / 5, &random))
            continue;
        point = form_normal(judge->task, freeze(judge, point, &thaw));
        if (term_map_add(&seen, point.values))
            vector_push(points, point);
        term_map_free(&thaw);
    }
    term_map_free(&seen);
}

void judge_sample(struct judge *judge, struct form solved, form_vector *points)
{
    struct term_map thaw = {0};
    if (judge_has_generic_point(judge, solved))
        vector_push(points, judge_generic_point(judge, solved, &thaw));
    else if (judge_has_words(judge))
        sample_words(judge, solved, points);
    if (judge->task->table->features & FEATURE_KERNEL)
        sample_sets(judge, solved, points);
    term_map_free(&thaw);
}
