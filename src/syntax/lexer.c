#include "syntax/lexer.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/memory.h"
#include "base/unicode.h"

enum {
    LEFT_QUOTE = 0x2018,
    RIGHT_QUOTE = 0x2019,
    LEFT_DOUBLE_QUOTE = 0x201C,
    RIGHT_DOUBLE_QUOTE = 0x201D,
    LOW_DOUBLE_QUOTE = 0x201E,
    PRIME = 0x2032,
    DOUBLE_PRIME = 0x2033,
};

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

struct lexer lexer_open(const struct syntax *syntax, const struct source *source, size_t start,
                        size_t end, struct diagnostic *error)
{
    return (struct lexer){syntax, source, start, start, end, .error = error};
}

struct lexer lexer_ahead(const struct lexer *lexer)
{
    struct lexer ahead = *lexer;
    ahead.memory = (struct arena){0};
    ahead.error = NULL;
    return ahead;
}

void lexer_close(struct lexer *lexer)
{
    arena_free(&lexer->memory);
}

static void fail(struct lexer *lexer, struct token *token, const char *message, const char *hint)
{
    token->kind = TOKEN_ERROR;
    if (lexer->error)
        diagnose(lexer->error, lexer->source, token->start, "%s", message);
    if (lexer->error && hint)
        diagnose_hint(lexer->error, "%s", hint);
}

/* Is the text LaTeX, and do its dollars enclose formulas? Those of f($x, $y) do not.
 * Has it variables such as ?x? */
static void survey_text(struct lexer *lexer)
{
    const char *text = lexer->source->text;
    size_t dollars = 0;
    bool starts_name = false;
    for (size_t at = lexer->start; at < lexer->end; at++) {
        char c = text[at];
        bool opens_quote = c == '"' || (c == '\'' && !(at && is_ascii_name(text[at - 1])));
        size_t quoted = opens_quote ? strcspn(text + at + 1, c == '"' ? "\"\n" : "'\n") : 0;
        /* The quote of 'a is not closed by one that starts a later term. */
        if (opens_quote && text[at + 1 + quoted] == c && !is_ascii_name(text[at + 2 + quoted]) &&
            strncmp(text + at + 2 + quoted, "\\x", 2) != 0)
            at += 1 + quoted;
        else if (c == '%' || c == '#')
            at += strcspn(text + at, "\n");
        else if (c == '$' && text[at + 1] != '$')
            starts_name |= dollars++ % 2 && is_ascii_name(text[at + 1]);
        else if (c == '?' && is_ascii_name(text[at + 1]))
            lexer->has_marked_variables |= !at || strchr("([{, \n", text[at - 1]);
        else if (c == '\\')
            lexer->is_latex |= is_ascii_name(text[at + 1]) || text[at + 1] == '{' ||
                               text[at + 1] == '[' || text[at + 1] == '(';
    }
    for (size_t at = lexer->start; at < lexer->end; at++) {
        lexer->has_arrow |= strchr("<\\\xE2", text[at]) && spelling_is_arrow(text + at);
        lexer->closes_formula |= text[at] == '\\' && text[at + 1] == ')';
    }
    lexer->is_surveyed = true;
    lexer->has_formulas = dollars && dollars % 2 == 0 && !starts_name;
    lexer->is_latex |= lexer->has_formulas;
}

static bool is_latex_space(struct lexer *lexer, const char *text)
{
    if (text[0] == '~' && text[1] == '>')
        return false;
    if (!lexer->is_surveyed)
        survey_text(lexer);
    return lexer->syntax->is_version_1 || (text[0] == '$' ? lexer->has_formulas : lexer->is_latex);
}

/* In a LaTeX alignment, & stands before the relation and separates nothing. */
static bool is_alignment_mark(const struct lexer *lexer, const char *text)
{
    const struct spelling *next = syntax_spelling(lexer->syntax, text + 1 + strspn(text + 1, " "));
    return next && next->kind == TOKEN_SIGN && !next->prefix &&
           next->sign->priority == PRIORITY_RELATION;
}

