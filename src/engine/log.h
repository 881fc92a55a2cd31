/* The trace log: a trace as JSON Lines. doc/trace-format.md describes it.
 * Reading a log replays it through its table, so a step that is shown is a step that holds. */
#ifndef ENGINE_LOG_H
#define ENGINE_LOG_H

#include "engine/changes.h"

enum { LOG_VERSION = 1 };

/* Turns steps into lines. A large term is defined once, and named in later lines. */
struct log_writer {
    struct trace *trace;
    struct term_map names;
    json_t *definitions; /* those of the line that is being made */
    change_vector changes;
    struct buffer text;
};

/* The cursor must be at the root. */
json_t *log_header(struct log_writer *writer);
/* The step at the cursor. */
json_t *log_step(struct log_writer *writer, size_t number, size_t parent);
json_t *log_summary(const struct trace *trace, size_t steps);
void log_writer_free(struct log_writer *writer);

/* Writes the explored steps depth first, numbered in that order; with `exploring`, all steps up to
 * the task's limits. It moves the cursor, and stops early if the stream fails. */
void log_write(struct trace *trace, bool exploring, FILE *stream);

struct log_report {
    enum {
        LOG_WHOLE,
        LOG_CUT_SHORT, /* it holds as far as it goes, but its end is missing */
        LOG_WRONG,     /* `problem` names the first step that does not follow */
        LOG_DAMAGED,   /* `problem` names a line that is no step */
    } verdict;
    size_t steps;   /* that hold */
    bool own_table; /* it ran on another table than today's built-in one of its name */
    struct diagnostic problem;
};

bool log_is_trace(const struct source *source);
/* The trace up to the first bad line, with the cursor at its root. `rules` replaces the log's own
 * table if set. NULL if not even the header can be used; report->problem then says why. */
struct trace *log_read(const struct library *library, const struct source *log,
                       const struct source *rules, struct log_report *report);

#endif
