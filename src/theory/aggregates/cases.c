/* Questions about lists of elements. Where a primitive takes such a list, it may be a sequence or
 * the elements of a set. Items count as one if they have the same likeness_key. */
#include "theory/aggregates/aggregates.h"

static void list_items(const struct term *list, term_vector *out)
{
    if (term_kind(list) == SYMBOL_SEQUENCE)
        term_arguments(list, out);
    else
        term_tail(list, SYMBOL_SET, out);
}

/* Counts the list's items under their keys. */
static void tally(struct terms *terms, const struct term *list, struct term_map *counts)
{
    term_vector items = {0};
    list_items(list, &items);
    for (size_t i = 0; i < items.count; i++)
        term_map_entry(counts, likeness_key(terms, items.at[i]))->number++;
    vector_free(&items);
}

/* As a sequence, without repeats and without those whose keys are `seen`. It frees both. */
static const struct term *unseen(struct terms *terms, term_vector *items, struct term_map *seen)
{
    size_t kept = 0;
    for (size_t i = 0; i < items->count; i++)
        if (term_map_add(seen, likeness_key(terms, items->at[i])))
            items->at[kept++] = items->at[i];
    items->count = kept;
    term_map_free(seen);
    return term_sequence_take(terms, items);
}

static const struct term *distinct(struct terms *terms, term_vector *items)
{
    return items->count < 2 ? term_sequence_take(terms, items)
                            : unseen(terms, items, &(struct term_map){0});
}

static bool has_element(const struct term *term)
{
    return term_kind(term) == SYMBOL_SET;
}

static bool are_several(const struct term *sequence)
{
    return term_arity(sequence) > 1;
}

static bool is_longer(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return term_arity(args[0]) > term_arity(args[1]);
}

static bool are_same(struct engine *engine, const struct term *const *args)
{
    return terms_are_same(engine->terms, args[0], args[1]);
}

static bool may_equal(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return terms_may_equal(args[0], args[1]);
}

static bool is_listed(struct engine *engine, const struct term *const *args)
{
    const struct term *list = args[1];
    for (size_t i = 0; term_kind(list) == SYMBOL_SEQUENCE && i < term_arity(list); i++)
        if (terms_are_same(engine->terms, args[0], list->args[i]))
            return true;
    for (; has_element(list); list = list->args[1])
        if (terms_are_same(engine->terms, args[0], list->args[0]))
            return true;
    return false;
}

static const struct term *different(struct engine *engine, const struct term *const *args)
{
    term_vector items = {0};
    list_items(args[0], &items);
    return distinct(engine->terms, &items);
}

static const struct term *missing(struct engine *engine, const struct term *const *args)
{
    term_vector items = {0};
    struct term_map seen = {0};
    list_items(args[0], &items);
    tally(engine->terms, args[1], &seen);
    return unseen(engine->terms, &items, &seen);
}

static bool have_same_items(struct engine *engine, const struct term *const *args)
{
    const struct term *left = args[0], *right = args[1];
    for (; has_element(left) && has_element(right) && left->args[0] == right->args[0];
         left = left->args[1])
        right = right->args[1];
    bool is_used_up = left != args[0] && !has_element(left) && !has_element(right);
    return is_used_up || args[0] == args[1] ||
           (!term_arity(missing(engine, args)) &&
            !term_arity(missing(engine, (const struct term *[]){args[1], args[0]})));
}

static const struct term *other_than(struct engine *engine, const struct term *const *args)
{
    return missing(engine, (const struct term *[]){args[1], term_sequence(engine->terms, 1, args)});
}

static const struct term *left_over(struct engine *engine, const struct term *const *args)
{
    term_vector items = {0};
    struct term_map partners = {0};
    list_items(args[0], &items);
    tally(engine->terms, args[1], &partners);
    size_t kept = 0;
    for (size_t i = 0; i < items.count; i++) {
        struct term_entry *entry =
            term_map_find(&partners, likeness_key(engine->terms, items.at[i]));
        if (entry && entry->number)
            entry->number--;
        else
            items.at[kept++] = items.at[i];
    }
    items.count = kept;
    term_map_free(&partners);
    return term_sequence_take(engine->terms, &items);
}

