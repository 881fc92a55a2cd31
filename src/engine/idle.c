#include "engine/match.h"

enum { IDLE_BITS = 16 };

static bool reads_state(struct actions conditions, bool or_repeats)
{
    for (size_t i = 0; i < conditions.count; i++) {
        const struct primitive *primitive = conditions.at[i].primitive;
        if (primitive && (primitive->reads_state || (or_repeats && primitive->needs_repeat)))
            return true;
    }
    return false;
}

bool rule_reads_state(const struct rule *rule, bool in_branches, bool or_repeats)
{
    bool reads = reads_state(rule->conditions, or_repeats);
    for (size_t i = 0; in_branches && i < rule->alternative_count; i++)
        reads |= reads_state(rule->alternatives[i].loop, or_repeats) ||
                 reads_state(rule->alternatives[i].conditions, or_repeats);
    return reads;
}

void idle_prepare(struct table *table)
{
    for (size_t i = 0; i < table->rules.count; i++)
        ((struct rule *)table->rules.at[i])->reads_other_constraints =
            table->rules.at[i]->premise_count > 1 ||
            rule_reads_state(table->rules.at[i], true, true);
    for (size_t i = 0; table->theory->is_local && i < table->stages.count && i < IDLE_BITS; i++)
        if (!table->stages.at[i]->closure)
            table->stages.at[i]->idle_bit = (uint16_t)(1U << i);
}

static bool may_start_from(struct terms *terms, const struct premise *premise,
                           const struct term *constraint)
{
    struct bindings bindings;
    bindings.bound = 0;
    if (premise->inside || pattern_match(terms, premise->pattern, constraint, &bindings))
        return true;
    bindings.bound = 0;
    return premise->either_way && constraint->symbol == premise->pattern->symbol &&
           pattern_match(terms, premise->pattern->args[0], constraint->args[1], &bindings) &&
           pattern_match(terms, premise->pattern->args[1], constraint->args[0], &bindings);
}

void idle_note(struct engine *engine, const struct stage *stage, item_id item)
{
    const struct term *constraint = state_term(&engine->state, item);
    for (size_t i = 0; i < stage->rules.count; i++)
        if (stage->rules.at[i]->reads_other_constraints &&
            may_start_from(engine->terms, stage->rules.at[i]->premises, constraint))
            return;
    engine->state.items.at[item].idle |= stage->idle_bit;
}
