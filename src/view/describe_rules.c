/* Rules in words, as a book prints them. */
#include <string.h>

#include "view/describe.h"
#include "view/letters.h"

struct writer {
    struct text *out;
    const struct rule *rule;
    const struct term *call; /* whose arguments a phrase speaks of */
    bool in_loop;            /* the conditions follow "for each" */
};

const char *rule_title(const struct rule *rule)
{
    return rule->title && strcmp(rule->name, rule->id) == 0 ? rule->title : rule->name;
}

static void add_words(const struct writer *writer, const char *words)
{
    text_add(writer->out, FACE_PLAIN, words);
}

static void add_written(const struct writer *writer, const struct term *written)
{
    letters_add(writer->out, writer->rule, written, WHOLE_SEQUENCE);
}

static bool fill_argument(void *context, struct text *out, const char *name, size_t length)
{
    const struct writer *writer = context;
    size_t index = (size_t)(name[0] - '1');
    bool exists = length == 1 && index < term_arity(writer->call);
    if (exists)
        letters_add(out, writer->rule, writer->call->args[index], WHOLE_SEQUENCE);
    return exists;
}

static void add_phrase(const struct writer *writer, const char *phrase, const struct term *call)
{
    if (phrase)
        text_fill(writer->out, phrase, fill_argument, &(struct writer){NULL, writer->rule, call});
    else
        add_written(writer, call);
}

static bool is_substitution(const struct action *result)
{
    return result->kind == ACTION_EFFECT && strcmp(result->primitive->name, "substitute") == 0;
}

static bool substitutes(const struct rule *rule, const struct alternative *only)
{
    for (size_t i = 0; i < rule->alternative_count; i++) {
        const struct alternative *each = &rule->alternatives[i];
        for (size_t k = 0; (!only || only == each) && k < each->results.count; k++)
            if (is_substitution(&each->results.at[k]))
                return true;
    }
    return false;
}

/* Where the rule shows the other constraints as E, its condition calls them that too. */
static const char *phrase_of(const struct rule *rule, const struct primitive *test)
{
    bool speaks_of_rest = strcmp(test->name, "occurs_elsewhere") == 0 && substitutes(rule, NULL);
    return speaks_of_rest ? "{1} occurs in the rest, E" : test->phrase;
}

/* A test, or what gives a metavariable its value. */
static void add_condition(const struct writer *writer, const struct action *action)
{
    const struct term *written = action->written;
    const struct primitive *primitive = action->primitive;
    bool is_so = !action->negated;
    if (action->kind == ACTION_TEST) {
        add_words(writer, is_so || primitive->denial ? "" : "not: ");
        add_phrase(writer,
                   is_so               ? phrase_of(writer->rule, primitive)
                   : primitive->denial ? primitive->denial
                                       : primitive->phrase,
                   is_so ? written : written->args[0]);
        return;
    }
    add_written(writer, written->args[0]);
    if (action->kind == ACTION_NEW) {
        add_words(writer, action->args[0] ? " are new" : " is new");
    } else if (action->kind == ACTION_COMPARE) {
        add_words(writer, is_so ? " is " : " is not ");
        add_written(writer, written->args[1]);
    } else {
        bool chooses = action->kind == ACTION_CHOOSE;
        if (!chooses || !writer->in_loop)
            add_words(writer, letters_are_several(writer->rule, written->args[0]) ? " are" : " is");
        add_words(writer, chooses ? " among " : " ");
        if (action->mapped)
            letters_add_positions(writer->out, writer->rule, written->args[1]->args[0], true);
        else
            add_phrase(writer, primitive ? primitive->phrase : NULL, written->args[1]);
    }
}

static bool is_printed(const struct rule *rule, const struct action *action, bool sorts)
{
    const struct primitive *primitive = action->primitive;
    if (action->kind == ACTION_TEST)
        return sorts || !(primitive->is_machinery || (primitive->is_sort && !action->negated));
    if (action->kind == ACTION_COMPUTE && primitive && primitive->is_machinery)
        return letters_need_defining(rule, action->written->args[0]);
    return action->kind != ACTION_ADD && action->kind != ACTION_EFFECT;
}

/* Starts with `opening`, unless there is nothing to say. */
static void add_conditions(const struct writer *writer, const char *opening,
                           struct actions conditions, bool sorts)
{
    size_t left = 0;
    for (size_t i = 0; i < conditions.count; i++)
        left += is_printed(writer->rule, &conditions.at[i], sorts);
    for (size_t i = 0; i < conditions.count; i++) {
        if (!is_printed(writer->rule, &conditions.at[i], sorts))
            continue;
        add_words(writer, opening);
        opening = --left == 1 ? ", and " : ", ";
        add_condition(writer, &conditions.at[i]);
    }
}

