#include "syntax/lexer.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/spelling.h"

enum {
    LEFT_QUOTE = 0x2018,
    RIGHT_QUOTE = 0x2019,
    LEFT_DOUBLE_QUOTE = 0x201C,
    RIGHT_DOUBLE_QUOTE = 0x201D,
    LOW_DOUBLE_QUOTE = 0x201E,
    PRIME = 0x2032,
    DOUBLE_PRIME = 0x2033,
};

/* clang-format off */
const bool ascii_name_characters[256] = {
    ['0'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['A'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['a'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['_'] = 1};
/* clang-format on */

static const uint8_t separators[256] = {
    ['('] = TOKEN_OPEN, [')'] = TOKEN_CLOSE, [','] = TOKEN_COMMA};

static bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(int c)
{
    utf8proc_category_t category = utf8proc_category(c);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

static bool continues_name(int c)
{
    if (c < 0x80)
        return is_ascii_name((char)c) || c == '\'';
    utf8proc_category_t category = utf8proc_category(c);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO) ||
           c == RIGHT_QUOTE || c == PRIME || c == DOUBLE_PRIME;
}

static size_t decode(const struct lexer *lexer, size_t at, int *c)
{
    *c = 0;
    return at < lexer->end ? unicode_next(lexer->source->text + at, lexer->end - at, c) : 0;
}

static void fail(struct lexer *lexer, struct token *token, const char *message, const char *hint)
{
    token->kind = TOKEN_ERROR;
    diagnose(lexer->error, lexer->source, token->start, "%s", message);
    if (hint)
        diagnose_hint(lexer->error, "%s", hint);
}

/* In a LaTeX alignment, & stands before the relation and separates nothing. */
static bool is_alignment_mark(const char *text)
{
    const struct spelling *next = spelling_find(text + 1 + strspn(text + 1, " "));
    return next && next->kind >= TOKEN_EQUAL && next->kind <= TOKEN_MEETS;
}

/* The length of the blank or comment at the lexer's place, or 0. */
static size_t blank_length(const struct lexer *lexer, bool *ends_line)
{
    const char *text = lexer->source->text + lexer->at;
    if (text[0] == '%' || text[0] == '#')
        return strcspn(text, "\n");
    if (text[0] == '/' && text[1] == '*') {
        const char *close = strstr(text + 2, "*/");
        *ends_line |= close && memchr(text, '\n', (size_t)(close - text));
        return close ? (size_t)(close + 2 - text) : 0;
    }
    if (text[0] == '\\' && text[1] == '\\') {
        *ends_line = true;
        return 2;
    }
    if (text[0] == '&')
        return is_alignment_mark(text);
    if (text[0] & 0x80) {
        int c;
        size_t length = decode(lexer, lexer->at, &c);
        utf8proc_category_t category = utf8proc_category(c);
        return category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_CF ? length : 0;
    }
    const struct spelling *sign = strchr("\\$~", text[0]) ? spelling_find(text) : NULL;
    return sign && sign->kind == TOKEN_BLANK ? strlen(sign->text) : 0;
}

static bool skip_blanks(struct lexer *lexer)
{
    bool ends_line = false;
    while (lexer->at < lexer->end) {
        char c = lexer->source->text[lexer->at];
        if (is_ascii_name(c) || c == '(' || c == ')' || c == ',' || c == '=')
            break;
        ends_line |= c == '\n';
        size_t length = c == ' ' || (c >= '\t' && c <= '\f') ? 1 : blank_length(lexer, &ends_line);
        if (!length)
            break;
        lexer->at += length;
    }
    lexer->at = lexer->at > lexer->end ? lexer->end : lexer->at;
    return ends_line;
}

/* Keeps the text in composed form, so that é is one name however it was typed. */
static void keep_text(struct lexer *lexer, struct token *token, struct buffer *text)
{
    char *composed = (char *)utf8proc_NFC((const utf8proc_uint8_t *)buffer_string(text));
    if (!composed)
        memory_exhausted();
    token->length = strlen(composed);
    token->text = arena_text(&lexer->memory, composed, token->length);
    free(composed);
    buffer_free(text);
}

/* The rest of a name that has more than ASCII letters: primes, other scripts, x_{1}, a\_b. */
static void read_name_rest(struct lexer *lexer, struct buffer *name)
{
    for (;;) {
        const char *text = lexer->source->text + lexer->at;
        int c;
        size_t length = decode(lexer, lexer->at, &c), inside = 0;
        if (c == '{' && name->length > 1 && name->bytes[name->length - 1] == '_') {
            while (is_ascii_name(text[1 + inside]))
                inside++;
            if (!inside || text[1 + inside] != '}')
                return;
            buffer_add_text(name, text + 1, inside);
            length = inside + 2;
        } else if (c == '\\' && text[1] == '_') {
            buffer_add_char(name, '_');
            length = 2;
        } else if (c == RIGHT_QUOTE || c == PRIME || c == DOUBLE_PRIME) {
            buffer_add(name, c == DOUBLE_PRIME ? "''" : "'");
        } else if (continues_name(c)) {
            buffer_add_codepoint(name, c);
        } else {
            return;
        }
        lexer->at += length;
    }
}

static void read_name(struct lexer *lexer, struct token *token)
{
    const char *text = lexer->source->text;
    size_t at = lexer->at + (text[lexer->at] == '?');
    while (is_ascii_name(text[at]))
        at++;
    if (is_digit(text[lexer->at]) && text[at] == '.' && is_digit(text[at + 1]))
        for (at++; is_digit(text[at]);)
            at++;
    token->kind = TOKEN_NAME;
    token->text = text + lexer->at;
    token->length = at - lexer->at;
    lexer->at = at;
    if (text[at] & 0x80 || text[at] == '\'' || text[at] == '{' || text[at] == '\\') {
        struct buffer name = {0};
        buffer_add_text(&name, token->text, token->length);
        read_name_rest(lexer, &name);
        keep_text(lexer, token, &name);
    }
}

static void read_latex_name(struct lexer *lexer, struct token *token, const char *start,
                            bool braced)
{
    struct buffer name = {0};
    buffer_add(&name, start);
    if (braced) {
        lexer->at += strspn(lexer->source->text + lexer->at, " ");
        read_name_rest(lexer, &name);
        lexer->at += strspn(lexer->source->text + lexer->at, " ");
        if (!name.length || lexer->at >= lexer->end || lexer->source->text[lexer->at] != '}') {
            buffer_free(&name);
            fail(lexer, token, "this LaTeX command must hold one name", NULL);
            return;
        }
        lexer->at++;
    }
    if (!is_letter((unsigned char)lexer->source->text[lexer->at]) || *start == '_')
        read_name_rest(lexer, &name);
    token->kind = TOKEN_NAME;
    keep_text(lexer, token, &name);
}

/* \\, \', \", \n, \t and \xHEX\. Any other backslash is itself. Returns the length, or 0. */
static size_t read_escape(const char *text, struct buffer *out)
{
    if (text[1] == 'x') {
        size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");
        long c = digits && digits <= 6 && text[2 + digits] == '\\' ? strtol(text + 2, NULL, 16) : 0;
        if (!c || !utf8proc_codepoint_valid((int)c))
            return 0;
        buffer_add_codepoint(out, (int)c);
        return digits + 3;
    }
    const char *escapes = "\\'\"nt", *found = text[1] ? strchr(escapes, text[1]) : NULL;
    if (found)
        buffer_add_char(out, "\\'\"\n\t"[found - escapes]);
    return found ? 2 : 0;
}

static bool closes_quote(int open, int c)
{
    if (open == '\'' || open == '"')
        return c == open;
    if (open == LEFT_QUOTE || open == RIGHT_QUOTE)
        return c == RIGHT_QUOTE || c == '\'';
    return c == RIGHT_DOUBLE_QUOTE || c == LEFT_DOUBLE_QUOTE || c == '"';
}

static void read_quoted(struct lexer *lexer, struct token *token, int open, enum token_kind kind)
{
    struct buffer content = {0};
    for (;;) {
        const char *text = lexer->source->text + lexer->at;
        int c;
        size_t length = decode(lexer, lexer->at, &c);
        if (!length || c == '\n') {
            buffer_free(&content);
            fail(lexer, token, "this quote is not closed on its line", NULL);
            return;
        }
        size_t escaped = c == '\\' ? read_escape(text, &content) : 0;
        bool doubled = c == '\'' && open == '\'' && text[1] == '\'';
        lexer->at += escaped ? escaped : length + doubled;
        if (!doubled && closes_quote(open, c))
            break;
        if (!escaped)
            buffer_add_codepoint(&content, c);
    }
    token->kind = kind;
    keep_text(lexer, token, &content);
}

static void reject_character(struct lexer *lexer, struct token *token, size_t length)
{
    const char *text = lexer->source->text + lexer->at;
    int c;
    decode(lexer, lexer->at, &c);
    while (c == '\\' && length < 40 && is_letter((unsigned char)text[length] & 0x7F) &&
           !(text[length] & 0x80))
        length++;
    token->kind = TOKEN_ERROR;
    if (unicode_is_control(c) || c == REPLACEMENT_CHARACTER)
        diagnose(lexer->error, lexer->source, token->start, "unexpected character U+%04X", c);
    else
        diagnose(lexer->error, lexer->source, token->start, "%s `%.*s`",
                 c == '\\' && length > 1 ? "unknown LaTeX command" : "unexpected", (int)length,
                 text);
    const char *advice = spelling_advice(text);
    diagnose_hint(lexer->error, "%s",
                  advice ? advice : "put a name with unusual characters in single quotes");
}

static void read_sign(struct lexer *lexer, struct token *token, size_t length)
{
    const char *text = lexer->source->text + lexer->at;
    const struct spelling *sign = spelling_find(text);
    size_t font = spelling_font_command(text);
    const char *advice = spelling_advice(text);
    if (text[0] == '/' && text[1] == '*') {
        fail(lexer, token, "this comment is never closed", "close it with */");
    } else if (font) {
        lexer->at += font;
        read_latex_name(lexer, token, "", true);
    } else if (!sign || (advice && text[0] != '<')) {
        reject_character(lexer, token, sign ? strlen(sign->text) + 1 : length);
    } else {
        token->kind = sign->kind;
        lexer->at += strlen(sign->text);
        if (sign->name)
            read_latex_name(lexer, token, sign->name, false);
    }
}

static void read_unusual(struct lexer *lexer, struct token *token)
{
    int c, after;
    size_t length = decode(lexer, lexer->at, &c);
    decode(lexer, lexer->at + length, &after);
    if (is_letter(c) || (c == '?' && (is_letter(after) || is_digit(after)))) {
        read_name(lexer, token);
    } else if (c == '\'' || c == LEFT_QUOTE || c == RIGHT_QUOTE) {
        lexer->at += length;
        read_quoted(lexer, token, c, TOKEN_QUOTED);
    } else if (c == '"' || (c >= LEFT_DOUBLE_QUOTE && c <= LOW_DOUBLE_QUOTE)) {
        lexer->at += length;
        read_quoted(lexer, token, c, TOKEN_STRING);
    } else {
        read_sign(lexer, token, length);
    }
}

__attribute__((noinline)) static void read_any(struct lexer *lexer, struct token *token)
{
    token->starts_line = skip_blanks(lexer);
    token->start = lexer->at;
    const char *text = lexer->source->text + lexer->at;
    if (lexer->at >= lexer->end) {
        token->kind = TOKEN_END;
    } else if (is_ascii_name(text[0])) {
        read_name(lexer, token);
    } else if (separators[(unsigned char)text[0]]) {
        token->kind = separators[(unsigned char)text[0]];
        lexer->at++;
    } else {
        read_unusual(lexer, token);
    }
    token->end = lexer->at;
}

/* A large input is nearly all plain names and separators with at most one blank between them. */
void lexer_next(struct lexer *lexer, struct token *token)
{
    const char *text = lexer->source->text;
    char blank = text[lexer->at];
    size_t start = lexer->at + (blank == ' ' || blank == '\n'), end = start + 1;
    enum token_kind kind = separators[(unsigned char)text[start]];
    if (is_ascii_name(text[start])) {
        while (is_ascii_name(text[end]))
            end++;
        if (separators[(unsigned char)text[end]] || text[end] == ' ' || text[end] == '\n')
            kind = TOKEN_NAME;
    } else if (text[start] == '=' && text[end] == ' ') {
        kind = TOKEN_EQUAL;
    }
    if (!kind || start >= lexer->end) {
        read_any(lexer, token);
        return;
    }
    *token = (struct token){kind, blank == '\n', start, end, text + start, end - start};
    lexer->at = end;
}

struct token lexer_peek(struct lexer *lexer)
{
    struct diagnostic ignored, *error = lexer->error;
    struct token token = {0};
    size_t at = lexer->at;
    lexer->error = &ignored;
    lexer_next(lexer, &token);
    lexer->error = error;
    lexer->at = at;
    return token;
}

bool name_starts_with_capital(const char *name, size_t length)
{
    int c;
    unicode_next(name, length, &c);
    utf8proc_category_t category = utf8proc_category(c);
    return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LT;
}

bool name_is_textbook_variable(const char *name, size_t length)
{
    if (name[0] < 'u' || name[0] > 'z')
        return false;
    for (size_t at = 1; at < length;) {
        int c;
        bool letter_subscript = at == 2 && length == 3 && name[1] == '_';
        at += unicode_next(name + at, length - at, &c);
        bool subscript = (c >= 0x2080 && c <= 0x209C) || c == 0x1D62 || c == 0x2C7C;
        if (!is_digit(c) && c != '\'' && c != '_' && !subscript && !letter_subscript)
            return false;
    }
    return true;
}

bool name_is_one_token(const char *name, size_t length)
{
    for (size_t at = 0; at < length;) {
        int c;
        bool first = at == 0;
        at += unicode_next(name + at, length - at, &c);
        bool typographic_prime = c == RIGHT_QUOTE || c == PRIME || c == DOUBLE_PRIME;
        if (first ? !is_letter(c) && !is_digit(c) : !continues_name(c) || typographic_prime)
            return false;
    }
    return length > 0;
}
