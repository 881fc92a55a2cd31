#include "theory/prolog/read_tokens.h"

#include <math.h>
#include <utf8proc.h>

#include "base/unicode.h"
#include "syntax/queries.h"
#include "theory/prolog/read.h"

enum { NO_DIGIT = 36, NO_CHARACTER = -1, LAST_CODEPOINT = 0x10FFFF };

enum character_class character_class(int codepoint)
{
    if (codepoint > 0 && codepoint < 0x80 && strchr("+-*/\\^<>=~:.?@#&$", codepoint))
        return CHARACTER_SIGN;
    if (codepoint >= '\t' && codepoint <= '\r')
        return CHARACTER_LAYOUT;
    switch (utf8proc_category(codepoint)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
    case UTF8PROC_CATEGORY_PC:
        return CHARACTER_CAPITAL;
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
        return CHARACTER_SMALL;
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
        return CHARACTER_DIGIT;
    case UTF8PROC_CATEGORY_ZS:
        return CHARACTER_LAYOUT;
    case UTF8PROC_CATEGORY_SM:
    case UTF8PROC_CATEGORY_SC:
    case UTF8PROC_CATEGORY_SO:
        return codepoint < 0x80 ? CHARACTER_OTHER : CHARACTER_SIGN;
    default:
        return CHARACTER_OTHER;
    }
}

static const char *rest_of(const struct scanner *scanner)
{
    return scanner->source->text + scanner->at;
}

/* Returns its length; at the end of the text, 0. */
static size_t peek(const struct scanner *scanner, int *codepoint)
{
    size_t left = scanner->source->length - scanner->at;
    *codepoint = 0;
    return left ? unicode_next(rest_of(scanner), left, codepoint) : 0;
}

static void skip_classes(struct scanner *scanner, enum character_class first,
                         enum character_class last)
{
    int c;
    for (size_t length; (length = peek(scanner, &c)); scanner->at += length)
        if (character_class(c) < first || character_class(c) > last)
            return;
}

static bool fail(const struct scanner *scanner, size_t offset, const char *message,
                 const char *hint)
{
    diagnose(scanner->error, scanner->source, offset, "%s", message);
    return hint && diagnose_hint(scanner->error, "%s", hint);
}

static bool skip_layout(struct scanner *scanner)
{
    for (;;) {
        skip_classes(scanner, CHARACTER_LAYOUT, CHARACTER_LAYOUT);
        const char *text = rest_of(scanner);
        if (text[0] == '%' || (!scanner->at && text[0] == '#' && text[1] == '!')) {
            scanner->at += strcspn(text, "\n");
        } else if (text[0] == '/' && text[1] == '*') {
            const char *end = comment_end(text);
            if (!end)
                return fail(scanner, scanner->at, "this comment is never closed", "end it with */");
            scanner->at += (size_t)(end - text) + 2;
        } else {
            return true;
        }
    }
}

static unsigned digit_value(char c)
{
    return c >= '0' && c <= '9'   ? (unsigned)(c - '0')
           : c >= 'a' && c <= 'z' ? (unsigned)(c - 'a' + 10)
           : c >= 'A' && c <= 'Z' ? (unsigned)(c - 'A' + 10)
                                  : NO_DIGIT;
}

/* Reads at most so many digits. False if there is none, or the value is above the limit. */
static bool read_digits(struct scanner *scanner, unsigned base, size_t most, uint64_t limit,
                        uint64_t *value)
{
    size_t start = scanner->at;
    *value = 0;
    for (unsigned digit;
         scanner->at - start < most && (digit = digit_value(*rest_of(scanner))) < base;
         scanner->at++) {
        if (*value > (limit - digit) / base)
            return false;
        *value = *value * base + digit;
    }
    return scanner->at > start;
}

