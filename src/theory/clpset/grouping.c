/* Section 4 of the paper: each intensional set becomes a predicate that says with a negation that
 * no member is missing. The goals are those of scope.c, where every such set has a goal of its own,
 * and check_problem has bounded their depth. */
#include <ctype.h>
#include <string.h>

#include "engine/shared/programs.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

struct grouper {
    struct task *task;
    struct terms *terms;
    struct print_options printing;
    term_vector visible; /* the locals of the scopes around the goal at hand */
    term_vector added;   /* the new clauses, each a sequence of head and goals */
    size_t sets;
    term_vector written; /* the variables of the text so far */
    struct term_map places;
};

static bool problem_has(const struct grouper *grouper, const char *name, size_t arity)
{
    const struct symbol *symbol =
        symbol_find(grouper->terms, SYMBOL_PLAIN, name, strlen(name), arity);
    return symbol && problem_uses(&grouper->task->problem, symbol, NULL);
}

static const struct symbol *new_predicate(const struct grouper *grouper, const char *stem,
                                          size_t number, size_t arity)
{
    struct buffer name = {0};
    buffer_add(&name, stem);
    if (number)
        buffer_format(&name, "_%zu", number);
    while (problem_has(grouper, name.bytes, arity))
        buffer_add_char(&name, '_');
    const struct symbol *symbol = symbol_plain(grouper->terms, name.bytes, arity);
    buffer_free(&name);
    return symbol;
}

static bool is_name(const struct term *term)
{
    return term_is_variable(term) || term_kind(term) == SYMBOL_META;
}

/* Appends the names that the set shares with the goals around it. */
static void find_parameters(const struct grouper *grouper, const struct term *set, term_vector *out)
{
    term_vector subterms = {0};
    term_subterms(grouper->terms, &set, 1, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        bool is_shared = term_is_variable(subterms.at[i]);
        for (size_t k = 0; k < grouper->visible.count; k++)
            is_shared |= grouper->visible.at[k] == subterms.at[i];
        if (is_shared)
            vector_push(out, subterms.at[i]);
    }
    vector_free(&subterms);
}

static const struct term *translate_goal(struct grouper *grouper, const struct term *goal);

/* `binder` may be NULL. */
static const struct term *translate_scope(struct grouper *grouper, const struct term *binder,
                                          const struct term *body)
{
    size_t outer = grouper->visible.count;
    term_vector goals = {0};
    term_conjuncts(body, &goals);
    goal_own_names(grouper->terms, &goals, &grouper->visible);
    if (binder)
        vector_push(&grouper->visible, binder);
    body = translate_goal(grouper, body);
    grouper->visible.count = outer;
    vector_free(&goals);
    return body;
}

static void add_clause(struct grouper *grouper, const struct term *head, const struct term *first,
                       const struct term *rest)
{
    term_vector clause = {0};
    vector_push(&clause, head);
    vector_push(&clause, first);
    term_conjuncts(rest, &clause);
    vector_push(&grouper->added, term_sequence_take(grouper->terms, &clause));
}

/* t = {X : G} calls setof(t, ...), where
 *     setof(S, ...) :- forall(X in S, G), not partial(S, ...).
 *     partial(S, ...) :- X nin S, G. */
static const struct term *translate_set(struct grouper *grouper, const struct term *goal)
{
    struct terms *terms = grouper->terms;
    const struct term *member = goal->args[1]->args[0], *set = term_meta(terms, "S*");
    const struct term *body = translate_scope(grouper, member, goal->args[1]->args[1]);
    term_vector args = {0};
    vector_push(&args, set);
    find_parameters(grouper, goal->args[1], &args);
    size_t number = ++grouper->sets;
    const struct symbol *setof = new_predicate(grouper, "setof", number, args.count);
    const struct term *partial =
        term_make(terms, new_predicate(grouper, "partial", number, args.count), args.at);
    add_clause(grouper, term_make(terms, setof, args.at),
               term_builtin(terms, SYMBOL_FORALL, 3, (const struct term *[]){member, set, body}),
               term_builtin(terms, SYMBOL_NOT, 1, &partial));
    add_clause(grouper, partial, term_pair(terms, SYMBOL_NIN, member, set), body);
    args.at[0] = goal->args[0];
    const struct term *call = term_make(terms, setof, args.at);
    vector_free(&args);
    return call;
}

static const struct term *translate_goal(struct grouper *grouper, const struct term *goal)
{
    enum symbol_kind kind = term_kind(goal);
    if (goal_is_group(goal))
        return translate_set(grouper, goal);
    term_vector parts = {0};
    term_arguments(goal, &parts);
    if (kind == SYMBOL_FORALL)
        parts.at[2] = translate_scope(grouper, parts.at[0], parts.at[2]);
    else if (kind == SYMBOL_NOT)
        parts.at[0] = translate_scope(grouper, NULL, parts.at[0]);
    else if (kind == SYMBOL_AND || kind == SYMBOL_OR || kind == SYMBOL_SEQUENCE)
        for (size_t i = 0; i < parts.count; i++)
            parts.at[i] = translate_goal(grouper, parts.at[i]);
    goal = term_make(grouper->terms, goal->symbol, parts.at);
    vector_free(&parts);
    return goal;
}

static bool is_numbered(const struct term *name)
{
    return name->symbol->name[0] == '_' && isdigit((unsigned char)name->symbol->name[1]);
}

