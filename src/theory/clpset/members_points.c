#include "base/random.h"
#include "teach/marking/marking.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

/* The variables that something has to be in, or stay out of, or that end an aggregate. Each is
 * mapped to the aggregate of the members that it must have. */
static void find_owners(struct terms *terms, enum symbol_kind kind, const term_vector *subterms,
                        struct term_map *owners)
{
    for (size_t i = subterms->count; i-- > 0;) {
        const struct term *term = subterms->at[i];
        bool is_in = term_kind(term) == SYMBOL_IN;
        if ((!is_in && term_kind(term) != SYMBOL_NIN && term_kind(term) != kind) ||
            !term_is_variable(term->args[1]))
            continue;
        const struct term *members = term_map_get(owners, term->args[1]);
        members = members ? members : term_nil(terms);
        term_map_put(owners, term->args[1],
                     is_in ? term_pair(terms, kind, term->args[0], members) : members);
    }
}

/* Each variable gets a constant of its own: as its value, or else as its first element, before
 * those that it must have. That constant shows where the variable stood, so two terms get one value
 * only if they are twins, and no solved `!=` or `nin` is about twins. */
void members_witness(struct engine *engine, struct answer *answer)
{
    struct terms *terms = engine->terms;
    enum symbol_kind kind = members_kind(engine->table);
    term_vector roots = {0}, subterms = {0}, unbound = {0};
    struct term_map constants = {0}, owners = {0};
    binding_vector bindings = {0};
    solution_values(answer, &roots);
    const struct term *values = term_sequence(terms, roots.count, roots.at);
    vector_append(&roots, &answer->constraints);
    term_subterms(terms, roots.at, roots.count, &subterms);
    term_variables(terms, roots.at, roots.count, &unbound);
    solution_constants(engine->task, &subterms, &unbound, &constants);
    find_owners(terms, kind, &subterms, &owners);
    for (size_t i = 0; i < unbound.count; i++) {
        const struct term *value = term_map_get(&constants, unbound.at[i]),
                          *members = term_map_get(&owners, unbound.at[i]);
        value = members ? term_pair(terms, kind, value, members) : value;
        vector_push(&bindings, (struct binding){unbound.at[i], value});
    }
    struct form form;
    answer->has_witness = form_from_bindings(terms, values, &bindings, &(term_vector){0}, &form);
    for (size_t i = 0; answer->has_witness && i < answer->variables.count; i++)
        vector_push(&answer->witness,
                    (struct binding){answer->variables.at[i], form.values->args[i]});
    if (!answer->has_witness)
        notes_add(&engine->task->problem.notes,
                  "An answer has no witness: its memberships form a cycle.");
    vector_free(&roots);
    vector_free(&subterms);
    vector_free(&unbound);
    vector_free(&bindings);
    term_map_free(&constants);
    term_map_free(&owners);
}

/* A member may stand anywhere, so no one solution speaks for all. */
static bool has_generic_point(struct judge *judge, struct form solved)
{
    return !term_arity(constraints_of_kinds(judge->terms, solved.constraints, KIND_BIT(SYMBOL_IN)));
}

struct sampler {
    struct terms *terms;
    enum symbol_kind kind;
    struct random random;
    term_vector pool; /* the elements to choose from */
};

static const struct term *pick(struct sampler *sampler)
{
    return sampler->pool.at[random_below(&sampler->random, sampler->pool.count)];
}

/* The members with up to `most` others, in any order, and now and then on a kernel. */
static const struct term *mix(struct sampler *sampler, const struct term *members, size_t most)
{
    term_vector elements = {0};
    const struct term *tail = term_tail(members, sampler->kind, &elements);
    for (size_t extra = random_below(&sampler->random, most + 1); extra > 0; extra--)
        vector_push(&elements, pick(sampler));
    for (size_t i = elements.count; i > 1; i--) {
        size_t other = random_below(&sampler->random, i);
        const struct term *last = elements.at[i - 1];
        elements.at[i - 1] = elements.at[other];
        elements.at[other] = last;
    }
    if (most > 1 && !random_below(&sampler->random, 4))
        tail = pick(sampler);
    tail = term_aggregate(sampler->terms, sampler->kind, elements.count, elements.at, tail);
    vector_free(&elements);
    return tail;
}

/* Two new constants, and the small ground terms of the problem. */
static void fill_pool(struct judge *judge, term_vector *pool)
{
    const term_vector *constraints = &judge->task->problem.constraints;
    term_vector subterms = {0};
    struct term_map taken = {0};
    term_subterms(judge->terms, constraints->at, constraints->count, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (!subterms.at[i]->variables && subterms.at[i]->size < 6 &&
            !kind_is_goal(term_kind(subterms.at[i])))
            vector_push(pool, subterms.at[i]);
    while (taken.count < 2)
        vector_push(pool, judge_new_constant(judge, &taken, term_nil(judge->terms)));
    term_map_free(&taken);
    vector_free(&subterms);
}

static void sample_members(struct judge *judge, struct form form, form_vector *points)
{
    struct terms *terms = judge->terms;
    struct sampler sampler = {terms, members_kind(judge->task->table), {1}};
    term_vector subterms = {0}, variables = {0};
    struct term_map owners = {0}, seen = {0};
    binding_vector bindings = {0};
    term_subterms(terms, (const struct term *[]){form.values, form.constraints}, 2, &subterms);
    find_owners(terms, sampler.kind, &subterms, &owners);
    form_variables(terms, form, true, &variables);
    fill_pool(judge, &sampler.pool);
    for (size_t round = 0; round < JUDGE_SAMPLES; round++) {
        bindings.count = 0;
        for (size_t i = 0; i < variables.count; i++) {
            const struct term *members = term_map_get(&owners, variables.at[i]);
            const struct term *value =
                members ? mix(&sampler, members, (round + 25) / 30) : pick(&sampler);
            vector_push(&bindings, (struct binding){variables.at[i], value});
        }
        const struct term *both =
            term_sequence(terms, 2, (const struct term *[]){form.values, form.constraints});
        struct form filled;
        if (!form_from_bindings(terms, both, &bindings, &(term_vector){0}, &filled))
            continue;
        struct form point = {filled.values->args[0], filled.values->args[1]};
        if (term_map_add(&seen, point.values) && judge_status(judge, point) == STATUS_SAT)
            vector_push(points, (struct form){point.values, term_sequence(terms, 0, NULL)});
    }
    vector_free(&sampler.pool);
    vector_free(&subterms);
    vector_free(&variables);
    vector_free(&bindings);
    term_map_free(&owners);
    term_map_free(&seen);
}

const struct marking_hooks members_marking = {.has_generic_point = has_generic_point,
                                              .sample = sample_members};
