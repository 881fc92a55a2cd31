#include "theory/features/features.h"

#include "syntax/print.h"
#include "teach/exercises/draft.h"
#include "theory/features/notation.h"
#include "theory/features/structures.h"

static bool is_record_constraint(const struct term *constraint)
{
    enum symbol_kind kind = term_kind(constraint);
    return kind == SYMBOL_SORT || kind == SYMBOL_FEATURE || kind == SYMBOL_ARITY;
}

static bool is_equation(const struct term *constraint)
{
    return term_kind(constraint) == SYMBOL_EQUAL;
}

static bool is_among(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    for (size_t i = 0; i < term_arity(args[1]); i++)
        if (args[1]->args[i] == args[0])
            return true;
    return false;
}

static double count_constraints(const struct engine *engine, bool (*counts)(const struct term *))
{
    double count = 0;
    EACH_STATE_ITEM (id, engine)
        count += counts(state_term(&engine->state, id));
    return count;
}

static void record_constraints(struct engine *engine, number_vector *out)
{
    vector_push(out, count_constraints(engine, is_record_constraint));
}

static void equations(struct engine *engine, number_vector *out)
{
    vector_push(out, count_constraints(engine, is_equation));
}

static bool refuse_record(const struct problem *problem, size_t index, const struct term *term,
                          struct diagnostic *error)
{
    char *text = term_to_string(term);
    diagnose(error, problem->source, problem->offsets.at[index],
             "a feature tree is named by a variable, and `%s` is none", text);
    diagnose_hint(
        error, "a leaf with this sort is written X : %s, X{}. A record is written [name=X]", text);
    free(text);
    return false;
}

static bool refuse_sort(const struct problem *problem, size_t index, const struct term *sort,
                        struct diagnostic *error)
{
    diagnose(error, problem->source, problem->offsets.at[index],
             "a sort is a name or a number, as in X : circle");
    return term_is_variable(sort) &&
           diagnose_hint(error, "%s is a variable here; as a sort, write '%s'", sort->symbol->name,
                         sort->symbol->name);
}

static bool prepare(struct task *task, struct problem *problem, struct diagnostic *error)
{
    if ((task->problem.typed.count || structures_are_used(problem)) &&
        !structures_take_apart(task->terms, problem, error))
        return false;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        enum symbol_kind kind = term_kind(constraint);
        if (!is_record_constraint(constraint) && kind != SYMBOL_EQUAL && kind != SYMBOL_UNEQUAL)
            continue;
        const struct term *left = constraint->args[0];
        const struct term *right = constraint->args[term_arity(constraint) - 1];
        if (!term_is_variable(left))
            return refuse_record(problem, i, left, error);
        if (kind == SYMBOL_SORT && (term_kind(right) != SYMBOL_PLAIN || term_arity(right)))
            return refuse_sort(problem, i, right, error);
        if (kind != SYMBOL_SORT && kind != SYMBOL_ARITY && !term_is_variable(right))
            return refuse_record(problem, i, right, error);
    }
    return true;
}

/* Has the problem a sort, feature or arity constraint? */
static bool features_are_asked_for(struct terms *terms, const struct problem *problem)
{
    (void)terms;
    for (size_t i = 0; i < problem->constraints.count; i++)
        if (is_record_constraint(problem->constraints.at[i]))
            return true;
    return structures_are_used(problem);
}

static const struct primitive primitives[] = {
    {"among", 2, .test = is_among, .phrase = "{1} is among {2}", .denial = "{1} is not among {2}"},
    {"restricted", 0, .test = trial_restricts_records, .reads_state = true,
     .phrase = "the trial equated a variable that was not determined",
     .denial = "the trial equated only determined variables"},
    {"record_constraints", .measure = record_constraints, .phrase = "record constraints"},
    {"equations", .measure = equations, .phrase = "equations"},
    {0},
};

/* clang-format off */
static const char *const productions[PRODUCTION_NAMES] = {
    ['f'] = "f;f;g",
    ['R'] = ("<U>[<f>]<V>;<U>[<f>]<V>;<U>[f]W<#>;<V> : <c>;<V> : <c>;W<#> : <c>;<V>{<a>};"
            "X<#> = Y<#>;<U> = Z<#>;<U> != W<#>"),
    ['a'] = ";f;f;f, g",
    ['r'] = "<R>;<R>;<V> = <V>;<V> != <V>",
};
/* clang-format on */

static const struct grammar grammars[] = {
    {productions, .constraint = SYMBOL_SORT, .rank = 20, .plain = 'R', .varied = 'r', .size = 13},
    {0},
};

static const struct theory theory = {.name = "features",
                                     .drawings = features_drawings,
                                     .marking = &features_marking,
                                     .grammars = grammars,
                                     .primitives = {primitives},
                                     .base = "trees",
                                     .notation = &feature_notation,
                                     .prepare = prepare,
                                     .present = structures_put_together};

const struct family features_family = {
    .chapter = 20,
    .theories = (const struct theory *const[]){&theory, NULL},
    .calculi = (const char *const[]){"features", NULL},
    .candidates = (const struct candidate[]){{"features", 20, features_are_asked_for}, {0}},
};
