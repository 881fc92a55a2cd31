/* The practice screen, which the files of this folder share. */
#ifndef TUI_PRACTICE_STATE_H
#define TUI_PRACTICE_STATE_H

#include "tui/practice/practice.h"
#include "tui/widgets/dialog.h"

/* The bits of its screen's `conditions`. */
enum {
    IF_CHOOSING = 1,
    IF_UNFINISHED = 2,
    IF_FINISHED = 4,
    IF_TYPING = 8,
    IF_RULES = 16,
    IF_CLAUSES = 32
};

struct practice_screen {
    struct screen screen;
    struct practice_session session;
    const struct practice_start *start;
    struct practice_result result; /* of the given problem, once it is left */
    size_t updates_shown;
    bool follows; /* the panes scroll to the choice */
    struct pane state, table, program, explanation;
    struct buffer path;
    struct editor line, answer;
    size_t line_question;       /* the session's `questions` when the line was begun */
    const struct editor *typed; /* the one that the message is about, or NULL */
};

void practice_draw(void *context);

#endif
