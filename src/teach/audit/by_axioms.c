/* A table's axioms as the judge. An answer is sound if it solves the problem with a new constant
 * for each variable. The answers are complete if they cover each solution made of small terms. */
#include "teach/audit/model.h"
#include "teach/audit/trial.h"
#include "term/walk.h"
#include "text/sentence.h"

enum { MOST_WORK_ON_ONE = 300000, MOST_POINTS = 350, MOST_VALUES = 30 };

struct hearing {
    struct trial *trial;
    struct model *model;
    struct terms *terms;
    const struct term *variables, *equations; /* sequences */
    claim_vector claims;
    binding_vector point;
};

static void begin_work(struct model *model)
{
    model->gave_up = false;
    model->most_work = *model->work + MOST_WORK_ON_ONE;
}

/* The first equation of the problem that is false at the point, or NULL. */
static const struct term *broken_equation(struct hearing *hearing)
{
    for (size_t i = 0; i < term_arity(hearing->equations); i++) {
        const struct term *equation = hearing->equations->args[i];
        if (model_value(hearing->model, equation->args[0], &hearing->point) !=
            model_value(hearing->model, equation->args[1], &hearing->point))
            return equation;
    }
    return NULL;
}

static void say_point(struct hearing *hearing, const struct term *values)
{
    term_vector system = {0}, variables = sequence_items(hearing->variables);
    hearing->trial->point = (struct form){values, term_sequence(hearing->terms, 0, NULL)};
    form_to_system(hearing->terms, hearing->trial->point, &variables, &system);
    text_say_solution(&hearing->trial->audit->reason, &system);
    vector_free(&system);
}

static void set_point(struct model *model, const struct term *variables, const struct term *values,
                      binding_vector *point)
{
    point->count = 0;
    for (size_t i = 0; i < term_arity(values); i++) {
        const struct term *value = model_value(model, values->args[i], point);
        vector_push(point, (struct binding){variables->args[i], value});
    }
}

static const struct term *frozen(struct terms *terms, const struct term *values)
{
    term_vector variables = {0};
    struct term_map constants = {0};
    term_variables(terms, &values, 1, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        char name[24];
        snprintf(name, sizeof name, "c%zu", i + 1);
        term_map_put(&constants, variables.at[i], term_constant(terms, name));
    }
    values = term_substitute(terms, values, &constants);
    vector_free(&variables);
    term_map_free(&constants);
    return values;
}

static bool is_unsound(struct hearing *hearing, const struct claim *claim)
{
    struct text *reason = &hearing->trial->audit->reason;
    if (claim->is_cyclic) {
        text_words(reason, "An answer is no substitution: its bindings have a cycle.");
        return true;
    }
    const struct term *values = frozen(hearing->terms, claim->form.values);
    hearing->model->gave_up |= claim->constraints.count > 0;
    set_point(hearing->model, hearing->variables, values, &hearing->point);
    const struct term *broken = broken_equation(hearing);
    if (!broken || hearing->model->gave_up)
        return false;
    text_words(reason, "An instance of an answer is ");
    say_point(hearing, values);
    text_say(
        reason,
        hearing->model->is_exact
            ? ", and there {1} does not follow from the axioms."
            : ", and there {1} does not follow from the axioms, unless by way of larger terms.",
        broken);
    return true;
}

static void add_guess(struct model *model, struct term_map *seen, const struct term *term)
{
    term_map_index(seen, &model->guesses, model_value(model, term, &(binding_vector){0}));
}

/* Adds the terms of that size with the symbol of `like`. Its arguments after two repeat the second.
 */
static void add_guesses(struct model *model, struct term_map *seen, const struct term *like,
                        double size)
{
    size_t known = model->guesses.count, arity = term_arity(like);
    term_vector args = {0};
    for (size_t pair = 0; pair < (arity > 1 ? known * known : known); pair++) {
        double sum = 1;
        args.count = 0;
        for (size_t i = 0; i < arity; i++) {
            vector_push(&args, model->guesses.at[i ? pair / known : pair % known]);
            sum += args.at[i]->size;
        }
        if (sum == size && model->guesses.count < MOST_VALUES)
            add_guess(model, seen, term_make(model->terms, like->symbol, args.at));
    }
    vector_free(&args);
}

