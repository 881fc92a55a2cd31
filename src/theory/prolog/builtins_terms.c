/* The built-ins that test, compare, sort, take apart and build terms. */
#include "base/memory.h"
#include "term/walk.h"
#include "theory/prolog/builtins.h"
#include "theory/prolog/grammar.h"

enum { MOST_NEW_ARGUMENTS = 1000000 };

#define TYPE(name) (1 << PROLOG_##name)
#define NUMBERS (TYPE(INTEGER) | TYPE(FLOAT))

static bool is_as_its_variant(struct call *call)
{
    return call->variant;
}

static bool has_type(struct call *call)
{
    return call->variant >> prolog_type_of(call->args[0]) & 1;
}

static bool is_ground(struct call *call)
{
    return !call->args[0]->variables;
}

static bool is_list(struct call *call)
{
    return term_kind(term_tail(call->args[0], SYMBOL_LIST, NULL)) == SYMBOL_NIL;
}

/* Would the trial make the sides of a waiting dif/2 the same? */
static bool breaks_disequation(struct machine *machine)
{
    const struct state *state = &machine->engine->state;
    size_t bound = machine->trial.count;
    bool breaks = false;
    EACH_ITEM (id, state, machine->waiting) {
        const struct term *goal = state_term(state, id);
        breaks |= term_arity(goal) == 2 && trial_unify(machine, goal->args[0], goal->args[1]) &&
                  machine->trial.count == bound;
        trial_drop(machine, bound);
    }
    return breaks;
}

static bool do_not_unify(struct call *call)
{
    bool unify = trial_unify_checked(call->machine, call->args[0], call->args[1], call->goal) &&
                 !breaks_disequation(call->machine);
    trial_drop(call->machine, 0);
    return !unify;
}

static bool unify_finitely(struct call *call)
{
    bool unify =
        trial_unify(call->machine, call->args[0], call->args[1]) && !call->machine->trial_is_cyclic;
    trial_drop(call->machine, 0);
    return unify && call_unify(call, call->args[0], call->args[1]);
}

/* The query's variables come first, as they appear in it, and then the others by age. */
static int compare_variables(const struct call *call, const struct term *a, const struct term *b)
{
    const term_vector *asked = call->machine->engine->variables;
    for (size_t i = 0; i < asked->count; i++)
        if (asked->at[i] == a || asked->at[i] == b)
            return asked->at[i] == a ? -1 : 1;
    size_t first = variable_age(a), second = variable_age(b);
    return first != second ? (first < second ? -1 : 1) : strcmp(a->symbol->name, b->symbol->name);
}

static int compare_numbers(struct call *call, const struct term *a, const struct term *b)
{
    struct number x, y;
    if (!arithmetic_evaluate(call, a, &x) || !arithmetic_evaluate(call, b, &y))
        return 0;
    int order = arithmetic_compare(call, x, y);
    return order                      ? order
           : x.is_float != y.is_float ? y.is_float - x.is_float
                                      : strcmp(a->symbol->name, b->symbol->name);
}

static int standard_order(struct call *call, const struct term *a, const struct term *b)
{
    term_first_difference(&a, &b);
    enum prolog_type one = prolog_type_of(a), other = prolog_type_of(b);
    if (a == b)
        return 0;
    if (NUMBERS >> one & NUMBERS >> other & 1)
        return compare_numbers(call, a, b);
    if (one != other)
        return one < other ? -1 : 1;
    if (one == PROLOG_VARIABLE)
        return compare_variables(call, a, b);
    if (term_arity(a) != term_arity(b))
        return term_arity(a) < term_arity(b) ? -1 : 1;
    return strcmp(prolog_name(a->symbol), prolog_name(b->symbol));
}

static bool are_identical(struct call *call)
{
    return (call->args[0] == call->args[1]) == call->variant;
}

static bool are_variants(struct call *call)
{
    size_t first = call->numbered, second = first;
    if (machine_is_constrained(call->machine, call->goal))
        return call_error(call, "unistep does not run it while dif/2 waits", call->goal);
    return (renamed_copy(call->terms, call->args[0], &first) ==
            renamed_copy(call->terms, call->args[1], &second)) == call->variant;
}

