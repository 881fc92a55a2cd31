/* The moves that a student may make at a trace's cursor, and why another one is refused. */
#ifndef TEACH_MOVES_H
#define TEACH_MOVES_H

#include "engine/trace.h"
#include "text/sentence.h"

typedef VECTOR(const struct rule *) rule_vector;

/* Appends the legal moves, each once. With an `id`, only those of that rule; with an `item`, only
 * those that match it or match nothing. Where an inner search has ended, the move concludes it. */
void moves_legal(struct trace *trace, const char *id, item_id item, move_vector *moves);
/* Is `branch` the move itself or one of its branches? */
bool move_leads_to(const struct move *move, const struct move *branch);

/* The first case of each row that can concern the problem or the state at the cursor: a row for a
 * kind of constraint, a kind of collection or a symbol that neither has, and that no such row adds,
 * is left out. Only the signs count, so the list tells nothing of the answer. */
void moves_rules(const struct trace *trace, rule_vector *rules);
/* The same, but a row for a symbol that only a later step brings in waits until it is there. */
void moves_menu(const struct trace *trace, rule_vector *rules);

/* Does the rule put one term for another throughout the state? */
bool moves_binds(const struct rule *rule);

/* "`Decompose`". A paper's number follows: "`Match sets` (s9 ii)". */
void moves_name_rule(struct text *out, const struct rule *rule, const char *alternative);
/* The constraint that the move is anchored at; NULL if it matches none. */
const struct term *moves_subject(struct trace *trace, const struct move *move);
/* A condition with the move's terms, as a statement that it holds or that it does not. */
void moves_describe_condition(struct text *out, struct trace *trace, const struct move *move,
                              const struct action *condition, bool holds);

/* Says why the rule has no legal move on the item: a pattern, a side condition, or the control.
 * Returns how far the rule got, so that of several refusals the most telling can be shown. */
size_t moves_explain_refusal(struct text *out, struct trace *trace, const char *id, item_id item);

#endif
