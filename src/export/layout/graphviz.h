/* All that is asked of Graphviz. graphviz.c calls the library, whose versions differ and which
 * fails without saying so; the page has its own, for Graphviz's browser build. */
#ifndef EXPORT_LAYOUT_GRAPHVIZ_H
#define EXPORT_LAYOUT_GRAPHVIZ_H

#include "export/layout/layout.h"

#define GRAPHVIZ_INCH 72.0

/* A graph, a subgraph, a node or an edge. */
struct graphviz;

/* A new directed graph. */
struct graphviz *graphviz_open(void);
void graphviz_close(struct graphviz *graph);
/* Each finds the one of that number or name, or makes it. */
struct graphviz *graphviz_cluster(struct graphviz *parent, size_t number);
struct graphviz *graphviz_named_node(struct graphviz *graph, const char *name);
struct graphviz *graphviz_edge(struct graphviz *graph, struct graphviz *from, struct graphviz *to);
/* One without a box, and a node's joining it. */
struct graphviz *graphviz_subgraph(struct graphviz *parent);
void graphviz_join(struct graphviz *subgraph, struct graphviz *node);

/* Each sets an attribute of a graph, a node or an edge. */
void graphviz_set_text(void *object, const char *name, const char *text);
void graphviz_set_html(void *object, const char *name, const char *html);

bool graphviz_lay_out(struct graphviz *graph, const char *engine, struct diagnostic *error);
/* Appends a graph that is laid out, or with a NULL format the source of one that is not. */
bool graphviz_write(struct buffer *out, struct graphviz *graph, const char *format,
                    struct diagnostic *error);

/* After a layout. False for a cluster with no nodes. */
bool graphviz_box(struct graphviz *graph, struct area *box);
struct position graphviz_centre(struct graphviz *node);
/* Of a node that has no shape and no margin. */
struct area graphviz_label_size(struct graphviz *node);
/* Moves the area to the label of a cluster or an edge, if that has one. */
void graphviz_find_label(struct graphviz *object, struct area *label);
/* Sets the route and the tip, if it has them. */
void graphviz_find_route(struct graphviz *edge, struct layout_edge *placed);

/* graphviz_settings.c: shorter ways to say the same. */

struct graphviz *graphviz_node(struct graphviz *graph, const char *format, ...) PRINTF_LIKE(2);
void graphviz_set(void *object, const char *name, const char *format, ...) PRINTF_LIKE(3);
/* "name=value name=value" */
void graphviz_set_all(void *object, const char *settings);

#endif
