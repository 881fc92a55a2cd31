/* The untraced run of a built-in table, by bit matrices. */

#include "theory/inclusions/inclusions.h"

/* Up to here the table is quick too, and `solve` then counts the steps that the stepper shows. */
enum { MOST_SETS_FOR_THE_TABLE = 40 };

static bool has_endless_tree(const struct flat_system *system, const uint64_t *empty)
{
    index_vector cyclic = {0};
    cycles_find_sets(system, &cyclic);
    bool found = false;
    for (size_t i = 0; i < cyclic.count; i++)
        found |= !mask_has(empty, cyclic.at[i]);
    vector_free(&cyclic);
    return found;
}

static void take_solution(struct solving *solving, const struct flat_system *system,
                          const struct closure *closure)
{
    struct answer answer = {0};
    if (solving->take_answer) {
        vector_append(&answer.variables, solving->variables);
        prefixes_read(solving->task, system, closure->above, closure->empty, &answer);
        if (!solving->raw)
            answer_finish(solving->task, &answer);
    }
    solving_take(solving, &answer);
    answer_free(&answer);
}

static void solve_in_bulk(struct solving *solving, struct flat_system *system)
{
    struct closure closure = closure_of(system, solving);
    if (closure.outcome == OUTCOME_LIMIT) {
        solving->reason = OUTCOME_LIMIT;
        if (closure.out_of_memory)
            solving_note_memory_limit(solving);
        else if (solving->steps == solving->max_steps)
            solving_note_step_limit(solving);
    } else if (closure.outcome == OUTCOME_ANSWER && !(trees_are_finite(solving->task->table) &&
                                                      has_endless_tree(system, closure.empty))) {
        take_solution(solving, system, &closure);
    }
    solving->complete = true;
    solving_finish(solving);
    bit_rows_free(closure.above, system->sets.count);
    free(closure.empty);
}

bool inclusions_shortcut(struct solving *solving)
{
    struct flat_system system = {0};
    for (size_t i = 0; i < solving->constraints->count; i++)
        flat_add(&system, solving->task->terms, solving->constraints->at[i], 0);
    bool counts_steps = solving->take_answer || solving->task->options.max_steps;
    bool taken = !counts_steps || system.sets.count > MOST_SETS_FOR_THE_TABLE;
    if (taken)
        solve_in_bulk(solving, &system);
    flat_free(&system);
    return taken;
}
