#include "teach/moves.h"

#include <string.h>

struct collector {
    const char *id;
    item_id item;
    move_vector *moves;
    size_t first;
};

bool move_leads_to(const struct move *move, const struct move *branch)
{
    if (move->rule != branch->rule || move->redex != branch->redex ||
        move->flipped != branch->flipped ||
        memcmp(move->premises, branch->premises, sizeof move->premises) != 0)
        return false;
    for (size_t slot = 0; slot < move->rule->slots.count; slot++)
        if (move->bindings.bound >> slot & 1 &&
            (!(branch->bindings.bound >> slot & 1) ||
             move->bindings.values[slot] != branch->bindings.values[slot]))
            return false;
    return true;
}

static bool collect(void *context, const struct move *move)
{
    struct collector *collector = context;
    bool wanted = !collector->item || !move->rule->premise_count;
    for (size_t i = 0; i < move->rule->premise_count; i++)
        wanted |= move->premises[i] == collector->item;
    if (!wanted || (collector->id && strcmp(collector->id, move->rule->id) != 0))
        return false;
    /* A closure finds a move once for each premise, and eager-fail finds a failure twice. */
    bool may_repeat = move->rule->stage->closure || move->rule->only_fails;
    for (size_t i = collector->first; may_repeat && i < collector->moves->count; i++)
        if (move_leads_to(&collector->moves->at[i], move))
            return false;
    vector_push(collector->moves, *move);
    return false;
}

void moves_legal(struct trace *trace, const char *id, item_id item, move_vector *moves)
{
    struct collector collector = {id, item, moves, moves->count};
    struct move conclusion;
    if (trace_cursor(trace)->outcome == OUTCOME_OPEN)
        engine_moves(trace_engine(trace), collect, &collector);
    else if (node_awaits_conclusion(trace_cursor(trace)) &&
             engine_conclude(trace_engine(trace), trace_cursor(trace)->inner->result, &conclusion))
        collect(&collector, &conclusion);
}

const struct term *moves_subject(struct trace *trace, const struct move *move)
{
    if (move->rule->stage->concludes)
        return vector_last(&trace_state(trace)->searches).term;
    return move->rule->premise_count ? state_term(trace_state(trace), move->premises[0]) : NULL;
}
