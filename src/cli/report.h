/* The result of `solve` as text or JSON, written while the search goes on. Terms are in the ASCII
 * syntax either way, so that an answer can be typed back in. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/options.h"
#include "engine/minimal.h"

struct report {
    const struct options *options;
    struct task *task;
    size_t answers;
    size_t flush_requests;
    struct minimal_set minimal; /* with --minimal: the dropped answers too */
    struct buffer text;
};

void report_begin(struct report *report);
/* For solving.take_answer, with the report as the context. */
bool report_answer(void *context, const struct answer *answer);
/* For solving.interrupted: passes on the answers that wait in the buffer, so that a slow search
 * holds none back. True once nobody reads them any more. */
bool report_flush(void *context);
/* Also frees what the report holds. */
void report_end(struct report *report, const struct solving *solving);
/* With --each, a bad line has its line of output like any other. */
void report_bad_input(const struct options *options, const struct diagnostic *error);

#endif
