/* What is asked of src/os. The worker is a process of its own already: the page ends it if a job
 * does not return. */
#include <stdlib.h>

#include "base/memory.h"
#include "os/output.h"
#include "os/subprocess.h"
#include "web/host/host.h"

_Noreturn void memory_exhausted(void)
{
    host_out_of_memory();
}

void memory_will_fill(char *block, size_t size)
{
    (void)block, (void)size;
}

bool is_standard_output(const char *path)
{
    return !path;
}

struct channel *channel_new(size_t capacity)
{
    (void)capacity;
    return allocate(1, sizeof(struct channel));
}

void channel_free(struct channel *channel)
{
    free(channel);
}

/* The job has left its numbers in the very memory that they are wanted in. */
void channel_transfer(struct channel *channel, void *numbers, size_t size)
{
    (void)channel, (void)numbers, (void)size;
}

bool subprocess_run(bool (*job)(void *context, struct channel *channel), void *context,
                    struct channel *channel, double seconds)
{
    (void)seconds;
    return job(context, channel);
}
