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
/* "s₁ = t₁, …, sₙ = tₙ". The sequences among its arguments give one item to each position; with
 * `at_any_depth`, all do. */
void letters_add_positions(struct text *out, const struct rule *rule, const struct term *written,
                           bool at_any_depth);
/* Is it a metavariable that is printed as "t₁, …, tₙ"? */
bool letters_are_several(const struct rule *rule, const struct term *written);
/* Must the printed rule say what this stands for? Not if only its sentences use it, or if it has a
 * `letter` that says so, as t′ⱼ does. */
bool letters_need_defining(const struct rule *rule, const struct term *written);

#endif
