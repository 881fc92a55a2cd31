/* Rules in words, with the terms of a move. */
#include <string.h>

#include "engine/changes.h"
#include "view/describe.h"
#include "view/letters.h"

/* A sequence in a sentence may be the body of a clause, which a student needs whole. */
enum { SENTENCE_TERM_BYTES = 100, SENTENCE_SEQUENCE_BYTES = 500, MOST_IN_A_LINE = 4 };

struct filling {
    struct trace *trace;
    const struct view_options *display;
    const struct move *move;
};

static const struct term *slot_value(const struct filling *filling, size_t slot)
{
    const struct move *move = filling->move;
    return bindings_value(trace_task(filling->trace)->terms, &move->rule->slots, &move->bindings,
                          slot);
}

/* f(a) = f(a, b) must not read as a clash of f with f. */
static bool needs_arity(const struct filling *filling, const struct symbol *symbol)
{
    const struct slots *slots = &filling->move->rule->slots;
    for (size_t slot = 0; slot < slots->count; slot++) {
        const struct term *other =
            slots->kinds[slot] == SLOT_SYMBOL ? slot_value(filling, slot) : NULL;
        if (other && other->symbol->named != symbol &&
            strcmp(other->symbol->named->name, symbol->name) == 0)
            return true;
    }
    return false;
}

/* The constructor of an aggregate is named by its brackets: {|} reads better as {… | …}. */
static bool add_constructor(struct text *out, const struct symbol *symbol)
{
    bool builds = kind_is_aggregate((enum symbol_kind)symbol->kind);
    int opening = (int)strcspn(symbol->name, "|");
    if (builds)
        text_format(out, FACE_FORMULA, "%.*s… | …%s", opening, symbol->name,
                    symbol->name + opening + 1);
    return builds;
}

static bool fill_value(void *context, struct text *out, const char *name, size_t length)
{
    const struct filling *filling = context;
    int slot = slots_find(&filling->move->rule->slots, name, length);
    const struct term *value = slot < 0 ? NULL : slot_value(filling, (size_t)slot);
    /* What a step computes has no value before it is taken. */
    if (!value && slot >= 0)
        letters_add(out, filling->move->rule, filling->move->rule->slots.names[slot],
                    WHOLE_SEQUENCE);
    if (!value)
        return slot >= 0;
    bool is_symbol = term_kind(value) == SYMBOL_FUNCTOR;
    bool is_sequence = term_kind(value) == SYMBOL_SEQUENCE;
    struct view_options brief =
        view_brief(filling->display, is_sequence ? SENTENCE_SEQUENCE_BYTES : SENTENCE_TERM_BYTES);
    if (is_sequence && !term_arity(value))
        text_add(out, FACE_PLAIN, "nothing");
    else if (!is_symbol || !add_constructor(out, value->symbol->named))
        view_add_term(filling->trace, &brief, out, FACE_PLAIN, value, NULL);
    if (is_symbol && needs_arity(filling, value->symbol->named))
        text_format(out, FACE_FORMULA, "/%u", value->symbol->named->arity);
    return true;
}

void describe_sentence(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct move *move, const char *say)
{
    /* An equation in a template takes the style's sign, as the terms beside it do. */
    const char *own = trace_task(trace)->terms->syntax->equation[out->notation];
    struct filling filling = {trace, display, move};
    for (const char *sign; own && say && (sign = strstr(say, "≐")); say = sign + strlen("≐")) {
        struct buffer before = {0};
        buffer_format(&before, "%.*s", (int)(sign - say), say);
        text_fill(out, buffer_string(&before), fill_value, &filling);
        text_add_string(out, FACE_FORMULA, own);
        buffer_free(&before);
    }
    text_fill(out, say, fill_value, &filling);
}

struct mentions {
    const struct slots *slots;
    uint32_t bits;
};

static bool note_mention(void *context, struct text *out, const char *name, size_t length)
{
    struct mentions *mentions = context;
    int slot = slots_find(mentions->slots, name, length);
    mentions->bits |= slot < 0 ? 0 : 1U << slot;
    (void)out;
    return true;
}

uint32_t template_mentions(const struct rule *rule, const char *say)
{
    struct mentions mentions = {&rule->slots};
    struct text ignored = {0};
    text_fill(&ignored, say, note_mention, &mentions);
    text_free(&ignored);
    return mentions.bits;
}

