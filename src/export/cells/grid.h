/* Character cells that hold words and lines. Drawings are made roomy, and then squeezed. */
#ifndef EXPORT_CELLS_GRID_H
#define EXPORT_CELLS_GRID_H

#include "view/graph.h"

enum heading { NORTH, EAST, SOUTH, WEST };

enum { LINKS_VERTICAL = 1 << NORTH | 1 << SOUTH, LINKS_HORIZONTAL = 1 << EAST | 1 << WEST };

enum pen { PEN_THIN, PEN_HEAVY, PEN_DASHED, PEN_HEAVY_DASHED, PEN_DOTTED, PEN_BORDER };

struct cell {
    enum { CELL_FREE, CELL_LINE, CELL_ARROW, CELL_WORDS } kind;
    uint8_t links; /* a line: a bit for each side that it leaves by. An arrow: its heading */
    uint8_t pen, face;
    bool crossed;    /* another line passes behind this one */
    bool kept;       /* squeezing leaves it */
    bool near_words; /* a line here would seem to belong to the words next to it */
    size_t words;    /* in the first cell of some words: 1 + their place in `words` */
};

struct block {
    int left, top, width, height;
};

struct grid {
    enum notation notation;
    int width, height;
    struct cell *cells;
    text_vector words;
    int focus_x, focus_y;
    int crossings; /* of two connectors; to cross the border of a group is none */
};

void grid_open(struct grid *grid, enum notation notation, int width, int height);
void grid_free(struct grid *grid);

/* NULL outside the grid. */
struct cell *grid_cell(const struct grid *grid, int x, int y);
/* Copies one line of words; false if they would leave the grid or cover other words. */
bool grid_write(struct grid *grid, int x, int y, const struct text *words);
void grid_frame(struct grid *grid, struct block block, unsigned face);

/* Drops the rows that only lengthen lines, and all but `gap` of each run of such columns. */
void grid_squeeze(struct grid *grid, int gap);
/* How hard it is to read. Crossings count most, above all next to a node; then labels that might
 * belong to either of two lines, and lines that pass through a border. */
int grid_tangle(const struct grid *grid);
void grid_to_lines(const struct grid *grid, text_vector *lines);

/* An edge as a line of cells. No two connectors share a cell, except to cross at a right angle. */
struct connector {
    struct block from, to;
    enum heading flow; /* where most connectors go */
    bool sideways, undirected;
    bool keeps_left; /* another connector between the same nodes follows */
    enum pen pen;
    unsigned face;
    const struct text *label; /* one line */
};

/* In routing.c. False if there is no room for the line or for its label. */
bool connector_draw(struct grid *grid, const struct connector *connector);

#endif
