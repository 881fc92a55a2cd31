#include "theory/words/words.h"

#include "term/walk.h"

enum { MOST_DIGITS = 18, MOST_ARGUMENTS = 3 };

static const long long too_large = 1000000000000000000;

static bool is_length(const struct term *term)
{
    return symbol_is(term->symbol, "length", 1);
}

static const struct term *length_of(struct terms *terms, const struct term *list)
{
    return term_make(terms, symbol_plain(terms, "length", 1), &list);
}

bool words_read_lengths(const struct term *constraint, struct lengths *lengths)
{
    if (term_kind(constraint) != SYMBOL_EQUAL)
        return false;
    const struct term *left = constraint->args[0], *sum = constraint->args[1];
    if (term_kind(sum) != SYMBOL_PLUS || !is_length(left) || !is_length(sum->args[0]))
        return false;
    lengths->left = left->args[0];
    lengths->right = sum->args[0]->args[0];
    return term_as_integer(sum->args[1], &lengths->offset);
}

static const struct term *write_lengths(struct terms *terms, struct lengths lengths)
{
    const struct term *sum = term_pair(terms, SYMBOL_PLUS, length_of(terms, lengths.right),
                                       term_integer(terms, lengths.offset));
    return term_pair(terms, SYMBOL_EQUAL, length_of(terms, lengths.left), sum);
}

void words_give_up(struct engine *engine, const char *what, size_t limit, const char *unit)
{
    struct buffer count = {0};
    print_count(&count, (double)limit);
    notes_add(&engine->task->problem.notes, "A branch stopped: %s passes the limit of %s %s.", what,
              buffer_string(&count), unit);
    buffer_free(&count);
    if (!engine->state.ended)
        state_end(&engine->state, OUTCOME_LIMIT);
}

/* A term that R1 to R6 have still to rewrite stays a term throughout. A large one is not left to
 * them, for they would build n^3 list cells to reverse n elements. */
static const struct term *tidy_list(struct engine *engine, const struct term *list)
{
    if (!words_is_normal(list))
        list = words_expand(engine->terms, list);
    bool is_normal = words_is_normal(list);
    if (!is_normal && list->size <= WORDS_LARGEST_REWRITTEN)
        return list;
    if (!is_normal)
        notes_add(&engine->task->problem.notes,
                  "A term of more than %d symbols is brought to word form at once, without steps.",
                  WORDS_LARGEST_REWRITTEN);
    const struct term *word = words_flatten(engine->terms, list);
    if (!word)
        words_give_up(engine, "a list", WORDS_LARGEST_TERM, "symbols");
    return word ? word : list;
}

/* One side of an equation of numbers: the length of a list, plus a number. */
struct sum {
    const struct term *list;
    long long number;
    bool malformed, overflows;
};

/* Of two lists in one sum, one has a known length, which is counted. */
static void add_list(struct terms *terms, struct sum *sum, const struct term *list)
{
    const struct term *word = sum->list ? words_flatten(terms, list) : NULL;
    if (word && words_variable(word))
        word = words_flatten(terms, sum->list);
    else if (word)
        list = sum->list;
    sum->malformed |= sum->list && (!word || words_variable(word));
    sum->number += word ? (long long)term_arity(word) : 0;
    sum->list = list;
}

static struct sum add_up(struct terms *terms, const struct term *side)
{
    struct sum sum = {.malformed = side->size > WORDS_LARGEST_TERM};
    term_vector summands = {0};
    vector_push(&summands, side);
    while (summands.count && !sum.malformed && !sum.overflows) {
        const struct term *summand = vector_pop(&summands);
        long long number = symbol_is(summand->symbol, "s", 1);
        if (is_length(summand) || term_is_variable(summand))
            add_list(terms, &sum, is_length(summand) ? summand->args[0] : summand);
        else if (sorts_is_arithmetic(summand))
            term_arguments(summand, &summands);
        else if (!term_as_integer(summand, &number))
            *(words_is_constant(summand) ? &sum.overflows : &sum.malformed) = true;
        sum.number += sum.overflows ? 0 : number;
        sum.overflows |= llabs(sum.number) >= too_large;
    }
    vector_free(&summands);
    sum.list = sum.list ? sum.list : term_nil(terms);
    return sum;
}

static const struct term *tidy_lengths(struct engine *engine, const struct term *equation)
{
    struct sum left = add_up(engine->terms, equation->args[0]);
    struct sum right = add_up(engine->terms, equation->args[1]);
    long long offset = right.number - left.number;
    bool overflows = left.overflows || right.overflows || llabs(offset) >= too_large;
    if (overflows)
        words_give_up(engine, "a length", MOST_DIGITS, "digits");
    if (overflows || left.malformed || right.malformed)
        return equation;
    return write_lengths(engine->terms, (struct lengths){tidy_list(engine, left.list),
                                                         tidy_list(engine, right.list), offset});
}

const struct term *words_tidy(struct engine *engine, const struct term *constraint)
{
    size_t arity = term_arity(constraint);
    if (term_kind(constraint) == SYMBOL_EQUAL &&
        (sorts_is_arithmetic(constraint->args[0]) || sorts_is_arithmetic(constraint->args[1])))
        return tidy_lengths(engine, constraint);
    if (arity > MOST_ARGUMENTS)
        return constraint;
    const struct term *args[MOST_ARGUMENTS] = {0};
    for (size_t i = 0; i < arity; i++)
        args[i] = tidy_list(engine, constraint->args[i]);
    return term_make(engine->terms, constraint->symbol, args);
}

