/* One solution of a solved state. The families of lists with tied lengths give congruences, and
 * their smallest solution (Chinese remainder theorem) sets the lengths. Periods then spell the
 * lists that have one, and `a` fills the rest. */
#include "theory/words/words.h"

/* A free list variable. Its length is that of `tied_to`, if it has one, plus `offset`. */
struct free_list {
    const struct term *tied_to, *period;
    long long offset;
    bool fixed;  /* its length is the offset alone */
    size_t step; /* if it is not tied: each multiple of this may be added to the offset */
};

struct witnessing {
    struct engine *engine;
    struct term_map values; /* of the bound variables, as words */
    struct term_map places; /* of the free ones: 1 + a place in `lists` */
    VECTOR(struct free_list) lists;
    size_t letters; /* written so far */
};

/* The pointer holds until the next call. */
static struct free_list *list_for(struct witnessing *witnessing, const struct term *variable)
{
    struct term_entry *entry = term_map_entry(&witnessing->places, variable);
    if (!entry->number) {
        vector_push(&witnessing->lists, (struct free_list){.step = 1});
        entry->number = witnessing->lists.count;
    }
    return &witnessing->lists.at[entry->number - 1];
}

static const struct term *variable_of(const struct term *list)
{
    return words_is_word(list) ? words_variable(list) : NULL;
}

static void note_item(struct witnessing *witnessing, item_id item, term_vector *families)
{
    const struct term *constraint = state_term(&witnessing->engine->state, item);
    const struct term *bound = words_bound_variable(witnessing->engine, item);
    struct lengths lengths;
    if (bound) {
        term_map_put(&witnessing->values, bound, constraint->args[1]);
    } else if (words_read_lengths(constraint, &lengths) && variable_of(lengths.left)) {
        struct free_list *list = list_for(witnessing, variable_of(lengths.left));
        list->tied_to = variable_of(lengths.right);
        list->fixed = !list->tied_to;
        list->offset = lengths.offset;
    } else if (symbol_is(constraint->symbol, "periodic", 3) && variable_of(constraint->args[0]) &&
               words_is_word(constraint->args[1]) && term_arity(constraint->args[1])) {
        vector_push(families, constraint);
    }
}

/* Sieves the lengths that are left by one more congruence. False past the limit. */
static bool suit_family(struct witnessing *witnessing, const struct term *family)
{
    struct free_list *list = list_for(witnessing, words_variable(family->args[0]));
    list->period = family->args[1];
    if (list->fixed)
        return true;
    long long above = list->tied_to ? list->offset : 0;
    struct free_list *base = list->tied_to ? list_for(witnessing, list->tied_to) : list;
    size_t period = term_arity(family->args[1]), suffix = term_arity(family->args[2]);
    while (words_residue(base->offset + above, period) != suffix) {
        base->offset += (long long)base->step;
        if (base->offset > WORDS_LONGEST_WITNESS)
            return false;
    }
    if (base->step <= WORDS_LONGEST_WITNESS)
        base->step *= period / words_gcd(period, base->step);
    return true;
}

static long long length_of(struct witnessing *witnessing, const struct term *variable)
{
    struct free_list list = *list_for(witnessing, variable);
    return list.offset + (list.tied_to ? list_for(witnessing, list.tied_to)->offset : 0);
}

/* A period holds only free element variables. */
static const struct term *ground_letter(struct witnessing *witnessing, const struct term *letter)
{
    return letter->variables ? term_constant(witnessing->engine->terms, "a") : letter;
}

static bool spell_item(struct witnessing *witnessing, const struct term *item, term_vector *letters)
{
    if (!words_is_list_variable(item)) {
        vector_push(letters, ground_letter(witnessing, item));
        return ++witnessing->letters <= WORDS_LONGEST_WITNESS;
    }
    const struct term *variable = term_is_variable(item) ? item : item->args[0];
    long long length = length_of(witnessing, variable);
    if (length < 0 || length > WORDS_LONGEST_WITNESS - (long long)witnessing->letters)
        return false;
    const struct term *period = list_for(witnessing, variable)->period;
    for (size_t i = 0, count = (size_t)length; i < count; i++) {
        size_t at = item == variable ? i : count - 1 - i;
        vector_push(letters, ground_letter(witnessing,
                                           period ? period->args[at % term_arity(period)] : item));
    }
    witnessing->letters += (size_t)length;
    return true;
}

/* NULL past the limit. */
static const struct term *value_of(struct witnessing *witnessing, const struct term *variable,
                                   enum sort sort)
{
    struct terms *terms = witnessing->engine->terms;
    const struct term *word = term_map_get(&witnessing->values, variable);
    if (sort == SORT_ELEMENT)
        return ground_letter(witnessing, word && term_arity(word) ? word->args[0] : variable);
    if (sort == SORT_NUMBER)
        return term_integer(terms,
                            word ? (long long)term_arity(word) : length_of(witnessing, variable));
    term_vector letters = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < (word ? term_arity(word) : 1); i++)
        fits = spell_item(witnessing, word ? word->args[i] : variable, &letters);
    const struct term *list =
        fits ? term_aggregate(terms, SYMBOL_LIST, letters.count, letters.at, term_nil(terms))
             : NULL;
    vector_free(&letters);
    return list;
}

void words_find_witness(struct engine *engine, struct answer *answer)
{
    struct witnessing witnessing = {.engine = engine};
    term_vector families = {0};
    EACH_STATE_ITEM (id, engine)
        note_item(&witnessing, id, &families);
    bool fits = true;
    for (size_t i = 0; fits && i < families.count; i++)
        fits = suit_family(&witnessing, families.at[i]);
    const struct sorts *sorts = words_sorts(engine);
    for (size_t i = 0; fits && i < answer->variables.count; i++) {
        const struct term *variable = answer->variables.at[i];
        const struct term *value =
            value_of(&witnessing, variable, sorts_of_variable(sorts, variable));
        vector_push(&answer->witness, (struct binding){variable, value});
        fits = value != NULL;
    }
    answer->has_witness = fits;
    if (!fits) {
        answer->witness.count = 0;
        notes_add(&engine->task->problem.notes,
                  "A witness is left out: it passes the limit of 1,000,000 letters.");
    }
    vector_free(&families);
    vector_free(&witnessing.lists);
    term_map_free(&witnessing.values);
    term_map_free(&witnessing.places);
}
