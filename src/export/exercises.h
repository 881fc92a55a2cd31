/* A worksheet or its key as one file, in any format of the view `derivation`. */
#ifndef EXPORT_EXERCISES_H
#define EXPORT_EXERCISES_H

#include "export/export.h"

/* A picture has no pages. */
enum { MOST_EXERCISES_IN_A_PICTURE = 20 };

/* Appends the file's bytes. The request must have passed export_check. */
bool export_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                      const struct export_request *request, struct diagnostic *error);

#endif
