/* Operator precedence parsing on explicit stacks, so that nesting costs no C stack.
 *
 *   expression = ["not"] operand {infix ["not"] operand}
 *   operand    = name ["(" [expressions] ")"] | "(" expressions ")" | word | aggregate
 *              | "{" name ["in" operand] ":" expressions "}"
 *              | name "[" label "]" name | name "{" [labels] "}"
 *   aggregate  = opening [expressions ["|" expression]] closing
 */
#include "syntax/parser.h"

#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/build.h"
#include "term/walk.h"

/* 0: no operator. Only -> groups to the right. */
static const uint8_t precedence[TOKEN_KINDS] = {[TOKEN_NOT] = 1,
                                                [TOKEN_IS] = 2,
                                                [TOKEN_EQUAL] = 3,
                                                [TOKEN_UNEQUAL] = 3,
                                                [TOKEN_DOES_NOT_UNIFY] = 3,
                                                [TOKEN_IN] = 3,
                                                [TOKEN_NIN] = 3,
                                                [TOKEN_SUBSET] = 3,
                                                [TOKEN_SUPERSET] = 3,
                                                [TOKEN_NOT_SUBSET] = 3,
                                                [TOKEN_MEETS] = 3,
                                                [TOKEN_COLON] = 3,
                                                [TOKEN_WITH] = 4,
                                                [TOKEN_ARROW] = 5,
                                                [TOKEN_PLUS] = 6,
                                                [TOKEN_MINUS] = 6,
                                                [TOKEN_TIMES] = 7};

/* What the parser looks for next. */
enum expectation { BAD_INPUT, OPERAND, OPERATOR, FINISHED };

void parser_open(struct parser *parser, struct terms *terms, const struct source *source,
                 size_t start, size_t end, struct naming naming, struct diagnostic *error)
{
    *parser = (struct parser){.terms = terms,
                              .lexer = {.source = source, .at = start, .end = end, .error = error},
                              .token = {.end = start},
                              .naming = naming};
    parser_advance(parser);
}

void parser_close(struct parser *parser)
{
    arena_free(&parser->lexer.memory);
    vector_free(&parser->first_use);
    vector_free(&parser->variables);
    vector_free(&parser->operands);
    vector_free(&parser->operators);
    vector_free(&parser->brackets);
    vector_free(&parser->arguments);
}

void parser_advance(struct parser *parser)
{
    parser->previous_end = parser->token.end;
    if (parser->token.kind != TOKEN_ERROR)
        lexer_next(&parser->lexer, &parser->token);
}

bool parser_accept(struct parser *parser, enum token_kind kind)
{
    if (parser->token.kind != kind)
        return false;
    parser_advance(parser);
    return true;
}

bool parser_fail(struct parser *parser, size_t offset, const char *format, ...)
{
    if (parser->token.kind == TOKEN_ERROR)
        return false;
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(parser->lexer.error, parser->lexer.source, offset, format, arguments);
    va_end(arguments);
    return false;
}

bool parser_expected(struct parser *parser, const char *what)
{
    const struct token *token = &parser->token;
    if (token->kind == TOKEN_END)
        return parser_fail(parser, parser->previous_end, "expected %s, but nothing follows", what);
    const char *text = parser->lexer.source->text + token->start;
    return parser_fail(parser, token->start, "expected %s, but found `%.*s`", what,
                       (int)unicode_prefix(text, token->end - token->start, 40), text);
}

enum token_kind parser_operator(const struct parser *parser)
{
    static const struct {
        const char *word;
        enum token_kind kind;
    } words[] = {{"in", TOKEN_IN},       {"nin", TOKEN_NIN},     {"notin", TOKEN_NIN},
                 {"neq", TOKEN_UNEQUAL}, {"meets", TOKEN_MEETS}, {"with", TOKEN_WITH},
                 {"and", TOKEN_AND},     {"vs", TOKEN_VERSUS},   {"is", TOKEN_IS}};
    const struct token *token = &parser->token;
    if (token->kind != TOKEN_NAME ||
        (token->starts_line && parser->lexer.source->text[token->end] == '('))
        return token->kind;
    for (size_t i = 0; token->text[0] >= 'a' && i < COUNT_OF(words); i++)
        if (token_is_word(token, words[i].word))
            return words[i].kind != TOKEN_IS || parser->naming.pattern ? words[i].kind : TOKEN_NAME;
    return TOKEN_NAME;
}

static inline enum expectation push_operand(struct parser *parser, const struct term *term,
                                            size_t offset)
{
    if (!term)
        return BAD_INPUT;
    vector_push(&parser->operands, (struct operand){term, NULL, offset});
    return OPERATOR;
}

static enum expectation push_operator(struct parser *parser, enum token_kind kind, size_t offset)
{
    vector_push(&parser->operators, (struct pending_operator){kind, offset});
    return OPERAND;
}

