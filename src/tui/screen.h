/* What every full screen has: one table of actions, which dispatch, the footer and the help all
 * read, and a line for messages. */
#ifndef TUI_SCREEN_H
#define TUI_SCREEN_H

#include "tui/pane.h"

enum { MAX_KEYS = 9 };

typedef void key_handler(void *context);

/* A row with no keys is a heading in the help. */
struct key_action {
    int keys[MAX_KEYS];
    key_handler *run; /* NULL for the key that opens the help */
    const char *help;
    const char *hint;                     /* a word for the footer, or NULL */
    size_t rank;                          /* a narrow footer drops the highest first */
    bool (*offered)(const void *context); /* if set, the footer has it only while this holds */
};

struct screen {
    const struct key_action *actions; /* closed by one with no help */
    const char *legend;               /* the end of the help; may be NULL */
    void (*draw)(void *context);      /* every row but the last */
    void *context;
    struct text message; /* stands in the footer's place until the next key */
    int key;             /* the one being handled */
    bool terse;          /* the footer has only the actions of rank 0 */
    bool closed;
};

/* Draws it whole. A window that is too small says so. */
void screen_show(struct screen *screen);
/* Begins a frame with the screen as the background of a dialog. False if there is no room. */
bool screen_draw(struct screen *screen);
void screen_press(struct screen *screen, int key);
/* Shows it and handles keys until it is closed. */
void screen_run(struct screen *screen);
void screen_free(struct screen *screen);

/* Replaces the message, and returns it to be added to. */
struct text *screen_say(struct screen *screen, unsigned style, const char *format, ...)
    PRINTF_LIKE(3);

/* Keeps a screen alive during a long run. */
struct vigil {
    struct screen *screen;
    double listened, shown;
};

struct vigil vigil_begin(struct screen *screen);
/* Call it after each step: now and then it shows the progress. True once Esc has been pressed. */
bool vigil_ends(struct vigil *vigil, size_t steps);

/* The first row. `left` gives way to `right`. */
void screen_paint_header(const struct text *left, const struct text *right);
/* The last row, from keys and their words in turn, closed by NULL. */
void screen_paint_hints(const char *const *hints);

#endif
