/* What the calculi that run clauses have in common. */
#ifndef ENGINE_SHARED_PROGRAMS_H
#define ENGINE_SHARED_PROGRAMS_H

#include "syntax/print.h"

enum { MOST_UNDEFINED_NOTES = 10 };

typedef VECTOR(const struct symbol *) symbol_vector;

/* X_7: a clause's variable X in the copy that has the number 7. */
const struct term *renamed_variable(struct terms *terms, const char *written, size_t number);
/* append/3 */
void print_indicator(struct buffer *out, const struct symbol *symbol);
/* Says that no clause defines it, and offers the first few of those that may have been meant. */
void note_undefined_predicate(note_vector *notes, const struct symbol *symbol,
                              const symbol_vector *alike);

#endif