static bool reduce_above(struct parser *parser, size_t floor, unsigned tightness)
{
    while (parser->operators.count > floor &&
           precedence[vector_last(&parser->operators).kind] >= tightness) {
        struct pending_operator pending = vector_pop(&parser->operators);
        struct operand right = vector_pop(&parser->operands);
        if (pending.kind == TOKEN_NOT) {
            const struct term *goal = parser_goal(parser, right.term, right.offset);
            if (!goal)
                return false;
            goal = build_builtin(parser, SYMBOL_NOT, 1, &goal, pending.offset);
            push_operand(parser, goal, pending.offset);
        } else if (!build_infix(parser, pending, &vector_last(&parser->operands), &right)) {
            return false;
        }
    }
    return true;
}

/* Applies the pending operators of the innermost bracket that bind at least so tightly. */
static inline bool reduce(struct parser *parser, unsigned tightness)
{
    size_t floor = parser->brackets.count ? vector_last(&parser->brackets).operators : 0;
    return parser->operators.count == floor || reduce_above(parser, floor, tightness);
}

static enum expectation close_bracket(struct parser *parser)
{
    if (!reduce(parser, 1))
        return BAD_INPUT;
    struct bracket bracket = vector_pop(&parser->brackets);
    size_t count = parser->operands.count - bracket.operands;
    vector_reserve(&parser->operands, parser->operands.count + 1);
    const struct term *term =
        build_bracket(parser, &bracket, parser->operands.at + bracket.operands, count);
    parser->operands.count = bracket.operands;
    if (term)
        parser_advance(parser);
    return push_operand(parser, term, bracket.offset);
}

/* `start` is the bracket's own token, or the name before it. */
static inline enum expectation open_bracket(struct parser *parser, enum bracket_kind kind,
                                            const struct token *start)
{
    enum token_kind closer = parser->token.kind + 1;
    vector_push(&parser->brackets, (struct bracket){.name = start->text,
                                                    .name_length = (uint32_t)start->length,
                                                    .offset = (uint32_t)start->start,
                                                    .operands = (uint32_t)parser->operands.count,
                                                    .operators = (uint32_t)parser->operators.count,
                                                    .kind = (uint8_t)kind,
                                                    .closer = (uint8_t)closer,
                                                    .quoted = start->kind == TOKEN_QUOTED});
    parser_advance(parser);
    return parser->token.kind == closer && kind != BRACKET_GROUP ? close_bracket(parser) : OPERAND;
}

/* A feature: always a constant, but in a rule. */
static const struct term *parse_label(struct parser *parser)
{
    struct token token = parser->token;
    if (token.kind != TOKEN_NAME && token.kind != TOKEN_QUOTED) {
        parser_expected(parser, "the name of a feature");
        return NULL;
    }
    parser_advance(parser);
    if (!parser->naming.pattern)
        return build_constant(parser, &token);
    const struct term *label = build_name(parser, &token);
    if (parser_accept(parser, TOKEN_DOTS))
        label = build_builtin(parser, SYMBOL_SPREAD, 1, &label, token.start);
    return label;
}

static const struct term *parse_feature(struct parser *parser, const struct term *record)
{
    size_t offset = parser->token.start;
    parser_advance(parser);
    const struct term *args[] = {record, parse_label(parser), NULL};
    if (!args[1] || !(parser_accept(parser, TOKEN_CLOSE_LIST) || parser_expected(parser, "`]`")))
        return NULL;
    if (parser->token.kind != TOKEN_NAME || parser->token.starts_line) {
        parser_expected(parser, "the variable that the feature leads to, as in X[f]Y");
        return NULL;
    }
    args[2] = build_name(parser, &parser->token);
    parser_advance(parser);
    return build_builtin(parser, SYMBOL_FEATURE, 3, args, offset);
}

static const struct term *parse_arity(struct parser *parser, const struct term *record)
{
    size_t offset = parser->token.start, kept = 0;
    term_vector *labels = &parser->arguments;
    labels->count = 0;
    parser_advance(parser);
    while (!parser_accept(parser, TOKEN_CLOSE_SET)) {
        bool separated = !labels->count || parser_accept(parser, TOKEN_COMMA) ||
                         parser_expected(parser, "`,` or `}`");
        const struct term *label = separated ? parse_label(parser) : NULL;
        if (!label)
            return NULL;
        vector_push(labels, label);
    }
    term_sort(labels->at, labels->count);
    for (size_t i = 0; i < labels->count; i++)
        if (!kept || labels->at[i] != labels->at[kept - 1])
            labels->at[kept++] = labels->at[i];
    const struct term *args[] = {record, term_sequence(parser->terms, kept, labels->at)};
    return build_builtin(parser, SYMBOL_ARITY, 2, args, offset);
}

