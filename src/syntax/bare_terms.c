/* What a term with no sign means: in a program a fact or a call, and otherwise, as exercises
 * put it, one of the terms to unify. What could mean either gets an error. */
#include <string.h>

#include "syntax/build.h"
#include "syntax/statements.h"
#include "term/walk.h"

enum { MOST_SUGGESTED_ARGUMENTS = 10, LONGEST_SUGGESTED_NAME = 20 };

static bool has_role(const struct statements *statements, const struct bare_term *bare,
                     enum sign_role role)
{
    return syntax_gives_role(statements->parser->syntax,
                             statements->problem->constraints.at[bare->index]->symbol, role);
}

/* A constraint may be written like a call. In a program, that name is the program's own. */
static void keep_named_constraints(struct statements *statements)
{
    size_t kept = 0;
    for (size_t i = 0; i < statements->bare_terms.count; i++)
        if (!has_role(statements, &statements->bare_terms.at[i], SIGN_CONSTRAINT))
            statements->bare_terms.at[kept++] = statements->bare_terms.at[i];
    statements->bare_terms.count = kept;
}

static bool is_unify_call(const struct term *term)
{
    const char *const names[] = {"Unify", "unify", "UNIFY", "mgu", "MGU"};
    const struct term *operands =
        term_arity(term) == 1 && term_is_tuple(term->args[0]) ? term->args[0] : term;
    for (size_t i = 0; i < 5; i++)
        if (term_arity(operands) >= 2 && symbol_is(term->symbol, names[i], term_arity(term)))
            return true;
    return false;
}

static bool has_inner_goal(const struct statements *statements, size_t *offset)
{
    const struct parser *parser = statements->parser;
    const use_vector *uses = &parser->found.first_use;
    for (size_t i = 0; i < uses->count; i++) {
        if (uses->at[i] && kind_holds_goal((enum symbol_kind)parser->terms->symbols.at[i]->kind)) {
            *offset = uses->at[i] - 1;
            return true;
        }
    }
    return false;
}

static bool uses_kind(const struct parser *parser, enum symbol_kind kind)
{
    size_t index = symbol_builtin(parser->terms, kind, 2)->index;
    return index < parser->found.first_use.count && parser->found.first_use.at[index];
}

/* disj(p, X) and disj(Y, q) are terms to unify, though another language has such a predicate. */
static bool are_alike_terms(const struct statements *statements)
{
    const term_vector *terms = &statements->problem->constraints;
    bool are_goals = uses_kind(statements->parser, SYMBOL_SET) &&
                     vector_last(&statements->bare_terms).follows_sign;
    for (size_t i = 0; i < terms->count; i++)
        are_goals |= terms->at[i]->symbol != terms->at[0]->symbol;
    return terms->count > 1 && !are_goals;
}

/* A predicate that is declared with a noun is another language's. */
static bool calls_library(const struct syntax *syntax, const struct symbol *symbol, bool are_terms)
{
    const struct sign *sign =
        syntax_named(syntax, SIGN_PREDICATE, symbol->name, strlen(symbol->name), symbol->arity);
    return symbol->kind == SYMBOL_PLAIN && sign &&
           !(sign->noun && (are_terms || syntax->is_version_1));
}

/* In a program, s ⊆ t calls the predicate of that name. But s <= t may be meant as arithmetic. */
static bool inclusions_are_calls(const struct parser *parser)
{
    return parser->found.called && !parser->found.compares;
}

static const struct term *inclusion_as_call(void *context, const struct term *term)
{
    struct parser *parser = context;
    if (term->symbol != parser->found.called)
        return term;
    const char *name = syntax_sign_of(parser->syntax, term->symbol)->text[NOTATION_UNICODE];
    struct symbol *symbol = symbol_intern(parser->terms, SYMBOL_PLAIN, name, strlen(name), 2);
    symbol->quoted = false;
    return build_term(parser, symbol, term->args,
                      parser->found.first_use.at[term->symbol->index] - 1);
}

