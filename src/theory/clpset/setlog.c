/* What users of {log} type, put into the paper's language: exists, naf and int(M, N). A text keeps
 * such a name if it defines it as a predicate, or uses it as an ordinary term. */
#include "base/memory.h"
#include "syntax/statements.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

struct translator {
    struct terms *terms;
    struct problem *problem;
    struct parser parser; /* of no text: it makes goals of terms, and reports errors */
    size_t offset;        /* of the clause, or of the query's goal */
    struct term_map defined;
    /* A union-find of the terms and argument places between which a value may flow. */
    struct term_map parents;
    term_vector intervals;
    bool expands_intervals, has_failed;
};

const struct term *setlog_exists(struct terms *terms, size_t *numbered, const struct term *bound,
                                 const struct term *goal)
{
    if (term_kind(bound) == SYMBOL_IN) {
        const struct term *member = term_numbered(terms, ++*numbered);
        return term_arity(bound->args[0])
                   ? NULL
                   : term_pair(terms, SYMBOL_AND,
                               term_pair(terms, SYMBOL_IN, member, bound->args[1]),
                               term_replace(terms, goal, bound->args[0], member));
    }
    for (; term_kind(bound) == SYMBOL_LIST && !term_arity(bound->args[0]); bound = bound->args[1])
        goal = term_replace(terms, goal, bound->args[0], term_numbered(terms, ++*numbered));
    if (term_arity(bound))
        return NULL;
    return term_kind(bound) == SYMBOL_NIL
               ? goal
               : term_replace(terms, goal, bound, term_numbered(terms, ++*numbered));
}

/* Returns the term, so that the walk can run out. */
static const struct term *refuse(struct translator *translator, const struct term *term,
                                 const char *message, const char *hint)
{
    size_t offset = 0;
    problem_uses(translator->problem, term->symbol, &offset);
    if (!translator->has_failed) {
        parser_fail(&translator->parser, offset > translator->offset ? offset : translator->offset,
                    "%s", message);
        parser_hint(&translator->parser, hint);
    }
    translator->has_failed = true;
    return term;
}

static const struct term *class_of(struct translator *translator, const struct term *term)
{
    const struct term *root = term, *next;
    while ((next = term_map_get(&translator->parents, root)))
        root = next;
    for (; term != root; term = next) {
        next = term_map_get(&translator->parents, term);
        term_map_put(&translator->parents, term, root);
    }
    return root;
}

/* It stands for every set with a member, and for every place where a set is due. */
static const struct term *any_set(const struct translator *translator)
{
    return term_meta(translator->terms, "set");
}

/* NULL for a term that is neither a set nor can become one. */
static const struct term *flow_of(struct translator *translator, const struct term *term)
{
    if (symbol_is(term->symbol, "int", 2))
        vector_push(&translator->intervals, term);
    else if (term_kind(term) == SYMBOL_SET || term_kind(term) == SYMBOL_COLLECT)
        return any_set(translator);
    else if (!term_is_variable(term))
        return NULL;
    return term;
}

static void join(struct translator *translator, const struct term *one, const struct term *other)
{
    if (one && other && (one = class_of(translator, one)) != (other = class_of(translator, other)))
        term_map_put(&translator->parents, one, other);
}

static bool is_defined(const struct translator *translator, const struct symbol *symbol)
{
    return term_map_find(&translator->defined, term_functor(translator->terms, symbol)) != NULL;
}

static void note_flows(struct translator *translator, const struct term *goal)
{
    struct terms *terms = translator->terms;
    enum symbol_kind kind = term_kind(goal);
    bool is_library = syntax_gives_role(translator->parser.syntax, goal->symbol, SIGN_PREDICATE) &&
                      !is_defined(translator, goal->symbol);
    for (size_t i = 0; i < term_arity(goal); i++) {
        const struct term *argument = goal->args[i], *place;
        if (is_library ||
            (i == 1 && (kind == SYMBOL_IN || kind == SYMBOL_NIN || kind == SYMBOL_FORALL)))
            place = any_set(translator);
        else if (kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL)
            place = flow_of(translator, goal->args[!i]);
        else if (kind == SYMBOL_PLAIN)
            place = term_pair(terms, SYMBOL_SEQUENCE, term_functor(terms, goal->symbol),
                              term_integer(terms, (long long)i));
        else
            place = NULL;
        join(translator, flow_of(translator, argument), place);
        if (term_kind(argument) == SYMBOL_SET)
            join(translator, flow_of(translator, term_tail(argument, SYMBOL_SET, NULL)),
                 any_set(translator));
    }
}

