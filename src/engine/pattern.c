#include "engine/pattern.h"

#include <string.h>

enum { FEW_ARGUMENTS = 4 };

static const struct symbol *symbol_of(const struct term *value)
{
    return term_kind(value) == SYMBOL_FUNCTOR ? value->symbol->named : value->symbol;
}

static bool same_arguments(const struct term *a, const struct term *b)
{
    return term_arity(a) == term_arity(b) && memcmp((const void *)a->args, (const void *)b->args,
                                                    term_arity(a) * sizeof *a->args) == 0;
}

static inline bool bind(struct bindings *bindings, int slot, enum slot_kind kind,
                        const struct term *value)
{
    if (!(bindings->bound >> slot & 1)) {
        bindings->bound |= 1U << slot;
        bindings->values[slot] = value;
        return true;
    }
    const struct term *known = bindings->values[slot];
    return known == value || (kind == SLOT_SYMBOL && symbol_of(known) == symbol_of(value)) ||
           (kind == SLOT_SEQUENCE && same_arguments(known, value));
}

/* A slice of a word is a word; of anything else, a sequence. */
static const struct term *slice(struct terms *terms, const struct term *term, size_t from,
                                size_t length)
{
    return term_builtin(terms, term_kind(term) == SYMBOL_WORD ? SYMBOL_WORD : SYMBOL_SEQUENCE,
                        length, term->args + from);
}

static bool match_variadic(struct terms *terms, const struct pattern *pattern,
                           const struct term *term, struct bindings *bindings)
{
    const struct symbol *wanted = pattern->symbol;
    if (wanted ? wanted->kind != term_kind(term) || strcmp(wanted->name, term->symbol->name) != 0
               : term_is_variable(term) || !bind(bindings, pattern->slot, SLOT_SYMBOL, term))
        return false;
    size_t arity = term_arity(term), at = 0;
    if (arity + 1 < pattern->count)
        return false;
    for (size_t i = 0; i < pattern->count; i++) {
        const struct pattern *arg = pattern->args[i];
        if (arg->kind != PATTERN_SPREAD) {
            if (at == arity || !pattern_match(terms, arg, term->args[at++], bindings))
                return false;
            continue;
        }
        size_t length = arity + 1 - pattern->count;
        const struct term *held = length == arity ? term : slice(terms, term, at, length);
        if (!bind(bindings, arg->slot, SLOT_SEQUENCE, held))
            return false;
        at += length;
    }
    return at == arity;
}

static bool match_elements(struct terms *terms, const struct pattern *pattern,
                           const struct term *term, struct bindings *bindings)
{
    term_vector elements = {0};
    const struct term *tail = term_tail(term, (enum symbol_kind)pattern->symbol->kind, &elements);
    bool matches = pattern_match(terms, pattern->args[1], tail, bindings) &&
                   bind(bindings, pattern->args[0]->slot, SLOT_SEQUENCE,
                        term_sequence(terms, elements.count, elements.at));
    vector_free(&elements);
    return matches;
}

bool pattern_match(struct terms *terms, const struct pattern *pattern, const struct term *term,
                   struct bindings *bindings)
{
    switch ((enum pattern_kind)pattern->kind) {
    case PATTERN_SYMBOL:
        if (term->symbol != pattern->symbol)
            return false;
        for (size_t i = 0; i < pattern->count; i++) {
            const struct pattern *arg = pattern->args[i];
            if (arg->kind == PATTERN_SLOT
                    ? !bind(bindings, arg->slot, (enum slot_kind)arg->count, term->args[i])
                    : !pattern_match(terms, arg, term->args[i], bindings))
                return false;
        }
        return true;
    case PATTERN_SLOT:
    case PATTERN_SPREAD:
        return bind(bindings, pattern->slot, (enum slot_kind)pattern->count, term);
    case PATTERN_VARIADIC:
        return match_variadic(terms, pattern, term, bindings);
    case PATTERN_ELEMENTS:
        return match_elements(terms, pattern, term, bindings);
    case PATTERN_ANY:
        break;
    }
    return true;
}

static const struct term *plain_value(struct terms *terms, enum slot_kind kind,
                                      const struct term *held)
{
    if (kind == SLOT_TERM)
        return held;
    return kind == SLOT_SYMBOL ? term_functor(terms, symbol_of(held))
                               : slice(terms, held, 0, term_arity(held));
}

