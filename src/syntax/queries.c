#include "syntax/queries.h"

#include <ctype.h>
#include <stdint.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/spelling.h"
#include "syntax/variables.h"

struct sentence {
    size_t start, end;
    bool is_query, is_closed;
};

enum { DEEPEST_COMMENT = 8 };

const char *comment_end(const char *text)
{
    const char *first = strstr(text + 2, "*/"), *at = text + 2;
    for (int depth = 1; first && *at && depth <= DEEPEST_COMMENT;) {
        int change = at[0] == '/' && at[1] == '*' ? 1 : at[0] == '*' && at[1] == '/' ? -1 : 0;
        if ((depth += change) == 0)
            return at;
        at += change ? 2 : 1;
    }
    return first;
}

static size_t skip_layout(const char *text, size_t at)
{
    for (;;) {
        const char *close = text[at] == '/' && text[at + 1] == '*' ? comment_end(text + at) : NULL;
        if (close)
            at = (size_t)(close - text) + 2;
        else if (text[at] == '%' || (text[at] == '#' && (!at || text[at - 1] == '\n')))
            at += strcspn(text + at, "\n");
        else if (isspace((unsigned char)text[at]))
            at++;
        else
            return at;
    }
}

/* After a name, a quote that nothing closes on its line is a prime, as in X'. */
static size_t skip_quoted(const char *text, size_t at)
{
    bool may_be_prime =
        text[at] == '\'' && at &&
        (is_ascii_name(text[at - 1]) || text[at - 1] == '\'' || text[at - 1] & 0x80);
    size_t end = at + 1;
    while (text[end] && text[end] != text[at] && !(may_be_prime && text[end] == '\n'))
        end += text[end] == '\\' && text[end + 1] ? 2 : 1;
    return text[end] == text[at] ? end + 1 : at + 1;
}

static size_t skip_token(const char *text, size_t at)
{
    if (text[at] == '0' && text[at + 1] == '\'' && text[at + 2])
        return at + 3 +
               (text[at + 3] &&
                (text[at + 2] == '\\' || (text[at + 2] == '\'' && text[at + 3] == '\'')));
    if (strchr("'\"`", text[at]))
        return skip_quoted(text, at);
    size_t length = strspn(text + at, "+-*/\\^<>=~:.?@#&$");
    while (!strchr("+-*/\\^<>=~:.?@#&$", text[at]) &&
           (isalnum((unsigned char)text[at + length]) || text[at + length] == '_'))
        length++;
    return at + (length ? length : 1);
}

static bool is_marked_query(const char *text)
{
    static const char *const directives[] = {
        "dynamic ",       "dynamic(", "discontiguous ", "discontiguous(",   "use_module(",
        "ensure_loaded(", "consult(", "style_check(",   "set_prolog_flag(", "initialization("};
    if (spelling_is_arrow(text)) {
        const char *name =
            text + skip_layout(text, spelling_length(spelling_of_punctuation(text), text));
        return !names_include("calculus style vars only_vars signature", name, strcspn(name, "( "));
    }
    if (text[0] != '?' || text[1] != '-')
        return text[0] == '?';
    const char *goal = text + skip_layout(text, 2);
    if (strncmp(goal, "dynamic(", 8) == 0 && goal[strcspn(goal, "/)")] != '/')
        return true;
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        if (strncmp(goal, directives[i], strlen(directives[i])) == 0)
            return false;
    return strncmp(goal, "op(", 3) != 0 || !isdigit((unsigned char)goal[skip_layout(goal, 3)]);
}

/* ?- assert(...) and ?- [file]. The queries after such a one must not run as if it were not there.
 */
static bool changes_program(const char *text)
{
    if (text[0] != '?' || text[1] != '-')
        return false;
    const char *goal = text + skip_layout(text, 2);
    if (goal[0] == '[')
        return strncmp(goal + strcspn(goal, "]"), "].", 2) == 0 &&
               strcspn(goal, "]") < strcspn(goal, "=");
    return names_include("assert asserta assertz retract retractall", goal, strcspn(goal, "( "));
}

static bool is_over(const char *text, size_t at)
{
    return !text[at] || strncmp(text + at, "end_of_file.", strlen("end_of_file.")) == 0;
}

/* Goes on from the sentence to the next. False at the end of the text. */
static bool next_sentence(const char *text, struct sentence *sentence)
{
    size_t at = skip_layout(text, sentence->end);
    if (is_over(text, at))
        return false;
    *sentence = (struct sentence){at, at, is_marked_query(text + at)};
    for (bool has_arrow = false; text[at] && !sentence->is_closed;
         at = skip_layout(text, sentence->end)) {
        /* What is written with ← needs no dot before a query on a new line. */
        bool is_arrow = spelling_is_arrow(text + at);
        if (has_arrow && (is_arrow || text[at] == '?') &&
            memchr(text + sentence->end, '\n', at - sentence->end))
            break;
        has_arrow |= is_arrow;
        sentence->end = skip_token(text, at);
        const char *after = text + sentence->end;
        bool is_lone = sentence->end == at + 1;
        bool asks = is_lone && text[at] == '?' && at > sentence->start &&
                    strchr("\n%", after[strspn(after, " \t")]);
        sentence->is_query |= asks;
        sentence->is_closed = asks || (is_lone && text[at] == '.' && strchr(" \t\n\f%", *after));
    }
    if (changes_program(text + sentence->start) && !is_over(text, at))
        sentence->is_query = false;
    return true;
}

bool starts_query(const char *text)
{
    struct sentence sentence = {0};
    return is_marked_query(text) &&
           (!changes_program(text) || (next_sentence(text, &sentence) && sentence.is_query));
}

size_t queries_count(const struct source *source)
{
    size_t count = 0;
    for (struct sentence sentence = {0}; next_sentence(source->text, &sentence);)
        count += sentence.is_query;
    return count;
}

/* False if the last sentence that stays lacks its dot. */
static bool add_with_blanks(struct buffer *out, const struct source *source, size_t kept)
{
    struct sentence sentence = {.is_closed = true};
    buffer_add_text(out, source->text, source->length);
    for (size_t number = 0; next_sentence(source->text, &sentence);) {
        bool is_dropped = sentence.is_query && number++ != kept &&
                          (kept != SIZE_MAX || !changes_program(source->text + sentence.start));
        for (size_t at = sentence.start; is_dropped && at < sentence.end; at++)
            out->bytes[at] = out->bytes[at] == '\n' ? '\n' : ' ';
    }
    buffer_truncate(out, skip_layout(source->text, sentence.end));
    return sentence.is_closed || sentence.is_query;
}

void queries_keep(struct source *copy, const struct source *source, size_t kept)
{
    struct buffer text = {0};
    add_with_blanks(&text, source, kept);
    source_from_text(copy, source->name, text.bytes, text.length);
    buffer_free(&text);
}

void queries_replace(struct source *copy, const struct source *source, const char *query)
{
    struct buffer text = {0};
    bool is_closed = add_with_blanks(&text, source, SIZE_MAX);
    buffer_format(&text, "%s\n%s", is_closed ? "" : "\n.", query);
    source_from_text(copy, source->name, text.bytes, text.length);
    buffer_free(&text);
}

void sentence_quote(const struct source *source, size_t start, size_t end, struct buffer *out)
{
    for (size_t at = start, last = start; at < end; at = skip_layout(source->text, last)) {
        buffer_add(out, at > last ? " " : "");
        last = skip_token(source->text, at);
        unicode_add_harmless(out, source->text + at, (last < end ? last : end) - at);
    }
}
