#include <string.h>

#include "term/walk.h"
#include "theory/clpset/clpset.h"

/* The work on one clause or query. */
struct resolver {
    struct scoping *scoping;
    struct terms *terms;
    term_vector enclosing;  /* the binders around the goal at hand */
    struct term_map locals; /* every name that is given out */
};

static void resolver_free(struct resolver *resolver)
{
    vector_free(&resolver->enclosing);
    term_map_free(&resolver->locals);
}

/* Binders side by side may share a name; other locals may not. */
static bool is_taken(const struct resolver *resolver, const struct term *local, bool for_binder)
{
    for (size_t i = 0; i < resolver->enclosing.count; i++)
        if (resolver->enclosing.at[i] == local)
            return true;
    return term_map_find(&resolver->scoping->taken, local) ||
           (!for_binder && term_map_find(&resolver->locals, local));
}

static const struct term *choose_local(struct resolver *resolver, const struct term *variable,
                                       bool for_binder)
{
    struct buffer name = {0};
    buffer_add(&name, variable->symbol->name);
    const struct term *local;
    while (is_taken(resolver, local = term_meta(resolver->terms, name.bytes), for_binder))
        buffer_add_char(&name, '\'');
    buffer_free(&name);
    term_map_add(&resolver->locals, local);
    return local;
}

static void resolve_goal(struct resolver *resolver, const struct term *goal, term_vector *out);

static const struct term *resolve_body(struct resolver *resolver, const struct term *body)
{
    term_vector goals = {0}, resolved = {0};
    term_conjuncts(body, &goals);
    for (size_t i = 0; i < goals.count; i++)
        resolve_goal(resolver, goals.at[i], &resolved);
    body = goal_conjunction(resolver->terms, &resolved);
    vector_free(&goals);
    vector_free(&resolved);
    return body;
}

static void resolve_binder(struct resolver *resolver, const struct term **binder,
                           const struct term **body)
{
    const struct term *local = choose_local(resolver, *binder, true);
    vector_push(&resolver->enclosing, local);
    *body = resolve_body(resolver, term_replace(resolver->terms, *body, *binder, local));
    *binder = local;
    resolver->enclosing.count--;
}

static const struct term *group_goal(struct resolver *resolver, const struct term *result,
                                     const struct term *set)
{
    const struct term *binder = set->args[0], *body = set->args[1];
    resolve_binder(resolver, &binder, &body);
    return term_pair(resolver->terms, SYMBOL_EQUAL, result,
                     term_pair(resolver->terms, SYMBOL_COLLECT, binder, body));
}

/* Puts a new variable for each outermost intensional set of the term, and appends its goal. */
static const struct term *hoist_sets(struct resolver *resolver, const struct term *whole,
                                     term_vector *out)
{
    term_vector waiting = {0};
    struct term_map seen = {0}, names = {0};
    vector_push(&waiting, whole);
    while (waiting.count) {
        const struct term *term = vector_pop(&waiting);
        if (!term_arity(term) || !term_map_add(&seen, term))
            continue;
        if (term_kind(term) != SYMBOL_COLLECT) {
            for (size_t i = term_arity(term); i-- > 0;)
                vector_push(&waiting, term->args[i]);
            continue;
        }
        const struct term *name = term_numbered(resolver->terms, ++*resolver->scoping->numbered);
        const struct term *goal = group_goal(resolver, name, term);
        term_map_put(&names, term, name);
        vector_push(out, goal);
    }
    whole = term_substitute(resolver->terms, whole, &names);
    vector_free(&waiting);
    term_map_free(&seen);
    term_map_free(&names);
    return whole;
}

static void resolve_goal(struct resolver *resolver, const struct term *goal, term_vector *out)
{
    if (goal_is_group(goal)) {
        goal = group_goal(resolver, hoist_sets(resolver, goal->args[0], out), goal->args[1]);
    } else if (term_kind(goal) == SYMBOL_FORALL) {
        const struct term *args[] = {goal->args[0], hoist_sets(resolver, goal->args[1], out),
                                     goal->args[2]};
        resolve_binder(resolver, &args[0], &args[2]);
        goal = term_make(resolver->terms, goal->symbol, args);
    } else if (term_kind(goal) == SYMBOL_OR) {
        const struct term *left = resolve_body(resolver, goal->args[0]);
        goal = term_pair(resolver->terms, SYMBOL_OR, left, resolve_body(resolver, goal->args[1]));
    } else if (term_kind(goal) == SYMBOL_NOT) {
        const struct term *body = resolve_body(resolver, goal->args[0]);
        goal = term_make(resolver->terms, goal->symbol, &body);
    } else {
        goal = hoist_sets(resolver, goal, out);
    }
    vector_push(out, goal);
}

