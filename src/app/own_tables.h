/* A lecturer's own tables, beside the built-in ones. */
#ifndef APP_OWN_TABLES_H
#define APP_OWN_TABLES_H

#include "engine/task.h"

typedef VECTOR(struct source) source_vector;

/* As task_open, but one of the tables takes the place of the calculus of its name. So does the
 * first that can read a problem which no built-in calculus can. */
struct task *task_open_among(const struct library *library, const source_vector *tables,
                             struct source *source, const struct task_options *options,
                             struct diagnostic *error);
void sources_free(source_vector *sources);

#endif
