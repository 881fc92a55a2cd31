/* Rows that can be read, but cannot mean what they say. Run as written, they would never fire, or
 * lose a part of their result without a word. */
#include <ctype.h>
#include <string.h>

#include "engine/reader/reader.h"
#include "syntax/parser.h"
#include "term/walk.h"

struct check {
    struct table_reader *reader;
    const struct rule *rule;
    const struct action *action;
    struct actions earlier; /* in its own list */
    size_t offset;
};

static bool refuse(const struct check *check, const char *message, const char *hint)
{
    reader_fail(check->reader, check->offset, "%s", message);
    return diagnose_hint(check->reader->error, "%s", hint);
}

static bool has_metavariable(struct terms *terms, const struct term *written)
{
    term_vector subterms = {0};
    bool found = false;
    term_subterms(terms, &written, 1, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        found |= term_kind(subterms.at[i]) == SYMBOL_META;
    vector_free(&subterms);
    return found;
}

/* A constant such as t, x or s1. A z is often zero, so it is left alone. */
static bool is_book_letter(const struct table *table, const struct term *term)
{
    const char *name = term->symbol->name;
    return term_kind(term) == SYMBOL_PLAIN && !term_arity(term) && name[0] >= 's' &&
           name[0] <= 'y' && !name[1 + strspn(name + 1, "0123456789")] &&
           !syntax_gives_role(table->syntax, term->symbol, SIGN_FUNCTION);
}

/* Does the letter stand where the other side has a capital of its run, as in f(X) = f(y)? Books
 * take s and t for terms, and the letters after them for variables. */
/* NOLINTNEXTLINE(misc-no-recursion): a pattern has at most LIMIT_PATTERN_SYMBOLS symbols. */
static bool faces_capital(const struct term *letter, const struct term *one,
                          const struct term *other)
{
    const char *name = other->symbol->name;
    if (one == letter)
        return term_kind(other) == SYMBOL_META && !name[1 + strspn(name + 1, "0123456789")] &&
               strchr(letter->symbol->name[0] <= 't' ? "ST" : "UVWXYZ", name[0]);
    for (size_t i = 0; one->symbol == other->symbol && i < term_arity(one); i++)
        if (faces_capital(letter, one->args[i], other->args[i]))
            return true;
    return false;
}

/* Such a letter is taken for a slip where the row has its capital, and in a premise where it is a
 * whole side, faces a capital like it, or stands among no metavariable. */
bool check_letters(struct table_reader *reader, const struct rule *rule, struct written written,
                   bool is_premise)
{
    term_vector subterms = {0};
    bool good = true;
    term_subterms(reader->terms, written.term->args, term_arity(written.term), &subterms);
    for (size_t i = 0; good && i < subterms.count; i++) {
        const struct term *letter = subterms.at[i];
        if (!is_book_letter(reader->table, letter))
            continue;
        const char *name = letter->symbol->name;
        char *capital = arena_string(&reader->table->memory, name);
        capital[0] = (char)toupper(name[0]);
        good = slots_find(&rule->slots, capital, strlen(capital)) < 0 &&
               (!is_premise || has_metavariable(reader->terms, written.term));
        const struct term *const *sides = written.term->args;
        size_t count = term_arity(written.term);
        for (size_t k = 0; is_premise && kind_is_goal(term_kind(written.term)) && k < count; k++)
            good &= sides[k] != letter && !faces_capital(letter, sides[k], sides[count - 1 - k]);
        if (good)
            continue;
        reader_fail(reader, reader_find_name(reader, written.offset, name),
                    "%.40s is a constant here, and stands for nothing else", name);
        diagnose_hint(reader->error,
                      "a metavariable is a capital: %.40s. If you mean the constant, declare it: "
                      "function %.40s/0",
                      capital, name);
    }
    vector_free(&subterms);
    return good;
}

/* NOLINTNEXTLINE(misc-no-recursion): a pattern has at most LIMIT_PATTERN_SYMBOLS symbols. */
static bool has_element_after_all(const struct pattern *pattern)
{
    if (pattern->kind == PATTERN_ELEMENTS && pattern->args[1]->symbol == pattern->symbol)
        return true;
    for (size_t i = 0; pattern->kind >= PATTERN_SYMBOL && i < pattern->count; i++)
        if (has_element_after_all(pattern->args[i]))
            return true;
    return false;
}

bool check_premise(struct table_reader *reader, const struct rule *rule, struct written written,
                   uint32_t fresh)
{
    const struct check check = {reader, rule, .offset = written.offset};
    const struct premise *premise = &rule->premises[rule->premise_count - 1];
    if (reader->is_lenient)
        return true;
    if (!premise->inside && premise->pattern->symbol)
        vector_push(&reader->doubts,
                    (struct doubt){premise->pattern->symbol, true, reader->block, written.offset});
    if (has_element_after_all(premise->pattern))
        return refuse(&check, "this never matches: `...` takes all the elements, and leaves none",
                      "put single elements first, as in [T, Ts... | R], or choose one with `in`");
    return check_letters(reader, rule, written, true) &&
           check_premise_sorts(reader, written, fresh);
}

/* Has a theory's C a hand in which constraints a state holds? */
static bool theory_adds_constraints(const struct table *table)
{
    for (const struct theory *theory = table->theory; theory != &core_theory;
         theory = theory_base(table->library, theory)) {
        if (theory->read || theory->translate || theory->tidy || theory->settle || theory->prepare)
            return true;
        EACH_PRIMITIVE (primitive, theory)
            if (primitive->effect)
                return true;
    }
    return false;
}

static bool may_be(const struct pattern *pattern, const struct symbol *symbol)
{
    return !pattern->symbol || strcmp(pattern->symbol->name, symbol->name) == 0;
}

static bool may_hold(const struct table *table, const struct symbol *symbol)
{
    enum symbol_kind kind = (enum symbol_kind)symbol->kind;
    /* A theory's C makes a relation such as != only for a table that accepts it. */
    bool found = (kind == SYMBOL_PLAIN || kind == SYMBOL_EQUAL ||
                  (kind_is_goal(kind) && !kind_is_relation(kind))) &&
                 theory_adds_constraints(table);
    for (size_t i = 0; i < table->accepted.count; i++)
        found |= may_be(table->accepted.at[i].pattern, symbol);
    for (size_t i = 0; !found && i < table->rules.count; i++)
        for (size_t k = 0; k < table->rules.at[i]->alternative_count; k++) {
            struct actions results = table->rules.at[i]->alternatives[k].results;
            for (size_t n = 0; n < results.count; n++)
                found |= results.at[n].kind == ACTION_ADD && may_be(results.at[n].args[0], symbol);
        }
    return found;
}

static bool check_doubt(struct table_reader *reader, struct doubt doubt)
{
    const struct symbol *symbol = doubt.symbol;
    reader->block = doubt.block;
    if (doubt.is_premise)
        return may_hold(reader->table, symbol) ||
               refuse(
                   &(struct check){reader, .offset = doubt.offset},
                   "this never matches: the table accepts no such constraint, and no row adds one",
                   kind_is_goal((enum symbol_kind)symbol->kind)
                       ? "name it on an `accepts` line, or leave the row out"
                       : "a premise is a whole constraint, such as S = T; `inside` matches a "
                         "subterm");
    if (term_map_find(&reader->matched, term_functor(reader->terms, symbol)))
        return true;
    reader_fail(reader, doubt.offset, "`%s` is not computed within a term: it stays as written",
                symbol->name);
    return diagnose_hint(reader->error,
                         "name its value first: V is %s(...). If you mean a symbol, declare it: "
                         "function %s/%u",
                         symbol->name, symbol->name, symbol->arity);
}

/* An included row may well be idle, and it is not the user's to mend. */
bool check_doubts(struct table_reader *reader, const struct source *source)
{
    for (size_t i = 0; i < reader->doubts.count; i++)
        if (reader->doubts.at[i].block->source == source &&
            !check_doubt(reader, reader->doubts.at[i]))
            return false;
    return true;
}

/* Notes each `each` or primitive with a value that stands where only a term is built. */
static void doubt_calls(const struct check *check)
{
    struct table_reader *reader = check->reader;
    const struct table *table = reader->table;
    const struct action *action = check->action;
    const struct term *outer = action->written;
    if (action->kind == ACTION_COMPUTE || action->kind == ACTION_CHOOSE)
        outer = outer->args[1];
    else if (action->part != NO_PART || (action->kind == ACTION_TEST && action->negated))
        outer = outer->args[0];
    term_vector subterms = {0};
    term_subterms(reader->terms, outer->args, term_arity(outer), &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct symbol *symbol = subterms.at[i]->symbol;
        if (symbol->kind != SYMBOL_PLAIN || !symbol->arity ||
            syntax_gives_role(table->syntax, symbol, SIGN_FUNCTION))
            continue;
        const struct primitive *named =
            theory_primitive(table->library, table->theory, symbol->name);
        if (symbol_is(symbol, "each", 1) ||
            (named && named->compute && named->arity == symbol->arity))
            vector_push(&reader->doubts,
                        (struct doubt){symbol, false, reader->block,
                                       reader_find_name(reader, check->offset, symbol->name)});
    }
    vector_free(&subterms);
}

/* The first earlier action of the row that is sure to have run, and that passes the test. */
static const struct action *find_earlier(const struct check *check,
                                         bool (*test)(const struct action *, const struct term *),
                                         const struct term *about)
{
    bool is_of_rule = check->earlier.at == check->rule->conditions.at;
    const struct actions lists[] = {check->earlier,
                                    is_of_rule ? (struct actions){0} : check->rule->conditions};
    for (size_t i = 0; i < 2; i++)
        for (size_t k = 0; k < lists[i].count; k++)
            if (test(&lists[i].at[k], about))
                return &lists[i].at[k];
    return NULL;
}

static bool denies(const struct action *action, const struct term *test)
{
    if (action->kind == ACTION_COMPARE)
        return term_kind(test) == (action->negated ? SYMBOL_EQUAL : SYMBOL_UNEQUAL) &&
               test->args[0] == action->written->args[0] &&
               test->args[1] == action->written->args[1];
    return action->kind == ACTION_TEST &&
           (action->negated ? action->written->args[0] == test
                            : term_arity(test) == 1 && test->args[0] == action->written &&
                                  (term_kind(test) == SYMBOL_NOT || term_is_negation(test)));
}

static bool is_slot(const struct pattern *pattern, enum slot_kind kind)
{
    return pattern->kind == PATTERN_SLOT && pattern->count == kind;
}

static bool cannot_be_variable(const struct pattern *pattern)
{
    return !is_slot(pattern, SLOT_TERM) && pattern->kind != PATTERN_ELEMENTS;
}

static bool check_condition(const struct check *check)
{
    const struct action *action = check->action;
    const struct term *written = action->written;
    if (find_earlier(check, denies, written))
        return refuse(check, "this never holds: an earlier condition says the opposite",
                      "for \"one or the other\", start another `case`");
    if (is_call(action, "variable") && cannot_be_variable(action->args[0]))
        return refuse(check, "this is never a variable", "`variable` tests a term, such as X");
    if (action->kind == ACTION_TEST && strncmp(action->primitive->name, "inner_", 6) == 0)
        check->reader->inner_test = check->offset;
    if (action->kind == ACTION_CHOOSE && !action->primitive && action->args[0]->symbol &&
        kind_is_aggregate((enum symbol_kind)action->args[0]->symbol->kind))
        return refuse(check, "`in` chooses from a sequence, not from an aggregate",
                      "name the elements first: [Ts... | _] is L, T in Ts");
    if (action->kind != ACTION_COMPARE)
        return true;
    if (written->args[0] == written->args[1])
        return refuse(check, "this compares a term with itself", "one side should be another");
    if (action->args[0]->kind == PATTERN_SYMBOL && action->args[1]->kind == PATTERN_SYMBOL &&
        action->args[0]->symbol != action->args[1]->symbol)
        return refuse(check, "these always differ: they start with different symbols",
                      "a condition compares terms as written. Name a value first: N is size(S)");
    return true;
}

static bool has_concluding_stage(const struct table *table)
{
    for (size_t i = 0; i < table->stages.count; i++)
        if (table->stages.at[i]->concludes)
            return true;
    return false;
}

static bool changes_nothing(const struct rule *rule)
{
    bool is_idle = false;
    for (size_t i = 0; i < rule->alternative_count; i++)
        is_idle |= !rule->alternatives[i].results.count;
    for (size_t i = 0; i < rule->premise_count; i++)
        is_idle &= rule->premises[i].kept;
    return is_idle && !rule->stage->concludes && !rule->stage->closure;
}

bool check_case(struct table_reader *reader, const struct rule *rule, size_t offset)
{
    size_t test = reader->inner_test, search = reader->inner_search;
    reader->inner_test = reader->inner_search = 0;
    if (test && !rule->stage->concludes)
        return refuse(&(struct check){reader, .offset = test},
                      "this has a meaning only when an inner search has just ended",
                      "put the row into a stage that `concludes`");
    if (search &&
        (!rule->premise_count || rule->stage->concludes || !has_concluding_stage(rule->table)))
        return refuse(&(struct check){reader, .offset = search},
                      "this inner search could never be concluded",
                      "it begins in a row with a premise, and ends in a stage that `concludes`");
    if (!reader->is_lenient && changes_nothing(rule))
        return refuse(&(struct check){reader, .offset = offset},
                      "this changes nothing, so it would fire for ever",
                      "`nothing` drops only what `match` takes; `keep` and `inside` let it stay");
    return true;
}

/* Where the premise relates two terms, no part of it is a constraint. */
static bool adds_a_term(const struct check *check)
{
    const struct rule *rule = check->rule;
    const struct action *action = check->action;
    const struct premise *premise = rule->premises;
    if (action->kind != ACTION_ADD || action->part != NO_PART || rule->premise_count != 1 ||
        kind_is_goal(term_kind(action->written)) ||
        sort_of(check->reader, action->written) == SORT_ANY ||
        accepts_symbol(rule->table, action->written->symbol) || table_has(rule->table, "program"))
        return false;
    return premise->inside || kind_is_relation(term_kind(premise->written));
}

static bool check_result(const struct check *check)
{
    const struct action *action = check->action;
    const struct rule *rule = check->rule;
    const struct action *last = check->earlier.count ? &vector_last(&check->earlier) : NULL;
    if (last && (is_call(last, "fail") || is_call(last, "stuck")))
        return refuse(check, "this is never reached: the branch has ended before it",
                      "for a choice between the two, write each after an `alt` of its own");
    if (is_call(action, "rewrite") && !rule->premises[0].inside)
        return refuse(check, "there is nothing to rewrite: the row has no `inside` line",
                      "a `match` is replaced by the constraints after `then`");
    if (is_call(action, "substitute") && cannot_be_variable(action->args[0]))
        return refuse(check, "`substitute` replaces a variable, and this is never one",
                      "the variable comes first, as in substitute(X, T)");
    if (is_call(action, "search") || is_call(action, "collect"))
        check->reader->inner_search = check->offset;
    if (adds_a_term(check))
        return refuse(check, "this is a term, and a result is a constraint",
                      rule->premises[0].inside ? "to put it for the subterm, write rewrite(...)"
                                               : "write an equation, such as X = T");
    return true;
}

bool check_action(struct table_reader *reader, enum action_role role, struct actions actions,
                  size_t offset, uint32_t fresh)
{
    const struct action *action = &actions.at[--actions.count];
    const struct check check = {reader, reader->rule, action, actions, offset};
    if (reader->is_lenient)
        return true;
    doubt_calls(&check);
    return check_letters(reader, check.rule, (struct written){action->written, offset}, false) &&
           (role == ROLE_RESULT ? check_result(&check) : check_condition(&check)) &&
           check_action_sorts(reader, action, offset, fresh);
}
