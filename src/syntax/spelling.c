#include "syntax/spelling.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

/* clang-format off */
#define SIGN(text, kind) {text, TOKEN_##kind, NULL}
#define LETTER(command, letter) {"\\" command, TOKEN_NAME, letter}

static const struct spelling ascii[] = {
    SIGN("[", OPEN_LIST), SIGN("]", CLOSE_LIST), SIGN("{", OPEN_SET), SIGN("}", CLOSE_SET),
    SIGN("|", BAR), SIGN("/", SLASH), SIGN(";", SEMICOLON), SIGN("&", AND), SIGN("&&", AND),
    SIGN("/\\", AND), SIGN(".", DOT), SIGN("...", DOTS), SIGN(":-", IF), SIGN("<-", IF),
    SIGN("?-", QUERY), SIGN(":=", MAPS_TO), SIGN("|->", MAPS_TO), SIGN("=", EQUAL),
    SIGN("=?", EQUAL), SIGN("?=", EQUAL), SIGN("=?=", EQUAL), SIGN("=^?", EQUAL),
    SIGN("=^{?}", EQUAL), SIGN("!=", UNEQUAL), SIGN("=/=", UNEQUAL), SIGN("<=", SUBSET),
    SIGN(">=", SUPERSET), SIGN(":", COLON), SIGN("->", ARROW), SIGN("+", PLUS), SIGN("-", MINUS),
    SIGN("*", TIMES), SIGN("$", BLANK), SIGN("~", BLANK), SIGN("~>", MAPS_TO),
};

static const struct spelling unicode[] = {
    SIGN("≐", EQUAL), SIGN("≟", EQUAL), SIGN("≈", EQUAL), SIGN("≈?", EQUAL), SIGN("＝", EQUAL),
    SIGN("≠", UNEQUAL), SIGN("∈", IN), SIGN("∊", IN), SIGN("∉", NIN), SIGN("∈\u0338", NIN),
    SIGN("⊆", SUBSET), SIGN("≤", SUBSET), SIGN("⊇", SUPERSET), SIGN("≥", SUPERSET),
    SIGN("⊈", NOT_SUBSET), SIGN("⊆\u0338", NOT_SUBSET), SIGN("∦", MEETS), SIGN("∥\u0338", MEETS),
    SIGN("→", ARROW), SIGN("⟶", ARROW), SIGN("×", TIMES), SIGN("∗", TIMES), SIGN("∧", AND),
    SIGN("←", IF), SIGN("↦", MAPS_TO), SIGN("⟼", MAPS_TO), SIGN("≔", MAPS_TO), SIGN("¬", NOT),
    SIGN("∅", EMPTY), SIGN("⦃", OPEN_BAG), SIGN("⦄", CLOSE_BAG), SIGN("⟦", OPEN_CLIST),
    SIGN("⟧", CLOSE_CLIST), SIGN("∣", BAR), SIGN("…", DOTS), SIGN("（", OPEN), SIGN("）", CLOSE),
    SIGN("⇢", MAPS_TO), SIGN("，", COMMA), SIGN("；", SEMICOLON),
    /* The dashes that word processors make of a hyphen. */
    SIGN("−", MINUS), SIGN("–", MINUS), SIGN("—", MINUS), SIGN("‐", MINUS), SIGN("‑", MINUS),
    SIGN("−>", ARROW), SIGN("–>", ARROW), SIGN("—>", ARROW), SIGN("‐>", ARROW), SIGN("‑>", ARROW),
    SIGN(":−", IF), SIGN(":–", IF), SIGN(":—", IF), SIGN(":‐", IF), SIGN(":‑", IF),
    SIGN("?−", QUERY), SIGN("?–", QUERY), SIGN("?—", QUERY), SIGN("?‐", QUERY), SIGN("?‑", QUERY),
    SIGN("=\u0338", UNEQUAL),
};

