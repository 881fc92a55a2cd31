/* The theory of the table that brings terms into canonical form step by step. */
#include "base/memory.h"
#include "engine/shared/shared.h"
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
    bool wraps = symbol_is(term->symbol, "can", 1) || symbol_is(term->symbol, "τ", 1) ||
                 symbol_is(term->symbol, "tau", 1);
    *(bool *)context |= wraps && term->variables;
    return wraps ? term->args[0] : term;
}

/* can(t) and τ(t) equal t, which the rows then respell. */
static bool prepare(struct task *task, struct problem *problem, struct diagnostic *error)
{
    (void)error;
    bool wraps_variable = false;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *typed = problem->constraints.at[i];
        problem->constraints.at[i] =
            term_rebuild(task->terms, typed, without_wrapper, &wraps_variable);
        if (problem->constraints.at[i] != typed)
            notes_add(&task->problem.notes,
                      "can(t) and tau(t) are read as t: a term equals its canonical form.");
    }
    if (wraps_variable)
        notes_add(&task->problem.notes, "Where t has a variable, the order and the repeats in its "
                                        "canonical form depend on that variable's value.");
    return true;
}

static const struct symbol *used_wrapper(struct terms *terms, const struct problem *problem,
                                         const char *name)
{
    const struct symbol *symbol = symbol_find(terms, SYMBOL_PLAIN, name, strlen(name), 1);
    return symbol && problem_uses(problem, symbol, NULL) ? symbol : NULL;
}

static bool has_aggregate(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_SET) ||
           problem_has_kind(terms, problem, SYMBOL_CLIST) ||
           problem_has_kind(terms, problem, SYMBOL_BAG);
}

/* `can` is also an English word, so it must be applied to a compact list or equated with one. */
static bool has_can_of_clist(struct terms *terms, const struct problem *problem)
{
    const struct symbol *can = used_wrapper(terms, problem, "can");
    term_vector subterms = {0};
    if (can)
        term_subterms(terms, problem->constraints.at, problem->constraints.count, &subterms);
    bool found = false;
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        found |= term->symbol == can && term_kind(term->args[0]) == SYMBOL_CLIST;
        for (size_t side = 0; term_kind(term) == SYMBOL_EQUAL && side < 2; side++)
            found |=
                term->args[side]->symbol == can && term_kind(term->args[!side]) == SYMBOL_CLIST;
    }
    vector_free(&subterms);
    return found;
}

bool canonical_forms_are_asked_for(struct terms *terms, const struct problem *problem)
{
    return !problem->is_program && has_aggregate(terms, problem) &&
           (used_wrapper(terms, problem, "τ") || has_can_of_clist(terms, problem));
}

/* `prepare` leaves none of them in the constraints. */
static bool stays_free(struct terms *terms, const struct problem *problem, const char *name)
{
    const struct symbol *symbol = used_wrapper(terms, problem, name);
    term_vector subterms = {0};
    if (symbol)
        term_subterms(terms, problem->constraints.at, problem->constraints.count, &subterms);
    bool found = symbol && problem->is_program;
    for (size_t i = 0; i < subterms.count; i++)
        found |= subterms.at[i]->symbol == symbol;
    vector_free(&subterms);
    return found;
}

void advise_on_canonical_forms(struct task *task)
{
    static const char *const names[] = {"τ", "tau", "can"};
    bool words_count = !task->problem.is_program && has_aggregate(task->terms, &task->problem);
    for (size_t i = 0; i < (words_count ? COUNT_OF(names) : 1); i++)
        if (stays_free(task->terms, &task->problem, names[i]))
            notes_add(&task->problem.notes,
                      "%s is read as an ordinary symbol. It gives the canonical form with "
                      "--calculus canonical, which takes only equations.",
                      names[i]);
}

const struct theory canonical_theory = {.name = "canonical",
                                        .primitives = {primitives},
                                        .base = "aggregates",
                                        .allows = "can and tau stand only in equations",
                                        .prepare = prepare,
                                        .normal_form = aggregates_normal_form,
                                        .present = aggregates_present,
                                        .find_witness = find_unifier_witness};
