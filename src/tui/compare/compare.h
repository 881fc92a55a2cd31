/* A comparison in two columns. Each function supplies its feedback while it runs. */
#ifndef TUI_COMPARE_COMPARE_H
#define TUI_COMPARE_COMPARE_H

#include "app/comparison.h"

/* The steps from the problem on, and the two verdicts. Steps past `most` are only counted. */
void compare_print(struct comparison *comparison, size_t most, size_t width, FILE *stream);
/* Shows it until the user quits. It needs an open terminal. */
void compare_run(struct comparison *comparison, size_t step);

#endif
