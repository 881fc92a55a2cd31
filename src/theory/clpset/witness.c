/* The primitives with which clpset-witness builds a solution step by step. Its part `chosen` holds
 * ker(X) = k and rank(X) = n, and its part `bars` holds rank(X) != n and rank(X) != rank(Y) + n. */
#include "engine/shared/shared.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

void witness_choices(struct engine *engine, const char *what, struct term_map *out)
{
    int part = table_part(engine->table, "chosen");
    if (part == NO_PART)
        return;
    EACH_ITEM (id, &engine->state, part) {
        const struct term *choice = state_term(&engine->state, id);
        if (term_kind(choice) == SYMBOL_EQUAL && symbol_is(choice->args[0]->symbol, what, 1))
            term_map_put(out, choice->args[0]->args[0], choice->args[1]);
    }
}

struct palette {
    struct terms *terms;
    struct kernel_graph graph;
    struct term_map chosen;
    struct term_map barred; /* each pair of a variable and a kernel; a variable: how many it has */
};

static void bar_kernel(struct palette *palette, size_t node, const struct term *kernel)
{
    const struct term *variable = palette->graph.variables.at[node];
    if (kernel &&
        term_map_add(&palette->barred, term_pair(palette->terms, SYMBOL_EQUAL, variable, kernel)))
        term_map_entry(&palette->barred, variable)->number++;
}

static void palette_open(struct palette *palette, struct engine *engine)
{
    item_vector items = {0};
    term_vector constraints = {0};
    *palette = (struct palette){engine->terms};
    kernel_items(engine, &items);
    for (size_t i = 0; i < items.count; i++)
        vector_push(&constraints, state_term(&engine->state, items.at[i]));
    kernel_graph_build(&palette->graph, constraints.at, constraints.count);
    witness_choices(engine, "ker", &palette->chosen);
    const struct kernel_graph *graph = &palette->graph;
    for (size_t i = 0; i < graph->bans.count; i++)
        bar_kernel(palette, graph->bans.at[i].node, graph->bans.at[i].constraint->args[1]);
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct kernel_edge edge = graph->edges.at[i];
        bar_kernel(palette, edge.from,
                   term_map_get(&palette->chosen, graph->variables.at[edge.to]));
        bar_kernel(palette, edge.to,
                   term_map_get(&palette->chosen, graph->variables.at[edge.from]));
    }
    vector_free(&items);
    vector_free(&constraints);
}

static void palette_close(struct palette *palette)
{
    kernel_graph_free(&palette->graph);
    term_map_free(&palette->chosen);
    term_map_free(&palette->barred);
}

static const struct term *uncoloured(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct palette palette;
    palette_open(&palette, engine);
    const struct term *tightest = NULL;
    for (size_t i = 0; i < palette.graph.variables.count; i++) {
        const struct term *variable = palette.graph.variables.at[i];
        if (!term_map_get(&palette.chosen, variable) &&
            (!tightest || term_map_number(&palette.barred, variable) >
                              term_map_number(&palette.barred, tightest)))
            tightest = variable;
    }
    palette_close(&palette);
    return tightest;
}

static bool is_coloured(struct engine *engine, const struct term *const *args)
{
    struct term_map chosen = {0};
    witness_choices(engine, "ker", &chosen);
    bool found = term_map_get(&chosen, args[0]) != NULL;
    term_map_free(&chosen);
    return found;
}

/* The answer rests on every constraint and choice that could have barred something. */
static void rest_on_part(struct engine *engine, const char *name)
{
    int part = table_part(engine->table, name);
    if (part != NO_PART)
        EACH_ITEM (id, &engine->state, part)
            engine_rest_on(engine, id);
}

static const struct term *kernels_left(struct engine *engine, const struct term *const *args)
{
    const term_vector *constants = &task_signature(engine->task)->constants;
    struct palette palette;
    term_vector left = {0};
    palette_open(&palette, engine);
    for (size_t i = 0; i < constants->count; i++)
        if (!term_map_find(&palette.barred,
                           term_pair(engine->terms, SYMBOL_EQUAL, args[0], constants->at[i])))
            vector_push(&left, constants->at[i]);
    palette_close(&palette);
    rest_on_part(engine, "disequations");
    rest_on_part(engine, "chosen");
    return term_sequence_take(engine->terms, &left);
}