/* At a backslash. One that only continues the line gives NO_CHARACTER. */
static bool read_escape(struct scanner *scanner, int *codepoint)
{
    static const char letters[] = "abefnrstv\\'\"`", meanings[] = "\a\b\033\f\n\r \t\v\\'\"`";
    size_t start = scanner->at++;
    char c = *rest_of(scanner);
    const char *letter = c ? strchr(letters, c) : NULL;
    if (letter || c == '\n' || c == 'c') {
        scanner->at++;
        if (c == 'c')
            skip_classes(scanner, CHARACTER_LAYOUT, CHARACTER_LAYOUT);
        else if (c == '\n')
            scanner->at += strspn(rest_of(scanner), " \t");
        *codepoint = letter ? meanings[letter - letters] : NO_CHARACTER;
        return true;
    }
    size_t width = c == 'u' ? 4 : c == 'U' ? 8 : 0;
    bool is_hexadecimal = width || c == 'x';
    uint64_t value;
    scanner->at += is_hexadecimal;
    if (!read_digits(scanner, is_hexadecimal ? 16 : 8, width ? width : SIZE_MAX, LAST_CODEPOINT,
                     &value) ||
        (width && scanner->at != start + 2 + width) || (value >= 0xD800 && value <= 0xDFFF))
        return fail(scanner, start, "this backslash starts no escape that Prolog knows",
                    "for a backslash itself, write \\\\");
    scanner->at += !width && *rest_of(scanner) == '\\';
    *codepoint = (int)value;
    return true;
}

static bool read_quoted(struct scanner *scanner, struct buffer *text)
{
    size_t start = scanner->at;
    char quote = scanner->source->text[scanner->at++];
    for (;;) {
        int c;
        size_t at = scanner->at, length = peek(scanner, &c);
        if (!length)
            return fail(scanner, start, "this quote is never closed",
                        quote == '\'' ? "an apostrophe inside quotes is doubled: 'don''t'" : NULL);
        if (c != '\\')
            scanner->at += length;
        else if (!read_escape(scanner, &c))
            return false;
        if (scanner->source->text[at] == quote) {
            if (*rest_of(scanner) != quote)
                return true;
            scanner->at++;
        }
        if (!c)
            return fail(scanner, at, "a text cannot hold the character with code 0", NULL);
        if (c != NO_CHARACTER)
            buffer_add_codepoint(text, c);
    }
}

/* After 0' */
static bool read_character_code(struct scanner *scanner, struct lexeme *lexeme)
{
    int c;
    size_t length = peek(scanner, &c);
    if (c != '\\')
        scanner->at += length + (c == '\'' && rest_of(scanner)[1] == '\'');
    else if (!read_escape(scanner, &c))
        return false;
    lexeme->term = prolog_integer(scanner->terms, c);
    return (length && c != NO_CHARACTER) ||
           fail(scanner, lexeme->start, "a character must follow 0'", NULL);
}

/* Of 0x1F or 16'1F: the base, and the scanner goes to the digits. Otherwise 0. */
static unsigned read_base(struct scanner *scanner)
{
    const char *text = rest_of(scanner);
    size_t length = strspn(text, "0123456789");
    unsigned base = 0;
    if (length == 1 && text[0] == '0')
        base = text[1] == 'x' ? 16 : text[1] == 'o' ? 8 : text[1] == 'b' ? 2 : 0;
    else if (length <= 2 && text[length] == '\'')
        base = (unsigned)strtoul(text, NULL, 10);
    if (base < 2 || base > NO_DIGIT || digit_value(text[length + 1]) >= base)
        return 0;
    scanner->at += length + 1;
    return base;
}

/* The length of the fraction and the exponent that the text starts with. */
static size_t float_ending(const char *text)
{
    size_t length = 0;
    if (text[0] == '.' && digit_value(text[1]) < 10)
        length = 1 + strspn(text + 1, "0123456789");
    if (text[length] != 'e' && text[length] != 'E')
        return length;
    size_t digits = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
    return digit_value(text[digits]) < 10 ? digits + strspn(text + digits, "0123456789") : length;
}

/* As in 1_000 and 1 000. */
static bool parts_digits(const char *text)
{
    size_t digits = text[0] == '_' || text[0] == ' ' ? strspn(text + 1, "0123456789") : 0;
    return text[0] == '_' ? digits > 0 : digits == 3;
}

static bool read_number(struct scanner *scanner, struct lexeme *lexeme, struct buffer *digits)
{
    const char *text = rest_of(scanner);
    if (text[0] == '0' && text[1] == '\'') {
        scanner->at += 2;
        return read_character_code(scanner, lexeme);
    }
    unsigned base = read_base(scanner);
    if (base) {
        uint64_t value;
        if (!read_digits(scanner, base, SIZE_MAX, INT64_MAX, &value))
            return fail(scanner, lexeme->start, "this integer does not fit into 64 bits", NULL);
        lexeme->term = prolog_integer(scanner->terms, (int64_t)value);
        return true;
    }
    for (; digit_value(*text) < 10 || parts_digits(text); text++, scanner->at++)
        if (digit_value(*text) < 10 && (*text != '0' || digits->length))
            buffer_add_char(digits, *text);
    buffer_add(digits, digits->length ? "" : "0");
    size_t ending = float_ending(text);
    if (!ending) {
        lexeme->term = term_constant(scanner->terms, digits->bytes);
        return true;
    }
    scanner->at += ending;
    buffer_add_text(digits, text, ending);
    double value = strtod(digits->bytes, NULL);
    if (!isfinite(value))
        return fail(scanner, lexeme->start, "this number is too large for a float", NULL);
    lexeme->term = prolog_float(scanner->terms, value);
    return true;
}

