/* The primitives of the constraint rows and the kernel test. */
#include "theory/clpset/clpset.h"

#include "engine/shared/shared.h"
#include "teach/exercises/draft.h"
#include "term/walk.h"

static bool is_constant(const struct term *term)
{
    return !term_is_variable(term) && !term_arity(term);
}

static bool is_set(const struct term *term)
{
    return term_kind(term) == SYMBOL_SET;
}

static bool is_kernel(const struct term *term)
{
    return term_kind(term) == SYMBOL_FUNCTOR ? symbol_is(term->symbol->named, "ker", 1)
                                             : term_is_kernel(term);
}

static const struct term *disequations(struct engine *engine, const struct term *const *args)
{
    term_vector pairs = {0};
    for (size_t i = 0; i < term_arity(args[0]) && i < term_arity(args[1]); i++)
        vector_push(&pairs,
                    term_pair(engine->terms, SYMBOL_UNEQUAL, args[0]->args[i], args[1]->args[i]));
    return term_sequence_take(engine->terms, &pairs);
}

static const struct term *freeze(void *context, const struct term *term)
{
    return term_is_variable(term) ? term_functor(context, term->symbol) : term;
}

/* What is remembered must not count as an occurrence of its variables. */
static const struct term *frozen(struct terms *terms, const struct term *term)
{
    return term_rebuild(terms, term, freeze, terms);
}

static const struct term *untested_kernels(struct engine *engine, const struct term *const *args)
{
    (void)args;
    item_vector items = {0};
    term_vector constraints = {0};
    kernel_items(engine, &items);
    if (!items.count)
        return NULL;
    for (size_t i = 0; i < items.count; i++) {
        vector_push(&constraints, state_term(&engine->state, items.at[i]));
        engine_rest_on(engine, items.at[i]);
    }
    vector_free(&items);
    const struct term *sequence = term_sequence_take(engine->terms, &constraints);
    return state_use(&engine->state, frozen(engine->terms, sequence)).holders ? NULL : sequence;
}

static void passed(struct engine *engine, const struct term *const *args)
{
    struct state *state = &engine->state;
    size_t part = (size_t)table_part(engine->table, "tested");
    if (state->parts[part].first)
        state_remove(state, state->parts[part].first);
    state_add(state, part, 0, frozen(engine->terms, args[0]));
}

static bool has_endless_kernels(struct engine *engine, const struct term *const *args)
{
    (void)args;
    return signature_has_endless_kernels(task_signature(engine->task));
}

static const struct term *all_kernels(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const term_vector *constants = &task_signature(engine->task)->constants;
    return term_sequence(engine->terms, constants->count, constants->at);
}

/* With COLOURED, `found` is a sequence of ker(X) = a. */
static enum colouring colour(struct engine *engine, const struct term *constraints,
                             const struct term **found)
{
    struct terms *terms = engine->terms;
    struct kernel_graph graph;
    term_vector colours = {0};
    kernel_graph_build(&graph, constraints->args, term_arity(constraints));
    enum colouring result =
        kernel_graph_colour(&graph, &task_signature(engine->task)->constants, &colours);
    for (size_t i = 0; i < colours.count; i++) {
        const struct term *kernel =
            term_make(terms, symbol_plain(terms, "ker", 1), &graph.variables.at[i]);
        colours.at[i] = term_pair(terms, SYMBOL_EQUAL, kernel, colours.at[i]);
    }
    *found = term_sequence_take(terms, &colours);
    kernel_graph_free(&graph);
    return result;
}

static const struct term *colouring(struct engine *engine, const struct term *const *args)
{
    const struct term *found;
    return colour(engine, args[0], &found) == COLOURED ? found : NULL;
}

static bool is_uncolourable(struct engine *engine, const struct term *const *args)
{
    const struct term *found;
    return colour(engine, args[0], &found) == UNCOLOURABLE;
}

static bool is_too_hard(struct engine *engine, const struct term *const *args)
{
    const struct term *found;
    return colour(engine, args[0], &found) == COLOURING_TOO_HARD;
}

