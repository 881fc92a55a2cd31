/* The verdict on a large, plainly written problem of trees, found while its text is read.
 * Building shared terms is most of the time that such a problem takes, and a verdict needs none.
 *
 * It reads only comment and directive lines at the top, and then `s = t` and `s != t` over ASCII
 * names and parentheses. What a name means is left to the ordinary reader, which is given one
 * sample of each symbol. At anything else it declines, so it never reports an error. */
#ifndef THEORY_TREES_SKIM_H
#define THEORY_TREES_SKIM_H

#include "engine/solve.h"

/* Below this many bytes it would save nothing. */
enum { SMALLEST_SKIMMED_TEXT = 1 << 16 };

/* STATUS_UNKNOWN if it declines. */
enum status skim_verdict(const struct library *library, const struct source *source,
                         const struct task_options *options);

#endif
