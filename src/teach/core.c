#include "teach/core.h"

#include "base/memory.h"

/* Constraints in all the subsets that are tried, together. */
enum { MOST_CONSTRAINTS_TRIED = 20000000 };

/* The constraints that one statement of the user became. */
struct group {
    size_t first, count;
};

struct minimizer {
    struct task *task;
    VECTOR(struct group) groups;
    term_vector system;
    bool *needed; /* by group */
    bool undecided;
    size_t tried;
};

void core_free(struct core *core)
{
    vector_free(&core->constraints);
    vector_free(&core->offsets);
}

/* The groups that are known to be needed, with all of the first `prefix`. */
static enum status verdict_with(struct minimizer *minimizer, size_t prefix)
{
    minimizer->tried += minimizer->groups.count;
    if (minimizer->tried > MOST_CONSTRAINTS_TRIED) {
        minimizer->undecided = true;
        return STATUS_UNKNOWN;
    }
    minimizer->system.count = 0;
    for (size_t i = 0; i < minimizer->groups.count; i++) {
        struct group group = minimizer->groups.at[i];
        for (size_t k = 0; (i < prefix || minimizer->needed[i]) && k < group.count; k++)
            vector_push(&minimizer->system,
                        minimizer->task->problem.constraints.at[group.first + k]);
    }
    enum status status =
        minimizer->system.count
            ? solve_verdict(minimizer->task, minimizer->system.at, minimizer->system.count)
            : STATUS_SAT;
    minimizer->undecided |= status == STATUS_UNKNOWN;
    return status;
}

/* The last group of the shortest prefix that fails is needed. It is looked for from the end in
 * growing strides, then by halving: few runs both for a small core and for a large one. */
static void minimize(struct minimizer *minimizer)
{
    for (size_t failing = minimizer->groups.count; failing > 0;) {
        size_t low = 0;
        for (size_t stride = 1; low < failing; stride *= 2) {
            size_t half = (failing - low + 1) / 2,
                   tried = failing - (stride < half ? stride : half);
            if (verdict_with(minimizer, tried) == STATUS_UNSAT)
                failing = tried;
            else
                low = tried + 1;
        }
        if (failing > 0)
            minimizer->needed[--failing] = true;
    }
}

/* A theory may rewrite the constraints, so the user's own are read once more. Where it makes
 * several of one, they share its offset. */
static void group_constraints(struct minimizer *minimizer, const struct problem *written)
{
    const struct problem *problem = &minimizer->task->problem;
    bool one_each = written->constraints.count == problem->constraints.count;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        if (one_each || !i || problem->offsets.at[i] != problem->offsets.at[i - 1])
            vector_push(&minimizer->groups, (struct group){i, 0});
        vector_last(&minimizer->groups).count++;
    }
}

static void list_needed(const struct minimizer *minimizer, const struct problem *written,
                        struct core *core)
{
    const struct problem *problem = &minimizer->task->problem;
    bool one_each = written->constraints.count == problem->constraints.count;
    for (size_t i = 0, group = 0; i < written->constraints.count; i++) {
        while (group + 1 < minimizer->groups.count &&
               problem->offsets.at[minimizer->groups.at[group].first] < written->offsets.at[i])
            group++;
        if (minimizer->needed[one_each ? i : group]) {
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
    struct minimizer minimizer = {.task = task};
    group_constraints(&minimizer, &written);
    minimizer.needed = allocate(minimizer.groups.count, sizeof *minimizer.needed);
    minimize(&minimizer);
    list_needed(&minimizer, &written, core);
    core->is_minimal = !minimizer.undecided;
    free(minimizer.needed);
    vector_free(&minimizer.groups);
    vector_free(&minimizer.system);
    problem_free(&written);
}