void describe_conditions(struct text *out, const struct rule *rule, bool sorts)
{
    add_conditions(&(struct writer){out, rule}, "", rule->conditions, sorts);
}

static bool has_spread(const struct term *constraint)
{
    for (size_t i = 0; i < term_arity(constraint); i++)
        if (term_kind(constraint->args[i]) == SYMBOL_SPREAD)
            return true;
    return false;
}

static void add_result(const struct writer *writer, const struct action *result, bool control)
{
    const struct term *written = result->written;
    if (is_substitution(result)) {
        text_add(writer->out, FACE_FORMULA, "E{");
        add_written(writer, written->args[0]);
        text_add(writer->out, FACE_FORMULA, " ↦ ");
        add_written(writer, written->args[1]);
        text_add(writer->out, FACE_FORMULA, "}");
        return;
    }
    if (result->kind == ACTION_EFFECT) {
        add_phrase(writer, result->primitive->phrase, written);
        return;
    }
    if (result->part != NO_PART) {
        if (control || writer->rule->table->parts[result->part].settled)
            text_format(writer->out, FACE_PLAIN, "%s ", written->symbol->name);
        written = written->args[0];
    }
    if (result->spreads && has_spread(written))
        letters_add_positions(writer->out, writer->rule, written, false);
    else
        add_written(writer, written);
}

static void add_comma(struct text *out, size_t start)
{
    if (out->bytes.length > start)
        text_add(out, FACE_FORMULA, out->bytes.bytes[out->bytes.length - 1] == ':' ? " " : ", ");
}

bool repeats_premises(const struct rule *rule, const struct alternative *alternative)
{
    return !rule->stage->closure && !alternative_only_does(alternative, "fail");
}

/* What it does to the other constraints comes last. */
static void add_results(const struct writer *writer, const struct alternative *alternative,
                        bool control)
{
    const struct rule *rule = writer->rule;
    struct actions results = alternative->results;
    size_t start = writer->out->bytes.length;
    for (size_t i = 0; repeats_premises(rule, alternative) && i < rule->premise_count; i++) {
        if (rule->premises[i].kept && !rule->premises[i].inside) {
            add_comma(writer->out, start);
            add_written(writer, rule->premises[i].written);
        }
    }
    for (size_t i = 0; i < 2 * results.count; i++) {
        const struct action *result = &results.at[i % results.count];
        bool is_shown =
            result->kind == ACTION_ADD ||
            (result->kind == ACTION_EFFECT && (control || !result->primitive->is_machinery));
        if (is_shown && is_substitution(result) == (i >= results.count)) {
            add_comma(writer->out, start);
            add_result(writer, result, control);
        }
    }
    add_words(writer, writer->out->bytes.length == start ? "nothing" : "");
}

void describe_rule(struct text *out, const struct rule *rule, const struct alternative *alternative,
                   bool control)
{
    const struct writer writer = {out, rule};
    size_t start = out->bytes.length;
    for (size_t i = 0; i < rule->premise_count; i++) {
        add_comma(out, start);
        add_written(&writer, rule->premises[i].written);
    }
    if (!rule->premise_count || substitutes(rule, alternative)) {
        add_comma(out, start);
        text_add(out, FACE_FORMULA, "E");
    }
    bool listed = !alternative && rule->alternative_count > 1;
    text_add(out, FACE_FORMULA, listed ? "  ⟹" : "  ⟹  ");
    for (size_t i = 0; i < rule->alternative_count; i++) {
        const struct alternative *each = &rule->alternatives[i];
        if (alternative && alternative != each)
            continue;
        if (listed)
            text_format(out, FACE_RULE, "\n(%s) ", each->id);
        add_results(&writer, each, control);
        add_conditions(&(struct writer){out, rule, .in_loop = true}, "  for each ", each->loop,
                       true);
        add_conditions(&writer, "  if ", each->conditions, !alternative);
        add_conditions(&writer, "  where ", each->results, true);
    }
}

static bool fill_letter(void *rule, struct text *out, const char *name, size_t length)
{
    const struct slots *slots = &((const struct rule *)rule)->slots;
    int slot = slots_find(slots, name, length);
    if (slot >= 0)
        letters_add(out, rule, slots->names[slot], WHOLE_SEQUENCE);
    return slot >= 0;
}

void describe_general_sentence(struct text *out, const struct rule *rule, const char *say)
{
    text_fill(out, say, fill_letter, (void *)rule);
}
