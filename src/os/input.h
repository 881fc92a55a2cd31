/* Reading a file or standard input whole, and listing a folder. */
#ifndef OS_INPUT_H
#define OS_INPUT_H

#include "base/source.h"
#include "base/vector.h"

/* The path "-" is standard input. Refuses more than `limit` bytes. */
bool source_from_file(struct source *source, const char *path, size_t limit,
                      struct diagnostic *error);

typedef VECTOR(char *) path_vector;

/* The caller frees it. */
char *path_join(const char *folder, const char *name);
bool is_folder(const char *path);
/* Adds the path; or for a folder, its files with one of the endings, such as ".uni .pl", in the
 * order of their names. A folder that has none is an error. */
bool paths_add(path_vector *paths, const char *path, const char *endings, struct diagnostic *error);
/* Adds all below the folder but folders and hidden names, in the order of their names. It follows
 * no link, and adds a folder that it cannot enter. */
bool paths_add_below(path_vector *paths, const char *folder, struct diagnostic *error);
/* Neither a link nor a pipe, which might never end. */
bool is_plain_file(const char *path);
void paths_free(path_vector *paths);

#endif
