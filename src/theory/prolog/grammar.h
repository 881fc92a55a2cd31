/* Grammar rules as clauses. A nonterminal gets two more arguments: the list that it starts with,
 * and what it leaves of that. */
#ifndef THEORY_PROLOG_GRAMMAR_H
#define THEORY_PROLOG_GRAMMAR_H

#include "term/term.h"

/* Both return NULL if a part is no nonterminal or list of terminals, and that is the `culprit`. */

/* The clause for Head --> Body. Its lists are S0, S1, ..., S, which `variables` gets too. */
const struct term *grammar_clause(struct terms *terms, const struct term *rule,
                                  term_vector *variables, const struct term **culprit);
/* The goal for phrase(Body, List, Rest). New variables are the next ones after _numbered. */
const struct term *grammar_goal(struct terms *terms, const struct term *body,
                                const struct term *list, const struct term *rest, size_t *numbered,
                                const struct term **culprit);

#endif
