/* Word notation: "abX^R". Each character is a constant, except u to z (element variables) and
 * capitals (list variables, which take the digits and primes after them). Any other name stands in
 * brackets: [red] or [E] is a letter, (Tail) a list variable. In a rule, a Greek letter stands for
 * any number of letters. */
#include "theory/words/notation.h"

#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/build.h"

enum { SUBSCRIPT_ZERO = 0x2080, SUBSCRIPT_NINE = 0x2089, ALPHA = 0x3B1, OMEGA = 0x3C9 };

enum item_kind { ITEM_LIST, ITEM_ELEMENT, ITEM_CONSTANT };

static bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

/* The length of the name that the text starts with, as a word has it without brackets. */
static size_t scan_item(const char *text, size_t available, enum item_kind *kind)
{
    int c;
    size_t length = unicode_next(text, available, &c);
    *kind = c == '_' || name_is_capitalised(text, length) ? ITEM_LIST
            : c >= 'u' && c <= 'z'                        ? ITEM_ELEMENT
                                                          : ITEM_CONSTANT;
    while (*kind != ITEM_CONSTANT && length < available) {
        size_t next = length + unicode_next(text + length, available - length, &c);
        bool is_index = is_digit(c) || (c == '_' && next < available && is_digit(text[next]));
        if (c != '\'' && !(c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_NINE) &&
            !(is_index && *kind == ITEM_LIST))
            break;
        length = next;
    }
    return length;
}

static bool stands_bare(const struct symbol *symbol, enum item_kind wanted)
{
    enum item_kind kind;
    size_t length = strlen(symbol->name);
    return length && !symbol->quoted && !symbol->arity &&
           scan_item(symbol->name, length, &kind) == length && kind == wanted;
}

/* "[]" or "()" if a letter or a list variable needs them to read back inside a word; else NULL. */
static const char *brackets_for(const struct term *item)
{
    if (term_kind(item) == SYMBOL_LETTER)
        return stands_bare(item->args[0]->symbol, ITEM_ELEMENT) ? NULL : "[]";
    if (term_kind(item) == SYMBOL_PLAIN)
        return stands_bare(item->symbol, ITEM_CONSTANT) ? NULL : "[]";
    if (term_is_variable(item))
        return stands_bare(item->symbol, ITEM_LIST) ? NULL : "()";
    return NULL;
}

struct word_reader {
    struct parser *parser;
    const struct token *word;
    size_t start, at; /* of its text in the source, and in that text */
};

static size_t offset_of(const struct word_reader *reader)
{
    return reader->start + reader->at;
}

static void skip_spaces(struct word_reader *reader)
{
    while (reader->at < reader->word->length) {
        int c;
        size_t length =
            unicode_next(reader->word->text + reader->at, reader->word->length - reader->at, &c);
        if (c != ' ' && c != '\t' && c != 0xA0 && c != 0x202F)
            return;
        reader->at += length;
    }
}

static bool accept_reversal(struct word_reader *reader)
{
    static const char *const spellings[] = {"^R", "^{R}", "ᴿ"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        size_t length = strlen(spellings[i]);
        if (length <= reader->word->length - reader->at &&
            memcmp(reader->word->text + reader->at, spellings[i], length) == 0) {
            reader->at += length;
            return true;
        }
    }
    return false;
}

static const struct term *as_letter(struct parser *parser, const struct term *element,
                                    size_t offset)
{
    return term_is_variable(element) ? build_builtin(parser, SYMBOL_LETTER, 1, &element, offset)
                                     : element;
}

/* bracketed = "[" name "]" | "(" name ")" */
static const struct term *read_bracketed(struct word_reader *reader)
{
    const char *open = reader->word->text + reader->at;
    const char *close = memchr(open, *open == '[' ? ']' : ')', reader->word->length - reader->at);
    struct token name = {.kind = TOKEN_NAME, .start = offset_of(reader), .text = open + 1};
    name.length = close ? (size_t)(close - name.text) : 0;
    reader->at += name.length + 2;
    if (name.length > 1 && name.text[0] == '\'' && name.text[name.length - 1] == '\'')
        name = (struct token){TOKEN_QUOTED, .start = name.start, .text = name.text + 1,
                              .length = name.length - 2};
    size_t mark = name.length > 1 && name.text[0] == '_';
    bool is_name =
        name.kind == TOKEN_QUOTED || name_is_one_token(name.text + mark, name.length - mark);
    const struct term *item = is_name ? build_name(reader->parser, &name) : NULL;
    if (item && *open == '[' && term_kind(item) != SYMBOL_NIL)
        return as_letter(reader->parser, item, name.start);
    if (item && (term_is_variable(item) || term_kind(item) == SYMBOL_META))
        return item;
    parser_fail(reader->parser, name.start, "brackets in a word hold one name");
    diagnose_hint(reader->parser->lexer.error, "[red] is a letter, and (Tail) a list variable");
    return NULL;
}

