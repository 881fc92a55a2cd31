/* The screen of `practice`, where the student makes each move. It needs an open terminal. */
#ifndef TUI_PRACTICE_PRACTICE_H
#define TUI_PRACTICE_PRACTICE_H

#include "app/practice_session.h"

/* Only the trace is needed. */
struct practice_start {
    struct trace *trace; /* stays the caller's */
    const char *path;    /* offered for saving */
    /* Where leaving leads, such as "the lesson". Then it does not ask to save, and the steps that
     * the trace comes with cannot be undone. */
    const char *back;
    /* What `n` leads to at the end, such as "the next lesson": the screen then closes with
     * `wants_next`. Without it, `n` opens a generated exercise on the same screen. */
    const char *next;
};

/* The result is that of the given problem, whatever exercises followed it. */
struct practice_result practice_run(const struct practice_start *start);

#endif
