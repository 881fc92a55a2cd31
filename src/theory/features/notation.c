/* feature   = name "[" label "]" name
 * arity     = name "{" [label {"," label}] "}"
 * structure = [sort] "[" [field {"," field}] "]"
 * field     = label ("=" | ":") (structure | name | "+" | "-") | ("+" | "-") label
 */
#include "theory/features/notation.h"

#include "syntax/build.h"
#include "term/walk.h"

static bool is_name(const struct token *token)
{
    return token->kind == TOKEN_NAME || token->kind == TOKEN_QUOTED;
}

static bool is_polarity(const struct token *token)
{
    return token_is_sign(token, SYMBOL_PLUS) || token_is_sign(token, SYMBOL_MINUS);
}

static bool is_field_sign(const struct token *token)
{
    return token_is_sign(token, SYMBOL_EQUAL) || token_is_sign(token, SYMBOL_SORT);
}

/* Linguists' names may have hyphens, as head-dtr has. Takes the next token and any such parts. */
static struct token take_name(struct parser *parser)
{
    struct token name = parser->token;
    const char *text = parser->lexer.source->text;
    while (name.kind != TOKEN_QUOTED && text[name.end] == '-' && is_ascii_name(text[name.end + 1]))
        for (name.end++; is_ascii_name(text[name.end]);)
            name.end++;
    if (name.end > parser->token.end)
        name = (struct token){TOKEN_QUOTED, .start = name.start, .end = name.end,
                              .text = text + name.start, .length = name.end - name.start};
    parser->token.end = parser->lexer.at = name.end;
    parser_advance(parser);
    return name;
}