static void call_inclusions(struct problem *problem, struct parser *parser)
{
    struct terms *terms = parser->terms;
    for (size_t i = 0; i < problem->constraints.count; i++)
        problem->constraints.at[i] =
            term_rebuild(terms, problem->constraints.at[i], inclusion_as_call, parser);
    for (size_t i = 0; i < problem->clauses.count; i++) {
        struct clause *clause = &problem->clauses.at[i];
        clause->head = inclusion_as_call(parser, clause->head);
        if (clause->body)
            clause->body = term_rebuild(terms, clause->body, inclusion_as_call, parser);
    }
}

static bool find_program(const struct statements *statements, size_t *offset)
{
    const struct problem *problem = statements->problem;
    bool are_terms = statements->bare_terms.count && are_alike_terms(statements);
    for (size_t i = 0; i < statements->bare_terms.count; i++) {
        const struct bare_term *bare = &statements->bare_terms.at[i];
        const struct term *term = problem->constraints.at[bare->index];
        *offset = problem->offsets.at[bare->index];
        bool negates =
            term_is_negation(term) && statements->bare_terms.count < problem->constraints.count;
        bool is_call = statements->has_query &&
                       !(bare->in_query && has_role(statements, bare, SIGN_CONSTRAINT));
        if (is_call || calls_library(statements->parser->syntax, term->symbol, are_terms) ||
            negates)
            return true;
    }
    *offset = problem->clauses.count ? problem->clauses.at[0].offset : 0;
    const struct parser *parser = statements->parser;
    bool asks_for_subsets = inclusions_are_calls(parser) &&
                            (statements->has_arrow_query || uses_kind(parser, SYMBOL_SET) ||
                             uses_kind(parser, SYMBOL_IN) || uses_kind(parser, SYMBOL_NIN));
    return problem->clauses.count || has_inner_goal(statements, offset) || asks_for_subsets;
}

static void drop_emptied(struct problem *problem)
{
    size_t kept = 0, disequation = 0;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        if (disequation < problem->prolog_disequations.count &&
            problem->prolog_disequations.at[disequation] == i)
            problem->prolog_disequations.at[disequation++] = kept;
        problem->offsets.at[kept] = problem->offsets.at[i];
        problem->constraints.at[kept] = problem->constraints.at[i];
        kept += problem->constraints.at[i] != NULL;
    }
    problem->constraints.count = problem->offsets.count = kept;
}

static int compare_clauses(const void *a, const void *b)
{
    size_t first = ((const struct clause *)a)->offset, second = ((const struct clause *)b)->offset;
    return (first > second) - (first < second);
}

static bool resolve_program(struct statements *statements)
{
    struct problem *problem = statements->problem;
    struct parser *parser = statements->parser;
    /* It would become a call to a predicate that the text never names. */
    if (parser->found.before_empty)
        return parser_fail(parser, parser->found.before_empty - 1,
                           "`⊈ ∅` is for sets of trees, not for finite sets or programs") ||
               parser_hint(parser, "to say that a finite set S has a member, write _ ∈ S");
    for (size_t i = 0; i < statements->bare_terms.count; i++) {
        const struct bare_term *bare = &statements->bare_terms.at[i];
        const struct term **term = &problem->constraints.at[bare->index];
        size_t offset = problem->offsets.at[bare->index];
        if (term_kind(*term) != SYMBOL_PLAIN)
            return parser_fail(parser, offset, "this term is neither a constraint nor a call");
        if (bare->joint == JOINT_NONE)
            return parser_fail(parser, offset, "a `,` or `.` is missing before this goal");
        bool alone = bare->joint == JOINT_DOT || bare->joint == JOINT_LINE;
        bool last = bare->index + 1 == problem->constraints.count;
        bool is_fact =
            !bare->in_query && alone && (statements->has_query || (bare->ends_with_dot && !last));
        if (is_fact) {
            vector_push(&problem->clauses, (struct clause){*term, NULL, offset, bare->end});
            *term = NULL;
        } else if (!bare->in_query && statements->has_query) {
            return parser_fail(parser, offset,
                               "a `.` must end each fact, and `?-` start the query");
        } else if (!(*term = parser_goal(parser, *term, offset))) {
            return false;
        }
    }
    if (problem->clauses.count && !statements->has_query) {
        parser_fail(parser, parser->previous_end, "the program has no query");
        return diagnose_hint(parser->lexer.error, "add one, as in: ?- p(X).");
    }
    if (problem->clauses.count)
        qsort(problem->clauses.at, problem->clauses.count, sizeof *problem->clauses.at,
              compare_clauses);
    drop_emptied(problem);
    if (inclusions_are_calls(parser))
        call_inclusions(problem, parser);
    for (size_t i = 0; i < problem->clauses.count; i++)
        if (term_kind(problem->clauses.at[i].head) != SYMBOL_PLAIN)
            return parser_fail(parser, problem->clauses.at[i].offset, HEAD_NEEDS_PREDICATE);
    return true;
}

