#include "engine/idle.h"

enum { IDLE_BITS = 16 };

static bool conditions_read_state(struct actions conditions)
{
    for (size_t i = 0; i < conditions.count; i++) {
        const struct primitive *primitive = conditions.at[i].primitive;
        if (primitive && (primitive->reads_state || primitive->needs_repeat))
            return true;
    }
    return false;
}

static bool depends_on_other_constraints(const struct rule *rule)
{
    bool depends = rule->premise_count > 1 || conditions_read_state(rule->conditions);
    for (size_t i = 0; i < rule->alternative_count; i++)
        depends |= conditions_read_state(rule->alternatives[i].loop) ||
                   conditions_read_state(rule->alternatives[i].conditions);
    return depends;
}

void idle_prepare(struct table *table)
{
    for (size_t i = 0; i < table->rules.count; i++)
        ((struct rule *)table->rules.at[i])->reads_other_constraints =
            depends_on_other_constraints(table->rules.at[i]);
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
