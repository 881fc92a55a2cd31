/* Why a move is refused, in words: a pattern, a side condition, or the control. */
#include "teach/moves.h"

#include <string.h>

#include "engine/match.h"
#include "term/walk.h"

static void describe_call(struct text *out, struct trace *trace, const struct move *move,
                          const struct action *action, const char *words)
{
    struct terms *terms = trace_task(trace)->terms;
    const struct primitive *primitive = action->primitive;
    const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
    action_arguments(trace_engine(trace), action, &move->bindings, args);
    if (words)
        text_fill_terms(out, words, args, primitive->arity);
    else
        text_say(out, "{1}",
                 term_make(terms, symbol_plain(terms, primitive->name, primitive->arity), args));
}

static void describe_computation(struct text *out, struct trace *trace, const struct move *move,
                                 const struct action *action, bool holds)
{
    trace_engine(trace)->move = move;
    const struct term *value = action_value(trace_engine(trace), action, &move->bindings);
    if (!value && action->primitive && action->primitive->denial) {
        describe_call(out, trace, move, action, action->primitive->denial);
        return;
    }
    bool chooses = action->kind == ACTION_CHOOSE;
    text_words(out, !chooses ? "" : holds ? "there is a choice among " : "no choice fits among ");
    if (action->primitive)
        describe_call(out, trace, move, action, action->primitive->phrase);
    else
        text_say(out, "{1}", value);
    if (chooses)
        return;
    if (!value)
        text_words(out, " does not exist");
    else if (action->primitive)
        text_say(out, " is {1}", value);
    if (value && !holds)
        text_say(out, ", which does not fit {1}", action->written->args[0]);
}

void moves_describe_condition(struct text *out, struct trace *trace, const struct move *move,
                              const struct action *condition, bool holds)
{
    struct terms *terms = trace_task(trace)->terms;
    bool is_true = holds != condition->negated;
    if (condition->kind == ACTION_TEST) {
        const char *words = is_true ? condition->primitive->phrase : condition->primitive->denial;
        describe_call(out, trace, move, condition, words);
        text_words(out, words ? "" : is_true ? " holds" : " does not hold");
    } else if (condition->kind != ACTION_COMPARE) {
        describe_computation(out, trace, move, condition, holds);
    } else {
        text_say(out, is_true ? "{1} and {2} are the same" : "{1} and {2} differ",
                 pattern_fill(terms, condition->args[0], &move->bindings),
                 pattern_fill(terms, condition->args[1], &move->bindings));
    }
}

static void describe_symbol_mismatch(struct text *out, struct terms *terms,
                                     const struct term *first, const struct term *second)
{
    text_say(out, ", but the symbols {1}", term_functor(terms, first->symbol));
    bool one_name = strcmp(first->symbol->name, second->symbol->name) == 0 &&
                    term_arity(first) != term_arity(second);
    if (one_name)
        text_words(out, "/%zu", term_arity(first));
    text_say(out, " and {1}", term_functor(terms, second->symbol));
    if (one_name)
        text_words(out, "/%zu", term_arity(second));
    text_words(out, " differ");
}

/* Goes down to the first argument that does not fit, and says what is wrong with it. */
static void describe_mismatch(struct text *out, struct trace *trace, const struct premise *premise,
                              const struct term *whole)
{
    struct terms *terms = trace_task(trace)->terms;
    const struct pattern *pattern = premise->pattern;
    const struct term *written = premise->written, *term = whole;
    struct bindings bindings = {0};
    while (pattern->kind == PATTERN_SYMBOL && pattern->symbol == term->symbol &&
           term_arity(written) == pattern->count) {
        size_t at = 0;
        uint32_t bound = bindings.bound;
        for (; at < pattern->count &&
               pattern_match(terms, pattern->args[at], term->args[at], &bindings);
             at++)
            bound = bindings.bound;
        if (at == pattern->count)
            return;
        bindings.bound = bound;
        pattern = pattern->args[at];
        written = written->args[at];
        term = term->args[at];
    }
    bool is_bound = pattern->slot >= 0 && bindings.bound >> pattern->slot & 1;
    const struct term *known = is_bound ? bindings.values[pattern->slot] : NULL;
    if (pattern->kind == PATTERN_SLOT && known)
        text_say(out, ", but {1} and {2} differ", known, term);
    else if (term_is_variable(term))
        text_say(out, ", but {1} is a variable", term);
    else if (pattern->kind == PATTERN_VARIADIC && known && known->symbol != term->symbol)
        describe_symbol_mismatch(out, terms, known, term);
    else if (term != whole)
        text_say(out, ", but {1} does not fit {2}", term, written);
}

