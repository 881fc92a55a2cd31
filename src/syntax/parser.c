/* Operator precedence parsing on explicit stacks, so that nesting costs no C stack.
 *
 *   expression = {prefix} operand {infix {prefix} operand}
 *   operand    = name ["(" [expressions] ")"] | "(" [expressions] ")"
 *              | opening [expressions [tail expression]] closing
 *              | name operand {operand} | operand name        (as the style applies a symbol)
 *              | what a syntax extension reads
 *   prefix     = sign | "(" "∀" expression ")"
 */
#include "syntax/parser.h"

#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/build.h"
#include "syntax/exists.h"

static const struct sign not_sign = {SIGN_PREFIX, .kind = SYMBOL_NOT, .arity = 1,
                                     .priority = PRIORITY_NOT};
static const struct sign is_sign = {SIGN_INFIX, .kind = SYMBOL_IS, .arity = 2,
                                    .priority = PRIORITY_IS};
static const struct sign and_sign = {SIGN_INFIX, .kind = SYMBOL_AND, .priority = PRIORITY_AND,
                                     .grouping = GROUPS_FLAT};
static const struct sign or_sign = {SIGN_INFIX, .kind = SYMBOL_OR, .priority = PRIORITY_OR,
                                    .grouping = GROUPS_RIGHT};
static const struct sign for_all_sign = {SIGN_INFIX, .kind = SYMBOL_FORALL,
                                         .priority = PRIORITY_NOT};
/* Marks an operand that is a tuple in its own brackets. */
static const struct sign tuple_sign = {SIGN_BRACKETS};

/* What the parser looks for next. */
enum expectation { BAD_INPUT, OPERAND, OPERATOR, FINISHED };

void parser_open(struct parser *parser, struct terms *terms, const struct source *source,
                 size_t start, size_t end, struct naming naming, struct diagnostic *error)
{
    *parser = (struct parser){.terms = terms,
                              .syntax = naming.syntax,
                              .lexer = lexer_open(naming.syntax, source, start, end, error),
                              .token = {.end = start},
                              .naming = naming};
    parser_advance(parser);
}

void findings_free(struct findings *findings)
{
    vector_free(&findings->first_use);
    vector_free(&findings->variables);
    vector_free(&findings->labels);
    vector_free(&findings->atoms);
    vector_free(&findings->aggregates);
    notes_free(&findings->notes);
    *findings = (struct findings){0};
}

void parser_close(struct parser *parser)
{
    lexer_close(&parser->lexer);
    findings_free(&parser->found);
    vector_free(&parser->operands);
    vector_free(&parser->operators);
    vector_free(&parser->brackets);
    vector_free(&parser->arguments);
    vector_free(&parser->binders);
    vector_free(&parser->scopes);
    term_map_free(&parser->bound);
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

bool parser_hint(struct parser *parser, const char *hint)
{
    return parser->token.kind != TOKEN_ERROR && diagnose_hint(parser->lexer.error, "%s", hint);
}

/* The next token as a sign, which a name may be; or NULL. A call that starts a line is none. */
static const struct spelling *next_spelling(const struct parser *parser)
{
    static const struct spelling words[] = {
        {"and", TOKEN_AND}, {"vs", TOKEN_VERSUS}, {"is", TOKEN_SIGN, .sign = &is_sign}};
    const struct token *token = &parser->token;
    if (token->kind != TOKEN_NAME)
        return token->kind == TOKEN_SIGN ? token->spelling : NULL;
    static const struct spelling or_word = {"or", TOKEN_SIGN, .sign = &or_sign};
    if (token_is_word(token, "or") && !parser->syntax->is_version_1 &&
        (!token->starts_line || parser->reads_goals || parser->brackets.count))
        return &or_word;
    if (token->text[0] < 'a' ||
        (token->starts_line && parser->lexer.source->text[token->end] == '('))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(words) - !parser->naming.pattern; i++)
        if (token_is_word(token, words[i].text))
            return &words[i];
    const struct spelling *word = syntax_word(parser->syntax, token->text, token->length);
    return word && word->sign && (word->kind == TOKEN_SIGN || !token->starts_line) ? word : NULL;
}

enum token_kind parser_operator(const struct parser *parser)
{
    const struct spelling *spelling = next_spelling(parser);
    return spelling ? spelling->kind : parser->token.kind;
}

