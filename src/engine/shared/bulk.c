/* All equations are imposed before the first trial, so no disequation is ever woken, and none
 * needs a variable to watch. */
#include <string.h>

#include "engine/shared/shared.h"

struct pair {
    const struct term *left; /* NULL for a run of equations t = t, which are only counted */
    union {
        const struct term *right;
        size_t trivial;
    };
};

struct bulk {
    struct solving *solving;
    struct classes classes;
    VECTOR(struct pair) pairs;
    bool finite;
    bool binds_leftmost; /* of two variables, as the rewriting tables do */
    bool in_trial;
    bool restricted; /* the trial has bound a variable */
    struct answer answer;
};

static const struct term *find(struct bulk *bulk, const struct term *node)
{
    return bulk->in_trial ? classes_root(&bulk->classes, node)
                          : classes_compress(&bulk->classes, node);
}

static void push_pair(struct bulk *bulk, const struct term *left, const struct term *right)
{
    if (left != right)
        vector_push(&bulk->pairs, (struct pair){left, .right = right});
    else if (bulk->pairs.count && !vector_last(&bulk->pairs).left)
        vector_last(&bulk->pairs).trivial++;
    else
        vector_push(&bulk->pairs, (struct pair){NULL, .trivial = 1});
}

static struct pair pop_pair(struct bulk *bulk)
{
    struct pair *top = &vector_last(&bulk->pairs);
    bulk->pairs.count -= top->left || !--top->trivial;
    return *top;
}

/* False on a clash. */
static bool unite(struct bulk *bulk, const struct term *left, const struct term *right)
{
    if (left == right)
        return true;
    if (term_is_variable(left) || term_is_variable(right)) {
        bulk->restricted = true;
        if (bulk->binds_leftmost && !bulk->in_trial && term_is_variable(left))
            classes_link(&bulk->classes, left, right);
        else
            classes_join(&bulk->classes, left, right);
        return true;
    }
    if (left->symbol != right->symbol)
        return false;
    classes_join(&bulk->classes, left, right);
    for (size_t i = term_arity(left); i-- > 0;) {
        __builtin_prefetch(&left->args[i]->id);
        __builtin_prefetch(&right->args[i]->id);
        push_pair(bulk, left->args[i], right->args[i]);
    }
    return true;
}

/* For a bare verdict a trial ends at its first bind: however it would go on, it is not entailed. */
static enum outcome impose(struct bulk *bulk, const struct term *constraint)
{
    bool stops_at_binding = bulk->in_trial && !bulk->solving->take_answer;
    struct pair pair = {constraint->args[0], .right = constraint->args[1]};
    bulk->pairs.count = 0;
    for (;; pair = pop_pair(bulk)) {
        if (!solving_step(bulk->solving))
            return OUTCOME_LIMIT;
        if (pair.left && !unite(bulk, find(bulk, pair.left), find(bulk, pair.right)))
            return OUTCOME_FAILURE;
        if (!bulk->pairs.count || (stops_at_binding && bulk->restricted))
            return OUTCOME_ANSWER;
    }
}

static enum outcome check_occurs(struct bulk *bulk)
{
    struct classes *classes = &bulk->classes;
    if (!bulk->finite ||
        !(bulk->in_trial ? classes_find_cycle(classes, 0, NULL) : classes_have_cycle(classes)))
        return OUTCOME_ANSWER;
    return solving_step(bulk->solving) ? OUTCOME_FAILURE : OUTCOME_LIMIT;
}

static enum outcome try_disequation(struct bulk *bulk, const struct term *disequation)
{
    bulk->restricted = false;
    enum outcome trial = solving_step(bulk->solving) ? impose(bulk, disequation) : OUTCOME_LIMIT;
    if (trial == OUTCOME_ANSWER && bulk->restricted && bulk->solving->take_answer)
        trial = check_occurs(bulk);
    classes_undo(&bulk->classes, 0);
    if (trial == OUTCOME_LIMIT || !solving_step(bulk->solving))
        return OUTCOME_LIMIT;
    if (trial == OUTCOME_ANSWER && !bulk->restricted)
        return OUTCOME_FAILURE;
    if (trial == OUTCOME_ANSWER)
        vector_push(&bulk->answer.constraints, disequation);
    return OUTCOME_ANSWER;
}

