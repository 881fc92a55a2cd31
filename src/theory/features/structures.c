#include "theory/features/structures.h"

static bool is_structure(const struct term *term)
{
    return term_kind(term) == SYMBOL_RECORD;
}

static bool is_atom(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLAIN && !term_arity(term);
}

static bool has_sides(const struct term *constraint)
{
    return term_kind(constraint) == SYMBOL_EQUAL || term_kind(constraint) == SYMBOL_UNEQUAL;
}

bool structures_are_used(const struct problem *problem)
{
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        if (has_sides(constraint) &&
            (is_structure(constraint->args[0]) || is_structure(constraint->args[1])))
            return true;
    }
    return false;
}

struct splitter {
    struct terms *terms;
    struct problem *problem;
    binding_vector waiting; /* each variable, with the structure or atom that it stands for */
};

/* `variable` is the one to use for a structure or an atom, or NULL for a new one. */
static const struct term *name_for(struct splitter *splitter, const struct term *value,
                                   const struct term *variable)
{
    if (!is_structure(value) && !is_atom(value))
        return value;
    if (!variable)
        variable = term_numbered(splitter->terms, ++splitter->problem->naming.numbered);
    if (!splitter->problem->subject && is_structure(value))
        splitter->problem->subject = variable;
    vector_push(&splitter->waiting, (struct binding){variable, value});
    return variable;
}

static void describe_waiting(struct splitter *splitter, term_vector *out)
{
    struct terms *terms = splitter->terms;
    for (size_t i = 0; i < splitter->waiting.count; i++) {
        const struct term *variable = splitter->waiting.at[i].variable;
        const struct term *value = splitter->waiting.at[i].value;
        const struct term *sort = is_atom(value) ? value : value->args[0];
        if (is_atom(sort))
            vector_push(out, term_pair(terms, SYMBOL_SORT, variable, sort));
        if (is_atom(value))
            vector_push(out,
                        term_pair(terms, SYMBOL_ARITY, variable, term_sequence(terms, 0, NULL)));
        for (size_t k = 1; k < term_arity(value); k += 2) {
            const struct term *args[] = {variable, value->args[k],
                                         name_for(splitter, value->args[k + 1], NULL)};
            vector_push(out, term_builtin(terms, SYMBOL_FEATURE, 3, args));
        }
    }
    splitter->waiting.count = 0;
}

static void take_apart(struct splitter *splitter, const struct term *constraint, term_vector *out)
{
    if (!has_sides(constraint)) {
        vector_push(out, constraint);
        return;
    }
    const struct term *sides[2];
    for (size_t i = 0; i < 2; i++) {
        const struct term *other = constraint->args[!i];
        bool names_it = term_kind(constraint) == SYMBOL_EQUAL && term_is_variable(other);
        sides[i] = name_for(splitter, constraint->args[i], names_it ? other : NULL);
        describe_waiting(splitter, out);
    }
    if (sides[0] != sides[1] || constraint->args[0] == constraint->args[1])
        vector_push(out, term_make(splitter->terms, constraint->symbol, sides));
}

bool structures_take_apart(struct terms *terms, struct problem *problem, struct diagnostic *error)
{
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        if (term_kind(constraint) == SYMBOL_UNEQUAL &&
            (is_structure(constraint->args[0]) || is_structure(constraint->args[1]))) {
            diagnose(error, problem->source, problem->offsets.at[i],
                     "a structure may have further features, so it cannot be a side of `!=`");
            return diagnose_hint(error, "name it first, as in X = [num=sg], X != Y");
        }
    }
    struct splitter splitter = {terms, problem};
    VECTOR(uint32_t) offsets = {0};
    problem->typed = problem->constraints;
    problem->constraints = (term_vector){0};
    for (size_t i = 0; i < problem->typed.count; i++) {
        take_apart(&splitter, problem->typed.at[i], &problem->constraints);
        while (offsets.count < problem->constraints.count)
            vector_push(&offsets, problem->offsets.at[i]);
    }
    problem->offsets.count = 0;
    vector_append(&problem->offsets, &offsets);
    vector_free(&offsets);
    vector_free(&splitter.waiting);
    return true;
}

/* What a solved form says of one variable. */
struct tree {
    const struct term *variable, *sort, *arity;
    term_vector features; /* labels and variables in turn */
    size_t uses;          /* as the value of a feature */
    const struct term *name, *written;
    bool is_listed;
};

struct forest {
    struct terms *terms;
    VECTOR(struct tree) trees;
    struct term_map places;
};

/* It moves when another is added. */
static struct tree *tree_of(struct forest *forest, const struct term *variable)
{
    struct term_entry *place = term_map_entry(&forest->places, variable);
    if (!place->number) {
        vector_push(&forest->trees, (struct tree){variable});
        place->number = forest->trees.count;
    }
    return &forest->trees.at[place->number - 1];
}

static bool tree_is_atom(const struct tree *tree)
{
    return tree->sort && tree->arity && !term_arity(tree->arity);
}