static bool are_in_order(struct call *call)
{
    return call_order_holds(call, standard_order(call, call->args[0], call->args[1]));
}

static bool compare(struct call *call)
{
    const struct symbol *given = call->args[0]->symbol;
    if (given->kind != SYMBOL_VARIABLE && !symbol_is(given, "<", 0) && !symbol_is(given, "=", 0) &&
        !symbol_is(given, ">", 0))
        return call_needs(call, "an order", call->args[0]);
    int order = standard_order(call, call->args[1], call->args[2]);
    return call_unify(call, call->args[0],
                      term_constant(call->terms, order < 0 ? "<"
                                                 : order   ? ">"
                                                           : "="));
}

struct sorting {
    struct call *call;
    int64_t key; /* which argument, from 1; 0 for the whole term */
    bool descends, drops_repeats;
};

static int compare_keys(const struct sorting *sorting, const struct term *a, const struct term *b)
{
    int64_t key = sorting->key;
    int order =
        standard_order(sorting->call, key ? a->args[key - 1] : a, key ? b->args[key - 1] : b);
    return sorting->descends ? -order : order;
}

/* Stable, unlike qsort. */
static void merge_sort(const struct sorting *sorting, term_vector *items)
{
    term_vector merged = {0};
    for (size_t width = 1, count = items->count; width < count; width *= 2) {
        merged.count = 0;
        for (size_t start = 0; start < count; start += 2 * width) {
            size_t middle = start + width < count ? start + width : count;
            size_t end = middle + width < count ? middle + width : count;
            for (size_t left = start, right = middle; left < middle || right < end;) {
                bool takes_left =
                    right == end || (left < middle &&
                                     compare_keys(sorting, items->at[left], items->at[right]) <= 0);
                vector_push(&merged, items->at[takes_left ? left++ : right++]);
            }
        }
        term_vector emptied = *items;
        *items = merged;
        merged = emptied;
    }
    vector_free(&merged);
}

static bool sort_into(struct sorting sorting, const struct term *list, const struct term *sorted)
{
    struct call *call = sorting.call;
    term_vector items = {0};
    call_list(call, list, &items);
    for (size_t i = 0; i < items.count && !call->error; i++)
        if (call->variant && !symbol_is(items.at[i]->symbol, "-", 2))
            call_needs(call, "a pair Key-Value", items.at[i]);
        else if ((int64_t)term_arity(items.at[i]) < sorting.key)
            call_needs(call, "a term with that argument", items.at[i]);
    items.count = call->error ? 0 : items.count;
    merge_sort(&sorting, &items);
    size_t kept = 0;
    for (size_t i = 0; i < items.count; i++)
        if (!kept || !sorting.drops_repeats ||
            compare_keys(&sorting, items.at[kept - 1], items.at[i]))
            items.at[kept++] = items.at[i];
    items.count = kept;
    return call_unify(call, sorted, list_of(call->terms, &items));
}

static bool sort_set(struct call *call)
{
    return sort_into((struct sorting){call, .drops_repeats = true}, call->args[0], call->args[1]);
}

/* The variant is 1 for keysort/2. */
static bool sort_all(struct call *call)
{
    return sort_into((struct sorting){call, call->variant}, call->args[0], call->args[1]);
}

static bool sort_by(struct call *call)
{
    static const char *const orders[] = {"@=<", "@>=", "@<", "@>"};
    int64_t key;
    if (!call_integer(call, call->args[0], &key) || key < 0)
        return call_needs(call, "the number of an argument", call->args[0]);
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (symbol_is(call->args[1]->symbol, orders[i], 0))
            return sort_into((struct sorting){call, key, i % 2, i / 2}, call->args[2],
                             call->args[3]);
    return call_needs(call, "an order", call->args[1]);
}

static const struct term *name_of(struct terms *terms, const struct term *term)
{
    const char *name = prolog_name(term->symbol);
    return term_arity(term) ? prolog_atom(terms, name, strlen(name)) : term;
}

