/* What a program's step unifies in one go, as a problem for a calculus of equations. */
#ifndef APP_UNIFICATION_H
#define APP_UNIFICATION_H

#include "engine/trace.h"

/* A clause's head, renamed with the first number from this one on that sets it apart. */
const struct term *unification_head(struct terms *terms, const struct term *head,
                                    const struct term *goal, size_t number);
/* In the notation that the calculi of equations read, which has few of Prolog's operators. */
void unification_write(struct buffer *out, const struct term *term);
/* `goal = head`, in the state at that node. NULL if the terms are too large. */
struct task *unification_task(const struct trace *trace, const struct node *node,
                              const struct term *goal, const struct term *head,
                              struct diagnostic *error);

#endif