static void gather(struct forest *forest, const struct term *constraint)
{
    const struct term *const *args = constraint->args;
    if (has_sides(constraint)) {
        tree_of(forest, args[0])->uses += 2;
        tree_of(forest, args[1])->uses += 2;
    } else if (term_kind(constraint) == SYMBOL_FEATURE) {
        struct tree *tree = tree_of(forest, args[0]);
        vector_push(&tree->features, args[1]);
        vector_push(&tree->features, args[2]);
        tree_of(forest, args[2])->uses++;
    } else if (term_kind(constraint) == SYMBOL_SORT) {
        tree_of(forest, args[0])->sort = args[1];
    } else if (term_kind(constraint) == SYMBOL_ARITY) {
        tree_of(forest, args[0])->arity = args[1];
    }
}

static const struct term *mention(struct forest *forest, const struct term *variable)
{
    const struct tree *tree = tree_of(forest, variable);
    return tree_is_atom(tree) ? tree->sort
           : tree->name       ? tree->name
           : tree->written    ? tree->written
                              : variable;
}

/* A tree with no name has one use, by a tree that is listed before it. */
static void write_trees(struct forest *forest)
{
    VECTOR(size_t) order = {0};
    for (size_t i = 0; i < forest->trees.count; i++) {
        struct tree *tree = &forest->trees.at[i];
        if (!tree->name && (tree->uses != 1 || (tree->arity && !tree_is_atom(tree))))
            tree->name = tree->variable;
        if (tree->name)
            vector_push(&order, i);
    }
    for (size_t i = 0; i < order.count; i++) {
        const term_vector *features = &forest->trees.at[order.at[i]].features;
        for (size_t k = 1; k < features->count; k += 2)
            if (!tree_of(forest, features->at[k])->name)
                vector_push(&order, term_map_number(&forest->places, features->at[k]) - 1);
    }
    term_vector parts = {0};
    while (order.count) {
        struct tree *tree = &forest->trees.at[vector_pop(&order)];
        parts.count = 0;
        vector_push(&parts, tree->sort ? tree->sort : term_meta(forest->terms, ""));
        for (size_t k = 0; k < tree->features.count; k++)
            vector_push(&parts,
                        k % 2 ? mention(forest, tree->features.at[k]) : tree->features.at[k]);
        tree->written = term_builtin(forest->terms, SYMBOL_RECORD, parts.count, parts.at);
    }
    vector_free(&order);
    vector_free(&parts);
}

/* A structure needs a feature, or it would read as something else. */
static void add_tree(struct forest *forest, struct tree *tree, struct answer *answer)
{
    if (tree->is_listed || !tree->name || tree_is_atom(tree))
        return;
    tree->is_listed = true;
    if (tree->features.count)
        vector_push(&answer->bindings, (struct binding){tree->name, tree->written});
    else if (tree->sort)
        vector_push(&answer->constraints,
                    term_pair(forest->terms, SYMBOL_SORT, tree->name, tree->sort));
    if (tree->arity)
        vector_push(&answer->constraints,
                    term_pair(forest->terms, SYMBOL_ARITY, tree->name, tree->arity));
}

void structures_put_together(struct task *task, struct answer *answer)
{
    if (!task->problem.typed.count)
        return;
    struct forest forest = {task->terms};
    struct term_map values = {0};
    term_vector flat = answer->constraints;
    bindings_to_map(&answer->bindings, &values);
    for (size_t i = 0; i < flat.count; i++)
        gather(&forest, flat.at[i]);
    term_vector roots = {0};
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *value = term_map_get(&values, answer->variables.at[i]);
        vector_push(&roots, value ? value : answer->variables.at[i]);
        struct tree *tree = tree_of(&forest, roots.at[i]);
        tree->name = tree->name ? tree->name : answer->variables.at[i];
    }
    write_trees(&forest);
    answer->bindings.count = 0;
    answer->constraints = (term_vector){0};
    for (size_t i = 0; i < roots.count; i++) {
        const struct term *value = mention(&forest, roots.at[i]);
        if (value != answer->variables.at[i])
            vector_push(&answer->bindings, (struct binding){answer->variables.at[i], value});
        add_tree(&forest, tree_of(&forest, roots.at[i]), answer);
    }
    for (size_t i = 0; i < forest.trees.count; i++)
        add_tree(&forest, &forest.trees.at[i], answer);
    for (size_t i = 0; i < flat.count; i++)
        if (has_sides(flat.at[i]))
            vector_push(&answer->constraints, term_pair(task->terms, term_kind(flat.at[i]),
                                                        mention(&forest, flat.at[i]->args[0]),
                                                        mention(&forest, flat.at[i]->args[1])));
    for (size_t i = 0; i < forest.trees.count; i++)
        vector_free(&forest.trees.at[i].features);
    vector_free(&forest.trees);
    term_map_free(&forest.places);
    term_map_free(&values);
    vector_free(&roots);
    vector_free(&flat);
}
