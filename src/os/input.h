/* Reading a file, or standard input, whole. */
#ifndef OS_INPUT_H
#define OS_INPUT_H

#include "base/source.h"

/* The path "-" is standard input. Refuses more than `limit` bytes. */
bool source_from_file(struct source *source, const char *path, size_t limit,
                      struct diagnostic *error);

#endif