static const struct spelling latex[] = {
    SIGN("\\=", DOES_NOT_UNIFY), SIGN("\\+", NOT), SIGN("\\neg", NOT), SIGN("\\lnot", NOT),
    SIGN("\\doteq", EQUAL), SIGN("\\approx", EQUAL), SIGN("\\approx^?", EQUAL),
    SIGN("\\stackrel{?}{=}", EQUAL), SIGN("\\overset{?}{=}", EQUAL), SIGN("\\dot{=}", EQUAL),
    SIGN("\\stackrel{.}{=}", EQUAL), SIGN("\\stackrel?=", EQUAL), SIGN("\\questeq", EQUAL),
    SIGN("\\neq", UNEQUAL), SIGN("\\ne", UNEQUAL), SIGN("\\not=", UNEQUAL),
    SIGN("\\not\\doteq", UNEQUAL), SIGN("\\in", IN), SIGN("\\notin", NIN), SIGN("\\not\\in", NIN),
    SIGN("\\subseteq", SUBSET), SIGN("\\leq", SUBSET), SIGN("\\le", SUBSET),
    SIGN("\\supseteq", SUPERSET), SIGN("\\geq", SUPERSET), SIGN("\\ge", SUPERSET),
    SIGN("\\nsubseteq", NOT_SUBSET), SIGN("\\not\\subseteq", NOT_SUBSET),
    SIGN("\\nparallel", MEETS), SIGN("\\not\\parallel", MEETS), SIGN("\\to", ARROW),
    SIGN("\\rightarrow", ARROW), SIGN("\\times", TIMES), SIGN("\\wedge", AND), SIGN("\\land", AND),
    SIGN("\\leftarrow", IF), SIGN("\\gets", IF), SIGN("\\mapsto", MAPS_TO),
    SIGN("\\emptyset", EMPTY), SIGN("\\varnothing", EMPTY), SIGN("\\{", OPEN_SET),
    SIGN("\\}", CLOSE_SET), SIGN("\\lbrace", OPEN_SET), SIGN("\\rbrace", CLOSE_SET),
    SIGN("\\lbrack", OPEN_LIST), SIGN("\\rbrack", CLOSE_LIST), SIGN("\\llbracket", OPEN_CLIST),
    SIGN("\\rrbracket", CLOSE_CLIST), SIGN("\\mid", BAR), SIGN("\\vert", BAR),
    SIGN("\\colon", COLON), SIGN("\\dots", DOTS), SIGN("\\ldots", DOTS),
    SIGN("\\,", BLANK), SIGN("\\;", BLANK), SIGN("\\:", BLANK), SIGN("\\!", BLANK),
    SIGN("\\ ", BLANK), SIGN("\\quad", BLANK), SIGN("\\qquad", BLANK), SIGN("\\left", BLANK),
    SIGN("\\right", BLANK), SIGN("\\middle", BLANK), SIGN("\\big", BLANK), SIGN("\\Big", BLANK),
    SIGN("\\bigl", BLANK), SIGN("\\bigr", BLANK), SIGN("\\Bigl", BLANK), SIGN("\\Bigr", BLANK),
    SIGN("\\(", BLANK), SIGN("\\)", BLANK), SIGN("\\[", BLANK), SIGN("\\]", BLANK),
    SIGN("\\begin{align}", BLANK), SIGN("\\end{align}", BLANK), SIGN("\\begin{align*}", BLANK),
    SIGN("\\end{align*}", BLANK), SIGN("\\begin{aligned}", BLANK), SIGN("\\end{aligned}", BLANK),
    SIGN("\\begin{equation}", BLANK), SIGN("\\end{equation}", BLANK),
    SIGN("\\begin{equation*}", BLANK), SIGN("\\end{equation*}", BLANK),
    SIGN("\\begin{cases}", BLANK), SIGN("\\end{cases}", BLANK),
    LETTER("_", "_"), LETTER("ker", "ker"), LETTER("alpha", "α"), LETTER("beta", "β"),
    LETTER("gamma", "γ"), LETTER("delta", "δ"), LETTER("epsilon", "ε"), LETTER("varepsilon", "ε"),
    LETTER("zeta", "ζ"), LETTER("eta", "η"), LETTER("theta", "θ"), LETTER("kappa", "κ"),
    LETTER("lambda", "λ"), LETTER("mu", "μ"), LETTER("nu", "ν"), LETTER("xi", "ξ"),
    LETTER("pi", "π"), LETTER("rho", "ρ"), LETTER("sigma", "σ"), LETTER("tau", "τ"),
    LETTER("phi", "φ"), LETTER("varphi", "φ"), LETTER("chi", "χ"), LETTER("psi", "ψ"),
    LETTER("omega", "ω"),
};
/* clang-format on */

static const struct spelling *longest(const struct spelling *table, size_t count, const char *text)
{
    const struct spelling *best = NULL;
    for (size_t i = 0; i < count; i++) {
        if (table[i].text[0] != text[0])
            continue;
        size_t length = strlen(table[i].text);
        if (strncmp(table[i].text, text, length) != 0)
            continue;
        bool command_goes_on =
            isalpha((unsigned char)text[length - 1]) && isalpha((unsigned char)text[length]);
        if (!command_goes_on && (!best || length > strlen(best->text)))
            best = &table[i];
    }
    return best;
}

const struct spelling *spelling_find(const char *text)
{
    if (text[0] == '\\')
        return longest(latex, COUNT_OF(latex), text);
    const struct spelling *found = NULL;
    if (text[0] & 0x80 || (text[0] && text[1] & 0x80))
        found = longest(unicode, COUNT_OF(unicode), text);
    return found ? found : longest(ascii, COUNT_OF(ascii), text);
}

size_t spelling_font_command(const char *text)
{
    static const char *const commands[] = {
        "\\mathit{", "\\mathrm{", "\\mathsf{", "\\mathtt{", "\\mathbf{", "\\text{",
        "\\textit{", "\\texttt{", "\\textsf{", "\\textrm{", "\\mbox{",   "\\operatorname{"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strncmp(text, commands[i], strlen(commands[i])) == 0)
            return strlen(commands[i]);
    return 0;
}

const char *spelling_of_letter(const char *letter, size_t length)
{
    for (size_t i = 0; length == 2 && i < COUNT_OF(latex); i++)
        if (latex[i].name && strlen(latex[i].name) == length &&
            memcmp(latex[i].name, letter, length) == 0)
            return latex[i].text + 1;
    return NULL;
}

const char *spelling_advice(const char *text)
{
    static const struct {
        const char *typed, *advice;
    } known[] = {
        {"==", "write an equation with one =, and a disequation with !="},
        {"\\==", "write a disequation with !="},
        {"/=", "write a disequation with !="},
        {"<>", "write a disequation with !="},
        {"=<", "write an inclusion with <="},
        {"=>", "write an arrow type with ->"},
        {"⊂", "write an inclusion with <= or ⊆"},
        {"<", "write an inclusion with <=; angle brackets are not read"},
        {"⟨", "write a pair of terms to unify as s = t"},
        {"∪", "union is a predicate: ?- union(A, B, C)."},
        {"∩", "intersection is a predicate: ?- inter(A, B, C)."},
        {"^", "write a reversed list as rev(X), or as \"X^R\" in word notation"},
        {"//", "start a comment with % or #"},
        {"\x1B", "the text holds a terminal's colour codes; save it without them"},
        {"\xEF\xBF\xBD", "the file holds a byte that is not text; save it as UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strncmp(text, known[i].typed, strlen(known[i].typed)) == 0)
            return known[i].advice;
    return NULL;
}
