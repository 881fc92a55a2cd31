/* problem   = ["{"] {statement separator} ["}"]
 * statement = ":-" directive | ["?-" | "←"] expression
 *           | expression ":-" expression {"," expression} | expression "←"
 */
#include "syntax/statements.h"

#include <string.h>

#include "base/memory.h"
#include "syntax/queries.h"
#include "term/walk.h"

static bool is_bare(const struct term *term)
{
    return !kind_is_goal(term_kind(term));
}

void problem_add_constraint(struct problem *problem, const struct term *goal, size_t offset)
{
    term_conjuncts(goal, &problem->constraints);
    while (problem->offsets.count < problem->constraints.count)
        vector_push(&problem->offsets, (uint32_t)offset);
}

/* A calculus or a style is named as on the command line, with its hyphens. */
static bool read_hyphenated(struct parser *parser, struct buffer *name, const char *what)
{
    struct buffer own = {0};
    size_t offset = parser->token.start;
    for (bool word = true;; word = !word, parser_advance(parser)) {
        enum token_kind kind = parser->token.kind;
        if (word ? kind != TOKEN_NAME && kind != TOKEN_QUOTED
                 : !token_is_sign(&parser->token, SYMBOL_MINUS))
            break;
        buffer_add_text(&own, word ? parser->token.text : "-", word ? parser->token.length : 1);
    }
    bool contradicts = name->length && strcmp(name->bytes, buffer_string(&own)) != 0;
    buffer_free(name);
    *name = own;
    if (contradicts)
        return parser_fail(parser, offset, "an earlier directive names another %s", what);
    return own.length || parser_expected(parser, "a name");
}

static bool read_calculus_name(struct statements *statements)
{
    struct problem *problem = statements->problem;
    struct buffer name = {0};
    buffer_add(&name, problem->calculus ? problem->calculus : "");
    problem->calculus_offset = statements->parser->token.start;
    bool good = read_hyphenated(statements->parser, &name, "calculus");
    free(problem->calculus);
    problem->calculus = buffer_take(&name);
    return good;
}

static bool read_style_name(struct statements *statements)
{
    statements->pass->style_offset = statements->parser->token.start;
    return read_hyphenated(statements->parser, &statements->pass->style, "style");
}

static bool read_names(struct parser *parser, struct buffer *names)
{
    do {
        if (parser->token.kind != TOKEN_NAME)
            return parser_expected(parser, "the name of a variable");
        buffer_add(names, names->length ? "," : "");
        buffer_add_text(names, parser->token.text, parser->token.length);
        parser_advance(parser);
    } while (parser_accept(parser, TOKEN_COMMA));
    return true;
}

static bool read_vars(struct statements *statements)
{
    return read_names(statements->parser, &statements->pass->vars);
}

static bool read_only_vars(struct statements *statements)
{
    return read_names(statements->parser, &statements->pass->only_vars);
}

/* symbol = term | name "/" arity */
static bool read_signature(struct statements *statements)
{
    struct parser *parser = statements->parser;
    statements->problem->has_signature = true;
    while (parser->token.kind != TOKEN_CLOSE) {
        size_t offset = parser->token.start;
        const struct term *term = parse_expression(parser);
        if (!term)
            return false;
        const struct symbol *symbol = term->symbol;
        if (symbol->kind != SYMBOL_PLAIN && symbol->kind != SYMBOL_NIL)
            return parser_fail(parser, offset, "a signature lists constants, and symbols as f/2");
        if (parser_accept(parser, TOKEN_SLASH)) {
            long long arity;
            const struct term *number = parse_expression(parser);
            if (!number || !term_as_integer(number, &arity) || arity < 0 || arity > 1000)
                return number && parser_fail(parser, offset, "an arity is a number up to 1000");
            symbol = symbol_plain(parser->terms, symbol->name, (size_t)arity);
        }
        vector_push(&statements->problem->signature, term_functor(parser->terms, symbol));
        if (!parser_accept(parser, TOKEN_COMMA))
            break;
    }
    return true;
}