static bool starts_operand(const struct parser *parser)
{
    enum token_kind kind = parser_operator(parser);
    return kind == TOKEN_NAME || kind == TOKEN_QUOTED || kind == TOKEN_STRING ||
           kind == TOKEN_OPEN || kind == TOKEN_OPEN_LIST || kind == TOKEN_OPEN_SET ||
           kind == TOKEN_OPEN_BAG || kind == TOKEN_OPEN_CLIST || kind == TOKEN_EMPTY ||
           kind == TOKEN_NOT;
}

static enum expectation parse_named(struct parser *parser)
{
    struct token name = parser->token;
    parser_advance(parser);
    bool ends_here = parser->token.starts_line && !parser->brackets.count;
    enum token_kind next = ends_here ? TOKEN_END : parser->token.kind;
    if (next == TOKEN_OPEN) {
        if (name.kind == TOKEN_QUOTED || (name.text[0] != '?' && name.text[0] != '_'))
            return open_bracket(parser, BRACKET_CALL, &name);
        parser_fail(parser, name.start, "a variable cannot have arguments");
        return BAD_INPUT;
    }
    if (next == TOKEN_OPEN_SET && token_is_word(&name, "bag"))
        return open_bracket(parser, BRACKET_BAG, &name);
    if (next == TOKEN_OPEN_LIST && token_is_word(&name, "clist"))
        return open_bracket(parser, BRACKET_CLIST, &name);
    if (token_is_word(&name, "not") && !ends_here && starts_operand(parser))
        return push_operator(parser, TOKEN_NOT, name.start);
    const struct term *term = build_name(parser, &name);
    bool may_be_record =
        term_kind(term) != SYMBOL_PLAIN || parser->previous_end == parser->token.start;
    if (next == TOKEN_OPEN_LIST && may_be_record)
        term = parse_feature(parser, term);
    else if (next == TOKEN_OPEN_SET && may_be_record)
        term = parse_arity(parser, term);
    else if (parser->naming.pattern && parser_accept(parser, TOKEN_DOTS))
        term = build_builtin(parser, SYMBOL_SPREAD, 1, &term, name.start);
    return push_operand(parser, term, name.start);
}

static enum expectation parse_negative_number(struct parser *parser)
{
    struct token digits = lexer_peek(&parser->lexer), number = parser->token;
    if (digits.kind != TOKEN_NAME || digits.start != number.end || digits.text[0] < '0' ||
        digits.text[0] > '9') {
        parser_expected(parser, "a term");
        return BAD_INPUT;
    }
    char *text = arena_take(&parser->lexer.memory, digits.length + 1);
    text[0] = '-';
    memcpy(text + 1, digits.text, digits.length);
    number.text = text;
    number.length = digits.length + 1;
    parser_advance(parser);
    parser_advance(parser);
    return push_operand(parser, build_constant(parser, &number), number.start);
}

static enum expectation parse_operand(struct parser *parser)
{
    static const uint8_t opened[TOKEN_KINDS] = {[TOKEN_OPEN] = BRACKET_GROUP,
                                                [TOKEN_OPEN_LIST] = BRACKET_LIST,
                                                [TOKEN_OPEN_SET] = BRACKET_SET,
                                                [TOKEN_OPEN_BAG] = BRACKET_BAG,
                                                [TOKEN_OPEN_CLIST] = BRACKET_CLIST};
    if (parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_QUOTED)
        return parse_named(parser);
    struct token token = parser->token;
    if (token.kind == TOKEN_MINUS)
        return parse_negative_number(parser);
    if (!starts_operand(parser)) {
        parser_expected(parser, "a term");
        if (token.kind == TOKEN_DOTS)
            diagnose_hint(parser->lexer.error, "write every term out; dots stand for nothing");
        return BAD_INPUT;
    }
    if (token.kind >= TOKEN_OPEN && token.kind <= TOKEN_OPEN_CLIST)
        return open_bracket(parser, (enum bracket_kind)opened[token.kind], &token);
    const struct term *term = NULL;
    if (token.kind == TOKEN_STRING && !(term = build_word(parser, &token)))
        return BAD_INPUT;
    parser_advance(parser);
    if (token.kind == TOKEN_NOT)
        return push_operator(parser, TOKEN_NOT, token.start);
    return push_operand(
        parser, term ? term : build_builtin(parser, SYMBOL_NIL, 0, NULL, token.start), token.start);
}

