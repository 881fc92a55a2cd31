/* The components of a termination measure that a table writes out itself. */
#include "engine/match.h"

#include "term/walk.h"

struct gathering {
    struct terms *terms;
    const struct written_measure *written;
    term_vector found;
};

static bool gather(void *context, const struct move *move)
{
    struct gathering *gathering = context;
    const struct pattern *subject = gathering->written->subject;
    vector_push(&gathering->found,
                subject ? pattern_fill(gathering->terms, subject, &move->bindings) : NULL);
    return true;
}

void measure_component(struct engine *engine, const struct primitive *component, number_vector *out)
{
    const struct written_measure *written = component->written;
    if (!written) {
        component->measure(engine, out);
        return;
    }
    struct gathering gathering = {engine->terms, written};
    struct matcher matcher = {engine, gather, &gathering, NO_PART};
    const struct move *move = engine->move;
    EACH_CONSTRAINT (id, engine)
        if (!written->skips_solved || !engine_is_solved(engine, id))
            match_rule(&matcher, written->constraints, id);
    engine->move = move;
    term_vector *found = &gathering.found, variables = {0};
    size_t start = out->count;
    double sum = 0;
    if (written->kind == MEASURE_VARIABLES)
        term_variables(engine->terms, found->at, found->count, &variables);
    for (size_t i = 0; written->kind != MEASURE_VARIABLES && i < found->count; i++) {
        sum += written->kind == MEASURE_COUNT ? 1 : found->at[i]->size;
        if (written->kind == MEASURE_SIZES)
            vector_push(out, found->at[i]->size);
    }
    if (written->kind == MEASURE_SIZES)
        measure_sort(out, start);
    else
        vector_push(out, sum + (double)variables.count);
    vector_free(found);
    vector_free(&variables);
}