static bool refuse_character(const struct scanner *scanner, int c)
{
    bool is_curly_quote = (c >= 0x2018 && c <= 0x201F) || c == 0xB4;
    return fail(scanner, scanner->at, "this character can only stand in quotes or in a comment",
                is_curly_quote               ? "write plain quotes, ' or \""
                : c >= 0x2010 && c <= 0x2015 ? "write a plain minus sign, -"
                                             : NULL);
}

static bool is_final_dot(const struct scanner *scanner)
{
    struct scanner after = *scanner;
    int c;
    after.at++;
    return !peek(&after, &c) || c == '%' || character_class(c) == CHARACTER_LAYOUT ||
           (c == '/' && rest_of(&after)[1] == '*');
}

static bool read_lexeme(struct scanner *scanner, struct lexeme *lexeme, struct buffer *text)
{
    int c;
    const char *start = rest_of(scanner);
    if (!peek(scanner, &c))
        return true;
    enum character_class class = character_class(c);
    if (c >= '0' && c <= '9') {
        lexeme->kind = LEXEME_NUMBER;
        return read_number(scanner, lexeme, text);
    }
    if (c == '\'' || c == '"' || c == '`') {
        lexeme->kind = c == '\'' ? LEXEME_QUOTED : c == '"' ? LEXEME_STRING : LEXEME_CODES;
        if (!read_quoted(scanner, text))
            return false;
        lexeme->term = (c == '\'' ? prolog_atom : prolog_string)(scanner->terms,
                                                                 buffer_string(text), text->length);
        return true;
    }
    if (strchr("()[]{},|", *start) || (c == '.' && is_final_dot(scanner))) {
        lexeme->kind = c == '.' ? LEXEME_DOT : LEXEME_PUNCTUATION;
        scanner->at++;
        return true;
    }
    if (c == '!' || c == ';')
        scanner->at++;
    else if (class == CHARACTER_SIGN)
        skip_classes(scanner, CHARACTER_SIGN, CHARACTER_SIGN);
    else if (class >= CHARACTER_SMALL)
        skip_classes(scanner, CHARACTER_DIGIT, CHARACTER_CAPITAL);
    else
        return refuse_character(scanner, c);
    bool is_variable = class == CHARACTER_CAPITAL;
    lexeme->kind = is_variable ? LEXEME_VARIABLE : LEXEME_NAME;
    lexeme->term =
        term_make(scanner->terms,
                  symbol_intern(scanner->terms, is_variable ? SYMBOL_VARIABLE : SYMBOL_PLAIN, start,
                                scanner->at - lexeme->start, 0),
                  NULL);
    return true;
}

bool scanner_next(struct scanner *scanner, struct lexeme *lexeme)
{
    struct buffer text = {0};
    if (!skip_layout(scanner))
        return false;
    *lexeme = (struct lexeme){LEXEME_END, scanner->at};
    bool good = read_lexeme(scanner, lexeme, &text);
    lexeme->end = scanner->at;
    buffer_free(&text);
    return good;
}

const struct term *number_negated(struct terms *terms, const struct term *number)
{
    if (symbol_is(number->symbol, "0", 0))
        return number;
    struct buffer name = {0};
    buffer_format(&name, "-%s", number->symbol->name);
    const struct term *negated = term_constant(terms, name.bytes);
    buffer_free(&name);
    return negated;
}

const struct term *prolog_number(struct terms *terms, const char *text, size_t length)
{
    struct source source;
    struct diagnostic ignored;
    struct lexeme lexeme;
    source_from_text(&source, "", text, length);
    char sign = source.text[0];
    struct scanner scanner = {terms, &source, sign == '-' || sign == '+', &ignored};
    bool is_number = digit_value(*rest_of(&scanner)) < 10 && scanner_next(&scanner, &lexeme) &&
                     lexeme.end == source.length;
    source_free(&source);
    return !is_number ? NULL : sign == '-' ? number_negated(terms, lexeme.term) : lexeme.term;
}
