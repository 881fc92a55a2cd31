#include "os/state.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "os/input.h"

/* A run holds the lock only to write a small file, so one that keeps it has been suspended. */
enum { LOCK_TRIES = 200, LOCK_PAUSE_MICROSECONDS = 5000 };

char *state_path(const char *name)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    struct buffer path = {0};
    if (state && *state == '/')
        buffer_format(&path, "%s/unistep/%s", state, name);
    else if (home && *home == '/')
        buffer_format(&path, "%s/.local/state/unistep/%s", home, name);
    return path.length ? buffer_take(&path) : NULL;
}

/* The lock is on the folder, for the file is replaced when it is written. A failure here shows
 * when the file is written. */
int state_lock(const char *path)
{
    char *folder = copy_string(path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(folder, 0700);
    }
    folder[strrchr(path, '/') - path] = '\0';
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(folder);
    for (int tries = 0; lock >= 0 && tries < LOCK_TRIES && flock(lock, LOCK_EX | LOCK_NB) != 0 &&
                        errno == EWOULDBLOCK;
         tries++)
        usleep(LOCK_PAUSE_MICROSECONDS);
    return lock;
}

void state_unlock(int lock)
{
    if (lock >= 0)
        close(lock);
}

bool state_read(struct source *source, const char *path, size_t limit, struct diagnostic *error)
{
    struct stat status;
    if (stat(path, &status) != 0 && (errno == ENOENT || errno == ENOTDIR))
        return true;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return diagnose(error, NULL, 0, "%s is no ordinary file", path);
    return source_from_file(source, path, limit, error);
}
