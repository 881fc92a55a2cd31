/* `why` prints a minimal unsolvable subset of a problem's constraints. */
#include "cli/input.h"
#include "cli/reply.h"
#include "teach/advice.h"
#include "teach/core.h"

static void print_json(const struct task *task, const struct core *core)
{
    json_t *object = json_pack("{ssssso}", "calculus", task->table->name, "status",
                               status_name(core->status), "core", reply_terms(&core->constraints));
    if (core->status == STATUS_UNSAT)
        json_object_set_new(object, "minimal", json_boolean(core->is_minimal));
    reply_json(object, &task->problem.notes);
}

/* Lines are worth naming only where the problem has several. */
static void print_core(const struct task *task, const struct core *core)
{
    const char *text = task->source.text;
    const struct problem *problem = &task->problem;
    bool has_lines = false;
    for (size_t at = problem->offsets.at[0]; at < vector_last(&problem->offsets); at++)
        has_lines |= text[at] == '\n';
    for (size_t i = 0, at = 0, line = 1; i < core->constraints.count; i++) {
        for (; at < core->offsets.at[i]; at++)
            line += text[at] == '\n';
        struct buffer shown = {0};
        print_term(&shown, core->constraints.at[i], &(struct print_options){0});
        printf(has_lines ? "  %s  %% line %zu\n" : "  %s\n", shown.bytes, line);
        buffer_free(&shown);
    }
}

static void print_text(const struct task *task, const struct core *core)
{
    const char *calculus = task->table->name;
    if (core->status == STATUS_SAT)
        printf("solvable in %s: there is no failure to explain\n", calculus);
    else if (core->status == STATUS_UNKNOWN)
        printf("no verdict in %s: the search did not come to its end\n", calculus);
    else if (core->constraints.count == 1)
        printf("unsolvable in %s: this constraint fails on its own\n", calculus);
    else
        printf("unsolvable in %s: these %zu constraints conflict%s\n", calculus,
               core->constraints.count, core->is_minimal ? ", and none can be left out" : "");
    if (core->status == STATUS_UNSAT)
        print_core(task, core);
    reply_notes(&task->problem.notes);
}

enum exit_status command_why(const struct options *options, struct diagnostic *error)
{
    struct task *task = input_constraints(options, error);
    if (!task)
        return EXIT_BAD_INPUT;
    struct core core = {0};
    core_find(task, &core);
    if (core.status == STATUS_UNSAT && !core.is_minimal && core.constraints.count > 1)
        notes_add(&task->problem.notes, "Some smaller subsets got no verdict within the limits, so "
                                        "this one may not be minimal.");
    advise(task, core.status);
    if (core.status == STATUS_UNSAT && !task->problem.is_program)
        advise_on_sharing(task);
    (options->json ? print_json : print_text)(task, &core);
    core_free(&core);
    task_free(task);
    return exit_status_of(core.status);
}