static const struct term *less_one(struct engine *engine, const struct term *const *args)
{
    return left_over(engine,
                     (const struct term *[]){args[0], term_sequence(engine->terms, 1, args + 1)});
}

static const struct term *joined(struct engine *engine, const struct term *const *args)
{
    term_vector items = {0};
    list_items(args[0], &items);
    list_items(args[1], &items);
    return distinct(engine->terms, &items);
}

static const struct term *tail(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return term_tail(args[0], SYMBOL_SET, NULL);
}

/* The list's items that are values, or those that are not. */
static const struct term *select_values(struct terms *terms, const struct term *list, bool wanted)
{
    term_vector items = {0};
    list_items(list, &items);
    size_t kept = 0;
    for (size_t i = 0; i < items.count; i++)
        if (term_is_value(items.at[i]) == wanted)
            items.at[kept++] = items.at[i];
    items.count = kept;
    return distinct(terms, &items);
}

static const struct term *unknowns(struct engine *engine, const struct term *const *args)
{
    return select_values(engine->terms, args[0], false);
}

/* Those before `end`, which may be NULL. */
static const struct term *candidates_before(struct terms *terms, const struct term *element,
                                            const struct term *list, const struct term *end)
{
    term_vector items = {0};
    list_items(list, &items);
    size_t kept = 0;
    for (size_t i = 0; i < items.count && items.at[i] != end; i++)
        if (terms_may_equal(element, items.at[i]))
            items.at[kept++] = items.at[i];
    items.count = kept;
    return distinct(terms, &items);
}

static const struct term *candidates(struct engine *engine, const struct term *const *args)
{
    return candidates_before(engine->terms, args[0], args[1], NULL);
}

static bool fits(struct engine *engine, const struct term *const *args)
{
    return term_arity(candidates(engine, args)) > 0;
}

static const struct term *tried_before(struct engine *engine, const struct term *const *args)
{
    return candidates_before(engine->terms, args[0], args[2], args[1]);
}

static const struct term *required(struct engine *engine, const struct term *const *args)
{
    term_vector elements = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct term *goal = state_term(&engine->state, id);
        if (term_kind(goal) == SYMBOL_IN && goal->args[1] == args[0]) {
            vector_push(&elements, goal->args[0]);
            engine_rest_on(engine, id);
        }
    }
    return distinct(engine->terms, &elements);
}

static const struct term *lacking(struct engine *engine, const struct term *const *args)
{
    const struct term *values = select_values(engine->terms, required(engine, args), true);
    return missing(engine, (const struct term *[]){values, args[0]});
}

/* The elements of the set or multiset that `element` may equal, and its tail if that is open. */
static size_t count_places(const struct term *element, const struct term *aggregate, size_t enough)
{
    size_t count = 0;
    enum symbol_kind kind = term_kind(aggregate);
    for (; kind_permutes(kind) && term_kind(aggregate) == kind && count < enough;
         aggregate = aggregate->args[1])
        count += terms_may_equal(element, aggregate->args[0]);
    return count + term_is_variable(aggregate);
}

/* Of the elements of `bag`, the first with the fewest places in `other`. Lowers `fewest` to that.
 */
static const struct term *find_scarcest(const struct term *bag, const struct term *other,
                                        size_t *fewest)
{
    const struct term *best = NULL;
    for (; term_kind(bag) == SYMBOL_BAG && *fewest; bag = bag->args[1]) {
        size_t count = count_places(bag->args[0], other, *fewest);
        best = count < *fewest ? bag->args[0] : best;
        *fewest = count < *fewest ? count : *fewest;
    }
    return best;
}

static const struct term *as_bag(struct terms *terms, const struct term *sequence)
{
    return term_aggregate(terms, SYMBOL_BAG, term_arity(sequence), sequence->args, term_nil(terms));
}