/* Unifies the goal's first argument with the term of that name. Frees the arguments. */
static bool build(struct call *call, const struct term *name, term_vector *args)
{
    const char *text = prolog_name(name->symbol);
    if (term_is_variable(name) || term_arity(name) ||
        (args->count && prolog_type_of(name) != PROLOG_ATOM))
        call_needs(call, "an atom", name);
    else if (args->count)
        name = term_make(call->terms, prolog_functor(call->terms, text, strlen(text), args->count),
                         args->at);
    vector_free(args);
    return call_unify(call, call->args[0], name);
}

static bool functor(struct call *call)
{
    struct terms *terms = call->terms;
    const struct term *term = call->args[0];
    if (!term_is_variable(term))
        return call_unify(call, prolog_pair(terms, "/", call->args[1], call->args[2]),
                          prolog_pair(terms, "/", name_of(terms, term),
                                      prolog_integer(terms, (int64_t)term_arity(term))));
    int64_t arity;
    if (!call_integer(call, call->args[2], &arity) || arity < 0 || arity > MOST_NEW_ARGUMENTS)
        return call_needs(call, "an arity of at most a million", call->args[2]);
    term_vector args = {0};
    while (arity-- > 0)
        vector_push(&args, call_new_variable(call));
    return build(call, call->args[1], &args);
}

static bool univ(struct call *call)
{
    const struct term *term = call->args[0], *list = call->args[1];
    term_vector items = {0};
    if (term_is_variable(term))
        return term_kind(list) != SYMBOL_LIST
                   ? call_needs(call, "a list that starts with a name", list)
                   : call_list(call, list->args[1], &items) && build(call, list->args[0], &items);
    const struct term *tail = term_tail(list, SYMBOL_LIST, NULL);
    if (!term_is_variable(tail) && term_kind(tail) != SYMBOL_NIL)
        return call_needs(call, "a list", list);
    vector_push(&items, name_of(call->terms, term));
    term_arguments(term, &items);
    return call_unify(call, list, list_of(call->terms, &items));
}

static bool argument(struct call *call)
{
    int64_t place;
    return call_integer(call, call->args[0], &place) && place >= 1 &&
           place <= (int64_t)term_arity(call->args[1]) &&
           call_unify(call, call->args[2], call->args[1]->args[place - 1]);
}

static bool copy_term(struct call *call)
{
    if (machine_is_constrained(call->machine, call->args[0]))
        return call_error(call, "unistep does not copy a variable that dif/2 waits for",
                          call->goal);
    return call_unify(call, call->args[1],
                      renamed_copy(call->terms, call->args[0], &call->numbered));
}

static bool list_variables(struct call *call)
{
    term_vector variables = {0};
    term_variables(call->terms, call->args, 1, &variables);
    return call_unify(call, call->args[1], list_of(call->terms, &variables));
}

/* For clause/2: a list of Head :- Body, with new variables. */
static bool list_clauses(struct call *call)
{
    struct task *task = call->machine->engine->task;
    const struct meaning *meaning = program_meaning(task, call->args[0]->symbol);
    if (meaning->in_library || (meaning->kind != MEANS_CLAUSES && meaning->kind != MEANS_NOTHING))
        return call_error(call, "clause/2 cannot look into the predicate of {1}", call->args[0]);
    term_vector clauses = {0};
    for (size_t i = 0; i < meaning->clauses.count; i++)
        if (meaning->clauses.at[i].data)
            vector_push(&clauses,
                        renamed_copy(call->terms, meaning->clauses.at[i].data, &call->numbered));
        else
            call_error(call, "each Prolog translates the grammar rules for {1} in its own way",
                       call->args[0]);
    return call_unify(call, call->args[1], list_of(call->terms, &clauses));
}

/* Whose predicate a goal calls: `own`, `standard` or `none`. */
static bool origin(struct call *call)
{
    const struct symbol *symbol = call->args[0]->symbol;
    const struct meaning *meaning = program_meaning(call->machine->engine->task, symbol);
    const char *whose = meaning->kind == MEANS_CLAUSES && !meaning->in_library ? "own"
                        : name_fame(symbol) == NAME_RESERVED && symbol->kind == SYMBOL_PLAIN &&
                                !symbol_is(symbol, ":", 2)
                            ? "standard"
                        : meaning->kind == MEANS_NOTHING ? "none"
                                                         : NULL;
    return whose ? call_unify(call, call->args[1], term_constant(call->terms, whose))
                 : call_error(call, "unistep cannot tell where Prolog defines {1}", call->args[0]);
}

