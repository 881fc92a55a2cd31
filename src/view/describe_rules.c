/* Rules in words: as the table has them, or with the terms of a move. */
#include "view/describe.h"

#include <string.h>

#include "base/unicode.h"
#include "syntax/spelling.h"
#include "term/walk.h"

/* A sequence in a sentence may be the body of a clause, which a student needs whole. */
enum { SENTENCE_TERM_BYTES = 100, SENTENCE_SEQUENCE_BYTES = 500 };

/* Where the actual terms come from. Without a move, metavariables stand for themselves. */
struct filling {
    struct text *out;
    struct trace *trace;
    struct view_options display;
    const struct move *move;
    struct view_options for_sequences;
    bool in_loop; /* the conditions follow "for each" */
};

static struct filling filling_for(struct text *out, struct trace *trace,
                                  const struct view_options *display, const struct move *move)
{
    return (struct filling){out, trace, view_brief(display, SENTENCE_TERM_BYTES), move,
                            view_brief(display, SENTENCE_SEQUENCE_BYTES)};
}

/* A rule's Greek letters are its own metavariables, so unlike a user's they may be spelled out. */
static void add_rule_text(struct text *out, unsigned face, const char *bytes, size_t length)
{
    for (size_t at = 0, used; at < length; at += used) {
        int ignored;
        used = unicode_next(bytes + at, length - at, &ignored);
        const char *name =
            out->notation == NOTATION_ASCII ? spelling_of_letter(bytes + at, used) : NULL;
        if (name)
            text_format(out, face | FACE_FORMULA, "<%s>", name);
        else
            text_add_verbatim(out, face | FACE_FORMULA, bytes + at, used);
    }
}

static void add_written(struct text *out, unsigned face, const struct term *written)
{
    struct buffer printed = {0};
    print_term(&printed, written, &(struct print_options){.notation = out->notation});
    add_rule_text(out, face, buffer_string(&printed), printed.length);
    buffer_free(&printed);
}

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
    bool builds = symbol->kind == SYMBOL_LIST || symbol->kind == SYMBOL_SET ||
                  symbol->kind == SYMBOL_BAG || symbol->kind == SYMBOL_CLIST;
    int opening = (int)strcspn(symbol->name, "|");
    if (builds)
        text_format(out, FACE_FORMULA, "%.*s… | …%s", opening, symbol->name,
                    symbol->name + opening + 1);
    return builds;
}

static void add_value(const struct filling *filling, const struct term *value)
{
    bool is_symbol = term_kind(value) == SYMBOL_FUNCTOR;
    if (term_kind(value) == SYMBOL_SEQUENCE && !term_arity(value))
        text_add(filling->out, FACE_PLAIN, "none");
    else if (!is_symbol || !add_constructor(filling->out, value->symbol->named))
        view_add_term(filling->trace, &filling->display, filling->out, FACE_PLAIN, value, NULL);
    if (is_symbol && needs_arity(filling, value->symbol->named))
        text_format(filling->out, FACE_FORMULA, "/%u", value->symbol->named->arity);
}

static bool fill_argument(void *call, struct text *out, const char *name, size_t length)
{
    const struct term *written = call;
    size_t index = (size_t)(name[0] - '1');
    bool exists = length == 1 && index < term_arity(written);
    if (exists)
        add_written(out, FACE_PLAIN, written->args[index]);
    return exists;
}

static void add_phrase(struct text *out, const char *phrase, const struct term *call)
{
    if (phrase)
        text_fill(out, phrase, fill_argument, (void *)call);
    else
        add_written(out, FACE_PLAIN, call);
}

/* Pattern is value, and Pattern in value. */
static void add_binding(const struct filling *filling, const struct action *action)
{
    const struct term *pattern = action->written->args[0], *value = action->written->args[1];
    add_written(filling->out, FACE_PLAIN, pattern);
    text_add(filling->out, FACE_PLAIN,
             action->kind != ACTION_CHOOSE ? " is "
             : filling->in_loop            ? " among "
                                           : " is among ");
    if (action->primitive)
        add_phrase(filling->out, action->primitive->phrase, value);
    else
        add_written(filling->out, FACE_PLAIN, value);
}

