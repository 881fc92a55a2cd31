/* A move's branches: each alternative whose conditions hold, for each solution of its `for`. */
#include "engine/match.h"

struct expansion {
    struct engine *engine;
    const struct alternative *first, *end, *current;
    move_vector *branches; /* NULL to stop at the first */
};

static bool take_branch(void *context, const struct move *move)
{
    struct expansion *expansion = context;
    if (!expansion->branches)
        return true;
    vector_push(expansion->branches, *move);
    vector_last(expansion->branches).alternative = expansion->current;
    return false;
}

static bool each_solution(struct expansion *expansion, const struct move *move,
                          struct actions conditions, move_visitor *visit)
{
    if (!conditions.count)
        return visit(expansion, move);
    struct matcher matcher = {
        .engine = expansion->engine, .visit = visit, .context = expansion, .move = *move};
    return match_conditions(&matcher, conditions);
}

static bool expand_alternatives(void *context, const struct move *move)
{
    struct expansion *expansion = context;
    for (expansion->current = expansion->first; expansion->current < expansion->end;
         expansion->current++)
        if (each_solution(expansion, move, expansion->current->conditions, take_branch))
            return true;
    return false;
}

static bool expand(struct engine *engine, const struct move *move, move_vector *branches)
{
    const struct alternative *all_end = move->rule->alternatives + move->rule->alternative_count;
    struct expansion expansion = {
        .engine = engine, .end = move->rule->alternatives, .branches = branches};
    while (expansion.end < all_end) {
        expansion.first = expansion.end;
        while (expansion.end < all_end && expansion.end->loop.at == expansion.first->loop.at)
            expansion.end++;
        if (each_solution(&expansion, move, expansion.first->loop, expand_alternatives))
            return true;
    }
    return false;
}

void engine_branches(struct engine *engine, const struct move *move, move_vector *branches)
{
    expand(engine, move, branches);
}

bool move_has_branch(struct engine *engine, const struct move *move)
{
    return expand(engine, move, NULL);
}
