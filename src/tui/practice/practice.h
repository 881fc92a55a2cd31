/* The screen of `practice`, where the student makes each move. It needs an open terminal. */
#ifndef TUI_PRACTICE_PRACTICE_H
#define TUI_PRACTICE_PRACTICE_H

#include "app/practice_session.h"
#include "tui/widgets/rule_table.h"

/* The trace stays the caller's. `path` is offered for saving, and may be NULL. */
void practice_run(struct trace *trace, const char *path);

/* What keys.c and draw.c share. */
struct practice_screen {
    struct screen screen;
    struct practice_session session;
    size_t updates_shown;
    bool follows; /* the panes scroll to the choice */
    struct pane state, table, explanation;
    struct buffer path;
};

void practice_draw(void *context);

#endif
