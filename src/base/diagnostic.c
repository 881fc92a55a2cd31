#include "base/diagnostic.h"

#include <string.h>

#include "base/source.h"
#include "base/unicode.h"

enum { EXCERPT_BEFORE = 100, EXCERPT_AFTER = 60 };

static void store(char *field, size_t size, const char *text, size_t length)
{
    struct buffer harmless = {0};
    unicode_add_harmless(&harmless, text, unicode_prefix(text, length, size));
    size_t kept = unicode_prefix(buffer_string(&harmless), harmless.length, size - 1);
    memcpy(field, buffer_string(&harmless), kept);
    field[kept] = '\0';
    buffer_free(&harmless);
}

static void quote_line(struct diagnostic *error, const struct source *source, size_t line_start)
{
    const char *text = source->text;
    size_t at = error->offset, start = line_start, end = at;
    if (at - start > EXCERPT_BEFORE)
        start = unicode_prefix(text, source->length, at - EXCERPT_BEFORE / 2);
    while (end < source->length && text[end] != '\n' && end - at < EXCERPT_AFTER)
        end++;
    end = unicode_prefix(text, source->length, end);
    struct buffer excerpt = {0};
    buffer_add(&excerpt, start > line_start ? "..." : "");
    unicode_add_harmless(&excerpt, text + start, at - start);
    error->caret = unicode_width(excerpt.bytes, excerpt.length);
    unicode_add_harmless(&excerpt, text + at, end > at ? end - at : 0);
    buffer_add(&excerpt, end < source->length && text[end] != '\n' ? "..." : "");
    store(error->excerpt, sizeof error->excerpt, excerpt.bytes, excerpt.length);
    buffer_free(&excerpt);
}

static void locate(struct diagnostic *error, const struct source *source, size_t offset)
{
    store(error->file, sizeof error->file, source->name, strlen(source->name));
    error->offset = offset < source->length ? offset : source->length;
    error->line = 1 + source->lines_before;
    error->column = 1;
    size_t line_start = 0;
    for (size_t at = 0; at < error->offset; at++) {
        if (source->text[at] == '\n') {
            error->line++;
            error->column = 1;
            line_start = at + 1;
        } else if (((unsigned char)source->text[at] & 0xC0) != 0x80) {
            error->column++;
        }
    }
    quote_line(error, source, line_start);
}

bool diagnose_list(struct diagnostic *error, const struct source *source, size_t offset,
                   const char *format, va_list arguments)
{
    struct buffer message = {0};
    buffer_vformat(&message, format, arguments);
    *error = (struct diagnostic){0};
    store(error->message, sizeof error->message, buffer_string(&message), message.length);
    buffer_free(&message);
    if (source)
        locate(error, source, offset);
    return false;
}

bool diagnose(struct diagnostic *error, const struct source *source, size_t offset,
              const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(error, source, offset, format, arguments);
    va_end(arguments);
    return false;
}

bool diagnose_hint(struct diagnostic *error, const char *format, ...)
{
    struct buffer hint = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&hint, format, arguments);
    va_end(arguments);
    store(error->hint, sizeof error->hint, buffer_string(&hint), hint.length);
    buffer_free(&hint);
    return false;
}

/* As compilers do: the place and the message, the source line with the spot marked, any hint. */
static void diagnostic_format(struct buffer *out, const struct diagnostic *error)
{
    if (error->file[0])
        buffer_format(out, "%s:%zu:%zu: error: %s\n  %s\n  %*s^\n", error->file, error->line,
                      error->column, error->message, error->excerpt, (int)error->caret, "");
    else
        buffer_format(out, "unistep: error: %s\n", error->message);
    if (error->hint[0])
        buffer_format(out, "hint: %s\n", error->hint);
}

void diagnostic_print(FILE *stream, const struct diagnostic *error)
{
    struct buffer text = {0};
    diagnostic_format(&text, error);
    fputs(buffer_string(&text), stream);
    buffer_free(&text);
}