static void add_condition(const struct filling *filling, const struct action *condition)
{
    const struct term *written = condition->written;
    bool is_so = !condition->negated;
    if (condition->kind == ACTION_COMPARE) {
        add_written(filling->out, FACE_PLAIN, written->args[0]);
        text_add(filling->out, FACE_PLAIN, " and ");
        add_written(filling->out, FACE_PLAIN, written->args[1]);
        text_add(filling->out, FACE_PLAIN, is_so ? " are the same" : " differ");
    } else if (condition->kind == ACTION_TEST) {
        const struct primitive *test = condition->primitive;
        text_add(filling->out, FACE_PLAIN, is_so || test->denial ? "" : "not: ");
        add_phrase(filling->out, is_so || !test->denial ? test->phrase : test->denial,
                   condition->negated ? written->args[0] : written);
    } else {
        add_binding(filling, condition);
    }
}

static void add_conditions(const struct filling *filling, struct actions conditions, bool sorts)
{
    size_t shown = 0;
    for (size_t i = 0; i < conditions.count; i++) {
        const struct action *condition = &conditions.at[i];
        if (!sorts && condition->kind == ACTION_TEST && condition->primitive->is_sort &&
            !condition->negated)
            continue;
        text_add(filling->out, FACE_PLAIN, shown++ ? ", " : "");
        add_condition(filling, condition);
    }
}

void describe_conditions(struct text *out, struct actions conditions)
{
    add_conditions(&(struct filling){out}, conditions, true);
}

void describe_telling_conditions(struct text *out, struct actions conditions)
{
    add_conditions(&(struct filling){out}, conditions, false);
}

static void describe_premises(struct text *out, const struct rule *rule)
{
    for (size_t i = 0; i < rule->premise_count; i++) {
        text_add(out, FACE_FORMULA, i ? ", " : "");
        add_written(out, FACE_PLAIN, rule->premises[i].written);
    }
    if (!rule->premise_count)
        text_add(out, FACE_PLAIN, "the state");
}

static void add_result(struct text *out, const struct action *result)
{
    const struct filling general = {out};
    const struct term *written = result->written;
    if (result->kind == ACTION_EFFECT) {
        add_phrase(out, result->primitive->phrase, written);
    } else if (result->kind == ACTION_NEW) {
        text_add(out, FACE_PLAIN, "new ");
        add_written(out, FACE_PLAIN, written->args[0]);
    } else if (result->kind != ACTION_ADD) {
        add_binding(&general, result);
    } else {
        if (result->part != NO_PART)
            text_format(out, FACE_PLAIN, "%s ", written->symbol->name);
        add_written(out, FACE_PLAIN, result->part == NO_PART ? written : written->args[0]);
    }
}

/* A closure keeps all its premises, so there only what it adds is worth showing. */
static void describe_results(struct text *out, const struct rule *rule,
                             const struct alternative *alternative)
{
    size_t start = out->bytes.length;
    bool repeats_kept = !rule->stage->closure && !alternative_only_does(alternative, "fail");
    for (size_t i = 0; repeats_kept && i < rule->premise_count; i++) {
        if (!rule->premises[i].kept || rule->premises[i].inside)
            continue;
        text_add(out, FACE_FORMULA, out->bytes.length > start ? ", " : "");
        add_written(out, FACE_PLAIN, rule->premises[i].written);
    }
    for (size_t i = 0; i < alternative->results.count; i++) {
        if (out->bytes.length > start)
            text_add(out, FACE_FORMULA,
                     out->bytes.bytes[out->bytes.length - 1] == ':' ? " " : ", ");
        add_result(out, &alternative->results.at[i]);
    }
    if (out->bytes.length == start)
        text_add(out, FACE_PLAIN, "nothing");
}

static void add_guard(struct text *out, struct actions conditions, bool is_loop)
{
    if (!conditions.count)
        return;
    text_add(out, FACE_PLAIN, is_loop ? " (for each " : " (if ");
    add_conditions(&(struct filling){out, .in_loop = is_loop}, conditions, true);
    text_add(out, FACE_PLAIN, ")");
}

