#include "base/buffer.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/memory.h"
#include "base/vector.h"

void buffer_enlarge(struct buffer *buffer, size_t length)
{
    buffer->bytes =
        vector_enlarge(buffer->bytes, &buffer->capacity, buffer->length + length + 33, 1);
}

void buffer_add_number(struct buffer *buffer, size_t number)
{
    char digits[24], *first = digits + sizeof digits;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    buffer_add_text(buffer, first, (size_t)(digits + sizeof digits - first));
}

void buffer_add_codepoint(struct buffer *buffer, int codepoint)
{
    if (codepoint > 0 && codepoint < 0x80) {
        buffer_add_char(buffer, (char)codepoint);
        return;
    }
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t length =
        utf8proc_encode_char(utf8proc_codepoint_valid(codepoint) ? codepoint : 0xFFFD, bytes);
    buffer_add_text(buffer, (const char *)bytes, (size_t)length);
}

static bool shortens_a_string(const char *format)
{
    while ((format = strstr(format, "%.")) != NULL) {
        size_t digits = strspn(format += 2, "0123456789");
        if (digits && format[digits] == 's')
            return true;
    }
    return false;
}

static void drop_broken_characters(struct buffer *buffer, size_t start)
{
    size_t kept = start;
    for (size_t at = start; at < buffer->length;) {
        utf8proc_int32_t codepoint;
        utf8proc_ssize_t size =
            utf8proc_iterate((const utf8proc_uint8_t *)buffer->bytes + at,
                             (utf8proc_ssize_t)(buffer->length - at), &codepoint);
        at += size <= 0;
        while (size-- > 0)
            buffer->bytes[kept++] = buffer->bytes[at++];
    }
    buffer_truncate(buffer, kept);
}

void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        return;
    vsnprintf(buffer_room(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    buffer->length += (size_t)length;
    if (shortens_a_string(format))
        drop_broken_characters(buffer, buffer->length - (size_t)length);
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
    if (length < buffer->length)
        buffer->bytes[buffer->length = length] = '\0';
}

const char *buffer_string(const struct buffer *buffer)
{
    return buffer->bytes ? buffer->bytes : "";
}

char *buffer_take(struct buffer *buffer)
{
    char *text = buffer->bytes ? buffer->bytes : copy_string("");
    *buffer = (struct buffer){0};
    return text;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}
