#include "app/navigate.h"

#include <string.h>

enum {
    LOOK_AHEAD_MILLISECONDS = 3,
    LONGEST_LOOK_AHEAD_MILLISECONDS = 10,
    POLL_MILLISECONDS = 50,
    UNWATCHED_MILLISECONDS = 250,
    SHORT_DRAIN = 100, /* constraints; a step that drains fewer is never interrupted */
    /* Looking ahead starts when fewer than NEAR nodes are known, and goes on for FAR. */
    NEAR_NODES = 60,
    FAR_NODES = 120,
};

static bool is_target(const struct trace *trace, const struct node *node, struct target target)
{
    if (target.kind == TO_ANSWER || target.kind == TO_LEAF_ANSWER)
        return node->answer && (target.kind == TO_ANSWER || !node->child_count);
    if (target.kind == TO_STEP)
        return node->number == target.number;
    if (target.kind == TO_STEP_COUNT)
        return trace_step_count(trace) + 1 >= target.number;
    if (target.kind == TO_RULE)
        return node->rule && strcmp(node->rule->id, target.rule) == 0;
    return target.kind == TO_LANDMARK && node_is_landmark(trace, node);
}

/* Times one step, in which any number of constraints may drain. */
struct step_timer {
    struct interrupt interrupt;
    double due;
    const struct trace *trace;
    struct feedback *feedback;
    size_t step, drained;
};

static bool is_overdue(struct interrupt *interrupt)
{
    struct step_timer *timer = (struct step_timer *)interrupt;
    timer->drained = timer->step == trace_step_count(timer->trace) ? timer->drained + 1 : 1;
    timer->step = trace_step_count(timer->trace);
    return timer->drained > SHORT_DRAIN && milliseconds_now() >= timer->due;
}

static bool is_cancelled(struct interrupt *interrupt)
{
    struct step_timer *timer = (struct step_timer *)interrupt;
    if (!timer->feedback->wants_stop || !is_overdue(interrupt))
        return false;
    timer->due = milliseconds_now() + POLL_MILLISECONDS;
    return timer->feedback->wants_stop(timer->feedback->device, true);
}

bool navigate_to(struct feedback *feedback, struct trace *trace, struct node *node)
{
    struct step_timer timer = {
        {is_cancelled}, milliseconds_now() + POLL_MILLISECONDS, trace, feedback};
    trace_forget_limit(trace);
    trace_set_interrupt(trace, &timer.interrupt);
    bool arrived = trace_goto(trace, node);
    trace_set_interrupt(trace, NULL);
    if (arrived)
        return true;
    if (timer.interrupt.happened) {
        feedback_say(feedback, "Stopped.");
    } else if (trace_limit(trace) == RUN_STEP_LIMIT) {
        text_format(feedback_clear(feedback), FACE_BAD,
                    "The run is at its limit of %s, which --max-steps raises.",
                    count_words(trace_task(trace)->max_steps, "step").words);
    } else if (trace_limit(trace) == RUN_WORK_LIMIT) {
        text_add(feedback_clear(feedback), FACE_BAD,
                 "The run is at its limit of work, which --max-steps lifts.");
    } else if (trace_limit(trace) == RUN_MEMORY_LIMIT) {
        text_add(feedback_clear(feedback), FACE_BAD, "The run is at its limit of memory.");
    } else {
        feedback_say(feedback,
                     "An inner search takes its alternatives in order: finish the earlier ones.");
    }
    return false;
}

enum arrival navigate_until(struct feedback *feedback, struct trace *trace, struct node *from,
                            struct target target)
{
    struct progress progress = progress_begin(feedback);
    enum arrival arrival = AT_END;
    for (struct node *next; arrival == AT_END && (next = trace_after(trace, from)) != NULL;
         from = next) {
        bool known = next->explored;
        if (!known && !navigate_to(feedback, trace, next)) {
            next = from;
            arrival = STOPPED;
        } else if (is_target(trace, next, target)) {
            arrival = ARRIVED;
        } else if (!known && progress_is_stopped(&progress, trace_step_count(trace))) {
            arrival = STOPPED;
        }
    }
    trace_goto(trace, from);
    return arrival;
}

bool navigate_back_until(struct trace *trace, struct target target)
{
    struct node *node = trace_before(trace, trace_cursor(trace));
    while (node && !is_target(trace, node, target))
        node = trace_before(trace, node);
    return node && trace_goto(trace, node);
}

static bool is_stopped(struct interrupt *interrupt)
{
    struct stop_watch *watch = (struct stop_watch *)interrupt;
    if (milliseconds_now() < watch->due)
        return false;
    watch->due = milliseconds_now() + POLL_MILLISECONDS;
    return watch->wants_stop();
}

void stop_watch_begin(struct stop_watch *watch, struct trace *trace, bool (*wants_stop)(void))
{
    *watch = (struct stop_watch){
        {is_stopped}, trace, wants_stop, milliseconds_now() + UNWATCHED_MILLISECONDS};
    trace_set_interrupt(trace, &watch->interrupt);
}

void stop_watch_end(struct stop_watch *watch)
{
    trace_set_interrupt(watch->trace, NULL);
}

static bool explore_ahead(struct trace *trace)
{
    struct node *cursor = trace_cursor(trace), *node = trace_after(trace, cursor);
    size_t count = 0;
    for (; node && node->explored && count < NEAR_NODES; count++)
        node = trace_after(trace, node);
    if (count == NEAR_NODES || !node || !trace_goto(trace, node))
        return true;
    double deadline = milliseconds_now() + LOOK_AHEAD_MILLISECONDS;
    bool in_time = true;
    while (in_time && ++count < FAR_NODES && trace_forward(trace))
        in_time = milliseconds_now() < deadline;
    trace_goto(trace, cursor);
    return in_time;
}

bool navigate_look_ahead(struct trace *trace)
{
    struct step_timer timer = {
        {is_overdue}, milliseconds_now() + LONGEST_LOOK_AHEAD_MILLISECONDS, trace};
    trace_set_interrupt(trace, &timer.interrupt);
    bool done = explore_ahead(trace);
    trace_set_interrupt(trace, NULL);
    return done;
}
