#include "syntax/variables.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "base/memory.h"
#include "base/unicode.h"

enum { ALPHA = 0x3B1, OMEGA = 0x3C9 };

/* clang-format off */
const bool ascii_name_characters[256] = {
    ['0'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['A'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['a'] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    ['_'] = 1};
/* clang-format on */

size_t names_next(const char **list, size_t length)
{
    if (!*list)
        return 0;
    *list += length + strspn(*list + length, ", ");
    return strcspn(*list, ", ");
}

bool names_include(const char *list, const char *name, size_t length)
{
    for (size_t span = 0; (span = names_next(&list, span)) != 0;)
        if (span == length && memcmp(list, name, length) == 0)
            return true;
    return false;
}

bool names_include_any_case(const char *list, const char *name, size_t length)
{
    for (size_t span = 0; (span = names_next(&list, span)) != 0;)
        if (span == length && strncasecmp(list, name, length) == 0)
            return true;
    return false;
}

static bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static bool is_lower_case(int c)
{
    return c < 0x80 ? c >= 'a' && c <= 'z' : utf8proc_category(c) == UTF8PROC_CATEGORY_LL;
}

static bool is_capital(int c)
{
    return c < 0x80 ? c >= 'A' && c <= 'Z'
                    : utf8proc_category(c) == UTF8PROC_CATEGORY_LU ||
                          utf8proc_category(c) == UTF8PROC_CATEGORY_LT;
}

static int initial(const char *name, size_t length)
{
    int c = (unsigned char)name[0];
    if (c & 0x80)
        unicode_next(name, length, &c);
    return c;
}

bool name_is_capitalised(const char *name, size_t length)
{
    return is_capital(initial(name, length));
}

/* Two capitals, as in TL, are still short; the s of Xs and Xss is a plural. */
/* Every name of a problem passes here, and nearly all are ASCII. */
static inline size_t next_character(const char *text, size_t length, int *c)
{
    *c = (unsigned char)*text;
    return *c < 0x80 ? 1 : unicode_next(text, length, c);
}

bool name_is_capitalised_word(const char *name, size_t length)
{
    size_t capitals = 0, others = 0;
    for (size_t at = 0; at < length && name[at] != '_';) {
        int c;
        at += next_character(name + at, length - at, &c);
        capitals += is_capital(c);
        others += is_lower_case(c) && c != 's';
    }
    return name_is_capitalised(name, length) && (others || capitals > 2);
}

int name_letter(const char *name, size_t length)
{
    int letter;
    size_t first = next_character(name, length, &letter);
    for (size_t at = first; at < length;) {
        int c;
        bool letter_subscript = at == first + 1 && length == first + 2 && name[first] == '_';
        at += next_character(name + at, length - at, &c);
        bool subscript = (c >= 0x2080 && c <= 0x209C) || c == 0x1D62 || c == 0x2C7C;
        if (!is_digit(c) && c != '\'' && c != '_' && !subscript && !letter_subscript)
            return 0;
    }
    return is_lower_case(letter) || is_capital(letter) ? letter : 0;
}

bool name_is_textbook_variable(const char *name, size_t length)
{
    return name[0] >= 'u' && name[0] <= 'z' && name_letter(name, length);
}

bool name_is_greek(const char *name, size_t length)
{
    int c = initial(name, length);
    return c >= ALPHA && c <= OMEGA;
}

bool name_is_numeral(const char *name, size_t length)
{
    size_t at = length > 1 && name[0] == '-', start = at;
    for (size_t points = 0; at < length; at++)
        if (!is_digit(name[at]) && (name[at] != '.' || at == start || points++))
            return false;
    return length && is_digit(name[length - 1]);
}

/* range = letter ["-" letter] */
static bool add_range(struct variable_rule *rule, const char *word, size_t length)
{
    int first, last;
    size_t used = unicode_next(word, length, &first);
    last = first;
    if (used + 1 < length && word[used] == '-')
        used += 1 + unicode_next(word + used + 1, length - used - 1, &last);
    if (used != length || last < first || !(is_lower_case(first) || is_capital(first)) ||
        rule->range_count == MOST_LETTER_RANGES)
        return false;
    rule->ranges[rule->range_count].first = first;
    rule->ranges[rule->range_count++].last = last;
    return true;
}

const char *variable_rule_add(struct variable_rule *rule, const char *kinds)
{
    static const char *const words[] = {"capitalised", "short-capitals", "lower-case", "quoted",
                                        "numbered"};
    bool *const flags[] = {&rule->capitalised, &rule->short_capitals, &rule->lower_case,
                           &rule->quoted, &rule->numbered};
    for (size_t length = 0; (length = names_next(&kinds, length)) != 0;) {
        size_t word = 0;
        while (word < COUNT_OF(words) && !names_include(words[word], kinds, length))
            word++;
        if (word < COUNT_OF(words))
            *flags[word] = true;
        else if (!add_range(rule, kinds, length))
            return kinds;
    }
    return NULL;
}

static bool has_letter(const struct variable_rule *rule, const char *name, size_t length)
{
    int letter = rule->range_count || rule->numbered ? name_letter(name, length) : 0;
    for (size_t i = 0; i < rule->range_count; i++)
        if (letter >= rule->ranges[i].first && letter <= rule->ranges[i].last)
            return true;
    return rule->numbered && letter && letter < 0x80 && length > 1 && name[1] != '\'';
}

bool variable_rule_has(const struct variable_rule *rule, const char *name, size_t length)
{
    int c = initial(name, length);
    if (c == '_' || c == '?' || (rule->listed && names_include(rule->listed, name, length)))
        return true;
    if (rule->excepted && names_include_any_case(rule->excepted, name, length))
        return false;
    if (is_capital(c) &&
        (rule->capitalised || (rule->short_capitals && !name_is_capitalised_word(name, length))))
        return true;
    return c == '\'' ? rule->quoted
                     : (rule->lower_case && is_lower_case(c)) || has_letter(rule, name, length);
}

bool variable_rule_has_late_letters(const struct variable_rule *rule)
{
    return rule->lower_case || (has_letter(rule, "u", 1) && has_letter(rule, "z", 1));
}

void variable_rule_describe(const struct variable_rule *rule, struct buffer *out)
{
    buffer_add(out, rule->capitalised      ? "capitalised names, "
                    : rule->short_capitals ? "X, Xs and the like, "
                                           : "");
    buffer_add(out, rule->lower_case ? "lower-case names, " : "");
    buffer_add(out, rule->quoted ? "'a and the like, " : "");
    buffer_add(out, rule->numbered ? "t1 and the like, " : "");
    for (size_t i = 0; i < rule->range_count; i++) {
        buffer_add_codepoint(out, rule->ranges[i].first);
        if (rule->ranges[i].last > rule->ranges[i].first) {
            buffer_add(out, " to ");
            buffer_add_codepoint(out, rule->ranges[i].last);
        }
        buffer_add(out, ", ");
    }
    const char *name = rule->listed;
    for (size_t length = 0; (length = names_next(&name, length)) != 0;)
        buffer_format(out, "%.*s, ", (int)length, name);
    buffer_add(out, "and names that start with _");
}
