#include "base/limits.h"
#include "syntax/print.h"
#include "theory/clpset/clpset.h"

struct visit {
    const struct term *term;
    bool is_goal;
    size_t depth;
};

struct checker {
    struct terms *terms;
    const struct problem *problem;
    struct mentions *mentions;
    struct diagnostic *error;
    size_t offset; /* of the clause, or of the query's goal */
    VECTOR(struct visit) waiting;
    struct term_map predicates, symbols;
};

/* The place is the symbol's first use, unless an earlier statement has that. */
static bool refuse(struct checker *checker, const struct term *culprit, const char *message,
                   const char *hint)
{
    size_t first_use = 0;
    problem_uses(checker->problem, culprit->symbol, &first_use);
    char *text = term_to_string(culprit);
    diagnose(checker->error, checker->problem->source,
             first_use > checker->offset ? first_use : checker->offset, "%s: %s", message, text);
    free(text);
    return diagnose_hint(checker->error, "%s", hint);
}

static void visit_later(struct checker *checker, const struct term *term, bool is_goal,
                        size_t depth)
{
    vector_push(&checker->waiting, (struct visit){term, is_goal, depth});
}

static void visit_arguments(struct checker *checker, struct visit visit, bool are_goals)
{
    for (size_t i = term_arity(visit.term); i-- > 0;) {
        const struct term *arg = visit.term->args[i];
        bool is_side = term_kind(visit.term) == SYMBOL_UNEQUAL && term_is_kernel(arg);
        visit_later(checker, is_side ? arg->args[0] : arg, are_goals, visit.depth);
    }
}

/* A forall, a not or an intensional set: its body comes last. */
static bool check_scope(struct checker *checker, struct visit visit)
{
    const struct term *term = visit.term;
    if (visit.depth == DEEPEST_GOAL)
        return diagnose(checker->error, checker->problem->source, checker->offset,
                        "forall, not and intensional sets are nested deeper than the limit of %d",
                        DEEPEST_GOAL);
    if (term_kind(term) == SYMBOL_FORALL && !term_is_variable(term->args[0]))
        return refuse(checker, term, "forall needs a variable before `in`",
                      "take a member apart in the goal: forall(P in S, (P = pair(A, B), ...))");
    if (term_kind(term) == SYMBOL_COLLECT && !term_is_variable(term->args[0]))
        return refuse(checker, term, "an intensional set needs a variable before `:`",
                      "build the member in the goal: {P : P = pair(A, B), ...}. A record is "
                      "written [name=X]");
    visit_later(checker, term->args[term_arity(term) - 1], true, visit.depth + 1);
    if (term_kind(term) == SYMBOL_FORALL)
        visit_later(checker, term->args[1], false, visit.depth);
    return true;
}

static bool refuse_kernel(struct checker *checker, const struct term *term)
{
    return refuse(checker, term, "`ker` may only be a whole side of `!=`",
                  "as in ker(S) != a; to say that S is built on a, write S = {X, Y | a}");
}

static bool check_term(struct checker *checker, struct visit visit)
{
    const struct term *term = visit.term;
    if (term_kind(term) == SYMBOL_COLLECT)
        return check_scope(checker, visit);
    if (term_is_kernel(term))
        return refuse_kernel(checker, term);
    if (term_is_nucleus(term))
        term_map_index(&checker->symbols, &checker->mentions->symbols,
                       term_functor(checker->terms, term->symbol));
    visit_arguments(checker, visit, false);
    return true;
}

static bool check_disjunction(struct checker *checker, struct visit visit)
{
    if (visit.depth++ == DEEPEST_GOAL)
        return diagnose(checker->error, checker->problem->source, checker->offset,
                        "`or` is repeated or nested more often than the limit of %d", DEEPEST_GOAL);
    visit_arguments(checker, visit, true);
    return true;
}

static bool check_goal(struct checker *checker, struct visit visit)
{
    const struct term *goal = visit.term;
    enum symbol_kind kind = term_kind(goal);
    if (kind == SYMBOL_FORALL || kind == SYMBOL_NOT)
        return check_scope(checker, visit);
    if (kind == SYMBOL_OR)
        return check_disjunction(checker, visit);
    if (term_is_kernel(goal))
        return refuse_kernel(checker, goal);
    if (kind == SYMBOL_PLAIN)
        term_map_index(&checker->predicates, &checker->mentions->predicates,
                       term_functor(checker->terms, goal->symbol));
    else if (!kind_is_goal(kind))
        return refuse(checker, goal, "this term is neither a constraint nor a call",
                      "a goal is a constraint, a call such as p(X), a forall or a not");
    else if (kind > SYMBOL_NIN && kind != SYMBOL_AND)
        return refuse(checker, goal, "a program cannot hold this kind of constraint",
                      "it has =, !=, in and nin, and subset(A, B) for inclusion");
    if ((kind == SYMBOL_IN || kind == SYMBOL_NIN) && symbol_is(goal->args[1]->symbol, "cp", 2) &&
        !checker->problem->naming.syntax->is_version_1)
        return refuse(checker, goal->args[1],
                      "this is a Cartesian product of {log}, which unistep does not have",
                      "write P = [X, Y], X in A, Y in B");
    visit_arguments(checker, visit, kind == SYMBOL_AND);
    return true;
}

/* s = t = u writes t once and means it twice, so nesting it could double the work each time. */
static bool check_waiting(struct checker *checker, size_t offset)
{
    checker->offset = offset;
    if (checker->waiting.count && vector_last(&checker->waiting).term->size > LIMIT_INPUT_BYTES)
        return diagnose(checker->error, checker->problem->source, offset,
                        "this goal has more symbols than the limit of %d", LIMIT_INPUT_BYTES);
    while (checker->waiting.count) {
        struct visit visit = vector_pop(&checker->waiting);
        if (!(visit.is_goal ? check_goal : check_term)(checker, visit))
            return false;
    }
    return true;
}

static bool check_clause(struct checker *checker, const struct clause *clause)
{
    checker->offset = clause->offset;
    if (term_is_kernel(clause->head))
        return refuse_kernel(checker, clause->head);
    visit_arguments(checker, (struct visit){clause->head}, false);
    if (!check_waiting(checker, clause->offset))
        return false;
    if (clause->body)
        visit_later(checker, clause->body, true, 0);
    return check_waiting(checker, clause->offset);
}

bool check_problem(struct terms *terms, const struct problem *problem, struct mentions *mentions,
                   struct diagnostic *error)
{
    struct checker checker = {terms, problem, mentions, error};
    bool good = true;
    for (size_t i = 0; good && i < problem->clauses.count; i++)
        good = check_clause(&checker, &problem->clauses.at[i]);
    for (size_t i = 0; good && i < problem->constraints.count; i++) {
        visit_later(&checker, problem->constraints.at[i], true, 0);
        good = check_waiting(&checker, problem->offsets.at[i]);
    }
    vector_free(&checker.waiting);
    term_map_free(&checker.predicates);
    term_map_free(&checker.symbols);
    return good;
}
