#include "theory/features/features.h"

#include "base/memory.h"
#include "syntax/print.h"
#include "teach/exercises/draft.h"
#include "term/map.h"
#include "theory/features/notation.h"
#include "theory/features/structures.h"

static bool is_among(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    for (size_t i = 0; i < term_arity(args[1]); i++)
        if (args[1]->args[i] == args[0])
            return true;
    return false;
}

static void record_constraints(struct engine *engine, number_vector *out)
{
    measure_sum(engine, RECORD_KINDS, NULL, out);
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
        if (!(RECORD_KINDS & KIND_BIT(kind)) && kind != SYMBOL_EQUAL && kind != SYMBOL_UNEQUAL)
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
        if (RECORD_KINDS & KIND_BIT(term_kind(problem->constraints.at[i])))
            return true;
    return structures_are_used(problem);
}

/* The state in which the trial began. */
struct marked {
    const struct term **terms; /* by item; NULL for one that was not there */
    struct term_map first;     /* by variable: an item that has it on the left */
    item_id *next;             /* by item: another with the same left side */
    struct term_map determined;
    item_vector reasons; /* why they are */
};

static struct marked marked_state(const struct state *state)
{
    size_t count = state->items.count;
    struct marked marked = {.terms = allocate(count, sizeof *marked.terms),
                            .next = allocate(count, sizeof *marked.next)};
    for (item_id id = 1; id < count; id++)
        marked.terms[id] = state_item(state, id)->live ? state_term(state, id) : NULL;
    for (size_t at = state->trail.count; at-- > vector_last(&state->searches).start;) {
        const struct edit *edit = &state->trail.at[at];
        if (edit->kind <= EDIT_REWRITE && edit->kind != EDIT_MOVE)
            marked.terms[edit->item] = edit->kind == EDIT_REWRITE  ? edit->old_term
                                       : edit->kind == EDIT_REMOVE ? edit->term
                                                                   : NULL;
    }
    for (item_id id = 1; id < count; id++) {
        if (!marked.terms[id] || !term_arity(marked.terms[id]))
            continue;
        struct term_entry *first = term_map_entry(&marked.first, marked.terms[id]->args[0]);
        marked.next[id] = (item_id)first->number;
        first->number = id;
    }
    return marked;
}

static bool is_determined(struct marked *marked, const struct term *variable)
{
    if (!term_map_add(&marked->determined, variable))
        return true;
    const struct term *arity = NULL;
    struct term_map valued = {0};
    bool determined = false;
    for (item_id id = (item_id)term_map_number(&marked->first, variable); id;
         id = marked->next[id]) {
        const struct term *constraint = marked->terms[id];
        if (term_kind(constraint) == SYMBOL_SORT)
            determined = true;
        else if (term_kind(constraint) == SYMBOL_ARITY)
            arity = constraint->args[1];
        else if (term_kind(constraint) == SYMBOL_FEATURE)
            term_map_add(&valued, constraint->args[1]);
        else
            continue;
        vector_push(&marked->reasons, id);
    }
    determined &= arity != NULL;
    for (size_t i = 0; determined && i < term_arity(arity); i++)
        determined = term_map_find(&valued, arity->args[i]) != NULL;
    term_map_free(&valued);
    return determined;
}

/* Has the trial equated a variable that was not determined when it began? A determined variable
 * has a sort, an arity, and a value at each feature of that arity. The equations of the marked
 * state bind variables that occur nowhere else, so only new ones count. */
static bool trial_restricts_records(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct state *state = &engine->state;
    if (!state->searches.count)
        return false;
    struct marked marked = marked_state(state);
    bool restricts = false;
    for (item_id id = 1; id < state->items.count && !restricts; id++) {
        const struct term *term = state_term(state, id);
        if (state_item(state, id)->live && !marked.terms[id] && term_kind(term) == SYMBOL_EQUAL)
            restricts =
                !is_determined(&marked, term->args[0]) || !is_determined(&marked, term->args[1]);
    }
    for (size_t i = 0; i < marked.reasons.count && !restricts; i++)
        engine_rest_on(engine, marked.reasons.at[i]);
    vector_free(&marked.reasons);
    free((void *)marked.terms);
    free(marked.next);
    term_map_free(&marked.first);
    term_map_free(&marked.determined);
    return restricts;
}

static const struct primitive primitives[] = {
    {"among", 2, .test = is_among, .phrase = "{1} is among {2}", .denial = "{1} is not among {2}"},
    {"restricted", 0, .test = trial_restricts_records, .reads_state = true,
     .phrase = "the trial equated a variable that was not determined",
     .denial = "the trial equated only determined variables"},
    {"record_constraints", .measure = record_constraints, .phrase = "record constraints"},
    {"equations", .measure = measure_equations, .phrase = "equations"},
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

static const struct draft_grammar grammars[] = {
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
                                     .find_witness = find_record_witness,
                                     .shortcut = records_solve_large,
                                     .present = structures_put_together};

const struct family features_family = {
    .chapter = 20,
    .theories = (const struct theory *const[]){&theory, NULL},
    .calculi = (const char *const[]){"features", NULL},
    .candidates = (const struct candidate[]){{"features", features_are_asked_for, 20}, {0}},
};
