/* [], {}, ∅ and nil are one term, the empty aggregate. It is printed as its problem has it. */
#ifndef SYNTAX_EMPTY_H
#define SYNTAX_EMPTY_H

#include "syntax/parser.h"

/* Takes the text's first spelling, or else the brackets of its one kind of aggregate. False if it
 * has neither. Where it has several, each place among the arguments keeps its own. */
bool empty_spell_as(struct syntax *syntax, struct terms *terms, const struct source *source,
                    const struct findings *found);
/* A variable that stands at such a place in one of the terms takes that place's spelling. */
void empty_spell_variables(struct syntax *syntax, struct terms *terms, const term_vector *roots);
/* `parent` is the symbol whose argument it is, or the variable whose value it is. */
const char *empty_text(const struct symbol *parent, size_t index, enum notation notation);

#endif
