#include "os/output.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/vector.h"
#include "os/process.h"

enum { MOST_LINKS = 40 };

static struct output *volatile open_outputs;
static VECTOR(struct stat) protected_files;

static void remove_temporaries(void)
{
    for (struct output *output = open_outputs; output; output = output->next_open)
        unlink(output->temporary);
}

static mode_t usual_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(struct output *output, mode_t mode)
{
    const char *slash = strrchr(output->path, '/');
    struct buffer name = {0};
    buffer_add_text(&name, output->path, slash ? (size_t)(slash + 1 - output->path) : 0);
    buffer_add(&name, ".unistep-XXXXXX");
    process_add_cleanup(remove_temporaries);
    signal(SIGXFSZ, SIG_IGN);
    int descriptor = mkstemp(name.bytes);
    if (descriptor < 0) {
        buffer_free(&name);
        return NULL;
    }
    output->temporary = buffer_take(&name);
    output->next_open = open_outputs;
    open_outputs = output;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

static void forget(struct output *output)
{
    struct output *volatile *link = &open_outputs;
    while (*link && *link != output)
        link = &(*link)->next_open;
    if (*link)
        *link = output->next_open;
    free(output->temporary);
    free(output->path);
    *output = (struct output){0};
}

void output_discard(struct output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    forget(output);
}

static bool fail(struct output *output, int cause, struct diagnostic *error)
{
    diagnose(error, NULL, 0, "cannot write %s: %s", output->path, strerror(cause));
    output_discard(output);
    return false;
}

bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

void output_protect(const char *path)
{
    struct stat status;
    bool found = (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0;
    if (found && S_ISREG(status.st_mode))
        vector_push(&protected_files, status);
}

static struct stat *find_protected(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    for (size_t i = 0; i < protected_files.count; i++)
        if (protected_files.at[i].st_dev == status.st_dev &&
            protected_files.at[i].st_ino == status.st_ino)
            return &protected_files.at[i];
    return NULL;
}

void output_unprotect(const char *path)
{
    for (struct stat *found; (found = find_protected(path)) != NULL;)
        *found = vector_pop(&protected_files);
}

bool output_is_protected(const char *path)
{
    return find_protected(path) != NULL;
}

/* The open file that a name such as /dev/fd/1 stands for, or -1. */
static int descriptor_named(const char *path)
{
    const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        char *end;
        long number = strtol(path + strlen(folders[i]), &end, 10);
        return *end || end == path + strlen(folders[i]) || number > INT_MAX ? -1 : (int)number;
    }
    return -1;
}

/* Unlike realpath, it follows a link to a file that does not exist yet. */
static char *behind_links(const char *path)
{
    struct buffer name = {0};
    char target[PATH_MAX];
    buffer_add(&name, path);
    for (int links = 0; links < MOST_LINKS && descriptor_named(buffer_string(&name)) < 0; links++) {
        ssize_t length = readlink(buffer_string(&name), target, sizeof target);
        if (length <= 0)
            break;
        const char *slash = target[0] == '/' ? NULL : strrchr(name.bytes, '/');
        buffer_truncate(&name, slash ? (size_t)(slash + 1 - name.bytes) : 0);
        buffer_add_text(&name, target, (size_t)length);
    }
    return buffer_take(&name);
}

/* Opened anew, the file of `>> log` would be emptied. */
static FILE *open_descriptor(int descriptor)
{
    fflush(stdout);
    int copy = dup(descriptor);
    FILE *stream = copy < 0 ? NULL : fdopen(copy, "wb");
    if (!stream && copy >= 0)
        close(copy);
    return stream;
}

static FILE *open_stream(struct output *output, const char *path)
{
    struct stat status;
    if (descriptor_named(output->path) >= 0)
        return open_descriptor(descriptor_named(output->path));
    if (stat(path, &status) != 0)
        return errno == ENOENT ? open_temporary(output, usual_mode()) : NULL;
    if (!S_ISREG(status.st_mode))
        return fopen(path, "wb");
    return access(path, W_OK) == 0 ? open_temporary(output, status.st_mode & 0777) : NULL;
}

bool output_open(struct output *output, const char *path, struct diagnostic *error)
{
    if (is_standard_output(path)) {
        *output = (struct output){.stream = stdout, .path = copy_string("to standard output")};
        return true;
    }
    if (output_is_protected(path)) {
        diagnose(error, NULL, 0, "%s is this command's input, and would be lost", path);
        diagnose_hint(error, "give the output another name");
        return false;
    }
    *output = (struct output){.path = behind_links(path)};
    output->stream = open_stream(output, path);
    return output->stream || fail(output, errno, error);
}

bool output_commit(struct output *output, struct diagnostic *error)
{
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return fail(output, errno ? errno : EIO, error);
    FILE *stream = output->stream;
    output->stream = NULL;
    if (stream != stdout && fclose(stream) != 0)
        return fail(output, errno, error);
    if (output->temporary && rename(output->temporary, output->path) != 0)
        return fail(output, errno, error);
    forget(output);
    return true;
}

bool output_write_file(const char *path, const struct buffer *bytes, struct diagnostic *error)
{
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    fwrite(buffer_string(bytes), 1, bytes->length, output.stream);
    return output_commit(&output, error);
}
