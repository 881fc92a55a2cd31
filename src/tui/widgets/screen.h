/* What every full screen has: one table of keys, which dispatch, the footer and the help all read,
 * and a line for messages. */
#ifndef TUI_WIDGETS_SCREEN_H
#define TUI_WIDGETS_SCREEN_H

#include "app/action.h"
#include "tui/widgets/pane.h"

enum { MAX_KEYS = 9 };

typedef void key_handler(void *context);

/* A key runs a handler of the screen's own, or else names an action of `app`, which brings its
 * help and label with it. A row with no keys is a heading in the help. */
struct key_binding {
    int keys[MAX_KEYS];
    key_handler *run;
    const char *help, *label;
    unsigned rank; /* a narrow footer drops the highest first */
    unsigned when; /* the footer has it only while the screen has these `conditions` */
    const char *action;
    size_t toggles; /* in place of `run`: the offset of a flag in the screen's owner */
};

/* It is the first member of its owner, which is the `context` of each handler. */
struct screen {
    const struct key_binding *keys;    /* closed by an empty row */
    const char *legend;                /* the end of the help; may be NULL */
    void (*draw)(void *context);       /* every row but the last */
    struct feedback feedback;          /* its message replaces the footer until the next key */
    const struct user_action *actions; /* those that the keys name */
    void *subject;                     /* of the actions */
    int key;                           /* the one being handled */
    unsigned conditions;               /* bits of the owner's own, which `draw` sets */
    bool terse;                        /* the footer has only the keys of rank 0 */
    bool closed;
};

/* For the screen's `feedback`: long runs redraw it, and Esc stops them. */
struct feedback screen_feedback(struct screen *screen);
key_handler screen_help, screen_close;

/* Draws it whole. A window that is too small says so. */
void screen_show(struct screen *screen);
/* Begins a frame with the screen as the background of a dialog. False if there is no room. */
bool screen_draw(struct screen *screen);
void screen_press(struct screen *screen, int key);
void screen_free(struct screen *screen);

/* The first row. `left` gives way to `right`. Both are freed. */
void screen_paint_header(int row, struct text *left, struct text *right);
/* The last row, from keys and their words in turn, closed by NULL. */
void screen_paint_hints(const char *const *hints);

#endif
