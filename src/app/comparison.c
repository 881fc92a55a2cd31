#include "app/comparison.h"

#include <string.h>

#include "app/navigate.h"

const struct task *comparison_task(const struct comparison *comparison, size_t side)
{
    return trace_task(comparison->traces[side]);
}

static const char *without_folder(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

const char *comparison_label(const struct comparison *comparison, size_t side)
{
    const struct task *own = comparison_task(comparison, side);
    const struct task *other = comparison_task(comparison, !side);
    if (!own->options.rules || strcmp(own->table->name, other->table->name) != 0)
        return own->table->name;
    const char *path = own->options.rules->name;
    const char *rival = other->options.rules ? other->options.rules->name : other->table->name;
    return strcmp(without_folder(path), without_folder(rival)) == 0 ? path : without_folder(path);
}

bool comparison_is_at_last(const struct comparison *comparison, size_t side)
{
    const struct node *next = node_next(trace_cursor(comparison->traces[side]));
    return !next || (trace_limit(comparison->traces[side]) && !next->explored);
}

bool comparison_is_over(const struct comparison *comparison, size_t side)
{
    return trace_cursor(comparison->traces[side])->number < comparison->step;
}

static bool same_name(const char *one, const char *other)
{
    return one && other ? strcmp(one, other) == 0 : one == other;
}

bool comparison_differs(const struct comparison *comparison)
{
    const struct node *one = trace_cursor(comparison->traces[0]),
                      *other = trace_cursor(comparison->traces[1]);
    if (one->number != other->number || one->outcome != other->outcome)
        return true;
    return one->parent && !(same_name(one->rule->id, other->rule->id) &&
                            same_name(one->alternative->id, other->alternative->id) &&
                            memcmp(one->premises, other->premises, sizeof *one->premises) == 0);
}

bool comparison_forward(struct comparison *comparison)
{
    bool moved = false;
    struct node *left = trace_cursor(comparison->traces[0]);
    for (size_t side = 0; side < SIDES; side++) {
        struct trace *trace = comparison->traces[side];
        struct node *next = node_next(trace_cursor(trace));
        if (!next)
            continue;
        if (navigate_to(comparison->feedback, trace, next)) {
            moved = true;
        } else if (!trace_limit(trace)) {
            trace_goto(comparison->traces[0], left);
            return false;
        }
    }
    comparison->step += moved;
    if (moved && !comparison->first_difference && comparison_differs(comparison))
        comparison->first_difference = comparison->step;
    return moved;
}

static bool have_ended(const struct comparison *comparison)
{
    return !node_next(trace_cursor(comparison->traces[0])) &&
           !node_next(trace_cursor(comparison->traces[1]));
}

static bool has_answer(const struct comparison *comparison)
{
    for (size_t side = 0; side < SIDES; side++)
        if (trace_cursor(comparison->traces[side])->answer && !comparison_is_over(comparison, side))
            return true;
    return false;
}

void comparison_go_to_step(struct comparison *comparison, size_t step)
{
    struct progress progress = progress_begin(comparison->feedback);
    while (comparison->step < step && comparison_forward(comparison))
        if (progress_is_stopped(&progress, comparison->step))
            return;
    if (comparison->step < step && have_ended(comparison))
        feedback_say(comparison->feedback, "There is no step %zu: the last is step %zu.", step,
                     comparison->step);
}

/* Where a limit or the user has stopped a run, the message says so already. */
static bool advance(struct comparison *comparison)
{
    if (have_ended(comparison))
        feedback_say(comparison->feedback, "Both runs have ended%s.",
                     comparison->first_difference ? "" : ", after the same steps");
    return comparison_forward(comparison);
}

static void run_until(struct comparison *comparison, bool (*test)(const struct comparison *))
{
    struct progress progress = progress_begin(comparison->feedback);
    while (advance(comparison))
        if ((test && test(comparison)) || progress_is_stopped(&progress, comparison->step))
            return;
}

static void step_forward(void *subject)
{
    advance(subject);
}

static void next_difference(void *subject)
{
    run_until(subject, comparison_differs);
}

static void next_answer(void *subject)
{
    run_until(subject, has_answer);
}

static void go_to_end(void *subject)
{
    run_until(subject, NULL);
}

static void go_back_to(struct comparison *comparison, size_t step)
{
    for (size_t side = 0; side < SIDES; side++) {
        struct trace *trace = comparison->traces[side];
        if (trace_cursor(trace)->number > step)
            trace_goto(trace, trace_step(trace, step));
    }
    comparison->step = step;
}

static void step_back(void *subject)
{
    struct comparison *comparison = subject;
    go_back_to(comparison, comparison->step ? comparison->step - 1 : 0);
}

static void go_to_start(void *subject)
{
    go_back_to(subject, 0);
}

const struct user_action comparison_actions[] = {
    {"next", step_forward, "the next step of both", "next"},
    {"back", step_back, "the step before", "back"},
    {"next-difference", next_difference, "the next step in which they differ", "difference"},
    {"next-answer", next_answer, "the next answer of either", "answer"},
    {"start", go_to_start, "the problem"},
    {"end", go_to_end, "the end of both; Esc stops any long run", "end"},
    {NULL},
};
