/* From a term as it is written in a rule to a pattern. */
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "engine/pattern.h"

int slots_find(const struct slots *slots, const char *name, size_t length)
{
    for (size_t i = 0; i < slots->count; i++) {
        const char *known = slots->names[i]->symbol->name;
        if (strncmp(known, name, length) == 0 && !known[length])
            return (int)i;
    }
    return -1;
}

static int refuse(struct pattern_compiler *compiler, const struct term *culprit, const char *why)
{
    snprintf(compiler->mistake, sizeof compiler->mistake, "%.40s%s%s",
             culprit ? culprit->symbol->name : "", culprit ? " " : "", why);
    compiler->culprit = culprit;
    return -1;
}

/* A plain mention may name a symbol or a sequence too: `F != G`, `count(Ss)`. */
static int use_slot(struct pattern_compiler *compiler, const struct term *name, enum slot_kind kind,
                    bool binds)
{
    struct slots *slots = compiler->slots;
    if (term_kind(name) != SYMBOL_META)
        return refuse(compiler, NULL, "only a metavariable may stand before ...");
    int slot = slots_find(slots, name->symbol->name, strlen(name->symbol->name));
    if (!binds && (slot < 0 || !(compiler->bound >> slot & 1)))
        return refuse(compiler, name, "has no value here: nothing before it gives it one");
    if (slot < 0 && slots->count == MAX_SLOTS)
        return refuse(compiler, name, "is one metavariable more than the limit of 24");
    if (slot < 0) {
        slot = (int)slots->count++;
        slots->names[slot] = name;
        slots->kinds[slot] = (uint8_t)kind;
    }
    bool takes_apart = !binds && kind == SLOT_SEQUENCE && slots->kinds[slot] == SLOT_TERM;
    if (kind != SLOT_TERM && slots->kinds[slot] != kind && !takes_apart)
        return refuse(compiler, name,
                      "stands for two kinds of thing: a term, a symbol or a sequence");
    compiler->bound |= 1U << slot;
    return slot;
}

static struct pattern *new_pattern(struct pattern_compiler *compiler, enum pattern_kind kind,
                                   int slot, size_t count)
{
    struct pattern *pattern =
        arena_zeroed(compiler->memory, 1, sizeof *pattern + count * sizeof *pattern->args);
    pattern->kind = (uint8_t)kind;
    pattern->slot = (int8_t)slot;
    pattern->count = count;
    return pattern;
}

static const struct pattern *compile(struct pattern_compiler *compiler, const struct term *term,
                                     bool binds, bool among_arguments);

static const struct pattern *compile_compound(struct pattern_compiler *compiler,
                                              const struct term *term, bool binds)
{
    bool applied = term_kind(term) == SYMBOL_APPLY;
    int slot = applied ? use_slot(compiler, term->args[0], SLOT_SYMBOL, binds) : -1;
    if (applied && slot < 0)
        return NULL;
    struct pattern *pattern = new_pattern(compiler, applied ? PATTERN_VARIADIC : PATTERN_SYMBOL,
                                          slot, term_arity(term) - applied);
    pattern->symbol = applied ? NULL : term->symbol;
    bool aggregate = kind_is_aggregate(term_kind(term));
    enum symbol_kind kind = term_kind(term);
    bool any_arity = applied || kind == SYMBOL_PLAIN || kind_is_variadic(kind);
    size_t spreads = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        pattern->args[i] =
            compile(compiler, term->args[i + applied], binds, any_arity || (aggregate && i == 0));
        if (!pattern->args[i])
            return NULL;
        spreads += pattern->args[i]->kind == PATTERN_SPREAD;
    }
    if (spreads > 1 && binds) {
        refuse(compiler, NULL, "a pattern can match only one ... among a symbol's arguments");
        return NULL;
    }
    if (spreads)
        pattern->kind = aggregate ? PATTERN_ELEMENTS : PATTERN_VARIADIC;
    return pattern;
}

static const struct pattern *compile(struct pattern_compiler *compiler, const struct term *term,
                                     bool binds, bool among_arguments)
{
    bool spread = term_kind(term) == SYMBOL_SPREAD;
    if (!spread && term_kind(term) != SYMBOL_META)
        return compile_compound(compiler, term, binds);
    if (binds && strcmp(term->symbol->name, "_") == 0)
        return new_pattern(compiler, PATTERN_ANY, -1, 0);
    if (spread && !among_arguments) {
        refuse(compiler, term->args[0], "with ... may only stand among arguments or elements");
        return NULL;
    }
    int slot = use_slot(compiler, spread ? term->args[0] : term, spread ? SLOT_SEQUENCE : SLOT_TERM,
                        binds);
    if (slot < 0)
        return NULL;
    /* `count` tells pattern_fill how the value is held. */
    struct pattern *pattern =
        new_pattern(compiler, spread ? PATTERN_SPREAD : PATTERN_SLOT, slot, 0);
    pattern->count = compiler->slots->kinds[slot];
    return pattern;
}

static bool is_small(struct pattern_compiler *compiler, const struct term *term)
{
    if (term->size > LIMIT_PATTERN_SYMBOLS)
        refuse(compiler, NULL, "this pattern has more symbols than the limit of 200");
    return term->size <= LIMIT_PATTERN_SYMBOLS;
}

const struct pattern *pattern_compile(struct pattern_compiler *compiler, const struct term *term)
{
    return is_small(compiler, term) ? compile(compiler, term, true, false) : NULL;
}

/* The sides of a constraint may be spreads, for pattern_fill_each. */
const struct pattern *pattern_compile_template(struct pattern_compiler *compiler,
                                               const struct term *term)
{
    if (!is_small(compiler, term))
        return NULL;
    if (!kind_is_relation(term_kind(term)))
        return compile(compiler, term, false, false);
    struct pattern *pattern = new_pattern(compiler, PATTERN_SYMBOL, -1, 2);
    pattern->symbol = term->symbol;
    for (size_t i = 0; i < 2; i++) {
        pattern->args[i] = compile(compiler, term->args[i], false, true);
        if (!pattern->args[i])
            return NULL;
    }
    return pattern;
}