static void describe_pattern(struct text *out, struct trace *trace, const struct rule *rule,
                             const struct term *term)
{
    const struct premise *premise = rule->premises;
    if (premise->inside) {
        text_say(out, "no part of it has the form {1}", premise->written);
        return;
    }
    text_words(out, "it needs the form ");
    const struct table *table = trace_table(trace);
    size_t forms = 0;
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *other = table->rules.at[i];
        if (strcmp(other->id, rule->id) != 0 ||
            (forms && other->premises[0].written == premise->written))
            continue;
        for (size_t k = 0; k < other->premise_count && (!k || other->stage->closure); k++)
            text_say(out, forms++ ? " or {1}" : "{1}", other->premises[k].written);
    }
    if (term && forms == 1 && !premise->either_way)
        describe_mismatch(out, trace, premise, term);
}

static void describe_partner(struct text *out, struct trace *trace, const struct refusal *refusal)
{
    const struct move *move = &refusal->move;
    text_say(out, "it needs a further constraint {1}", refusal->premise->written);
    for (size_t slot = 0, named = 0; slot < move->rule->slots.count; slot++) {
        const struct term *name = move->rule->slots.names[slot];
        const struct term *value =
            bindings_value(trace_task(trace)->terms, &move->rule->slots, &move->bindings, slot);
        bool is_namesake = value && strcmp(value->symbol->name, name->symbol->name) == 0;
        if (value && !is_namesake &&
            term_contains(trace_task(trace)->terms, refusal->premise->written, name))
            text_say(out, named++ ? " and {2} for {1}" : " with {2} for {1}", name, value);
    }
    text_words(out, ", and there is none");
}

static void describe_refusal(struct text *out, struct trace *trace, const struct refusal *refusal,
                             const struct term *term)
{
    switch (refusal->kind) {
    case REFUSED_PATTERN:
        describe_pattern(out, trace, refusal->move.rule, term);
        break;
    case REFUSED_PARTNER:
        describe_partner(out, trace, refusal);
        break;
    case REFUSED_CONDITION:
        text_words(out, "a side condition fails, for ");
        moves_describe_condition(out, trace, &refusal->move, refusal->condition, false);
        break;
    case REFUSED_NO_BRANCH:
        text_words(out, "none of its alternatives is open");
        break;
    case REFUSED_NOTHING_NEW:
        text_words(out, "it would add nothing new");
        break;
    }
}

/* The case that got furthest need not be the one that the student meant. */
static void describe_other_cases(struct text *out, struct trace *trace, const struct rule *tried,
                                 const struct term *term)
{
    const struct table *table = trace_table(trace);
    for (size_t i = 0, forms = 0; term && i < table->rules.count; i++) {
        const struct rule *other = table->rules.at[i];
        const struct premise *premise = other->premises;
        if (strcmp(other->id, tried->id) == 0 && other->premise_count == 1 && !premise->inside &&
            !premise->either_way &&
            !pattern_match(trace_task(trace)->terms, premise->pattern, term, &(struct bindings){0}))
            text_say(out, forms++ ? " or {1}" : "; otherwise it needs the form {1}",
                     premise->written);
    }
}

