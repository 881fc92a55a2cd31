/* A node of the solution is a set of upper bounds f(Ys), and its arguments are the bounds of their
 * arguments: a subset construction, so there may be exponentially many. */
#include "theory/inclusions/solution.h"

#include <string.h>

#include "base/memory.h"

enum {
    /* Nodes beyond one for each set of the system. */
    LIMIT_EXTRA_NODES = 100000,
    /* Bounds in all nodes together. */
    LIMIT_BOUNDS = 1 << 25,
};

const struct bit_row *solution_bounds(struct solution *solution, uint32_t set)
{
    struct bit_row *bounds = &solution->bounds[set];
    if (mask_has(solution->has_bounds, set))
        return bounds;
    mask_flip(solution->has_bounds, set);
    bit_row_members(&solution->above[set], solution->has_equation, &solution->members);
    for (size_t i = 0; i < solution->members.count; i++)
        EACH_EQUATION (equation, solution->system, solution->members.at[i])
            bit_row_add(bounds,
                        (uint32_t)term_map_number(&solution->equation_of, equation->right) - 1);
    return bounds;
}

uint32_t solution_use_node(struct solution *solution, const struct bit_row *bounds)
{
    if (!bounds->count)
        return HOLE;
    bit_row_members(bounds, NULL, &solution->members);
    solution->scratch.count = 0;
    for (size_t i = 0; i < solution->members.count; i++)
        vector_push(&solution->scratch,
                    solution->system->equations.at[solution->members.at[i]].right);
    const struct term *key =
        term_sequence(solution->terms, solution->scratch.count, solution->scratch.at);
    struct term_entry *entry = term_map_entry(&solution->node_of, key);
    if (!entry->number) {
        vector_push(&solution->nodes, (struct prefix){.bounds = key});
        entry->number = solution->nodes.count;
        solution->bound_count += term_arity(key);
    }
    solution->nodes.at[entry->number - 1].uses++;
    return (uint32_t)entry->number - 1;
}

/* All bounds have one symbol, unless the table lacks a rule. */
void solution_find_arguments(struct solution *solution, size_t node, struct bit_row *below)
{
    const struct term *bounds = solution->nodes.at[node].bounds, *first = bounds->args[0];
    solution->nodes.at[node].arguments = (uint32_t)solution->arguments.count;
    for (size_t position = 0; position < term_arity(first); position++) {
        below->count = 0;
        for (size_t i = 0; i < term_arity(bounds); i++) {
            if (bounds->args[i]->symbol != first->symbol)
                continue;
            uint32_t set = flat_set(solution->system, bounds->args[i]->args[position]);
            bit_row_unite(below, solution_bounds(solution, set), NULL);
        }
        uint32_t argument = solution_use_node(solution, below);
        vector_push(&solution->arguments, argument);
    }
}

bool solution_is_within_limits(const struct solution *solution)
{
    return solution->nodes.count <= solution->system->sets.count + LIMIT_EXTRA_NODES &&
           solution->bound_count <= LIMIT_BOUNDS;
}

static const struct term *mention(const struct solution *solution, uint32_t node)
{
    if (node == HOLE)
        return term_meta(solution->terms, "_");
    const struct prefix *prefix = &solution->nodes.at[node];
    const struct term *first = prefix->bounds->args[0];
    return !term_arity(first) ? first : prefix->name ? prefix->name : prefix->term;
}

/* A node without a name has one use, by an earlier node, so the last can be written first. */
static void write_nodes(struct solution *solution)
{
    for (size_t node = solution->nodes.count; node-- > 0;) {
        struct prefix *prefix = &solution->nodes.at[node];
        const struct symbol *symbol = prefix->bounds->args[0]->symbol;
        solution->scratch.count = 0;
        for (size_t i = 0; i < symbol->arity; i++)
            vector_push(&solution->scratch,
                        mention(solution, solution->arguments.at[prefix->arguments + i]));
        prefix->term = term_make(solution->terms, symbol, solution->scratch.at);
    }
}