static bool is_number_variable(const struct sorts *sorts, const struct term *list)
{
    return term_kind(list) == SYMBOL_WORD && term_arity(list) == 1 &&
           sorts_of_variable(sorts, list->args[0]) == SORT_NUMBER;
}

/* The offset is not negative, and length(X) = N is read as a definition of N. */
static const struct term *translate_numbers(struct engine *engine, const struct sorts *sorts,
                                            const struct term *equation)
{
    struct lengths lengths;
    equation = tidy_lengths(engine, equation);
    if (!words_read_lengths(equation, &lengths))
        return equation;
    bool defines_right = !lengths.offset && is_number_variable(sorts, lengths.right) &&
                         !is_number_variable(sorts, lengths.left);
    bool has_left = term_arity(lengths.left) > 0, has_right = term_arity(lengths.right) > 0;
    if (has_left && has_right ? lengths.offset < 0 || defines_right : has_right)
        lengths = (struct lengths){lengths.right, lengths.left, -lengths.offset};
    return write_lengths(engine->terms, lengths);
}

static void mark_element_variables(struct terms *terms, const struct sorts *sorts,
                                   term_vector *constraints)
{
    term_vector variables = {0};
    struct term_map letters = {0};
    term_variables(terms, constraints->at, constraints->count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (sorts_of_variable(sorts, variables.at[i]) != SORT_ELEMENT)
            continue;
        const struct term *letter = term_builtin(terms, SYMBOL_LETTER, 1, &variables.at[i]);
        term_map_put(&letters, variables.at[i], letter);
        term_map_put(&letters, letter, letter);
    }
    term_substitute_all(terms, constraints->at, constraints->count, &letters);
    vector_free(&variables);
    term_map_free(&letters);
}

static bool has_other_sort(const struct sorts *sorts, const struct term *item)
{
    bool is_letter = words_is_element_variable(item);
    if (!is_letter && !words_is_list_variable(item))
        return false;
    enum sort sort = sorts_of_variable(sorts, term_is_variable(item) ? item : item->args[0]);
    return sort && is_letter != (sort == SORT_ELEMENT);
}

/* A constraint that the user adds must keep the sorts of those that were added before it. */
static bool agrees_with_state(struct engine *engine, const struct sorts *sorts)
{
    term_vector constraints = {0}, parts = {0};
    EACH_STATE_ITEM (id, engine)
        vector_push(&constraints, state_term(&engine->state, id));
    term_subterms(engine->terms, constraints.at, constraints.count, &parts);
    bool agrees = true;
    for (size_t i = 0; i < parts.count; i++)
        for (size_t k = 0; term_kind(parts.at[i]) == SYMBOL_WORD && k < term_arity(parts.at[i]);
             k++)
            agrees &= !has_other_sort(sorts, parts.at[i]->args[k]);
    vector_free(&constraints);
    vector_free(&parts);
    return agrees;
}

void words_translate(struct engine *engine, term_vector *constraints)
{
    const struct sorts *sorts = words_sorts(engine);
    if (!words_memo(engine)->well_sorted || !agrees_with_state(engine, sorts)) {
        notes_add(&engine->task->problem.notes,
                  "A branch is stuck: its constraints use one variable with two sorts.");
        state_end(&engine->state, OUTCOME_STUCK);
        return;
    }
    mark_element_variables(engine->terms, sorts, constraints);
    for (size_t i = 0; i < constraints->count; i++) {
        const struct term *given = constraints->at[i];
        bool of_numbers =
            term_kind(given) == SYMBOL_EQUAL && sorts_of_equation(sorts, given) == SORT_NUMBER;
        constraints->at[i] =
            of_numbers ? translate_numbers(engine, sorts, given) : words_tidy(engine, given);
    }
}

static const struct term *plain_number(void *context, const struct term *term)
{
    struct engine *engine = context;
    const struct term *zero = term_integer(engine->terms, 0);
    if (is_length(term) && term_kind(term->args[0]) == SYMBOL_NIL)
        return zero;
    if (is_length(term) && sorts_of_variable(words_sorts(engine), term->args[0]) == SORT_NUMBER)
        return term->args[0];
    if (term_kind(term) == SYMBOL_PLUS && (term->args[0] == zero || term->args[1] == zero))
        return term->args[term->args[0] == zero];
    return term;
}

const struct term *words_as_written(struct engine *engine, const struct term *term)
{
    return term_rebuild(engine->terms, words_as_terms(engine->terms, term), plain_number, engine);
}

static bool is_list_function(const struct term *term)
{
    return term_kind(term) == SYMBOL_WORD || term_kind(term) == SYMBOL_LIST ||
           symbol_is(term->symbol, "rcons", 2) || symbol_is(term->symbol, "rev", 1);
}

static const struct term *normal_list(struct terms *terms, const struct term *term)
{
    const struct term *word = is_list_function(term) ? words_flatten(terms, term) : NULL;
    return word ? words_as_terms(terms, word) : term;
}

/* Each list is evaluated once, from its top, and not again at each of its tails. */
static const struct term *with_normal_lists(void *terms, const struct term *term)
{
    const struct term *args[MOST_ARGUMENTS] = {0};
    if (is_list_function(term) || term_arity(term) > MOST_ARGUMENTS)
        return term;
    for (size_t i = 0; i < term_arity(term); i++)
        args[i] = normal_list(terms, term->args[i]);
    return term_make(terms, term->symbol, args);
}

const struct term *words_normal_form(struct terms *terms, const struct term *term)
{
    return normal_list(terms, term_rebuild(terms, term, with_normal_lists, terms));
}
