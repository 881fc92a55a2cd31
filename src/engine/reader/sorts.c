/* What each metavariable of a row holds: a term, a symbol or a sequence. The engine keeps all three
 * as terms, so it would run a row that takes one for another, and print nonsense that looks right.
 */
#include <string.h>

#include "engine/reader/reader.h"
#include "term/walk.h"

static const char *const nouns[] = {"one term", "a symbol", "a sequence", "a value"};

/* Where a theory reads terms of its own, a sequence may be a term too, as a word is. */
static bool mixes_sorts(const struct table_reader *reader)
{
    const struct syntax_extension *notation = reader->table->theory->notation;
    return notation && notation->read_operand;
}

enum sort sort_of(const struct table_reader *reader, const struct term *written)
{
    const char *name = written->symbol->name;
    if (term_kind(written) != SYMBOL_META)
        return mixes_sorts(reader) ? SORT_ANY : SORT_TERM;
    int slot = slots_find(&reader->rule->slots, name, strlen(name));
    return slot < 0 ? SORT_ANY : reader->sorts[slot];
}

static void give_sorts(struct table_reader *reader, uint32_t slots, enum sort of_plain)
{
    for (size_t slot = 0; slot < reader->rule->slots.count; slot++) {
        enum slot_kind kind = (enum slot_kind)reader->rule->slots.kinds[slot];
        if (slots >> slot & 1)
            reader->sorts[slot] = kind == SLOT_SYMBOL     ? SORT_SYMBOL
                                  : mixes_sorts(reader)   ? SORT_ANY
                                  : kind == SLOT_SEQUENCE ? SORT_SEQUENCE
                                                          : of_plain;
    }
}

/* A constraint that a table makes for its own use may hold anything. */
static bool holds_only_terms(const struct table *table, const struct term *constraint)
{
    return kind_is_goal(term_kind(constraint)) || accepts_symbol(table, constraint->symbol);
}

static bool refuse_sort(struct table_reader *reader, size_t offset, const struct term *culprit,
                        const char *wanted)
{
    const char *name = culprit->symbol->name;
    enum sort sort = sort_of(reader, culprit);
    reader_fail(reader, reader_find_name(reader, offset, name), "%.40s is %s, not a %s", name,
                nouns[sort], wanted);
    if (sort == SORT_TERM)
        return diagnose_hint(reader->error, "a sequence comes from a pattern with dots, such as "
                                            "F(Ss...), or from new(Ys, Ss)");
    return diagnose_hint(reader->error,
                         sort == SORT_SYMBOL ? "give it arguments, as in %.40s(Ss...)"
                                             : "write %.40s... for its items",
                         name);
}

static bool check_sort(struct table_reader *reader, size_t offset, const struct term *written,
                       enum sort wanted)
{
    enum sort sort = sort_of(reader, written);
    return term_kind(written) != SYMBOL_META || sort == SORT_ANY || sort == wanted ||
           refuse_sort(reader, offset, written, wanted == SORT_TERM ? "term" : "sequence");
}

/* Dots follow a sequence. With `only_terms`, all else among the arguments is a term. */
static bool check_arguments(struct table_reader *reader, size_t offset, const struct term *written,
                            bool only_terms)
{
    term_vector subterms = {0};
    bool good = true;
    term_subterms(reader->terms, &written, 1, &subterms);
    for (size_t i = 0; good && i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        if (term_kind(term) == SYMBOL_SPREAD)
            good = check_sort(reader, offset, term->args[0], SORT_SEQUENCE);
        else if (only_terms)
            for (size_t k = term_kind(term) == SYMBOL_APPLY; good && k < term_arity(term); k++)
                good = check_sort(reader, offset, term->args[k], SORT_TERM);
    }
    vector_free(&subterms);
    return good;
}

bool check_premise_sorts(struct table_reader *reader, struct written written, uint32_t fresh)
{
    const struct rule *rule = reader->rule;
    bool only_terms = rule->premises[rule->premise_count - 1].inside ||
                      holds_only_terms(reader->table, written.term);
    give_sorts(reader, fresh, only_terms ? SORT_TERM : SORT_ANY);
    return check_arguments(reader, written.offset, written.term, only_terms);
}

static bool check_comparison(struct table_reader *reader, size_t offset, const struct term *written)
{
    enum sort left = sort_of(reader, written->args[0]), right = sort_of(reader, written->args[1]);
    if (left == right || left == SORT_ANY || right == SORT_ANY)
        return check_arguments(reader, offset, written->args[0], true) &&
               check_arguments(reader, offset, written->args[1], true);
    reader_fail(reader, offset, "this compares %s with %s, and they always differ",
                left == SORT_TERM ? "a term" : nouns[left],
                right == SORT_TERM ? "a term" : nouns[right]);
    return diagnose_hint(reader->error,
                         left == SORT_SYMBOL || right == SORT_SYMBOL
                             ? "give the other symbol a name first, as in G(_, _) is a + a, F != G"
                             : "make a term of the sequence, as in [Ss...] = []");
}

/* Of the metavariables that the action gives a value. */
static enum sort sort_given(const struct table_reader *reader, const struct action *action)
{
    if (action->kind == ACTION_NEW)
        return action->args[0] ? SORT_SEQUENCE : SORT_TERM;
    if (action->kind != ACTION_COMPUTE || action->result->kind != PATTERN_SLOT)
        return SORT_ANY;
    if (action->primitive)
        return action->primitive->is_list ? SORT_SEQUENCE : SORT_ANY;
    return action->mapped ? SORT_SEQUENCE : sort_of(reader, action->written->args[1]);
}

bool check_action_sorts(struct table_reader *reader, const struct action *action, size_t offset,
                        uint32_t fresh)
{
    const struct term *written = action->written;
    give_sorts(reader, fresh, sort_given(reader, action));
    if (!check_arguments(reader, offset, written, false))
        return false;
    if (action->mapped)
        return check_arguments(reader, offset, written->args[1], true);
    switch (action->kind) {
    case ACTION_COMPARE:
        return check_comparison(reader, offset, written);
    case ACTION_NEW:
    case ACTION_CHOOSE:
        return term_arity(written) < 2 ||
               check_sort(reader, offset, written->args[1], SORT_SEQUENCE);
    case ACTION_ADD:
        written = action->part == NO_PART ? written : written->args[0];
        return check_sort(reader, offset, written, SORT_TERM) &&
               check_arguments(reader, offset, written, holds_only_terms(reader->table, written));
    case ACTION_TEST:
        written = action->negated ? written->args[0] : written;
        return !action->primitive->needs_repeat ||
               check_sort(reader, offset, written->args[0], SORT_TERM);
    default:
        return (!is_call(action, "rewrite") && !is_call(action, "substitute")) ||
               check_arguments(reader, offset, written, true);
    }
}
