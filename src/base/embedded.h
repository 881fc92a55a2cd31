/* Files built into the binary. The Makefile generates the tables. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include <stddef.h>

struct embedded_file {
    const char *path; /* as in the repository: "rules/finite.rules" */
    const char *text;
    size_t length;
};

/* Sorted by path, and closed by an entry whose path is NULL. */
extern const struct embedded_file embedded_files[];

const struct embedded_file *embedded_find(const char *path);

#endif
