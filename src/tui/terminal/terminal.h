/* The terminal: keys in, styled text out. Only this folder knows ncurses. However the
 * program ends or is suspended, the terminal is left as it was found. */
#ifndef TUI_TERMINAL_TERMINAL_H
#define TUI_TERMINAL_TERMINAL_H

#include "base/diagnostic.h"
#include "tui/lines/lines.h"

#define CONTROL(letter) ((letter)&0x1F)

/* A key is a character or one of these. */
enum {
    PRESS_NOTHING = 0,
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_FAR_LEFT, /* with Shift or Ctrl */
    PRESS_FAR_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_DELETE_WORD,
    PRESS_PASTE,  /* a whole pasted text: see terminal_take_paste */
    PRESS_REDRAW, /* no key: the window has changed */
};

enum { WAIT_FOR_EVER = -1 };

/* Fails if there is no keyboard, or no terminal that can place its cursor. */
bool terminal_open(enum notation notation, struct diagnostic *error);
void terminal_close(void);

enum notation terminal_notation(void);
int terminal_rows(void);
int terminal_columns(void);

/* A frame starts blank. It is shown with the cursor hidden, unless one was placed. */
void terminal_begin_frame(void);
/* The text must fit in the row. */
void terminal_put(int y, int x, unsigned face, const char *bytes, size_t length);
void terminal_place_cursor(int y, int x);
void terminal_show_frame(void);

void terminal_name_key(struct text *out, unsigned face, int key);
/* PRESS_NOTHING if none comes in time. */
int terminal_key(int milliseconds);
bool terminal_has_key(void);
/* Adds the text of the PRESS_PASTE that has just come. Its lines end in "\n". */
void terminal_take_paste(struct buffer *out);
/* Not every terminal marks a paste. If this key and those right behind it look like a problem's
 * text, they come again as one PRESS_PASTE. */
bool terminal_regard_as_paste(int key);
/* While text is edited, Ctrl-C is Esc, and Alt with a letter is a key of its own. */
void terminal_set_editing(bool editing);
/* For long runs: has Esc or q been pressed? Other keys wait for terminal_key, and so does q. */
bool terminal_wants_stop(void);

#endif