void describe_rule(struct text *out, const struct rule *rule, const struct alternative *alternative)
{
    describe_premises(out, rule);
    bool listed = !alternative && rule->alternative_count > 1;
    text_add(out, FACE_FORMULA, listed ? "  ⟹" : "  ⟹  ");
    for (size_t i = 0; i < rule->alternative_count; i++) {
        const struct alternative *each = &rule->alternatives[i];
        if (alternative && alternative != each)
            continue;
        if (listed)
            text_format(out, FACE_RULE, "\n(%s) ", each->id);
        describe_results(out, rule, each);
        if (!alternative) {
            add_guard(out, each->loop, true);
            add_guard(out, each->conditions, false);
        }
    }
}

static bool fill_metavariable(void *context, struct text *out, const char *name, size_t length)
{
    struct filling *filling = context;
    int slot = filling->move ? slots_find(&filling->move->rule->slots, name, length) : -1;
    const struct term *value = slot < 0 ? NULL : slot_value(filling, (size_t)slot);
    if (value && term_kind(value) == SYMBOL_SEQUENCE && term_arity(value))
        view_add_term(filling->trace, &filling->for_sequences, out, FACE_PLAIN, value, NULL);
    else if (value)
        add_value(filling, value);
    else if (name_is_capitalised(name, length) || name[0] & 0x80 ||
             name_is_textbook_variable(name, length))
        add_rule_text(out, FACE_PLAIN, name, length);
    else
        return false;
    return true;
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

void describe_general_sentence(struct text *out, const char *say)
{
    text_fill(out, say, fill_metavariable, &(struct filling){out});
}

void describe_sentence(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct move *move, const char *say)
{
    struct filling filling = filling_for(out, trace, display, move);
    text_fill(out, say, fill_metavariable, &filling);
}

const char *sentence_template(struct trace *trace, const struct move *move)
{
    const struct special_case *special_case = &move->rule->special_case;
    const struct filling filling = {.trace = trace, .move = move};
    const struct term *value =
        special_case->say ? slot_value(&filling, (size_t)special_case->one) : NULL;
    bool applies = value && (special_case->other < 0
                                 ? term_kind(value) == SYMBOL_SEQUENCE && !term_arity(value)
                                 : value == slot_value(&filling, (size_t)special_case->other));
    return applies ? special_case->say : move->rule->say;
}

/* What an alternative computes only to spell it out in its sentence. */
static uint32_t slots_for_sentence(const struct move *move)
{
    const struct alternative *alternative = move->alternative;
    uint32_t slots = 0;
    for (size_t i = 0; alternative && i < alternative->conditions.count; i++) {
        const struct action *action = &alternative->conditions.at[i];
        if (action->kind == ACTION_COMPUTE && action->result->kind == PATTERN_SLOT)
            slots |= 1U << action->result->slot;
    }
    return slots ? slots & template_mentions(move->rule, alternative->say) : 0;
}

static bool is_in_results(struct terms *terms, const struct move *move, size_t slot)
{
    struct actions results = move->alternative->results;
    for (size_t i = 0; i < results.count; i++)
        if (term_contains(terms, results.at[i].written, move->rule->slots.names[slot]))
            return true;
    return false;
}

void describe_values(struct text *out, struct trace *trace, const struct view_options *display,
                     const struct move *move)
{
    struct filling filling = filling_for(out, trace, display, move);
    size_t start = out->bytes.length;
    uint32_t spelled_out = slots_for_sentence(move);
    for (size_t slot = 0; slot < move->rule->slots.count; slot++) {
        const struct term *value = slot_value(&filling, slot);
        if (!value ||
            (spelled_out >> slot & 1 && !is_in_results(trace_task(trace)->terms, move, slot)))
            continue;
        text_add(out, FACE_DIM, out->bytes.length > start ? "; " : "");
        add_written(out, FACE_DIM, move->rule->slots.names[slot]);
        text_add(out, FACE_DIM | FACE_FORMULA, " = ");
        add_value(&filling, value);
    }
}
