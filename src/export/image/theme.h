/* The fonts, colours and lines of all pictures. The colours are from Okabe and Ito's palette for
 * colour blindness, and each comes with a weight of line or a shade, so that greyscale loses
 * nothing. */
#ifndef EXPORT_IMAGE_THEME_H
#define EXPORT_IMAGE_THEME_H

#include "view/graph.h"

struct colours {
    const char *line, *fill, *text; /* as RRGGBB */
    double weight;                  /* of a line, in points */
};

const struct colours *theme_colours(enum emphasis emphasis);

enum label_kind {
    LABEL_BOX,
    LABEL_NODE,
    LABEL_EDGE,
    LABEL_GROUP,
    LABEL_TAG,
    LABEL_TITLE,
    LABEL_CAPTION
};

#define THEME_FONT "DejaVu Sans"

struct label_style {
    enum label_kind kind;
    enum emphasis emphasis;
    size_t columns; /* at which lines are wrapped; 0: as suits the kind */
};

struct label_style theme_node_style(const struct graph_node *node);
/* What stands at its corner: a step's number, or a cross where only colour would show a failure.
 * The caller frees it. */
struct text theme_tag(const struct graph_node *node);
/* Its lines, into an empty vector. */
void theme_wrap(const struct text *text, struct label_style style, text_vector *lines);
/* Replaces `html` by the text as an HTML-like label of Graphviz, which is empty if the text is. */
void theme_label(struct buffer *html, const struct text *text, struct label_style style);
/* Sets an attribute of a Graphviz object to that. */
void theme_set_label(void *object, const char *attribute, const struct text *text,
                     struct label_style style);

/* Each gives a Graphviz object its label, lines and colours. */
void theme_node(void *object, const struct graph_node *node, bool round);
void theme_edge(void *object, const struct graph_edge *edge);
void theme_group(void *object, const struct graph_group *group);

/* Is it drawn as a circle or an ellipse? */
bool theme_is_round(const struct graph_node *node);

#endif
