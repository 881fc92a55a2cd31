/* Only the Computer Modern fonts are assumed, so every character is spelled as a command. */
#include "export/page/latex.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "base/memory.h"
#include "base/unicode.h"

enum { LONGEST_UNBROKEN = 24, SHORT_FORMULA = 30, DEEPEST_BREAK = 9 };

struct latex_sign {
    int codepoint;
    const char *latex;
};

/* clang-format off */
static const struct latex_sign operators[] = {
    {'=', "="}, {':', ":"}, {'+', "+"}, {'-', "-"}, {'*', "*"}, {'<', "<"}, {'>', ">"}, {'|', "\\mid"},
    {U'≐', "\\doteq"}, {U'≠', "\\neq"}, {U'∈', "\\in"}, {U'∉', "\\notin"}, {U'⊆', "\\subseteq"},
    {U'⊇', "\\supseteq"}, {U'⊈', "\\nsubseteq"}, {U'≤', "\\leq"}, {U'≥', "\\geq"}, {U'≡', "\\equiv"},
    {U'≢', "\\not\\equiv"}, {U'→', "\\to"}, {U'←', "\\leftarrow"}, {U'↦', "\\mapsto"},
    {U'⟹', "\\Longrightarrow"}, {U'⇒', "\\Rightarrow"}, {U'⇢', "\\dashrightarrow"}, {U'×', "\\times"},
    {U'−', "-"}, {U'·', "\\cdot"}, {U'∘', "\\circ"}, {U'∧', "\\wedge"}, {U'∪', "\\cup"},
    {U'∩', "\\cap"}, {U'∨', "\\vee"}, {U'≈', "\\approx"}, {U'⊑', "\\sqsubseteq"}, {U'⊓', "\\sqcap"},
    {U'≟', "\\stackrel{?}{=}"}, {U'⊕', "\\oplus"}, {U'⊗', "\\otimes"},
    {U'∦', "\\nparallel"}, {U'↑', "\\uparrow"}, {U'↓', "\\downarrow"},
};

