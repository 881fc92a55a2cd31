/* Finds the nodes that unfold to the same tree, by Hopcroft's refinement: nodes start in one block
 * for each symbol, and a block splits where the arguments of its nodes lie in different blocks. */
#include "engine/shared/minimal_graph.h"

#include "base/memory.h"
#include "term/walk.h"

struct block {
    uint32_t first, end; /* its stretch of `order` */
    uint32_t marked;     /* so many at its start */
};

struct place {
    uint32_t at, block;
    uint32_t parents; /* 1 + the first of its list in `edges`, or 0 */
};

struct parent_edge {
    uint32_t parent, position, next;
};

struct refinement {
    term_vector order;    /* the nodes, block by block */
    struct place *places; /* by term id */
    VECTOR(struct block) blocks;
    VECTOR(struct parent_edge) edges, splitters;
    VECTOR(uint32_t) touched;
};

static int compare_symbols(const void *a, const void *b)
{
    const struct term *one = *(const struct term *const *)a,
                      *other = *(const struct term *const *)b;
    if (one->symbol != other->symbol)
        return one->symbol->index < other->symbol->index ? -1 : 1;
    return (one->id > other->id) - (one->id < other->id);
}

static int compare_positions(const void *a, const void *b)
{
    uint32_t one = ((const struct parent_edge *)a)->position;
    uint32_t other = ((const struct parent_edge *)b)->position;
    return (one > other) - (one < other);
}

static void start_by_symbol(struct refinement *refinement, const struct classes *classes)
{
    term_vector *order = &refinement->order;
    qsort((void *)order->at, order->count, sizeof *order->at, compare_symbols);
    for (uint32_t at = 0; at < order->count; at++) {
        const struct term *node = order->at[at];
        if (!at || node->symbol != order->at[at - 1]->symbol)
            vector_push(&refinement->blocks, (struct block){at});
        vector_last(&refinement->blocks).end = at + 1;
        refinement->places[node->id].at = at;
        refinement->places[node->id].block = (uint32_t)refinement->blocks.count - 1;
        for (uint32_t i = 0; i < term_arity(node); i++) {
            struct place *argument = &refinement->places[classes_root(classes, node->args[i])->id];
            vector_push(&refinement->edges, (struct parent_edge){node->id, i, argument->parents});
            argument->parents = (uint32_t)refinement->edges.count;
        }
    }
}

static void mark(struct refinement *refinement, uint32_t id)
{
    struct place *place = &refinement->places[id];
    struct block *block = &refinement->blocks.at[place->block];
    if (!block->marked)
        vector_push(&refinement->touched, place->block);
    uint32_t to = block->first + block->marked++;
    const struct term *displaced = refinement->order.at[to];
    refinement->order.at[to] = refinement->order.at[place->at];
    refinement->order.at[place->at] = displaced;
    refinement->places[displaced->id].at = place->at;
    place->at = to;
}

/* The smaller part becomes the new block, so a node changes its block at most log n times. */
static void split_touched(struct refinement *refinement)
{
    while (refinement->touched.count) {
        struct block *block = &refinement->blocks.at[vector_pop(&refinement->touched)];
        uint32_t middle = block->first + block->marked;
        struct block part = {block->first, block->end};
        block->marked = 0;
        if (middle == block->end)
            continue;
        if (middle - block->first <= block->end - middle)
            part.end = block->first = middle;
        else
            part.first = block->end = middle;
        for (uint32_t at = part.first; at < part.end; at++)
            refinement->places[refinement->order.at[at]->id].block =
                (uint32_t)refinement->blocks.count;
        vector_push(&refinement->blocks, part);
    }
}

static void split_parents(struct refinement *refinement, struct block block)
{
    refinement->splitters.count = 0;
    for (uint32_t at = block.first; at < block.end; at++)
        for (uint32_t edge = refinement->places[refinement->order.at[at]->id].parents; edge;
             edge = refinement->edges.at[edge - 1].next)
            vector_push(&refinement->splitters, refinement->edges.at[edge - 1]);
    struct parent_edge *edges = refinement->splitters.at;
    size_t count = refinement->splitters.count;
    if (count)
        qsort(edges, count, sizeof *edges, compare_positions);
    for (size_t i = 0; i < count; i++) {
        mark(refinement, edges[i].parent);
        if (i + 1 == count || edges[i + 1].position != edges[i].position)
            split_touched(refinement);
    }
}