static bool reject(struct statements *statements, const struct bare_term *bare, const char *message,
                   const char *hint)
{
    parser_fail(statements->parser, statements->problem->offsets.at[bare->index], "%s", message);
    return diagnose_hint(statements->parser->lexer.error, "%s", hint);
}

static bool reject_lone(struct statements *statements, const struct bare_term *bare)
{
    const term_vector *all = &statements->problem->constraints;
    const struct term *term = all->at[bare->index];
    struct buffer hint = {0};
    buffer_add(&hint, "write an equation as s = t");
    if (all->count == 1 && !statements->is_braced && !term->variables && term_arity(term) &&
        term_kind(term) == SYMBOL_PLAIN && strlen(term->symbol->name) < LONGEST_SUGGESTED_NAME &&
        name_is_one_token(term->symbol->name, strlen(term->symbol->name)))
        buffer_format(&hint, ", such as X = %s(...)", term->symbol->name);
    buffer_add(&hint, "; start the query of a program with ?-");
    buffer_add(&hint, all->count == 1 ? ". `export --view tree` draws a term" : "");
    reject(statements, bare, "this term is not a constraint", hint.bytes);
    buffer_free(&hint);
    return false;
}

static bool follows(const struct statements *statements, size_t i)
{
    const struct bare_term *bare = statements->bare_terms.at;
    return i > 0 && i < statements->bare_terms.count && bare[i].index == bare[i - 1].index + 1;
}

static bool joined_by_and(const struct statements *statements, size_t i)
{
    return follows(statements, i) && statements->bare_terms.at[i].joint == JOINT_AND;
}

/* A list of terms and nothing else. Mixed separators would leave the grouping to a guess. */
static bool check_list(struct statements *statements)
{
    const struct problem *problem = statements->problem;
    const struct bare_term *bare = statements->bare_terms.at;
    size_t count = statements->bare_terms.count;
    if (count < problem->constraints.count || count == 1) {
        size_t lone = 0;
        while (lone + 1 < count &&
               (joined_by_and(statements, lone) || joined_by_and(statements, lone + 1)))
            lone++;
        if (bare[lone].joint == JOINT_NONE)
            return reject(statements, &bare[lone], "two terms have no sign between them",
                          "separate constraints with a comma; apply a symbol as f(a)");
        const struct symbol *symbol = problem->constraints.at[bare[lone].index]->symbol;
        for (size_t arity = 1; arity < MOST_SUGGESTED_ARGUMENTS; arity++)
            if (syntax_named(statements->parser->syntax, SIGN_CONSTRAINT, symbol->name,
                             strlen(symbol->name), arity))
                return parser_fail(statements->parser, problem->offsets.at[bare[lone].index],
                                   "the constraint `%s` takes %zu argument%s", symbol->name, arity,
                                   arity > 1 ? "s" : "");
        if (bare[lone].ends_with_dot && bare[lone].index + 1 < problem->constraints.count)
            return reject(statements, &bare[lone],
                          "a dot ends this term, which is not a constraint",
                          "leave out an exercise's number or a module's name; start the query of a "
                          "program with ?-");
        return reject_lone(statements, &bare[lone]);
    }
    for (size_t i = 1; i < count; i++) {
        bool both_applied =
            term_arity(problem->constraints.at[i]) && term_arity(problem->constraints.at[i - 1]);
        if (bare[i].joint == JOINT_NONE && (count > 2 || !both_applied))
            return reject(statements, &bare[i], "two terms have no sign between them",
                          "write s = t to unify them; apply a symbol as f(a)");
        if (bare[i].joint == JOINT_DOT)
            return reject(statements, &bare[i],
                          "these are facts with no query, or terms with no sign",
                          "add a query as ?- p(X), or write s = t to unify two terms");
        if (bare[i].joint != bare[1].joint && !(i + 1 == count && bare[i].joint == JOINT_AND))
            return reject(statements, &bare[i], "it is not clear which of these terms to unify",
                          "write = between them; `solve --each` takes a problem a line");
    }
    return true;
}

