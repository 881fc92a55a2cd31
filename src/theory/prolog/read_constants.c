/* A symbol's name tells its type: a number is its one canonical spelling, a string is " and its
 * text, and an atom that could be taken for either is ' and its text. */
#include <errno.h>
#include <stdio.h>

#include "base/unicode.h"
#include "theory/prolog/read.h"

static bool starts_as_number(const char *text, size_t length)
{
    size_t at = length > 1 && text[0] == '-';
    return length && text[at] >= '0' && text[at] <= '9';
}

enum prolog_type prolog_type_of(const struct term *term)
{
    const char *name = term->symbol->name;
    if (term_arity(term))
        return PROLOG_COMPOUND;
    if (term_kind(term) != SYMBOL_PLAIN)
        return term_kind(term) == SYMBOL_NIL ? PROLOG_NIL : PROLOG_VARIABLE;
    if (starts_as_number(name, strnlen(name, 2)))
        return strchr(name, '.') ? PROLOG_FLOAT : PROLOG_INTEGER;
    return name[0] == '"' ? PROLOG_STRING : PROLOG_ATOM;
}

const char *prolog_name(const struct symbol *symbol)
{
    return symbol->name + (symbol->name[0] == '"' || symbol->name[0] == '\'');
}

static const struct symbol *marked_symbol(struct terms *terms, char mark, const char *text,
                                          size_t length, size_t arity)
{
    struct buffer name = {0};
    buffer_add_char(&name, mark);
    buffer_add_text(&name, text, length);
    const struct symbol *symbol =
        symbol_intern(terms, SYMBOL_PLAIN, name.bytes, name.length, arity);
    buffer_free(&name);
    return symbol;
}

const struct symbol *prolog_functor(struct terms *terms, const char *text, size_t length,
                                    size_t arity)
{
    if (arity == 2 && length == 3 && memcmp(text, "[|]", 3) == 0)
        return symbol_builtin(terms, SYMBOL_LIST, 2);
    if (starts_as_number(text, length) || (length && (text[0] == '"' || text[0] == '\'')))
        return marked_symbol(terms, '\'', text, length, arity);
    return symbol_intern(terms, SYMBOL_PLAIN, length ? text : "", length, arity);
}

const struct term *prolog_atom(struct terms *terms, const char *text, size_t length)
{
    return term_make(terms, prolog_functor(terms, text, length, 0), NULL);
}

const struct term *prolog_string(struct terms *terms, const char *text, size_t length)
{
    return term_make(terms, marked_symbol(terms, '"', text, length, 0), NULL);
}

const struct term *prolog_characters(struct terms *terms, const char *text, bool as_codes,
                                     const struct term *tail)
{
    term_vector items = {0};
    for (size_t at = 0, length = strlen(text); at < length;) {
        int code;
        size_t used = unicode_next(text + at, length - at, &code);
        vector_push(&items,
                    as_codes ? prolog_integer(terms, code) : prolog_atom(terms, text + at, used));
        at += used;
    }
    const struct term *list = term_aggregate(terms, SYMBOL_LIST, items.count, items.at, tail);
    vector_free(&items);
    return list;
}

const struct term *prolog_integer(struct terms *terms, int64_t value)
{
    return term_integer(terms, value);
}

/* The fewest digits that read back, with an exponent only for the very large and very small. */
const struct term *prolog_float(struct terms *terms, double value)
{
    char shortest[32], text[48];
    int decimals = 0;
    for (;; decimals++) {
        snprintf(shortest, sizeof shortest, "%.*e", decimals, value);
        if (decimals == 16 || strtod(shortest, NULL) == value)
            break;
    }
    const char *e = strchr(shortest, 'e');
    int exponent = e ? (int)strtol(e + 1, NULL, 10) : 0;
    if (exponent < -4 || (exponent >= 15 && decimals <= exponent))
        snprintf(text, sizeof text, "%.*s%se%+d", (int)strcspn(shortest, "e"), shortest,
                 decimals ? "" : ".0", exponent);
    else
        snprintf(text, sizeof text, "%.*f", decimals > exponent ? decimals - exponent : 1, value);
    return term_constant(terms, text);
}

bool prolog_as_integer(const struct term *term, int64_t *value)
{
    if (prolog_type_of(term) != PROLOG_INTEGER)
        return false;
    errno = 0;
    *value = strtoll(term->symbol->name, NULL, 10);
    return errno == 0;
}

bool prolog_as_float(const struct term *term, double *value)
{
    if (prolog_type_of(term) != PROLOG_FLOAT)
        return false;
    *value = strtod(term->symbol->name, NULL);
    return true;
}
