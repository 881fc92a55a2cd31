/* The two operations of the engine: which moves a state has, and making one.
 * Untraced runs, traces, `verify` and practice are all callers of these. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/task.h"
#include "term/map.h"

/* A rule with the constraints that it matched; with an alternative too, a branch. */
struct move {
    const struct rule *rule;
    const struct alternative *alternative;
    item_id premises[MAX_PREMISES];
    const struct term *redex; /* the subterm that an `inside` premise matched */
    bool flipped;             /* an `either` premise matched right to left */
    struct bindings bindings;
};

typedef VECTOR(struct move) move_vector;

/* What the leaves of an inner search have shown so far. */
struct inner_result {
    bool answered, stuck;
    const struct term *values; /* those collected, as a list with the newest first; or NULL */
};

/* Lets a caller interrupt a long step: one after which very many constraints drain. */
struct interrupt {
    bool (*is_due)(struct interrupt *interrupt); /* asked after each constraint that drains */
    bool happened;                               /* then the state is fit only to be undone */
};

#define NO_CUT SIZE_MAX

struct engine {
    struct task *task;
    struct terms *terms;
    const struct table *table;
    struct state state;
    enum strategy strategy;
    const term_vector *variables;     /* those that an answer binds; at first the problem's */
    size_t first_givens;              /* how many of state.givens the run started with */
    const struct move *move;          /* the one being tested or made, for primitives */
    struct inner_result inner;        /* for the rules that conclude an inner search */
    item_vector *support;             /* if set, gets the items that conditions depend on */
    item_id placed[MAX_PARTS];        /* the move's last result in each part */
    const struct term_map *hindsight; /* for a measure: the bindings at the end of the branch */
    struct interrupt *interrupt;      /* or NULL */
    size_t depth;                     /* the steps of the branch, without the one being made */
    size_t cut;                       /* the move cuts the choices from this depth on; or NO_CUT */
    struct buffer *output;            /* gets what a step writes; may be NULL */
    bool is_unseen;                   /* a built-in table runs, and only its answers are read */
    term_vector scratch;
    item_vector candidates;
    void *data; /* the theory's */
};

/* The struct must not move while it is open. */
void engine_open(struct engine *engine, struct task *task);
/* The same, to run another table that reads answers alike. */
void engine_open_with(struct engine *engine, struct task *task, const struct table *table);
void engine_close(struct engine *engine);
/* Begins a run on these constraints. Call engine_settle next. */
void engine_start(struct engine *engine, const struct term *const *constraints, size_t count);

/* Ends a step, and says how the branch goes on. Constraints without a move drain: they pass to the
 * part that the table names. With OUTCOME_OPEN, `next` is the move that the strategy chooses. Call
 * it once after each start or move. */
enum outcome engine_settle(struct engine *engine, struct move *next);

/* Return true to stop. */
typedef bool move_visitor(void *context, const struct move *move);

/* Visits every move that is legal in a settled state, and tells whether a visitor stopped it. */
bool engine_moves(struct engine *engine, move_visitor *visit, void *context);
/* Appends the move's branches, at least one, in the order of the search. */
void engine_branches(struct engine *engine, const struct move *move, move_vector *branches);
/* Makes the move, and binds the metavariables that its results bind. */
void engine_apply(struct engine *engine, struct move *branch);
/* The move that adds the constraints of a sequence to the problem. */
struct move engine_assumption(struct engine *engine, const struct term *constraints);

/* The move that ends the innermost search; false if the table has none. */
bool engine_conclude(struct engine *engine, struct inner_result result, struct move *next);

/* Has it a form that the table calls solved, and no move of its own? */
bool engine_is_solved(struct engine *engine, item_id item);
/* The variable that a goal waits for, or NULL. */
const struct term *engine_waits_for(struct engine *engine, item_id item);
/* Adds each solved equation X = t to the map. */
void engine_bindings(struct engine *engine, struct term_map *bindings);
/* The first constraint that keeps a state without moves from being an answer, or 0. */
item_id engine_first_unsolved(struct engine *engine);
/* Of a state that is a loop: the history item of the state that it repeats. */
item_id engine_repeated(const struct engine *engine);
/* Appends the constraints that loop detection compares. */
void engine_unsolved(struct engine *engine, term_vector *out);
size_t engine_memory(const struct engine *engine);

/* The constraint or term in the user's own notation, where the theory has another. */
const struct term *engine_as_written(struct engine *engine, const struct term *term);

/* The item after this one, part by part; the first after 0, and 0 after the last. */
static inline item_id engine_item_after(const struct engine *engine, item_id item, bool with_hidden)
{
    const struct state *state = &engine->state;
    if (item && state_next(state, item))
        return state_item(state, item)->next;
    for (size_t part = item ? state_item(state, item)->part + 1U : 0;
         part < engine->table->part_count; part++)
        if (state->parts[part].first && (with_hidden || !engine->table->parts[part].hidden))
            return state->parts[part].first;
    return 0;
}

/* The state in order, without its hidden parts; and with them. */
#define EACH_CONSTRAINT(id, engine) \
    for (item_id id = 0; ((id) = engine_item_after(engine, id, false)) != 0;)
#define EACH_STATE_ITEM(id, engine) \
    for (item_id id = 0; ((id) = engine_item_after(engine, id, true)) != 0;)

/* For primitives. */

const struct term *engine_new_variable(struct engine *engine);
/* Adds a result of the move. With NO_PART it goes where such constraints belong. */
void engine_add(struct engine *engine, int part, const struct term *constraint);
/* Puts `value` for `old` in all constraints; in those that the move keeps only if asked to. */
void engine_replace(struct engine *engine, const struct term *old, const struct term *value,
                    bool in_premises);
bool engine_is_premise(const struct engine *engine, item_id item);
/* Says that a condition holds because of this item, so that a proof includes it. */
void engine_rest_on(struct engine *engine, item_id item);

/* Appends the value of one component of the table's measure. */
void measure_component(struct engine *engine, const struct primitive *component,
                       number_vector *out);
/* For a measure: appends the sum of the weights of the state's constraints that have one of these
 * KIND_BITs. Without `weight` it counts them. */
void measure_sum(const struct engine *engine, uint64_t kinds, double (*weight)(const struct term *),
                 number_vector *out);
void measure_equations(struct engine *engine, number_vector *out);

#endif