static bool read_directive(struct statements *statements)
{
    struct parser *parser = statements->parser;
    struct token name = parser->token;
    bool (*read)(struct statements *) = token_is_word(&name, "calculus")    ? read_calculus_name
                                        : token_is_word(&name, "style")     ? read_style_name
                                        : token_is_word(&name, "vars")      ? read_vars
                                        : token_is_word(&name, "only_vars") ? read_only_vars
                                        : token_is_word(&name, "signature") ? read_signature
                                                                            : NULL;
    if (!read)
        return parser_expected(parser, "a directive") ||
               parser_hint(parser, "the directives are calculus(NAME), style(NAME), vars(x, y), "
                                   "only_vars(x, y) and signature(a, b)");
    if (read == read_signature)
        statements->problem->signature_offset = name.start;
    parser_advance(parser);
    return (parser_accept(parser, TOKEN_OPEN) || parser_expected(parser, "`(`")) &&
           read(statements) &&
           (parser_accept(parser, TOKEN_CLOSE) || parser_expected(parser, "`)`"));
}

static bool accept_conjunction(struct parser *parser)
{
    enum token_kind kind = parser_operator(parser);
    if (kind != TOKEN_COMMA && kind != TOKEN_AND)
        return false;
    parser_advance(parser);
    return true;
}

static bool ends_clause(struct parser *parser)
{
    enum token_kind next = parser->token.kind;
    return next == TOKEN_DOT || next == TOKEN_END || next == TOKEN_QUERY ||
           parser_starts_clause(parser);
}

/* The next token is the :- after the head. */
static bool read_clause(struct statements *statements, const struct term *head, size_t offset)
{
    struct parser *parser = statements->parser;
    parser->may_lack_dot = spelling_is_arrow(parser->lexer.source->text + parser->token.start);
    size_t head_end = parser->previous_end;
    parser_advance(parser);
    if (term_kind(head) != SYMBOL_PLAIN && head->symbol != parser->found.called)
        return parser_fail(parser, offset, HEAD_NEEDS_PREDICATE);
    if (parser->may_lack_dot && ends_clause(parser)) {
        vector_push(&statements->problem->clauses, (struct clause){head, NULL, offset, head_end});
        return true;
    }
    term_vector goals = {0};
    const struct term *goal;
    parser->reads_goals = true;
    do {
        size_t start = parser->token.start;
        goal = parse_expression(parser);
        goal = goal ? parser_goal(parser, goal, start) : NULL;
        if (goal)
            term_conjuncts(goal, &goals);
    } while (goal && accept_conjunction(parser));
    if (goals.count > 1 && goal)
        goal = term_builtin(parser->terms, SYMBOL_AND, goals.count, goals.at);
    vector_free(&goals);
    if (!goal)
        return false;
    vector_push(&statements->problem->clauses,
                (struct clause){head, goal, offset, parser->previous_end});
    enum token_kind next = parser->token.kind;
    if (ends_clause(parser))
        return true;
    parser_expected(parser, "`,` or the `.` that ends the clause");
    if (next == TOKEN_SEMICOLON)
        parser_hint(parser, "`;` is Prolog's \"or\"; write a clause for each alternative");
    return false;
}

static bool add_statement(struct statements *statements, const struct term *term, size_t offset,
                          enum joint joint)
{
    struct problem *problem = statements->problem;
    size_t first = problem->constraints.count;
    problem_add_constraint(problem, term, offset);
    for (size_t i = first; i < problem->constraints.count; i++) {
        if (is_bare(problem->constraints.at[i]))
            vector_push(&statements->bare_terms,
                        (struct bare_term){i, i > first ? JOINT_AND : joint, statements->in_query,
                                           statements->parser->token.kind == TOKEN_DOT,
                                           statements->joint_is_sign,
                                           statements->parser->previous_end});
        else if (joint == JOINT_NONE && first > 0 && i == first) {
            parser_fail(statements->parser, offset, "two terms have no sign between them");
            return diagnose_hint(statements->parser->lexer.error,
                                 "separate constraints with a comma; apply a symbol as f(a)");
        }
    }
    return true;
}

