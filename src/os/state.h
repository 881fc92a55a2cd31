/* What the program remembers between runs: files in the XDG state folder. */
#ifndef OS_STATE_H
#define OS_STATE_H

#include "base/source.h"

/* Of the file with that name; NULL if neither XDG_STATE_HOME nor HOME says where. */
char *state_path(const char *name);
/* Makes the file's folder, and keeps other runs out until the result is given to state_unlock. */
int state_lock(const char *path);
void state_unlock(int lock);
/* A file that does not exist leaves the source as it is. */
bool state_read(struct source *source, const char *path, size_t limit, struct diagnostic *error);

#endif
