/* A course's progress as a file in the XDG state folder. */
#ifndef OS_PROGRESS_FILE_H
#define OS_PROGRESS_FILE_H

#include "teach/course/progress.h"

/* For the course in that folder, or with NULL the built-in one. The caller frees the path. It is
 * NULL if neither XDG_STATE_HOME nor HOME says where. */
char *progress_file_path(const char *folder);
/* Takes in what the file holds now, and writes it anew if there are changes. A file that cannot be
 * understood is left as it is. The path may be NULL. */
bool progress_file_sync(struct course_progress *progress, const char *path,
                        struct diagnostic *error);

#endif
