/* Unification problems as a textbook has them. A solution is chosen first. Each side is then one
 * way to write the same term: a variable may stand for itself or be written out, and an aggregate
 * may be reordered. So the bindings feed into each other, and one slip makes a failure that shows
 * only after some steps. The depth of all terms has a fixed bound, and so is the recursion. */
#include "teach/exercises/draft.h"

#include "syntax/print.h"
#include "term/walk.h"

enum { DEEPEST = 5, DEEPEST_WRITTEN = 10, WIDEST = 6 };

struct plan {
    struct drafting *drafting;
    struct terms *terms;
    VECTOR(const struct symbol *) functions, aggregates;
    term_vector variables, tails;
    struct term_map values;
    size_t slips;     /* in a thousand leaves */
    bool is_choosing; /* the solution, not yet the problem */
    bool one_sided;   /* the right side is written out in full */
    size_t constants; /* how many of a, b, c, ... */
};

static size_t below(struct plan *plan, size_t bound)
{
    return draft_below(plan->drafting, bound);
}

static bool chance(struct plan *plan, size_t percent)
{
    return draft_chance(plan->drafting, percent);
}

static const struct term *any_constant(struct plan *plan)
{
    return term_constant(plan->terms, (char[]){(char)('a' + below(plan, plan->constants)), '\0'});
}

static const struct term *any_leaf(struct plan *plan, size_t variable_percent)
{
    return plan->variables.count && chance(plan, variable_percent)
               ? plan->variables.at[below(plan, plan->variables.count)]
               : any_constant(plan);
}

static const struct term *any_term(struct plan *plan, size_t size, size_t depth);

/* To refute an equation of sets, a student must go through every way to pair their elements. */
static bool is_costly(const struct plan *plan, enum symbol_kind kind)
{
    return plan->drafting->fails && kind == SYMBOL_SET;
}

static const struct term *any_aggregate(struct plan *plan, size_t size, size_t depth)
{
    const struct symbol *kind = plan->aggregates.at[below(plan, plan->aggregates.count)];
    const struct term *elements[WIDEST];
    bool is_wide = chance(plan, plan->aggregates.count > 1 ? 30 : 70) &&
                   !is_costly(plan, (enum symbol_kind)kind->kind);
    size_t count = kind->kind == SYMBOL_LIST ? 2 + below(plan, 3) : 2U + is_wide;
    count = count < size ? count : size;
    for (size_t i = 0; i < count; i++)
        elements[i] = any_term(plan, (size + i) / count, depth + 1);
    return term_aggregate(plan->terms, (enum symbol_kind)kind->kind, count, elements,
                          term_nil(plan->terms));
}

static const struct term *with_arguments(struct plan *plan, const struct symbol *symbol,
                                         size_t size, size_t depth)
{
    const struct term *args[WIDEST];
    size_t shares[WIDEST] = {0};
    for (size_t left = size - 1; left > symbol->arity; left--)
        shares[below(plan, symbol->arity)]++;
    for (size_t i = 0; i < symbol->arity; i++)
        args[i] = any_term(plan, 1 + shares[i], depth + 1);
    return term_make(plan->terms, symbol, args);
}

static const struct term *any_term(struct plan *plan, size_t size, size_t depth)
{
    if (size < 2 || depth == DEEPEST)
        return any_leaf(plan, plan->aggregates.count || plan->is_choosing ? 60 : 90);
    if (plan->aggregates.count &&
        (!plan->functions.count || chance(plan, size > 2 || plan->aggregates.count > 1 ? 60 : 25)))
        return any_aggregate(plan, size, depth);
    for (size_t tries = 0; plan->functions.count && tries < 8; tries++) {
        const struct symbol *symbol = plan->functions.at[below(plan, plan->functions.count)];
        if (symbol->arity < size && (symbol->arity > 1 || size < 3 || chance(plan, 15)))
            return with_arguments(plan, symbol, size, depth);
    }
    return any_leaf(plan, 70);
}

static const struct term *written(struct plan *plan, const struct term *term, bool is_right,
                                  size_t depth);

static void shuffle(struct plan *plan, term_vector *items)
{
    for (size_t i = items->count; i > 1; i--) {
        size_t other = below(plan, i);
        const struct term *last = items->at[i - 1];
        items->at[i - 1] = items->at[other];
        items->at[other] = last;
    }
}

static const struct term *new_tail(struct plan *plan)
{
    if (plan->tails.count && chance(plan, 25))
        return plan->tails.at[below(plan, plan->tails.count)];
    const struct term *tail = term_numbered(plan->terms, plan->tails.count + 1);
    vector_push(&plan->tails, tail);
    return tail;
}