/* A variable that reads back as one, and that the clause does not have yet. */
static const struct term *writable_name(struct grouper *grouper, const struct term *name,
                                        struct term_map *taken)
{
    const struct variable_rule *rule = &grouper->task->problem.naming.syntax->variables;
    const char *old = is_numbered(name) ? "N" : name->symbol->name;
    struct buffer text = {0};
    buffer_add_text(&text, old, strcspn(old, "*"));
    if (!variable_rule_has(rule, text.bytes, text.length))
        text.bytes[0] = (char)toupper((unsigned char)text.bytes[0]);
    size_t stem = text.length;
    for (size_t number = 1; (!variable_rule_has(rule, text.bytes, text.length) &&
                             problem_has(grouper, text.bytes, 0)) ||
                            !term_map_add(taken, term_variable(grouper->terms, text.bytes));
         number++) {
        buffer_truncate(&text, stem);
        buffer_add_number(&text, number);
    }
    const struct term *variable = term_variable(grouper->terms, text.bytes);
    buffer_free(&text);
    return variable;
}

/* The clause's own variables keep their names, and the others give way. */
static const struct term *with_writable_names(struct grouper *grouper, const struct term *clause)
{
    term_vector subterms = {0};
    struct term_map renaming = {0}, taken = {0};
    term_subterms(grouper->terms, &clause, 1, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (term_is_variable(subterms.at[i]) && !is_numbered(subterms.at[i]))
            term_map_add(&taken, subterms.at[i]);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *name = subterms.at[i], *variable = name;
        if (!is_name(name))
            continue;
        if (!term_is_variable(name) || is_numbered(name))
            term_map_put(&renaming, name, variable = writable_name(grouper, name, &taken));
        term_map_index(&grouper->places, &grouper->written, variable);
    }
    clause = term_substitute(grouper->terms, clause, &renaming);
    vector_free(&subterms);
    term_map_free(&renaming);
    term_map_free(&taken);
    return clause;
}

static void print_goals(const struct grouper *grouper, struct buffer *out, const struct term *goals,
                        const char *after_first)
{
    for (size_t i = 0; i < term_arity(goals); i++) {
        buffer_add(out, i == 0 ? "" : i == 1 ? after_first : ", ");
        print_term(out, goals->args[i], &grouper->printing);
    }
    buffer_add(out, ".\n");
}

static void print_clause(struct grouper *grouper, struct buffer *out, const struct term *clause)
{
    print_goals(grouper, out, with_writable_names(grouper, clause), " :- ");
}

/* Written out in a query, a new name would be local to nothing and would show in the answers. So
 * a query that has one becomes a clause. */
static void print_query(struct grouper *grouper, struct buffer *out)
{
    struct terms *terms = grouper->terms;
    const struct problem *problem = &grouper->task->problem;
    const term_vector *asked = &problem->variables;
    term_vector clause = {0}, variables = {0};
    const struct term *head =
        term_make(terms, new_predicate(grouper, "query", 0, asked->count), asked->at);
    const struct term *goals = translate_goal(
        grouper, term_sequence(terms, problem->constraints.count, problem->constraints.at));
    vector_push(&clause, head);
    term_arguments(goals, &clause);
    const struct term *whole = term_sequence_take(terms, &clause);
    const struct term *written = with_writable_names(grouper, whole);
    term_variables(terms, &written, 1, &variables);
    if (variables.count > asked->count) {
        print_clause(grouper, out, whole);
        goals = term_sequence(terms, 1, &head);
    }
    for (size_t i = 0; i < grouper->added.count; i++)
        print_clause(grouper, out, grouper->added.at[i]);
    buffer_add(out, "?- ");
    print_goals(grouper, out, goals, ", ");
    vector_free(&variables);
}

static void print_directives(const struct grouper *grouper, struct buffer *out)
{
    const struct problem *problem = &grouper->task->problem;
    const struct variable_rule *rule = &problem->naming.syntax->variables;
    buffer_add(out, ":- calculus(clpset).\n");
    if (!rule->capitalised || rule->listed || rule->excepted || rule->range_count ||
        rule->lower_case) {
        for (size_t i = 0; i < grouper->written.count; i++)
            buffer_format(out, "%s%s", i ? ", " : ":- only_vars(",
                          grouper->written.at[i]->symbol->name);
        buffer_add(out, grouper->written.count ? ").\n" : ":- only_vars(_).\n");
    } else if (!rule->is_guessed) {
        buffer_add(out, ":- vars(prolog).\n");
    }
    if (!problem->has_signature)
        return;
    buffer_add(out, ":- signature(");
    for (size_t i = 0; i < problem->signature.count; i++) {
        const struct symbol *symbol = problem->signature.at[i]->symbol->named;
        buffer_add(out, i ? ", " : "");
        if (symbol->arity)
            print_indicator(out, symbol);
        else
            print_term(out, symbol_leaf(symbol), &grouper->printing);
    }
    buffer_add(out, ").\n");
}

size_t grouping_translate(struct task *task, enum notation notation, struct buffer *out)
{
    const struct problem *problem = &task->problem;
    struct grouper grouper = {task, task->terms, {.notation = notation, .is_plain = true}};
    size_t numbered = problem->naming.numbered;
    struct scoping scoping = {task->terms, &numbered};
    struct buffer clauses = {0};
    for (size_t i = 0; i < problem->clauses.count; i++) {
        term_vector goals = {0};
        scope_clause(&scoping, &problem->clauses.at[i], &goals);
        print_clause(&grouper, &clauses,
                     translate_goal(&grouper, term_sequence_take(task->terms, &goals)));
    }
    print_query(&grouper, &clauses);
    print_directives(&grouper, out);
    buffer_add(out, clauses.bytes);
    buffer_free(&clauses);
    vector_free(&grouper.visible);
    vector_free(&grouper.added);
    vector_free(&grouper.written);
    term_map_free(&grouper.places);
    return grouper.sets;
}
