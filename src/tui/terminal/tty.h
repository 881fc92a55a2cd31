/* The terminal beneath ncurses: its description, its modes, and the signals that must not leave it
 * in ours. */
#ifndef TUI_TERMINAL_TTY_H
#define TUI_TERMINAL_TTY_H

#include <stdbool.h>

/* Is there a description of this name, and can that terminal place its cursor? */
bool tty_is_usable(const char *name);

/* One before ncurses starts, one after it has, and one after it has ended. */
void tty_remember(int keyboard);
void tty_guard(void);
void tty_release(void);

/* Ends the program if the terminal has hung up, even where SIGHUP is ignored. */
void tty_check_line(void);
/* Until tty_release, the terminal marks pasted text, and leaves Ctrl-Y to us. */
void tty_claim_keys(void);
/* While set, Ctrl-C is a key like any other. Returns whether it was set before. */
bool tty_hold_interrupt(bool held);

#endif
