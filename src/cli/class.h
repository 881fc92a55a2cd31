/* What `generate --roster` and `grade` share: the folder of an assignment. */
#ifndef CLI_CLASS_H
#define CLI_CLASS_H

#include "export/export.h"
#include "teach/class/assignment.h"

/* In generate.c: appends the worksheet of the problems to sheets[0] and its key to sheets[1], each
 * if its request has a path. */
bool generate_sheets(struct buffer sheets[2], const struct export_request requests[2],
                     const note_vector *problems, const struct task_options *options,
                     struct diagnostic *error);

/* The rest is in class.c. */

/* The lecturer's own problems: the lines of a file, or the files of a folder. */
bool class_read_problems(struct assignment *assignment, const char *path, struct diagnostic *error);
/* Deals variants to the roster's students, and writes the folder. */
bool class_assign(struct assignment *assignment, const char *roster_path, const char *folder,
                  const struct export_request *request, struct diagnostic *error);

bool class_read_assignment(struct assignment *assignment, const char *path,
                           struct diagnostic *error);
/* FOLDER/ID_ENDING, which the caller frees. */
char *class_path(const char *folder, const struct student *student, const char *ending);
/* With the folders above it. It may be there already. */
bool class_make_folder(const char *path, struct diagnostic *error);

#endif