/* A feature: always a constant, but in a rule. */
static const struct term *parse_label(struct parser *parser)
{
    if (!is_name(&parser->token)) {
        parser_expected(parser, "the name of a feature");
        return NULL;
    }
    enum token_kind kind = parser->token.kind;
    struct token name = take_name(parser);
    name.kind = kind;
    const struct term *label =
        (parser->naming.pattern ? build_name : build_constant)(parser, &name);
    vector_push(&parser->found.labels, label);
    if (parser->naming.pattern && parser_accept(parser, TOKEN_DOTS))
        label = build_builtin(parser, SYMBOL_SPREAD, 1, &label, name.start);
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

/* Among goals, in Prolog's style, and after X, Y or Z, the bracket opens a list. */
static bool opens_structure(const struct parser *parser)
{
    const char *style = parser->syntax->style;
    if (parser->token.kind != TOKEN_OPEN_LIST || parser->naming.pattern || parser->reads_goals ||
        (style && strcmp(style, "prolog") == 0))
        return false;
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token first, second;
    lexer_next(&ahead, &first);
    lexer_next(&ahead, &second);
    bool is_flag = is_polarity(&first) && second.kind == TOKEN_NAME && second.text[0] > '9';
    const struct token *label = is_flag ? &second : &first;
    int letter = is_name(label) && label->length ? name_letter(label->text, label->length) : 0;
    while (is_name(&first) && token_is_sign(&second, SYMBOL_MINUS) && second.start == first.end) {
        lexer_next(&ahead, &first);
        lexer_next(&ahead, &second);
    }
    lexer_close(&ahead);
    /* [] is one too, in a text that has others. */
    bool is_empty =
        first.kind == TOKEN_CLOSE_LIST && symbol_find(parser->terms, SYMBOL_META, "", 0, 0);
    return is_empty || ((is_flag || (is_name(&first) && is_field_sign(&second))) &&
                        (letter < 'X' || letter > 'Z'));
}

/* A value such as N or Sg is an atom. So where the variables are a guess, a name is one only if it
 * is X, Y or Z in either case, or a variable outside the structure too. */
static const struct term *build_value(struct parser *parser, const struct token *name)
{
    int letter = name_letter(name->text, name->length) | 0x20;
    bool is_sure = !parser->syntax->variables.is_guessed || (letter >= 'x' && letter <= 'z') ||
                   name->text[0] == '?' || name->text[0] == '_' ||
                   symbol_find(parser->terms, SYMBOL_VARIABLE, name->text, name->length, 0);
    const struct term *value = (is_sure ? build_name : build_constant)(parser, name);
    if (!is_sure)
        vector_push(&parser->found.atoms, value);
    return value;
}

static const struct term *parse_polarity(struct parser *parser)
{
    struct token sign = {TOKEN_QUOTED, .start = parser->token.start, .length = 1,
                         .text = token_is_sign(&parser->token, SYMBOL_PLUS) ? "+" : "-"};
    parser_advance(parser);
    return build_constant(parser, &sign);
}

/* The parts of the structures that are open, one after another. */
struct nest {
    term_vector parts;
    VECTOR(size_t) starts;
};

static void open_structure(struct parser *parser, struct nest *nest, const struct term *sort)
{
    vector_push(&nest->starts, nest->parts.count);
    vector_push(&nest->parts, sort ? sort : term_meta(parser->terms, ""));
    parser_advance(parser);
}

static bool parse_field(struct parser *parser, struct nest *nest)
{
    const struct term *value = is_polarity(&parser->token) ? parse_polarity(parser) : NULL;
    const struct term *label = parse_label(parser);
    if (!label)
        return false;
    vector_push(&nest->parts, label);
    if (!value && !is_field_sign(&parser->token))
        return parser_expected(parser, "`=` and the feature's value") ||
               parser_hint(parser, "two features share a value through a variable: [a=?x, b=?x]");
    /* The ? of [case=?c] is the variable's, and no part of the sign. */
    if (!value && strcmp(parser->token.spelling->text, "=?") == 0)
        parser->lexer.at--;
    if (!value)
        parser_advance(parser);
    if (!value && is_polarity(&parser->token)) {
        value = parse_polarity(parser);
    } else if (!value && is_name(&parser->token)) {
        struct token name = take_name(parser);
        value =
            (parser->token.kind == TOKEN_OPEN_LIST ? build_constant : build_value)(parser, &name);
    }
    if (parser->token.kind == TOKEN_OPEN_LIST)
        open_structure(parser, nest, value);
    else if (value)
        vector_push(&nest->parts, value);
    else
        return parser_expected(parser, "a name, a variable or a structure") ||
               parser_hint(parser, "two features share a value through a variable: [a=?x, b=?x]");
    return true;
}

static const struct term *parse_structure(struct parser *parser, const struct term *sort)
{
    struct nest nest = {0};
    size_t offset = parser->token.start;
    bool good = true;
    parser->found.needs_second_pass = true;
    for (open_structure(parser, &nest, sort); good && nest.starts.count;) {
        size_t start = vector_last(&nest.starts), count = nest.parts.count - start;
        if (parser_accept(parser, TOKEN_CLOSE_LIST)) {
            nest.parts.at[start] =
                build_builtin(parser, SYMBOL_RECORD, count, nest.parts.at + start, offset);
            nest.parts.count = vector_pop(&nest.starts) + 1;
        } else {
            good = (count == 1 || parser_accept(parser, TOKEN_COMMA) ||
                    parser_expected(parser, "`,` or `]`")) &&
                   parse_field(parser, &nest);
        }
    }
    const struct term *structure = good ? nest.parts.at[0] : NULL;
    vector_free(&nest.parts);
    vector_free(&nest.starts);
    return structure;
}

static bool read_operand(struct parser *parser, const struct term **term)
{
    bool opens = opens_structure(parser);
    if (opens)
        *term = parse_structure(parser, NULL);
    return opens;
}

static bool read_after_name(struct parser *parser, const struct token *name,
                            const struct term **term)
{
    if (opens_structure(parser)) {
        const struct term *sort = build_constant(parser, name);
        vector_push(&parser->found.atoms, sort);
        *term = parse_structure(parser, sort);
    } else if (parser->token.kind == TOKEN_OPEN_LIST) {
        *term = parse_feature(parser, build_name(parser, name));
    } else if (parser->token.kind == TOKEN_OPEN_SET) {
        *term = parse_arity(parser, build_name(parser, name));
    } else {
        return false;
    }
    return true;
}

static bool refuse_record(struct parser *parser, const struct bracket *bracket,
                          const struct operand *contents, size_t count, const struct term **term)
{
    for (size_t i = 0; bracket->kind == BRACKET_CALL && !parser->naming.pattern && i < count; i++) {
        if (term_kind(contents[i].term) != SYMBOL_SORT)
            continue;
        parser_fail(
            parser, contents[i].offset,
            "this is a record of Oz, or a sorted variable of Maude, which unistep does not read");
        parser_hint(parser,
                    "write a record as person[name=X, age=25], and a variable with no sort");
        *term = NULL;
        return true;
    }
    return false;
}

static const struct term *print(struct buffer *out, const struct term *term, size_t index,
                                enum notation notation)
{
    static const char *const feature[] = {"", "[", "]", ""}, *const arity[] = {"", "{", "}"};
    (void)notation;
    bool is_last = index == term_arity(term);
    if (term_kind(term) != SYMBOL_RECORD) {
        buffer_add(out, (term_kind(term) == SYMBOL_FEATURE ? feature : arity)[index]);
    } else if (index) {
        buffer_add(out, index == 1 ? "[" : is_last ? "" : index % 2 ? ", " : "=");
        buffer_add(out, is_last ? "]" : "");
    }
    return is_last ? NULL : term->args[index];
}

const struct syntax_extension feature_notation = {
    .kinds = KIND_BIT(SYMBOL_FEATURE) | KIND_BIT(SYMBOL_ARITY) | KIND_BIT(SYMBOL_RECORD),
    .needs = "structure",
    .noun = "features",
    .read_operand = read_operand,
    .read_after_name = read_after_name,
    .build = refuse_record,
    .print = print,
};
