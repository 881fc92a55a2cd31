/* Saying what a name is that the user did not write, where it first appears. */
#ifndef VIEW_INTRODUCE_H
#define VIEW_INTRODUCE_H

#include "engine/trace.h"
#include "text/text.h"

/* Ends the sentence of the node at the cursor with "N₁ is a new variable.", for those that come in
 * there, unless it says so already. */
void introduce_variables(struct text *sentence, struct trace *trace);
/* ", where N₁ is a new variable", for those of the state at the cursor that were made below the
 * node `above`; if that is NULL, for all. */
void introduce_since(struct text *out, struct trace *trace, const struct node *above);
/* The same for those that only the answer at the cursor has. */
void introduce_answer_variables(struct text *out, struct trace *trace, const struct answer *answer);
/* ", where c1 is a new constant", for those that its witness makes up. */
void introduce_constants(struct text *out, struct trace *trace, const struct answer *answer);

#endif
