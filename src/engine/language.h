/* Does a calculus have all that a problem uses? */
#ifndef ENGINE_LANGUAGE_H
#define ENGINE_LANGUAGE_H

#include "engine/table.h"
#include "syntax/problem.h"

/* The first thing in a problem's text that a table lacks. */
struct lack {
    size_t offset;
    const char *what;
};

bool language_lacks(struct terms *terms, const struct table *table, const struct problem *problem,
                    struct lack *lack);
/* Reports the lack, and names a calculus that has it. Returns false. */
bool language_complain(struct terms *terms, const struct library *library,
                       const struct table *table, const struct problem *problem, struct lack lack,
                       struct diagnostic *error);
/* The first of the library's candidates that fits; otherwise the one that gets furthest. */
struct table *language_choose(struct terms *terms, const struct library *library,
                              const struct problem *problem, struct diagnostic *error);

#endif
