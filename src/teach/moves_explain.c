/* Why a move is refused, in words: a pattern, a side condition, or the control. */
#include "teach/moves.h"

#include <string.h>

#include "engine/match.h"
#include "term/walk.h"
#include "view/describe.h"
#include "view/letters.h"

static void add_form(struct text *out, const char *words, const struct rule *rule,
                     const struct term *written)
{
    text_add(out, FACE_PLAIN, words);
    letters_add(out, rule, written, WHOLE_SEQUENCE);
}

void moves_name_rule(struct text *out, const struct rule *rule, const char *alternative)
{
    const char *title = rule_title(rule);
    text_words(out, "`%s`", title);
    if (alternative || (title != rule->name && strpbrk(rule->id, "0123456789")))
        text_words(out, " (%s%s%s)", rule->name, alternative ? " " : "",
                   alternative ? alternative : "");
}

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
        add_form(out, ", which does not fit ", move->rule, action->written->args[0]);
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
        const struct term *left = pattern_fill(terms, condition->args[0], &move->bindings);
        text_say(out,
                 !is_true                            ? "{1} and {2} differ"
                 : term_kind(left) == SYMBOL_FUNCTOR ? "both symbols are {1}"
                                                     : "{1} and {2} are the same",
                 left, pattern_fill(terms, condition->args[1], &move->bindings));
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
static void describe_mismatch(struct text *out, struct trace *trace, const struct rule *rule,
                              const struct term *whole)
{
    const struct premise *premise = rule->premises;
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
    else if (term != whole) {
        text_say(out, ", but {1}", term);
        add_form(out, " does not fit ", rule, written);
    }
}

static void describe_pattern(struct text *out, struct trace *trace, const struct rule *rule,
                             const struct term *term)
{
    const struct premise *premise = rule->premises;
    if (premise->inside) {
        add_form(out, "no part of it has the form ", rule, premise->written);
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
            add_form(out, forms++ ? " or " : "", other, other->premises[k].written);
    }
    if (term && forms == 1 && !premise->either_way)
        describe_mismatch(out, trace, rule, term);
}

static void describe_partner(struct text *out, struct trace *trace, const struct refusal *refusal)
{
    const struct move *move = &refusal->move;
    add_form(out, "it needs a further constraint ", move->rule, refusal->premise->written);
    for (size_t slot = 0, named = 0; slot < move->rule->slots.count; slot++) {
        const struct term *name = move->rule->slots.names[slot];
        const struct term *value =
            bindings_value(trace_task(trace)->terms, &move->rule->slots, &move->bindings, slot);
        if (!value || !term_contains(trace_task(trace)->terms, refusal->premise->written, name))
            continue;
        text_say(out, named++ ? " and {1}" : " with {1}", value);
        add_form(out, " for ", move->rule, name);
    }
    text_words(out, ", and there is none");
}

static bool substitutes(const struct rule *rule, const struct pattern *variable)
{
    struct actions results = rule->alternatives->results;
    for (size_t i = 0; i < results.count; i++)
        if (results.at[i].kind == ACTION_EFFECT &&
            strcmp(results.at[i].primitive->name, "substitute") == 0 &&
            results.at[i].args[0]->slot == variable->slot)
            return true;
    return false;
}

/* Where a variable is needed, it says what stands there instead. */
static void describe_failed_condition(struct text *out, struct trace *trace,
                                      const struct refusal *refusal)
{
    const struct action *condition = refusal->condition;
    if (condition->kind != ACTION_TEST || condition->negated ||
        condition->primitive->kinds != KIND_BIT(SYMBOL_VARIABLE)) {
        moves_describe_condition(out, trace, &refusal->move, condition, false);
        return;
    }
    const struct term *found =
        pattern_fill(trace_task(trace)->terms, condition->args[0], &refusal->move.bindings);
    if (term_kind(found) == SYMBOL_PLAIN && !term_arity(found))
        text_say(out, "{1} is a constant", found);
    else
        moves_describe_condition(out, trace, &refusal->move, condition, false);
    if (substitutes(refusal->move.rule, condition->args[0]))
        text_words(out, ", so it cannot be replaced");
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
        describe_failed_condition(out, trace, refusal);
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
            add_form(out, forms++ ? " or " : "; otherwise it needs the form ", other,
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
        text_say(out, "the trial for {1} has ended, and must be concluded", subject);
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
        text_words(out, "it concludes a trial, and none has ended for this constraint");
    else if (stage->outside && state->searches.count)
        text_say(out, "the trial for {1} must end first", vector_last(&state->searches).term);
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

/* Does a legal move only turn the equation round, and would the rule then apply? */
static bool fits_once_swapped(struct trace *trace, const struct rule *rule, item_id item)
{
    struct terms *terms = trace_task(trace)->terms;
    const struct term *term = state_term(trace_state(trace), item);
    if (term_kind(term) != SYMBOL_EQUAL || rule->premise_count != 1 || rule->stage->concludes)
        return false;
    const struct term *swapped = term_pair(terms, SYMBOL_EQUAL, term->args[1], term->args[0]);
    move_vector moves = {0};
    bool swaps = false;
    moves_legal(trace, NULL, item, &moves);
    for (size_t i = 0; i < moves.count; i++) {
        const struct rule *legal = moves.at[i].rule;
        struct actions results = legal->alternatives->results;
        swaps |= legal->alternative_count == 1 && !legal->guards_branches && results.count == 1 &&
                 results.at->kind == ACTION_ADD && !results.at->spreads &&
                 pattern_fill(terms, results.at->args[0], &moves.at[i].bindings) == swapped;
    }
    vector_free(&moves);
    struct refusal refusal = {0};
    struct matcher matcher = {.engine = trace_engine(trace),
                              .visit = stop_at_once,
                              .partners = NO_PART,
                              .refusal = &refusal};
    return swaps && match_rule_on(&matcher, rule, item, swapped);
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
    text_words(out, fitting ? "It is not the turn of " : "");
    moves_name_rule(out, rule, NULL);
    text_words(out, fitting ? "" : " does not apply");
    if (term && rule->premise_count)
        text_say(out, fitting ? " on {1}" : " to {1}", term);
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
    if (!fitting && term && refusal.progress && fits_once_swapped(trace, refusal.move.rule, item))
        text_words(out, " Swap the sides first.");
    return fitting ? SIZE_MAX : refusal.progress;
}
