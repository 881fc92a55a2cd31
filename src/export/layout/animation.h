/* Graphs that are shown one after the other, with one layout for them all. */
#ifndef EXPORT_LAYOUT_ANIMATION_H
#define EXPORT_LAYOUT_ANIMATION_H

#include "export/layout/layout.h"

typedef VECTOR(size_t) place_vector;

/* Where in the layout each node, edge and group of one graph is. */
struct frame {
    const struct graph *graph;
    place_vector nodes, edges, groups;
};

/* For a group that cuts across one of another frame, and so has no box in the layout. */
#define ANIMATION_NO_BOX SIZE_MAX

struct animation {
    struct layout layout; /* with no sizes yet */
    VECTOR(struct frame) frames;
};

/* Takes the first graph, and as many more as one layout can hold. */
void animation_open(struct animation *animation, const struct graph *graphs, size_t count);
void animation_free(struct animation *animation);

#endif
