/* Rules, steps and leaves in words. Each function appends to `out`. */
#ifndef VIEW_WORDING_H
#define VIEW_WORDING_H

#include "view/look.h"

/* Rules. These need no trace. */

/* One case of a row: "X ≐ T ⟹ put T for X elsewhere". NULL for every alternative, a line each. */
void word_rule(struct text *out, const struct rule *rule, const struct alternative *alternative);
/* "X is a variable, X occurs in T" */
void word_conditions(struct text *out, struct actions conditions);
/* The same, without those that only give a metavariable's sort. */
void word_telling_conditions(struct text *out, struct actions conditions);
/* A `say` line with its metavariables left as they are. */
void word_general_sentence(struct text *out, const char *say);

/* Moves, made or not. The cursor may be anywhere. */

/* The rule's `say` line, or the one that it has for this corner. It may be NULL. */
const char *word_say(struct trace *trace, const struct move *move);
/* A `say` line with the move's terms. */
void word_sentence(struct text *out, struct trace *trace, const struct look *look,
                   const struct move *move, const char *say);
/* "F = g; Ss = Y; Ts = a" */
void word_values(struct text *out, struct trace *trace, const struct look *look,
                 const struct move *move);
/* A bit for each metavariable that a `say` line, which may be NULL, mentions. */
uint32_t word_mentions(const struct rule *rule, const char *say);

/* Nodes, explored or not. The cursor may be anywhere. */

/* "decompose", "s9 iii", "s10 ii, J = 1"; for the root, "problem". */
void word_step(struct text *out, struct trace *trace, const struct node *node);
/* The sentence of its alternative, or else of its rule. */
void word_idea(struct text *out, struct trace *trace, const struct look *look,
               const struct node *node);
/* What the steps below `above`, down to `last`, handed on from the stack, such as the elements that
 * they paired: "X ≐ a, Y ≐ b". Nothing unless `last` is a step within a phase. */
void word_phase(struct text *out, struct trace *trace, const struct look *look,
                const struct node *above, const struct node *last);

/* The node at the cursor. */

/* "X ↦ h(a), Y ↦ a", then the constraints that remain. */
void word_answer(struct text *out, const struct look *look, const struct answer *answer);
/* How its branch ends, briefly: "✓ X ↦ a", "✓ same as answer 1", "✗ clash: a ≐ b",
 * "↺ repeats step 2", "? stuck at ...". Nothing if it goes on. */
void word_leaf(struct text *out, struct trace *trace, const struct look *look);
/* The same in full sentences: with the witness, the renaming of a loop, the cause of a failure. */
void word_outcome(struct text *out, struct trace *trace, const struct look *look);
/* The whole run as far as it is explored: "solvable: 2 answers in 14 steps". */
void word_verdict(struct text *out, const struct trace *trace);
/* How the names were read, into an empty text: "variables x, y · constants John, Bill". */
void word_reading(struct text *out, const struct task *task);

#endif
