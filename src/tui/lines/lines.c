#include "tui/lines/lines.h"

#include <string.h>

enum { NARROWEST_COLUMN = 8 };

void add_sign(struct text *text, unsigned face, const char *unicode, const char *ascii)
{
    add_string(text, face, text->notation == NOTATION_UNICODE ? unicode : ascii);
}

void add_string(struct text *text, unsigned face, const char *string)
{
    text_add_verbatim(text, face, string, strlen(string));
}

void add_number(struct text *text, unsigned face, size_t number)
{
    struct buffer digits = {0};
    print_count(&digits, (double)number);
    add_string(text, face, buffer_string(&digits));
    buffer_free(&digits);
}

void add_separator(struct text *text)
{
    if (text->bytes.length)
        add_sign(text, FACE_DIM, " · ", " - ");
}

void pad_to(struct text *text, size_t width)
{
    size_t used = text_width(text);
    if (used < width)
        text_format(text, FACE_PLAIN, "%*s", (int)(width - used), "");
}

struct text *lines_add(text_vector *lines, enum notation notation)
{
    vector_push(lines, (struct text){.notation = notation});
    return &vector_last(lines);
}

void lines_add_gap(text_vector *lines)
{
    if (lines->count && vector_last(lines).bytes.length)
        lines_add(lines, vector_last(lines).notation);
}

void lines_take(text_vector *lines, text_vector *others)
{
    for (size_t i = 0; i < others->count; i++)
        vector_push(lines, others->at[i]);
    vector_free(others);
}

void lines_add_wrapped(text_vector *lines, const struct text *lead, const struct text *body,
                       size_t width, size_t hang)
{
    size_t indent = lead ? text_width(lead) : 0, first = lines->count;
    text_wrap(body, width > indent + NARROWEST_COLUMN ? width - indent : NARROWEST_COLUMN, hang,
              lines);
    for (size_t i = first; indent && i < lines->count; i++) {
        struct text line = {.notation = body->notation};
        if (i == first)
            text_append(&line, FACE_PLAIN, lead);
        pad_to(&line, indent);
        text_append(&line, FACE_PLAIN, &lines->at[i]);
        text_free(&lines->at[i]);
        lines->at[i] = line;
    }
}

void lines_add_labelled(text_vector *lines, const char *label, const struct text *body,
                        size_t width)
{
    struct text lead = {.notation = body->notation};
    text_add(&lead, FACE_DIM, label);
    lines_add_wrapped(lines, &lead, body, width, 0);
    text_free(&lead);
}

void lines_add_prose(text_vector *lines, enum notation notation, unsigned face, const char *prose,
                     size_t width)
{
    struct text text = {.notation = notation};
    text_add(&text, face, prose ? prose : "");
    lines_add_wrapped(lines, NULL, &text, width, 0);
    text_free(&text);
}