static const struct term *written_aggregate(struct plan *plan, const struct term *term,
                                            bool is_right, size_t depth)
{
    enum symbol_kind kind = term_kind(term);
    term_vector elements = {0};
    const struct term *tail = term_tail(term, kind, &elements);
    if (kind_permutes(kind))
        shuffle(plan, &elements);
    if (kind_absorbs(kind) && elements.count < 3 && !is_costly(plan, kind) && chance(plan, 20)) {
        const struct term *repeated = vector_last(&elements);
        vector_push(&elements, repeated);
    }
    if (!(is_right && plan->one_sided) && chance(plan, 35)) {
        elements.count -= elements.count > 1 && chance(plan, 60);
        tail = new_tail(plan);
    }
    for (size_t i = 0; i < elements.count; i++)
        elements.at[i] = written(plan, elements.at[i], is_right, depth + 1);
    term = term_aggregate(plan->terms, kind, elements.count, elements.at, tail);
    vector_free(&elements);
    return term;
}

static const struct term *written(struct plan *plan, const struct term *term, bool is_right,
                                  size_t depth)
{
    const struct term *value = term_map_get(&plan->values, term);
    bool in_full = is_right && plan->one_sided;
    if (!term_arity(term) && below(plan, 1000) < plan->slips)
        return any_leaf(plan, in_full ? 0 : plan->aggregates.count ? 30 : 60);
    if (term_is_variable(term) && in_full && (!value || depth >= DEEPEST_WRITTEN))
        return term_constant(plan->terms, "a");
    if (value && depth < DEEPEST_WRITTEN && (in_full || chance(plan, 45)))
        return written(plan, value, is_right, depth + 1);
    if (kind_is_aggregate(term_kind(term)))
        return written_aggregate(plan, term, is_right, depth);
    term_vector args = {0};
    for (size_t i = 0; i < term_arity(term); i++)
        vector_push(&args, written(plan, term->args[i], is_right, depth + 1));
    if (plan->drafting->is_users && depth < 2 && term_kind(term) != SYMBOL_PLAIN)
        shuffle(plan, &args);
    term = args.count ? term_make(plan->terms, term->symbol, args.at) : term;
    vector_free(&args);
    return term;
}

/* The function symbols that the rules of a user's table name get a large share. */
static void add_tables_symbols(struct plan *plan)
{
    const struct table *table = plan->drafting->table;
    term_vector subterms = {0};
    for (size_t i = 0; i < table->rules.count; i++)
        for (size_t k = 0; k < table->rules.at[i]->premise_count; k++) {
            const struct term *premise = table->rules.at[i]->premises[k].written;
            term_subterms(plan->terms, premise->args, term_arity(premise), &subterms);
        }
    for (size_t i = 0; i < subterms.count; i++) {
        const struct symbol *symbol = subterms.at[i]->symbol;
        bool is_function = symbol->kind == SYMBOL_PLAIN ||
                           (symbol->kind >= SYMBOL_ARROW && symbol->kind <= SYMBOL_TIMES);
        if (is_function && symbol->arity && symbol->arity <= WIDEST)
            vector_push(&plan->functions, symbol);
    }
    vector_free(&subterms);
}

static void choose_signature(struct plan *plan)
{
    const struct table *table = plan->drafting->table;
    for (enum symbol_kind kind = SYMBOL_SET; kind_is_aggregate(kind); kind++)
        if (table_has_aggregate(table, kind))
            vector_push(&plan->aggregates, symbol_builtin(plan->terms, kind, 2));
    bool has_disequations = table_accepts(table, SYMBOL_UNEQUAL);
    if (!plan->aggregates.count && table_has_aggregate(table, SYMBOL_LIST) && !has_disequations &&
        !plan->drafting->is_users && !table_is_set_to(table, "exercises", "terms"))
        vector_push(&plan->aggregates, symbol_builtin(plan->terms, SYMBOL_LIST, 2));
    if (!table_has(table, "free"))
        return;
    if (plan->drafting->is_users)
        add_tables_symbols(plan);
    vector_push(&plan->functions, symbol_plain(plan->terms, "f", 2));
    vector_push(&plan->functions, symbol_plain(plan->terms, "g", 1));
    if (!plan->aggregates.count)
        vector_push(&plan->functions, symbol_plain(plan->terms, "h", 2));
}

/* A value has only earlier variables, unless the draft is to have a cycle. */
static void choose_solution(struct plan *plan, size_t count)
{
    bool cyclic = chance(plan, plan->drafting->fails ? 35 : 12);
    plan->is_choosing = true;
    for (size_t i = 0; i < count; i++) {
        char name[24];
        snprintf(name, sizeof name, "V%zu", i);
        const struct term *variable = term_variable(plan->terms, name);
        size_t size = 1 + below(plan, plan->aggregates.count ? 2 : 3);
        if (chance(plan, i ? 85 : 55))
            term_map_put(&plan->values, variable, any_term(plan, size, DEEPEST - 2));
        vector_push(&plan->variables, variable);
    }
    if (cyclic && plan->functions.count)
        term_map_put(&plan->values, plan->variables.at[0],
                     any_term(plan, 2 + below(plan, 2), DEEPEST - 1));
    plan->is_choosing = false;
}

