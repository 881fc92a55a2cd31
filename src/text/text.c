#include "text/text.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/spelling.h"

/* clang-format off */
static const struct {
    const char *sign, *ascii;
} spellings[] = {
    {"⟹", "==>"}, {"⇒", "=>"}, {"→", "->"}, {"←", "<-"}, {"↑", "^"}, {"↓", "v"}, {"↦", "->"},
    {"⇢", "~>"}, {"↺", "@"}, {"↻", "@"}, {"≐", "="}, {"≠", "!="}, {"≤", "<="}, {"≥", ">="},
    {"≡", "=="}, {"≢", "=/="}, {"∈", "in"}, {"∉", "nin"}, {"⊆", "<="}, {"⊇", ">="}, {"∅", "{}"},
    {"⟨", "<"}, {"⟩", ">"}, {"‖", "|"}, {"−", "-"}, {"–", "-"}, {"—", "--"}, {"×", "*"},
    {"·", "-"}, {"•", "*"}, {"…", "..."}, {"⋮", ":"}, {"✓", "ok"}, {"✗", "x"}, {"⊥", "fail"},
    {"∘", "o"}, {"ᴿ", "^R"}, {"ᵏ", "^k"}, {"ʲ", "^j"}, {"ⁿ", "^n"}, {"²", "^2"}, {"³", "^3"},
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"}, {"₅", "5"}, {"₆", "6"},
    {"₇", "7"}, {"₈", "8"}, {"₉", "9"}, {"ₙ", "n"}, {"ₘ", "m"}, {"ₖ", "k"}, {"ₗ", "l"}, {"ᵢ", "i"},
    {"ⱼ", "j"}, {"₊", "+"}, {"₋", "-"}, {"′", "'"}, {"‘", "'"}, {"’", "'"},
    {"“", "\""}, {"”", "\""}, {"§", "section "}, {"ε", "\"\""}, {"ü", "ue"}, {"─", "-"},
    {"σ", "sigma"}, {"│", "|"}, {"▶", ">"}, {"●", "*"}, {"○", "o"}, {"□", "[]"},
};
/* clang-format on */

/* Like the locale that it follows, it is the whole process's. */
static letter_test *can_show;

letter_test *text_keep_to(letter_test *test)
{
    letter_test *before = can_show;
    can_show = test;
    return before;
}

static void spell_out(struct buffer *out, const char *letter, size_t length, int codepoint)
{
    const char *name = spelling_of_letter(letter, length);
    if (name)
        buffer_format(out, "<%s>", name);
    else
        buffer_format(out, codepoint > 0xFFFF ? "\\U%08x" : "\\u%04x", (unsigned)codepoint);
}

static void end_span(struct text *text, unsigned face)
{
    size_t start = text->spans.count ? vector_last(&text->spans).end : 0;
    if (text->bytes.length == start)
        return;
    if (text->spans.count && vector_last(&text->spans).face == face)
        vector_last(&text->spans).end = text->bytes.length;
    else
        vector_push(&text->spans, (struct span){text->bytes.length, face});
}

static const char *ascii_for(const char *sign, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strlen(spellings[i].sign) == length && memcmp(spellings[i].sign, sign, length) == 0)
            return spellings[i].ascii;
    return NULL;
}

static void add_bytes(struct text *text, unsigned face, const char *bytes, size_t length,
                      bool respell)
{
    for (size_t at = 0, used; at < length; at += used) {
        used = 0;
        while (at + used < length &&
               (bytes[at + used] == '\n' || (bytes[at + used] >= ' ' && bytes[at + used] <= '~')))
            used++;
        if (used) {
            buffer_add_text(&text->bytes, bytes + at, used);
            continue;
        }
        int codepoint;
        used = unicode_next(bytes + at, length - at, &codepoint);
        const char *ascii = respell ? ascii_for(bytes + at, used) : NULL;
        if (ascii)
            buffer_add(&text->bytes, ascii);
        else if (can_show && codepoint > '~' && !can_show(codepoint))
            spell_out(&text->bytes, bytes + at, used, codepoint);
        else
            unicode_add_harmless(&text->bytes, bytes + at, used);
    }
    end_span(text, face);
}