const struct term *bindings_value(struct terms *terms, const struct slots *slots,
                                  const struct bindings *bindings, size_t slot)
{
    if (!(bindings->bound >> slot & 1))
        return NULL;
    return plain_value(terms, (enum slot_kind)slots->kinds[slot], bindings->values[slot]);
}

/* Most built-in symbols have a fixed arity, so at another they become a plain symbol. */
static const struct symbol *with_arity(struct terms *terms, const struct symbol *symbol,
                                       size_t arity)
{
    if (symbol->arity == arity)
        return symbol;
    if (kind_is_variadic((enum symbol_kind)symbol->kind))
        return symbol_builtin(terms, (enum symbol_kind)symbol->kind, arity);
    return symbol_plain(terms, symbol->name, arity);
}

static __attribute__((noinline)) const struct term *
fill_long(struct terms *terms, const struct pattern *pattern, const struct bindings *bindings)
{
    term_vector args = {0};
    for (size_t i = 0; i < pattern->count; i++) {
        const struct pattern *arg = pattern->args[i];
        if (arg->kind != PATTERN_SPREAD) {
            vector_push(&args, pattern_fill(terms, arg, bindings));
            continue;
        }
        const struct term *held = bindings->values[arg->slot];
        for (size_t k = 0; k < term_arity(held); k++)
            vector_push(&args, held->args[k]);
    }
    const struct symbol *symbol =
        pattern->symbol ? pattern->symbol : symbol_of(bindings->values[pattern->slot]);
    const struct term *term =
        pattern->kind == PATTERN_ELEMENTS && args.count
            ? term_aggregate(terms, (enum symbol_kind)symbol->kind, args.count - 1, args.at,
                             vector_last(&args))
            : term_make(terms, with_arity(terms, symbol, args.count), args.at);
    vector_free(&args);
    return term;
}

const struct term *pattern_build(struct terms *terms, const struct pattern *pattern,
                                 const struct bindings *bindings)
{
    if (pattern->kind == PATTERN_SLOT || pattern->kind == PATTERN_SPREAD)
        return plain_value(terms, (enum slot_kind)pattern->count, bindings->values[pattern->slot]);
    if (pattern->kind != PATTERN_SYMBOL || pattern->count > FEW_ARGUMENTS)
        return fill_long(terms, pattern, bindings);
    const struct term *args[FEW_ARGUMENTS] = {0};
    for (size_t i = 0; i < pattern->count; i++)
        args[i] = pattern_fill(terms, pattern->args[i], bindings);
    return term_make(terms, pattern->symbol, args);
}

bool pattern_may_spread(const struct pattern *pattern)
{
    if (!pattern->symbol || pattern->count > FEW_ARGUMENTS || pattern->kind == PATTERN_ELEMENTS)
        return false;
    for (size_t i = 0; i < pattern->count; i++)
        if (pattern->args[i]->kind == PATTERN_SPREAD)
            return true;
    return false;
}

void pattern_fill_each(struct terms *terms, const struct pattern *pattern,
                       const struct bindings *bindings, term_vector *out)
{
    size_t positions = SIZE_MAX;
    bool may_repeat = pattern_may_spread(pattern);
    for (size_t i = 0; may_repeat && i < pattern->count; i++)
        if (pattern->args[i]->kind == PATTERN_SPREAD &&
            term_arity(bindings->values[pattern->args[i]->slot]) < positions)
            positions = term_arity(bindings->values[pattern->args[i]->slot]);
    if (positions == SIZE_MAX) {
        vector_push(out, pattern_fill(terms, pattern, bindings));
        return;
    }
    for (size_t at = 0; at < positions; at++) {
        const struct term *args[FEW_ARGUMENTS] = {0};
        for (size_t i = 0; i < pattern->count; i++) {
            const struct pattern *arg = pattern->args[i];
            args[i] = arg->kind == PATTERN_SPREAD ? bindings->values[arg->slot]->args[at]
                                                  : pattern_fill(terms, arg, bindings);
        }
        vector_push(out, term_make(terms, pattern->symbol, args));
    }
}
