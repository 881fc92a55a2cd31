#include "support/aggregate_model.h"

#include "term/walk.h"

enum { MOST_ELEMENTS = 256, MOST_DISTINCT = 10 };

const struct aggregate_family aggregate_families[AGGREGATE_FAMILIES] = {
    {"lists", SYMBOL_LIST, SYMBOL_LIST},    {"bags", SYMBOL_BAG, SYMBOL_BAG},
    {"clists", SYMBOL_CLIST, SYMBOL_CLIST}, {"sets", SYMBOL_SET, SYMBOL_SET},
    {"mixed", SYMBOL_LIST, SYMBOL_CLIST},
};

struct maker {
    struct random *random;
    const struct aggregate_family *family;
    size_t variables, width;
    struct buffer text;
};

static enum symbol_kind some_kind(struct maker *maker)
{
    size_t kinds = maker->family->last - maker->family->first + 1;
    return (enum symbol_kind)(maker->family->first + random_below(maker->random, kinds));
}

static void add_variable(struct maker *maker)
{
    buffer_add_char(&maker->text, "XYZVW"[random_below(maker->random, maker->variables)]);
}

static void add_term(struct maker *maker, size_t depth);

static void add_aggregate(struct maker *maker, enum symbol_kind kind, size_t depth)
{
    bool braces = kind == SYMBOL_SET || kind == SYMBOL_BAG;
    buffer_add(&maker->text, kind == SYMBOL_BAG ? "bag" : kind == SYMBOL_CLIST ? "clist" : "");
    buffer_add(&maker->text, braces ? "{" : "[");
    for (size_t left = 1 + random_below(maker->random, depth ? 2 : maker->width); left-- > 0;) {
        add_term(maker, depth + 1);
        buffer_add(&maker->text, left ? ", " : "");
    }
    size_t tail = random_below(maker->random, 10);
    buffer_add(&maker->text, tail < 5 ? " | " : "");
    if (tail == 0)
        add_term(maker, depth + 1);
    else if (tail < 5)
        add_variable(maker);
    buffer_add(&maker->text, braces ? "}" : "]");
}

static void add_term(struct maker *maker, size_t depth)
{
    size_t shape = random_below(maker->random, depth < 2 ? 20 : 16);
    if (shape < 8) {
        add_variable(maker);
    } else if (shape < 16) {
        buffer_add(&maker->text, shape < 13 ? "a" : shape < 15 ? "b" : "[]");
    } else if (shape < 19) {
        add_aggregate(maker, some_kind(maker), depth);
    } else {
        buffer_add(&maker->text, "f(");
        add_term(maker, depth + 1);
        buffer_add(&maker->text, ")");
    }
}

char *aggregate_problem(struct random *random, const struct aggregate_family *family,
                        size_t variables, size_t width)
{
    struct maker maker = {random, family, variables, width};
    for (size_t left = 1 + (random_below(random, 4) == 0); left-- > 0;) {
        enum symbol_kind kind = some_kind(&maker);
        size_t bare_side = random_below(random, 12);
        for (size_t side = 0; side < 2; side++) {
            if (side == bare_side)
                add_variable(&maker);
            else
                add_aggregate(&maker, kind, 0);
            buffer_add(&maker.text, !side ? " = " : left ? ", " : "");
        }
    }
    return buffer_take(&maker.text);
}

static void add_new(term_vector *known, const struct term *term)
{
    for (size_t i = 0; i < known->count; i++)
        if (model_equal(known->at[i], term))
            return;
    vector_push(known, term);
}

void aggregate_universe(struct terms *terms, const struct aggregate_family *family,
                        term_vector *out)
{
    const struct term *a = term_constant(terms, "a"), *b = term_constant(terms, "b");
    const struct term *nil = term_nil(terms);
    add_new(out, a);
    add_new(out, b);
    add_new(out, nil);
    add_new(out, term_make(terms, symbol_plain(terms, "f", 1), &a));
    for (enum symbol_kind kind = family->first; kind <= family->last; kind++) {
        const struct term *just_a = term_pair(terms, kind, a, nil);
        const struct term *just_b = term_pair(terms, kind, b, nil);
        const struct term *pairs[][2] = {{a, nil},      {a, just_b}, {a, just_a},
                                         {b, nil},      {b, just_a}, {nil, nil},
                                         {just_a, nil}, {a, b},      {just_a, just_a}};
        size_t count = family->first == family->last ? sizeof pairs / sizeof *pairs : 3;
        for (size_t i = 0; i < count; i++)
            add_new(out, term_pair(terms, kind, pairs[i][0], pairs[i][1]));
    }
}

struct elements {
    size_t count;
    const struct term *at[MOST_ELEMENTS], *tail;
};

static size_t count_equal(const struct elements *elements, const struct term *term)
{
    size_t count = 0;
    for (size_t i = 0; i < elements->count; i++)
        count += model_equal(elements->at[i], term);
    return count;
}

