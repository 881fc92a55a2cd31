#include "engine/shared/minimal_graph.h"
#include "term/walk.h"

static void list_subterms(struct terms *terms, const struct answer *answer, term_vector *subterms)
{
    term_vector roots = {0};
    vector_append(&roots, &answer->variables);
    for (size_t i = 0; i < answer->bindings.count; i++)
        vector_push(&roots, answer->bindings.at[i].value);
    vector_append(&roots, &answer->constraints);
    term_subterms(terms, roots.at, roots.count, subterms);
    vector_free(&roots);
}

static void ground_free_variables(struct task *task, const struct answer *answer,
                                  bool empties_tails, struct classes *classes)
{
    term_vector subterms = {0};
    struct term_map constants = {0};
    list_subterms(task->terms, answer, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (!term_arity(subterms.at[i]) && !term_is_variable(subterms.at[i]))
            term_map_add(&constants, subterms.at[i]);
    for (size_t i = 0; empties_tails && i < subterms.count; i++) {
        if (!kind_is_aggregate(term_kind(subterms.at[i])))
            continue;
        const struct term *tail = classes_compress(classes, subterms.at[i]->args[1]);
        if (term_is_variable(tail))
            classes_link(classes, tail, term_nil(task->terms));
    }
    size_t number = 0;
    for (size_t i = 0; i < subterms.count; i++)
        if (term_is_variable(subterms.at[i]) && !classes_next(classes, subterms.at[i]))
            classes_link(classes, subterms.at[i],
                         task_new_constant(task, "c", &constants, &number));
    vector_free(&subterms);
    term_map_free(&constants);
}

void witness_of_trees(struct task *task, bool empties_tails, struct answer *answer)
{
    struct classes classes = {.terms = task->terms, .permanent = true};
    classes_link_bindings(&classes, &answer->bindings);
    ground_free_variables(task, answer, empties_tails, &classes);
    for (size_t i = 0; i < answer->variables.count; i++)
        classes_compress(&classes, answer->variables.at[i]);
    struct answer solution = {.variables = answer->variables, .bindings = answer->witness};
    solved_form_read(&classes, classes_have_cycle(&classes) ? FORM_SYSTEM : FORM_UNFOLDED, 0,
                     &solution);
    answer->witness = solution.bindings;
    answer->has_witness = true;
    classes_free(&classes);
}

void find_unifier_witness(struct engine *engine, struct answer *answer)
{
    witness_of_trees(engine->task, true, answer);
}

void find_tree_witness(struct engine *engine, struct answer *answer)
{
    witness_of_trees(engine->task, false, answer);
}