/* A # is none inside a name, as in a#b, or where it starts a sign, as in X #= 1. */
static bool starts_comment(const struct lexer *lexer, const char *text)
{
    if (text[0] == '%' || !lexer->at || text[-1] == '\n' || lexer->syntax->is_version_1)
        return true;
    const struct spelling *sign = syntax_spelling(lexer->syntax, text);
    bool starts_sign = sign && text[strlen(sign->text)] != text[1];
    return !starts_sign && !(is_ascii_name(text[-1]) && is_ascii_name(text[1]));
}

/* In a program, a \( that no \) closes starts the difference \(A, B, C). */
static bool is_difference(struct lexer *lexer, const char *text)
{
    if (text[0] != '\\' || text[1] != '(' || lexer->syntax->is_version_1)
        return false;
    if (!lexer->is_surveyed)
        survey_text(lexer);
    return lexer->has_arrow && !lexer->closes_formula;
}

/* The length of the blank or comment at the lexer's place, or 0. */
static size_t blank_length(struct lexer *lexer, bool *ends_line)
{
    const char *text = lexer->source->text + lexer->at;
    if (text[0] == '%' || text[0] == '#')
        return starts_comment(lexer, text) ? strcspn(text, "\n") : 0;
    if (text[0] == '/' && text[1] == '*') {
        const char *close = strstr(text + 2, "*/");
        *ends_line |= close && memchr(text, '\n', (size_t)(close - text));
        return close ? (size_t)(close + 2 - text) : 0;
    }
    if (text[0] == '\\' && text[1] == '\\' && (text[2] != '=' || lexer->syntax->is_version_1)) {
        *ends_line = true;
        return 2;
    }
    if (text[0] == '&')
        return is_alignment_mark(lexer, text);
    if (text[0] == '~' || text[0] == '$')
        return is_latex_space(lexer, text);
    if (text[0] & 0x80) {
        int c;
        size_t length = decode(lexer, lexer->at, &c);
        utf8proc_category_t category = utf8proc_category(c);
        return category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_CF ? length : 0;
    }
    const struct spelling *sign = text[0] == '\\' ? spelling_of_punctuation(text) : NULL;
    return sign && sign->kind == TOKEN_BLANK && !is_difference(lexer, text) ? strlen(sign->text)
                                                                            : 0;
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
    const char *typed = buffer_string(text), *end = typed;
    while (*end && !(*end & 0x80))
        end++;
    char *composed = *end ? (char *)utf8proc_NFC((const utf8proc_uint8_t *)typed) : NULL;
    if (*end && !composed)
        memory_exhausted();
    token->length = strlen(composed ? composed : typed);
    token->text = arena_text(&lexer->memory, composed ? composed : typed, token->length);
    free(composed);
    buffer_free(text);
}

