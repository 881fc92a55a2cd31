/* Which places of a matched constraint a step is about: those of the metavariables that its
 * sentence speaks of. */
#ifndef VIEW_HIGHLIGHT_H
#define VIEW_HIGHLIGHT_H

#include "engine/trace.h"

/* Options that mark those places, for printing `term`, which the node matched as that premise. */
struct print_options highlight_premise(struct trace *trace, const struct node *node, size_t premise,
                                       const struct term *term);

#endif
