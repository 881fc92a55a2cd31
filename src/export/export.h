/* Pictures and documents of a trace, for `unistep export` and the stepper's `x` alike. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "view/picture.h"

struct export_request {
    enum view view;
    const char *path;   /* NULL or "-": standard output */
    const char *format; /* NULL: by the path's ending */
    bool frames, fragment;
    bool only_branch;    /* a document shows the steps to the cursor, not the whole search */
    const char *student; /* whose worksheet it is, or NULL */
    struct view_options display;
    struct cut limits;
    note_vector *notes; /* if set, the HTML player adds what it leaves out */
};

/* The format's name, or NULL if the request names none. */
const char *export_format(const struct export_request *request);
/* Is it a derivation in text or LaTeX or HTML, rather than a picture? */
bool export_is_document(const struct export_request *request);
/* Do the view, the format and the flags go together? export_trace asks this first. */
bool export_check(const struct export_request *request, struct diagnostic *error);

/* Shows the node at the cursor, which is back there afterwards. Each file is written whole or not
 * at all, and nothing is printed but the export itself. */
bool export_trace(struct trace *trace, const struct export_request *request,
                  struct diagnostic *error);
/* Appends the bytes of that one file. The request must have passed export_check. */
bool export_render(struct buffer *out, struct trace *trace, const struct export_request *request,
                   struct diagnostic *error);
/* Writes the explored steps as a trace log, likewise. */
bool export_log(struct trace *trace, const char *path, struct diagnostic *error);
/* Appends a worksheet or its key. The request must have passed export_check. */
bool export_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                      const struct export_request *request, struct diagnostic *error);

#endif
