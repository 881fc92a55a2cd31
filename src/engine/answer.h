/* An answer, read off a solved state. Its terms are valid while the state's are. */
#ifndef ENGINE_ANSWER_H
#define ENGINE_ANSWER_H

#include <jansson.h>

#include "engine/engine.h"
#include "syntax/print.h"

/* A zeroed one is empty, and one can be read into again and again. */
struct answer {
    term_vector variables; /* the problem's, and those of constraints added since */
    binding_vector bindings;
    term_vector constraints;
    binding_vector witness;
    bool has_witness;
    bool withheld; /* there is a solution, but it is past a limit; a note says which */
};

/* New variables are numbered from _1 in order of appearance. A large answer gets its shared parts
 * named, so its bindings are then a system of equations. */
void answer_read(struct engine *engine, bool with_witness, struct answer *answer);
/* The same for a screen: new variables keep the names that they have in the state. */
void answer_read_shown(struct engine *engine, bool with_witness, struct answer *answer);
/* Fills a term_map from the new variables of answer_read to those of answer_read_shown. */
void answer_shown_names(struct engine *engine, void *map);
/* Like answer_read, but spelled as the rules left it, without the theory's `present`. */
void answer_read_as_left(struct engine *engine, struct answer *answer);
/* The answer as the theory gives it: nothing is renumbered or named. */
void answer_read_raw(struct engine *engine, struct answer *answer);
/* What answer_read does to a raw answer. */
void answer_finish(struct task *task, struct answer *answer);
void answer_copy(struct answer *copy, const struct answer *answer);
void answer_free(struct answer *answer);

/* For theories: each X = t as a binding, and all else as a constraint. Bindings come in the order
 * of the problem's variables; another variable's is kept only if these lead to it. */
void answer_from_equations(struct engine *engine, struct answer *answer);
/* Puts the bindings in that order, and drops those that nothing leads to. */
void answer_order_bindings(struct terms *terms, struct answer *answer);
/* The term with the state's bindings put in. */
const struct term *answer_value(struct engine *engine, const struct term *term);

/* Adds them to a substitution. */
void bindings_to_map(const binding_vector *bindings, struct term_map *map);
/* Appends each as X = t. */
void bindings_to_equations(struct terms *terms, const binding_vector *bindings, term_vector *out);
json_t *bindings_to_json(const binding_vector *bindings);
/* {"bindings": {...}, "constraints": [...]}, and "witness" if it has one. */
json_t *answer_to_json(const struct answer *answer);

#endif
