/* Which places of a matched constraint a step is about. The printer marks where a term differs from
 * another, so this makes a copy of the constraint with those places masked. */

#include "term/walk.h"
#include "view/describe.h"

struct mask {
    struct terms *terms;
    const struct node *node;
    uint32_t slots;
    const struct term *hole;
};

static bool is_wanted(const struct mask *mask, int slot)
{
    return slot >= 0 && mask->slots >> slot & 1;
}

/* If one wanted value is a variable inside another, as in the occurs check, only it is masked. */
static const struct term *mask_value(const struct mask *mask, int slot, const struct term *term)
{
    if (!is_wanted(mask, slot))
        return term;
    const struct node *node = mask->node;
    for (size_t other = 0; node->outcome == OUTCOME_FAILURE && other < node->rule->slots.count;
         other++) {
        const struct term *value = node->values[other];
        if (is_wanted(mask, (int)other) && value && term_is_variable(value) &&
            term_contains(mask->terms, term, value))
            return term_replace(mask->terms, term, value, mask->hole);
    }
    return mask->hole;
}

static const struct term *mask_term(const struct mask *mask, const struct pattern *pattern,
                                    const struct term *term);

static const struct term *mask_elements(const struct mask *mask, const struct pattern *pattern,
                                        const struct term *term)
{
    enum symbol_kind kind = (enum symbol_kind)pattern->symbol->kind;
    term_vector elements = {0};
    const struct term *tail = mask_term(mask, pattern->args[1], term_tail(term, kind, &elements));
    for (size_t i = 0; i < elements.count; i++)
        elements.at[i] = mask_value(mask, pattern->args[0]->slot, elements.at[i]);
    term = term_aggregate(mask->terms, kind, elements.count, elements.at, tail);
    vector_free(&elements);
    return term;
}

static const struct term *mask_term(const struct mask *mask, const struct pattern *pattern,
                                    const struct term *term)
{
    if (pattern->kind == PATTERN_ELEMENTS)
        return mask_elements(mask, pattern, term);
    if (pattern->kind < PATTERN_SYMBOL || is_wanted(mask, pattern->slot))
        return mask_value(mask, pattern->slot, term);
    term_vector args = {0};
    for (size_t i = 0; i < pattern->count; i++) {
        size_t length =
            pattern->args[i]->kind == PATTERN_SPREAD ? term_arity(term) + 1 - pattern->count : 1;
        for (size_t k = 0; k < length && args.count < term_arity(term); k++) {
            const struct term *arg = mask_term(mask, pattern->args[i], term->args[args.count]);
            vector_push(&args, arg);
        }
    }
    term = args.count == term_arity(term) ? term_make(mask->terms, term->symbol, args.at) : term;
    vector_free(&args);
    return term;
}

/* A step that goes on below a symbol is about the arguments, where there are any. */
static uint32_t wanted_slots(const struct node *node)
{
    const struct rule *rule = node->rule;
    uint32_t mentioned = template_mentions(rule, node->alternative->say), symbols = 0,
             arguments = 0;
    mentioned = mentioned ? mentioned : template_mentions(rule, rule->say);
    for (size_t slot = 0; slot < rule->slots.count; slot++) {
        if (rule->slots.kinds[slot] == SLOT_SYMBOL)
            symbols |= 1U << slot;
        else if (node->values[slot] &&
                 (rule->slots.kinds[slot] == SLOT_TERM || term_arity(node->values[slot])))
            arguments |= 1U << slot;
    }
    bool goes_below =
        !(mentioned & ~symbols) && arguments && (!mentioned || node->outcome != OUTCOME_FAILURE);
    return goes_below ? arguments : mentioned;
}

struct print_options highlight_premise(struct trace *trace, const struct node *node, size_t premise,
                                       const struct term *term)
{
    if (premise == 0 && node->redex)
        return (struct print_options){.marked = &node->redex, .marked_count = 1};
    struct terms *terms = trace_task(trace)->terms;
    const struct pattern *pattern = node->rule->premises[premise].pattern;
    struct mask mask = {terms, node, wanted_slots(node), term_meta(terms, "?")};
    if (premise > 0 || !node->flipped)
        return (struct print_options){.other = mask_term(&mask, pattern, term)};
    const struct term *sides[] = {mask_term(&mask, pattern->args[1], term->args[0]),
                                  mask_term(&mask, pattern->args[0], term->args[1])};
    return (struct print_options){.other = term_make(terms, term->symbol, sides)};
}
