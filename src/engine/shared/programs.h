/* What the calculi that run clauses have in common. */
#ifndef ENGINE_SHARED_PROGRAMS_H
#define ENGINE_SHARED_PROGRAMS_H

#include "engine/engine.h"
#include "syntax/print.h"

enum { MOST_UNDEFINED_NOTES = 10 };

typedef VECTOR(const struct symbol *) symbol_vector;

/* X_7: a clause's variable X in the copy that has the number 7. */
const struct term *renamed_variable(struct terms *terms, const char *written, size_t number);
/* The goal that the move in hand selects. */
static inline const struct item *selected_goal(const struct engine *engine)
{
    return state_item(&engine->state, engine->move->premises[0]);
}

/* A step keeps only the bindings that will be asked for. These add such variables to the set:
 * those of the answer, and those that the innermost search collects. */
void want_answer_variables(const struct engine *engine, struct term_map *wanted);
void want_collected_variables(const struct engine *engine, struct term_map *wanted);

/* append/3 */
void print_indicator(struct buffer *out, const struct symbol *symbol);
/* Says that no clause defines it, and offers the first few of those that may have been meant. */
void note_undefined_predicate(note_vector *notes, const struct symbol *symbol,
                              const symbol_vector *alike);

#endif