static const struct latex_sign signs[] = {
    {'{', "\\{"}, {'}', "\\}"}, {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'‖', "\\|"},
    {U'⟦', "[\\!["}, {U'⟧', "]\\!]"}, {U'⦃', "\\{\\!|"}, {U'⦄', "|\\!\\}"}, {U'∅', "\\emptyset"},
    {U'…', "\\ldots"}, {U'⋮', "\\vdots"}, {U'•', "\\bullet"}, {U'●', "\\bullet"}, {U'○', "\\circ"},
    {U'▶', "\\blacktriangleright"}, {U'✓', "\\checkmark"}, {U'✗', "{\\times}"}, {U'⊥', "\\bot"},
    {U'↺', "{\\circlearrowleft}"}, {U'↻', "{\\circlearrowright}"}, {U'¬', "\\neg"}, {U'§', "\\S"},
    {U'′', "{}'"}, {U'ᴿ', "{}^R"}, {U'ᵏ', "{}^k"}, {U'ʲ', "{}^j"}, {U'ⁿ', "{}^n"}, {U'²', "{}^2"},
    {U'³', "{}^3"}, {U'₀', "{}_0"}, {U'₁', "{}_1"}, {U'₂', "{}_2"}, {U'₃', "{}_3"}, {U'₄', "{}_4"},
    {U'₅', "{}_5"}, {U'₆', "{}_6"}, {U'₇', "{}_7"}, {U'₈', "{}_8"}, {U'₉', "{}_9"}, {U'ₙ', "{}_n"},
    {U'ₘ', "{}_m"}, {U'ₖ', "{}_k"}, {U'ₗ', "{}_l"}, {U'ⱼ', "{}_j"}, {U'₊', "{}_+"}, {U'₋', "{}_-"},
    {U'□', "\\square"},
    {U'ᵢ', "{}_i"}, {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"}, {U'ι', "\\iota"},
    {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"}, {U'ξ', "\\xi"},
    {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'σ', "\\sigma"}, {U'τ', "\\tau"}, {U'υ', "\\upsilon"},
    {U'φ', "\\varphi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"}, {U'ω', "\\omega"}, {U'Γ', "\\Gamma"},
    {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"},
    {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"},
};

static const struct latex_sign letters[] = {
    {U'ß', "\\ss"}, {U'ø', "\\o"}, {U'Ø', "\\O"}, {U'æ', "\\ae"}, {U'Æ', "\\AE"}, {U'œ', "\\oe"},
    {U'Œ', "\\OE"}, {U'ł', "\\l"}, {U'Ł', "\\L"}, {U'ı', "\\i"}, {U'–', "--"}, {U'—', "---"},
    {U'‘', "`"}, {U'’', "'"}, {U'“', "``"}, {U'”', "''"}, {0xA0, "~"}, {U'─', "-"}, {U'│', "$|$"},
};

static const struct latex_sign accents[] = {
    {0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"}, {0x303, "\\~"}, {0x304, "\\="}, {0x306, "\\u"},
    {0x307, "\\."}, {0x308, "\\\""}, {0x30A, "\\r"}, {0x30B, "\\H"}, {0x30C, "\\v"}, {0x327, "\\c"},
};
/* clang-format on */

static const char *find(const struct latex_sign *table, size_t count, int codepoint)
{
    for (size_t i = 0; i < count; i++)
        if (table[i].codepoint == codepoint)
            return table[i].latex;
    return NULL;
}

#define FIND(table, codepoint) find(table, COUNT_OF(table), codepoint)

static const char *math_for(int codepoint)
{
    return FIND(operators, codepoint) ? FIND(operators, codepoint) : FIND(signs, codepoint);
}

static bool is_plain(int c)
{
    return c < 0x80 && isalnum(c);
}

/* A character that the fonts lack is shown by its number, so that no name is lost. */
static void add_foreign(struct buffer *out, int c)
{
    utf8proc_int32_t parts[4];
    int boundary = 0;
    bool accented = utf8proc_decompose_char(c, parts, 4, UTF8PROC_DECOMPOSE, &boundary) == 2 &&
                    is_plain(parts[0]) && FIND(accents, parts[1]);
    if (math_for(c))
        buffer_format(out, "$%s$", math_for(c));
    else if (FIND(letters, c))
        buffer_format(out, "{%s}", FIND(letters, c));
    else if (accented)
        buffer_format(out, "{%s{%c}}", FIND(accents, parts[1]), parts[0]);
    else
        buffer_format(out, "{\\fboxsep=1pt\\fbox{\\tiny\\upshape U+%04X}}", (unsigned)c);
}

/* The typewriter font has all of ASCII, but where its quotes are depends on the encoding. In T1,
 * a doubled , - < or > would become another sign. */
static void add_typed(struct buffer *out, int c)
{
    if (c >= 0x80)
        add_foreign(out, c);
    else if (is_plain(c) || strchr("().;/", c))
        buffer_add_char(out, (char)c);
    else if (c == ' ')
        buffer_add(out, "\\ ");
    else if (c == '\'' || c == '`')
        buffer_add(out, c == '`' ? "\\textasciigrave{}" : "\\textquotesingle{}");
    else
        buffer_format(out, "\\symbol{%d}%s", c, strchr(",-<>", c) ? "\\/" : "");
}

static void add_prose_character(struct buffer *out, int c)
{
    if (c >= 0x80)
        add_foreign(out, c);
    else if (strchr("#$%&", c))
        buffer_format(out, "\\%c", c);
    else if (strchr("<>|{}", c))
        buffer_format(out, "$%s%c$", strchr("{}", c) ? "\\" : "", c);
    else if (c == '`')
        buffer_add(out, "\\textasciigrave{}");
    else if (strchr("\\^_~\"", c))
        buffer_format(out, "\\texttt{\\symbol{%d}}", c);
    else if (c == ',' && out->length && out->bytes[out->length - 1] == ',')
        buffer_add(out, "\\/,");
    else if (strchr("-[]*", c))
        buffer_format(out, c == '-' ? "%c{}" : "{%c}", c);
    else
        buffer_add_char(out, (char)c);
}

struct writer {
    struct buffer *out;
    const char *bytes;
    size_t at, end;
    size_t last_break, math_start;
    int depth;        /* of brackets: a line breaks in as few as it can */
    int outermost;    /* the bracket that was opened first, while it is open */
    char overlay[32]; /* "<2->", or empty */
    bool in_math, breaks_at_commas, prose_follows;
};

static int next_character(struct writer *writer)
{
    int c;
    writer->at += unicode_next(writer->bytes + writer->at, writer->end - writer->at, &c);
    return c;
}

static void allow_break(struct writer *writer, bool after_sign)
{
    int depth = writer->depth < DEEPEST_BREAK ? writer->depth : DEEPEST_BREAK;
    buffer_format(writer->out, "\\penalty%d ",
                  20 * (depth > 0 ? depth : 0) + (after_sign ? 15 : 0));
    writer->last_break = writer->at;
}

static void add_quoted(struct writer *writer)
{
    buffer_add(writer->out, "\\mbox{\\ttfamily\\upshape\\textquotesingle{}");
    for (bool closed = false, escaped = false; !closed && writer->at < writer->end;) {
        int c = next_character(writer);
        closed = c == '\'' && !escaped;
        escaped = c == '\\' && !escaped && writer->bytes[writer->at] != 'x';
        add_typed(writer->out, c == '\n' ? ' ' : c);
        if (!closed && writer->at - writer->last_break > SHORT_FORMULA) {
            buffer_add(writer->out, "}");
            allow_break(writer, false);
            buffer_add(writer->out, "\\mbox{\\ttfamily\\upshape ");
        }
    }
    buffer_add(writer->out, "}");
}

/* X12 is set as X with a subscript. */
static void add_name(struct writer *writer)
{
    const char *name = writer->bytes + --writer->at;
    int length = 0;
    while (length < LONGEST_UNBROKEN && writer->at + (size_t)length < writer->end &&
           is_plain((unsigned char)name[length]))
        length++;
    int digits = (int)strspn(name + 1, "0123456789");
    if (digits + 1 < length)
        buffer_format(writer->out, "\\mathit{%.*s}", length, name);
    else if (length > 1 && !isdigit((unsigned char)name[0]))
        buffer_format(writer->out, "%c_{%.*s}", name[0], length - 1, name + 1);
    else
        buffer_format(writer->out, "%.*s", length, name);
    writer->at += (size_t)length;
}

static int character_before(const struct writer *writer, size_t at)
{
    int c = ' ';
    if (at) {
        size_t start = unicode_prefix(writer->bytes, at, at - 1);
        unicode_next(writer->bytes + start, at - start, &c);
    }
    return c;
}

/* TeX spaces operators and commas itself; a word such as `meets` needs its spaces said. */
static void add_math_space(struct writer *writer)
{
    int before = character_before(writer, writer->at - 1), after;
    unicode_next(writer->bytes + writer->at, 1 + strnlen(writer->bytes + writer->at, 3), &after);
    if (before == '?')
        before = character_before(writer, writer->at - 2);
    bool automatic = before == ',' || FIND(operators, before) || FIND(operators, after);
    automatic &= writer->at - 1 > writer->math_start;
    automatic &= writer->at < writer->end || !writer->prose_follows;
    buffer_add(writer->out, automatic ? " " : "\\ ");
    /* Constraints stand further apart than arguments. */
    if (before == ',' && (!writer->depth || (writer->depth == 1 && writer->outermost == '{')))
        buffer_add(writer->out, "\\;");
    if (writer->breaks_at_commas && !FIND(operators, after))
        allow_break(writer, before != ',');
}

static void add_math_character(struct writer *writer)
{
    int before = character_before(writer, writer->at), c = next_character(writer);
    bool after_name = is_plain(before) || before == '\'' || before == '_' ||
                      (before >= 0x80 && !FIND(operators, before));
    writer->outermost = writer->depth ? writer->outermost : c;
    writer->depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    if (FIND(operators, c) && writer->at < writer->end && writer->bytes[writer->at] == '?' &&
        strchr(" \n", writer->bytes[writer->at + 1])) {
        buffer_format(writer->out, "\\mathrel{%s^?}", FIND(operators, c));
        writer->at++;
    } else if ((c == ':' || c == '?') && writer->at < writer->end &&
               writer->bytes[writer->at] == '-') {
        buffer_format(writer->out, "\\mathrel{{%c}{-}}", c);
        writer->at++;
    } else if (is_plain(c)) {
        add_name(writer);
    } else if (c == ' ') {
        add_math_space(writer);
    } else if (c == '\'' && !after_name) {
        add_quoted(writer);
    } else if (c == '\'' || c == '_') {
        buffer_add(writer->out, c == '_' ? "\\_" : "{}'");
    } else if (math_for(c)) {
        buffer_format(writer->out, "%s ", math_for(c));
    } else if (c < 0x80 && strchr("()[],.;/?!@", c)) {
        buffer_add_char(writer->out, (char)c);
    } else {
        buffer_add(writer->out, c < 0x80 ? "\\mbox{\\ttfamily\\upshape " : "\\mbox{\\itshape ");
        add_typed(writer->out, c);
        buffer_add(writer->out, "}");
    }
}

static void set_math(struct writer *writer, bool in_math)
{
    if (in_math != writer->in_math)
        buffer_add(writer->out, in_math ? "\\(" : "\\)");
    writer->math_start = writer->in_math ? writer->math_start : writer->at;
    writer->in_math = in_math;
}

static const char *colour_of(unsigned face)
{
    return face & FACE_MARK   ? "blue!70!black"
           : face & FACE_BAD  ? "red!65!black"
           : face & FACE_GOOD ? "green!40!black"
           : face & FACE_DIM  ? "black!60"
                              : NULL;
}

/* A brace group would forbid line breaks in a formula, and so does underlining. */
static void add_run(struct writer *writer, unsigned face)
{
    set_math(writer, face & FACE_FORMULA);
    bool bold = !writer->in_math && face & (FACE_STRONG | FACE_RULE);
    bool underlined = face & FACE_MARK && writer->end - writer->at <= SHORT_FORMULA;
    if (colour_of(face) || bold)
        buffer_add(writer->out, bold ? "\\begingroup\\bfseries{}" : "\\begingroup");
    if (colour_of(face))
        buffer_format(writer->out, "\\color%s{%s}{}", face & FACE_MARK ? writer->overlay : "",
                      colour_of(face));
    if (underlined && *writer->overlay)
        buffer_format(writer->out, "\\only%s{\\underline}{", writer->overlay);
    else if (underlined)
        buffer_add(writer->out, "\\underline{");
    while (writer->at < writer->end) {
        if (writer->at - writer->last_break > LONGEST_UNBROKEN) {
            buffer_add(writer->out, "\\penalty900 "); /* anywhere, so as a last resort */
            writer->last_break = writer->at;
        }
        if (writer->in_math) {
            add_math_character(writer);
            continue;
        }
        int c = next_character(writer);
        if (c == ' ' && writer->at < writer->end && writer->bytes[writer->at] == ' ')
            buffer_add(writer->out, "\\enskip");
        add_prose_character(writer->out, c);
        writer->last_break = c == ' ' ? writer->at : writer->last_break;
    }
    buffer_add(writer->out, underlined ? "}" : "");
    buffer_add(writer->out, !colour_of(face) && !bold ? ""
                            : writer->in_math         ? "\\endgroup "
                                                      : "\\endgroup{}");
}

void latex_add_text(struct buffer *out, const struct text *text)
{
    latex_add_overlay(out, text, 0);
}

void latex_add_overlay(struct buffer *out, const struct text *text, size_t overlay)
{
    struct writer writer = {.out = out,
                            .bytes = text_string(text),
                            .breaks_at_commas = text->bytes.length > SHORT_FORMULA};
    if (overlay)
        snprintf(writer.overlay, sizeof writer.overlay, "<%zu->", overlay);
    buffer_add(out, text->spans.count && colour_of(text->spans.at[0].face) ? "\\leavevmode" : "");
    for (size_t i = 0; i < text->spans.count; i++) {
        writer.prose_follows =
            i + 1 < text->spans.count && !(text->spans.at[i + 1].face & FACE_FORMULA);
        while (writer.at < text->spans.at[i].end) {
            if (writer.bytes[writer.at] == '\n') {
                set_math(&writer, false);
                buffer_add(out, "\\leavevmode\\newline\n");
                writer.last_break = ++writer.at;
                continue;
            }
            writer.end = writer.at + strcspn(writer.bytes + writer.at, "\n");
            writer.end = writer.end < text->spans.at[i].end ? writer.end : text->spans.at[i].end;
            add_run(&writer, text->spans.at[i].face);
        }
    }
    set_math(&writer, false);
}

void latex_add_typed(struct buffer *out, const char *line, size_t length)
{
    struct writer writer = {.out = out, .bytes = line, .end = length};
    buffer_add(out, "{\\ttfamily ");
    while (writer.at < length) {
        int c = next_character(&writer);
        buffer_add(out, c < 0x80 ? "" : "\\makebox[\\fontdimen2\\font]{");
        add_typed(out, c);
        buffer_add(out, c < 0x80 ? "" : "}");
    }
    buffer_add(out, "}");
}

void latex_begin(struct buffer *out, const char *packages, bool fragment)
{
    buffer_add(out, fragment ? "% Made by unistep. It needs "
                             : "% Made by unistep.\n\\documentclass[11pt]{article}\n"
                               "\\usepackage[margin=2.2cm]{geometry}\n");
    buffer_format(out, "\\usepackage{amssymb,xcolor%s}\n%s", packages,
                  fragment ? "" : "\\begin{document}\n");
}

void latex_end(struct buffer *out, bool fragment)
{
    buffer_add(out, fragment ? "" : "\\end{document}\n");
}