void text_add(struct text *text, unsigned face, const char *words)
{
    add_bytes(text, face, words, words ? strlen(words) : 0, text->notation == NOTATION_ASCII);
}

void text_add_verbatim(struct text *text, unsigned face, const char *bytes, size_t length)
{
    add_bytes(text, face, bytes, length, false);
}

void text_format(struct text *text, unsigned face, const char *format, ...)
{
    struct buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&words, format, arguments);
    va_end(arguments);
    text_add(text, face, buffer_string(&words));
    buffer_free(&words);
}

void text_add_string(struct text *text, unsigned face, const char *string)
{
    text_add_verbatim(text, face, string, strlen(string));
}

void text_pad(struct text *text, size_t width)
{
    for (size_t used = text_width(text); used < width; used++)
        buffer_add_char(&text->bytes, ' ');
    end_span(text, FACE_PLAIN);
}

struct text *text_new_line(struct text *text)
{
    text_add(text, FACE_PLAIN, text->bytes.length ? "\n" : "");
    return text;
}

void text_add_count(struct text *text, unsigned face, double count, const char *noun)
{
    print_count(&text->bytes, count);
    text_format(text, face, " %s%s", noun, count == 1 ? "" : "s");
}

void text_add_term(struct text *text, unsigned face, const struct term *term,
                   const struct print_options *options)
{
    struct print_options own = options ? *options : (struct print_options){0};
    struct buffer printed = {0};
    extent_vector marks = {0};
    own.notation = text->notation;
    own.extents = &marks;
    print_term(&printed, term, &own);
    const char *bytes = buffer_string(&printed);
    size_t at = 0;
    face |= FACE_FORMULA;
    for (size_t i = 0; i < marks.count; i++) {
        text_add_verbatim(text, face, bytes + at, marks.at[i].start - at);
        at = marks.at[i].end;
        text_add_verbatim(text, face | FACE_MARK, bytes + marks.at[i].start,
                          at - marks.at[i].start);
    }
    text_add_verbatim(text, face, bytes + at, printed.length - at);
    vector_free(&marks);
    buffer_free(&printed);
}

