#include "export/image/theme.h"

#include <string.h>

#include "base/unicode.h"
#include "export/layout/graphviz.h"
#include "export/layout/layout.h"

const struct colours *theme_colours(enum emphasis emphasis)
{
    static const struct colours palette[] = {
        [EMPHASIS_NONE] = {"333333", "FFFFFF", "111111", 1},
        [EMPHASIS_DIM] = {"A0A0A0", "FFFFFF", "6B6B6B", 0.8},
        [EMPHASIS_MATCHED] = {"E69F00", "FFF8E1", "111111", 2.4},
        [EMPHASIS_NEW] = {"005A9C", "CFE5F5", "111111", 2.4},
        [EMPHASIS_GOOD] = {"007A59", "D5F0E4", "111111", 2},
        [EMPHASIS_BAD] = {"C24A00", "FFF3EC", "111111", 2},
    };
    return &palette[emphasis];
}

static const struct typeface {
    int points;
    size_t columns;
    const char *align;
} typefaces[] = {
    [LABEL_BOX] = {13, 48, "left"},      [LABEL_NODE] = {14, 30, "center"},
    [LABEL_EDGE] = {11, 32, "center"},   [LABEL_GROUP] = {10, 40, "left"},
    [LABEL_TAG] = {9, 20, "center"},     [LABEL_TITLE] = {14, 80, "center"},
    [LABEL_CAPTION] = {10, 100, "left"},
};

enum { MAX_LABEL_LINES = 60 };

static const char *colour_of(unsigned face, const char *plain)
{
    return face & FACE_BAD    ? "B04300"
           : face & FACE_GOOD ? "006B4E"
           : face & FACE_RULE ? "005A9C"
           : face & FACE_DIM  ? "6B6B6B"
                              : plain;
}

/* Graphviz 2.42 reads the entities of bold text twice, so there the tag is closed after each &. */
static void add_escaped(struct buffer *html, const char *bytes, size_t length, bool bold)
{
    for (size_t at = 0; at < length;) {
        int c;
        at += unicode_next(bytes + at, length - at, &c);
        if (c == '\\')
            buffer_add(html, "\\\\");
        else if (c < 128 && strchr("&<>\"]", c))
            buffer_format(html, "&#%d;", c);
        else
            buffer_add_codepoint(html, c == 0xFFFE || c == 0xFFFF ? REPLACEMENT_CHARACTER : c);
        if (c == '&' && bold && memchr(bytes + at, ';', length - at))
            buffer_add(html, "</b><b>");
    }
}

static bool is_bold(unsigned face)
{
    return face & (FACE_MARK | FACE_STRONG | FACE_RULE);
}

static void add_line(struct buffer *html, const struct text *line, int points, const char *plain)
{
    for (size_t i = 0, start = 0; i < line->spans.count; i++) {
        struct span span = line->spans.at[i];
        const char *colour = colour_of(span.face, plain);
        bool bold = is_bold(span.face);
        if (i + 1 < line->spans.count && is_bold(line->spans.at[i + 1].face) == bold &&
            colour_of(line->spans.at[i + 1].face, plain) == colour)
            continue;
        if (span.end == start)
            continue;
        buffer_format(html, "<font face=\"" THEME_FONT "\" point-size=\"%d\" color=\"#%s\">%s",
                      points, colour, bold ? "<b>" : "");
        add_escaped(html, line->bytes.bytes + start, span.end - start, bold);
        buffer_add(html, bold ? "</b></font>" : "</font>");
        start = span.end;
    }
}

/* Prose reads better when a line that is too long breaks after a sentence. */
static void break_at_sentences(struct text *text, size_t columns)
{
    char *line = text->bytes.bytes, *last_end = NULL;
    for (char *at = line; *at; at++) {
        if (*at == '\n') {
            line = at + 1;
            last_end = NULL;
        } else if (last_end && unicode_width(line, (size_t)(at + 1 - line)) > columns) {
            *last_end = '\n';
            line = last_end + 1;
            last_end = NULL;
        } else if (*at == ' ' && at > line && at[-1] == '.') {
            last_end = at;
        }
    }
}

