/* Which nodes and constraints a picture of the term DAG shows, and what each was to the step. */
#ifndef VIEW_DRAWINGS_DAG_PARTS_H
#define VIEW_DRAWINGS_DAG_PARTS_H

#include "engine/shared/classes.h"
#include "view/drawings/marked_state.h"

struct dag_mark {
    uint8_t emphasis, link_emphasis;
    bool shown, linked_in_trial, on_cycle, existed;
};

struct dag_parts {
    struct trace *trace;
    struct classes *classes;   /* NULL unless the calculus links nodes */
    marked_vector constraints; /* those shown; never a link */
    term_vector nodes;         /* those shown, arguments first */
    term_vector sides;         /* what all nodes hang from */
    struct dag_mark *marks;    /* by term id */
    size_t node_count, constraint_count;
};

/* All nodes and constraints if they are at most `whole`; else `room` of them, near the change. */
void dag_parts_choose(struct dag_parts *parts, struct trace *trace,
                      const struct view_options *display, size_t whole, size_t room);
void dag_parts_free(struct dag_parts *parts);

#endif
