/* A rule's metavariables as a book writes them: f(s₁, …, sₙ) for F(Ss...). */
#ifndef VIEW_LETTERS_H
#define VIEW_LETTERS_H

#include "engine/table.h"
#include "text/text.h"

/* What a sequence is written as. */
enum sequence_part { WHOLE_SEQUENCE, FIRST_ITEM, LAST_ITEM };

/* Adds a term as it stands in the rule, but in those letters. */
void letters_add(struct text *out, const struct rule *rule, const struct term *written,
                 enum sequence_part part);

#endif
