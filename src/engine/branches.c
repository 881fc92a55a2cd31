/* From a move to its branches: each alternative whose conditions hold, for each turn of its loop.
 */
#include "engine/match.h"

struct offering {
    struct engine *engine;
    const struct alternative *first, *end, *current;
    move_vector *branches;
};

static bool take_branch(void *context, const struct move *move)
{
    struct offering *offering = context;
    vector_push(offering->branches, *move);
    vector_last(offering->branches).alternative = offering->current;
    return false;
}

static void each_solution(struct offering *offering, const struct move *move,
                          struct actions conditions, move_visitor *visit)
{
    if (!conditions.count) {
        visit(offering, move);
        return;
    }
    struct matcher matcher = {
        .engine = offering->engine, .visit = visit, .context = offering, .move = *move};
    match_conditions(&matcher, conditions);
}

static bool offer_alternatives(void *context, const struct move *move)
{
    struct offering *offering = context;
    for (offering->current = offering->first; offering->current < offering->end;
         offering->current++)
        each_solution(offering, move, offering->current->conditions, take_branch);
    return false;
}

void engine_branches(struct engine *engine, const struct move *move, move_vector *branches)
{
    const struct alternative *all_end = move->rule->alternatives + move->rule->alternative_count;
    struct offering offering = {
        .engine = engine, .end = move->rule->alternatives, .branches = branches};
    while (offering.end < all_end) {
        offering.first = offering.end;
        while (offering.end < all_end && offering.end->loop.at == offering.first->loop.at)
            offering.end++;
        each_solution(&offering, move, offering.first->loop, offer_alternatives);
    }
}