static const struct term *whole_term(struct plan *plan, size_t size)
{
    if (plan->aggregates.count && (size < 6 || !plan->functions.count))
        return any_aggregate(plan, size, 0);
    if (size > 4 && plan->functions.count && !plan->aggregates.count && chance(plan, 50)) {
        size_t arity = size < 9 ? 3 : 3 + below(plan, 2);
        return with_arguments(plan, symbol_plain(plan->terms, arity == 3 ? "p" : "q", arity), size,
                              0);
    }
    return any_term(plan, size, 0);
}

/* X, Y, Z, ... in order of appearance, and S, T, ... for the rests of aggregates. */
static void name_variables(struct plan *plan, term_vector *equations)
{
    static const char *const letters[] = {"XYZUVW", "STR"};
    term_vector variables = {0};
    struct term_map names = {0};
    size_t named[2] = {0};
    term_variables(plan->terms, equations->at, equations->count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        bool is_tail = term_number_of(variables.at[i]) > 0;
        size_t place = named[is_tail]++, alphabet = is_tail ? 3 : 6;
        char name[24] = {letters[is_tail][place % alphabet]};
        if (place >= alphabet)
            snprintf(name + 1, sizeof name - 1, "%zu", place / alphabet);
        term_map_put(&names, variables.at[i], term_variable(plan->terms, name));
    }
    term_substitute_all(plan->terms, equations->at, equations->count, &names);
    vector_free(&variables);
    term_map_free(&names);
}

/* The share of the symbols that stand, on both sides, in a part that is the same. */
static double idle_share(const struct term *left, const struct term *right)
{
    term_vector pairs = {0};
    double idle = 0, all = left->size + right->size;
    vector_push(&pairs, left);
    vector_push(&pairs, right);
    while (pairs.count) {
        right = vector_pop(&pairs);
        left = vector_pop(&pairs);
        idle += left == right && term_kind(left) != SYMBOL_NIL ? 2 * left->size : 0;
        for (size_t i = 0; left != right && left->symbol == right->symbol && i < term_arity(left);
             i++) {
            vector_push(&pairs, left->args[i]);
            vector_push(&pairs, right->args[i]);
        }
    }
    vector_free(&pairs);
    return idle / all;
}

static const struct term *any_equation(struct plan *plan, const struct symbol *sign, size_t size)
{
    const struct term *sides[2];
    size_t tries = 0;
    do {
        const struct term *whole = whole_term(plan, size);
        sides[0] = written(plan, whole, false, 0);
        sides[1] = written(plan, whole, true, 0);
    } while (idle_share(sides[0], sides[1]) > 0.1 + 0.02 * (double)tries++);
    if (plan->drafting->varied && plan->aggregates.count && chance(plan, 25)) {
        size_t side = below(plan, 2);
        sides[side] =
            plan->tails.count && chance(plan, 70) ? vector_last(&plan->tails) : any_leaf(plan, 100);
    }
    return term_make(plan->terms, sign, sides);
}

void draft_equations(struct drafting *drafting, const struct symbol *sign, size_t size)
{
    struct plan plan = {
        .drafting = drafting, .terms = drafting->terms, .constants = size < 30 ? 3 : 5};
    plan.one_sided = drafting->is_users && chance(&plan, 50);
    plan.slips = drafting->fails ? 2000 / (size + 2) : 0;
    choose_signature(&plan);
    choose_solution(&plan, 2 + size / 7 + below(&plan, 2));
    size_t largest = plan.aggregates.count ? 12 : 40;
    size_t count = 1 + (size - 1) / largest + (size > 11 && chance(&plan, 20));
    term_vector equations = {0};
    for (size_t i = 0; i < count; i++) {
        size_t share = (size + i) / count;
        const struct term *equation = any_equation(
            &plan, sign, plan.aggregates.count ? share / 2 + !(share / 2) : (2 * share + 2) / 5);
        vector_push(&equations, equation);
    }
    name_variables(&plan, &equations);
    for (size_t i = 0; i < count; i++) {
        buffer_add(&drafting->text, drafting->text.length ? ", " : "");
        print_term(&drafting->text, equations.at[i], NULL);
    }
    vector_free(&equations);
    vector_free(&plan.functions);
    vector_free(&plan.aggregates);
    vector_free(&plan.variables);
    vector_free(&plan.tails);
    term_map_free(&plan.values);
}
