/* Files that are written whole or not at all: to a temporary file, which is then renamed. */
#ifndef OS_OUTPUT_H
#define OS_OUTPUT_H

#include "base/diagnostic.h"

struct output {
    FILE *stream;
    char *path;
    char *temporary; /* NULL where the stream is standard output, a pipe or a device */
    struct output *next_open;
};

/* A path that is NULL or "-" means standard output. */
bool is_standard_output(const char *path);
/* The file was read as input, so no output may replace it, under any of its names. */
void output_protect(const char *path);
/* For when the user has agreed. */
void output_unprotect(const char *path);
bool output_is_protected(const char *path);

/* The struct must not move while open. */
bool output_open(struct output *output, const char *path, struct diagnostic *error);
/* Closes the output. On failure the file of that name is as it was before. */
bool output_commit(struct output *output, struct diagnostic *error);
/* Closes the output, and leaves that file as it was. */
void output_discard(struct output *output);

bool output_write_file(const char *path, const struct buffer *bytes, struct diagnostic *error);

#endif