static const struct term *expand_interval(void *context, const struct term *term)
{
    struct translator *translator = context;
    long long low, high;
    if (!symbol_is(term->symbol, "int", 2))
        return term;
    if (!term_as_integer(term->args[0], &low) || !term_as_integer(term->args[1], &high))
        return refuse(translator, term, "an interval of {log} needs numbers as its bounds here",
                      "there is no arithmetic; write it as int(1, 5), or pass the set itself");
    _Static_assert(LARGEST_INTERVAL == 10000, "the message states the limit");
    if (high - low >= LARGEST_INTERVAL)
        return refuse(translator, term, "this interval has more members than the limit of 10,000",
                      "an interval is read as the set that lists its members");
    const struct term *set = term_nil(translator->terms);
    for (; high >= low; high--)
        set = term_pair(translator->terms, SYMBOL_SET, term_integer(translator->terms, high), set);
    return set;
}

static const struct term *translate_goal(struct translator *translator, const struct term *goal,
                                         size_t depth);

static const struct term *translate_term(struct translator *translator, const struct term *whole,
                                         size_t depth)
{
    struct terms *terms = translator->terms;
    term_vector waiting = {0};
    struct term_map seen = {0}, sets = {0};
    vector_push(&waiting, whole);
    while (waiting.count) {
        const struct term *term = vector_pop(&waiting);
        if (!term_map_add(&seen, term))
            continue;
        if (term_kind(term) == SYMBOL_COLLECT)
            term_map_put(&sets, term,
                         term_pair(terms, SYMBOL_COLLECT, term->args[0],
                                   translate_goal(translator, term->args[1], depth + 1)));
        else
            term_arguments(term, &waiting);
    }
    whole = term_substitute(terms, whole, &sets);
    vector_free(&waiting);
    term_map_free(&seen);
    term_map_free(&sets);
    return translator->expands_intervals ? term_rebuild(terms, whole, expand_interval, translator)
                                         : whole;
}

/* A call of exists or naf that holds no constraint was read as any other call. */
static const struct term *translate_call(struct translator *translator, const struct term *call,
                                         size_t depth)
{
    const struct term *goal =
        parser_goal(&translator->parser, call->args[term_arity(call) - 1], translator->offset);
    translator->has_failed |= !goal;
    if (!goal)
        return call;
    goal = term_arity(call) == 1
               ? term_builtin(translator->terms, SYMBOL_NOT, 1, &goal)
               : setlog_exists(translator->terms, &translator->problem->naming.numbered,
                               call->args[0], goal);
    return goal ? translate_goal(translator, goal, depth + 1)
                : refuse(translator, call, EXISTS_NEEDS_VARIABLE, EXISTS_EXAMPLE);
}

static const struct term *translate_goal(struct translator *translator, const struct term *goal,
                                         size_t depth)
{
    enum symbol_kind kind = term_kind(goal);
    if (depth > 3 * (size_t)DEEPEST_GOAL)
        return refuse(translator, goal, "goals are nested deeper than the limit of 100",
                      "give the inner ones a predicate of their own");
    if ((symbol_is(goal->symbol, "exists", 2) || symbol_is(goal->symbol, "naf", 1)) &&
        !is_defined(translator, goal->symbol))
        return translate_call(translator, goal, depth);
    note_flows(translator, goal);
    term_vector parts = {0};
    for (size_t i = 0; i < term_arity(goal); i++) {
        bool is_goal = kind >= SYMBOL_AND && (kind != SYMBOL_FORALL || i == 2);
        const struct term *part = is_goal ? translate_goal(translator, goal->args[i], depth + 1)
                                          : translate_term(translator, goal->args[i], depth);
        vector_push(&parts, part);
    }
    goal = term_make(translator->terms, goal->symbol, parts.at);
    vector_free(&parts);
    return goal;
}