static bool read_statement(struct statements *statements, enum joint joint)
{
    struct parser *parser = statements->parser;
    bool is_arrow_query = parser->token.kind == TOKEN_IF &&
                          starts_query(parser->lexer.source->text + parser->token.start);
    parser->may_lack_dot = is_arrow_query || (parser->may_lack_dot && statements->in_query);
    if (!is_arrow_query && parser_accept(parser, TOKEN_IF))
        return read_directive(statements);
    if (parser_accept(parser, is_arrow_query ? TOKEN_IF : TOKEN_QUERY)) {
        statements->has_arrow_query |= is_arrow_query;
        statements->has_query = statements->in_query = true;
        joint = JOINT_DOT;
    }
    size_t offset = parser->token.start, disequations = parser->found.prolog_disequations;
    parser->reads_goals = statements->in_query;
    const struct term *term = parse_expression(parser);
    if (!term)
        return false;
    /* After a constraint, a :- on a new line starts a directive. */
    bool may_be_head = !parser->token.starts_line ||
                       (is_bare(term) && !parser->may_lack_dot &&
                        !syntax_gives_role(parser->syntax, term->symbol, SIGN_CONSTRAINT));
    if (may_be_head && parser->token.kind == TOKEN_IF)
        return read_clause(statements, term, offset);
    /* Outside a query, ¬a may be one of two terms to unify. */
    bool undecided = !statements->in_query && term_is_negation(term);
    term = undecided ? term : parser_goal(parser, term, offset);
    if (term && parser->found.prolog_disequations > disequations &&
        term_kind(term) == SYMBOL_UNEQUAL)
        vector_push(&statements->problem->prolog_disequations,
                    statements->problem->constraints.count);
    return term && add_statement(statements, term, offset, joint);
}

static enum joint read_joint(struct statements *statements)
{
    struct parser *parser = statements->parser;
    enum token_kind kind = parser_operator(parser);
    enum joint joint = kind == TOKEN_COMMA                         ? JOINT_COMMA
                       : kind == TOKEN_AND || kind == TOKEN_VERSUS ? JOINT_AND
                       : kind == TOKEN_SEMICOLON                   ? JOINT_SEMICOLON
                       : kind == TOKEN_DOT                         ? JOINT_DOT
                                                                   : JOINT_NONE;
    if (joint == JOINT_NONE)
        return parser->token.starts_line ? JOINT_LINE : JOINT_NONE;
    statements->problem->has_semicolon |= joint == JOINT_SEMICOLON;
    statements->joint_is_sign = parser->token.kind == TOKEN_AND;
    statements->in_query &= joint != JOINT_DOT;
    parser_advance(parser);
    bool abbreviated = kind == TOKEN_VERSUS && parser_accept(parser, TOKEN_DOT);
    if (!abbreviated && joint == JOINT_COMMA && parser_operator(parser) == TOKEN_AND &&
        parser->lexer.source->text[parser->token.end] == ' ')
        parser_advance(parser);
    return joint;
}

/* Is this `{` closed by the last token, and so around the whole system? No system has a tail. */
static bool opens_system(struct parser *parser)
{
    if (parser->token.kind != TOKEN_OPEN_SET)
        return false;
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token token = {0};
    bool has_tail = false;
    for (size_t depth = 1, inner = 0; depth > 0;) {
        lexer_next(&ahead, &token);
        has_tail |= !inner && token.kind == TOKEN_BAR;
        if (token_is_bracket(token.kind))
            inner += token_opens(token.kind) ? 1 : (size_t)-1;
        depth += token.kind == TOKEN_OPEN_SET;
        depth -= token.kind == TOKEN_CLOSE_SET;
        depth = token.kind == TOKEN_END || token.kind == TOKEN_ERROR ? 0 : depth;
    }
    while (token.kind == TOKEN_CLOSE_SET || token.kind == TOKEN_DOT) {
        lexer_next(&ahead, &token);
        if (token.kind == TOKEN_CLOSE_SET)
            break;
    }
    lexer_close(&ahead);
    return token.kind == TOKEN_END && !has_tail;
}

