/* The half of terminal.h that reads keys. */
#ifndef TUI_TERMINAL_KEYBOARD_H
#define TUI_TERMINAL_KEYBOARD_H

/* Both while ncurses runs. Keys that were never read are dropped, so that no shell runs them. */
void keyboard_open(void);
void keyboard_close(void);

#endif
