/* Graphs that are shown one after the other, with one plan for them all. */
#ifndef EXPORT_LAYOUT_FILM_H
#define EXPORT_LAYOUT_FILM_H

#include "export/layout/plan.h"

typedef VECTOR(size_t) place_vector;

/* Where in the plan each node, edge and group of one graph is. */
struct frame {
    const struct graph *graph;
    place_vector nodes, edges, groups;
};

/* For a group that cuts across one of another frame, and so has no box in the plan. */
#define FILM_NO_BOX SIZE_MAX

struct film {
    struct plan plan; /* with no sizes yet */
    VECTOR(struct frame) frames;
};

/* Takes the first graph, and as many more as one layout can hold. */
void film_open(struct film *film, const struct graph *graphs, size_t count);
void film_free(struct film *film);

#endif
