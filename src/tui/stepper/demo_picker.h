/* Where problems come from on the screen: the course of demos, and typing. */
#ifndef TUI_STEPPER_DEMO_PICKER_H
#define TUI_STEPPER_DEMO_PICKER_H

#include "engine/task.h"
#include "tui/widgets/dialog.h"

/* Shows the demos, and returns the one that is picked, or NULL. `current` names the problem that
 * is open, and is NULL if there is none to go back to. */
struct task *picker_run(const struct library *library, const struct task_options *options,
                        const char *current);
/* A prompt with the advice and the verb for typing a problem. */
bool ask_for_problem(struct screen *behind, struct prompt prompt);

#endif
