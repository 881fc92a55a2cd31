/* The constraints that the user has added to answers, kept so that a new run gets them too. */
#ifndef APP_ADDITIONS_H
#define APP_ADDITIONS_H

#include "app/navigate.h"

struct addition {
    char *text;
    const struct node *step; /* in the present run */
    size_t number;           /* of that step, for when the run is gone */
    VECTOR(uint32_t) route;  /* the alternatives that lead to its answer */
};

/* A zeroed one is empty. */
struct additions {
    VECTOR(struct addition) made; /* oldest first */
    struct buffer left_over;      /* those that a new run had no place for, a line each */
};

/* Records those that a saved trace contains. */
void additions_find(struct additions *additions, const struct trace *trace);
/* Adds the text to the answer at the cursor, in place of what was added there and after. */
bool additions_make(struct additions *additions, struct trace *trace, const char *text,
                    struct diagnostic *error);
/* Appends what additions_make would replace, a line each. */
void additions_at_cursor(const struct additions *additions, const struct trace *trace,
                         struct buffer *out);
/* Makes them again in a new run, each at the first answer that its route leads to. One that finds
 * no answer, or no longer reads, is left over. `report` gets a sentence on each kind. */
void additions_repeat(struct additions *additions, struct feedback *feedback, struct trace *trace,
                      struct buffer *report);
void additions_free(struct additions *additions);

#endif
