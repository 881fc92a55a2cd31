#include "engine/shared/shared.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

bool bags_are_asked_for(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_BAG);
}

bool clists_are_asked_for(struct terms *terms, const struct problem *problem)
{
    return problem_has_kind(terms, problem, SYMBOL_CLIST);
}

/* Puts the two in one class, and so their arguments, as if they were unified with no clash. */
static void liken(struct classes *classes, const struct term *one, const struct term *other)
{
    term_vector pairs = {0};
    vector_push(&pairs, one);
    vector_push(&pairs, other);
    while (pairs.count) {
        const struct term *a = classes_compress(classes, vector_pop(&pairs)),
                          *b = classes_compress(classes, vector_pop(&pairs));
        if (a == b || (a->symbol != b->symbol && !term_is_variable(a) && !term_is_variable(b)))
            continue;
        for (size_t i = 0; a->symbol == b->symbol && i < term_arity(a); i++) {
            vector_push(&pairs, a->args[i]);
            vector_push(&pairs, b->args[i]);
        }
        classes_join(classes, a, b);
    }
    vector_free(&pairs);
}

/* Is the right side of some `in` or `nin` of that kind, or compared with such a term? The rest of a
 * list counts as a list. */
static bool looks_into(struct terms *terms, const struct term *const *goals, size_t count,
                       enum symbol_kind wanted)
{
    term_vector subterms = {0};
    struct classes classes = {.terms = terms, .permanent = true};
    term_subterms(terms, goals, count, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        if (term_kind(term) == SYMBOL_LIST && term_is_variable(term->args[1]))
            liken(&classes, term, term->args[1]);
        else if (term_kind(term) == SYMBOL_EQUAL || term_kind(term) == SYMBOL_UNEQUAL)
            liken(&classes, term->args[0], term->args[1]);
    }
    /* X in [[a], [b]] makes X a list. */
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        const struct term *whole =
            term_kind(term) == SYMBOL_IN ? classes_compress(&classes, term->args[1]) : term;
        for (; whole != term && kind_is_aggregate(term_kind(whole)); whole = whole->args[1])
            if (term_kind(whole->args[0]) == SYMBOL_LIST)
                liken(&classes, term->args[0], whole->args[0]);
    }
    bool found = false;
    for (size_t i = 0; !found && i < subterms.count; i++) {
        enum symbol_kind kind = term_kind(subterms.at[i]);
        found = (kind == SYMBOL_IN || kind == SYMBOL_NIN || kind == SYMBOL_FORALL) &&
                term_kind(classes_compress(&classes, subterms.at[i]->args[1])) == wanted;
    }
    classes_free(&classes);
    vector_free(&subterms);
    return found;
}

static bool asks_into(struct terms *terms, const struct problem *problem, enum symbol_kind kind)
{
    bool found = looks_into(terms, problem->constraints.at, problem->constraints.count, kind);
    for (size_t i = 0; !found && i < problem->clauses.count; i++)
        found =
            problem->clauses.at[i].body && looks_into(terms, &problem->clauses.at[i].body, 1, kind);
    return found;
}

bool lists_are_asked_for(struct terms *terms, const struct problem *problem)
{
    size_t offset;
    if (problem->is_program || problem_builds(terms, problem, SYMBOL_SET))
        return false;
    if (problem_builds(terms, problem, SYMBOL_LIST))
        return asks_into(terms, problem, SYMBOL_LIST);
    return problem_uses(problem, symbol_builtin(terms, SYMBOL_NIL, 0), &offset) &&
           problem->source->text[offset] == '[' && asks_into(terms, problem, SYMBOL_NIL);
}

void advise_on_lists(struct task *task)
{
    bool lists_have_members =
        !task->table->has_axioms && table_has_aggregate(task->table, SYMBOL_LIST);
    if (!lists_have_members && problem_builds(task->terms, &task->problem, SYMBOL_LIST) &&
        asks_into(task->terms, &task->problem, SYMBOL_LIST))
        notes_add(&task->problem.notes,
                  "In %s a list is an ordinary term, and has no members. Lists have members in "
                  "clplist, which takes constraints on lists alone.",
                  task->table->name);
}
