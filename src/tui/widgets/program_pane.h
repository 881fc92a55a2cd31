/* A program's clauses in a pane. */
#ifndef TUI_WIDGETS_PROGRAM_PANE_H
#define TUI_WIDGETS_PROGRAM_PANE_H

#include "syntax/problem.h"
#include "tui/widgets/pane.h"

/* As they were typed. The pane scrolls to the one at the place `marked`, which may be SIZE_MAX. */
void pane_add_program(struct pane *pane, const struct problem *problem, size_t marked,
                      bool has_numbers);

#endif
