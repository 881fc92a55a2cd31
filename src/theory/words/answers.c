#include "term/walk.h"
#include "theory/words/words.h"

const struct term *words_bound_variable(const struct engine *engine, item_id item)
{
    const struct term *equation = state_term(&engine->state, item);
    if (!engine->table->parts[state_item(&engine->state, item)->part].settled ||
        term_kind(equation) != SYMBOL_EQUAL || !words_is_word(equation->args[0]) ||
        !words_is_word(equation->args[1]) || term_arity(equation->args[0]) != 1)
        return NULL;
    const struct term *bound = equation->args[0]->args[0];
    if (words_is_element_variable(bound))
        return term_arity(equation->args[1]) == 1 ? bound->args[0] : NULL;
    return term_is_variable(bound) ? bound : NULL;
}

struct reading_off {
    struct engine *engine;
    const struct sorts *sorts;
    struct answer *answer;
    struct term_map bound;
};

static void take_binding(struct reading_off *reading, const struct term *variable,
                         const struct term *value)
{
    term_map_add(&reading->bound, variable);
    vector_push(&reading->answer->bindings, (struct binding){variable, value});
}

static const struct term *written(struct terms *terms, const struct term *word)
{
    const struct term *list = words_to_list(terms, word);
    return list->variables ? words_as_terms(terms, list) : list;
}

static void take_bound(struct reading_off *reading, const struct term *variable,
                       const struct term *equation)
{
    struct terms *terms = reading->engine->terms;
    const struct term *word = equation->args[1];
    if (words_is_element_variable(equation->args[0]->args[0])) {
        const struct term *letter = word->args[0];
        take_binding(reading, variable,
                     words_is_element_variable(letter) ? letter->args[0] : letter);
    } else if (sorts_of_variable(reading->sorts, variable) == SORT_NUMBER) {
        take_binding(reading, variable, term_integer(terms, (long long)term_arity(word)));
    } else {
        take_binding(reading, variable, written(terms, word));
    }
}

/* N = length(Y) + c is N's binding. */
static void take_constraint(struct reading_off *reading, const struct term *constraint)
{
    constraint = words_as_written(reading->engine, constraint);
    if (term_is_binding(constraint) &&
        sorts_of_variable(reading->sorts, constraint->args[0]) == SORT_NUMBER)
        take_binding(reading, constraint->args[0], constraint->args[1]);
    else
        vector_push(&reading->answer->constraints, constraint);
}

/* A number that nothing determines is the length of a new list. */
static void bind_free_numbers(struct reading_off *reading)
{
    struct engine *engine = reading->engine;
    struct terms *terms = engine->terms;
    struct answer *answer = reading->answer;
    struct term_map lengths = {0};
    term_vector variables = {0};
    size_t bindings = answer->bindings.count, numbered = engine->state.numbered;
    term_variables(terms, engine->state.givens.at, engine->state.givens.count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        const struct term *variable = variables.at[i];
        if (sorts_of_variable(reading->sorts, variable) != SORT_NUMBER ||
            term_map_find(&reading->bound, variable))
            continue;
        const struct term *list = term_numbered(terms, ++numbered);
        const struct term *length = term_make(terms, symbol_plain(terms, "length", 1), &list);
        term_map_put(&lengths, variable, length);
        take_binding(reading, variable, length);
    }
    for (size_t i = 0; lengths.count && i < bindings; i++)
        answer->bindings.at[i].value =
            term_substitute(terms, answer->bindings.at[i].value, &lengths);
    term_substitute_all(terms, answer->constraints.at, answer->constraints.count, &lengths);
    term_map_free(&lengths);
    vector_free(&variables);
}

static bool has_numbers(const struct sorts *sorts)
{
    for (size_t i = 0; i < sorts->classes.count; i++)
        if (sorts->classes.at[i].sort == SORT_NUMBER)
            return true;
    return false;
}

/* New constraints go to the front, so the oldest are read first from the back. */
void words_read_answer(struct engine *engine, struct answer *answer)
{
    const struct state *state = &engine->state;
    struct reading_off reading = {engine, words_sorts(engine), answer};
    for (size_t part = 0; part < engine->table->part_count; part++) {
        item_id id = engine->table->parts[part].hidden ? 0 : state->parts[part].last;
        for (; id; id = state_item(state, id)->previous) {
            const struct term *variable = words_bound_variable(engine, id);
            if (variable)
                take_bound(&reading, variable, state_term(state, id));
            else
                take_constraint(&reading, state_term(state, id));
        }
    }
    if (has_numbers(reading.sorts))
        bind_free_numbers(&reading);
    term_map_free(&reading.bound);
    answer_order_bindings(engine->terms, answer);
}
