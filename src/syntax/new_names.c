#include "syntax/new_names.h"

#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"

enum { SUBSCRIPT_ZERO = 0x2080, MOST_DIGITS = 18 };

/* The best come first. */
static const char *const stems[] = {"N", "M", "Z", "W", "K", "'n", "'m", "'k", "z", "w",
                                    "v", "u", "y", "x", "t", "n",  "ν",  "μ",  "ξ"};

static bool is_typed(const struct syntax *syntax, const struct symbol *symbol)
{
    return symbol && symbol->index < syntax->typed.count && syntax->typed.at[symbol->index];
}

static void spell(struct buffer *out, const char *stem, const char *digits, enum notation notation)
{
    buffer_add(out, stem);
    bool lowered = notation == NOTATION_UNICODE && stem[0] != '\'';
    for (; *digits; digits++)
        buffer_add_codepoint(out, lowered ? SUBSCRIPT_ZERO + *digits - '0' : *digits);
}

/* Where t1 is a variable so is N1, but it does not look like one. */
static bool makes_variables(const struct variable_rule *rule, const char *stem)
{
    struct variable_rule by_letter = *rule;
    struct buffer name = {0};
    by_letter.numbered &= !name_is_capitalised(stem, strlen(stem));
    by_letter.listed = NULL;
    spell(&name, stem, "1", NOTATION_ASCII);
    bool makes = variable_rule_has(&by_letter, name.bytes, name.length);
    buffer_free(&name);
    return makes;
}

/* 2 if the problem has a name like N1 or N', 1 if it has just N, and else 0. */
static int likeness(const struct syntax *syntax, const struct terms *terms, const char *stem)
{
    size_t length = strlen(stem), quote = stem[0] == '\'';
    int most = 0;
    for (size_t i = 0; i < syntax->typed.count && most < 2; i++) {
        const char *name = syntax->typed.at[i] ? terms->symbols.at[i]->name : "";
        if (strncmp(name, stem, length) == 0 && name_letter(name + quote, strlen(name + quote)))
            most = name[length] ? 2 : 1;
    }
    return most;
}

void new_names_avoid(struct problem *problem, const struct terms *terms, const struct problem *more,
                     size_t made)
{
    struct syntax *syntax = problem->own_syntax;
    vector_cover(&syntax->typed, more->first_use.count);
    for (size_t i = 0; i < more->first_use.count; i++) {
        if (!more->first_use.at[i])
            continue;
        const struct symbol *symbol = terms->symbols.at[i];
        size_t number = symbol->kind == SYMBOL_VARIABLE ? term_number_of(symbol_leaf(symbol)) : 0;
        syntax->typed.at[i] |= !number || number > made;
    }
}

void new_names_begin(struct problem *problem, const struct terms *terms)
{
    struct syntax *syntax = problem->own_syntax;
    if (!syntax || syntax->new_stem)
        return;
    vector_cover(&syntax->typed, 1); /* which tells that it has begun */
    new_names_avoid(problem, terms, problem, 0);
    int least = 3;
    for (size_t i = 0; i < COUNT_OF(stems) && least; i++) {
        int alike =
            makes_variables(&syntax->variables, stems[i]) ? likeness(syntax, terms, stems[i]) : 3;
        if (alike < least) {
            least = alike;
            syntax->new_stem = stems[i];
        }
    }
}

void new_names_share(struct problem *problem, struct terms *from)
{
    struct syntax *syntax = problem->own_syntax;
    for (size_t i = 0; i < problem->variables.count; i++) {
        const struct symbol *own = problem->variables.at[i]->symbol;
        const struct symbol *theirs =
            symbol_find(from, SYMBOL_VARIABLE, own->name, strlen(own->name), 0);
        if (theirs && own->name[0] != '_' && is_typed(syntax, own))
            syntax->typed.at[own->index] = is_typed(from->syntax, theirs);
    }
}