/* Each variable that one body has to itself becomes a local, unless it is among the `kept`. */
static void resolve_locals(struct resolver *resolver, term_vector *goals, const term_vector *kept)
{
    term_vector own = {0}, variables = {0};
    struct term_map stays = {0}, locals = {0};
    goal_own_names(resolver->terms, goals, &own);
    for (size_t i = 0; i < own.count + kept->count; i++)
        term_map_add(&stays, i < own.count ? own.at[i] : kept->at[i - own.count]);
    term_variables(resolver->terms, goals->at, goals->count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (!term_map_find(&stays, variables.at[i]))
            term_map_put(&locals, variables.at[i], choose_local(resolver, variables.at[i], false));
    term_substitute_all(resolver->terms, goals->at, goals->count, &locals);
    vector_free(&own);
    vector_free(&variables);
    term_map_free(&stays);
    term_map_free(&locals);
}

void scope_clause(struct scoping *scoping, const struct clause *clause, term_vector *out)
{
    struct resolver resolver = {scoping, scoping->terms};
    term_vector goals = {0}, of_head = {0};
    const struct term *head = hoist_sets(&resolver, clause->head, &of_head);
    vector_push(&goals, head);
    if (clause->body)
        term_conjuncts(resolve_body(&resolver, clause->body), &goals);
    vector_append(&goals, &of_head);
    resolve_locals(&resolver, &goals, &(term_vector){0});
    vector_append(out, &goals);
    vector_free(&goals);
    vector_free(&of_head);
    resolver_free(&resolver);
}

/* A dry run shows which of the query's names are more than binders. */
static void keep_free_variables(struct scoping *scoping, struct problem *problem)
{
    size_t numbered = *scoping->numbered;
    struct resolver resolver = {scoping, scoping->terms};
    term_vector goals = {0}, variables = {0};
    for (size_t i = 0; i < problem->constraints.count; i++)
        resolve_goal(&resolver, problem->constraints.at[i], &goals);
    term_variables(scoping->terms, goals.at, goals.count, &variables);
    struct term_map is_free = {0};
    for (size_t i = 0; i < variables.count; i++)
        term_map_add(&is_free, variables.at[i]);
    size_t kept = 0;
    for (size_t i = 0; i < problem->variables.count; i++) {
        const struct term *variable = problem->variables.at[i];
        if (!term_map_find(&is_free, variable))
            continue;
        problem->variables.at[kept++] = variable;
        term_map_add(&scoping->taken, term_meta(scoping->terms, variable->symbol->name));
    }
    problem->variables.count = kept;
    *scoping->numbered = numbered;
    vector_free(&goals);
    vector_free(&variables);
    term_map_free(&is_free);
    resolver_free(&resolver);
}

void scope_query(struct scoping *scoping, struct problem *problem)
{
    keep_free_variables(scoping, problem);
    struct resolver resolver = {scoping, scoping->terms};
    term_vector goals = {0};
    VECTOR(uint32_t) offsets = {0};
    for (size_t i = 0, disequation = 0; i < problem->constraints.count; i++) {
        resolve_goal(&resolver, problem->constraints.at[i], &goals);
        while (offsets.count < goals.count)
            vector_push(&offsets, problem->offsets.at[i]);
        for (; disequation < problem->prolog_disequations.count &&
               problem->prolog_disequations.at[disequation] == i;
             disequation++)
            problem->prolog_disequations.at[disequation] = goals.count - 1;
    }
    resolve_locals(&resolver, &goals, &problem->variables);
    vector_free(&problem->constraints);
    problem->constraints = goals;
    problem->offsets.count = 0;
    vector_append(&problem->offsets, &offsets);
    vector_free(&offsets);
    resolver_free(&resolver);
}
