#include "os/output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "os/process.h"

static struct output *volatile open_outputs;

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

static bool fail(struct output *output, int cause, struct diagnostic *error)
{
    diagnose(error, NULL, 0, "cannot write %s: %s", output->path, strerror(cause));
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    forget(output);
    return false;
}

bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

bool output_open(struct output *output, const char *path, struct diagnostic *error)
{
    if (is_standard_output(path)) {
        *output = (struct output){.stream = stdout, .path = copy_string("to standard output")};
        return true;
    }
    struct stat status;
    bool exists = stat(path, &status) == 0;
    bool regular = exists && S_ISREG(status.st_mode);
    char *behind_links = regular ? realpath(path, NULL) : NULL;
    *output = (struct output){.path = behind_links ? behind_links : copy_string(path)};
    if (exists && !regular)
        output->stream = fopen(path, "wb");
    else if (!exists || access(path, W_OK) == 0)
        output->stream = open_temporary(output, exists ? status.st_mode & 0777 : usual_mode());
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