static const struct primitive primitives[] = {
    {"nucleus", 1, .is = term_is_nucleus,
     .phrase = "{1} is a nucleus (neither a variable nor a set with members)",
     .denial = "{1} is a variable, a set with members, or ker(…)"},
    {"constant", 1, .is = is_constant, .phrase = "{1} is a constant",
     .denial = "{1} is not a constant"},
    {"set", 1, .is = is_set, .is_machinery = true, .phrase = "{1} is a set with a member",
     .denial = "{1} is not written with a member"},
    {"kernel", 1, .is = is_kernel, .is_machinery = true, .phrase = "{1} is ker(…)",
     .denial = "{1} is not ker(…)"},
    {"disequations", 2, .compute = disequations, .phrase = "the pairs of arguments"},
    {"untested_kernels", 0, .compute = untested_kernels, .reads_state = true,
     .phrase = "the set of constraints on kernels"},
    {"endless_kernels", 0, .test = has_endless_kernels,
     .phrase = "there are endlessly many kernels", .denial = "there are finitely many kernels"},
    {"all_kernels", 0, .compute = all_kernels, .is_machinery = true,
     .phrase = "the signature's constants"},
    {"colouring", 1, .compute = colouring, .phrase = "a choice of kernels that meets {1}"},
    {"uncolourable", 1, .test = is_uncolourable, .phrase = "no choice of kernels meets {1}",
     .denial = "some choice of kernels may meet {1}"},
    {"too_hard", 1, .test = is_too_hard, .phrase = "choosing kernels for {1} is past the limit",
     .denial = "choosing kernels for {1} is within the limit"},
    {"passed", 1, .effect = passed, .needs_part = "tested", .phrase = "{1} can be met"},
    {0},
};

/* clang-format off */
static const char *const productions[PRODUCTION_NAMES] = {
    ['e'] = "<U>;<U>;<c>;<c>;c",
    ['S'] = "S<#>;S<#>;T<#>",
    ['s'] = "<S>;{<e>};{<e>, <e>};{<e>, <e>};{<e> | <S>}",
    ['C'] = ("<e> in <s>;<U> in {a, b};<e> nin <s>;<e> nin <s>;<U> != <e>;{<e> | <S>} = <s>;"
            "<S> != <s>"),
    ['n'] = "<e>;<s>;<s>;{};f(<e>, <s>);g(<S>)",
    ['K'] = ("<C>;<n> != <n>;<n> = <n>;<n> in <n>;<n> nin <n>;ker(<n>) != <n>;<n> != ker(<n>);"
            "ker(<S>) != ker(<n>)"),
    ['g'] = "{};{<c>};{a, b};{b, c}",
    ['Q'] = ("subset(<S>, <g>);subset({<e>, <e>}, <g>);union(<g>, <g>, <S>);inter(<g>, <g>, <S>);"
            "diff(<g>, <g>, <S>);forall(Z in <F>, Z in <g>);forall(Z in <g>, Z != <e>);"
            "<U> in {a, b}, not <U> in <g>;<S> = {Z : Z in <g>, Z != <c>};<C>"),
    ['F'] = "<g>;<S>;{<e> | c}",
};
/* clang-format on */

static const struct draft_grammar grammars[] = {
    {productions, "set", SYMBOL_IN, .rank = 40, .plain = 'C', .varied = 'K', .size = 8},
    {productions, .kind = "program", .varied = 'Q', .of_queries = true},
    {0},
};

static void advise(struct task *task)
{
    advise_on_lists(task);
    resolution_advise(task);
}

static const struct theory theory = {
    .name = "clpset",
    .drawings = clpset_drawings,
    .marking = &clpset_marking,
    .grammars = grammars,
    .primitives = {primitives, resolution_primitives, witness_primitives},
    .base = "cases",
    .notation = &binder_notation,
    .has_signatures = true,
    .prepare = program_prepare,
    .advise = advise,
    .free_task_data = program_free,
    .observe = kernel_observe,
    .free_engine_data = free,
    .normal_form = aggregates_normal_form,
    .present = aggregates_present,
    .waits_for = goal_waits_for,
    .write_without_sets = grouping_translate,
    .read_answer = solution_read,
    .find_witness = solution_witness};

const struct family clpset_family = {
    .chapter = 40,
    .theories = (const struct theory *const[]){&theory, &members_theory, NULL},
    .candidates = (const struct candidate[]){{"clpbag", bags_are_asked_for, 102},
                                             {"clpclist", clists_are_asked_for, 104},
                                             {"clplist", lists_are_asked_for, 106},
                                             {"clpset", .rank = 110},
                                             {0}},
    .calculi =
        (const char *const[]){"clpset", "clpset-by-cases", "clpset-witness", "clplist", "clpbag",
                              "clpclist", "clpbag-by-cases", "clpclist-by-cases", NULL},
};
