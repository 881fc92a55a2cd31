/* What trace.c and trace_query.c share. No other folder includes it. */
#ifndef ENGINE_TRACE_PRIVATE_H
#define ENGINE_TRACE_PRIVATE_H

#include "engine/fair.h"

struct trace {
    struct task *task;
    struct engine engine;
    /* its choice points are the cursor's ancestors with later branches */
    struct search_control search;
    struct arena memory;
    struct node *root, *at;
    node_vector nodes;   /* the explored ones, by number; NULL for one that was given up */
    node_vector answers; /* in order of finding */
    size_t unexplored;
    size_t leaves[OUTCOME_LIMIT + 1]; /* outside inner searches, by outcome */
    enum run_limit stopped;
    uint64_t work; /* of exploring; looking at what is explored is free */
    bool is_for_solving;
    struct fair_order order;
    node_vector turns; /* in a fair search: its nodes in order, then the one that is due or NULL */
    term_vector keys;  /* of each answer: its variables and its instance_form; or NULL */
    struct term_map answer_keys;
    move_vector branches;
    node_vector path;
    item_vector support;
    struct node *exploring; /* the step that is being made */
    struct buffer output;   /* what it writes */
};

#endif
