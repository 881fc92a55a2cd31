/* A minimal set of answers: none is an instance of another. Of equivalent ones the first stays. */
#ifndef ENGINE_MINIMAL_H
#define ENGINE_MINIMAL_H

#include "engine/instance.h"
#include "engine/solve.h"

struct found_answer {
    struct answer answer;
    const struct term *form;
    size_t number;     /* among those that stay, from 1; 0 if it is dropped */
    size_t cover;      /* if it is dropped: the place in `found` of an answer that stays */
    binding_vector by; /* and what turns that answer into this one */
};

/* A zeroed one is empty. */
struct minimal_set {
    VECTOR(struct found_answer) found; /* every answer, in the order of the search */
    size_t staying;
};

/* Runs the whole search, since the last answer may cover any before it. Then it hands the answers
 * that stay to solving->take_answer, up to solving->max_answers. A limit is told in a note.
 * It does not ask solving->interrupted. */
void solve_minimal(struct solving *solving, struct minimal_set *set);
void minimal_free(struct minimal_set *set);

/* The first few answers of a run. A zeroed one is empty. */
struct answer_sample {
    VECTOR(struct answer) answers;
};

/* For take_answer. */
void sample_add(struct answer_sample *sample, struct solving *solving, const struct answer *answer);
/* Tells in a note which of them a short test shows to be repeats or instances, and frees them. */
void sample_finish(struct answer_sample *sample, struct task *task);

#endif
