/* The search control, for traced and untraced runs alike: what follows a step, what a leaf means
 * for an inner search, which open branch is next, and when a run is at its limit.
 * Its callers differ in how they get back to a choice point: solve.c undoes the trail and forgets,
 * and trace.c keeps a tree. The fair order (fair.h) needs that tree. */
#ifndef ENGINE_SEARCH_H
#define ENGINE_SEARCH_H

#include "engine/engine.h"

struct node;

/* A state on the current branch whose branches from `next` on are untried. */
struct choice_point {
    size_t trail_length, depth;
    uint32_t next, count;
    struct node *node; /* in a trace */
};

/* An inner search that is under way, with what its leaves have shown so far. */
struct inner_place {
    struct node *opener; /* in a trace */
    const struct inner_place *outer;
    size_t depth; /* 1 in a search that is inside no other */
    size_t start; /* the depth of its first state on the branch */
    struct inner_result result;
    bool abandoned; /* it is over, and no rule concludes it */
};

struct search_control {
    struct engine *engine;
    VECTOR(struct choice_point) choices; /* oldest first */
    const struct inner_place *inner;     /* the innermost, or NULL */
    size_t max_steps, max_memory;
    uint64_t max_work;
    size_t floor; /* the next step cuts no choice above this depth */

    struct arena *memory; /* for inner places */
    bool keeps_places;    /* a place never changes; otherwise each depth has one, which is reused */
    VECTOR(struct inner_place *) places;

    /* Told of each choice point that a cut drops. May be NULL. */
    void (*on_cut)(void *context, const struct choice_point *choice);
    void *context;
};

enum run_limit { RUN_WITHIN_LIMITS, RUN_STEP_LIMIT, RUN_WORK_LIMIT, RUN_MEMORY_LIMIT };

/* "steps", "work" or "memory" */
const char *run_limit_name(enum run_limit limit);

/* What follows a step. */
enum continuation {
    CONTINUE_WITH_MOVE, /* the branches of the next move, which may conclude an inner search */
    CONTINUE_INNER,     /* the branch has ended, and its inner search has others */
    END_OF_BRANCH,      /* a leaf of the problem's own search */
    END_UNCONCLUDED,    /* an inner search is over and no rule concludes it: the branch is stuck */
};

/* Set `engine`, `max_steps`, `max_work` and `memory` first. Puts the constraints into the state. */
void search_start(struct search_control *search, const term_vector *constraints);
void search_free(struct search_control *search);

/* Makes a step, and follows it into or out of an inner search. `node` is NULL without a trace.
 * A step that concludes an inner search needs that search's result in engine->inner. */
void search_apply(struct search_control *search, struct move *branch, struct node *node);
/* Takes `outcome` and `next` as engine_settle gave them. Sets `next` where it is a conclusion. */
enum continuation search_continue(struct search_control *search, enum outcome outcome,
                                  struct move *next);
/* Drops the choice points of the branch's states from this depth on. */
void search_cut(struct search_control *search, size_t depth);

/* Notes that the current state has `count` branches, of which the search takes number `taken`. */
static inline void search_branch(struct search_control *search, size_t taken, size_t count,
                                 struct node *node)
{
    if (taken + 1 < count)
        vector_push(&search->choices,
                    (struct choice_point){search->engine->state.trail.count, search->engine->depth,
                                          (uint32_t)taken + 1, (uint32_t)count, node});
}

/* Where the search goes on when a branch has ended, or NULL. The order is depth first. */
static inline struct choice_point *search_next_choice(const struct search_control *search)
{
    return search->choices.count ? &vector_last(&search->choices) : NULL;
}

/* What forbids another step after so many, and so much work, if the caller holds `memory` bytes of
 * its own. */
static inline enum run_limit search_limit(const struct search_control *search, size_t steps,
                                          uint64_t work, size_t memory)
{
    return steps >= search->max_steps                                    ? RUN_STEP_LIMIT
           : work > search->max_work                                     ? RUN_WORK_LIMIT
           : engine_memory(search->engine) + memory > search->max_memory ? RUN_MEMORY_LIMIT
                                                                         : RUN_WITHIN_LIMITS;
}

#endif