/* Has the user a name that this one could be taken for? */
static bool is_taken(const struct symbol *variable, const char *stem, const char *digits)
{
    const struct syntax *syntax = syntax_of(variable);
    struct buffer name = {0};
    bool taken = false;
    for (int notation = NOTATION_ASCII; notation <= NOTATION_UNICODE; notation++) {
        buffer_truncate(&name, 0);
        spell(&name, stem, digits, (enum notation)notation);
        for (int kind = SYMBOL_PLAIN; kind <= SYMBOL_VARIABLE; kind++)
            taken |= is_typed(syntax, symbol_find(variable->store, (enum symbol_kind)kind,
                                                  name.bytes, name.length, 0));
    }
    buffer_free(&name);
    return taken;
}

/* Prolog's own _1 stays, as any letter may be a clause's. */
static bool is_renamed(const struct symbol *symbol)
{
    return symbol->kind == SYMBOL_VARIABLE && syntax_of(symbol)->new_stem &&
           !syntax_of(symbol)->dialect && term_number_of(symbol_leaf(symbol)) &&
           !is_typed(syntax_of(symbol), symbol) &&
           !is_taken(symbol, syntax_of(symbol)->new_stem, symbol->name + 1);
}

/* T₁ for T_1, the copy of a clause's variable T. */
static bool print_copy(struct buffer *out, const struct symbol *symbol)
{
    const struct syntax *syntax = syntax_of(symbol);
    const char *mark = syntax->typed.count ? strrchr(symbol->name, '_') : NULL;
    if (!mark || mark == symbol->name || !name_is_numeral(mark + 1, strlen(mark + 1)) ||
        is_typed(syntax, symbol))
        return false;
    struct buffer stem = {0};
    buffer_add_text(&stem, symbol->name, (size_t)(mark - symbol->name));
    bool is_clear =
        (syntax->dialect || !syntax->new_stem || strcmp(stem.bytes, syntax->new_stem) != 0) &&
        !is_taken(symbol, stem.bytes, mark + 1);
    if (is_clear)
        spell(out, stem.bytes, mark + 1, NOTATION_UNICODE);
    buffer_free(&stem);
    return is_clear;
}

bool has_new_name(const struct term *term)
{
    return is_renamed(term->symbol);
}

bool new_name_print(struct buffer *out, const struct symbol *symbol, enum notation notation)
{
    if (symbol->name[0] != '_' || !is_renamed(symbol))
        return notation == NOTATION_UNICODE && print_copy(out, symbol);
    spell(out, syntax_of(symbol)->new_stem, symbol->name + 1, notation);
    return true;
}

static const struct term *find_copy(struct terms *terms, const char *name, size_t length)
{
    struct buffer own = {0}, shown = {0};
    for (size_t at = 0, lowered = 0; at < length;) {
        int c;
        at += unicode_next(name + at, length - at, &c);
        bool is_digit = c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9;
        buffer_add(&own, is_digit && !lowered++ ? "_" : "");
        buffer_add_codepoint(&own, is_digit ? '0' + c - SUBSCRIPT_ZERO : c);
    }
    const struct symbol *symbol = symbol_find(terms, SYMBOL_VARIABLE, own.bytes, own.length, 0);
    bool is_shown_so = symbol && print_copy(&shown, symbol);
    buffer_free(&own);
    buffer_free(&shown);
    return is_shown_so ? symbol_leaf(symbol) : NULL;
}

const struct term *new_name_find(struct terms *terms, const char *name, size_t length, size_t most)
{
    const struct term *copy = find_copy(terms, name, length);
    if (copy)
        return copy;
    const char *stem = terms->syntax->new_stem;
    size_t at = stem ? strlen(stem) : length, number = 0;
    if (at >= length || strncmp(name, stem, at) != 0)
        return NULL;
    for (size_t digits = 0; at < length; digits++) {
        int c;
        at += unicode_next(name + at, length - at, &c);
        int digit = c - (c >= SUBSCRIPT_ZERO ? SUBSCRIPT_ZERO : '0');
        if (digit < 0 || digit > 9 || (!digit && !digits) || digits == MOST_DIGITS)
            return NULL;
        number = 10 * number + (size_t)digit;
    }
    const struct term *variable = number <= most ? term_numbered(terms, number) : NULL;
    return variable && has_new_name(variable) ? variable : NULL;
}