/* p(X) & q(X) are more likely two goals than two terms that clash at once. */
static bool check_conjunctions(struct statements *statements)
{
    const struct term *const *terms = statements->problem->constraints.at;
    for (size_t i = 1;
         !statements->parser->syntax->is_version_1 && i < statements->bare_terms.count; i++) {
        const struct bare_term *bare = &statements->bare_terms.at[i];
        if (!bare->follows_sign || !follows(statements, i))
            continue;
        const struct term *left = terms[bare->index - 1], *right = terms[bare->index];
        if (left->symbol != right->symbol && !term_is_variable(left) && !term_is_variable(right))
            return reject(statements, bare, "these may be two goals, or two terms to unify",
                          "start a query with ?-, or write = between two terms");
    }
    return true;
}

/* {s, t} is also a set: likely so where a term may be drawn, or where nothing can be bound. */
static void doubt_braces(const struct statements *statements)
{
    struct problem *problem = statements->problem;
    bool has_variable = false;
    for (size_t i = 0; i < problem->constraints.count; i++)
        has_variable |= problem->constraints.at[i]->variables != 0;
    if (statements->allows_term)
        notes_add(&problem->notes, "To draw the set itself, put it in brackets: ({...}).");
    else if (!has_variable)
        notes_add(&problem->notes, "For the set itself, write X = {...}.");
}

static bool resolve_equations(struct statements *statements)
{
    struct problem *problem = statements->problem;
    struct terms *terms = statements->parser->terms;
    size_t count = statements->bare_terms.count;
    bool paired = true, may_be_set = statements->is_braced && count == problem->constraints.count;
    for (size_t i = 0; i < count; i++)
        paired &= joined_by_and(statements, i) || joined_by_and(statements, i + 1);
    if ((!paired && !check_list(statements)) || !check_conjunctions(statements))
        return false;
    for (size_t i = 0; i < count; i++) {
        const struct term **term = &problem->constraints.at[statements->bare_terms.at[i].index];
        bool has_partner = paired ? joined_by_and(statements, i + 1) : i + 1 < count;
        *term = has_partner ? term_pair(terms, SYMBOL_EQUAL, term[0], term[1]) : NULL;
    }
    drop_emptied(problem);
    notes_add(&problem->notes, "Terms with no sign between them are read as terms to unify.");
    if (may_be_set)
        doubt_braces(statements);
    return true;
}

static void open_unify_call(struct statements *statements)
{
    struct problem *problem = statements->problem;
    const struct term *call = vector_pop(&problem->constraints);
    size_t offset = vector_pop(&problem->offsets);
    call = term_arity(call) == 1 ? call->args[0] : call;
    statements->bare_terms.count = 0;
    for (size_t i = 0; i < term_arity(call); i++) {
        problem_add_constraint(problem, call->args[i], offset);
        vector_push(&statements->bare_terms, (struct bare_term){.index = i, .joint = JOINT_COMMA});
    }
}

bool statements_resolve(struct statements *statements)
{
    struct problem *problem = statements->problem;
    problem->is_program = find_program(statements, &problem->program_offset);
    if (!problem->is_program || statements->parser->syntax->is_version_1)
        keep_named_constraints(statements);
    if (problem->is_program)
        return resolve_program(statements);
    if (problem->constraints.count == 1 && statements->bare_terms.count &&
        is_unify_call(problem->constraints.at[0]))
        open_unify_call(statements);
    if (statements->allows_term && problem->constraints.count == 1 &&
        statements->bare_terms.count) {
        const struct term *term = problem->constraints.at[0];
        if (statements->is_braced) {
            size_t offset = problem->offsets.at[0];
            const struct term *parts[] = {
                term, build_builtin(statements->parser, SYMBOL_NIL, 0, NULL, offset)};
            term = build_builtin(statements->parser, SYMBOL_SET, 2, parts, offset);
        }
        problem->lone_term = term;
        problem->constraints.at[0] = term_pair(statements->parser->terms, SYMBOL_EQUAL, term, term);
        return true;
    }
    return !statements->bare_terms.count || resolve_equations(statements);
}
