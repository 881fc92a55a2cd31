/* Trees by rewriting equations: what `finite` and `rational` need beside the core primitives. */
#include "theory/trees/trees.h"

#include <math.h>

#include "engine/shared/shared.h"

static bool is_equation(const struct term *term)
{
    return term_kind(term) == SYMBOL_EQUAL;
}

/* Has the trial ended with more equations than the marked state had? */
static bool is_restricted(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct state *state = &engine->state;
    if (!state->searches.count)
        return false;
    ptrdiff_t gained = 0;
    for (size_t at = vector_last(&state->searches).start; at < state->trail.count; at++) {
        const struct edit *edit = &state->trail.at[at];
        if (edit->kind <= EDIT_REVIVE && is_equation(edit->term))
            gained += edit->kind == EDIT_REMOVE ? -1 : 1;
    }
    return gained > 0;
}

static double sum_over_equations(const struct engine *engine,
                                 double (*weight)(const struct state *, const struct term *))
{
    double sum = 0;
    EACH_STATE_ITEM (id, engine)
        if (is_equation(state_term(&engine->state, id)))
            sum += weight(&engine->state, state_term(&engine->state, id));
    return sum;
}

static double solves_variable(const struct state *state, const struct term *equation)
{
    return term_is_variable(equation->args[0]) && state_use(state, equation->args[0]).uses == 1 &&
           state_use(state, equation).uses == 1;
}

static void unsolved_variables(struct engine *engine, number_vector *out)
{
    vector_push(out,
                (double)engine->state.live_variables - sum_over_equations(engine, solves_variable));
}

static double size_of_left(const struct state *state, const struct term *equation)
{
    (void)state;
    return equation->args[0]->size;
}

static void left_size(struct engine *engine, number_vector *out)
{
    vector_push(out, sum_over_equations(engine, size_of_left));
}

static double is_misoriented(const struct state *state, const struct term *equation)
{
    (void)state;
    return !term_is_variable(equation->args[0]) && term_is_variable(equation->args[1]);
}

static void misoriented(struct engine *engine, number_vector *out)
{
    vector_push(out, sum_over_equations(engine, is_misoriented));
}

static double sides_that_are_variables(const struct state *state, const struct term *equation)
{
    (void)state;
    return term_is_variable(equation->args[0]) + term_is_variable(equation->args[1]);
}

static void variable_sides(struct engine *engine, number_vector *out)
{
    vector_push(out, sum_over_equations(engine, sides_that_are_variables));
}

static void larger_sides(struct engine *engine, number_vector *out)
{
    size_t start = out->count;
    EACH_STATE_ITEM (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (is_equation(term))
            vector_push(out, fmax(term->args[0]->size, term->args[1]->size));
    }
    measure_sort(out, start);
}

static const struct primitive primitives[] = {
    {"restricted", 0, .test = is_restricted, .reads_state = true,
     .phrase = "the trial restricted something", .denial = "the trial restricted nothing"},
    {"unsolved_variables", .measure = unsolved_variables, .phrase = "unsolved variables"},
    {"left_size", .measure = left_size, .phrase = "size of the left sides"},
    {"larger_sides", .measure = larger_sides, .is_list = true,
     .phrase = "sizes of the larger sides"},
    {"variable_sides", .measure = variable_sides, .phrase = "sides that are variables"},
    {"misoriented", .measure = misoriented, .phrase = "equations to orient"},
    {0},
};

static const struct theory theory = {
    .name = "trees",
    .primitives = {primitives},
    .find_witness = find_tree_witness,
    .shortcut = bulk_solve_large,
};

const struct family trees_family = {
    .chapter = 10,
    .theories = (const struct theory *const[]){&theory, &dag_theory, NULL},
    .calculi = (const char *const[]){"finite", "rational", "dag", "dag-rational", NULL},
    .candidates = (const struct candidate[]){{"finite", 90}, {0}},
};