static bool translate_grammar(struct call *call)
{
    const struct term *culprit = call->args[0];
    const struct term *goal = grammar_goal(call->terms, call->args[0], call->args[1], call->args[2],
                                           &call->numbered, &culprit);
    return goal ? call_unify(call, call->args[3], goal)
                : call_needs(call, "the body of a grammar rule", culprit);
}

/* must_be(Type, Term) is how the library raises its errors. */
static bool must_be(struct call *call)
{
    const char *type = call->args[0]->symbol->name;
    const struct term *term = call->args[1], *tail = term_tail(term, SYMBOL_LIST, NULL);
    int64_t value = 0;
    if (term_arity(call->args[0]))
        return call_error(call, "unistep does not check the type {1}", call->args[0]);
    if (strcmp(type, "integer") == 0)
        return call_integer(call, term, &value);
    if (strcmp(type, "nonneg") == 0)
        return (call_integer(call, term, &value) && value >= 0) ||
               call_needs(call, "a natural number", term);
    if (strcmp(type, "positive_integer") == 0)
        return (call_integer(call, term, &value) && value > 0) ||
               call_needs(call, "a positive integer", term);
    if (strcmp(type, "list") == 0)
        return call_list(call, term, NULL);
    if (strcmp(type, "list_or_partial_list") == 0)
        return term_is_variable(tail) || call_list(call, term, NULL);
    if (strcmp(type, "compound") == 0)
        return term_arity(term) || call_needs(call, "a compound term", term);
    if (strcmp(type, "ground") == 0 && !term->variables)
        return true;
    if (strcmp(type, "var") == 0 && term_is_variable(term))
        return true;
    if (strcmp(type, "callable") == 0)
        return goal_is_callable(term) || call_needs(call, "a goal", term);
    return strcmp(type, "nonvar") == 0 ? !term_is_variable(term) || call_needs(call, "a term", term)
                                       : call_error(call, "unistep does not run it with {1}", term);
}

const struct builtin term_builtins[] = {
    {"true", 0, is_as_its_variant, true},
    {"fail", 0, is_as_its_variant, false},
    {"false", 0, is_as_its_variant, false},
    {"var", 1, has_type, TYPE(VARIABLE)},
    {"nonvar", 1, has_type, ~TYPE(VARIABLE)},
    {"atom", 1, has_type, TYPE(ATOM)},
    {"number", 1, has_type, NUMBERS},
    {"integer", 1, has_type, TYPE(INTEGER)},
    {"float", 1, has_type, TYPE(FLOAT)},
    {"string", 1, has_type, TYPE(STRING)},
    {"atomic", 1, has_type, ~(TYPE(VARIABLE) | TYPE(COMPOUND))},
    {"compound", 1, has_type, TYPE(COMPOUND)},
    {"callable", 1, has_type, TYPE(ATOM) | TYPE(COMPOUND)},
    {"ground", 1, is_ground},
    {"is_list", 1, is_list},
    {"\\=", 2, do_not_unify, .takes_cycles = true},
    {"unify_with_occurs_check", 2, unify_finitely},
    {"==", 2, are_identical, true},
    {"\\==", 2, are_identical, false},
    {"=@=", 2, are_variants, true},
    {"\\=@=", 2, are_variants, false},
    {"@<", 2, are_in_order, IF_LESS},
    {"@>", 2, are_in_order, IF_GREATER},
    {"@=<", 2, are_in_order, IF_LESS | IF_SAME},
    {"@>=", 2, are_in_order, IF_GREATER | IF_SAME},
    {"compare", 3, compare},
    {"sort", 2, sort_set},
    {"msort", 2, sort_all},
    {"keysort", 2, sort_all, 1},
    {"sort", 4, sort_by},
    {"functor", 3, functor},
    {"=..", 2, univ},
    {"copy_term", 2, copy_term},
    {"term_variables", 2, list_variables},
    {"$argument", 3, argument},
    {"$clauses", 2, list_clauses},
    {"$origin", 2, origin},
    {"$grammar_goal", 4, translate_grammar},
    {"must_be", 2, must_be},
    {0},
};