static enum expectation reject_in_bracket(struct parser *parser, const struct bracket *bracket)
{
    static const char *const closers[TOKEN_KINDS] = {[TOKEN_CLOSE] = ")",
                                                     [TOKEN_CLOSE_LIST] = "]",
                                                     [TOKEN_CLOSE_SET] = "}",
                                                     [TOKEN_CLOSE_BAG] = "⦄",
                                                     [TOKEN_CLOSE_CLIST] = "⟧"};
    if (parser->token.kind == TOKEN_ERROR)
        return BAD_INPUT;
    struct diagnostic opening;
    diagnose(&opening, parser->lexer.source, bracket->offset, "here");
    struct buffer what = {0};
    buffer_format(&what, "%s`%s`", bracket->has_tail ? "" : "`,` or ", closers[bracket->closer]);
    parser_expected(parser, what.bytes);
    buffer_free(&what);
    if (starts_operand(parser) && !parser->token.starts_line)
        diagnose_hint(parser->lexer.error, "two terms need a comma or a sign between them");
    else
        diagnose_hint(parser->lexer.error,
                      "the term that starts at line %zu, column %zu is still open", opening.line,
                      opening.column);
    return BAD_INPUT;
}

static bool starts_collect(const struct parser *parser, const struct bracket *bracket)
{
    return bracket->kind == BRACKET_SET && parser->operands.count == bracket->operands + 1U &&
           parser->operators.count == bracket->operators;
}

/* {X in S : G} is {X : X in S, G}. */
static bool has_range(const struct parser *parser, const struct bracket *bracket)
{
    return bracket->kind == BRACKET_SET && parser->operands.count == bracket->operands + 2U &&
           parser->operators.count == bracket->operators + 1U &&
           vector_last(&parser->operators).kind == TOKEN_IN;
}

static enum expectation parse_colon_after_range(struct parser *parser)
{
    struct operand member = parser->operands.at[parser->operands.count - 2];
    if (!reduce(parser, precedence[TOKEN_IN]))
        return BAD_INPUT;
    struct operand range = vector_last(&parser->operands);
    vector_last(&parser->operands) = member;
    vector_push(&parser->operands, range);
    vector_last(&parser->brackets).kind = BRACKET_COLLECT;
    parser_advance(parser);
    return OPERAND;
}

/* After an operand inside a bracket: a separator or the closing bracket. */
static enum expectation parse_in_bracket(struct parser *parser, enum token_kind kind)
{
    struct bracket *bracket = &vector_last(&parser->brackets);
    if (kind == bracket->closer)
        return close_bracket(parser);
    bool holds_goals = bracket->kind == BRACKET_GROUP || bracket->kind == BRACKET_COLLECT;
    bool is_aggregate = bracket->kind >= BRACKET_LIST && bracket->kind <= BRACKET_CLIST;
    bool starts_tail = is_aggregate &&
                       (kind == TOKEN_BAR || (kind == TOKEN_SLASH && bracket->kind == BRACKET_SET));
    bool separates = kind == TOKEN_COMMA || (holds_goals && kind == TOKEN_AND) || starts_tail;
    if (!separates || bracket->has_tail)
        return reject_in_bracket(parser, bracket);
    if (!reduce(parser, 1))
        return BAD_INPUT;
    bracket->has_tail = starts_tail;
    parser_advance(parser);
    return OPERAND;
}

static enum expectation parse_after_operand(struct parser *parser)
{
    enum token_kind kind =
        parser->token.kind == TOKEN_NAME ? parser_operator(parser) : parser->token.kind;
    size_t offset = parser->token.start;
    if (kind == TOKEN_COLON && parser->brackets.count &&
        starts_collect(parser, &vector_last(&parser->brackets))) {
        vector_last(&parser->brackets).kind = BRACKET_COLLECT;
        parser_advance(parser);
        return OPERAND;
    }
    if (kind == TOKEN_COLON && parser->brackets.count &&
        has_range(parser, &vector_last(&parser->brackets)))
        return parse_colon_after_range(parser);
    bool starts_number = kind == TOKEN_MINUS && parser->token.starts_line &&
                         !parser->brackets.count &&
                         parser->lexer.source->text[parser->token.end] != ' ';
    if (precedence[kind] && kind != TOKEN_NOT && !starts_number) {
        if (!reduce(parser, precedence[kind] + (kind == TOKEN_ARROW ? 1U : 0U)))
            return BAD_INPUT;
        parser_advance(parser);
        return push_operator(parser, kind, offset);
    }
    if (parser->brackets.count)
        return parse_in_bracket(parser, kind);
    return reduce(parser, 1) ? FINISHED : BAD_INPUT;
}

const struct term *parse_expression(struct parser *parser)
{
    parser->operands.count = parser->operators.count = parser->brackets.count = 0;
    enum expectation next = OPERAND;
    while (next == OPERAND || next == OPERATOR)
        next = next == OPERAND ? parse_operand(parser) : parse_after_operand(parser);
    bool good = next == FINISHED && parser->token.kind != TOKEN_ERROR;
    return good ? parser->operands.at[0].term : NULL;
}
