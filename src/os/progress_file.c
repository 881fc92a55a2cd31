#include "os/progress_file.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/random.h"
#include "os/input.h"
#include "os/output.h"

/* A run holds the lock only to write a small file, so one that keeps it has been suspended. */
enum { LOCK_TRIES = 400, LOCK_PAUSE_MICROSECONDS = 5000, LONGEST_COURSE_NAME = 40 };

/* Its last part, for people, and a hash of the whole, for two folders may end alike. */
static void add_course_name(struct buffer *out, const char *folder)
{
    char *real = realpath(folder, NULL);
    const char *whole = real ? real : folder, *slash = strrchr(whole, '/');
    const char *name = slash ? slash + 1 : whole;
    buffer_add_char(out, '-');
    for (size_t i = 0; name[i] && i < LONGEST_COURSE_NAME; i++)
        buffer_add_text(out, name[i] > 0 && isalnum((unsigned char)name[i]) ? name + i : "_", 1);
    uint64_t hash = 0;
    for (const char *at = whole; *at; at++)
        hash = random_next(&(struct random){hash ^ (unsigned char)*at});
    buffer_format(out, "-%016" PRIx64, hash);
    free(real);
}

char *progress_file_path(const char *folder)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    struct buffer path = {0};
    if (state && *state == '/')
        buffer_format(&path, "%s/unistep/progress", state);
    else if (home && *home == '/')
        buffer_format(&path, "%s/.local/state/unistep/progress", home);
    else
        return NULL;
    if (folder)
        add_course_name(&path, folder);
    buffer_add(&path, ".json");
    return buffer_take(&path);
}

/* Makes the file's folder and opens it; else -1, and writing the file will say why. */
static int open_folder(const char *path)
{
    char *folder = copy_string(path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(folder, 0700);
    }
    folder[strrchr(path, '/') - path] = '\0';
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(folder);
    return descriptor;
}

/* The lock is on the folder, as the file is replaced. Where there are no locks, it goes without. */
static bool lock(int folder, struct diagnostic *error)
{
    for (int tries = 0; flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; tries++) {
        if (tries == LOCK_TRIES)
            return diagnose(error, NULL, 0, "another unistep keeps the file locked");
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return true;
}

static bool merge_file(struct course_progress *progress, const char *path, struct diagnostic *error)
{
    struct stat status;
    struct source source;
    struct diagnostic why;
    bool exists = stat(path, &status) == 0;
    if (!exists && (errno == ENOENT || errno == ENOTDIR))
        return true;
    if (exists && !S_ISREG(status.st_mode))
        return diagnose(error, NULL, 0, "%s is no ordinary file", path);
    if (!source_from_file(&source, path, LIMIT_PROGRESS_BYTES, error))
        return false;
    bool good = progress_merge(progress, source.text, source.length, &why);
    source_free(&source);
    return good ||
           diagnose(error, NULL, 0, "%s %s. Move it away to start afresh", path, why.message);
}

bool progress_file_sync(struct course_progress *progress, const char *path,
                        struct diagnostic *error)
{
    if (!path)
        return diagnose(error, NULL, 0, "neither XDG_STATE_HOME nor HOME names a folder");
    if (!progress->changes)
        return merge_file(progress, path, error);
    int folder = open_folder(path);
    bool good = (folder < 0 || lock(folder, error)) && merge_file(progress, path, error);
    struct buffer text = {0};
    progress_write(progress, &text);
    good = good && output_write_file(path, &text, error);
    if (good)
        progress_mark_saved(progress);
    buffer_free(&text);
    if (folder >= 0)
        close(folder);
    return good;
}
