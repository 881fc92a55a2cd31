#include "theory/clpset/clpset.h"

#include "term/walk.h"

const struct term *goal_conjunction(struct terms *terms, const term_vector *goals)
{
    return goals->count == 1 ? goals->at[0]
                             : term_builtin(terms, SYMBOL_AND, goals->count, goals->at);
}

/* The goal inside a forall, a not or a group; else NULL. */
static const struct term *goal_body(const struct term *goal)
{
    if (goal_is_group(goal))
        return goal->args[1]->args[1];
    bool has_body = term_kind(goal) == SYMBOL_FORALL || term_kind(goal) == SYMBOL_NOT;
    return has_body ? goal->args[term_arity(goal) - 1] : NULL;
}

/* Appends the terms of a goal that stand outside its body. */
static void goal_arguments(const struct term *goal, term_vector *out)
{
    if (goal_is_group(goal))
        vector_push(out, goal->args[0]);
    else if (term_kind(goal) == SYMBOL_FORALL)
        vector_push(out, goal->args[1]);
    else if (term_kind(goal) != SYMBOL_NOT)
        term_arguments(goal, out);
}

enum { IN_ONE_BODY = 1, OWN, BINDER };

struct census {
    struct terms *terms;
    struct term_map places;
    term_vector names, subterms;
};

static void count_names(struct census *census, const struct term *const *roots, size_t count,
                        size_t place)
{
    census->subterms.count = 0;
    term_subterms(census->terms, roots, count, &census->subterms);
    for (size_t i = 0; i < census->subterms.count; i++) {
        const struct term *term = census->subterms.at[i];
        if (term_kind(term) == SYMBOL_FORALL || term_kind(term) == SYMBOL_COLLECT)
            term_map_entry(&census->places, term->args[0])->number = BINDER;
        if (!term_is_variable(term) && term_kind(term) != SYMBOL_META)
            continue;
        struct term_entry *entry = term_map_entry(&census->places, term);
        if (!entry->number)
            vector_push(&census->names, term);
        if (entry->number != BINDER)
            entry->number = entry->number ? OWN : place;
    }
}

/* An `or` is no scope: its goals count as those of the conjunction around it. */
static term_vector open_disjunctions(const term_vector *conjunction)
{
    term_vector goals = {0}, waiting = {0};
    for (size_t i = conjunction->count; i-- > 0;)
        vector_push(&waiting, conjunction->at[i]);
    while (waiting.count) {
        const struct term *goal = vector_pop(&waiting);
        if (term_kind(goal) != SYMBOL_OR && term_kind(goal) != SYMBOL_AND)
            vector_push(&goals, goal);
        else
            for (size_t i = term_arity(goal); i-- > 0;)
                vector_push(&waiting, goal->args[i]);
    }
    vector_free(&waiting);
    return goals;
}

void goal_own_names(struct terms *terms, const term_vector *conjunction, term_vector *out)
{
    term_vector goals = open_disjunctions(conjunction);
    struct census census = {.terms = terms};
    term_vector arguments = {0};
    for (size_t i = 0; i < goals.count; i++)
        goal_arguments(goals.at[i], &arguments);
    count_names(&census, arguments.at, arguments.count, OWN);
    for (size_t i = 0; i < goals.count; i++) {
        const struct term *goal = goals.at[i];
        if (!goal_body(goal))
            continue;
        const struct term *scope[] = {goal_is_group(goal) ? goal->args[1] : goal_body(goal)};
        if (term_kind(goal) == SYMBOL_FORALL)
            term_map_entry(&census.places, goal->args[0])->number = BINDER;
        count_names(&census, scope, 1, IN_ONE_BODY);
    }
    for (size_t i = 0; i < census.names.count; i++)
        if (term_map_number(&census.places, census.names.at[i]) == OWN)
            vector_push(out, census.names.at[i]);
    vector_free(&goals);
    vector_free(&arguments);
    vector_free(&census.names);
    vector_free(&census.subterms);
    term_map_free(&census.places);
}

const struct term *goal_waits_for(const struct term *goal)
{
    const struct term *part = term_kind(goal) == SYMBOL_FORALL ? NULL : goal_body(goal);
    if (!part || !part->variables)
        return NULL;
    while (!term_is_variable(part)) {
        size_t first = 0;
        while (!part->args[first]->variables)
            first++;
        part = part->args[first];
    }
    return part;
}
