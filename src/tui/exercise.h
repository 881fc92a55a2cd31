/* The screen of `practice`, where the student makes each move. It needs an open terminal. */
#ifndef TUI_EXERCISE_H
#define TUI_EXERCISE_H

#include "teach/practice.h"
#include "tui/rule_lines.h"

/* The trace stays the caller's. `path` is offered for saving, and may be NULL. */
void exercise_run(struct trace *trace, const char *path);

/* What exercise.c and exercise_draw.c share. */
struct exercise {
    struct screen screen;
    struct practice practice;
    struct look look;
    struct scene scene;
    item_vector items; /* the constraints on the screen, from top to bottom */
    rule_vector rules;
    size_t item, rule; /* the chosen ones, as places in these */
    bool picks_rule;   /* the constraint is chosen */
    bool refused;      /* the practice's message is a refusal, not a hint */
    bool follows;      /* the panes scroll to the choice */
    struct pane state, table, coach;
    struct buffer path;
};

void exercise_draw(void *context);
void add_prose(struct text *out, unsigned style, const struct prose *prose);

#endif
