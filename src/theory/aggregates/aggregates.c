/* The primitives of the paper's tables, and the choice among them. */
#include "theory/aggregates/aggregates.h"

#include "base/memory.h"
#include "syntax/problem.h"
#include "term/walk.h"

static enum symbol_kind head_kind(const struct term *term)
{
    const struct symbol *symbol = term->symbol;
    return (enum symbol_kind)(symbol->kind == SYMBOL_FUNCTOR ? symbol->named : symbol)->kind;
}

static bool is_free(const struct term *term)
{
    return kind_is_free(head_kind(term));
}

static bool absorbs(const struct term *term)
{
    return kind_absorbs(head_kind(term));
}

static bool is_empty(const struct term *term)
{
    return !term_arity(term);
}

bool aggregate_nests(struct terms *terms, const struct term *whole, const struct term *part)
{
    enum symbol_kind kind = term_kind(whole);
    if (whole == part || !term_contains(terms, whole, part))
        return false;
    if (!kind_is_aggregate(kind) || term_tail(whole, kind, NULL) != part)
        return true;
    for (; whole != part; whole = whole->args[1])
        if (term_contains(terms, whole->args[0], part))
            return true;
    return false;
}

static bool is_nested_in(struct engine *engine, const struct term *const *args)
{
    return aggregate_nests(engine->terms, args[1], args[0]);
}

static bool share_tail(const struct term *const *args, enum symbol_kind kind)
{
    if (!(args[0]->variables & args[1]->variables))
        return false;
    const struct term *tail = term_tail(args[0], kind, NULL);
    return term_is_variable(tail) && tail == term_tail(args[1], kind, NULL);
}

static bool same_bag_tail(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return share_tail(args, SYMBOL_BAG);
}

static bool same_set_tail(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return share_tail(args, SYMBOL_SET);
}

/* The paper's termination measures, over the equations and the stack together. */

/* The symbols on left sides, variables apart. */
static void measure_left_symbols(struct engine *engine, number_vector *out)
{
    term_vector sides = {0}, subterms = {0};
    struct term_map places = {0};
    EACH_STATE_ITEM (id, engine)
        if (term_kind(state_term(&engine->state, id)) == SYMBOL_EQUAL)
            vector_push(&sides, state_term(&engine->state, id)->args[0]);
    term_subterms(engine->terms, sides.at, sides.count, &subterms);
    double *symbols = allocate(subterms.count + 1, sizeof *symbols), sum = 0;
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        term_map_entry(&places, term)->number = i;
        symbols[i] = !term_is_variable(term);
        for (size_t k = 0; k < term_arity(term); k++)
            symbols[i] += symbols[term_map_number(&places, term->args[k])];
    }
    for (size_t i = 0; i < sides.count; i++)
        sum += symbols[term_map_number(&places, sides.at[i])];
    vector_push(out, sum);
    free(symbols);
    vector_free(&sides);
    vector_free(&subterms);
    term_map_free(&places);
}

/* The rest of a multiset, compact list or set lies no deeper than the whole. */
static void rank_subterms(const term_vector *subterms, struct term_map *ranks)
{
    for (size_t i = 0; i < subterms->count; i++) {
        const struct term *term = subterms->at[i];
        size_t rank = !term_is_variable(term);
        for (size_t k = 0; k < term_arity(term); k++) {
            size_t below =
                term_map_number(ranks, term->args[k]) + (k == 0 || kind_is_free(term_kind(term)));
            rank = below > rank ? below : rank;
        }
        term_map_entry(ranks, term)->number = rank;
    }
}

/* For each unsolved equation the sum of its sides' ranks, in descending order. A variable counts
 * as the term that the branch finally binds it to, and as 0 if there is none. */