bool parser_starts_clause(struct parser *parser)
{
    if (!parser->may_lack_dot || !parser->token.starts_line)
        return false;
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token token = parser->token;
    for (token.starts_line = false; token.kind > TOKEN_ERROR && token.kind != TOKEN_IF &&
                                    token.kind != TOKEN_DOT && !token.starts_line;)
        lexer_next(&ahead, &token);
    lexer_close(&ahead);
    return token.kind == TOKEN_IF && !token.starts_line;
}

static inline enum expectation push_operand(struct parser *parser, const struct term *term,
                                            size_t offset)
{
    if (!term)
        return BAD_INPUT;
    vector_push(&parser->operands, (struct operand){term, .offset = offset});
    return OPERATOR;
}

static enum expectation push_operator(struct parser *parser, const struct sign *sign, size_t offset)
{
    if (sign->note)
        notes_add(&parser->found.notes, "%s", sign->note);
    vector_push(&parser->operators,
                (struct pending_operator){sign, offset, sign->role == SIGN_INFIX ? 2 : 1});
    return OPERAND;
}

static inline struct bracket *innermost(const struct parser *parser)
{
    return parser->brackets.count ? &vector_last(&parser->brackets) : NULL;
}

static inline struct pending_operator *last_operator(const struct parser *parser)
{
    size_t floor = parser->brackets.count ? vector_last(&parser->brackets).operators : 0;
    return parser->operators.count > floor ? &vector_last(&parser->operators) : NULL;
}

/* Applies the pending operators of the innermost bracket up to that priority. */
static inline bool reduce(struct parser *parser, unsigned priority)
{
    while (last_operator(parser) && last_operator(parser)->sign->priority <= priority) {
        struct pending_operator pending = vector_pop(&parser->operators);
        parser->operands.count -= pending.count - 1;
        if (!build_operator(parser, pending, &vector_last(&parser->operands)))
            return false;
    }
    return true;
}

/* The range stays as the left operand of the goal that follows. */
static enum expectation close_range(struct parser *parser, size_t offset, size_t count)
{
    if (count != 1 || term_kind(vector_last(&parser->operands).term) != SYMBOL_IN) {
        parser_fail(parser, offset, "`∀` needs one variable and the set that it ranges over");
        parser_hint(parser, "as in (∀X ∈ S) p(X), or (∀X ∈ S)(∀Y ∈ S) q(X, Y)");
        return BAD_INPUT;
    }
    parser_advance(parser);
    return push_operator(parser, &for_all_sign, offset);
}

static enum expectation close_bracket(struct parser *parser)
{
    if (!reduce(parser, PRIORITY_ANY))
        return BAD_INPUT;
    struct bracket bracket = vector_pop(&parser->brackets);
    size_t count = parser->operands.count - bracket.operands;
    if (parser->scopes.count)
        exists_leave(parser);
    bool is_intersection = bracket.kind == BRACKET_GROUP && count == 1 &&
                           vector_last(&parser->operands).made_by == &intersection_sign;
    if (bracket.kind == BRACKET_RANGE)
        return close_range(parser, bracket.offset, count);
    vector_reserve(&parser->operands, parser->operands.count + 1);
    const struct term *term =
        build_bracket(parser, &bracket, vector_from(&parser->operands, bracket.operands), count);
    parser->operands.count = bracket.operands;
    if (!push_operand(parser, term, bracket.offset))
        return BAD_INPUT;
    if (bracket.kind == BRACKET_GROUP && count > 1)
        vector_last(&parser->operands).made_by = &tuple_sign;
    if (is_intersection)
        vector_last(&parser->operands).made_by = &intersection_sign;
    if (bracket.kind != BRACKET_APPLICATION)
        parser_advance(parser);
    return OPERATOR;
}

static inline bool closes(const struct token *token, const struct bracket *bracket)
{
    return bracket->kind == BRACKET_DECLARED ? token_is_spelling(token, &bracket->opener->close)
                                             : token->kind == TOKEN_CLOSE;
}

