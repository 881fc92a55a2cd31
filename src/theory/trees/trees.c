/* Trees by rewriting equations: what `finite` and `rational` need beside the core primitives. */
#include "theory/trees/trees.h"

#include <math.h>

#include "engine/shared/shared.h"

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
        if (edit->kind <= EDIT_REVIVE && term_kind(edit->term) == SYMBOL_EQUAL)
            gained += edit->kind == EDIT_REMOVE ? -1 : 1;
    }
    return gained > 0;
}

static void unsolved_variables(struct engine *engine, number_vector *out)
{
    const struct state *state = &engine->state;
    vector_push(out, (double)state->live_variables);
    EACH_STATE_ITEM (id, engine) {
        const struct term *term = state_term(state, id);
        vector_last(out) -= term_is_binding(term) && state_use(state, term->args[0]).uses == 1 &&
                            state_use(state, term).uses == 1;
    }
}

static double size_of_left(const struct term *equation)
{
    return equation->args[0]->size;
}

static void left_size(struct engine *engine, number_vector *out)
{
    measure_sum(engine, KIND_BIT(SYMBOL_EQUAL), size_of_left, out);
}

static double is_misoriented(const struct term *equation)
{
    return !term_is_variable(equation->args[0]) && term_is_variable(equation->args[1]);
}

static void misoriented(struct engine *engine, number_vector *out)
{
    measure_sum(engine, KIND_BIT(SYMBOL_EQUAL), is_misoriented, out);
}

static double sides_that_are_variables(const struct term *equation)
{
    return term_is_variable(equation->args[0]) + term_is_variable(equation->args[1]);
}

static void variable_sides(struct engine *engine, number_vector *out)
{
    measure_sum(engine, KIND_BIT(SYMBOL_EQUAL), sides_that_are_variables, out);
}

static void larger_sides(struct engine *engine, number_vector *out)
{
    size_t start = out->count;
    EACH_STATE_ITEM (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (term_kind(term) == SYMBOL_EQUAL)
            vector_push(out, fmax(term->args[0]->size, term->args[1]->size));
    }
    measure_sort(out, start);
}

static const struct primitive primitives[] = {
    {"restricted", 0, .test = is_restricted, .reads_state = true,
     .phrase = "the trial added something", .denial = "the trial added nothing"},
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
    .primitives = {primitives, disagreement_primitives},
    .find_witness = find_tree_witness,
    .shortcut = bulk_solve_large,
};

const struct family trees_family = {
    .chapter = 10,
    .theories = (const struct theory *const[]){&theory, &dag_theory, NULL},
    .calculi = (const char *const[]){"finite", "rational", "dag", "dag-rational", "robinson", NULL},
    .candidates = (const struct candidate[]){{"finite", .rank = 90}, {0}},
};
