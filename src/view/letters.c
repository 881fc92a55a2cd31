#include "view/letters.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/spelling.h"
#include "term/walk.h"

/* What the lines of a rule say about its metavariables, by slot. */
struct kinds {
    const struct rule *rule;
    uint32_t variables, sequences;
    uint32_t used;            /* other than to be given a value */
    bool at_any_depth;        /* see letters_add_positions */
    int length_of[MAX_SLOTS]; /* the slot that fixes a sequence's length: its symbol, or itself */
};

static int slot_of(const struct rule *rule, const struct term *term)
{
    const char *name = term->symbol->name;
    return term_kind(term) == SYMBOL_META ? slots_find(&rule->slots, name, strlen(name)) : -1;
}

/* NOLINTNEXTLINE(misc-no-recursion): a pattern has at most LIMIT_PATTERN_SYMBOLS symbols. */
static void survey_term(struct kinds *kinds, const struct term *term)
{
    int slot = slot_of(kinds->rule, term);
    if (slot >= 0)
        kinds->used |= 1U << slot;
    for (size_t i = 0; i < term_arity(term); i++) {
        const struct term *arg = term->args[i];
        int spread = term_kind(arg) == SYMBOL_SPREAD ? slot_of(kinds->rule, arg->args[0]) : -1;
        if (spread >= 0)
            kinds->sequences |= 1U << spread;
        if (spread >= 0 && term_kind(term) == SYMBOL_APPLY && term_arity(term) == 2)
            kinds->length_of[spread] = slot_of(kinds->rule, term->args[0]);
        survey_term(kinds, arg);
    }
}

static void survey_actions(struct kinds *kinds, struct actions actions)
{
    for (const struct action *action = actions.at; action != actions.at + actions.count; action++) {
        bool makes_variable =
            action->kind == ACTION_NEW || (action->kind == ACTION_TEST && !action->negated &&
                                           action->primitive->kinds == KIND_BIT(SYMBOL_VARIABLE));
        int slot = makes_variable ? slot_of(kinds->rule, action->written->args[0]) : -1;
        if (slot >= 0)
            kinds->variables |= 1U << slot;
        if (slot >= 0 && action->kind == ACTION_NEW && action->args[0] &&
            action->args[0]->kind == PATTERN_SLOT) {
            kinds->sequences |= 1U << slot | 1U << action->args[0]->slot;
            kinds->length_of[slot] = kinds->length_of[action->args[0]->slot];
        }
        if (action->mapped && action->result->kind == PATTERN_SLOT) {
            kinds->sequences |= 1U << action->result->slot;
            kinds->length_of[action->result->slot] =
                kinds->length_of[__builtin_ctz(action->mapped)];
        }
        bool defines =
            action->kind == ACTION_COMPUTE && slot_of(kinds->rule, action->written->args[0]) >= 0;
        survey_term(kinds, defines ? action->written->args[1] : action->written);
    }
}

static struct kinds survey(const struct rule *rule)
{
    struct kinds kinds = {rule};
    for (size_t slot = 0; slot < rule->slots.count; slot++) {
        const char *name = rule->slots.names[slot]->symbol->name;
        kinds.length_of[slot] = (int)slot;
        if (rule->slots.kinds[slot] == SLOT_SEQUENCE || strcmp(name + 1, "s") == 0)
            kinds.sequences |= 1U << slot;
    }
    for (size_t i = 0; i < rule->premise_count; i++)
        survey_term(&kinds, rule->premises[i].written);
    for (size_t i = 0; i <= rule->alternative_count; i++) {
        const struct alternative *each = i ? &rule->alternatives[i - 1] : NULL;
        const struct actions all[] = {each ? each->loop : rule->conditions,
                                      each ? each->conditions : (struct actions){0},
                                      each ? each->results : (struct actions){0}};
        for (size_t k = 0; k < COUNT_OF(all); k++)
            if (all[k].count)
                survey_actions(&kinds, all[k]);
    }
    return kinds;
}

static char initial_of(const struct rule *rule, size_t slot)
{
    const char *name = rule->letters[slot];
    return (char)tolower((unsigned char)(name ? name : rule->slots.names[slot]->symbol->name)[0]);
}

static bool needs_variable_letter(const struct kinds *kinds, size_t slot)
{
    char initial = initial_of(kinds->rule, slot);
    return kinds->variables >> slot & 1 && !kinds->rule->letters[slot] &&
           (initial < 'u' || initial > 'z');
}

/* The letter from z down to u that no other metavariable has, or 0. */
static char variable_letter(const struct kinds *kinds, size_t slot)
{
    size_t taken_before = 0;
    for (size_t other = 0; other < slot; other++)
        taken_before += needs_variable_letter(kinds, other);
    for (const char *letter = "zyxwvu"; *letter; letter++) {
        bool is_free = true;
        for (size_t other = 0; other < kinds->rule->slots.count; other++)
            is_free &= initial_of(kinds->rule, other) != *letter;
        if (is_free && !taken_before--)
            return *letter;
    }
    return 0;
}

