/* What a class handed in, sorted by student and exercise, with all that a person should look at. */
#ifndef TEACH_CLASS_SUBMISSION_H
#define TEACH_CLASS_SUBMISSION_H

#include "teach/class/assignment.h"

/* doc/grading.md states it. */
enum { LARGEST_SUBMISSION = 1 << 20 };

struct response {
    char *text;      /* NULL if there is none */
    bool is_doubled; /* there is another, which differs */
};

struct submission {
    struct response *responses; /* by exercise */
    note_vector origins;        /* its files or rows */
    note_vector review;
    bool is_read; /* at least in part */
};

struct submissions {
    const struct assignment *assignment;
    struct submission *at; /* by student */
    note_vector strays;    /* what belongs to nobody */
};

void submissions_open(struct submissions *all, const struct assignment *assignment);
void submissions_free(struct submissions *all);

/* A file by its path within the folder. Without a text, `fault` says why it could not be read. */
void submissions_add_file(struct submissions *all, const char *path, const char *text,
                          const char *fault);
/* A form's table. It fails only if the columns are not there. */
bool submissions_add_table(struct submissions *all, const struct source *source,
                           struct diagnostic *error);

#endif
