/* Some steps of a search with all that the page shows of them, for a page that has no engine. */
#ifndef EXPORT_DATA_RECORDING_H
#define EXPORT_DATA_RECORDING_H

#include "view/chain.h"

/* The three lists have the same nodes, and begin with the root. */
struct excerpt {
    node_vector in_order; /* of the search */
    node_vector in_tree;  /* depth first */
    node_vector by_worth; /* the ways to the answers come first */
    /* By the number of a step. */
    struct excerpt_step {
        bool is_kept;
        size_t left_out; /* for lack of room, just before it */
    } * steps;
    bool is_folded;     /* it has only landmarks */
    bool is_one_way;    /* it has only the way to one step */
    struct text ending; /* why the search does not end with it, if it does not */
};

/* Writes the Recording of export/player/recording.js, and counts the steps that have no picture.
 * The chain is that of `in_tree`. It moves the cursor. */
bool recording_write(struct buffer *out, struct trace *trace, const struct view_options *display,
                     const struct excerpt *excerpt, const chain_vector *chain, size_t *undrawn,
                     struct diagnostic *error);

#endif
