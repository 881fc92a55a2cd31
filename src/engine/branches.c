/* A move's branches: each alternative whose conditions hold, for each solution of its `for`. */
#include "engine/match.h"

struct expansion {
    struct engine *engine;
    const struct alternative *first, *end, *current;
    move_vector *branches;
};

static bool take_branch(void *context, const struct move *move)
{
    struct expansion *expansion = context;
    vector_push(expansion->branches, *move);
    vector_last(expansion->branches).alternative = expansion->current;
    return false;
}

static void each_solution(struct expansion *expansion, const struct move *move,
                          struct actions conditions, move_visitor *visit)
{
    if (!conditions.count) {
        visit(expansion, move);
        return;
    }
    struct matcher matcher = {
        .engine = expansion->engine, .visit = visit, .context = expansion, .move = *move};
    match_conditions(&matcher, conditions);
}

static bool expand_alternatives(void *context, const struct move *move)
{
    struct expansion *expansion = context;
    for (expansion->current = expansion->first; expansion->current < expansion->end;
         expansion->current++)
        each_solution(expansion, move, expansion->current->conditions, take_branch);
    return false;
}

void engine_branches(struct engine *engine, const struct move *move, move_vector *branches)
{
    const struct alternative *all_end = move->rule->alternatives + move->rule->alternative_count;
    struct expansion expansion = {
        .engine = engine, .end = move->rule->alternatives, .branches = branches};
    while (expansion.end < all_end) {
        expansion.first = expansion.end;
        while (expansion.end < all_end && expansion.end->loop.at == expansion.first->loop.at)
            expansion.end++;
        each_solution(&expansion, move, expansion.first->loop, expand_alternatives);
    }
}
