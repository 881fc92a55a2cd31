/* A trace: the search tree, which grows where it is looked at, and a cursor in it.
 * A node is a step and the state after it. The engine's state is always that of the cursor.
 * A function that takes a const trace is a question: it changes nothing that a caller can see. */
#ifndef ENGINE_TRACE_H
#define ENGINE_TRACE_H

#include "engine/search.h"
#include "engine/solve.h"

struct node {
    struct node *parent;
    struct node *children; /* one for each branch of the next move, explored or not */
    uint32_t child_count, index, depth;
    uint32_t turn; /* its place in the fair order, once that has come to it */
    /* So many further children, after those, were cut off by the step `cut_by`. None is explored.
     */
    uint32_t cut_count;
    struct node *cut_by;

    /* The move that leads here; `rule` is NULL at the root. */
    uint32_t bound;
    const struct rule *rule;
    const struct alternative *alternative;
    const struct term **values;
    const struct term *redex;
    item_id premises[MAX_PREMISES];
    bool flipped : 1;

    /* The rest is known once the node is explored. */
    bool explored : 1;
    bool in_phase : 1; /* a stack holds something after it */
    bool folded : 1;   /* its rule is, or the part of the constraint that it matched */
    /* How its own branch ends. An inner search's last leaf, and an answer to which the user added
     * a constraint, have a child all the same. */
    uint8_t outcome;
    uint32_t number;  /* in order of exploring; the root is 0 */
    uint32_t answer;  /* which answer of the problem it is, from 1; else 0 */
    uint32_t same_as; /* the earlier answer that it repeats, or 0 */
    uint32_t floor;   /* the depth of the nearest node, from here up, that stands alone */
    uint32_t edit_count, support_count;
    const struct edit *edits;
    const char *output;              /* what the step writes, or NULL */
    const item_id *support;          /* what the step rests on beside its premises */
    const struct inner_place *inner; /* the innermost search under way after the step, or NULL */
};

typedef VECTOR(struct node *) node_vector;

struct trace;

/* Takes over the task. The cursor is at the root. */
struct trace *trace_new(struct task *task);
/* For a run of which only the leaves are read. It has no limit of steps, and numbers no answer. */
struct trace *trace_for_solving(const struct solving *solving);
void trace_free(struct trace *trace);
void trace_free_keeping_task(struct trace *trace);

/* Moves the cursor, and explores the node if it is not yet. It fails, and leaves the cursor, at a
 * limit (see trace_limit), when it is interrupted, and at a branch whose earlier branches are open,
 * in an inner search or a theory that `is_sequential`. What is below a node that stands alone
 * does not count as open. */
bool trace_goto(struct trace *trace, struct node *node);
/* Replaces the limits, which were the task's: so many steps in all, and so much work from now. */
void trace_allow(struct trace *trace, size_t steps, uint64_t more_work);
/* Counts work that was done for the run, beside exploring, towards its limit. */
void trace_add_work(struct trace *trace, uint64_t work);
/* Lets long steps be interrupted, until it is set to NULL. */
void trace_set_interrupt(struct trace *trace, struct interrupt *interrupt);
/* For a long pass over the trace, such as an export: asks that interrupt. Once true, it stays so.
 */
bool trace_is_interrupted(const struct trace *trace);
/* trace_limit then tells only of later attempts. */
void trace_forget_limit(struct trace *trace);
/* Depth first. The next node may be unexplored; the previous one never is. NULL at the ends. */
struct node *node_next(const struct node *node);
struct node *node_after_subtree(const struct node *node);
struct node *node_previous(const struct node *node);
/* The same in the order of the search, which may be fair. From a node that was explored out of
 * turn, a fair search goes on where it was, and back to the parent. */
struct node *trace_after(const struct trace *trace, const struct node *node);
struct node *trace_before(const struct trace *trace, const struct node *node);
/* Where the search goes from the cursor; it may be unexplored. NULL at the end. */
struct node *trace_upcoming(const struct trace *trace);
/* Moves the cursor there. False at the end or a limit. */
bool trace_forward(struct trace *trace);
/* Explores in order until there is a step of that number, and goes there. NULL if none comes. */
struct node *trace_goto_step(struct trace *trace, size_t number);
/* The next node after the cursor that is explored, or with `exploring` can be; NULL if none is,
 * or on an interruption. The cursor moves only to explore it. */
