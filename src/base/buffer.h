/* A growing string. A zeroed buffer is empty. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

struct buffer {
    char *bytes; /* NULL until something is added: read it through buffer_string */
    size_t length, capacity;
};

void buffer_enlarge(struct buffer *buffer, size_t length);

/* Where so many more bytes and a NUL can be written. */
static inline char *buffer_room(struct buffer *buffer, size_t length)
{
    if (buffer->length + length >= buffer->capacity || !buffer->bytes)
        buffer_enlarge(buffer, length);
    return buffer->bytes + buffer->length;
}

static inline void buffer_add_text(struct buffer *buffer, const char *text, size_t length)
{
    char *end = buffer_room(buffer, length);
    if (length)
        memcpy(end, text, length);
    end[length] = '\0';
    buffer->length += length;
}

static inline void buffer_add(struct buffer *buffer, const char *text)
{
    buffer_add_text(buffer, text, strlen(text));
}

/* For a name, which is too short to be worth a call of strlen and memcpy. */
static inline void buffer_add_short(struct buffer *buffer, const char *text)
{
    enum { SHORT = 8 };
    char *end = buffer_room(buffer, SHORT);
    size_t length = 0;
    for (; length < SHORT && text[length]; length++)
        end[length] = text[length];
    end[length] = '\0';
    buffer->length += length;
    if (length == SHORT)
        buffer_add(buffer, text + length);
}

static inline void buffer_add_char(struct buffer *buffer, char c)
{
    buffer_add_text(buffer, &c, 1);
}

void buffer_add_number(struct buffer *buffer, size_t number);
void buffer_add_codepoint(struct buffer *buffer, int codepoint);
/* As printf, but %.60s never leaves half a character. */
void buffer_format(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void buffer_truncate(struct buffer *buffer, size_t length);

const char *buffer_string(const struct buffer *buffer);
/* Hands the string to the caller, who frees it, and leaves the buffer empty. */
char *buffer_take(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

#endif
