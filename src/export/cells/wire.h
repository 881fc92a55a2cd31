/* An edge as a line of cells. No two wires share a cell, except to cross at a right angle. */
#ifndef EXPORT_CELLS_WIRE_H
#define EXPORT_CELLS_WIRE_H

#include "export/cells/grid.h"

struct wire {
    struct block from, to;
    enum heading flow; /* where most wires go */
    bool sideways, undirected;
    bool leans; /* it keeps left, for another wire between the same nodes follows */
    enum pen pen;
    unsigned style;
    const struct text *label; /* one line */
};

/* False if there is no room for the line or for its label. */
bool wire_draw(struct grid *grid, const struct wire *wire);

#endif
