/* A text with a problem on each line. A line that is only a directive holds for the lines after it,
 * until another of its kind. */
#ifndef SYNTAX_PROBLEM_LINES_H
#define SYNTAX_PROBLEM_LINES_H

#include "base/source.h"

enum { DIRECTIVE_KINDS = 5 };

/* Zero it, and set the source. */
struct problem_lines {
    const struct source *source;
    size_t at;
    size_t number; /* of the line that was given last, from 1 */
    const char *directives[DIRECTIVE_KINDS];
};

/* The next problem with its directives, which the caller frees. False after the last. */
bool problem_lines_next(struct problem_lines *lines, struct source *problem);

#endif
