/* Routes an edge through the grid as a connector: a line of cells. No two connectors share a cell,
 * except to cross at a right angle. */
#ifndef EXPORT_CELLS_ROUTING_H
#define EXPORT_CELLS_ROUTING_H

#include "export/cells/grid.h"

struct connector {
    struct block from, to;
    enum heading flow; /* where most connectors go */
    bool sideways, undirected;
    bool leans; /* it keeps left, for another connector between the same nodes follows */
    enum pen pen;
    unsigned face;
    const struct text *label; /* one line */
};

/* False if there is no room for the line or for its label. */
bool connector_draw(struct grid *grid, const struct connector *connector);

#endif
