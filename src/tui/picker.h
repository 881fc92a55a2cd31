/* Where problems come from on the screen: the course of demos, and typing. */
#ifndef TUI_PICKER_H
#define TUI_PICKER_H

#include "engine/task.h"
#include "tui/dialog.h"

/* Shows the demos, and returns the one that is picked, or NULL. `current` names the problem that
 * is open, and is NULL if there is none to go back to. */
struct task *picker_run(const struct library *library, const struct task_options *options,
                        const char *current);
/* Stays open until the text reads as a problem. NULL after Esc. */
struct task *ask_for_problem(struct screen *behind, const char *title, struct editor *editor,
                             const char *original, const struct library *library,
                             const struct task_options *options);

#endif
