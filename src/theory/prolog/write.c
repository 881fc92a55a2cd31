#include "theory/prolog/write.h"

#include "base/unicode.h"
#include "theory/prolog/read.h"
#include "theory/prolog/read_operators.h"
#include "theory/prolog/read_tokens.h"

static int first_character(const char *text)
{
    int c = 0;
    if (*text)
        unicode_next(text, strnlen(text, 4), &c);
    return c;
}

static bool needs_quotes(const char *name)
{
    enum character_class first = character_class(first_character(name));
    if (first != CHARACTER_SMALL && first != CHARACTER_SIGN)
        return strcmp(name, "!") != 0 && strcmp(name, ";") != 0 && strcmp(name, "{}") != 0;
    for (size_t at = 0, length = strlen(name); at < length;) {
        int c;
        at += unicode_next(name + at, length - at, &c);
        if (first == CHARACTER_SIGN ? character_class(c) != first
                                    : character_class(c) < CHARACTER_DIGIT)
            return true;
    }
    return strcmp(name, ".") == 0 || strncmp(name, "/*", 2) == 0 || strncmp(name, "./*", 3) == 0;
}

/* The quote that the symbol is printed in, or 0. */
static char quote_of(const struct symbol *symbol, const struct print_options *options)
{
    if (symbol->kind != SYMBOL_PLAIN || (options && options->is_unquoted))
        return 0;
    enum prolog_type type = symbol->arity ? PROLOG_ATOM : prolog_type_of(symbol_leaf(symbol));
    return (char)(type == PROLOG_STRING                                      ? '"'
                  : type == PROLOG_ATOM && needs_quotes(prolog_name(symbol)) ? '\''
                                                                             : 0);
}

static void print_name(struct buffer *out, const struct symbol *symbol,
                       const struct print_options *options)
{
    const char *name = prolog_name(symbol);
    char quote = quote_of(symbol, options);
    if (!quote) {
        buffer_add(out, name);
        return;
    }
    buffer_add_char(out, quote);
    for (size_t at = 0, length = strlen(name); at < length;) {
        int c;
        at += unicode_next(name + at, length - at, &c);
        if (c == quote || c == '\\')
            buffer_format(out, "\\%c", c);
        else if (c >= '\a' && c <= '\r')
            buffer_format(out, "\\%c", "abtnvfr"[c - '\a']);
        else if (unicode_is_control(c) || c == 0xFEFF)
            buffer_format(out, "\\u%04X", (unsigned)c);
        else
            buffer_add_codepoint(out, c);
    }
    buffer_add_char(out, quote);
}

/* As which operator the symbol is printed; its priority is 0 if as none. */
static struct prolog_operator operator_of(const struct symbol *symbol, enum fixity *fixity)
{
    const struct syntax *syntax = syntax_of(symbol);
    const char *name = prolog_name(symbol);
    bool is_comma_or_bar = !strcmp(name, ",") || !strcmp(name, "|");
    *fixity = symbol->arity == 2                                    ? FIXITY_INFIX
              : operator_find(syntax, name, FIXITY_PREFIX).priority ? FIXITY_PREFIX
                                                                    : FIXITY_POSTFIX;
    /* In quotes, a prefix operator would be read as an atom. */
    if (symbol->kind != SYMBOL_PLAIN || !symbol->arity || symbol->arity > 2 ||
        (*fixity == FIXITY_PREFIX && !is_comma_or_bar && needs_quotes(name)))
        return (struct prolog_operator){0};
    return operator_find(syntax, name, *fixity);
}

static unsigned priority_of(const struct symbol *symbol)
{
    enum fixity fixity;
    return operator_of(symbol, &fixity).priority;
}

/* As an operand, such an atom stands in brackets. */
static bool is_bare_operator(const struct term *term)
{
    return prolog_type_of(term) == PROLOG_ATOM &&
           operator_exists(syntax_of(term->symbol), prolog_name(term->symbol));
}

/* The character that an operand's text starts with. */
static int opening_of(const struct term *term, unsigned most, const struct print_options *options)
{
    for (;; term = term->args[0]) {
        enum fixity fixity;
        struct prolog_operator op = operator_of(term->symbol, &fixity);
        if (options->names && term_map_find(options->names, term))
            return '_';
        if (op.priority > most || is_bare_operator(term))
            return '(';
        if (!op.priority || fixity == FIXITY_PREFIX)
            return quote_of(term->symbol, options) ? quote_of(term->symbol, options)
                                                   : first_character(prolog_name(term->symbol));
        most = op.left;
    }
}

