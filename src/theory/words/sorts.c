#include <string.h>

#include "theory/words/words.h"

/* A term, and the sort that its place asks for. */
struct demand {
    const struct term *term;
    enum sort sort;
};

struct inference {
    struct sorts *sorts;
    struct sort_fault *fault;
    VECTOR(struct demand) demands;
    const struct term *unknown; /* the list or number variable of the side at hand, or NULL */
    const struct term *summand; /* the last length met there */
};

void sorts_free(struct sorts *sorts)
{
    term_map_free(&sorts->places);
    vector_free(&sorts->classes);
}

static bool sorts_is_numeral(const struct term *term)
{
    const char *name = term->symbol->name;
    return words_is_constant(term) && name[0] && !name[strspn(name, "0123456789")];
}

bool sorts_is_arithmetic(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLUS || symbol_is(term->symbol, "length", 1) ||
           symbol_is(term->symbol, "s", 1);
}

/* Paths are halved, which changes no sort. */
static size_t root_of(const struct sorts *sorts, size_t place)
{
    struct sort_class *classes = sorts->classes.at;
    while (classes[place].parent != place)
        place = classes[place].parent = classes[classes[place].parent].parent;
    return place;
}

enum sort sorts_of_variable(const struct sorts *sorts, const struct term *variable)
{
    for (; sorts; sorts = sorts->earlier) {
        size_t place = term_map_number(&sorts->places, variable);
        if (place)
            return sorts->classes.at[root_of(sorts, place - 1)].sort;
    }
    return SORT_UNKNOWN;
}

static size_t class_of(struct sorts *sorts, const struct term *variable)
{
    struct term_entry *entry = term_map_entry(&sorts->places, variable);
    if (!entry->number) {
        const char *name = variable->symbol->name;
        enum sort sort = sorts->textbook && name_is_textbook_variable(name, strlen(name))
                             ? SORT_ELEMENT
                             : sorts_of_variable(sorts->earlier, variable);
        vector_push(&sorts->classes, (struct sort_class){sorts->classes.count, sort});
        entry->number = sorts->classes.count;
    }
    return root_of(sorts, entry->number - 1);
}

/* What its symbol says: nothing for a variable, a numeral or a foreign symbol. */
static enum sort evident_sort(const struct term *term)
{
    enum symbol_kind kind = term_kind(term);
    if (kind == SYMBOL_WORD || kind == SYMBOL_LIST || kind == SYMBOL_NIL ||
        kind == SYMBOL_REVERSED || symbol_is(term->symbol, "rcons", 2) ||
        symbol_is(term->symbol, "rev", 1))
        return SORT_LIST;
    if (kind == SYMBOL_LETTER || (words_is_constant(term) && !sorts_is_numeral(term)))
        return SORT_ELEMENT;
    return sorts_is_arithmetic(term) ? SORT_NUMBER : SORT_UNKNOWN;
}

static enum sort known_sort(const struct sorts *sorts, const struct term *term)
{
    return term_is_variable(term) ? sorts_of_variable(sorts, term) : evident_sort(term);
}

enum sort sorts_of_equation(const struct sorts *sorts, const struct term *equation)
{
    enum sort left = known_sort(sorts, equation->args[0]);
    enum sort right = known_sort(sorts, equation->args[1]);
    return left ? left : right ? right : SORT_NUMBER;
}

static bool refuse(struct inference *inference, struct sort_fault fault)
{
    fault.constraint = inference->fault->constraint;
    *inference->fault = fault;
    return false;
}

static bool meet_variable(struct inference *inference, struct demand demand)
{
    size_t place = class_of(inference->sorts, demand.term);
    enum sort *sort = &inference->sorts->classes.at[place].sort;
    if (*sort && *sort != demand.sort)
        return refuse(inference, (struct sort_fault){FAULT_SORT, .culprit = demand.term,
                                                     .found = *sort, .wanted = demand.sort});
    *sort = demand.sort;
    if (demand.sort == SORT_ELEMENT)
        return true;
    bool is_second = inference->unknown != NULL;
    inference->unknown = demand.term;
    const struct term *summand = demand.sort == SORT_NUMBER ? demand.term : inference->summand;
    return !is_second ||
           refuse(inference, (struct sort_fault){FAULT_TWO_LENGTHS, .culprit = summand});
}

static enum sort sort_of_argument(const struct term *term, size_t index)
{
    const struct term *argument = term->args[index];
    if (term_kind(term) == SYMBOL_WORD)
        return words_is_constant(argument) || term_kind(argument) == SYMBOL_LETTER ? SORT_ELEMENT
                                                                                   : SORT_LIST;
    if (term_kind(term) == SYMBOL_LETTER || (term_kind(term) == SYMBOL_LIST && index == 0) ||
        (symbol_is(term->symbol, "rcons", 2) && index == 1))
        return SORT_ELEMENT;
    return term_kind(term) == SYMBOL_PLUS || symbol_is(term->symbol, "s", 1) ? SORT_NUMBER
                                                                             : SORT_LIST;
}

