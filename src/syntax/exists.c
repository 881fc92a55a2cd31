#include "syntax/exists.h"

#include "syntax/build.h"
#include "term/walk.h"

enum { MOST_PRIMES = 3 };

bool exists_is_next(struct parser *parser)
{
    if (!parser->allows_exists || parser->token.kind == TOKEN_EXISTS)
        return parser->allows_exists;
    if (!token_is_word(&parser->token, "exists") || parser->syntax->is_version_1 ||
        parser->syntax->application != APPLICATION_CALL)
        return false;
    struct token next = lexer_peek(&parser->lexer);
    return next.kind == TOKEN_NAME && !next.starts_line &&
           !names_include("and or vs", next.text, next.length) &&
           !syntax_word(parser->syntax, next.text, next.length);
}

static bool bind_name(struct parser *parser)
{
    const struct token *token = &parser->token;
    if (token->kind != TOKEN_NAME)
        return parser_expected(parser, "the name of a variable");
    const struct term *name = term_make(
        parser->terms, symbol_intern(parser->terms, SYMBOL_VARIABLE, token->text, token->length, 0),
        NULL);
    if (name_is_numeral(token->text, token->length) || term_number_of(name) ||
        token_is_word(token, "_"))
        return parser_expected(parser, "the name of a variable");
    struct buffer unspellable = {0};
    buffer_format(&unspellable, "%s$%zu", name->symbol->name, parser->binders.count);
    struct existential binder = {name, term_variable(parser->terms, unspellable.bytes),
                                 term_map_get(&parser->bound, name), token->start};
    buffer_free(&unspellable);
    term_map_put(&parser->bound, name, binder.variable);
    vector_push(&parser->scopes, parser->binders.count);
    vector_push(&parser->binders, binder);
    parser_advance(parser);
    return true;
}

static bool stands_among_constraints(const struct parser *parser)
{
    const struct bracket *bracket = parser->brackets.count ? &vector_last(&parser->brackets) : NULL;
    if (parser->operators.count > (bracket ? bracket->operators : 0))
        return kind_holds_goal(vector_last(&parser->operators).sign->kind) ||
               vector_last(&parser->operators).sign->kind == SYMBOL_AND;
    return !bracket || bracket->kind == BRACKET_GROUP;
}

/* The brackets of (∃x). */
static bool accept_own_bracket(struct parser *parser)
{
    if (!parser->brackets.count || parser->token.kind != TOKEN_CLOSE ||
        vector_last(&parser->brackets).operands != parser->operands.count ||
        vector_last(&parser->brackets).operators != parser->operators.count)
        return false;
    parser->brackets.count--;
    parser_advance(parser);
    return true;
}

bool exists_read(struct parser *parser)
{
    if (!stands_among_constraints(parser))
        return parser_fail(parser, parser->token.start,
                           "∃ stands before constraints, not in a term");
    size_t first = parser->binders.count;
    do {
        if (exists_is_next(parser))
            parser_advance(parser);
        if (!bind_name(parser))
            return false;
    } while (parser_accept(parser, TOKEN_COMMA) || parser->token.kind == TOKEN_NAME ||
             parser->token.kind == TOKEN_EXISTS);
    bool is_bracketed = accept_own_bracket(parser);
    bool is_colon =
        parser->token.kind == TOKEN_SIGN && strcmp(parser->token.spelling->text, ":") == 0;
    bool has_brackets = parser->token.kind == TOKEN_OPEN;
    if (is_colon || parser->token.kind == TOKEN_DOT)
        parser_advance(parser);
    else if (!has_brackets && !is_bracketed)
        return parser_expected(parser, "`(` or `.` after the variables") ||
               parser_hint(parser, "write ∃z(z ⊆ x ∧ z ⊆ y), or ∃z. z ⊆ x ∧ z ⊆ y");
    for (size_t i = first; i < parser->binders.count; i++)
        parser->binders.at[i].depth = parser->brackets.count + has_brackets;
    return true;
}

void exists_leave(struct parser *parser)
{
    while (parser->scopes.count &&
           parser->binders.at[vector_last(&parser->scopes)].depth > parser->brackets.count) {
        const struct existential *binder = &parser->binders.at[vector_pop(&parser->scopes)];
        term_map_put(&parser->bound, binder->name, binder->shadowed);
    }
}

const struct term *exists_lookup(const struct parser *parser, const char *name, size_t length)
{
    const struct symbol *symbol = symbol_find(parser->terms, SYMBOL_VARIABLE, name, length, 0);
    return symbol ? term_map_get(&parser->bound, symbol_leaf(symbol)) : NULL;
}

static bool is_used(const struct parser *parser, enum symbol_kind kind, const struct buffer *name)
{
    const struct symbol *symbol = symbol_find(parser->terms, kind, name->bytes, name->length, 0);
    const use_vector *uses = &parser->found.first_use;
    return symbol && symbol->index < uses->count && uses->at[symbol->index];
}

/* A name that the text would read as a constant gets a _ before it. */
static const struct term *free_name(struct parser *parser, const struct existential *binder,
                                    struct term_map *tries)
{
    struct buffer name = {0};
    do {
        size_t try = term_map_entry(tries, binder->name)->number++;
        buffer_truncate(&name, 0);
        buffer_format(&name, "_%s%.*s", binder->name->symbol->name,
                      try <= MOST_PRIMES ? (int)try : 0, "'''");
        if (try > MOST_PRIMES)
            buffer_format(&name, "_%zu", try);
        if (variable_rule_has(&parser->syntax->variables, name.bytes + 1, name.length - 1))
            memmove(name.bytes, name.bytes + 1, name.length--);
    } while (is_used(parser, SYMBOL_VARIABLE, &name) || is_used(parser, SYMBOL_PLAIN, &name));
    const struct term *variable =
        build_term(parser, term_variable(parser->terms, name.bytes)->symbol, NULL, binder->offset);
    buffer_free(&name);
    return variable;
}

bool exists_rename(struct parser *parser, struct problem *problem, bool is_whole_text)
{
    if (!parser->binders.count)
        return true;
    if (problem->is_program)
        return parser_fail(parser, parser->binders.at[0].offset,
                           "∃ is read among constraints, but not in a program or a query") ||
               parser_hint(parser, "write a clause: the variables of its body are its own");
    struct term_map renaming = {0}, tries = {0};
    for (size_t i = 0; i < parser->binders.count; i++) {
        vector_push(&problem->quantified,
                    is_whole_text ? free_name(parser, &parser->binders.at[i], &tries)
                                  : term_numbered(parser->terms, ++parser->naming.numbered));
        term_map_put(&renaming, parser->binders.at[i].variable, problem->quantified.at[i]);
    }
    term_substitute_all(parser->terms, problem->constraints.at, problem->constraints.count,
                        &renaming);
    term_map_free(&renaming);
    term_map_free(&tries);
    return true;
}
