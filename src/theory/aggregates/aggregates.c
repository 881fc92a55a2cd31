/* The primitives of the six tables. */
#include "theory/aggregates/aggregates.h"

#include "engine/engine.h"
#include "engine/shared/shared.h"
#include "term/walk.h"

static enum symbol_kind head_kind(const struct term *term)
{
    const struct symbol *symbol = term->symbol;
    return (enum symbol_kind)(symbol->kind == SYMBOL_FUNCTOR ? symbol->named : symbol)->kind;
}

static bool is_free(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return kind_is_free(head_kind(args[0]));
}

static bool absorbs(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return kind_absorbs(head_kind(args[0]));
}

static bool is_empty(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return !term_arity(args[0]);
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

static const struct primitive primitives[] = {
    {"free", 1, .test = is_free,
     .kinds = ~(KIND_BIT(SYMBOL_BAG) | KIND_BIT(SYMBOL_CLIST) | KIND_BIT(SYMBOL_SET)),
     .phrase = "{1} is a free symbol", .denial = "{1} builds a multiset, compact list or set"},
    {"absorbs", 1, .test = absorbs, .kinds = KIND_BIT(SYMBOL_CLIST) | KIND_BIT(SYMBOL_SET),
     .phrase = "{1} is a compact list or set", .denial = "{1} is no compact list or set"},
    {"empty", 1, .test = is_empty, .phrase = "{1} is empty", .denial = "{1} is not empty"},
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
    if (solving->task->table->history != NO_PART)
        return false;
    return ((!solving->take_answer || solving->any_answer) && search_fail_first(solving)) ||
           bulk_solve_large(solving);
}

static const struct theory theory = {.name = "aggregates",
                                     .primitives = {primitives},
                                     .base = "trees",
                                     .normal_form = aggregates_normal_form,
                                     .find_witness = find_unifier_witness,
                                     .shortcut = take_shortcut};

const struct family aggregates_family = {
    .chapter = 30,
    .theories = (const struct theory *const[]){&theory, NULL},
    .calculi =
        (const char *const[]){"lists", "bags", "bags-naive", "clists", "sets", "mixed", NULL},
    .candidates = aggregates_candidates,
    .for_substitutions = "mixed",
};
