#include "os/input.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/buffer.h"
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

char *path_join(const char *folder, const char *name)
{
    struct buffer path = {0};
    buffer_add(&path, folder);
    buffer_format(&path, "%s%s", path.length && path.bytes[path.length - 1] != '/' ? "/" : "",
                  name);
    return buffer_take(&path);
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* 2-sets comes before 10-words. */
static int compare_paths(const void *one, const void *other)
{
    const char *a = *(char *const *)one, *b = *(char *const *)other;
    while (*a && *b) {
        size_t digits = strspn(a, "0123456789"), other_digits = strspn(b, "0123456789");
        if (digits && other_digits && digits != other_digits)
            return digits < other_digits ? -1 : 1;
        if (*a != *b)
            break;
        a++, b++;
    }
    return (unsigned char)*a - (unsigned char)*b;
}

static bool has_ending(const char *name, const char *endings)
{
    const char *ending = strrchr(name, '.'), *listed = ending ? strstr(endings, ending) : NULL;
    return name[0] != '.' && listed && strcspn(listed, " ") == strlen(ending);
}

bool paths_add(path_vector *paths, const char *path, const char *endings, struct diagnostic *error)
{
    if (!is_folder(path)) {
        vector_push(paths, copy_string(path));
        return true;
    }
    DIR *folder = opendir(path);
    if (!folder)
        return diagnose(error, NULL, 0, "cannot read %s: %s", path, strerror(errno));
    size_t first = paths->count;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (has_ending(entry->d_name, endings))
            vector_push(paths, path_join(path, entry->d_name));
    }
    closedir(folder);
    if (paths->count == first) {
        diagnose(error, NULL, 0, "the folder %s holds no problem", path);
        return diagnose_hint(error, "a problem's file ends in one of %s", endings);
    }
    qsort((void *)(paths->at + first), paths->count - first, sizeof *paths->at, compare_paths);
    return true;
}

/* Each entry goes to one of the two. */
static bool list_folder(const char *path, path_vector *files, path_vector *folders)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (entry->d_name[0] == '.')
            continue;
        char *joined = path_join(path, entry->d_name);
        struct stat status;
        path_vector *list =
            lstat(joined, &status) == 0 && S_ISDIR(status.st_mode) ? folders : files;
        vector_push(list, joined);
    }
    closedir(folder);
    return true;
}

bool paths_add_below(path_vector *paths, const char *folder, struct diagnostic *error)
{
    size_t first = paths->count;
    path_vector folders = {0};
    if (!list_folder(folder, paths, &folders))
        return diagnose(error, NULL, 0, "cannot read %s: %s", folder, strerror(errno));
    while (folders.count) {
        char *path = vector_pop(&folders);
        if (list_folder(path, paths, &folders))
            free(path);
        else
            vector_push(paths, path);
    }
    vector_free(&folders);
    if (paths->count > first)
        qsort((void *)(paths->at + first), paths->count - first, sizeof *paths->at, compare_paths);
    return true;
}

bool is_plain_file(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode);
}

void paths_free(path_vector *paths)
{
    while (paths->count)
        free(vector_pop(paths));
    vector_free(paths);
}
