/* The primitives of the tables for constraints on lists, multisets and compact lists. Two terms are
 * twins if the axioms alone make them equal. */
#include "engine/shared/shared.h"
#include "teach/exercises/draft.h"
#include "theory/clpset/clpset.h"

enum symbol_kind members_kind(const struct table *table)
{
    return table_has_aggregate(table, SYMBOL_BAG)     ? SYMBOL_BAG
           : table_has_aggregate(table, SYMBOL_CLIST) ? SYMBOL_CLIST
                                                      : SYMBOL_LIST;
}

static bool is_nucleus(struct engine *engine, const struct term *const *args)
{
    return !term_is_variable(args[0]) && term_kind(args[0]) != members_kind(engine->table);
}

static bool twins(struct terms *terms, const struct term *a, const struct term *b)
{
    return a == b || (a->symbol == b->symbol && a->variables == b->variables &&
                      aggregates_normal_form(terms, a) == aggregates_normal_form(terms, b));
}

static bool are_twins(struct engine *engine, const struct term *const *args)
{
    return twins(engine->terms, args[0], args[1]);
}

static const struct term *first_common(struct engine *engine, const struct term *const *args)
{
    const struct term *found = NULL;
    struct term_map others = {0};
    for (size_t i = 0; i < term_arity(args[1]); i++)
        term_map_add(&others, aggregates_normal_form(engine->terms, args[1]->args[i]));
    for (size_t i = 0; !found && i < term_arity(args[0]); i++)
        if (term_map_find(&others, aggregates_normal_form(engine->terms, args[0]->args[i])))
            found = args[0]->args[i];
    term_map_free(&others);
    return found;
}

static const struct term *one_less(struct engine *engine, const struct term *const *args)
{
    term_vector rest = {0};
    for (size_t i = 0; i < term_arity(args[0]); i++)
        if (rest.count < i || !twins(engine->terms, args[0]->args[i], args[1]))
            vector_push(&rest, args[0]->args[i]);
    return term_sequence_take(engine->terms, &rest);
}

static const struct term *membership_cycle(struct engine *engine, const struct term *const *args)
{
    (void)args;
    item_vector cycle = {0};
    term_vector constraints = {0};
    members_cycle(engine, &cycle);
    for (size_t i = 0; i < cycle.count; i++) {
        vector_push(&constraints, state_term(&engine->state, cycle.at[i]));
        engine_rest_on(engine, cycle.at[i]);
    }
    vector_free(&cycle);
    return constraints.count ? term_sequence_take(engine->terms, &constraints) : NULL;
}

static const struct primitive primitives[] = {
    {"nucleus", 1, .test = is_nucleus, .phrase = "{1} is no variable and has no members",
     .denial = "{1} is a variable or has a member"},
    {"twins", 2, .test = are_twins, .phrase = "the axioms make {1} and {2} equal",
     .denial = "the axioms do not make {1} and {2} equal"},
    {"first_common", 2, .compute = first_common, .phrase = "the first of {1} that is among {2}"},
    {"one_less", 2, .compute = one_less, .phrase = "{1} less one {2}"},
    {"membership_cycle", 0, .compute = membership_cycle, .reads_state = true,
     .phrase = "a cycle t₁ ∈ x₁, …, tₙ ∈ xₙ, where xᵢ₊₁ occurs in tᵢ, and x₁ in tₙ"},
    {0},
};

/* clang-format off */
#define PRODUCTIONS(open, close) (const char *const[PRODUCTION_NAMES]){ \
    ['e'] = "<U>;<U>;<c>;<c>;c", \
    ['S'] = "S<#>;S<#>;T<#>", \
    ['a'] = (open "<e>" close ";" open "<e>, <e>" close ";" open "<e> | <S>" close ";" \
             open "<e>, <e> | <S>" close), \
    ['s'] = "<S>;<a>;<a>", \
    ['C'] = "<e> in <a>;<e> in <s>;<e> nin <s>;<e> nin <a>;<U> != <e>;<a> = <s>;<s> != <a>", \
    ['n'] = ("<e>;<s>;<s>;" open close ";f(<e>, <s>);g(<S>)"), \
    ['K'] = "<C>;<n> != <n>;<n> = <n>;<n> in <n>;<n> nin <n>;<n> in <S>"}
/* clang-format on */

static const struct draft_grammar grammars[] = {
    {PRODUCTIONS("bag{", "}"), "bag", SYMBOL_NIN, 41, 'C', 'K', 8},
    {PRODUCTIONS("clist[", "]"), "clist", SYMBOL_NIN, 42, 'C', 'K', 8},
    {PRODUCTIONS("[", "]"), "list", SYMBOL_NIN, 43, 'C', 'K', 8},
    {0},
};

const struct theory members_theory = {.name = "members",
                                      .drawings = members_drawings,
                                      .marking = &members_marking,
                                      .grammars = grammars,
                                      .primitives = {primitives},
                                      .base = "clpset",
                                      .is_local = true,
                                      .advise = advise_on_lists,
                                      .normal_form = aggregates_normal_form,
                                      .present = aggregates_present,
                                      .read_answer = solution_read,
                                      .find_witness = members_witness};
