/* For marking: sample solutions, for a closed signature has no generic point. */
#include "teach/marking/marking.h"
#include "base/random.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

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
    for (size_t round = 0, constants = pool.count; round < JUDGE_SAMPLES; round++) {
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
        if (!term_map_add(&seen, point.values) || judge_status(judge, point) != STATUS_SAT)
            continue;
        point.constraints =
            constraints_of_kinds(judge->terms, point.constraints, KIND_BIT(SYMBOL_EQUAL));
        vector_push(points, point);
    }
    vector_free(&variables);
    vector_free(&pool);
    term_map_free(&values);
    term_map_free(&seen);
}

static bool has_kernels(const struct table *table)
{
    return table_has(table, "kernel");
}

const struct marking_hooks clpset_marking = {.fits = has_kernels, .sample = sample_sets};
