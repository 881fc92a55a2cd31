#include "engine/table.h"

#include <string.h>
#include <strings.h>

#include "base/embedded.h"

bool table_builtin_source(const char *name, struct source *source)
{
    struct buffer path = {0};
    buffer_format(&path, "rules/%s.rules", name);
    const struct embedded_file *file = embedded_find(path.bytes);
    buffer_free(&path);
    if (file)
        *source = (struct source){(char *)file->path, (char *)file->text, file->length};
    return file != NULL;
}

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
    vector_free(&table->axioms);
    vector_free(&table->settings);
    vector_free(&table->rules);
    syntax_free(table->syntax);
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

const struct rule *table_rule_called(const struct table *table, const char *name)
{
    const struct rule *rule = table_rule(table, name);
    for (size_t i = 0; !rule && i < table->rules.count; i++)
        if (table->rules.at[i]->called && strcasecmp(table->rules.at[i]->called, name) == 0)
            rule = table->rules.at[i];
    return rule;
}

void table_name_rules(struct table *table, const struct syntax *style)
{
    for (size_t i = 0; i < table->rules.count; i++)
        ((struct rule *)table->rules.at[i])->name = syntax_rule_name(style, table->rules.at[i]->id);
}

int table_part(const struct table *table, const char *name)
{
    for (size_t i = 0; i < table->part_count; i++)
        if (strcmp(table->parts[i].name, name) == 0)
            return (int)i;
    return NO_PART;
}

bool stage_takes_from(const struct stage *stage, size_t part)
{
    for (size_t i = 0; i < stage->source_count; i++)
        if (stage->sources[i].part == (int)part)
            return true;
    return false;
}

bool alternative_only_does(const struct alternative *alternative, const char *effect)
{
    struct actions results = alternative->results;
    EACH_PRIMITIVE (primitive, &core_theory)
        if (results.count == 1 && results.at[0].primitive == primitive)
            return strcmp(primitive->name, effect) == 0;
    return false;
}

int table_query_part(const struct table *table)
{
    for (size_t i = table->part_count; i-- > 0;)
        if (table->parts[i].goals)
            return (int)i;
    return NO_PART;
}

bool table_has(const struct table *table, const char *kind)
{
    return syntax_has_kind(table->syntax, kind);
}

bool table_has_aggregate(const struct table *table, enum symbol_kind kind)
{
    const struct sign *sign = table->syntax->sign_of_kind[kind];
    return sign && sign->tails && sign->needs && table_has(table, sign->needs);
}

const char *table_setting(const struct table *table, const char *key)
{
    for (size_t i = 0; i < table->settings.count; i++)
        if (strcmp(table->settings.at[i].key, key) == 0)
            return table->settings.at[i].value;
    return NULL;
}

bool table_is_set_to(const struct table *table, const char *key, const char *value)
{
    const char *setting = table_setting(table, key);
    return setting && strcmp(setting, value) == 0;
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

int table_route_kind(const struct table *table, enum symbol_kind kind)
{
    for (size_t i = 0; i < table->accepted.count; i++) {
        const struct symbol *symbol = table->accepted.at[i].pattern->symbol;
        if (symbol && symbol->kind == kind && symbol->arity == 2)
            return table->accepted.at[i].part;
    }
    return NO_PART;
}

bool table_accepts(const struct table *table, enum symbol_kind kind)
{
    return table_route_kind(table, kind) != NO_PART;
}

/* A function that the table gives a meaning of its own may only be a side of a disequation. */
const struct term *table_negation(const struct table *table, struct terms *terms,
                                  const struct term *constraint)
{
    enum symbol_kind kind = term_kind(constraint);
    enum symbol_kind opposite = kind == SYMBOL_NIN ? SYMBOL_IN : SYMBOL_EQUAL;
    if ((kind != SYMBOL_UNEQUAL && kind != SYMBOL_NIN) || !table_accepts(table, opposite))
        return NULL;
    for (size_t i = 0; i < 2; i++) {
        const struct symbol *side = constraint->args[i]->symbol;
        const struct sign *sign =
            syntax_named(table->syntax, SIGN_FUNCTION, side->name, strlen(side->name), side->arity);
        if (sign && sign->needs && table_has(table, sign->needs))
            return NULL;
    }
    return term_builtin(terms, opposite, 2, constraint->args);
}

const struct term *table_normal_form(const struct table *table, struct terms *terms,
                                     const struct term *term)
{
    return table->theory->normal_form ? table->theory->normal_form(terms, term) : term;
}

bool table_loops_are_harmless(const struct table *table)
{
    return table->history != NO_PART && table_is_set_to(table, "loops", "harmless");
}
