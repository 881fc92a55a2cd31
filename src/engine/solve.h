/* The untraced run: the same tables, depth first, in memory that does not grow with the answers.
 * Only a fair search keeps its tree. */
#ifndef ENGINE_SOLVE_H
#define ENGINE_SOLVE_H

#include "engine/answer.h"

enum status { STATUS_SAT, STATUS_UNSAT, STATUS_UNKNOWN };

/* "sat", "unsat", "unknown" */
const char *status_name(enum status status);
/* "open", "answer", "failure", "stuck", "loop", "limit" */
const char *outcome_name(enum outcome outcome);

/* Zero it, set `task`, and set what differs from a whole run of the task's own problem. */
struct solving {
    struct task *task;
    const term_vector *constraints; /* other constraints over the task's terms */
    const term_vector *variables;   /* other variables for the answers to bind */
    bool has_strategy;
    enum strategy strategy;
    size_t max_steps;   /* 0: the task's */
    uint64_t max_work;  /* 0: the task's */
    size_t max_answers; /* 0: all */
    bool witness;
    bool raw;         /* answers as answer_read_raw gives them */
    bool keep_terms;  /* so that an answer's terms outlive the call that gets it */
    bool table_only;  /* take no shortcut */
    bool any_answers; /* any that cover all solutions will do, in any order */
    /* Return false to stop. NULL: only the verdict is wanted, so the first answer ends the run. */
    bool (*take_answer)(void *context, const struct answer *answer);
    bool (*interrupted)(void *context); /* asked now and then; may be NULL */
    void *context;
    struct buffer *output; /* gets what the program writes; may be NULL */

    /* The results. */
    enum status status;
    bool complete;
    enum outcome reason; /* why it is not complete: stuck, loop or limit; else OUTCOME_OPEN */
    size_t steps, answers, failures;

    struct terms_mark kept;
};

/* Notes go to the task's problem, unless other constraints are solved. */
void solve(struct solving *solving);
/* For take_answer: the terms made so far outlive the call, as with `keep_terms`. */
void solving_keep_terms(struct solving *solving);
/* The verdict on some constraints, by the quickest way. */
enum status solve_verdict(struct task *task, const struct term *const *constraints, size_t count);

/* Gives an engine that has just been opened the settings of the run. */
void solving_set_up(const struct solving *solving, struct engine *engine);

/* For shortcuts: counts a step. False, with `reason` set, at the limit or an interruption. */
bool solving_step(struct solving *solving);
/* For shortcuts: counts the answer and hands it on. False if the run should stop. */
bool solving_take(struct solving *solving, const struct answer *answer);
/* For shortcuts: sets the status from the answers, `complete` and `reason`. */
void solving_finish(struct solving *solving);
void solving_note_step_limit(struct solving *solving);
void solving_note_memory_limit(struct solving *solving);

#endif
