#include "base/output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

static struct output *volatile open_drafts;

void output_remove_drafts(void)
{
    for (struct output *output = open_drafts; output; output = output->next_open)
        unlink(output->draft);
}

static void remove_drafts_and_die(int number)
{
    output_remove_drafts();
    signal(number, SIG_DFL);
    raise(number);
}

/* A signal that the program handles itself is left to it. */
static void guard_drafts(void)
{
    static bool registered;
    if (!registered)
        atexit(output_remove_drafts);
    registered = true;
    signal(SIGXFSZ, SIG_IGN);
    const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL)
            signal(fatal[i], remove_drafts_and_die);
    }
}

static mode_t usual_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_draft(struct output *output, mode_t mode)
{
    const char *slash = strrchr(output->path, '/');
    struct buffer name = {0};
    buffer_add_text(&name, output->path, slash ? (size_t)(slash + 1 - output->path) : 0);
    buffer_add(&name, ".unistep-XXXXXX");
    guard_drafts();
    int descriptor = mkstemp(name.bytes);
    if (descriptor < 0) {
        buffer_free(&name);
        return NULL;
    }
    output->draft = buffer_take(&name);
    output->next_open = open_drafts;
    open_drafts = output;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

static void forget(struct output *output)
{
    struct output *volatile *link = &open_drafts;
    while (*link && *link != output)
        link = &(*link)->next_open;
    if (*link)
        *link = output->next_open;
    free(output->draft);
    free(output->path);
    *output = (struct output){0};
}

static void output_abandon(struct output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->draft)
        unlink(output->draft);
    forget(output);
}

static bool fail(struct output *output, int cause, struct diagnostic *error)
{
    diagnose(error, NULL, 0, "cannot write %s: %s", output->path, strerror(cause));
    output_abandon(output);
    return false;
}

bool output_open(struct output *output, const char *path, struct diagnostic *error)
{
    if (!path || strcmp(path, "-") == 0) {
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
        output->stream = open_draft(output, exists ? status.st_mode & 0777 : usual_mode());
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
    if (output->draft && rename(output->draft, output->path) != 0)
        return fail(output, errno, error);
    forget(output);
    return true;
}

bool output_write_file(const char *path, const char *bytes, size_t length, struct diagnostic *error)
{
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    fwrite(bytes, 1, length, output.stream);
    return output_commit(&output, error);
}
