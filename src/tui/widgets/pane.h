/* A pane: lines in a frame, which scroll both ways. Whatever is out of sight is marked. */
#ifndef TUI_WIDGETS_PANE_H
#define TUI_WIDGETS_PANE_H

#include "tui/terminal/terminal.h"

struct area {
    int y, x, height, width;
};

/* It starts zeroed. In each frame it is begun, filled and drawn, and between frames it holds no
 * memory. */
struct pane {
    struct area area;     /* with the frame; a pane with no height is not drawn */
    struct text title;    /* in the upper edge */
    struct text footnote; /* in the lower edge */
    text_vector lines;
    size_t drawn_lines; /* how many it had when it was last drawn */
    size_t top, left;
    size_t selected; /* 1 + the line to highlight, or 0 */
    bool focused;
    bool bare;                   /* the frame is left blank */
    bool more_above, more_below; /* than `lines` holds */
};

static inline int at_least(int value, int bound)
{
    return value < bound ? bound : value;
}

static inline int at_most(int value, int bound)
{
    return value > bound ? bound : value;
}

/* An empty text in the terminal's notation. */
struct text screen_text(void);
/* Paints one line from its column `skip` on, with a mark at each end where it goes on. */
void paint_line(int y, int x, int width, const struct text *line, size_t skip, unsigned face);
void paint_blank(struct area area, unsigned face);

/* The room for lines. */
size_t pane_width(const struct pane *pane);
size_t pane_height(const struct pane *pane);
/* The height in which all its lines would show. */
int pane_wanted_height(const struct pane *pane);

/* Adds an empty line, as lines_add does. */
struct text *pane_add_line(struct pane *pane);
void pane_add_prose(struct pane *pane, unsigned face, const char *prose);
/* As lines_flush. */
void pane_flush(struct pane *pane, struct text *lead, struct text *body, size_t hang);

/* Its scrolling stays as it was. The area may still be changed before it is drawn. */
void pane_begin(struct pane *pane, struct area area);
/* Also frees its texts. */
void pane_draw(struct pane *pane);

/* Scrolls as little as it takes to show these lines, the first of them above all. */
void pane_reveal(struct pane *pane, size_t first, size_t last);
void pane_centre(struct pane *pane, size_t line, size_t column);
/* How many rows a key moves down, or up if negative; 0 for any other key. */
int key_stride(int key, int page);
/* Any key that does not scroll is ignored. */
void pane_scroll(struct pane *pane, int key);

#endif
