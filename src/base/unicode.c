#include "base/unicode.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

size_t unicode_next(const char *text, size_t length, int *codepoint)
{
    if (length && !(*text & 0x80)) {
        *codepoint = (unsigned char)*text;
        return 1;
    }
    utf8proc_int32_t decoded;
    utf8proc_ssize_t used = utf8proc_iterate((const utf8proc_uint8_t *)text,
                                             (utf8proc_ssize_t)(length < 4 ? length : 4), &decoded);
    *codepoint = used > 0 ? decoded : REPLACEMENT_CHARACTER;
    return used > 0 ? (size_t)used : 1;
}

static int (*device_columns)(int codepoint);

void unicode_measure_with(int (*columns)(int codepoint))
{
    device_columns = columns;
}

/* A spacing mark, such as a vowel sign of Devanagari, has a column, though utf8proc gives none. */
static size_t columns_of(int codepoint)
{
    int columns = device_columns ? device_columns(codepoint) : -1;
    if (columns < 0)
        columns = utf8proc_category(codepoint) == UTF8PROC_CATEGORY_MC
                      ? 1
                      : utf8proc_charwidth(codepoint);
    return (size_t)columns;
}

size_t unicode_width(const char *text, size_t length)
{
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        int codepoint;
        at += unicode_next(text + at, length - at, &codepoint);
        width += codepoint < 0x80 ? 1 : columns_of(codepoint);
    }
    return width;
}

size_t unicode_prefix(const char *text, size_t length, size_t bytes)
{
    if (bytes >= length)
        return length;
    while (bytes > 0 && ((unsigned char)text[bytes] & 0xC0) == 0x80)
        bytes--;
    return bytes;
}

bool unicode_is_control(int codepoint)
{
    return codepoint < 0x20 || (codepoint >= 0x7F && codepoint < 0xA0) ||
           (codepoint >= 0x2028 && codepoint <= 0x202E) ||
           (codepoint >= 0x2066 && codepoint <= 0x2069) || codepoint == 0xFFFE ||
           codepoint == 0xFFFF;
}

void unicode_add_harmless(struct buffer *out, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        int codepoint;
        at += unicode_next(text + at, length - at, &codepoint);
        if (unicode_is_control(codepoint))
            codepoint = codepoint == '\t' || codepoint == '\n' ? ' ' : '?';
        buffer_add_codepoint(out, codepoint);
    }
}

enum { LONGEST_COMPARED = 40 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edit distance, where swapping two neighbours counts once and case does not count. */
bool spelled_alike(const char *typed, const char *candidate)
{
    size_t n = strlen(typed), m = strlen(candidate);
    if (n > LONGEST_COMPARED || m > LONGEST_COMPARED)
        return false;
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= n; i++)
        for (size_t j = 0; j <= m; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool same =
                tolower((unsigned char)typed[i - 1]) == tolower((unsigned char)candidate[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + !same);
            if (i > 1 && j > 1 && typed[i - 1] == candidate[j - 2] &&
                typed[i - 2] == candidate[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[n][m] <= (n > 5 ? 2U : n > 1 ? 1U : 0U);
}

bool contains_ignoring_case(const char *text, const char *sought)
{
    for (size_t length = strlen(sought); strncasecmp(text, sought, length) != 0; text++)
        if (!*text)
            return false;
    return true;
}