struct node *trace_next(struct trace *trace, bool exploring);

/* Makes another legal move the cursor's next one. What was explored below it is given up. */
void trace_choose(struct trace *trace, const struct move *move);
/* Adds the constraints in the text to the answer at the cursor, as a step, and goes there. */
bool trace_assume(struct trace *trace, const struct source *source, struct diagnostic *error);
/* The same for the text in a log, where N1 is a name like any other. */
bool trace_assume_logged(struct trace *trace, const struct source *source,
                         struct diagnostic *error);

struct move node_move(const struct node *node);
/* The plain value of a metavariable of the node's rule, or NULL. */
const struct term *node_value(const struct trace *trace, const struct node *node, size_t slot);
/* What an item was after the node's step, wherever the cursor is. NULL if it has never been. */
const struct term *node_item_term(const struct node *node, item_id item);
/* How many inner searches the step belongs to. One that opens or concludes a search is outside it.
 */
size_t node_inner_depth(const struct node *node);
/* Does a folded search show this explored node? It shows the root, the leaves and the steps of the
 * table's `landmark` stages; for a table with none, or a problem that is not the program which
 * they are for, the end of each phase. */
bool node_is_landmark(const struct trace *trace, const struct node *node);
bool node_is_within(const struct node *node, const struct node *ancestor);
/* Nothing below it bears on the branches beside it. Only the root does, unless the search is fair.
 */
static inline bool node_stands_alone(const struct node *node)
{
    return node->floor == node->depth;
}
bool node_has_explored_child(const struct node *node);
/* Has it a child that is not explored? */
bool node_has_open_branch(const struct node *node);
/* Is it the last leaf of an inner search, so that its children conclude that? */
bool node_awaits_conclusion(const struct node *node);
/* 1 + the item's place among the step's premises, or 0. */
size_t node_premise_place(const struct node *node, item_id item);
/* The first earlier answer that a short test shows this one to be an instance of, or 0. A repeat
 * has none. `by` may be NULL, or is set to the substitution. */
uint32_t trace_cover(const struct trace *trace, const struct node *node, binding_vector *by);
/* Likewise the first later answer, of those found so far, that is strictly more general. */
uint32_t trace_later_cover(const struct trace *trace, const struct node *node);
/* Of a loop at the cursor: the ancestor whose state came back. */
struct node *trace_loop_start(const struct trace *trace);

struct task *trace_task(const struct trace *trace);
const struct table *trace_table(const struct trace *trace);
struct node *trace_root(const struct trace *trace);
struct node *trace_cursor(const struct trace *trace);
/* The limit that kept the last attempt from exploring a node, if any did. */
enum run_limit trace_limit(const struct trace *trace);
size_t trace_memory(const struct trace *trace);

/* As far as it is explored. Steps and answers count from 1, and step 0 is the root. A count is the
 * highest number; a number that is beyond it or was given up has the node NULL. */
size_t trace_step_count(const struct trace *trace);
struct node *trace_step(const struct trace *trace, size_t number);
size_t trace_answer_count(const struct trace *trace);
struct node *trace_answer(const struct trace *trace, size_t number);
size_t trace_unexplored(const struct trace *trace);
/* Outside inner searches. */
size_t trace_leaves(const struct trace *trace, enum outcome outcome);
bool trace_is_complete(const struct trace *trace);
enum status trace_status(const struct trace *trace);

/* The state at the cursor. */
const struct state *trace_state(const struct trace *trace);
bool trace_is_solved(const struct trace *trace, item_id item);
const struct term *trace_waits_for(const struct trace *trace, item_id item);
/* For the questions of engine.h and of theories. The caller must leave the state as it found it. */
struct engine *trace_engine(const struct trace *trace);

/* The state at any explored node. A question costs the steps between it and the cursor. */
typedef void state_question(struct engine *engine, void *context);
void trace_ask(const struct trace *trace, const struct node *node, state_question *question,
               void *context);
/* Adds each solved equation X = t to the map. */
void trace_bindings(const struct trace *trace, const struct node *node, struct term_map *bindings);

/* The table's termination measure: one vector for each component. */
typedef VECTOR(number_vector) measure_value;
/* `hindsight` is NULL, or the bindings at the end of the branch. The caller frees the result. */
measure_value trace_measure(const struct trace *trace, const struct node *node,
                            const struct term_map *hindsight);
void measure_value_free(measure_value *value);

#endif
