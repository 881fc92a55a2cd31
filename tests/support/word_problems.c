#include "support/word_problems.h"

#include <stdbool.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/random.h"

struct writer {
    struct random random;
    struct buffer text;
    size_t lists;        /* how many of X, Y and Z it uses */
    const char *letters; /* to draw from */
    size_t length_base;  /* added to each known length */
};

static size_t below(struct writer *writer, size_t bound)
{
    return random_below(&writer->random, bound);
}

struct letters {
    char at[8];
};

static struct letters some_letters(struct writer *writer, size_t count)
{
    struct letters letters = {0};
    for (size_t i = 0; i < count; i++)
        letters.at[i] = writer->letters[below(writer, strlen(writer->letters))];
    return letters;
}

static char some_list(struct writer *writer)
{
    return "XYZ"[below(writer, writer->lists)];
}

/* The word as it is, or as a list term that needs rewriting. `list` may be 0 for none. */
static void write_side(struct writer *writer, const char *before, char list, const char *after)
{
    struct buffer *text = &writer->text;
    bool reversed = list && below(writer, 3) == 0;
    if (below(writer, 4)) {
        buffer_format(text, "\"%s%.1s%s%s\"", before, &list, reversed ? "^R" : "", after);
        return;
    }
    buffer_add(text, "rev(");
    for (size_t i = 0; before[i]; i++)
        buffer_add(text, "rcons(");
    for (size_t i = strlen(after); i-- > 0;)
        buffer_format(text, "[%c | ", after[i]);
    buffer_format(text, "rev(%s%.2s%s)", reversed ? "rev(" : "", list ? (char[]){list, 0} : "[]",
                  reversed ? ")" : "");
    for (size_t i = 0; after[i]; i++)
        buffer_add(text, "]");
    for (size_t i = strlen(before); i-- > 0;)
        buffer_format(text, ", %c)", before[i]);
    buffer_add(text, ")");
}

static void write_any_side(struct writer *writer)
{
    struct letters before = some_letters(writer, below(writer, 3));
    struct letters after = some_letters(writer, below(writer, 3));
    char list = '\0';
    if (below(writer, 6))
        list = some_list(writer);
    write_side(writer, before.at, list, after.at);
}

/* αU = Vβ with β a rotation of α, which is solvable often enough to be of interest. */
static void write_overlap(struct writer *writer)
{
    size_t count = 1 + below(writer, 4), turn = below(writer, count);
    struct letters start = some_letters(writer, count), end = {0};
    for (size_t i = 0; i < count; i++)
        end.at[i] = start.at[(i + turn) % count];
    char list = some_list(writer);
    write_side(writer, start.at, list, "");
    buffer_add(&writer->text, " = ");
    end = below(writer, 6) ? end : some_letters(writer, 1 + below(writer, 3));
    if (below(writer, 3) == 0)
        list = some_list(writer);
    write_side(writer, "", list, end.at);
}

static void write_family(struct writer *writer)
{
    struct letters period = some_letters(writer, below(writer, 12) ? 1 + below(writer, 3) : 0);
    struct letters suffix = period;
    suffix.at[below(writer, 3)] = '\0';
    suffix = below(writer, 5) ? suffix : some_letters(writer, below(writer, 3));
    buffer_add(&writer->text, "periodic(");
    if (below(writer, 3))
        write_side(writer, "", some_list(writer), "");
    else
        write_any_side(writer);
    buffer_format(&writer->text, ", \"%s\", \"%s\")", period.at, suffix.at);
}

static void write_lengths(struct writer *writer)
{
    struct buffer *text = &writer->text;
    size_t form = below(writer, 8);
    buffer_add(text, "length(");
    if (below(writer, 3))
        buffer_add_char(text, some_list(writer));
    else
        write_any_side(writer);
    if (form < 2) {
        buffer_format(text, ") = %zu", writer->length_base + below(writer, 6));
    } else if (form == 2) {
        buffer_add(text, below(writer, 2) ? ") = s(N)" : ") + 1 = N");
    } else {
        char list = some_list(writer);
        buffer_format(text, ") = length(%c) + %zu", list, below(writer, 3));
    }
}

static void write_constraint(struct writer *writer)
{
    size_t form = below(writer, 16);
    if (form < 6) {
        write_overlap(writer);
    } else if (form < 9) {
        write_family(writer);
    } else if (form < 12) {
        write_lengths(writer);
    } else if (form < 14) {
        buffer_add(&writer->text, "palindrome(");
        write_any_side(writer);
        buffer_add(&writer->text, ")");
    } else {
        write_any_side(writer);
        buffer_add(&writer->text, " = ");
        write_any_side(writer);
    }
}

char *random_word_problem(size_t seed, size_t length_base)
{
    static const char *const alphabets[] = {"a", "aab", "ab", "aabx", "abxy", "axy"};
    struct writer writer = {.random = {seed}, .length_base = length_base};
    writer.lists = 1 + below(&writer, 3);
    writer.letters = alphabets[below(&writer, COUNT_OF(alphabets))];
    for (size_t count = 1 + below(&writer, 4); count > 0; count--) {
        write_constraint(&writer);
        buffer_add(&writer.text, count > 1 ? "\n" : "");
    }
    return buffer_take(&writer.text);
}