static void describe_earlier_move(struct text *out, struct trace *trace, const struct stage *stage)
{
    move_vector moves = {0};
    moves_legal(trace, NULL, 0, &moves);
    const struct term *subject = moves.count ? moves_subject(trace, moves.at) : NULL;
    if (!moves.count)
        text_words(out, "this branch is over");
    else if (!subject)
        text_words(out, "another rule comes first");
    else if (moves.at->rule->stage->concludes)
        text_say(out, "the inner search for {1} has ended, and must be concluded", subject);
    else if (moves.at->rule->stage == stage && stage->ordered)
        text_say(out, "these constraints are taken in order, and {1} is next", subject);
    else
        text_say(out, "a rule that comes earlier still applies to {1}", subject);
    vector_free(&moves);
}

static void describe_control(struct text *out, struct trace *trace, const struct stage *stage,
                             item_id item)
{
    const struct state *state = trace_state(trace);
    const struct table *table = trace_table(trace);
    item_id top = 0;
    for (size_t part = table->part_count; part-- > 0;)
        if (table->parts[part].is_stack && state->parts[part].first)
            top = state->parts[part].first;
    if (stage->concludes)
        text_words(out, "it concludes an inner search, and none has ended for this constraint");
    else if (stage->outside && state->searches.count)
        text_say(out, "the inner search for {1} must end first",
                 vector_last(&state->searches).term);
    else if (item && stage->source_count && !stage_takes_from(stage, state_item(state, item)->part))
        text_words(out, "it takes no constraint from \"%s\"",
                   table->parts[state_item(state, item)->part].title);
    else if (top && top != item)
        text_say(out, "{1} is on top of the stack, and comes first",
                 state_term(trace_state(trace), top));
    else
        describe_earlier_move(out, trace, stage);
}

static bool stop_at_once(void *context, const struct move *move)
{
    (void)context;
    (void)move;
    return true;
}

/* Does the rule match, whatever the control says? */
static bool rule_fits(struct trace *trace, const struct rule *rule, item_id item,
                      struct refusal *refusal)
{
    struct engine *engine = trace_engine(trace);
    struct matcher matcher = {
        .engine = engine, .visit = stop_at_once, .partners = NO_PART, .refusal = refusal};
    if (!rule->stage->concludes)
        return (item || !rule->premise_count) && match_rule(&matcher, rule, item);
    if (!node_awaits_conclusion(trace_cursor(trace)) ||
        vector_last(&engine->state.searches).item != item)
        return true;
    engine->inner = trace_cursor(trace)->inner->result;
    return match_rule_on(&matcher, rule, item, vector_last(&engine->state.searches).term);
}

size_t moves_explain_refusal(struct text *out, struct trace *trace, const char *id, item_id item)
{
    const struct table *table = trace_table(trace);
    const struct term *term = item ? state_term(trace_state(trace), item) : NULL;
    struct refusal refusal = {0};
    const struct rule *fitting = NULL, *rule = NULL;
    for (size_t i = 0; !fitting && i < table->rules.count; i++) {
        if (strcmp(table->rules.at[i]->id, id) != 0)
            continue;
        rule = table->rules.at[i];
        fitting = rule_fits(trace, rule, item, &refusal) ? rule : NULL;
    }
    if (!rule) {
        text_words(out, "The table has no rule `%s`.", id);
        return 0;
    }
    text_words(out, fitting ? "The control does not allow `%s`" : "`%s` does not apply",
               rule->name);
    if (term && rule->premise_count)
        text_say(out, fitting ? " on {1} now" : " to {1}", term);
    text_words(out, ": ");
    if (fitting)
        describe_control(out, trace, fitting->stage, item);
    else if (refusal.progress)
        describe_refusal(out, trace, &refusal, term);
    else if (term)
        describe_pattern(out, trace, rule, term);
    else
        text_words(out, "there is no constraint for it");
    if (!fitting && refusal.kind != REFUSED_PATTERN)
        describe_other_cases(out, trace, rule, term);
    text_words(out, ".");
    return fitting ? SIZE_MAX : refusal.progress;
}
