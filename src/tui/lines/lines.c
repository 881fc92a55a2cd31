#include "tui/lines/lines.h"

enum { NARROWEST_COLUMN = 8 };

void add_sign(struct text *text, unsigned face, const char *unicode, const char *ascii)
{
    text_add_string(text, face, text->notation == NOTATION_UNICODE ? unicode : ascii);
}

struct text *add_separator(struct text *text)
{
    if (text->bytes.length)
        add_sign(text, FACE_DIM, " · ", " - ");
    return text;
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
    vector_append(lines, others);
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
        text_pad(&line, indent);
        text_append(&line, FACE_PLAIN, &lines->at[i]);
        text_free(&lines->at[i]);
        lines->at[i] = line;
    }
}

void lines_flush(text_vector *lines, struct text *lead, struct text *body, size_t width,
                 size_t hang)
{
    lines_add_wrapped(lines, lead, body, width, hang);
    if (lead)
        text_free(lead);
    text_free(body);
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
    text_add(&text, face, prose);
    lines_flush(lines, NULL, &text, width, 0);
}