static void translate_problem(struct translator *translator)
{
    struct problem *problem = translator->problem;
    for (size_t i = 0; i < problem->clauses.count; i++) {
        struct clause *clause = &problem->clauses.at[i];
        translator->offset = clause->offset;
        clause->head = translate_goal(translator, clause->head, 0);
        clause->body = clause->body ? translate_goal(translator, clause->body, 0) : NULL;
    }
    /* One goal may become several. */
    struct problem query = {0};
    for (size_t i = 0, next = 0; i < problem->constraints.count; i++) {
        if (next < problem->prolog_disequations.count && problem->prolog_disequations.at[next] == i)
            problem->prolog_disequations.at[next++] = query.constraints.count;
        translator->offset = problem->offsets.at[i];
        problem_add_constraint(&query, translate_goal(translator, problem->constraints.at[i], 0),
                               translator->offset);
    }
    vector_free(&problem->constraints);
    vector_free(&problem->offsets);
    problem->constraints = query.constraints;
    problem->offsets = query.offsets;
}

static bool uses(const struct terms *terms, const struct problem *problem, const char *name,
                 size_t arity)
{
    const struct symbol *symbol = symbol_find(terms, SYMBOL_PLAIN, name, strlen(name), arity);
    return symbol && problem_uses(problem, symbol, NULL);
}

bool setlog_translate(struct task *task, struct problem *problem, struct diagnostic *error)
{
    struct terms *terms = task->terms;
    if (problem->naming.syntax->is_version_1 ||
        !(uses(terms, problem, "exists", 2) || uses(terms, problem, "naf", 1) ||
          uses(terms, problem, "int", 2)))
        return true;
    struct translator translator = {terms, problem};
    parser_open(&translator.parser, terms, problem->source, 0, 0, problem->naming, error);
    for (size_t i = 0; i < task->problem.clauses.count; i++)
        term_map_add(&translator.defined,
                     term_functor(terms, task->problem.clauses.at[i].head->symbol));
    translate_problem(&translator);
    for (size_t i = 0; i < translator.intervals.count; i++)
        translator.expands_intervals |= class_of(&translator, translator.intervals.at[i]) ==
                                        class_of(&translator, any_set(&translator));
    if (translator.expands_intervals)
        translate_problem(&translator);
    parser_close(&translator.parser);
    term_map_free(&translator.defined);
    term_map_free(&translator.parents);
    vector_free(&translator.intervals);
    return !translator.has_failed;
}

static bool is_about_sets(struct terms *terms, const struct problem *problem)
{
    static const enum symbol_kind kinds[] = {SYMBOL_SET, SYMBOL_IN, SYMBOL_NIN};
    bool found = uses(terms, problem, "un", 3) || uses(terms, problem, "int", 2);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        found |= problem_uses(problem, symbol_builtin(terms, kinds[i], 2), NULL);
    return found && !problem->naming.syntax->is_version_1;
}

bool setlog_check_calls(struct task *task, const struct problem *problem, const term_vector *called,
                        struct diagnostic *error)
{
    static const char *const lacking[] = {
        "", "neg rel pfun", "size dom ran inv ndisj ssubset nsubset smin smax",
        "nun ninters ndiff comp apply applyTo dres dares rres rares oplus ring"};
    for (size_t i = 0; i < called->count; i++) {
        const struct symbol *symbol = called->at[i]->symbol->named;
        size_t offset = 0;
        if (!symbol->arity || symbol->arity >= COUNT_OF(lacking) ||
            !names_include(lacking[symbol->arity], symbol->name, strlen(symbol->name)) ||
            program_predicate(task, symbol, false) || !is_about_sets(task->terms, problem))
            continue;
        problem_uses(problem, symbol, &offset);
        diagnose(error, problem->source, offset,
                 "%s/%u is a constraint of {log}, which unistep does not have", symbol->name,
                 symbol->arity);
        return diagnose_hint(error, "define it by clauses; there are un, inters, diff, subset, "
                                    "disj, forall, exists and not");
    }
    return true;
}
