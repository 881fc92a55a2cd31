#include "syntax/spelling.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

/* clang-format off */
#define SIGN(text, kind) {text, TOKEN_##kind}
#define LETTER(command, letter) {"\\" command, TOKEN_NAME, letter}

static const struct spelling plain[] = {
    SIGN("(", OPEN), SIGN(")", CLOSE), SIGN("[", OPEN_LIST), SIGN("]", CLOSE_LIST),
    SIGN("{", OPEN_SET), SIGN("}", CLOSE_SET), SIGN("|", BAR), SIGN("/", SLASH),
    SIGN(";", SEMICOLON), SIGN("&", AND), SIGN("&&", AND), SIGN("/\\", AND), SIGN(".", DOT),
    SIGN("...", DOTS), SIGN(":-", IF), SIGN("<-", IF), SIGN("?-", QUERY), SIGN(":=", MAPS_TO),
    SIGN("|->", MAPS_TO), SIGN("~>", MAPS_TO), SIGN("∧", AND), SIGN("←", IF), SIGN("↦", MAPS_TO),
    SIGN("⟼", MAPS_TO), SIGN("≔", MAPS_TO), SIGN("⇢", MAPS_TO), SIGN("∅", EMPTY), SIGN("∣", BAR),
    SIGN("…", DOTS), SIGN("（", OPEN), SIGN("）", CLOSE), SIGN("，", COMMA), SIGN("；", SEMICOLON),
};

static const struct spelling latex[] = {
    SIGN("\\+", NOT), SIGN("\\wedge", AND), SIGN("\\land", AND), SIGN("\\leftarrow", IF),
    SIGN("\\gets", IF), SIGN("\\mapsto", MAPS_TO), SIGN("\\emptyset", EMPTY),
    SIGN("\\varnothing", EMPTY), SIGN("\\{", OPEN_SET), SIGN("\\}", CLOSE_SET),
    SIGN("\\lbrace", OPEN_SET), SIGN("\\rbrace", CLOSE_SET), SIGN("\\lbrack", OPEN_LIST),
    SIGN("\\rbrack", CLOSE_LIST), SIGN("\\mid", BAR), SIGN("\\vert", BAR), SIGN("\\dots", DOTS),
    SIGN("\\ldots", DOTS),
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
    LETTER("_", "_"), LETTER("alpha", "α"), LETTER("beta", "β"),
    LETTER("gamma", "γ"), LETTER("delta", "δ"), LETTER("epsilon", "ε"), LETTER("varepsilon", "ε"),
    LETTER("zeta", "ζ"), LETTER("eta", "η"), LETTER("theta", "θ"), LETTER("kappa", "κ"),
    LETTER("lambda", "λ"), LETTER("mu", "μ"), LETTER("nu", "ν"), LETTER("xi", "ξ"),
    LETTER("pi", "π"), LETTER("rho", "ρ"), LETTER("sigma", "σ"), LETTER("tau", "τ"),
    LETTER("phi", "φ"), LETTER("varphi", "φ"), LETTER("chi", "χ"), LETTER("psi", "ψ"),
    LETTER("omega", "ω"),
};
/* clang-format on */

/* Of a hyphen, or of one of the dashes that word processors make of it; else 0. */
static size_t dash_length(const char *text)
{
    static const char *const dashes[] = {"−", "–", "—", "‐", "‑"};
    for (size_t i = 0; text[0] == dashes[0][0] && i < COUNT_OF(dashes); i++)
        if (strncmp(text, dashes[i], strlen(dashes[i])) == 0)
            return strlen(dashes[i]);
    return text[0] == '-';
}

size_t spelling_length(const struct spelling *spelling, const char *text)
{
    size_t length = 0;
    for (const char *wanted = spelling->text; *wanted; wanted++) {
        size_t used = *wanted == '-' ? dash_length(text + length) : *wanted == text[length];
        if (!used)
            return 0;
        length += used;
    }
    bool word_goes_on =
        length && isalpha((unsigned char)text[length - 1]) && isalpha((unsigned char)text[length]);
    return word_goes_on ? 0 : length;
}

const struct spelling *spelling_longest(const struct spelling *table, size_t count,
                                        const char *text)
{
    const struct spelling *best = NULL;
    size_t longest = 0;
    const char *first = dash_length(text) ? "-" : text;
    /* Most signs beyond ASCII have three bytes, and differ only in the last. */
    bool is_wide = (unsigned char)first[0] >= 0xE0 && first[1];
    for (size_t i = 0; i < count; i++) {
        if (table[i].text[0] != first[0] || (is_wide && table[i].text[2] != first[2]))
            continue;
        size_t length = spelling_length(&table[i], text);
        if (length > longest) {
            best = &table[i];
            longest = length;
        }
    }
    return best;
}

const struct spelling *spelling_of_punctuation(const char *text)
{
    return text[0] == '\\' ? spelling_longest(latex, COUNT_OF(latex), text)
                           : spelling_longest(plain, COUNT_OF(plain), text);
}

bool spelling_is_arrow(const char *text)
{
    const struct spelling *spelling = spelling_of_punctuation(text);
    return spelling && spelling->kind == TOKEN_IF && text[0] != ':';
}

size_t spelling_font_command(const char *text)
{
    static const char *const commands[] = {
        "\\mathit{", "\\mathrm{",       "\\mathsf{",   "\\mathtt{", "\\mathbf{",
        "\\text{",   "\\textit{",       "\\texttt{",   "\\textsf{", "\\textrm{",
        "\\mbox{",   "\\operatorname{", "\\underline{"};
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
