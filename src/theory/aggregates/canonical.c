/* The theory of the table that brings terms into canonical form step by step. */
#include "term/walk.h"
#include "theory/aggregates/aggregates.h"

static bool is_canonical(struct engine *engine, const struct term *const *args)
{
    return canonical_form(engine->terms, args[0]) == args[0];
}

static bool precedes(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return canonical_compare(args[0], args[1]) < 0;
}

static const struct primitive primitives[] = {
    {"canonical", 1, .test = is_canonical, .phrase = "{1} is canonical",
     .denial = "{1} is not canonical"},
    {"precedes", 2, .test = precedes, .phrase = "{1} comes before {2}",
     .denial = "{1} does not come before {2}"},
    {0},
};

static const struct term *without_wrapper(void *context, const struct term *term)
{
    (void)context;
    bool wraps = symbol_is(term->symbol, "can", 1) || symbol_is(term->symbol, "τ", 1) ||
                 symbol_is(term->symbol, "tau", 1);
    return wraps ? term->args[0] : term;
}

/* can(t) and τ(t) equal t, which the rows then respell. */
static bool prepare(struct task *task, struct problem *problem, struct diagnostic *error)
{
    (void)error;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *typed = problem->constraints.at[i];
        problem->constraints.at[i] = term_rebuild(task->terms, typed, without_wrapper, NULL);
        if (problem->constraints.at[i] != typed)
            notes_add(&task->problem.notes,
                      "can(t) and tau(t) are read as t: a term equals its canonical form.");
    }
    return true;
}

bool canonical_forms_are_asked_for(struct terms *terms, const struct problem *problem)
{
    if (problem->is_program || (!problem_builds(terms, problem, SYMBOL_CLIST) &&
                                !problem_builds(terms, problem, SYMBOL_SET)))
        return false;
    const struct symbol *can = symbol_find(terms, SYMBOL_PLAIN, "can", 3, 1),
                        *tau = symbol_find(terms, SYMBOL_PLAIN, "τ", sizeof "τ" - 1, 1);
    term_vector subterms = {0};
    if (can || tau)
        term_subterms(terms, problem->constraints.at, problem->constraints.count, &subterms);
    bool found = false;
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        found |= (term->symbol == can && term_kind(term->args[0]) == SYMBOL_CLIST) ||
                 (term->symbol == tau && term_kind(term->args[0]) == SYMBOL_SET);
    }
    vector_free(&subterms);
    return found;
}

const struct theory canonical_theory = {.name = "canonical",
                                        .primitives = {primitives},
                                        .base = "aggregates",
                                        .allows = "can and tau stand only in equations",
                                        .prepare = prepare,
                                        .normal_form = aggregates_normal_form,
                                        .present = aggregates_present,
                                        .find_witness = find_unifier_witness};