/* The smallest terms over a, b and the symbols of the problem and of the axioms. */
static void choose_guesses(struct hearing *hearing)
{
    struct model *model = hearing->model;
    term_vector roots = {0}, subterms = {0}, likes = {0};
    struct term_map seen = {0}, symbols = {0};
    for (size_t i = 0; i < model->rewrites.count; i++)
        term_arguments(model->rewrites.at[i], &roots);
    for (size_t i = 0; i < term_arity(hearing->equations); i++)
        term_arguments(hearing->equations->args[i], &roots);
    term_subterms(hearing->terms, roots.at, roots.count, &subterms);
    model->guesses.count = 0;
    add_guess(model, &seen, term_constant(hearing->terms, "a"));
    add_guess(model, &seen, term_constant(hearing->terms, "b"));
    for (size_t i = 0; i < subterms.count; i++)
        if (!term_is_variable(subterms.at[i]) &&
            term_map_add(&symbols, term_functor(hearing->terms, subterms.at[i]->symbol)))
            vector_push(&likes, subterms.at[i]);
    for (int size = 1; size <= 7; size++)
        for (size_t i = 0; i < likes.count && model->guesses.count < MOST_VALUES; i++)
            add_guesses(model, &seen, likes.at[i], size);
    vector_free(&roots);
    vector_free(&subterms);
    vector_free(&likes);
    term_map_free(&seen);
    term_map_free(&symbols);
}

static bool is_covered(struct hearing *hearing)
{
    term_vector equations = {0};
    binding_vector bindings = {0};
    bool covered = false;
    for (size_t k = 0; !covered && k < hearing->claims.count; k++) {
        equations.count = 0;
        for (size_t i = 0; i < hearing->point.count; i++)
            vector_push(&equations,
                        term_pair(hearing->terms, SYMBOL_EQUAL, hearing->point.at[i].value,
                                  hearing->claims.at[k].form.values->args[i]));
        covered = model_satisfies(hearing->model, &equations, &bindings);
    }
    vector_free(&equations);
    vector_free(&bindings);
    return covered;
}

static size_t power(size_t base, size_t exponent)
{
    size_t result = 1;
    while (exponent--)
        result *= base;
    return result;
}

static bool is_incomplete(struct hearing *hearing)
{
    struct model *model = hearing->model;
    choose_guesses(hearing);
    size_t count = term_arity(hearing->variables), values = model->guesses.count;
    while (power(values, count) > MOST_POINTS)
        values--;
    for (size_t rank = 0; rank < power(values, count) && !model->gave_up; rank++) {
        hearing->point.count = 0;
        for (size_t i = 0, rest = rank; i < count; i++, rest /= values)
            vector_push(&hearing->point, (struct binding){hearing->variables->args[i],
                                                          model->guesses.at[rest % values]});
        if (broken_equation(hearing) || is_covered(hearing) || model->gave_up)
            continue;
        term_vector point = {0};
        for (size_t i = 0; i < count; i++)
            vector_push(&point, hearing->point.at[i].value);
        text_words(&hearing->trial->audit->reason,
                   hearing->claims.count ? "No answer covers the solution "
                                         : "The table finds no solution. The axioms allow ");
        say_point(hearing, term_sequence_take(hearing->terms, &point));
        text_words(&hearing->trial->audit->reason, ".");
        return true;
    }
    return false;
}

enum audit_verdict judge_by_axioms(struct trial *trial)
{
    struct task *own = trial->own;
    struct terms *terms = trial->model->terms;
    const term_vector *constraints = &own->problem.constraints;
    struct hearing hearing = {
        trial, trial->model, terms, term_copy(terms, own->terms, claim_variables(own)),
        term_copy(terms, own->terms,
                  term_sequence(own->terms, constraints->count, constraints->at))};
    enum audit_verdict verdict = AUDIT_AGREES;
    begin_work(trial->model);
    for (size_t i = 0; !verdict && i < trial->leaves.count; i++) {
        trial_claim(trial, trial->leaves.at[i], terms, &hearing.claims);
        trial->wrong_answer = i;
        verdict = is_unsound(&hearing, &hearing.claims.at[i]) ? AUDIT_UNSOUND : verdict;
    }
    if (!verdict && !trial->model->gave_up && is_incomplete(&hearing))
        verdict = AUDIT_INCOMPLETE;
    trial->is_undecided = trial->model->gave_up;
    claims_free(&hearing.claims);
    vector_free(&hearing.point);
    return verdict;
}

enum status holds_by_axioms(struct trial *trial, const struct term *constraints)
{
    struct model *model = trial->model;
    struct terms *terms = model->terms, *own = trial->own->terms;
    term_vector equations = sequence_items(term_copy(terms, own, constraints));
    for (size_t i = 0; i < equations.count; i++)
        if (term_kind(equations.at[i]) != SYMBOL_EQUAL)
            return STATUS_UNKNOWN;
    binding_vector point = {0};
    begin_work(model);
    set_point(model, term_copy(terms, own, claim_variables(trial->own)), trial->point.values,
              &point);
    bool holds = model_satisfies(model, &equations, &point);
    vector_free(&point);
    return model->gave_up ? STATUS_UNKNOWN : holds ? STATUS_SAT : STATUS_UNSAT;
}
