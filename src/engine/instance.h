/* Is one answer an instance of another, modulo the theory of the task's table?
 * The special answer is frozen: its variables become new constants. Then the table itself solves
 * "general = special" for all variables of the problem at once. So it works for a user's table. */
#ifndef ENGINE_INSTANCE_H
#define ENGINE_INSTANCE_H

#include "engine/answer.h"

enum instance {
    INSTANCE_NO,
    INSTANCE_YES,
    /* The bindings match, but the general answer's constraints were not shown to follow; or the
     * table got stuck; or its calculus has no constants to freeze a variable with. */
    INSTANCE_UNPROVEN,
    INSTANCE_LIMIT, /* past LIMIT_INSTANCE_STEPS */
};

/* Both answers have the same `variables`, and their bindings may be a system of equations.
 * With INSTANCE_YES, `by` (which may be NULL) is set to a substitution that turns `general` into
 * `special`, without pairs X ↦ X. It may be called while a search or a trace is under way. */
enum instance answer_is_instance(struct task *task, const struct answer *special,
                                 const struct answer *general, binding_vector *by);

/* For many tests: an answer as one term, prepared once. Answers that read the same up to the
 * theory's normal form have the same form. */
const struct term *instance_form(struct task *task, const struct answer *answer);
/* Takes its work off the budget of steps, and gives INSTANCE_LIMIT where that is too small. */
enum instance instance_test(struct task *task, const struct term *special,
                            const struct term *general, binding_vector *by, size_t *budget);
/* True if it is known to have no instance but itself. */
bool instance_is_rigid(const struct task *task, const struct term *form);
/* `by` turns some answer into a special one, and `first` turns `general` into that answer.
 * Afterwards `by` turns `general` into the special one. */
void instance_compose(struct task *task, const struct term *general, const binding_vector *first,
                      binding_vector *by);

#endif
