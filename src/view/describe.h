/* Rules, steps and leaves in words. Each function appends to `out`. */
#ifndef VIEW_DESCRIBE_H
#define VIEW_DESCRIBE_H

#include "view/options.h"

/* Rules. These need no trace. */

/* One case of a row: "X ≐ T ⟹ put T for X elsewhere". NULL for every alternative, a line each. */
void describe_rule(struct text *out, const struct rule *rule,
                   const struct alternative *alternative);
/* "X is a variable, X occurs in T" */
void describe_conditions(struct text *out, struct actions conditions);
/* The same, without those that only give a metavariable's sort. */
void describe_telling_conditions(struct text *out, struct actions conditions);
/* A `say` line with its metavariables left as they are. */
void describe_general_sentence(struct text *out, const char *say);

/* Moves, made or not. The cursor may be anywhere. */

/* The rule's `say` line, or the one that it has for this corner. It may be NULL. */
const char *sentence_template(struct trace *trace, const struct move *move);
/* A `say` line with the move's terms. */
void describe_sentence(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct move *move, const char *say);
/* "F = g; Ss = Y; Ts = a" */
void describe_values(struct text *out, struct trace *trace, const struct view_options *display,
                     const struct move *move);
/* A bit for each metavariable that a `say` line, which may be NULL, mentions. */
uint32_t template_mentions(const struct rule *rule, const char *say);

/* Nodes, explored or not. The cursor may be anywhere. */

/* "decompose", "s9 iii", "s10 ii, J = 1"; for the root, "problem". */
void describe_step(struct text *out, struct trace *trace, const struct node *node);
/* The sentence of its alternative, or else of its rule. */
void describe_idea(struct text *out, struct trace *trace, const struct view_options *display,
                   const struct node *node);
/* What the steps below `above`, down to `last`, handed on from the stack, such as the elements that
 * they paired: "X ≐ a, Y ≐ b". Nothing unless `last` is a step within a phase. */
void describe_phase(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *above, const struct node *last);

/* The node at the cursor. */

/* "X ↦ h(a), Y ↦ a", then the constraints that remain. */
void describe_answer(struct text *out, const struct view_options *display,
                     const struct answer *answer);
/* How its branch ends, briefly: "✓ X ↦ a", "✓ same as answer 1", "✗ clash: a ≐ b",
 * "↺ repeats step 2", "? stuck at ...". Nothing if it goes on. */
void describe_leaf(struct text *out, struct trace *trace, const struct view_options *display);
/* The same in full sentences: with the witness, the renaming of a loop, the cause of a failure. */
void describe_outcome(struct text *out, struct trace *trace, const struct view_options *display);
/* The whole run as far as it is explored: "solvable: 2 answers in 14 steps". */
void describe_verdict(struct text *out, const struct trace *trace);
/* How the names were read, into an empty text: "variables x, y · constants John, Bill". */
void describe_reading(struct text *out, const struct task *task);

#endif
