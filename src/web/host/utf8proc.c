/* The functions of utf8proc that we call. What it knows of each character is copied from the real
 * library when the page is built, so that a name is read alike in both programs. */
#include <stdlib.h>
#include <utf8proc.h>

#include "web/host/characters.h"
#include "web/host/host.h"

static const struct character_range *range_of(utf8proc_int32_t codepoint)
{
    size_t low = 0, high = character_range_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(character_ranges[middle].first <= codepoint ? &low : &high) = middle;
    }
    return &character_ranges[low];
}

utf8proc_category_t utf8proc_category(utf8proc_int32_t codepoint)
{
    return (utf8proc_category_t)range_of(codepoint)->category;
}

int utf8proc_charwidth(utf8proc_int32_t codepoint)
{
    return range_of(codepoint)->width;
}

utf8proc_bool utf8proc_codepoint_valid(utf8proc_int32_t codepoint)
{
    return codepoint >= 0 && codepoint < 0x110000 && (codepoint < 0xD800 || codepoint > 0xDFFF);
}

/* By the length of a sequence: the least codepoint that needs it, and the bits that lead it. */
static const int least[] = {0, 0, 0x80, 0x800, 0x10000, 0x110000};
static const int lead[] = {0, 0, 0xC0, 0xE0, 0xF0, 0xF8};

utf8proc_ssize_t utf8proc_encode_char(utf8proc_int32_t codepoint, utf8proc_uint8_t *bytes)
{
    if (codepoint < 0 || codepoint >= least[5])
        return 0;
    int length = 1;
    while (codepoint >= least[length + 1])
        length++;
    for (int i = length - 1; i > 0; i--, codepoint >>= 6)
        bytes[i] = (utf8proc_uint8_t)(0x80 | (codepoint & 0x3F));
    bytes[0] = (utf8proc_uint8_t)(lead[length] | codepoint);
    return length;
}

utf8proc_ssize_t utf8proc_iterate(const utf8proc_uint8_t *bytes, utf8proc_ssize_t available,
                                  utf8proc_int32_t *codepoint)
{
    *codepoint = -1;
    if (!available)
        return 0;
    int length = 1;
    while (length < 5 && bytes[0] >= lead[length + 1])
        length++;
    if (length == 5 || (bytes[0] & 0xC0) == 0x80 || (available > 0 && length > available))
        return UTF8PROC_ERROR_INVALIDUTF8;
    int value = bytes[0] - lead[length];
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return UTF8PROC_ERROR_INVALIDUTF8;
        value = value << 6 | (bytes[i] & 0x3F);
    }
    if (value < least[length] || !utf8proc_codepoint_valid(value))
        return UTF8PROC_ERROR_INVALIDUTF8;
    *codepoint = value;
    return length;
}

utf8proc_uint8_t *utf8proc_NFC(const utf8proc_uint8_t *text)
{
    return (utf8proc_uint8_t *)host_normalize((const char *)text, "NFC");
}

/* NOLINTBEGIN(readability-non-const-parameter): the library declares it so. */
utf8proc_ssize_t utf8proc_decompose_char(utf8proc_int32_t codepoint, utf8proc_int32_t *parts,
                                         utf8proc_ssize_t room, utf8proc_option_t options,
                                         int *last_boundclass)
/* NOLINTEND(readability-non-const-parameter) */
{
    (void)last_boundclass;
    utf8proc_uint8_t bytes[5] = {0};
    utf8proc_encode_char(codepoint, bytes);
    char *text = host_normalize((const char *)bytes, options & UTF8PROC_COMPAT ? "NFKD" : "NFD");
    utf8proc_ssize_t count = 0;
    for (const char *at = text; *at; count++) {
        at += utf8proc_iterate((const utf8proc_uint8_t *)at, -1, &codepoint);
        if (count < room)
            parts[count] = codepoint;
    }
    free(text);
    return count;
}
