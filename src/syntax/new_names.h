/* What a screen calls the variables that the engine makes: N₁ for _1, or z₁ or 'n1, whichever is a
 * variable in the problem's style. A name depends only on the number, so no step changes it.
 * The copy T_1 of a clause's variable is T₁, but in ASCII. */
#ifndef SYNTAX_NEW_NAMES_H
#define SYNTAX_NEW_NAMES_H

#include "syntax/problem.h"

/* From now on, all but plain printing uses these names in the problem's store. */
void new_names_begin(struct problem *problem, const struct terms *terms);
/* The names of a text that was added to the problem are the user's too, but for the variables up
 * to _`made`, which were there before. */
void new_names_avoid(struct problem *problem, const struct terms *terms, const struct problem *more,
                     size_t made);

/* The problem's variables come from that store, so call them as it does. After new_names_begin. */
void new_names_share(struct problem *problem, struct terms *from);

/* False, and nothing is printed, if the symbol goes by its own name. */
bool new_name_print(struct buffer *out, const struct symbol *symbol, enum notation notation);
bool has_new_name(const struct term *term);
/* The variable up to _`most` that goes by this name in either notation, or NULL. */
const struct term *new_name_find(struct terms *terms, const char *name, size_t length, size_t most);

#endif