/* The bindings hold the problem's variables, those of `roots` with no value yet. */
static void write_bindings(struct solution *solution, const index_vector *roots,
                           struct answer *answer)
{
    size_t numbered = 0;
    for (size_t i = roots->count; i-- > 0;) {
        const struct term *variable = answer->bindings.at[i].variable;
        numbered = term_number_of(variable) > numbered ? term_number_of(variable) : numbered;
        if (roots->at[i] != HOLE)
            solution->nodes.at[roots->at[i]].name = variable;
    }
    index_vector shared = {0};
    for (uint32_t node = 0; node < solution->nodes.count; node++) {
        struct prefix *prefix = &solution->nodes.at[node];
        if (!prefix->name && prefix->uses > 1 && term_arity(prefix->bounds->args[0])) {
            prefix->name = term_numbered(solution->terms, ++numbered);
            vector_push(&shared, node);
        }
    }
    write_nodes(solution);
    for (size_t i = 0; i < roots->count; i++) {
        struct binding *binding = &answer->bindings.at[i];
        binding->value = binding->value ? binding->value : mention(solution, roots->at[i]);
        if (binding->value == binding->variable)
            binding->value = solution->nodes.at[roots->at[i]].term;
    }
    for (size_t i = 0; i < shared.count; i++) {
        const struct prefix *prefix = &solution->nodes.at[shared.at[i]];
        vector_push(&answer->bindings, (struct binding){prefix->name, prefix->term});
    }
    vector_free(&shared);
}

void solution_open(struct solution *solution)
{
    const struct flat_system *system = solution->system;
    solution->bounds = allocate(system->sets.count, sizeof *solution->bounds);
    solution->has_equation = mask_new(system->sets.count);
    solution->has_bounds = mask_new(system->sets.count);
    for (size_t i = system->equations.count; i-- > 0;) {
        const struct flat_equation *equation = &system->equations.at[i];
        term_map_entry(&solution->equation_of, equation->right)->number = i + 1;
        if (!equation->next)
            mask_flip(solution->has_equation, equation->set);
    }
}

void solution_close(struct solution *solution)
{
    bit_rows_free(solution->bounds, solution->system->sets.count);
    free(solution->has_equation);
    free(solution->has_bounds);
    term_map_free(&solution->equation_of);
    term_map_free(&solution->node_of);
    vector_free(&solution->nodes);
    vector_free(&solution->arguments);
    vector_free(&solution->members);
    vector_free(&solution->scratch);
}

static void withhold(struct task *task, const struct solution *solution, struct answer *answer)
{
    bool too_wide = solution->bound_count > LIMIT_BOUNDS;
    answer->withheld = true;
    answer->bindings.count = 0;
    notes_add(&task->problem.notes,
              "There is a solution, but it is not printed: its tree prefixes pass the limit of %s.",
              too_wide ? "33,554,432 upper bounds" : "100,000 nodes beyond the problem's own");
}

void prefixes_read(struct task *task, const struct flat_system *system, const struct bit_row *above,
                   const uint64_t *empty, struct answer *answer)
{
    struct solution solution = {.terms = task->terms, .system = system, .above = above};
    solution_open(&solution);
    index_vector roots = {0};
    for (size_t i = 0; i < answer->variables.count && solution_is_within_limits(&solution); i++) {
        uint32_t set = flat_set(system, answer->variables.at[i]);
        bool is_empty = set == NO_SET ? sets_may_be_empty(task->table) : mask_has(empty, set);
        uint32_t root = is_empty || set == NO_SET
                            ? HOLE
                            : solution_use_node(&solution, solution_bounds(&solution, set));
        vector_push(&roots, root);
        vector_push(&answer->bindings,
                    (struct binding){answer->variables.at[i],
                                     is_empty ? term_meta(task->terms, "empty") : NULL});
    }
    struct bit_row below = {0};
    for (size_t node = 0; node < solution.nodes.count && solution_is_within_limits(&solution);
         node++)
        solution_find_arguments(&solution, node, &below);
    if (solution_is_within_limits(&solution))
        write_bindings(&solution, &roots, answer);
    else
        withhold(task, &solution, answer);
    bit_row_free(&below);
    vector_free(&roots);
    solution_close(&solution);
}