static size_t count_list_variables(const struct term *word)
{
    return term_arity(word) - words_letter_count(word);
}

static bool meet(struct inference *inference, struct demand demand)
{
    const struct term *term = demand.term;
    if (term_is_variable(term))
        return meet_variable(inference, demand);
    bool is_numeral = sorts_is_numeral(term);
    enum sort found = !is_numeral                   ? evident_sort(term)
                      : demand.sort == SORT_ELEMENT ? SORT_ELEMENT
                                                    : SORT_NUMBER;
    if (!found || found != demand.sort)
        return refuse(inference,
                      (struct sort_fault){found ? FAULT_SORT : FAULT_SYMBOL, .culprit = term,
                                          .found = found, .wanted = demand.sort});
    long long value;
    if (is_numeral && found == SORT_NUMBER && !term_as_integer(term, &value))
        return refuse(inference, (struct sort_fault){FAULT_HUGE_NUMBER, .culprit = term});
    if (term_kind(term) == SYMBOL_WORD && count_list_variables(term) > 1)
        return refuse(inference, (struct sort_fault){FAULT_TWO_LISTS, .culprit = term});
    if (symbol_is(term->symbol, "length", 1))
        inference->summand = term;
    for (size_t i = term_arity(term); i-- > 0;)
        vector_push(&inference->demands, (struct demand){term->args[i], sort_of_argument(term, i)});
    return true;
}

static bool check_side(struct inference *inference, const struct term *side, enum sort sort)
{
    inference->unknown = NULL;
    inference->summand = side;
    inference->demands.count = 0;
    vector_push(&inference->demands, (struct demand){side, sort});
    while (inference->demands.count)
        if (!meet(inference, vector_pop(&inference->demands)))
            return false;
    return true;
}

static bool check_family(struct inference *inference, const struct term *family)
{
    for (size_t i = 0; i < term_arity(family); i++) {
        if (!check_side(inference, family->args[i], SORT_LIST))
            return false;
        if (i > 0 && inference->unknown && symbol_is(family->symbol, "periodic", 3))
            return refuse(inference,
                          (struct sort_fault){FAULT_OPEN_PERIOD, .culprit = inference->unknown});
    }
    return true;
}

static bool is_noncommittal(const struct sorts *sorts, const struct term *side)
{
    return term_is_variable(side) ? !sorts_of_variable(sorts, side) : sorts_is_numeral(side);
}

/* In the first pass, an equation of unsorted variables and numerals only joins its variables. */
static bool check_equation(struct inference *inference, const struct term *equation, bool is_last)
{
    struct sorts *sorts = inference->sorts;
    const struct term *left = equation->args[0], *right = equation->args[1];
    size_t first = term_is_variable(left) ? class_of(sorts, left) : SIZE_MAX;
    size_t second = term_is_variable(right) ? class_of(sorts, right) : SIZE_MAX;
    if (is_noncommittal(sorts, left) && is_noncommittal(sorts, right)) {
        bool joins = first != SIZE_MAX && second != SIZE_MAX;
        if (joins)
            sorts->classes.at[first].parent = second;
        if (joins || !is_last)
            return true;
    }
    enum sort sort = evident_sort(left)    ? evident_sort(left)
                     : evident_sort(right) ? evident_sort(right)
                                           : sorts_of_equation(sorts, equation);
    return check_side(inference, left, sort) && check_side(inference, right, sort);
}

static bool check_all(struct inference *inference, const struct term *const *constraints,
                      size_t count, bool is_last)
{
    for (size_t i = 0; i < count; i++) {
        const struct term *constraint = constraints[i];
        inference->fault->constraint = i;
        bool good = true;
        if (term_kind(constraint) != SYMBOL_EQUAL)
            good = is_last || check_family(inference, constraint);
        else if (!is_last || sorts_is_numeral(constraint->args[0]) ||
                 sorts_is_numeral(constraint->args[1]))
            good = check_equation(inference, constraint, is_last);
        if (!good)
            return false;
    }
    return true;
}

bool sorts_infer(struct sorts *sorts, const struct term *const *constraints, size_t count,
                 struct sort_fault *fault)
{
    struct inference inference = {.sorts = sorts, .fault = fault};
    bool good = check_all(&inference, constraints, count, false) &&
                check_all(&inference, constraints, count, true);
    for (size_t i = 0; i < sorts->classes.count; i++)
        if (!sorts->classes.at[i].sort)
            sorts->classes.at[i].sort = SORT_LIST;
    vector_free(&inference.demands);
    return good;
}