static const struct term *scarcest(struct engine *engine, const struct term *const *args)
{
    return find_scarcest(as_bag(engine->terms, args[0]), as_bag(engine->terms, args[1]),
                         &(size_t){SIZE_MAX});
}

static bool is_closed_bag(const struct term *term)
{
    return !term_is_variable(term_tail(term, SYMBOL_BAG, NULL));
}

/* An estimate: it decides only which goal comes first. */
static size_t count_cases(const struct term *goal, size_t enough)
{
    if (term_arity(goal) != 2)
        return SIZE_MAX;
    const struct term *left = goal->args[0], *right = goal->args[1];
    if (term_kind(goal) == SYMBOL_IN)
        return has_element(right) ? count_places(left, right, enough) : SIZE_MAX;
    if (left->symbol != right->symbol)
        return SIZE_MAX;
    if (term_kind(left) == SYMBOL_CLIST)
        return (size_t)terms_may_equal(left->args[1], right->args[1]) +
               terms_may_equal(left, right->args[1]) + terms_may_equal(left->args[1], right);
    if (term_kind(left) == SYMBOL_BAG && is_closed_bag(right))
        find_scarcest(left, right, &enough);
    else if (term_kind(left) == SYMBOL_BAG && is_closed_bag(left))
        find_scarcest(right, left, &enough);
    return enough;
}

const struct primitive cases_primitives[] = {
    {"has_element", 1, .is = has_element, .kinds = KIND_BIT(SYMBOL_SET),
     .phrase = "{1} is a set with an element", .denial = "{1} is no set with an element"},
    {"several", 1, .is = are_several, .phrase = "{1} are two or more",
     .denial = "{1} are fewer than two"},
    {"longer", 2, .test = is_longer, .phrase = "{1} are more than {2}",
     .denial = "{1} are no more than {2}"},
    {"same", 2, .test = are_same, .phrase = "{1} and {2} are plainly equal",
     .denial = "{1} and {2} are not plainly equal"},
    {"may_equal", 2, .test = may_equal, .phrase = "{1} may equal {2}",
     .denial = "{1} clashes with {2}"},
    {"listed", 2, .test = is_listed, .phrase = "{1} stands in {2}",
     .denial = "{1} does not stand in {2}"},
    {"fits", 2, .test = fits, .phrase = "{1} may be one of {2}",
     .denial = "{1} clashes with each of {2}"},
    {"same_items", 2, .test = have_same_items, .phrase = "{1} and {2} show the same elements",
     .denial = "{1} and {2} show different elements"},
    {"different", 1, .compute = different, .phrase = "the different elements of {1}"},
    {"missing", 2, .compute = missing, .phrase = "what {1} has and {2} has not"},
    {"other_than", 2, .compute = other_than, .phrase = "those of {2} that are not {1}"},
    {"left_over", 2, .compute = left_over, .phrase = "{1} less {2}, counting repeats"},
    {"less_one", 2, .compute = less_one, .phrase = "{1} less one {2}"},
    {"joined", 2, .compute = joined, .phrase = "the elements of {1} and of {2}"},
    {"tail", 1, .compute = tail, .phrase = "the tail of {1}"},
    {"unknowns", 1, .compute = unknowns, .phrase = "the elements of {1} with a variable"},
    {"lacking", 1, .compute = lacking, .reads_state = true,
     .phrase = "the ground terms that must be in {1}, and do not stand there yet"},
    {"candidates", 2, .compute = candidates, .phrase = "those of {2} that {1} may equal"},
    {"tried_before", 3, .compute = tried_before, .phrase = "the earlier candidates for {1}"},
    {"required", 1, .compute = required, .reads_state = true,
     .phrase = "the elements that must be in {1}"},
    {"scarcest", 2, .compute = scarcest,
     .phrase = "the one of {1} with the fewest candidates among {2}"},
    {"cases", .count = count_cases, .phrase = "cases"},
    {0},
};
