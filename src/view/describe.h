/* Rules, steps and leaves in words. Each function appends to `out`. */
#ifndef VIEW_DESCRIBE_H
#define VIEW_DESCRIBE_H

#include "view/options.h"

/* Rules. These need no trace. */

/* "Eliminate": the style's name for it, or else its title. */
const char *rule_title(const struct rule *rule);
/* One case of a row: "x ≐ t, E ⟹ x ≐ t, E{x ↦ t}". NULL for every alternative, a line each.
 * With `control`, it says where results go, as in "push s ≐ t". */
void describe_rule(struct text *out, const struct rule *rule, const struct alternative *alternative,
                   bool control);
/* "x is a variable, x occurs in t". Without `sorts`, neither machinery nor what the letters say
 * already. */
void describe_conditions(struct text *out, const struct rule *rule, bool sorts);
/* A `say` or `label` line in the rule's letters. */
void describe_general_sentence(struct text *out, const struct rule *rule, const char *say);
/* Do the premises that it keeps stand after the arrow too? A closure shows only what it adds. */
bool repeats_premises(const struct rule *rule, const struct alternative *alternative);

/* Moves, made or not. The cursor may be anywhere. */

/* The rule's `say` line, or that of its special case if this is one. It may be NULL. */
const char *sentence_template(struct trace *trace, const struct move *move);
/* A `say` line with the move's terms. */
void describe_sentence(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct move *move, const char *say);
/* A bit for each metavariable that a `say` line, which may be NULL, mentions. */
uint32_t template_mentions(const struct rule *rule, const char *say);

/* Nodes, explored or not. The cursor may be anywhere. */

/* The rule with the actual terms: "g(Y) ≐ g(a) ⟹ Y ≐ a". The node must be explored. */
void describe_instance(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct node *node);
/* The first constraints that its alternative adds. */
void describe_results(struct text *out, struct trace *trace, const struct view_options *display,
                      const struct node *node);
/* The name of its rule: the style's, or else the table's. "Eliminate Y"; for the root, "problem".
 */
void describe_name(struct text *out, struct trace *trace, const struct view_options *display,
                   const struct node *node);
/* What trees and edges show: that name, or the words that tell its alternative from the others,
 * as in "X ≐ b, keep X". */
void describe_label(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *node);
/* "s9 iii", to stand beside a label where there is room. Nothing where it would only repeat the
 * name, as "decompose" does, unless the detail is full. */
void describe_id(struct text *out, const struct view_options *display, const struct node *node);
/* The sentence of its alternative, or else of its rule. */
void describe_idea(struct text *out, struct trace *trace, const struct view_options *display,
                   const struct node *node);
/* Both, as one of a list of alternatives: "X ≐ b, keep X: ...". */
void describe_choice(struct text *out, struct trace *trace, const struct view_options *display,
                     const struct node *node);
/* Why every branch from this node on fails, as far as it is explored: "Clash: a ≐ b, {X} ≐ {}". */
void describe_dead_end(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct node *node);
/* Options that mark the places of `term`, which the node matched as that premise, that its sentence
 * speaks of. */
struct print_options highlight_premise(struct trace *trace, const struct node *node, size_t premise,
                                       const struct term *term);
/* What the steps below `above`, down to `last`, handed on from the stack, such as the elements that
 * they paired: "X ≐ a, Y ≐ b". Nothing unless `last` is a step within a phase. */
void describe_phase(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *above, const struct node *last);

/* The node at the cursor. */

/* "X ↦ h(a), Y ↦ a", then the constraints that remain. */
void describe_answer(struct text *out, const struct view_options *display,
                     const struct answer *answer);
/* How its branch ends, briefly: "✓ X ↦ a", "✓ same as answer 1", "✗ Clash: a ≐ b",
 * "↺ repeats step 2", "? stuck at ...". Nothing if it goes on. */
void describe_leaf(struct text *out, struct trace *trace, const struct view_options *display);
/* The same in full sentences: with the witness, the renaming of a loop, the cause of a failure. */
void describe_outcome(struct text *out, struct trace *trace, const struct view_options *display);
/* The termination measure: "⟨1, 3⟩ → ⟨1, 2⟩" and what fell. Nothing if the table has none. */
void measure_describe(struct text *out, const struct trace *trace);
/* The first step of the branch that ends at the cursor over which the measure rises, or NULL.
 * `out`, which may be NULL, gets the two values. */
const struct node *measure_find_rise(struct text *out, struct trace *trace);
/* The whole run as far as it is explored: "solvable: 2 answers in 14 steps". */
void describe_verdict(struct text *out, const struct trace *trace);
/* How the names were read, into an empty text: "variables x, y · constants John, Bill". */
void describe_reading(struct text *out, const struct task *task);

#endif
