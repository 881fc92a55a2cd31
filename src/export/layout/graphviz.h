/* The calls into Graphviz that differ between its versions, or that fail without saying so. */
#ifndef EXPORT_LAYOUT_GRAPHVIZ_H
#define EXPORT_LAYOUT_GRAPHVIZ_H

/* Graphviz 14 has a macro of this name too. */
#pragma push_macro("PRINTF_LIKE")
#undef PRINTF_LIKE
#include <gvc.h>
#pragma pop_macro("PRINTF_LIKE")

#include "base/diagnostic.h"

/* A new directed graph. */
Agraph_t *graphviz_open(void);
void graphviz_close(Agraph_t *graph);
Agraph_t *graphviz_cluster(Agraph_t *parent, size_t number);
/* Finds the node of that name, or makes it. */
Agnode_t *graphviz_node(Agraph_t *graph, const char *format, ...) PRINTF_LIKE(2);

/* Each takes a graph, a node or an edge. */
void graphviz_set(void *object, const char *name, const char *format, ...) PRINTF_LIKE(3);
void graphviz_set_html(void *object, const char *name, const char *html);
/* "name=value name=value" */
void graphviz_set_all(void *object, const char *settings);

bool graphviz_lay_out(Agraph_t *graph, const char *engine, struct diagnostic *error);
/* Appends a graph that is laid out, or with a NULL format the source of one that is not. */
bool graphviz_write(struct buffer *out, Agraph_t *graph, const char *format,
                    struct diagnostic *error);

#endif