static bool is_out_of_kernels(struct engine *engine, const struct term *const *args)
{
    return !term_arity(kernels_left(engine, args));
}

static const struct term *coloured_neighbours(struct engine *engine, const struct term *const *args)
{
    struct palette palette;
    struct term_map seen = {0};
    term_vector found = {0};
    palette_open(&palette, engine);
    for (size_t i = 0; i < palette.graph.edges.count; i++) {
        const struct term *from = palette.graph.variables.at[palette.graph.edges.at[i].from],
                          *to = palette.graph.variables.at[palette.graph.edges.at[i].to],
                          *other = from == args[0] ? to : from;
        if ((from == args[0] || to == args[0]) && term_map_get(&palette.chosen, other))
            term_map_index(&seen, &found, other);
    }
    palette_close(&palette);
    term_map_free(&seen);
    return term_sequence_take(engine->terms, &found);
}

static const struct term *chosen_kernels(struct engine *engine, const struct term *const *args)
{
    struct term_map chosen = {0};
    term_vector found = {0};
    witness_choices(engine, "ker", &chosen);
    for (size_t i = 0; i < term_arity(args[0]); i++)
        if (term_map_get(&chosen, args[0]->args[i]))
            vector_push(&found, term_map_get(&chosen, args[0]->args[i]));
    term_map_free(&chosen);
    return term_sequence_take(engine->terms, &found);
}

static const struct term *but_first(struct engine *engine, const struct term *const *args)
{
    size_t skipped = term_arity(args[0]) > 0;
    return term_sequence(engine->terms, term_arity(args[0]) - skipped, args[0]->args + skipped);
}

static const struct term *new_constant(struct engine *engine, const struct term *const *args)
{
    (void)args;
    if (task_signature(engine->task)->closed)
        return NULL;
    const struct term *constant;
    size_t number = 0;
    do
        constant = task_new_constant(engine->task, "k", &(struct term_map){0}, &number);
    while (state_use(&engine->state, constant).uses);
    return constant;
}

static const struct term *kernel_symbol(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct symbol *function = task_signature(engine->task)->function;
    return function ? term_functor(engine->terms, function) : NULL;
}

static bool is_by_rank(struct engine *engine, const struct term *const *args)
{
    return task_signature(engine->task)->function && term_arity(args[0]);
}

static const struct term *rank_plus(struct terms *terms, const struct term *variable,
                                    long long depth)
{
    const struct term *rank = term_make(terms, symbol_plain(terms, "rank", 1), &variable);
    return depth ? term_pair(terms, SYMBOL_PLUS, rank, term_integer(terms, depth)) : rank;
}

/* The paper's `find`, for all variables at once: the terms whose maximum is the rank. Only the
 * deepest place of each variable counts, and a nucleus only if it lies deeper than all of them. */
static const struct term *rank_terms(struct engine *engine, const struct term *const *args)
{
    struct terms *terms = engine->terms;
    long long depth, of_nuclei = -1, of_variables = -1;
    term_vector waiting = {0}, found = {0};
    struct term_map seen = {0}, depths = {0};
    vector_push(&waiting, term_pair(terms, SYMBOL_SEQUENCE, args[0], term_integer(terms, 0)));
    while (waiting.count) {
        const struct term *place = vector_pop(&waiting), *term = place->args[0];
        if (!term_map_add(&seen, place) || !term_as_integer(place->args[1], &depth))
            continue;
        if (term_kind(term) == SYMBOL_SET) {
            vector_push(&waiting, term_pair(terms, SYMBOL_SEQUENCE, term->args[1], place->args[1]));
            vector_push(&waiting, term_pair(terms, SYMBOL_SEQUENCE, term->args[0],
                                            term_integer(terms, depth + 1)));
        } else if (term_is_variable(term)) {
            if (term_map_add(&depths, term))
                vector_push(&found, term);
            if ((size_t)depth > term_map_number(&depths, term))
                term_map_entry(&depths, term)->number = (size_t)depth;
            of_variables = depth > of_variables ? depth : of_variables;
        } else if (depth > of_nuclei) {
            of_nuclei = depth;
        }
    }
    for (size_t i = 0; i < found.count; i++)
        found.at[i] =
            rank_plus(terms, found.at[i], (long long)term_map_number(&depths, found.at[i]));
    if (of_nuclei > of_variables)
        vector_push(&found, term_integer(terms, of_nuclei));
    vector_free(&waiting);
    term_map_free(&seen);
    term_map_free(&depths);
    return term_sequence_take(terms, &found);
}