/* T1 becomes t₁, and a sequence Ts becomes t. */
static void add_letter(struct text *out, const struct kinds *kinds, size_t slot)
{
    static const char *const digits[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    const struct rule *rule = kinds->rule;
    const char *name = rule->slots.names[slot]->symbol->name;
    size_t length = strlen(name);
    if (rule->letters[slot]) {
        text_add(out, FACE_PLAIN, rule->letters[slot]);
    } else if (needs_variable_letter(kinds, slot) && variable_letter(kinds, slot)) {
        text_format(out, FACE_PLAIN, "%c", variable_letter(kinds, slot));
    } else if (name[0] & 0x80) {
        text_add(out, FACE_PLAIN, name);
    } else {
        length -= kinds->sequences >> slot & 1 && length > 1 && name[length - 1] == 's';
        size_t stem = length;
        while (stem > 1 && isdigit((unsigned char)name[stem - 1]))
            stem--;
        text_format(out, FACE_PLAIN, "%c%.*s", initial_of(rule, slot), (int)stem - 1, name + 1);
        for (; stem < length; stem++)
            text_add(out, FACE_PLAIN, digits[name[stem] - '0']);
    }
}

/* Sequences that need not be equally long end in different letters. */
static const char *last_index(const struct kinds *kinds, size_t slot)
{
    static const char *const indices[] = {"ₙ", "ₘ", "ₖ", "ₗ"};
    uint32_t earlier = 0;
    size_t count = 0;
    for (size_t other = 0;
         kinds->length_of[other] != kinds->length_of[slot] || !(kinds->sequences >> other & 1);
         other++) {
        uint32_t bit = kinds->sequences >> other & 1 ? 1U << kinds->length_of[other] : 0;
        count += (bit & ~earlier) != 0;
        earlier |= bit;
    }
    return indices[count % COUNT_OF(indices)];
}

/* A capital names a sequence as a whole, and a letter with an ellipsis spells it out already. */
static bool takes_indices(const struct kinds *kinds, size_t slot)
{
    const char *letter = kinds->rule->letters[slot];
    return kinds->sequences >> slot & 1 &&
           !(letter && (isupper((unsigned char)letter[0]) || strstr(letter, "…")));
}

static void add_name(struct text *out, const struct kinds *kinds, size_t slot,
                     enum sequence_part part)
{
    add_letter(out, kinds, slot);
    if (!takes_indices(kinds, slot))
        return;
    text_add(out, FACE_PLAIN, part == LAST_ITEM ? last_index(kinds, slot) : "₁");
    if (part == WHOLE_SEQUENCE) {
        text_add(out, FACE_PLAIN, ", …, ");
        add_name(out, kinds, slot, LAST_ITEM);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): as above. */
static void name_all(struct term_map *names, struct terms *store, const struct kinds *kinds,
                     const struct term *term, struct text *name, enum sequence_part part)
{
    int slot = slot_of(kinds->rule, term_kind(term) == SYMBOL_SPREAD ? term->args[0] : term);
    for (size_t i = 0; slot < 0 && i < term_arity(term); i++)
        name_all(names, store, kinds, term->args[i], name,
                 term_kind(term->args[i]) == SYMBOL_SPREAD || kinds->at_any_depth ? part
                                                                                  : WHOLE_SEQUENCE);
    if (slot < 0)
        return;
    text_clear(name);
    add_name(name, kinds, (size_t)slot, part);
    const struct symbol *symbol =
        symbol_intern(store, SYMBOL_META, name->bytes.bytes, name->bytes.length, 0);
    term_map_put(names, term, term_make(store, symbol, NULL));
}

/* A rule's Greek letters are its own metavariables, so unlike a user's they may be spelled out. */
static void add_printed(struct text *out, const struct buffer *printed)
{
    for (size_t at = 0, used; at < printed->length; at += used) {
        int ignored;
        used = unicode_next(printed->bytes + at, printed->length - at, &ignored);
        const char *name =
            out->notation == NOTATION_ASCII ? spelling_of_letter(printed->bytes + at, used) : NULL;
        if (name)
            text_format(out, FACE_FORMULA, "<%s>", name);
        else
            text_add_verbatim(out, FACE_FORMULA, printed->bytes + at, used);
    }
}

bool letters_are_several(const struct rule *rule, const struct term *written)
{
    struct kinds kinds = survey(rule);
    int slot = slot_of(rule, written);
    return slot >= 0 && takes_indices(&kinds, (size_t)slot);
}

bool letters_need_defining(const struct rule *rule, const struct term *written)
{
    int slot = slot_of(rule, written);
    return slot < 0 || (!rule->letters[slot] && survey(rule).used >> slot & 1);
}

/* Where a table has metavariables of both cases, it is written as its paper is already. */
static bool case_tells_sort(const struct table *table)
{
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct slots *slots = &table->rules.at[i]->slots;
        for (size_t k = 0; k < slots->count; k++)
            if (islower((unsigned char)slots->names[k]->symbol->name[0]))
                return true;
    }
    return false;
}

static void add_in_letters(struct text *out, const struct rule *rule, const struct term *written,
                           enum sequence_part part, bool at_any_depth)
{
    struct terms *store = terms_new();
    struct term_map names = {0};
    struct text name = {out->notation};
    struct kinds kinds = survey(rule);
    kinds.at_any_depth = at_any_depth;
    if (!case_tells_sort(rule->table))
        name_all(&names, store, &kinds, written, &name, part);
    const struct term *whole = term_map_get(&names, written);
    struct buffer printed = {0};
    print_term(&printed, whole ? whole : written,
               &(struct print_options){out->notation, .names = &names});
    add_printed(out, &printed);
    buffer_free(&printed);
    text_free(&name);
    term_map_free(&names);
    terms_free(store);
}

void letters_add(struct text *out, const struct rule *rule, const struct term *written,
                 enum sequence_part part)
{
    add_in_letters(out, rule, written, part, false);
}

void letters_add_positions(struct text *out, const struct rule *rule, const struct term *written,
                           bool at_any_depth)
{
    add_in_letters(out, rule, written, FIRST_ITEM, at_any_depth);
    text_add(out, FACE_FORMULA, ", …, ");
    add_in_letters(out, rule, written, LAST_ITEM, at_any_depth);
}
