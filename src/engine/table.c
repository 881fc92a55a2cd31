#include "engine/table.h"

#include <string.h>

void table_free(struct table *table)
{
    if (!table)
        return;
    for (size_t i = 0; i < table->stages.count; i++)
        vector_free(&table->stages.at[i]->rules);
    vector_free(&table->stages);
    vector_free(&table->accepted);
    vector_free(&table->solved);
    vector_free(&table->measure);
    vector_free(&table->settings);
    vector_free(&table->rules);
    arena_free(&table->memory);
    free(table->text);
    free(table);
}

const struct rule *table_rule(const struct table *table, const char *id)
{
    for (size_t i = 0; i < table->rules.count; i++)
        if (strcmp(table->rules.at[i]->id, id) == 0)
            return table->rules.at[i];
    return NULL;
}

int table_part(const struct table *table, const char *name)
{
    for (size_t i = 0; i < table->part_count; i++)
        if (strcmp(table->parts[i].name, name) == 0)
            return (int)i;
    return NO_PART;
}

int table_query_part(const struct table *table)
{
    for (size_t i = table->part_count; i-- > 0;)
        if (table->parts[i].goals)
            return (int)i;
    return NO_PART;
}

void table_spell_empty(const struct table *table, struct terms *terms)
{
    unsigned features = table->features;
    terms_spell_empty(terms, features & FEATURE_SET     ? SYMBOL_SET
                             : features & FEATURE_BAG   ? SYMBOL_BAG
                             : features & FEATURE_CLIST ? SYMBOL_CLIST
                                                        : SYMBOL_LIST);
}

const char *table_setting(const struct table *table, const char *key)
{
    for (size_t i = 0; i < table->settings.count; i++)
        if (strcmp(table->settings.at[i].key, key) == 0)
            return table->settings.at[i].value;
    return NULL;
}

/* F(Args...) accepts every call of a predicate. */
int table_route(const struct table *table, const struct term *constraint)
{
    for (size_t i = 0; i < table->accepted.count; i++) {
        const struct symbol *symbol = table->accepted.at[i].pattern->symbol;
        bool any_call = !symbol && term_kind(constraint) == SYMBOL_PLAIN;
        if (symbol == constraint->symbol || any_call)
            return table->accepted.at[i].part;
    }
    return NO_PART;
}

static const struct primitive *find_among(const struct theory *theory, const char *name)
{
    for (; theory; theory = theory->base)
        for (const struct primitive *known = theory->primitives; known && known->name; known++)
            if (strcmp(known->name, name) == 0)
                return known;
    return NULL;
}

const struct primitive *theory_primitive(const struct theory *theory, const char *name)
{
    const struct primitive *own = find_among(theory, name);
    return own ? own : find_among(&core_theory, name);
}