static enum outcome run(struct bulk *bulk)
{
    const term_vector *constraints = bulk->solving->constraints;
    struct classes *classes = &bulk->classes;
    enum outcome outcome = OUTCOME_ANSWER;
    size_t equations = 0;
    classes->permanent = true;
    for (size_t i = 0; outcome == OUTCOME_ANSWER && i < constraints->count; i++)
        if (term_kind(constraints->at[i]) == SYMBOL_EQUAL) {
            outcome = impose(bulk, constraints->at[i]);
            equations++;
        }
    /* Nothing below shortens a path. Binding the leftmost variable leaves long ones, and reading
     * an answer follows each one again and again. */
    if (bulk->binds_leftmost || bulk->solving->take_answer)
        classes_flatten(classes);
    if (outcome == OUTCOME_ANSWER)
        outcome = check_occurs(bulk);
    classes->permanent = false;
    bulk->in_trial = equations < constraints->count;
    for (size_t i = 0; bulk->in_trial && outcome == OUTCOME_ANSWER && i < constraints->count; i++) {
        classes_fetch_ahead(classes, constraints, i);
        if (term_kind(constraints->at[i]) == SYMBOL_UNEQUAL)
            outcome = try_disequation(bulk, constraints->at[i]);
    }
    return outcome;
}

static void read_answer(struct bulk *bulk, enum form form)
{
    const struct solving *solving = bulk->solving;
    vector_append(&bulk->answer.variables, solving->variables);
    solved_form_read(&bulk->classes, form, solving->task->problem.naming.numbered, &bulk->answer);
    if (solving->raw)
        return;
    if (solving->witness)
        witness_of_trees(solving->task, false, &bulk->answer);
    answer_finish(solving->task, &bulk->answer);
}

static bool solve_in_bulk(struct solving *solving, bool rewriting)
{
    const char *domain = table_setting(solving->task->table, "trees");
    if (!domain)
        return false;
    struct bulk bulk = {.solving = solving,
                        .classes.terms = solving->task->terms,
                        .finite = strcmp(domain, "finite") == 0,
                        .binds_leftmost = rewriting};
    if (run(&bulk) == OUTCOME_ANSWER) {
        if (solving->take_answer)
            read_answer(&bulk, rewriting && bulk.finite ? FORM_UNFOLDED : FORM_SYSTEM);
        solving_take(solving, &bulk.answer);
    }
    solving->complete = true;
    solving_finish(solving);
    classes_free(&bulk.classes);
    vector_free(&bulk.pairs);
    answer_free(&bulk.answer);
    return true;
}

bool bulk_is_large(const struct solving *solving)
{
    const term_vector *constraints = solving->constraints;
    double symbols = 0;
    for (size_t i = 0; i < constraints->count && symbols <= LARGEST_REWRITTEN_PROBLEM; i++)
        symbols += constraints->at[i]->size;
    return symbols > LARGEST_REWRITTEN_PROBLEM;
}

void bulk_note_steps(struct solving *solving)
{
    if (solving->constraints == &solving->task->problem.constraints)
        notes_add(&solving->task->problem.notes,
                  "A problem of more than 5,000 symbols is solved by union-find, and the steps "
                  "counted are those of union-find.");
}

bool bulk_solve_dag(struct solving *solving)
{
    return (solving->strategy != STRATEGY_EAGER_FAIL || bulk_is_large(solving)) &&
           solve_in_bulk(solving, false);
}

bool bulk_solve_large(struct solving *solving)
{
    if (!bulk_is_large(solving) || !solve_in_bulk(solving, true))
        return false;
    bulk_note_steps(solving);
    return true;
}
