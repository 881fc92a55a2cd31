
#include "base/memory.h"
#include "engine/engine.h"
#include "term/walk.h"
#include "theory/aggregates/aggregates.h"

static void list_left_sides(const struct engine *engine, term_vector *sides)
{
    EACH_STATE_ITEM (id, engine)
        if (term_kind(state_term(&engine->state, id)) == SYMBOL_EQUAL)
            vector_push(sides, state_term(&engine->state, id)->args[0]);
}

void measure_left_symbols(struct engine *engine, number_vector *out)
{
    term_vector sides = {0}, subterms = {0};
    struct term_map places = {0};
    list_left_sides(engine, &sides);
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

void measure_equations(struct engine *engine, number_vector *out)
{
    term_vector sides = {0};
    list_left_sides(engine, &sides);
    vector_push(out, (double)sides.count);
    vector_free(&sides);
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

void measure_ranks(struct engine *engine, number_vector *out)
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
