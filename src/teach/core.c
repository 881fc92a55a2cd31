#include "teach/core.h"

#include <string.h>

#include "base/memory.h"

/* Constraints in all the subsets that are tried, together. */
enum { MOST_CONSTRAINTS_TRIED = 20000000 };

/* The constraints that one statement of the user became. */
struct group {
    size_t first, count;
};

struct shrinking {
    struct task *task;
    VECTOR(struct group) groups;
    term_vector system;
    bool *needed; /* by group */
    bool doubtful;
    size_t tried;
};

void core_free(struct core *core)
{
    vector_free(&core->constraints);
    vector_free(&core->offsets);
}

/* The groups that are known to be needed, with all of the first `prefix`. */
static enum status verdict_with(struct shrinking *shrinking, size_t prefix)
{
    shrinking->tried += shrinking->groups.count;
    if (shrinking->tried > MOST_CONSTRAINTS_TRIED) {
        shrinking->doubtful = true;
        return STATUS_UNKNOWN;
    }
    shrinking->system.count = 0;
    for (size_t i = 0; i < shrinking->groups.count; i++) {
        struct group group = shrinking->groups.at[i];
        for (size_t k = 0; (i < prefix || shrinking->needed[i]) && k < group.count; k++)
            vector_push(&shrinking->system,
                        shrinking->task->problem.constraints.at[group.first + k]);
    }
    enum status status =
        shrinking->system.count
            ? solve_verdict(shrinking->task, shrinking->system.at, shrinking->system.count)
            : STATUS_SAT;
    shrinking->doubtful |= status == STATUS_UNKNOWN;
    return status;
}

/* The last group of the shortest prefix that fails is needed. It is looked for from the end in
 * growing strides, then by halving: few runs both for a small core and for a large one. */
static void shrink(struct shrinking *shrinking)
{
    for (size_t failing = shrinking->groups.count; failing > 0;) {
        size_t low = 0;
        for (size_t stride = 1; low < failing; stride *= 2) {
            size_t half = (failing - low + 1) / 2,
                   tried = failing - (stride < half ? stride : half);
            if (verdict_with(shrinking, tried) == STATUS_UNSAT) {
                failing = tried;
                continue;
            }
            low = tried + 1;
        }
        if (failing > 0)
            shrinking->needed[--failing] = true;
    }
}

/* A theory may rewrite the constraints, so the user's own are read once more. Where it makes
 * several of one, they share its offset. */
static void group_constraints(struct shrinking *shrinking, const struct problem *written)
{
    const struct problem *problem = &shrinking->task->problem;
    bool one_each = written->constraints.count == problem->constraints.count;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        if (one_each || !i || problem->offsets.at[i] != problem->offsets.at[i - 1])
            vector_push(&shrinking->groups, (struct group){i, 0});
        vector_last(&shrinking->groups).count++;
    }
}

static void list_needed(const struct shrinking *shrinking, const struct problem *written,
                        struct core *core)
{
    const struct problem *problem = &shrinking->task->problem;
    bool one_each = written->constraints.count == problem->constraints.count;
    for (size_t i = 0, group = 0; i < written->constraints.count; i++) {
        while (group + 1 < shrinking->groups.count &&
               problem->offsets.at[shrinking->groups.at[group].first] < written->offsets.at[i])
            group++;
        if (shrinking->needed[one_each ? i : group]) {
            vector_push(&core->constraints, written->constraints.at[i]);
            vector_push(&core->offsets, written->offsets.at[i]);
        }
    }
}

void core_find(struct task *task, struct core *core)
{
    struct solving solving = {.task = task};
    solve(&solving);
    core->status = solving.status;
    struct problem written;
    struct diagnostic ignored;
    bool good = solving.status == STATUS_UNSAT &&
                problem_read(&written, task->terms, task->table->syntax, &task->source,
                             task_reading(&task->options), &ignored);
    task->terms->syntax = task->problem.own_syntax;
    if (!good)
        return;
    struct shrinking shrinking = {.task = task};
    group_constraints(&shrinking, &written);
    shrinking.needed = allocate(shrinking.groups.count, sizeof *shrinking.needed);
    shrink(&shrinking);
    list_needed(&shrinking, &written, core);
    core->is_minimal = !shrinking.doubtful;
    free(shrinking.needed);
    vector_free(&shrinking.groups);
    vector_free(&shrinking.system);
    problem_free(&written);
}
