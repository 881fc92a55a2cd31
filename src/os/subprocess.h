/* Runs a function in a forked child, which hands back only numbers. A crash or an endless loop in
 * it, as Graphviz has on some graphs, does no harm to the parent. */
#ifndef OS_SUBPROCESS_H
#define OS_SUBPROCESS_H

#include <stdbool.h>
#include <stddef.h>

/* Memory that both processes see. */
struct channel {
    size_t capacity, at;
    bool writing;
    double numbers[];
};

struct channel *channel_new(size_t capacity);
void channel_free(struct channel *channel);
/* Writes the number in the child, and reads it in the parent, so one function serves for both. */
void channel_transfer(struct channel *channel, double *number);

/* False if the job fails, dies, overfills the channel or takes more CPU time. Else it is rewound.
 */
bool subprocess_run(bool (*job)(void *context, struct channel *channel), void *context,
                    struct channel *channel, double seconds);

#endif
