/* Pictures and documents of a trace, for `unistep export` and the stepper's `x` alike. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "view/picture.h"

struct export_request {
    enum view view;
    const char *path;   /* NULL or "-": standard output */
    const char *format; /* NULL: by the path's ending */
    bool frames, fragment;
    struct look look;
    struct cut cut;
};

/* Shows the node at the cursor, which is back there afterwards. Each file is written whole or not
 * at all, and nothing is printed but the export itself. */
bool export_trace(struct trace *trace, const struct export_request *request,
                  struct diagnostic *error);

#endif
