#include "term/walk.h"
#include "theory/clpset/clpset.h"

void solution_values(const struct answer *answer, term_vector *out)
{
    struct term_map values = {0};
    bindings_to_map(&answer->bindings, &values);
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *value = term_map_get(&values, answer->variables.at[i]);
        vector_push(out, value ? value : answer->variables.at[i]);
    }
    term_map_free(&values);
}

static const struct term *representative(struct term_map *links, const struct term *variable)
{
    for (const struct term *next; (next = term_map_get(links, variable)) != NULL; variable = next) {
        const struct term *further = term_map_get(links, next);
        if (further)
            term_map_put(links, variable, further);
    }
    return variable;
}

/* Puts the variables of the terms in the class of `owner`. */
static void link_variables(struct terms *terms, struct term_map *links, const struct term *owner,
                           const struct term *const *roots, size_t count)
{
    term_vector variables = {0};
    term_variables(terms, roots, count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        const struct term *from = representative(links, variables.at[i]),
                          *to = representative(links, owner);
        if (from != to)
            term_map_put(links, from, to);
    }
    vector_free(&variables);
}

/* Constraints that no chain of shared variables ties to the problem's variables say nothing about
 * them: the form is solved, so they can be met. Nor does Y != X after X != Y. */
static void drop_idle_constraints(struct terms *terms, struct answer *answer)
{
    term_vector values = {0};
    struct term_map links = {0}, seen = {0};
    const struct term *problem = term_nil(terms);
    solution_values(answer, &values);
    link_variables(terms, &links, problem, values.at, values.count);
    for (size_t i = 0; i < answer->constraints.count; i++)
        link_variables(terms, &links, answer->constraints.at[i], &answer->constraints.at[i], 1);
    size_t kept = 0;
    for (size_t i = 0; i < answer->constraints.count; i++) {
        const struct term *constraint = answer->constraints.at[i];
        if (term_map_find(&seen, constraint) ||
            representative(&links, constraint) != representative(&links, problem))
            continue;
        answer->constraints.at[kept++] = constraint;
        if (term_kind(constraint) == SYMBOL_UNEQUAL)
            term_map_add(
                &seen, term_pair(terms, SYMBOL_UNEQUAL, constraint->args[1], constraint->args[0]));
    }
    answer->constraints.count = kept;
    vector_free(&values);
    term_map_free(&links);
    term_map_free(&seen);
}

void solution_read(struct engine *engine, struct answer *answer)
{
    answer_from_equations(engine, answer);
    if (answer->constraints.count)
        drop_idle_constraints(engine->terms, answer);
}

/* The answer's terms may have constants that the problem lacks, from constraints added later. */
void solution_constants(struct task *task, const term_vector *subterms, const term_vector *unbound,
                        struct term_map *values)
{
    struct term_map used = {0};
    for (size_t i = 0; i < subterms->count; i++)
        term_map_add(&used, subterms->at[i]);
    for (size_t i = 0, number = 0; i < unbound->count; i++)
        term_map_put(values, unbound->at[i], task_new_constant(task, "k", &used, &number));
    term_map_free(&used);
}

/* Elements and arguments count, and tails do not. */
static size_t deepest_nesting(struct terms *terms, const term_vector *constraints)
{
    term_vector subterms = {0};
    struct term_map depths = {0};
    size_t deepest = 0;
    term_subterms(terms, constraints->at, constraints->count, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        size_t depth = 0;
        for (size_t k = 0; !kind_is_goal(term_kind(term)) && k < term_arity(term); k++) {
            bool is_tail = term_kind(term) == SYMBOL_SET && k == 1;
            size_t below = term_map_number(&depths, term->args[k]) + !is_tail;
            depth = below > depth ? below : depth;
        }
        term_map_entry(&depths, term)->number = depth;
        deepest = depth > deepest ? depth : deepest;
    }
    vector_free(&subterms);
    term_map_free(&depths);
    return deepest;
}

const struct term *solution_applied(struct terms *terms, const struct symbol *function,
                                    const struct term *argument)
{
    term_vector args = {0};
    while (args.count < function->arity)
        vector_push(&args, argument);
    const struct term *term = term_make(terms, function, args.at);
    vector_free(&args);
    return term;
}

/* Each variable gets one member, {{...{}...}}, nested so much deeper than the last that no `!=`
 * or `nin` can be broken. */
static bool choose_towers(struct task *task, const term_vector *constraints,
                          const term_vector *unbound, struct term_map *values)
{
    struct terms *terms = task->terms;
    const struct signature *signature = task_signature(task);
    size_t gap = deepest_nesting(terms, constraints) + 2;
    struct kernel_graph graph;
    term_vector colours = {0};
    kernel_graph_build(&graph, constraints->at, constraints->count);
    bool good = gap * unbound->count <= DEEPEST_WITNESS &&
                (signature->function ||
                 kernel_graph_colour(&graph, &signature->constants, &colours) == COLOURED);
    const struct term *nil = term_nil(terms), *tower = nil;
    for (size_t i = 0; good && i < unbound->count; i++) {
        for (size_t k = 0; k < gap; k++)
            tower = term_pair(terms, SYMBOL_SET, tower, nil);
        size_t place = term_map_number(&graph.places, unbound->at[i]);
        const struct term *kernel = signature->function
                                        ? solution_applied(terms, signature->function, tower)
                                    : place && place <= colours.count ? colours.at[place - 1]
                                                                      : nil;
        term_map_put(values, unbound->at[i], term_pair(terms, SYMBOL_SET, tower, kernel));
    }
    kernel_graph_free(&graph);
    vector_free(&colours);
    return good;
}

void solution_witness(struct engine *engine, struct answer *answer)
{
    struct task *task = engine->task;
    term_vector roots = {0}, subterms = {0}, unbound = {0};
    struct term_map values = {0};
    solution_values(answer, &roots);
    vector_append(&roots, &answer->constraints);
    term_subterms(task->terms, roots.at, roots.count, &subterms);
    term_variables(task->terms, roots.at, roots.count, &unbound);
    answer->has_witness = true;
    if (!task_signature(task)->closed)
        solution_constants(task, &subterms, &unbound, &values);
    else
        answer->has_witness = choose_towers(task, &answer->constraints, &unbound, &values);
    term_substitute_all(task->terms, roots.at, answer->variables.count, &values);
    for (size_t i = 0; answer->has_witness && i < answer->variables.count; i++)
        vector_push(&answer->witness, (struct binding){answer->variables.at[i], roots.at[i]});
    if (!answer->has_witness)
        notes_add(
            &task->problem.notes,
            "An answer has no witness: it would be nested deeper than the limit of 1,000,000, "
            "or its kernel graph is too hard to colour.");
    vector_free(&roots);
    vector_free(&subterms);
    vector_free(&unbound);
    term_map_free(&values);
}