static bool is_special(struct trace *trace, const struct move *move,
                       const struct special_case *special_case)
{
    struct terms *terms = trace_task(trace)->terms;
    struct bindings bindings = move->bindings;
    if (special_case->shape)
        return pattern_match(terms, special_case->shape,
                             pattern_fill(terms, special_case->premise, &bindings), &bindings);
    const struct filling filling = {.trace = trace, .move = move};
    const struct term *value = slot_value(&filling, (size_t)special_case->one);
    if (!value || special_case->other >= 0)
        return value && value == slot_value(&filling, (size_t)special_case->other);
    return term_kind(value) == SYMBOL_SEQUENCE && !term_arity(value);
}

const char *sentence_template(struct trace *trace, const struct move *move)
{
    for (const struct special_case *each = move->rule->special_cases; each; each = each->next)
        if (is_special(trace, move, each))
            return each->say;
    return move->rule->say;
}

static void add_side(struct text *out, struct trace *trace, const struct view_options *display,
                     const term_vector *side)
{
    struct view_options brief = view_brief(display, SENTENCE_TERM_BYTES);
    for (size_t i = 0; i < side->count && i < MOST_IN_A_LINE; i++) {
        text_add(out, FACE_FORMULA, i ? ", " : "");
        view_add_term(trace, &brief, out, FACE_PLAIN, side->at[i], NULL);
    }
    text_add(out, FACE_FORMULA, side->count > MOST_IN_A_LINE ? ", …" : "");
}

/* The premises, then the other constraints that the step rewrote; and what took their place. */
static void list_sides(const struct node *node, term_vector *before, term_vector *after)
{
    const struct rule *rule = node->rule;
    change_vector changes = {0};
    node_changes(rule->table, node, &changes);
    for (size_t i = 0; i < rule->premise_count; i++) {
        const struct change *change = changes_find(&changes, node->premises[i]);
        const struct term *term = node_item_term(node->parent, node->premises[i]);
        const struct term *result = change ? change->after : term;
        if (term)
            vector_push(before, term);
        if (result && (result != term || repeats_premises(rule, node->alternative)))
            vector_push(after, result);
    }
    for (size_t i = 0; i < 2 * changes.count; i++) {
        const struct change *change = &changes.at[i < changes.count ? i : i - changes.count];
        bool is_rewritten = change->before != NULL;
        if (!change->after || change->before == change->after ||
            is_rewritten != (i >= changes.count) || node_premise_place(node, change->item) ||
            rule->table->parts[change->part_after].is_substitution)
            continue;
        if (is_rewritten)
            vector_push(before, change->before);
        vector_push(after, change->after);
    }
    vector_free(&changes);
}

/* Handing a constraint on to another part would read as "c ⟹ c". */
static bool only_moves(const struct rule *rule, const term_vector *before, const term_vector *after)
{
    return !rule->premises[0].kept && before->count == 1 && after->count &&
           before->at[0] == after->at[0];
}

static void add_instance(struct text *out, struct trace *trace, const struct view_options *display,
                         enum outcome outcome, const term_vector *before, const term_vector *after)
{
    add_side(out, trace, display, before);
    text_add(out, FACE_FORMULA, "  ⟹  ");
    if (outcome == OUTCOME_FAILURE)
        text_add(out, FACE_PLAIN, "no solution");
    else if (after->count)
        add_side(out, trace, display, after);
    else
        text_add(out, FACE_PLAIN, outcome == OUTCOME_STUCK ? "stuck" : "nothing");
}

void describe_instance(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct node *node)
{
    /* Entering and leaving an inner search swaps whole states, which no arrow can show. */
    bool begins_search = node->inner && node->inner->depth > node_inner_depth(node);
    if (!node->rule->premise_count || node->rule->stage->concludes || begins_search)
        return;
    term_vector before = {0}, after = {0};
    list_sides(node, &before, &after);
    if (!only_moves(node->rule, &before, &after))
        add_instance(out, trace, display, node->outcome, &before, &after);
    vector_free(&before);
    vector_free(&after);
}

void describe_results(struct text *out, struct trace *trace, const struct view_options *display,
                      const struct node *node)
{
    struct move move = node_move(node);
    struct actions results = node->alternative->results;
    term_vector added = {0};
    for (size_t i = 0; i < results.count; i++) {
        const struct action *result = &results.at[i];
        if (result->kind == ACTION_NEW || result->kind == ACTION_COMPUTE)
            break; /* what follows has no value until the step is made */
        if (result->kind == ACTION_ADD)
            pattern_fill_each(trace_task(trace)->terms, result->args[0], &move.bindings, &added);
    }
    add_side(out, trace, display, &added);
    vector_free(&added);
}
