/* Marking in the inclusion calculi, whose one answer is a tree prefix for each variable. Prefixes
 * are regular trees with holes, so they can be compared and put into the problem directly. */
#ifndef TEACH_MARKING_PREFIXES_H
#define TEACH_MARKING_PREFIXES_H

#include "teach/marking/marking.h"
#include "teach/marking/written.h"

bool prefixes_are_answers(const struct task *task);
/* Checks that all entries are bindings, and tells the empty set from a constant of that name. */
bool prefixes_prepare(struct written *written, struct task *task, struct diagnostic *error);
void prefixes_mark(struct task *task, const claim_vector *claims, struct mark *mark);

#endif
