#include "export/data/data.h"

#include <math.h>

static void begin(struct buffer *out, const char *key)
{
    if (out->length && !strchr("{[>", out->bytes[out->length - 1]))
        buffer_add_char(out, ',');
    if (key)
        buffer_format(out, "\"%s\":", key);
}

static void add_quoted(struct buffer *out, const char *bytes, size_t length)
{
    buffer_add_char(out, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)bytes[i];
        if (c == '"' || c == '\\' || c == '\n')
            buffer_format(out, "\\%c", c == '\n' ? 'n' : c);
        else if (c < ' ' || c == '<')
            buffer_format(out, "\\u%04x", c);
        else
            buffer_add_char(out, bytes[i]);
    }
    buffer_add_char(out, '"');
}

void data_open(struct buffer *out, const char *key, char bracket)
{
    begin(out, key);
    buffer_add_char(out, bracket);
}

void data_close(struct buffer *out, char bracket)
{
    buffer_add_char(out, bracket);
}

void data_number(struct buffer *out, const char *key, double number)
{
    begin(out, key);
    buffer_format(out, "%.12g", round(number * 10) / 10);
}

void data_flag(struct buffer *out, const char *key, bool flag)
{
    if (key && !flag)
        return;
    begin(out, key);
    buffer_add(out, flag ? "true" : "false");
}

void data_string(struct buffer *out, const char *key, const char *string)
{
    string = string ? string : "";
    if (key && !*string)
        return;
    begin(out, key);
    add_quoted(out, string, strlen(string));
}

void data_text(struct buffer *out, const char *key, const struct text *text)
{
    if (key && !text->bytes.length)
        return;
    data_open(out, key, '[');
    for (size_t i = 0, start = 0; i < text->spans.count; start = text->spans.at[i++].end) {
        buffer_format(out, "%s[%u,", i ? "," : "", text->spans.at[i].face);
        add_quoted(out, text_string(text) + start, text->spans.at[i].end - start);
        data_close(out, ']');
    }
    data_close(out, ']');
}

void data_take_text(struct buffer *out, const char *key, struct text *text)
{
    data_text(out, key, text);
    text_free(text);
}