/* The S of S = {s = t, ...}. No set holds an equation, unless it is defined by a goal. */
static void skip_title(struct parser *parser)
{
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token sign = {0}, token = {0};
    if (parser->token.kind == TOKEN_NAME)
        lexer_next(&ahead, &sign);
    if (token_is_sign(&sign, SYMBOL_EQUAL))
        lexer_next(&ahead, &token);
    bool opens = token.kind == TOKEN_OPEN_SET;
    bool follows_term = false; /* elsewhere, ~ is no equation */
    while (opens && token.kind > TOKEN_ERROR && token.kind != TOKEN_CLOSE_SET &&
           !(follows_term && token.kind == TOKEN_SIGN && token.spelling->sign &&
             token.spelling->sign->priority == PRIORITY_RELATION)) {
        follows_term = token.kind != TOKEN_SIGN && token.kind != TOKEN_COMMA &&
                       token.kind != TOKEN_BAR && !token_opens(token.kind);
        lexer_next(&ahead, &token);
    }
    lexer_close(&ahead);
    for (int i = 0; opens && token_is_sign(&token, SYMBOL_EQUAL) && i < 2; i++)
        parser_advance(parser);
}

static bool is_among(const struct token *token, const char *words)
{
    return token->kind == TOKEN_NAME && names_include(words, token->text, token->length);
}

/* The words before the terms in `Find the mgu of f(X) and f(a)`. */
static void skip_instruction(struct parser *parser)
{
    static const char verbs[] = "Unify Solve Find Compute Determine Calculate Give";
    static const char others[] = "a an the most general unifier mgu MGU of for following terms "
                                 "types expressions literals atoms equation equations system";
    for (const char *words = verbs; is_among(&parser->token, words); words = others) {
        struct token next = lexer_peek(&parser->lexer);
        bool starts_term = (next.kind == TOKEN_NAME && !is_among(&next, "and vs in nin")) ||
                           (next.kind == TOKEN_OPEN_SET && next.start > parser->token.end) ||
                           (next.kind == TOKEN_SIGN && next.spelling && next.spelling->prefix);
        bool is_article = token_is_word(&parser->token, "a");
        if (!(is_article ? is_among(&next, others) : starts_term))
            return;
        parser_advance(parser);
    }
}

static bool may_start_statement(const struct parser *parser)
{
    enum token_kind kind = parser->token.kind;
    return kind == TOKEN_NAME || kind == TOKEN_QUOTED || kind == TOKEN_QUERY;
}

static bool reject_joint(struct parser *parser)
{
    enum token_kind kind = parser->token.kind;
    if (token_is_bracket(kind) && !token_opens(kind))
        return parser_fail(parser, parser->token.start, "this bracket closes nothing");
    return parser_expected(parser, "a sign such as `=`, or a comma");
}

static bool is_disjunction(const struct statements *statements)
{
    struct parser *parser = statements->parser;
    return parser->token.kind == TOKEN_SEMICOLON && statements->in_query &&
           !parser->syntax->is_version_1 && lexer_peek(&parser->lexer).kind != TOKEN_END;
}

bool statements_read(struct statements *statements)
{
    struct parser *parser = statements->parser;
    const struct problem *problem = statements->problem;
    bool braced = false;
    for (enum joint joint = JOINT_DOT; parser->token.kind != TOKEN_END;) {
        if (!problem->constraints.count && !problem->clauses.count && !braced) {
            skip_instruction(parser);
            statements->in_query |= parser_accept(parser, TOKEN_QUERY);
            statements->has_query |= statements->in_query;
            skip_title(parser);
            braced = opens_system(parser) && parser_accept(parser, TOKEN_OPEN_SET);
            statements->is_braced = braced;
        }
        if (braced && parser_accept(parser, TOKEN_CLOSE_SET)) {
            while (parser_accept(parser, TOKEN_DOT))
                continue;
            return parser->token.kind == TOKEN_END || reject_joint(parser);
        }
        if (!read_statement(statements, joint))
            return false;
        if (is_disjunction(statements))
            return parser_fail(parser, parser->token.start,
                               "in a query, `;` is Prolog's \"or\", which unistep does not read") ||
                   parser_hint(parser, "for \"and\", write a comma; for \"or\", write a clause for "
                                       "each alternative");
        joint = read_joint(statements);
        bool ends =
            parser->token.kind == TOKEN_END || (braced && parser->token.kind == TOKEN_CLOSE_SET);
        if (joint == JOINT_NONE && !ends && !may_start_statement(parser))
            return reject_joint(parser);
    }
    return !braced || parser_expected(parser, "the `}` that closes the system");
}
