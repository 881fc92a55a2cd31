/* The screen of `practice`, where the student makes each move. It needs an open terminal. */
#ifndef TUI_PRACTICE_PRACTICE_H
#define TUI_PRACTICE_PRACTICE_H

#include "engine/trace.h"

/* The trace stays the caller's. `path` is offered for saving, and may be NULL. */
void practice_run(struct trace *trace, const char *path);

#endif