static const struct term *unranked(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct term_map done = {0};
    term_vector roots = {0}, variables = {0};
    witness_choices(engine, "rank", &done);
    vector_append(&roots, engine->variables);
    EACH_CONSTRAINT (id, engine) {
        const struct term *constraint = state_term(&engine->state, id);
        vector_push(&roots, constraint);
        if (term_is_binding(constraint))
            term_map_add(&done, constraint->args[0]);
    }
    term_variables(engine->terms, roots.at, roots.count, &variables);
    const struct term *first = NULL;
    for (size_t i = 0; !first && i < variables.count; i++)
        first = term_map_find(&done, variables.at[i]) ? NULL : variables.at[i];
    vector_free(&roots);
    vector_free(&variables);
    term_map_free(&done);
    return first;
}

/* Of a side of a bar: its number, with 0 for the rank of `own`. False if it has none yet. */
static bool evaluate(const struct term *side, const struct term *own, const struct term_map *chosen,
                     long long *number)
{
    long long more = 0;
    if (term_kind(side) == SYMBOL_PLUS && term_arity(side) == 2 &&
        term_as_integer(side->args[1], &more))
        side = side->args[0];
    *number = 0;
    bool is_rank = symbol_is(side->symbol, "rank", 1);
    const struct term *value = is_rank ? term_map_get(chosen, side->args[0]) : side;
    bool known = (is_rank && side->args[0] == own) || (value && term_as_integer(value, number));
    *number += more;
    return known;
}

/* Appends the bars on the variable whose other variable, if any, has its rank; and to `numbers`
 * what each of them forbids. */
static void find_bars(struct engine *engine, const struct term *variable, item_vector *bars,
                      number_vector *numbers)
{
    struct term_map chosen = {0};
    witness_choices(engine, "rank", &chosen);
    EACH_ITEM (id, &engine->state, table_part(engine->table, "bars")) {
        const struct term *bar = state_term(&engine->state, id);
        long long left, right;
        if (term_kind(bar) != SYMBOL_UNEQUAL || !term_contains(engine->terms, bar, variable) ||
            !evaluate(bar->args[0], variable, &chosen, &left) ||
            !evaluate(bar->args[1], variable, &chosen, &right))
            continue;
        bool is_left = term_contains(engine->terms, bar->args[0], variable);
        vector_push(bars, id);
        vector_push(numbers, (double)(is_left ? right - left : left - right));
    }
    term_map_free(&chosen);
}

static const struct term *barred_ranks(struct engine *engine, const struct term *const *args)
{
    item_vector bars = {0};
    number_vector numbers = {0};
    term_vector barred = {0};
    find_bars(engine, args[0], &bars, &numbers);
    measure_sort(&numbers, 0);
    for (size_t i = 0; i < bars.count; i++)
        engine_rest_on(engine, bars.at[i]);
    for (size_t i = numbers.count; i-- > 0;) {
        if (numbers.at[i] >= 0 && (i == 0 || numbers.at[i - 1] > numbers.at[i]))
            vector_push(&barred, term_integer(engine->terms, (long long)numbers.at[i]));
    }
    vector_free(&bars);
    vector_free(&numbers);
    return term_sequence_take(engine->terms, &barred);
}

static void drop_bars(struct engine *engine, const struct term *const *args)
{
    item_vector bars = {0};
    number_vector numbers = {0};
    find_bars(engine, args[0], &bars, &numbers);
    for (size_t i = 0; i < bars.count; i++)
        if (!engine_is_premise(engine, bars.at[i]))
            state_remove(&engine->state, bars.at[i]);
    vector_free(&bars);
    vector_free(&numbers);
}

static const struct term *least_outside(struct engine *engine, const struct term *const *args)
{
    struct term_map barred = {0};
    for (size_t i = 0; i < term_arity(args[0]); i++)
        term_map_add(&barred, args[0]->args[i]);
    long long least = 0;
    while (term_map_find(&barred, term_integer(engine->terms, least)))
        least++;
    term_map_free(&barred);
    return term_integer(engine->terms, least);
}

