#include "theory/words/words.h"

#include "base/memory.h"

struct words_memo *words_memo(struct engine *engine)
{
    if (!engine->data)
        engine->data = allocate(1, sizeof(struct words_memo));
    return engine->data;
}

/* Two branches may have had different constraints added, so only the first givens' sorts last. */
const struct sorts *words_sorts(struct engine *engine)
{
    struct words_memo *memo = words_memo(engine);
    const term_vector *givens = &engine->state.givens;
    if (givens->count && givens->count == engine->first_givens &&
        givens->count == memo->sorted_givens)
        return &memo->sorts;
    struct sort_fault fault;
    sorts_free(&memo->sorts);
    memo->sorts =
        (struct sorts){engine->task->data, sorts_has_element_names(&engine->task->problem)};
    memo->well_sorted = sorts_infer(&memo->sorts, givens->at, givens->count, &fault);
    memo->sorted_givens = givens->count;
    return &memo->sorts;
}

void words_observe(struct engine *engine, const struct term *term, bool added)
{
    (void)term;
    (void)added;
    words_memo(engine)->knows_dependencies = false;
}

void words_free_memo(void *data)
{
    struct words_memo *memo = data;
    sorts_free(&memo->sorts);
    term_map_free(&memo->dependencies.places);
    vector_free(&memo->dependencies.variables);
    digraph_free(&memo->dependencies.graph);
    free(memo->dependencies.cycles);
    free(memo);
}
