#include "base/source.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"

/* Windows-1252 from 0x80 on, where it differs from Latin-1. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

enum { BYTE_ORDER_MARK = 0xFEFF };
enum byte_order { NOT_UTF16, LOW_FIRST, HIGH_FIRST };

/* Without a byte order mark, UTF-16 shows by the zero halves of its ASCII characters. */
static enum byte_order utf16_order(const unsigned char *bytes, size_t length)
{
    if (length < 2)
        return NOT_UTF16;
    if (bytes[0] == 0xFF && bytes[1] == 0xFE)
        return LOW_FIRST;
    if (bytes[0] == 0xFE && bytes[1] == 0xFF)
        return HIGH_FIRST;
    size_t zeros[2] = {0, 0}, sample = length < 256 ? length : 256;
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (length % 2 || zeros[0] + zeros[1] <= sample / 4)
        return NOT_UTF16;
    return zeros[1] > 4 * zeros[0] ? LOW_FIRST : zeros[0] > 4 * zeros[1] ? HIGH_FIRST : NOT_UTF16;
}

static int utf16_unit(const unsigned char *bytes, enum byte_order order)
{
    return order == LOW_FIRST ? bytes[0] | bytes[1] << 8 : bytes[1] | bytes[0] << 8;
}

static void decode_utf16(struct buffer *out, const unsigned char *bytes, size_t length,
                         enum byte_order order)
{
    for (size_t at = 0; at + 1 < length; at += 2) {
        int unit = utf16_unit(bytes + at, order);
        int low = at + 3 < length ? utf16_unit(bytes + at + 2, order) : 0;
        if ((unit & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
            unit = 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
            at += 2;
        } else if ((unit & 0xF800) == 0xD800) {
            unit = REPLACEMENT_CHARACTER;
        }
        buffer_add_codepoint(out, unit);
    }
    if (length % 2)
        buffer_add_codepoint(out, REPLACEMENT_CHARACTER);
}

static bool ends_line(int codepoint)
{
    return codepoint == '\r' || codepoint == 0x2028 || codepoint == 0x2029 || codepoint == 0x85;
}

/* A byte that is no UTF-8 is read as Windows-1252, so a Latin-1 comment does no harm. */
static void decode_utf8(struct buffer *out, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        size_t plain = 0;
        while (at + plain < length &&
               (text[at + plain] == '\n' || (signed char)text[at + plain] >= ' '))
            plain++;
        buffer_add_text(out, text + at, plain);
        if ((at += plain) == length)
            break;
        int codepoint, byte = (unsigned char)text[at];
        size_t used = unicode_next(text + at, length - at, &codepoint);
        if (used == 1 && byte >= 0x80)
            codepoint = byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
        if (ends_line(codepoint)) {
            while (codepoint == '\r' && text[at + used] == '\r' && text[at + used + 1] == '\n')
                used++;
            used += codepoint == '\r' && text[at + used] == '\n';
            codepoint = '\n';
        }
        bool ends_dos_file = codepoint == 0x1A && at + 1 == length;
        if (codepoint != BYTE_ORDER_MARK && !ends_dos_file)
            buffer_add_codepoint(out, codepoint ? codepoint : REPLACEMENT_CHARACTER);
        at += used;
    }
}

/* Would decode_utf8 leave it as it is? */
static bool is_clean(const char *text, size_t length)
{
    if (strcspn(text, "\r") != length || (length && text[length - 1] == 0x1A))
        return false;
    for (size_t at = 0; at < length;) {
        uint64_t word;
        for (; at + sizeof word <= length; at += sizeof word) {
            memcpy(&word, text + at, sizeof word);
            if (word & 0x8080808080808080U)
                break;
        }
        while (at < length && !(text[at] & 0x80))
            at++;
        if (at == length)
            break;
        int codepoint;
        size_t used = unicode_next(text + at, length - at, &codepoint);
        if (used == 1 || ends_line(codepoint) || codepoint == BYTE_ORDER_MARK)
            return false;
        at += used;
    }
    return true;
}

void source_adopt(struct source *source, const char *name, char *bytes, size_t length)
{
    struct buffer decoded = {0};
    enum byte_order order = utf16_order((unsigned char *)bytes, length);
    if (order != NOT_UTF16) {
        decode_utf16(&decoded, (unsigned char *)bytes, length, order);
        free(bytes);
        length = decoded.length;
        bytes = buffer_take(&decoded);
    }
    if (!is_clean(bytes, length)) {
        decode_utf8(&decoded, bytes, length);
        free(bytes);
        length = decoded.length;
        bytes = buffer_take(&decoded);
    }
    *source = (struct source){.name = copy_string(name), .text = bytes, .length = length};
}

void source_from_text(struct source *source, const char *name, const char *bytes, size_t length)
{
    source_adopt(source, name, copy_text(bytes, length), length);
}

void source_from_string(struct source *source, const char *name, const char *text)
{
    source_from_text(source, name, text, strlen(text));
}

void source_free(struct source *source)
{
    free(source->name);
    free(source->text);
    *source = (struct source){0};
}