void classes_link_bindings(struct classes *classes, const binding_vector *bindings)
{
    for (size_t i = 0; i < bindings->count; i++) {
        const struct term *value = classes_compress(classes, bindings->at[i].value);
        if (!classes_next(classes, bindings->at[i].variable) && bindings->at[i].variable != value)
            classes_link(classes, bindings->at[i].variable, value);
    }
}

static void list_subterms(struct terms *terms, const struct answer *answer, term_vector *subterms)
{
    term_vector roots = {0};
    for (size_t i = 0; i < answer->bindings.count; i++)
        vector_push(&roots, answer->bindings.at[i].value);
    for (size_t i = 0; i < answer->constraints.count; i++)
        term_arguments(answer->constraints.at[i], &roots);
    term_subterms(terms, roots.at, roots.count, subterms);
    vector_free(&roots);
}

void classes_of_equal_trees(struct classes *classes, const struct answer *answer)
{
    struct refinement refinement = {
        .places = allocate(classes->terms->by_id.count, sizeof *refinement.places)};
    term_vector subterms = {0};
    classes_link_bindings(classes, &answer->bindings);
    list_subterms(classes->terms, answer, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (classes_compress(classes, subterms.at[i]) == subterms.at[i])
            vector_push(&refinement.order, subterms.at[i]);
    if (refinement.order.count)
        start_by_symbol(&refinement, classes);
    for (size_t i = 0; i < refinement.blocks.count; i++)
        split_parents(&refinement, refinement.blocks.at[i]);
    for (size_t at = 0; at < refinement.order.count; at++) {
        const struct term *node = refinement.order.at[at];
        uint32_t first = refinement.blocks.at[refinement.places[node->id].block].first;
        if (at != first)
            classes_link(classes, node, refinement.order.at[first]);
    }
    vector_free(&subterms);
    vector_free(&refinement.order);
    free(refinement.places);
    vector_free(&refinement.blocks);
    vector_free(&refinement.edges);
    vector_free(&refinement.splitters);
    vector_free(&refinement.touched);
}

bool answer_is_over_trees(struct terms *terms, const struct answer *answer)
{
    bool is_free = !answer->withheld;
    for (size_t i = 0; i < answer->constraints.count; i++)
        is_free &= term_kind(answer->constraints.at[i]) == SYMBOL_UNEQUAL;
    term_vector subterms = {0};
    list_subterms(terms, answer, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        is_free &=
            term_kind(subterms.at[i]) <= SYMBOL_TIMES && kind_is_free(term_kind(subterms.at[i]));
    vector_free(&subterms);
    return is_free;
}

/* Quick, and true of every answer with a cycle. */
static bool mentions_bound_variable(struct terms *terms, const struct answer *answer)
{
    term_vector subterms = {0};
    struct term_map bound = {0};
    bool found = false;
    bindings_to_map(&answer->bindings, &bound);
    list_subterms(terms, answer, &subterms);
    for (size_t i = 0; i < subterms.count && !found; i++)
        found = term_map_find(&bound, subterms.at[i]) != NULL;
    vector_free(&subterms);
    term_map_free(&bound);
    return found;
}

static void minimise(struct terms *terms, struct answer *answer)
{
    if (!mentions_bound_variable(terms, answer) || !answer_is_over_trees(terms, answer))
        return;
    struct classes classes = {.terms = terms, .permanent = true};
    classes_of_equal_trees(&classes, answer);
    if (classes_have_cycle(&classes)) {
        answer->bindings.count = 0;
        solved_form_read(&classes, FORM_SYSTEM, 0, answer);
    }
    classes_free(&classes);
}

void answer_minimise_trees(struct terms *terms, struct answer *answer)
{
    struct answer witness = {.variables = answer->variables, .bindings = answer->witness};
    minimise(terms, answer);
    minimise(terms, &witness);
    answer->witness = witness.bindings;
}