/* `start` is the bracket's own token, or the name before it. */
static inline enum expectation open_bracket(struct parser *parser, enum bracket_kind kind,
                                            const struct token *start, const struct opener *opener)
{
    vector_push(&parser->brackets, (struct bracket){.name = start->text,
                                                    .name_length = (uint32_t)start->length,
                                                    .offset = (uint32_t)start->start,
                                                    .operands = (uint32_t)parser->operands.count,
                                                    .operators = (uint32_t)parser->operators.count,
                                                    .kind = (uint8_t)kind,
                                                    .quoted = start->kind == TOKEN_QUOTED});
    if (kind == BRACKET_APPLICATION)
        return OPERAND;
    if (opener)
        vector_last(&parser->brackets).opener = opener;
    parser_advance(parser);
    if (kind == BRACKET_GROUP && parser_accept(parser, TOKEN_FOR_ALL))
        vector_last(&parser->brackets).kind = BRACKET_RANGE;
    return closes(&parser->token, innermost(parser)) ? close_bracket(parser) : OPERAND;
}

/* The brackets that the next token opens, after the name `word` or else after NULL. */
static const struct opener *next_opener(const struct parser *parser, const struct token *word)
{
    for (size_t i = parser->syntax->openers.count; i-- > 0;) {
        const struct opener *opener = &parser->syntax->openers.at[i];
        if (token_is_spelling(&parser->token, &opener->open) &&
            (word ? token_is_word(word, opener->word) : !opener->word[0]))
            return opener;
    }
    return NULL;
}

static bool starts_argument(const struct parser *parser)
{
    enum token_kind kind = parser_operator(parser);
    return kind == TOKEN_NAME || kind == TOKEN_QUOTED || kind == TOKEN_STRING ||
           kind == TOKEN_EMPTY || token_opens(kind);
}

static bool starts_operand(const struct parser *parser)
{
    const struct token *token = &parser->token;
    return starts_argument(parser) || token->kind == TOKEN_NOT ||
           (token->kind == TOKEN_SIGN && token->spelling->prefix && !token->spelling->sign);
}

/* A line ends a term unless it is inside brackets that have a closer. */
static inline bool line_ends_term(const struct parser *parser)
{
    size_t open = parser->brackets.count;
    return parser->token.starts_line &&
           (!open || (open == 1 && parser->brackets.at[0].kind == BRACKET_APPLICATION));
}

static enum expectation refuse_applied_variable(struct parser *parser, const struct token *name)
{
    parser_fail(parser, name->start, "a variable cannot have arguments");
    return BAD_INPUT;
}

/* A capitalised name may be applied even where it would be a variable alone. */
static bool is_variable(const struct parser *parser, const struct token *name)
{
    return name->kind == TOKEN_NAME && !name_is_capitalised(name->text, name->length) &&
           variable_rule_has(&parser->syntax->variables, name->text, name->length);
}

/* What a name starts, where neither `(` nor a separator follows it. */
static enum expectation parse_after_name(struct parser *parser, const struct token *name)
{
    const struct syntax *syntax = parser->syntax;
    bool is_argument = innermost(parser) && innermost(parser)->kind == BRACKET_APPLICATION;
    bool touches = name->end == parser->token.start, opens = token_opens(parser->token.kind);
    const struct opener *opener =
        opens && (touches || !is_argument) ? next_opener(parser, name) : NULL;
    if (opener)
        return open_bracket(parser, BRACKET_DECLARED, name, opener);
    const struct spelling *word =
        name->kind == TOKEN_NAME ? syntax_word(syntax, name->text, name->length) : NULL;
    bool may_be_prefix = token_is_word(name, "not") ||
                         (token_is_word(name, "naf") && syntax->application == APPLICATION_CALL &&
                          !syntax->is_version_1) ||
                         (word && word->prefix);
    if (may_be_prefix && !is_argument && starts_operand(parser))
        return push_operator(parser, word && word->prefix ? word->prefix : &not_sign, name->start);
    if (syntax->application == APPLICATION_PREFIX && !is_argument && starts_argument(parser)) {
        if (!is_variable(parser, name)) {
            parser->found.applies = true;
            return open_bracket(parser, BRACKET_APPLICATION, name, NULL);
        }
        if (!opens || parser->token.kind == TOKEN_OPEN)
            return refuse_applied_variable(parser, name);
    }
    const struct term *term;
    for (size_t i = 0; opens && !is_argument && i < syntax->extensions.count; i++)
        if (syntax->extensions.at[i]->read_after_name &&
            syntax->extensions.at[i]->read_after_name(parser, name, &term))
            return push_operand(parser, term, name->start);
    term = build_name(parser, name);
    if (parser->naming.pattern && parser_accept(parser, TOKEN_DOTS))
        term = build_builtin(parser, SYMBOL_SPREAD, 1, &term, name->start);
    return push_operand(parser, term, name->start);
}