static const struct term *read_bare(struct word_reader *reader)
{
    struct parser *parser = reader->parser;
    enum item_kind kind;
    struct token name = {
        .kind = TOKEN_NAME, .start = offset_of(reader), .text = reader->word->text + reader->at};
    name.length = scan_item(name.text, reader->word->length - reader->at, &kind);
    reader->at += name.length;
    int c;
    unicode_next(name.text, name.length, &c);
    if (token_is_word(&name, "_"))
        return build_name(parser, &name);
    if (parser->naming.pattern && c >= ALPHA && c <= OMEGA) {
        const struct term *letters = build_variable(parser, name.text, name.length, name.start);
        return build_builtin(parser, SYMBOL_SPREAD, 1, &letters, name.start);
    }
    if (kind != ITEM_CONSTANT) {
        const struct term *variable = build_variable(parser, name.text, name.length, name.start);
        if (kind == ITEM_ELEMENT)
            vector_push(&parser->found.atoms, variable);
        return kind == ITEM_LIST ? variable : as_letter(parser, variable, name.start);
    }
    if (name_is_one_token(name.text, name.length))
        return build_constant(parser, &name);
    parser_fail(parser, name.start, "`%.*s` is no letter of a word", (int)name.length, name.text);
    diagnose_hint(parser->lexer.error,
                  "a word has letters, digits and one list variable, as in \"abX^R\"");
    return NULL;
}

/* item = (bare | bracketed) ["^R"] */
static const struct term *read_item(struct word_reader *reader)
{
    char first = reader->word->text[reader->at];
    const struct term *item = (first == '[' || first == '(' ? read_bracketed : read_bare)(reader);
    size_t offset = offset_of(reader);
    if (!item || !accept_reversal(reader))
        return item;
    if (term_kind(item) == SYMBOL_SPREAD)
        item = item->args[0];
    if (term_is_variable(item) || term_kind(item) == SYMBOL_META)
        return build_builtin(reader->parser, SYMBOL_REVERSED, 1, &item, offset);
    parser_fail(reader->parser, offset, "only a list variable can be reversed inside a word");
    diagnose_hint(reader->parser->lexer.error, "to reverse a whole word, write rev(\"abX\")");
    return NULL;
}

const struct term *word_read(struct parser *parser, const struct token *token, size_t offset)
{
    struct word_reader reader = {parser, token, offset};
    term_vector *items = &parser->arguments;
    items->count = 0;
    for (skip_spaces(&reader); reader.at < token->length; skip_spaces(&reader)) {
        const struct term *item = read_item(&reader);
        if (!item)
            return NULL;
        vector_push(items, item);
    }
    return build_builtin(parser, SYMBOL_WORD, items->count, items->at, token->start);
}

static bool read_quoted(struct parser *parser, const struct term **term)
{
    const struct token *token = &parser->token;
    if (token->kind != TOKEN_STRING)
        return false;
    int quote;
    size_t length =
        unicode_next(parser->lexer.source->text + token->start, token->end - token->start, &quote);
    *term = word_read(parser, token, token->start + length);
    if (*term)
        parser_advance(parser);
    return true;
}

/* A digit or an _ after a list variable would read as part of its name. */
static const struct term *print(struct buffer *out, const struct term *word, size_t index,
                                enum notation notation)
{
    if (term_kind(word) == SYMBOL_LETTER)
        return index ? NULL : word->args[0];
    const char *closing = index ? brackets_for(word->args[index - 1]) : NULL;
    bool is_word = term_kind(word) == SYMBOL_WORD;
    buffer_add(out, is_word && !index ? "\"" : "");
    buffer_add(out, closing ? closing + 1 : "");
    if (index == term_arity(word)) {
        buffer_add(out, is_word ? "\"" : notation == NOTATION_UNICODE ? "ᴿ" : "^R");
        return NULL;
    }
    const struct term *item = word->args[index];
    const char *opening = brackets_for(item);
    if (opening)
        buffer_add_char(out, opening[0]);
    else if (index && !closing && term_is_variable(word->args[index - 1]) &&
             (is_digit(item->symbol->name[0]) || item->symbol->name[0] == '_'))
        buffer_add_char(out, ' ');
    return term_kind(item) == SYMBOL_SPREAD ? item->args[0] : item;
}

const struct syntax_extension word_notation = {
    .kinds = KIND_BIT(SYMBOL_WORD) | KIND_BIT(SYMBOL_REVERSED) | KIND_BIT(SYMBOL_LETTER),
    .needs = "word",
    .noun = "word notation",
    .variables = "capitalised u-z",
    .read_operand = read_quoted,
    .read_name = bare_word_read,
    .claims_names = bare_words_are_meant,
    .print = print,
};