void theme_wrap(const struct text *text, struct label_style style, text_vector *lines)
{
    size_t columns = style.columns ? style.columns : typefaces[style.kind].columns;
    if (!text->bytes.length)
        return;
    struct text copy = text_copy(text, FACE_PLAIN);
    if (style.kind == LABEL_CAPTION ||
        (style.kind == LABEL_BOX && vector_last(&text->spans).face == FACE_PLAIN))
        break_at_sentences(&copy, columns);
    text_wrap(&copy, columns, style.kind == LABEL_BOX ? 2 : 0, lines);
    text_free(&copy);
    if (lines->count <= MAX_LABEL_LINES + 1)
        return;
    size_t more = lines->count - MAX_LABEL_LINES;
    while (lines->count > MAX_LABEL_LINES + 1)
        text_free(&lines->at[--lines->count]);
    text_clear(&vector_last(lines));
    text_format(&vector_last(lines), FACE_DIM, "… %zu more lines", more);
}

/* A table row a line, since Graphviz spaces the lines of one text unevenly once they have faces. */
void theme_label(struct buffer *html, const struct text *text, struct label_style style)
{
    const struct typeface *face = &typefaces[style.kind];
    buffer_truncate(html, 0);
    if (!text->bytes.length)
        return;
    text_vector lines = {0};
    theme_wrap(text, style, &lines);
    buffer_format(html, "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\"%s>",
                  style.kind == LABEL_EDGE ? " bgcolor=\"white\"" : "");
    for (size_t i = 0; i < lines.count; i++) {
        buffer_format(html, "<tr><td align=\"%s\" height=\"%d\">", face->align,
                      face->points * 4 / 3);
        add_line(html, &lines.at[i], face->points, theme_colours(style.emphasis)->text);
        buffer_add(html, "</td></tr>");
    }
    buffer_add(html, "</table>");
    texts_free(&lines);
}

void theme_set_label(void *object, const char *attribute, const struct text *text,
                     struct label_style style)
{
    struct buffer html = {0};
    theme_label(&html, text, style);
    graphviz_set_html(object, attribute, buffer_string(&html));
    buffer_free(&html);
}

struct label_style theme_node_style(const struct graph_node *node)
{
    bool prose = node->shape == SHAPE_BOX || node->shape == SHAPE_NOTE;
    return (struct label_style){prose ? LABEL_BOX : LABEL_NODE, node->emphasis};
}

struct text theme_tag(const struct graph_node *node)
{
    struct text tag = {.notation = node->label.notation};
    if (node->numbered)
        text_format(&tag, FACE_DIM, "%zu", node->number);
    else if (node->emphasis == EMPHASIS_BAD && node->shape != SHAPE_BOX)
        text_add(&tag, FACE_BAD | FACE_STRONG, "✗");
    return tag;
}

bool theme_is_round(const struct graph_node *node)
{
    return node->shape == SHAPE_SYMBOL && text_width(&node->label) <= 12 &&
           !strchr(text_string(&node->label), '\n');
}

static void set_line(void *object, enum emphasis emphasis)
{
    graphviz_set(object, "color", "#%s", theme_colours(emphasis)->line);
    graphviz_set(object, "penwidth", "%g", theme_colours(emphasis)->weight);
}

void theme_node(void *object, const struct graph_node *node, bool round)
{
    struct text tag = theme_tag(node);
    theme_set_label(object, "xlabel", &tag, (struct label_style){LABEL_TAG});
    text_free(&tag);
    theme_set_label(object, "label", &node->label, theme_node_style(node));
    graphviz_set(object, "shape", node->shape == SHAPE_NOTE ? "none" : round ? "ellipse" : "box");
    if (node->shape == SHAPE_NOTE)
        return;
    set_line(object, node->emphasis);
    graphviz_set(object, "style", node->shape == SHAPE_VARIABLE ? "filled" : "filled,rounded");
    graphviz_set(object, "fillcolor", "#%s", theme_colours(node->emphasis)->fill);
    graphviz_set(object, "peripheries", node->doubled ? "2" : "1");
}

void theme_edge(void *object, const struct graph_edge *edge)
{
    static const char *const strokes[] = {"solid", "dashed", "dotted"};
    theme_set_label(object, "label", &edge->label,
                    (struct label_style){LABEL_EDGE, edge->emphasis});
    set_line(object, edge->emphasis);
    graphviz_set(object, "style", "%s", strokes[edge->stroke]);
    graphviz_set(object, "arrowsize", "%g", LAYOUT_ARROW_SIZE);
    graphviz_set(object, "dir", edge->undirected ? "none" : "forward");
}

void theme_group(void *object, const struct graph_group *group)
{
    theme_set_label(object, "label", &group->label,
                    (struct label_style){LABEL_GROUP, EMPHASIS_DIM});
    set_line(object, group->emphasis ? group->emphasis : EMPHASIS_DIM);
    graphviz_set_all(object, "style=filled,rounded fillcolor=#F3F3F3 labeljust=l");
}