static enum expectation parse_named(struct parser *parser)
{
    struct token name = parser->token;
    const struct term *term;
    if (parser->syntax->name_reader && parser->syntax->name_reader->read_name(parser, &term))
        return push_operand(parser, term, name.start);
    parser_advance(parser);
    enum token_kind next = line_ends_term(parser) ? TOKEN_END : parser->token.kind;
    if (next == TOKEN_OPEN && token_is_word(&name, "not") &&
        lexer_peek(&parser->lexer).kind == TOKEN_FOR_ALL)
        return push_operator(parser, &not_sign, name.start);
    if (next == TOKEN_OPEN &&
        (name.end == parser->token.start || parser->syntax->application != APPLICATION_PREFIX)) {
        parser->found.has_tight_call |= name.end == parser->token.start;
        parser->found.has_spaced_call |= name.end != parser->token.start;
        bool is_marked = name.kind == TOKEN_NAME &&
                         (name.text[0] == '?' || name.text[0] == '_' || name.text[0] == '\'');
        return is_marked ? refuse_applied_variable(parser, &name)
                         : open_bracket(parser, BRACKET_CALL, &name, NULL);
    }
    if (next == TOKEN_COMMA || next == TOKEN_CLOSE || next == TOKEN_END ||
        (next == TOKEN_SIGN && !parser->token.spelling->prefix))
        return push_operand(parser, build_name(parser, &name), name.start);
    if (token_is_word(&name, "not") && next == TOKEN_SIGN)
        return push_operator(parser, &not_sign, name.start);
    return parse_after_name(parser, &name);
}

static bool starts_negative_number(struct parser *parser)
{
    if (!token_is_sign(&parser->token, SYMBOL_MINUS))
        return false;
    struct token digits = lexer_peek(&parser->lexer);
    return digits.kind == TOKEN_NAME && digits.start == parser->token.end &&
           digits.text[0] >= '0' && digits.text[0] <= '9';
}

static enum expectation parse_negative_number(struct parser *parser)
{
    struct token digits = lexer_peek(&parser->lexer), number = parser->token;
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
    if ((parser->token.kind == TOKEN_EXISTS ||
         (parser->token.kind == TOKEN_NAME && parser->token.text[0] == 'e')) &&
        exists_is_next(parser))
        return exists_read(parser) ? OPERAND : BAD_INPUT;
    if (parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_QUOTED)
        return parse_named(parser);
    const struct syntax *syntax = parser->syntax;
    struct token token = parser->token;
    const struct term *term;
    if (token.kind == TOKEN_OPEN)
        return open_bracket(parser, BRACKET_GROUP, &token, NULL);
    for (size_t i = 0; i < syntax->extensions.count; i++)
        if (syntax->extensions.at[i]->read_operand &&
            syntax->extensions.at[i]->read_operand(parser, &term))
            return push_operand(parser, term, token.start);
    const struct opener *opener = token_opens(token.kind) ? next_opener(parser, NULL) : NULL;
    if (opener)
        return open_bracket(parser, BRACKET_DECLARED, &token, opener);
    if (token.kind == TOKEN_SIGN && (token.text = lexer_applied_sign(&parser->lexer, &token))) {
        token.length = strlen(token.text);
        parser_advance(parser);
        return open_bracket(parser, BRACKET_CALL, &token, NULL);
    }
    if (starts_negative_number(parser))
        return parse_negative_number(parser);
    const struct sign *prefix = token.kind == TOKEN_NOT    ? &not_sign
                                : token.kind == TOKEN_SIGN ? token.spelling->prefix
                                                           : NULL;
    if (prefix || token.kind == TOKEN_EMPTY) {
        parser_advance(parser);
        /* The first release had ¬ only for goals. */
        return prefix
                   ? push_operator(parser, syntax->is_version_1 ? &not_sign : prefix, token.start)
                   : push_operand(parser, build_empty(parser, "{}", token.start), token.start);
    }
    if (token.kind == TOKEN_EXISTS || token.kind == TOKEN_CAP)
        lexer_refuse(&parser->lexer, token.start, token.spelling);
    else
        parser_expected(parser, "a term");
    if (token.kind == TOKEN_DOTS)
        parser_hint(parser, "write every term out; dots stand for nothing");
    return BAD_INPUT;
}

