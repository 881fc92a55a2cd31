/* On some graphs with boxes and sideways edges, Graphviz's layout corrupts its heap or does not
 * end. So it runs in a forked copy of this process, which hands back only numbers. */
#ifndef EXPORT_LAYOUT_SHELTER_H
#define EXPORT_LAYOUT_SHELTER_H

#include <stdbool.h>
#include <stddef.h>

/* Memory that both processes see. */
struct tape {
    size_t capacity, at;
    bool writing;
    double numbers[];
};

struct tape *tape_new(size_t capacity);
void tape_free(struct tape *tape);
/* Writes the number in the copy, and reads it in the original, so one function serves for both. */
void tape_pass(struct tape *tape, double *number);

/* False if the job fails, dies, overfills the tape or takes more CPU time. Else it is rewound. */
bool shelter_run(bool (*job)(void *context, struct tape *tape), void *context, struct tape *tape,
                 double seconds);

#endif