static const struct term *build_tower(struct terms *terms, const struct term *rank,
                                      const struct term *kernel)
{
    long long height;
    if (!term_as_integer(rank, &height) || height < 0 || height > DEEPEST_WITNESS)
        return NULL;
    const struct term *member = term_nil(terms);
    for (long long i = 1; i < height; i++)
        member = term_pair(terms, SYMBOL_SET, member, term_nil(terms));
    return height ? term_pair(terms, SYMBOL_SET, member, kernel) : kernel;
}

static const struct term *tower(struct engine *engine, const struct term *const *args)
{
    return build_tower(engine->terms, args[0], args[1]);
}

static const struct term *spare_kernel(struct engine *engine, const struct term *const *args)
{
    const struct symbol *function = task_signature(engine->task)->function;
    const struct term *nil = term_nil(engine->terms),
                      *argument = build_tower(engine->terms, args[0], nil);
    return function && argument ? solution_applied(engine->terms, function, argument) : nil;
}

static const struct term *value_of(struct terms *terms, const struct term *side)
{
    return aggregates_normal_form(
        terms, term_is_kernel(side) ? term_tail(side->args[0], SYMBOL_SET, NULL) : side);
}

static bool holds(struct engine *engine, const struct term *const *args)
{
    enum symbol_kind kind = term_kind(args[0]);
    if (args[0]->variables || (kind != SYMBOL_UNEQUAL && kind != SYMBOL_NIN))
        return false;
    const struct term *left = value_of(engine->terms, args[0]->args[0]),
                      *right = value_of(engine->terms, args[0]->args[1]);
    if (kind == SYMBOL_UNEQUAL)
        return left != right;
    while (term_kind(right) == SYMBOL_SET && right->args[0] != left)
        right = right->args[1];
    return term_kind(right) != SYMBOL_SET;
}

const struct primitive witness_primitives[] = {
    {"uncoloured", 0, .compute = uncoloured, .reads_state = true,
     .phrase = "a variable that needs a kernel, with the fewest left"},
    {"coloured", 1, .test = is_coloured, .reads_state = true, .phrase = "{1} has a chosen kernel",
     .denial = "{1} has no chosen kernel"},
    {"kernels_left", 1, .compute = kernels_left, .reads_state = true,
     .phrase = "the kernels left to {1}"},
    {"out_of_kernels", 1, .test = is_out_of_kernels, .reads_state = true,
     .phrase = "no kernel is left to {1}", .denial = "some kernel is left to {1}"},
    {"coloured_neighbours", 1, .compute = coloured_neighbours, .reads_state = true,
     .is_machinery = true, .phrase = "the neighbours of {1} that have a kernel"},
    {"chosen_kernels", 1, .compute = chosen_kernels, .reads_state = true, .is_machinery = true,
     .phrase = "the kernels chosen for {1}"},
    {"but_first", 1, .compute = but_first, .is_machinery = true,
     .phrase = "all of {1} but the first"},
    {"new_constant", 0, .compute = new_constant, .reads_state = true,
     .phrase = "a new constant, in an open signature"},
    {"kernel_symbol", 0, .compute = kernel_symbol,
     .phrase = "a symbol with arguments, in a closed signature"},
    {"by_rank", 1, .test = is_by_rank, .phrase = "only its rank keeps a kernel from {1}",
     .denial = "no rank is needed to keep a kernel from {1}"},
    {"rank_terms", 1, .compute = rank_terms,
     .phrase = "the numbers whose greatest is the rank of {1}"},
    {"unranked", 0, .compute = unranked, .reads_state = true,
     .phrase = "the first variable with no value and no rank"},
    {"barred_ranks", 1, .compute = barred_ranks, .reads_state = true, .needs_part = "bars",
     .phrase = "the ranks that {1} must avoid"},
    {"least_outside", 1, .compute = least_outside, .phrase = "the least number not among {1}"},
    {"drop_bars", 1, .effect = drop_bars, .needs_part = "bars", .is_machinery = true,
     .phrase = "drop the conditions that the rank of {1} meets"},
    {"tower", 2, .compute = tower, .phrase = "the empty set nested to the rank {1}, on {2}"},
    {"spare_kernel", 1, .compute = spare_kernel, .phrase = "the usual kernel for the rank {1}"},
    {"holds", 1, .test = holds, .phrase = "{1} has no variable and is true",
     .denial = "{1} has a variable or is false"},
    {0},
};