static enum expectation reject_in_bracket(struct parser *parser, const struct bracket *bracket)
{
    struct diagnostic opening;
    diagnose(&opening, parser->lexer.source, bracket->offset, "here");
    struct buffer words = {0};
    buffer_format(&words, "%s`%s`", bracket->has_tail ? "" : "`,` or ",
                  bracket->kind == BRACKET_DECLARED ? bracket->opener->close.text : ")");
    parser_expected(parser, words.bytes);
    buffer_truncate(&words, 0);
    const struct pending_operator *open = last_operator(parser);
    if (open && open->sign->name && strcmp(open->sign->name, ":") == 0 &&
        bracket->kind == BRACKET_CALL)
        buffer_add(&words, "unistep does not read the records of Oz; write person[name=X, age=25]");
    else if (starts_operand(parser) && !parser->token.starts_line)
        buffer_add(&words, "two terms need a comma or a sign between them");
    else if (parser->token.kind == TOKEN_SEMICOLON)
        buffer_add(&words, "separate terms with a comma. For \"or\", write a clause for each case");
    else
        buffer_format(&words, "the term that starts at line %zu, column %zu is still open",
                      opening.line, opening.column);
    parser_hint(parser, words.bytes);
    buffer_free(&words);
    return BAD_INPUT;
}

/* After an operand inside a bracket: a separator or the closing bracket. */
static enum expectation parse_in_bracket(struct parser *parser, enum token_kind kind)
{
    struct bracket *bracket = innermost(parser);
    if (closes(&parser->token, bracket))
        return close_bracket(parser);
    const char *tails = bracket->kind == BRACKET_DECLARED && !bracket->has_colon
                            ? bracket->opener->sign->tails
                            : NULL;
    bool holds_goals = bracket->kind == BRACKET_GROUP || bracket->has_colon;
    bool starts_tail = tails && (kind == TOKEN_BAR || kind == TOKEN_SLASH) &&
                       strchr(tails, kind == TOKEN_BAR ? '|' : '/');
    bool separates = kind == TOKEN_COMMA || (holds_goals && kind == TOKEN_AND) || starts_tail;
    if (!separates || bracket->has_tail)
        return reject_in_bracket(parser, bracket);
    if (!reduce(parser, PRIORITY_ANY))
        return BAD_INPUT;
    bracket->has_tail = starts_tail;
    parser_advance(parser);
    return OPERAND;
}

/* Is the next token the colon of {X : goal} or of {X in S : goal}? */
static bool is_such_that(const struct parser *parser, const struct sign *sign)
{
    const struct bracket *bracket = innermost(parser);
    if (!bracket || bracket->kind != BRACKET_DECLARED || bracket->has_colon ||
        bracket->opener->open.kind != TOKEN_OPEN_SET ||
        strcmp(sign->name ? sign->name : "", ":") != 0)
        return false;
    size_t operators = parser->operators.count - bracket->operators;
    return parser->operands.count == bracket->operands + 1U + operators;
}

static enum expectation parse_infix(struct parser *parser, const struct sign *sign)
{
    size_t offset = parser->token.start;
    bool is_colon = is_such_that(parser, sign);
    bool waits = sign->grouping == GROUPS_RIGHT || sign->grouping == GROUPS_FLAT;
    if (!reduce(parser, is_colon ? PRIORITY_ANY : sign->priority - waits))
        return BAD_INPUT;
    parser_advance(parser);
    struct pending_operator *before = last_operator(parser);
    if (is_colon)
        innermost(parser)->has_colon = true;
    else if (sign->grouping == GROUPS_FLAT && before && before->sign == sign)
        before->count++;
    else
        push_operator(parser, sign, offset);
    return OPERAND;
}