/* The 𝑥 that comes from a formula in a PDF is x. */
static int upright(int c)
{
    bool is_italic =
        (c >= 0x1D434 && c <= 0x1D467) || (c >= 0x1D6E2 && c <= 0x1D71B) || c == 0x210E;
    utf8proc_int32_t plain = c;
    if (is_italic)
        utf8proc_decompose_char(c, &plain, 1, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    return plain;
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
            buffer_add_codepoint(name, lexer->syntax->is_version_1 ? c : upright(c));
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

bool lexer_refuse(const struct lexer *lexer, size_t offset, const struct spelling *spelling)
{
    const struct sign *sign = spelling->sign;
    if (!lexer->error)
        return false;
    diagnose(lexer->error, lexer->source, offset, "`%s` is %s, which unistep does not read",
             spelling->text, sign->noun ? sign->noun : "a sign");
    return sign->note && diagnose_hint(lexer->error, "%s", sign->note);
}

static const char *hint_for_character(int c)
{
    return c == '\x1B' ? "the text holds a terminal's colour codes; save it without them"
           : c == REPLACEMENT_CHARACTER ? "the file holds a byte that is not text; save it as UTF-8"
           : c == '$'  ? "in LaTeX, each formula has a $ at both ends. Write a variable as X or ?x"
           : c == '#'  ? "put a space before a comment. Write a pair as (a, b)"
           : c == '?'  ? "start a query with ?-, and a variable with a capital or as ?x"
           : c == '\\' ? "write the sign or the name itself, such as = or x"
                       : "no calculus has this sign. Inside single quotes it can be part of a name";
}

static void reject_character(struct lexer *lexer, struct token *token, size_t length)
{
    const char *text = lexer->source->text + lexer->at;
    int c;
    decode(lexer, lexer->at, &c);
    while (c == '\\' && length < 40 && is_letter((unsigned char)text[length] & 0x7F) &&
           !(text[length] & 0x80))
        length++;
    struct buffer message = {0};
    if (unicode_is_control(c) || c == REPLACEMENT_CHARACTER)
        buffer_format(&message, "unexpected character U+%04X", c);
    else
        buffer_format(&message, "%s `%.*s`",
                      c == '\\' && length > 1 ? "unknown LaTeX command" : "unexpected", (int)length,
                      text);
    fail(lexer, token, message.bytes, hint_for_character(c));
    buffer_free(&message);
}

/* LaTeX has commands for some functions, as \log is one. */
static bool is_function_command(const struct lexer *lexer, const char *text)
{
    size_t length = strspn(text + 1, "abcdefghijklmnopqrstuvwxyz");
    return text[0] == '\\' && length &&
           syntax_named(lexer->syntax, SIGN_FUNCTION, text + 1, length, 1);
}

/* Beside other variables such as ?x, the ? of f(?x)=?y belongs to y. */
static bool is_sign_before_mark(struct lexer *lexer, const char *text)
{
    if (text[0] != '=' || text[1] != '?' || !is_ascii_name(text[2]) || lexer->syntax->is_version_1)
        return false;
    if (!lexer->is_surveyed)
        survey_text(lexer);
    return lexer->has_marked_variables;
}

const char *lexer_applied_sign(struct lexer *lexer, const struct token *token)
{
    const struct sign *sign = token->spelling->sign;
    const char *text = lexer->source->text, *after = text + token->end;
    after += sign && sign->role == SIGN_INFIX ? strspn(after, " ") : 0;
    if (!sign || *after != '(')
        return NULL;
    const char *name = sign->text[NOTATION_UNICODE];
    if (!syntax_named(lexer->syntax, SIGN_PREDICATE, name, strlen(name), 2) &&
        !syntax_named(lexer->syntax, SIGN_PREDICATE, name, strlen(name), 3))
        return NULL;
    if (!lexer->is_surveyed)
        survey_text(lexer);
    /* Without an arrow, =(X, a) is left to Prolog. */
    return lexer->has_arrow || text[token->start] & 0x80 || is_ascii_name(text[token->start + 1])
               ? name
               : NULL;
}

/* ∪(A, B, C), (∀X ∈ S), ∃x and s ∩ t ⊈ ∅ are read, though their signs are refused elsewhere. */
static void read_refused(struct lexer *lexer, struct token *token, const struct spelling *sign,
                         size_t length)
{
    const char *text = lexer->source->text;
    size_t before = token->start;
    while (before > lexer->start && text[before - 1] == ' ')
        before--;
    token->spelling = sign;
    token->end = lexer->at = token->start + length;
    if (names_include("∀ \\forall", sign->text, strlen(sign->text)) && before > lexer->start &&
        text[before - 1] == '(') {
        token->kind = TOKEN_FOR_ALL;
    } else if ((token->text = lexer_applied_sign(lexer, token))) {
        token->kind = TOKEN_NAME;
        token->length = strlen(token->text);
    } else if (names_include("∃ \\exists", sign->text, strlen(sign->text))) {
        token->kind = TOKEN_EXISTS;
    } else if (names_include("∩ \\cap", sign->text, strlen(sign->text))) {
        token->kind = TOKEN_CAP;
    } else {
        token->kind = TOKEN_ERROR;
        lexer->at = token->start;
        lexer_refuse(lexer, token->start, sign);
    }
}

static void read_sign(struct lexer *lexer, struct token *token, size_t length)
{
    const char *text = lexer->source->text + lexer->at;
    bool subtracts = is_difference(lexer, text);
    const struct spelling *sign = is_sign_before_mark(lexer, text)
                                      ? lexer->syntax->equal
                                      : syntax_spelling(lexer->syntax, subtracts ? "∖" : text);
    size_t font = text[0] == '\\' ? spelling_font_command(text) : 0;
    if (text[0] == '/' && text[1] == '*') {
        fail(lexer, token, "this comment is never closed", "close it with */");
    } else if (font) {
        lexer->at += font;
        read_latex_name(lexer, token, "", true);
    } else if (!sign && is_function_command(lexer, text)) {
        lexer->at++;
        read_name(lexer, token);
    } else if (!sign) {
        reject_character(lexer, token, length);
    } else if (sign->kind == TOKEN_REFUSED) {
        read_refused(lexer, token, sign, subtracts ? 1 : spelling_length(sign, text));
    } else {
        token->kind = sign->kind;
        token->spelling = sign;
        lexer->at += spelling_length(sign, text);
        if (sign->name)
            read_latex_name(lexer, token, sign->name, false);
    }
}

/* 'a and ''a, but not the quoted name 'a'. */
static bool read_type_variable(struct lexer *lexer, struct token *token, size_t quote)
{
    struct buffer name = {0};
    size_t start = lexer->at;
    int first;
    lexer->at += quote;
    buffer_add_char(&name, '\'');
    decode(lexer, lexer->at + (lexer->source->text[lexer->at] == '\''), &first);
    read_name_rest(lexer, &name);
    bool is_one = (is_letter(first) || first == '_') && name.bytes[name.length - 1] != '\'';
    token->kind = TOKEN_NAME;
    lexer->at = is_one ? lexer->at : start;
    if (is_one)
        keep_text(lexer, token, &name);
    buffer_free(&name);
    return is_one;
}

static void read_unusual(struct lexer *lexer, struct token *token)
{
    int c, after;
    size_t length = decode(lexer, lexer->at, &c);
    decode(lexer, lexer->at + length, &after);
    if (is_letter(c) || (c == '?' && (is_letter(after) || is_digit(after)))) {
        read_name(lexer, token);
    } else if (c == '\'' || c == LEFT_QUOTE || c == RIGHT_QUOTE) {
        if (syntax_has_type_variables(lexer->syntax) && read_type_variable(lexer, token, length))
            return;
        lexer->at += length;
        read_quoted(lexer, token, c, TOKEN_QUOTED);
    } else if (c == '"' || (c >= LEFT_DOUBLE_QUOTE && c <= LOW_DOUBLE_QUOTE)) {
        lexer->at += length;
        read_quoted(lexer, token, c, TOKEN_STRING);
    } else {
        read_sign(lexer, token, length);
    }
}

static void read_any(struct lexer *lexer, struct token *token)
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
    /* What # and & are depends on more than that space. */
    if (token->kind == TOKEN_SIGN && lexer->source->text[lexer->at] == ' ' &&
        !strchr("#&", text[0]))
        lexer->last_sign = *token;
}

/* Finding a sign means trying every spelling, so the last one is remembered. */
__attribute__((noinline)) static void read_rare(struct lexer *lexer, struct token *token)
{
    const char *text = lexer->source->text;
    const struct token *last = &lexer->last_sign;
    size_t start = lexer->at + 1, length = last->end - last->start;
    if (!length || start >= lexer->end || text[lexer->at] != ' ' ||
        strncmp(text + start, text + last->start, length + 1) != 0) {
        read_any(lexer, token);
        return;
    }
    *token = (struct token){TOKEN_SIGN,   false,  start,         start + length,
                            text + start, length, last->spelling};
    lexer->at = token->end;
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
        kind = TOKEN_SIGN;
    }
    if (!kind || start >= lexer->end) {
        read_rare(lexer, token);
        return;
    }
    *token = (struct token){kind,        blank == '\n',       start, end, text + start,
                            end - start, lexer->syntax->equal};
    lexer->at = end;
}

struct token lexer_peek(struct lexer *lexer)
{
    struct diagnostic *error = lexer->error;
    struct token token = {0};
    size_t at = lexer->at;
    lexer->error = NULL;
    lexer_next(lexer, &token);
    lexer->error = error;
    lexer->at = at;
    return token;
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