static void measure_ranks(struct engine *engine, number_vector *out)
{
    term_vector unsolved = {0}, subterms = {0};
    struct term_map ranks = {0};
    engine_unsolved(engine, &unsolved);
    if (engine->hindsight)
        term_substitute_all(engine->terms, unsolved.at, unsolved.count, engine->hindsight);
    term_subterms(engine->terms, unsolved.at, unsolved.count, &subterms);
    rank_subterms(&subterms, &ranks);
    size_t start = out->count;
    for (size_t i = 0; i < unsolved.count; i++)
        if (term_kind(unsolved.at[i]) == SYMBOL_EQUAL)
            vector_push(out, (double)(term_map_number(&ranks, unsolved.at[i]->args[0]) +
                                      term_map_number(&ranks, unsolved.at[i]->args[1])));
    measure_sort(out, start);
    vector_free(&unsolved);
    vector_free(&subterms);
    term_map_free(&ranks);
}

static const struct primitive primitives[] = {
    {"free", 1, .is = is_free,
     .kinds = ~(KIND_BIT(SYMBOL_BAG) | KIND_BIT(SYMBOL_CLIST) | KIND_BIT(SYMBOL_SET)),
     .phrase = "{1} is an ordinary symbol", .denial = "{1} builds a multiset, compact list or set"},
    {"absorbs", 1, .is = absorbs, .kinds = KIND_BIT(SYMBOL_CLIST) | KIND_BIT(SYMBOL_SET),
     .phrase = "{1} is a set or compact list", .denial = "{1} is not a set or compact list"},
    {"empty", 1, .is = is_empty, .is_machinery = true, .phrase = "{1} is empty",
     .denial = "{1} is not empty"},
    {"nested_in", 2, .test = is_nested_in, .needs_repeat = true,
     .phrase = "{1} occurs in {2} other than as its tail",
     .denial = "{1} occurs in {2} at most as its tail"},
    {"same_bag_tail", 2, .test = same_bag_tail, .phrase = "{1} and {2} end in the same variable",
     .denial = "{1} and {2} do not end in the same variable"},
    {"same_set_tail", 2, .test = same_set_tail, .phrase = "{1} and {2} end in the same variable",
     .denial = "{1} and {2} do not end in the same variable"},
    {"left_symbols", .measure = measure_left_symbols, .phrase = "symbols on the left"},
    {"equations", .measure = measure_equations, .phrase = "equations"},
    {"ranks", .measure = measure_ranks, .is_list = true, .in_hindsight = true, .phrase = "ranks"},
    {0},
};

/* A table that watches for loops is there to show them, so it always runs itself. */
static bool take_shortcut(struct solving *solving)
{
    return solving->task->table->history == NO_PART && bulk_solve_large(solving);
}

static const struct theory theory = {.name = "aggregates",
                                     .primitives = {primitives},
                                     .base = "trees",
                                     .normal_form = aggregates_normal_form,
                                     .present = aggregates_present,
                                     .find_witness = find_unifier_witness,
                                     .shortcut = take_shortcut};

static const struct theory cases_theory = {.name = "cases",
                                           .primitives = {cases_primitives},
                                           .base = "aggregates",
                                           .is_local = true,
                                           .normal_form = aggregates_normal_form,
                                           .present = aggregates_present,
                                           .find_witness = find_unifier_witness};

/* Which kinds of aggregate a problem is written with. */

static bool has_lists(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_LIST);
}

static bool has_bags(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_BAG);
}

static bool has_clists(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_CLIST);
}

static bool has_sets(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_SET);
}

static bool has_any(struct terms *terms, const struct problem *problem)
{
    return problem_builds(terms, problem, SYMBOL_BAG) ||
           problem_builds(terms, problem, SYMBOL_CLIST) ||
           problem_builds(terms, problem, SYMBOL_SET);
}

static const struct candidate candidates[] = {
    {"canonical", canonical_forms_are_asked_for, 45, true},
    {"bags", has_bags, 50},
    {"clists", has_clists, 60},
    {"sets", has_sets, 70},
    {"lists", has_lists, 80},
    {"mixed", has_any, 100},
    {0},
};

const struct family aggregates_family = {
    .chapter = 30,
    .theories = (const struct theory *const[]){&theory, &cases_theory, &canonical_theory, NULL},
    .calculi = (const char *const[]){"lists", "bags", "bags-naive", "clists", "sets", "mixed",
                                     "canonical", "sets-by-cases", "mixed-by-cases", NULL},
    .candidates = candidates,
    .advise = advise_on_canonical_forms,
    .for_substitutions = "mixed",
};
