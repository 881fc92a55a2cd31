/* Graphviz writes each styled span as a <text> of its own, at a place that it has measured. In any
 * other font these collide. So the spans of a line become one <text>, which the browser sets. */
#include "export/image/paint.h"

#include <string.h>

struct slice {
    const char *bytes;
    int length;
};

/* A line <text ...>words</text>. Its words hold no angle bracket, as those are entities. */
struct svg_text {
    const char *tag, *words, *end;
};

static bool read_text(const char *line, struct svg_text *text)
{
    const char *closed = strncmp(line, "<text ", 6) == 0 ? strchr(line, '>') : NULL;
    const char *end = closed ? strchr(closed, '<') : NULL;
    if (!end || strncmp(end, "</text>\n", 8) != 0)
        return false;
    *text = (struct svg_text){line, closed + 1, end};
    return true;
}

/* `start` is such as ` x="`. */
static struct slice attribute(const struct svg_text *text, const char *start, const char *otherwise)
{
    size_t length = strlen(start);
    for (const char *at = text->tag; at < text->words; at++)
        if (strncmp(at, start, length) == 0)
            return (struct slice){at + length, (int)strcspn(at + length, "\"")};
    return (struct slice){otherwise, (int)strlen(otherwise)};
}

static void copy_attribute(struct buffer *out, const struct svg_text *text, const char *start,
                           const char *otherwise)
{
    struct slice value = attribute(text, start, otherwise);
    buffer_format(out, "%s%.*s\"", start, value.length, value.bytes);
}

static void add_face_and_words(struct buffer *out, const struct svg_text *text)
{
    copy_attribute(out, text, " font-weight=\"", "normal");
    copy_attribute(out, text, " fill=\"", "black");
    buffer_add_char(out, '>');
    buffer_add_text(out, text->words, (size_t)(text->end - text->words));
}

static bool on_one_line(const struct svg_text *a, const struct svg_text *b)
{
    struct slice one = attribute(a, " y=\"", ""), other = attribute(b, " y=\"", "");
    return one.length == other.length && memcmp(one.bytes, other.bytes, (size_t)one.length) == 0;
}

/* Returns where the next line of the file starts. Verdana is about as wide as our font. */
static const char *add_line(struct buffer *out, const struct svg_text *first)
{
    buffer_add(out,
               "<text xml:space=\"preserve\" font-family=\"" THEME_FONT ",Verdana,sans-serif\"");
    copy_attribute(out, first, " text-anchor=\"", "start");
    copy_attribute(out, first, " x=\"", "0");
    copy_attribute(out, first, " y=\"", "0");
    copy_attribute(out, first, " font-size=\"", "12");
    add_face_and_words(out, first);
    const char *next = first->end + strlen("</text>\n");
    for (struct svg_text span; read_text(next, &span) && on_one_line(first, &span);) {
        buffer_add(out, "<tspan");
        add_face_and_words(out, &span);
        buffer_add(out, "</tspan>");
        next = span.end + strlen("</text>\n");
    }
    buffer_add(out, "</text>\n");
    return next;
}

void svg_add_portable(struct buffer *out, const char *svg)
{
    while (*svg) {
        struct svg_text text;
        if (read_text(svg, &text)) {
            svg = add_line(out, &text);
            continue;
        }
        size_t length = strcspn(svg, "\n");
        length += svg[length] == '\n';
        buffer_add_text(out, svg, length);
        svg += length;
    }
}
