/* A derivation as a book writes it: one line a step, with the rule's name on the arrow.
 *
 *                  {f(x) ≐ f(a), y ≐ b}
 *   ⟹ Decompose    {x ≐ a, y ≐ b}
 *   ✓ mgu          {x ↦ a, y ↦ b}
 */
#ifndef VIEW_CHAIN_H
#define VIEW_CHAIN_H

#include "view/options.h"

enum chain_kind {
    CHAIN_START, /* the problem */
    CHAIN_STEP,
    CHAIN_CASE, /* heads an alternative; all but the first repeat the system that they go back to */
    CHAIN_END,  /* an answer, or why there is none */
};

struct chain_line {
    enum chain_kind kind;
    struct node *node; /* the step at which the line appears */
    size_t indent;     /* the inner searches that it is in */
    const char *sign;  /* "⟹", "✓" and so on, for text_add; or "" */
    struct text label;
    struct text body; /* in a system, what the next step works on is marked */
};

typedef VECTOR(struct chain_line) chain_vector;

/* Appends the lines of explored nodes that are in depth-first order, such as the way to the cursor.
 * Steps that the list skips share one arrow. The cursor is put back. */
void chain_build(chain_vector *chain, struct trace *trace, const struct view_options *display,
                 const node_vector *nodes);
/* Appends the line that ends the branch at the cursor, if it has one. */
void chain_add_ending(chain_vector *chain, struct trace *trace, const struct view_options *display);
/* Gives each run of a closure's steps one line, with all that they add. */
void chain_join_closures(chain_vector *chain);
/* Drops the headings of cases, for a single branch whose arrows name its choices. */
void chain_drop_cases(chain_vector *chain);
/* Appends an empty line, which lasts until the next is added. */
struct chain_line *chain_add(chain_vector *chain, enum chain_kind kind, enum notation notation);
void chain_free(chain_vector *chain);

/* For a fixed-width font: the column at which the bodies start, in lines of that width. */
size_t chain_column(const chain_vector *chain, size_t width);
/* Appends the rows of one line. A long system breaks between its constraints where it can. */
void chain_wrap(const struct chain_line *line, size_t column, size_t width, text_vector *rows);

#endif