/* What the kind absorbs is left out. */
static void list_elements(const struct term *term, struct elements *out)
{
    enum symbol_kind kind = term_kind(term);
    for (out->count = 0; term_kind(term) == kind; term = term->args[1]) {
        const struct term *element = term->args[0];
        if (out->count == MOST_ELEMENTS)
            abort();
        bool absorbed = kind == SYMBOL_SET ? count_equal(out, element) > 0
                                           : kind == SYMBOL_CLIST && out->count &&
                                                 model_equal(out->at[out->count - 1], element);
        if (!absorbed)
            out->at[out->count++] = element;
    }
    out->tail = term;
}

static bool equal_aggregates(const struct term *a, const struct term *b)
{
    struct elements left, right;
    list_elements(a, &left);
    list_elements(b, &right);
    bool ordered = term_kind(a) == SYMBOL_LIST || term_kind(a) == SYMBOL_CLIST;
    bool equal = left.count == right.count && model_equal(left.tail, right.tail);
    for (size_t i = 0; equal && i < left.count; i++)
        equal = ordered ? model_equal(left.at[i], right.at[i])
                        : count_equal(&left, left.at[i]) == count_equal(&right, left.at[i]);
    return equal;
}

bool model_equal(const struct term *a, const struct term *b)
{
    if (a == b || a->symbol != b->symbol)
        return a == b;
    if (kind_is_aggregate(term_kind(a)))
        return equal_aggregates(a, b);
    for (size_t i = 0; i < term_arity(a); i++)
        if (!model_equal(a->args[i], b->args[i]))
            return false;
    return true;
}

/* All keys at once, and values are not looked into. */
static const struct term *put_in(struct terms *terms, const struct term *term,
                                 const term_vector *variables, const struct term *const *values)
{
    for (size_t i = 0; term_is_variable(term) && i < variables->count; i++)
        if (variables->at[i] == term)
            return values[i];
    if (!term->variables || !term_arity(term))
        return term;
    const struct term *args[2] = {0};
    for (size_t i = 0; i < term_arity(term) && i < 2; i++)
        args[i] = put_in(terms, term->args[i], variables, values);
    return term_make(terms, term->symbol, args);
}

bool model_solves(struct task *task, const struct term *values)
{
    const struct problem *problem = &task->problem;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *equation =
            put_in(task->terms, problem->constraints.at[i], &problem->variables, values->args);
        if (!model_equal(equation->args[0], equation->args[1]))
            return false;
    }
    return true;
}

/* Whatever a variable could stand for inside the term: a subterm, or some of an aggregate. */
static void add_parts(struct terms *terms, const struct term *term, term_vector *parts)
{
    add_new(parts, term);
    for (size_t i = 0; i < term_arity(term); i++)
        add_parts(terms, term->args[i], parts);
    enum symbol_kind kind = term_kind(term);
    if (kind != SYMBOL_SET && kind != SYMBOL_BAG)
        return;
    struct elements elements;
    list_elements(term, &elements);
    if (elements.count > MOST_DISTINCT)
        abort();
    for (size_t subset = 0; subset < (size_t)1 << elements.count; subset++) {
        const struct term *some = elements.tail;
        for (size_t i = 0; i < elements.count; i++)
            some = subset >> i & 1 ? term_pair(terms, kind, elements.at[i], some) : some;
        add_new(parts, some);
    }
}

struct guessing {
    struct terms *terms;
    const struct term *general, *special;
    term_vector variables, values;
};

static const struct term *first_unguessed(const struct guessing *guessing, const struct term *term)
{
    for (size_t i = 0; i < guessing->variables.count; i++)
        if (guessing->variables.at[i] == term)
            return NULL;
    const struct term *found = term_is_variable(term) ? term : NULL;
    for (size_t i = 0; !found && i < term_arity(term); i++)
        found = first_unguessed(guessing, term->args[i]);
    return found;
}

static bool guess_from(struct guessing *guessing, size_t at)
{
    if (at == term_arity(guessing->general))
        return true;
    const struct term *general = guessing->general->args[at],
                      *special = guessing->special->args[at];
    const struct term *variable = first_unguessed(guessing, general);
    if (!variable)
        return model_equal(
                   put_in(guessing->terms, general, &guessing->variables, guessing->values.at),
                   special) &&
               guess_from(guessing, at + 1);
    term_vector parts = {0};
    add_parts(guessing->terms, special, &parts);
    bool found = false;
    for (size_t i = 0; !found && i < parts.count; i++) {
        vector_push(&guessing->variables, variable);
        vector_push(&guessing->values, parts.at[i]);
        found = guess_from(guessing, at);
        guessing->variables.count--;
        guessing->values.count--;
    }
    vector_free(&parts);
    return found;
}

bool model_covers(struct terms *terms, const struct term *general, const struct term *special)
{
    struct guessing guessing = {terms, general, special};
    bool covers = guess_from(&guessing, 0);
    vector_free(&guessing.variables);
    vector_free(&guessing.values);
    return covers;
}

const struct term *model_values(struct terms *terms, const struct answer *answer)
{
    term_vector values = {0};
    for (size_t i = 0; i < answer->variables.count; i++) {
        vector_push(&values, answer->variables.at[i]);
        for (size_t k = 0; k < answer->bindings.count; k++)
            if (answer->bindings.at[k].variable == answer->variables.at[i])
                values.at[i] = answer->bindings.at[k].value;
    }
    const struct term *sequence = term_sequence(terms, values.count, values.at);
    vector_free(&values);
    return sequence;
}
