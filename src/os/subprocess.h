/* Runs a function in a forked child, which hands back only numbers. A crash or an endless loop in
 * it, as Graphviz has on some graphs, does no harm to the parent. */
#ifndef OS_SUBPROCESS_H
#define OS_SUBPROCESS_H

#include <stdbool.h>
#include <stddef.h>

/* Memory that both processes see. */
struct channel {
    size_t capacity, at; /* in bytes */
    bool writing;
    char bytes[];
};

struct channel *channel_new(size_t capacity);
void channel_free(struct channel *channel);
/* Writes the bytes in the child, and reads them in the parent, so one function serves for both. */
void channel_transfer(struct channel *channel, void *numbers, size_t size);

/* False if the job fails, dies, overfills the channel or takes more CPU time. Else the channel is
 * ready to be read. */
bool subprocess_run(bool (*job)(void *context, struct channel *channel), void *context,
                    struct channel *channel, double seconds);

#endif