static size_t span_at(const struct text *text, size_t offset)
{
    size_t low = 0, high = text->spans.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (text->spans.at[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void text_add_part(struct text *text, unsigned face, const struct text *other, size_t start,
                   size_t end)
{
    for (size_t i = span_at(other, start); start < end && i < other->spans.count; i++) {
        size_t stop = other->spans.at[i].end < end ? other->spans.at[i].end : end;
        buffer_add_text(&text->bytes, other->bytes.bytes + start, stop - start);
        end_span(text, face | other->spans.at[i].face);
        start = stop;
    }
}

void text_append(struct text *text, unsigned face, const struct text *other)
{
    text_add_part(text, face, other, 0, other->bytes.length);
}

struct text text_copy(const struct text *text, unsigned face)
{
    struct text copy = {.notation = text->notation};
    text_append(&copy, face, text);
    return copy;
}

struct count_words count_words(size_t count, const char *noun)
{
    struct count_words result;
    struct buffer words = {0};
    print_count(&words, (double)count);
    if (noun)
        buffer_format(&words, " %s%s", noun, plural(count));
    snprintf(result.words, sizeof result.words, "%s", words.bytes);
    buffer_free(&words);
    return result;
}

const char *text_string(const struct text *text)
{
    return buffer_string(&text->bytes);
}

size_t text_width(const struct text *text)
{
    size_t widest = 0;
    for (const char *line = text_string(text); *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n"), width = unicode_width(line, length);
        widest = width > widest ? width : widest;
        line += length;
    }
    return widest;
}

size_t texts_width(const text_vector *texts)
{
    size_t widest = 0;
    for (size_t i = 0; i < texts->count; i++) {
        size_t width = text_width(&texts->at[i]);
        widest = width > widest ? width : widest;
    }
    return widest;
}

size_t text_verbatim_width(const char *bytes, size_t length)
{
    if (length == 1 && !(*bytes & 0x80))
        return 1;
    struct text text = {0};
    text_add_verbatim(&text, FACE_PLAIN, bytes, length);
    size_t width = text_width(&text);
    text_free(&text);
    return width;
}

/* The end of the longest run from `start` on its line that fits, and takes at least a character. */
static size_t fitting_end(const struct text *text, size_t start, size_t width)
{
    const char *bytes = text_string(text);
    size_t at = start;
    for (size_t used = 0; bytes[at] && bytes[at] != '\n';) {
        int codepoint;
        bool is_plain = bytes[at] >= ' ' && bytes[at] <= '~';
        size_t length =
            is_plain ? 1 : unicode_next(bytes + at, text->bytes.length - at, &codepoint);
        used += is_plain ? 1 : unicode_width(bytes + at, length);
        if (used > width && at > start)
            break;
        at += length;
    }
    return at;
}

static bool is_binding_sign(const char *word, size_t length)
{
    return (length == 1 && *word == '=') ||
           (length == strlen("↦") && (!memcmp(word, "↦", length) || !memcmp(word, "≐", length)));
}

static size_t word_start(const char *bytes, size_t first, size_t end)
{
    while (end > first && bytes[end - 1] != ' ')
        end--;
    return end;
}

/* A break beside the sign of "a, X = t" moves to before X. */
static size_t keep_binding_whole(const char *bytes, size_t first, size_t space)
{
    size_t left = word_start(bytes, first, space);
    if (left > first && is_binding_sign(bytes + left, space - left))
        left = word_start(bytes, first, left - 1);
    else if (!is_binding_sign(bytes + space + 1, strcspn(bytes + space + 1, " ")))
        return space;
    bool follows_item = left > first + 1 && strchr(",;", bytes[left - 2]);
    bool is_name = strcspn(bytes + left, "()[]{} ") == strcspn(bytes + left, " ");
    return follows_item && is_name ? left - 1 : space;
}

/* At a space, or else after an opening or before a closing bracket, unless that wastes the line. */
static size_t break_before(const char *bytes, size_t start, size_t end)
{
    if (!bytes[end] || bytes[end] == '\n')
        return end;
    size_t first = start + strspn(bytes + start, " ");
    for (size_t at = end; at > first && end - at <= 30; at--)
        if (bytes[at] == ' ')
            return keep_binding_whole(bytes, first, at);
    for (size_t at = end; at > first && end - at <= 30; at--)
        if (strchr("([{", bytes[at - 1]) || strchr(")]}", bytes[at]))
            return at;
    return end;
}

void text_wrap(const struct text *text, size_t width, size_t hang, text_vector *lines)
{
    const char *bytes = text_string(text);
    hang = 2 * hang < width ? hang : 0;
    bool goes_on = false;
    for (size_t start = 0; start < text->bytes.length;) {
        struct text line = {.notation = text->notation};
        size_t indent = goes_on ? hang : 0;
        size_t end = break_before(bytes, start, fitting_end(text, start, width - indent));
        text_pad(&line, indent);
        text_add_part(&line, FACE_PLAIN, text, start, end);
        vector_push(lines, line);
        start = end + strspn(bytes + end, " ");
        goes_on = bytes[start] != '\n';
        start += !goes_on;
    }
}

void text_shorten(struct text *text, size_t width)
{
    if (fitting_end(text, 0, width) == text->bytes.length && text_width(text) <= width)
        return;
    struct text shortened = {.notation = text->notation};
    size_t dots = text->notation == NOTATION_ASCII ? 3 : 1;
    if (width > dots)
        text_add_part(&shortened, FACE_PLAIN, text, 0, fitting_end(text, 0, width - dots));
    if (text_width(&shortened) + dots > width)
        text_clear(&shortened);
    if (width >= dots)
        text_add(&shortened, FACE_DIM, "…");
    text_free(text);
    *text = shortened;
}

void text_clear(struct text *text)
{
    buffer_truncate(&text->bytes, 0);
    text->spans.count = 0;
}

void text_free(struct text *text)
{
    buffer_free(&text->bytes);
    vector_free(&text->spans);
}

void texts_free(text_vector *texts)
{
    for (size_t i = 0; i < texts->count; i++)
        text_free(&texts->at[i]);
    vector_free(texts);
}