static int last_character(const struct buffer *out)
{
    size_t at = out->length ? out->length - 1 : 0;
    while (at && (out->bytes[at] & 0xC0) == 0x80)
        at--;
    return first_character(buffer_string(out) + at);
}

/* Would the two be read as parts of one token? */
static bool would_join(int before, int after)
{
    enum character_class first = character_class(before), second = character_class(after);
    return (first >= CHARACTER_DIGIT && second >= CHARACTER_DIGIT) ||
           (first == CHARACTER_SIGN && second == CHARACTER_SIGN) ||
           (after == '\'' && (before == '\'' || first == CHARACTER_DIGIT));
}

/* `next` is the first character of the operand that follows, or 0. */
static void print_operator(struct buffer *out, const struct symbol *symbol, enum fixity fixity,
                           int next, const struct print_options *options)
{
    if (symbol_is(symbol, ",", 2)) {
        buffer_add(out, options->is_tight ? "," : ", ");
        return;
    }
    bool is_bar = symbol_is(symbol, "|", 2);
    int first = !is_bar && quote_of(symbol, options) ? '\'' : first_character(prolog_name(symbol));
    bool is_word = character_class(first) >= CHARACTER_DIGIT;
    bool is_sum_or_product =
        symbol_is(symbol, "+", 2) || symbol_is(symbol, "-", 2) || symbol_is(symbol, "*", 2);
    bool is_wide = !options->is_tight &&
                   (is_word || is_sum_or_product || priority_of(symbol) >= PRIORITY_RELATION);
    bool has_space = fixity != FIXITY_PREFIX && (is_wide || would_join(last_character(out), first));
    buffer_add(out, has_space ? " " : "");
    if (is_bar)
        buffer_add_char(out, '|');
    else
        print_name(out, symbol, options);
    bool would_apply = fixity == FIXITY_PREFIX &&
                       (next == '(' || next == '{' ||
                        (symbol_is(symbol, "-", 1) && character_class(next) == CHARACTER_DIGIT));
    if (fixity != FIXITY_POSTFIX &&
        (is_wide || has_space || would_apply || would_join(last_character(out), next)))
        buffer_add_char(out, ' ');
}

static unsigned punctuate_call(struct buffer *out, const struct term *term, size_t index,
                               const struct print_options *options)
{
    if (symbol_is(term->symbol, "{}", 1)) {
        buffer_add_char(out, index ? '}' : '{');
        return PRIORITY_ANY;
    }
    if (!index)
        print_name(out, term->symbol, options);
    buffer_add(out, !index                      ? "("
                    : index == term_arity(term) ? ")"
                    : options->is_tight         ? ","
                                                : ", ");
    return PRIORITY_ARGUMENT;
}

static unsigned punctuate(struct buffer *out, const struct term *term, size_t index,
                          const struct print_options *options)
{
    enum fixity fixity;
    struct prolog_operator op = operator_of(term->symbol, &fixity);
    if (!op.priority)
        return punctuate_call(out, term, index, options);
    const struct term *operand = index < term_arity(term) ? term->args[index] : NULL;
    if (index && is_bare_operator(term->args[index - 1]))
        buffer_add_char(out, ')');
    bool is_at_operator = index == (fixity != FIXITY_PREFIX);
    if (is_at_operator)
        print_operator(out, term->symbol, fixity,
                       operand ? opening_of(operand, op.right, options) : 0, options);
    if (operand && is_bare_operator(operand))
        buffer_add_char(out, '(');
    return is_at_operator ? op.right : op.left;
}

const struct term_dialect prolog_dialect = {print_name, priority_of, punctuate};

void prolog_write(struct buffer *out, const struct term *term, enum prolog_quoting quoting,
                  size_t budget)
{
    print_term(out, term,
               &(struct print_options){.is_plain = true,
                                       .is_tight = true,
                                       .is_unquoted = quoting == PROLOG_WRITE,
                                       .budget = budget});
}
