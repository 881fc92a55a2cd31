#include "os/input.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/memory.h"

/* Stops one byte past the limit. */
static char *read_all(FILE *file, size_t expected, size_t limit, size_t *length)
{
    size_t capacity = expected + 4096;
    char *bytes = NULL;
    for (*length = 0;; capacity *= 2) {
        capacity = capacity > limit ? limit + 1 : capacity;
        bytes = reallocate(bytes, capacity + 1, 1);
        *length += fread(bytes + *length, 1, capacity - *length, file);
        if (*length < capacity || *length > limit)
            break;
    }
    bytes[*length] = '\0';
    return bytes;
}

bool source_from_file(struct source *source, const char *path, size_t limit,
                      struct diagnostic *error)
{
    bool piped = strcmp(path, "-") == 0;
    const char *name = piped ? "<stdin>" : path;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file)
        return diagnose(error, NULL, 0, "cannot read %s: %s", name, strerror(errno));
    struct stat status;
    bool regular = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    size_t length = regular ? (size_t)status.st_size : 0;
    char *bytes = length > limit ? NULL : read_all(file, length, limit, &length);
    int failure = ferror(file) ? errno : 0;
    if (!piped)
        fclose(file);
    if (bytes && !failure && length <= limit) {
        source_adopt(source, name, bytes, length);
        return true;
    }
    free(bytes);
    if (failure)
        return diagnose(error, NULL, 0, "cannot read %s: %s", name, strerror(failure));
    return diagnose(error, NULL, 0, "%s is larger than the limit of %zu MiB", name, limit >> 20);
}
