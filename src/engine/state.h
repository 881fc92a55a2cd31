/* A state: constraints in ordered parts (equations, a stack, a pool, goals, ...).
 * Every change is an edit on the trail. The trail is how a search backtracks, and its stretches
 * are what a trace records, so going back costs what going forward did. */
#ifndef ENGINE_STATE_H
#define ENGINE_STATE_H

#include "term/term.h"

enum { MAX_PARTS = 12, INDEXED_ARGUMENTS = 2 };

/* Ids count from 1 along a branch, and a rewritten constraint keeps its id. 0 is no item. */
typedef uint32_t item_id;
typedef VECTOR(item_id) item_vector;

/* How a branch goes on or ends. */
enum outcome {
    OUTCOME_OPEN,
    OUTCOME_ANSWER,
    OUTCOME_FAILURE,
    OUTCOME_STUCK,
    OUTCOME_LOOP,
    OUTCOME_LIMIT,
};

struct item {
    const struct term *term;
    item_id previous, next;
    item_id previous_with[INDEXED_ARGUMENTS], next_with[INDEXED_ARGUMENTS];
    uint32_t prefix_place; /* its place in its part's irreducible prefix, if it is in that */
    uint8_t part;
    bool live;
    uint16_t idle; /* the `idle_bit` of each stage that can do nothing with its term */
};

enum edit_kind {
    EDIT_ADD,
    EDIT_REMOVE,
    EDIT_REVIVE, /* a removed item comes back, when an inner search ends */
    EDIT_MOVE,
    EDIT_REWRITE,
    EDIT_END,      /* the branch ends; `part` is the outcome, `old_part` the one before */
    EDIT_OPEN,     /* an inner search begins; `old_term` is what it collects, or NULL */
    EDIT_CLOSE,    /* it ends; `after` is the place of its EDIT_OPEN on the trail */
    EDIT_GIVEN,    /* the user states a constraint */
    EDIT_NUMBERED, /* new variables: their count goes from `old_number` to `number` */
};

struct edit {
    uint8_t kind, part, old_part;
    item_id item;
    union {
        const struct term *term;
        size_t number;
    };
    union {
        struct {
            item_id after, old_after;
        };
        const struct term *old_term;
        size_t old_number;
    };
};

/* An inner search that is under way. */
struct inner_search {
    size_t start; /* the length of the trail just after it opened */
    item_id item; /* the constraint or goal that it decides */
    const struct term *term;
    const struct term *collected;
};

struct irreducible_item {
    item_id item;
    size_t since; /* the length of the trail when no rule applied to it */
};

struct part_list {
    item_id first, last;
    size_t count;
    /* A prefix of the part to which no rule applies, so that a scan need not start over. An edit
     * that could give one of its items a move cuts it short there. */
    VECTOR(struct irreducible_item) irreducible;
};

struct term_use {
    uint32_t uses;    /* by items, and by the distinct terms that items use */
    uint32_t holders; /* items that are exactly this term */
};

struct term_index {
    item_id first_with[INDEXED_ARGUMENTS];
};

typedef void state_observer(void *context, const struct term *term, bool added);

struct state {
    struct terms *terms;
    VECTOR(struct item) items;
    struct part_list parts[MAX_PARTS];
    VECTOR(struct edit) trail;
    VECTOR(struct inner_search) searches;
    term_vector givens;
    enum outcome ended; /* by a rule; otherwise OUTCOME_OPEN */
    size_t numbered;    /* the last new variable is _numbered */
    size_t live_variables;
    unsigned prefixed_parts; /* a bit for each part that has had an irreducible prefix */
    bool indexed;            /* EACH_ITEM_WITH works */
    VECTOR(struct term_use) use;
    VECTOR(struct term_index) index;
    term_vector uncounted;   /* scratch: terms whose arguments are still to be counted */
    state_observer *observe; /* told of each term that enters or leaves, on undoing too */
    void *observer;
};

void state_open(struct state *state, struct terms *terms, bool indexed);
void state_close(struct state *state);

/* `after` is 0 for the front of the part. */
item_id state_add(struct state *state, size_t part, item_id after, const struct term *term);
void state_remove(struct state *state, item_id item);
void state_move(struct state *state, item_id item, size_t part, item_id after);
void state_rewrite(struct state *state, item_id item, const struct term *term);
void state_end(struct state *state, enum outcome outcome);
void state_give(struct state *state, const struct term *constraint);
void state_number(struct state *state, size_t numbered);
void state_open_search(struct state *state, item_id item, const struct term *collected);
/* Restores the state in which the innermost search opened, by further edits. */
void state_close_search(struct state *state);

void state_apply(struct state *state, struct edit edit);
void state_undo(struct state *state, size_t trail_length);
/* For a run that will never come back here. */
void state_forget_trail(struct state *state);

/* Extends the irreducible prefix of the item's part by the item, which comes next. */
static inline void state_mark_irreducible(struct state *state, item_id item)
{
    uint8_t at = state->items.at[item].part;
    struct part_list *part = &state->parts[at];
    state->prefixed_parts |= 1U << at;
    state->items.at[item].prefix_place = (uint32_t)part->irreducible.count;
    vector_push(&part->irreducible, (struct irreducible_item){item, state->trail.count});
}

static inline item_id state_after_irreducible(const struct state *state,
                                              const struct part_list *part)
{
    return part->irreducible.count ? state->items.at[vector_last(&part->irreducible).item].next
                                   : part->first;
}

static inline const struct item *state_item(const struct state *state, item_id item)
{
    return &state->items.at[item];
}

/* The next of its part, or 0. */
static inline item_id state_next(const struct state *state, item_id item)
{
    state->terms->work += WORK_TO_LOOK;
    return state->items.at[item].next;
}

static inline const struct term *state_term(const struct state *state, item_id item)
{
    return state->items.at[item].term;
}

static inline struct term_use state_use(const struct state *state, const struct term *term)
{
    return term->id < state->use.count ? state->use.at[term->id] : (struct term_use){0};
}

static inline item_id state_first_with(const struct state *state, size_t argument,
                                       const struct term *term)
{
    return term->id < state->index.count ? state->index.at[term->id].first_with[argument] : 0;
}

#define EACH_ITEM(id, state, part) \
    for (item_id id = (state)->parts[part].first; id; (id) = state_next(state, id))

/* The items whose first (0) or second (1) argument is the term. Their order depends on how the
 * state was reached, so it must not decide anything. */
#define EACH_ITEM_WITH(id, state, argument, term)                  \
    for (item_id id = state_first_with(state, argument, term); id; \
         (state)->terms->work += WORK_TO_LOOK, (id) = (state)->items.at[id].next_with[argument])

#endif