/* A sign that may also start a term does so at the start of a line, if it touches that term. */
static bool starts_next_term(const struct parser *parser, const struct spelling *spelling)
{
    return (spelling->prefix || spelling->sign->kind == SYMBOL_MINUS) &&
           parser->lexer.source->text[parser->token.end] != ' ' && line_ends_term(parser);
}

static enum expectation refuse_half_spaced(struct parser *parser, const struct spelling *spelling)
{
    parser_fail(parser, parser->token.start,
                "this `%s` may join two terms, or belong to the second", spelling->text);
    parser_hint(parser, "to join them, put a space after it; otherwise put a comma before it");
    return BAD_INPUT;
}

/* 'a list, and ('a, 'b) either. */
static enum expectation parse_postfix_application(struct parser *parser)
{
    struct token name = parser->token;
    if (is_variable(parser, &name))
        return refuse_applied_variable(parser, &name);
    struct operand last = vector_pop(&parser->operands);
    bool spreads = last.made_by == &tuple_sign && term_is_tuple(last.term);
    open_bracket(parser, BRACKET_APPLICATION, &name, NULL);
    innermost(parser)->offset = (uint32_t)last.offset;
    for (size_t i = 0; i < (spreads ? term_arity(last.term) : 1); i++)
        push_operand(parser, spreads ? last.term->args[i] : last.term, last.offset);
    parser->found.applies = true;
    parser_advance(parser);
    return close_bracket(parser);
}

/* & mostly parts goals as a comma does. But it binds more tightly than `or`, and than the comma
 * between two arguments. */
static bool and_is_operator(struct parser *parser)
{
    if (innermost(parser) && innermost(parser)->kind == BRACKET_CALL)
        return true;
    if (parser->is_searched_for_or || parser->syntax->is_version_1)
        return parser->has_or;
    parser->is_searched_for_or = true;
    struct lexer ahead = lexer_open(parser->syntax, parser->lexer.source, parser->lexer.start,
                                    parser->lexer.end, NULL);
    for (struct token token = {.kind = TOKEN_COMMA}; token.kind > TOKEN_ERROR && !parser->has_or;) {
        bool follows_term = token.kind == TOKEN_NAME || token.kind == TOKEN_QUOTED ||
                            token.kind == TOKEN_EMPTY ||
                            (token_is_bracket(token.kind) && !token_opens(token.kind));
        follows_term &= !token_is_word(&token, "and");
        lexer_next(&ahead, &token);
        parser->has_or = follows_term && token_is_word(&token, "or");
    }
    lexer_close(&ahead);
    return parser->has_or;
}

static enum expectation parse_after_operand(struct parser *parser)
{
    const struct token *token = &parser->token;
    const char *text = parser->lexer.source->text;
    if (parser->brackets.count && innermost(parser)->kind == BRACKET_APPLICATION)
        return starts_argument(parser) && !line_ends_term(parser) ? OPERAND : close_bracket(parser);
    if (parser->may_lack_dot && !parser->brackets.count && parser_starts_clause(parser))
        return reduce(parser, PRIORITY_ANY) ? FINISHED : BAD_INPUT;
    const struct spelling *spelling = next_spelling(parser);
    enum token_kind kind = spelling ? spelling->kind : token->kind;
    if (kind == TOKEN_REFUSED && !parser->syntax->is_version_1) {
        lexer_refuse(&parser->lexer, token->start, spelling);
        return BAD_INPUT;
    }
    if (kind == TOKEN_SIGN && spelling->sign && !starts_next_term(parser, spelling)) {
        bool is_half_spaced = spelling->prefix && !token->starts_line &&
                              token->start > parser->previous_end && text[token->end] != ' ';
        return is_half_spaced ? refuse_half_spaced(parser, spelling)
                              : parse_infix(parser, spelling->sign);
    }
    if (kind == TOKEN_CAP)
        return parse_infix(parser, &intersection_sign);
    if (kind == TOKEN_AND && and_is_operator(parser))
        return parse_infix(parser, &and_sign);
    if (kind == TOKEN_NAME && parser->syntax->application == APPLICATION_POSTFIX &&
        !line_ends_term(parser) && text[token->end] != '(')
        return parse_postfix_application(parser);
    if (parser->brackets.count)
        return parse_in_bracket(parser, kind);
    return reduce(parser, PRIORITY_ANY) ? FINISHED : BAD_INPUT;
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
