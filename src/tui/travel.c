#include "tui/travel.h"

enum {
    LISTEN_MILLISECONDS = 10,
    PROGRESS_MILLISECONDS = 150,
    LOOK_MILLISECONDS = 3,
    /* Looking ahead starts when fewer than NEAR nodes are known, and goes on for FAR. */
    NEAR_NODES = 60,
    FAR_NODES = 120,
};

bool is_answer(const struct trace *trace, const struct node *node, const void *sought)
{
    (void)trace;
    (void)sought;
    return node->answer != 0;
}

bool is_landmark(const struct trace *trace, const struct node *node, const void *sought)
{
    (void)sought;
    return node_is_landmark(trace, node);
}

bool travel_to(struct screen *screen, struct trace *trace, struct node *node)
{
    trace->stopped = TRACE_WITHIN_LIMITS;
    if (trace_goto(trace, node))
        return true;
    if (trace->stopped == TRACE_STEP_LIMIT) {
        struct text *message = screen_say(screen, STYLE_BAD, "The run is at its limit of ");
        text_add_count(message, STYLE_BAD, (double)trace->task->max_steps, "step");
        text_add(message, STYLE_BAD, ", which --max-steps raises.");
    } else if (trace->stopped == TRACE_MEMORY_LIMIT) {
        screen_say(screen, STYLE_BAD, "The run is at its limit of memory.");
    } else {
        screen_say(screen, STYLE_PLAIN,
                   "An inner search takes its alternatives in order: finish the earlier ones.");
    }
    return false;
}

static void show_progress(struct screen *screen, const struct trace *trace)
{
    struct text *message = screen_say(screen, STYLE_STRONG, "Running: ");
    text_add_count(message, STYLE_PLAIN, (double)trace->nodes.count - 1, "step");
    text_add(message, STYLE_PLAIN, ", ");
    text_add_count(message, STYLE_PLAIN, (double)trace->answers.count, "answer");
    text_add(message, STYLE_PLAIN, ". Esc stops.");
    screen_show(screen);
    text_clear(message);
}

struct timing {
    double listened, shown;
};

static bool is_stopped(struct screen *screen, const struct trace *trace, struct timing *timing)
{
    double now = milliseconds_now();
    if (now < timing->listened + LISTEN_MILLISECONDS)
        return false;
    timing->listened = now;
    if (now >= timing->shown + PROGRESS_MILLISECONDS) {
        show_progress(screen, trace);
        /* A screen that is slow to draw is drawn less often. */
        timing->shown = now + 4 * (milliseconds_now() - now);
    }
    return terminal_wants_stop();
}

enum arrival travel(struct screen *screen, struct trace *trace, struct node *from, node_test *test,
                    const void *sought)
{
    struct timing timing = {milliseconds_now(), milliseconds_now()};
    enum arrival arrival = RAN_OUT;
    for (struct node *next; arrival == RAN_OUT && (next = node_next(from)) != NULL; from = next) {
        bool known = next->explored;
        if (!known && !travel_to(screen, trace, next)) {
            next = from;
            arrival = HALTED;
        } else if (test && test(trace, next, sought)) {
            arrival = ARRIVED;
        } else if (!known && is_stopped(screen, trace, &timing)) {
            screen_say(screen, STYLE_PLAIN, "Stopped.");
            arrival = HALTED;
        }
    }
    trace_goto(trace, from);
    return arrival;
}

bool travel_back(struct trace *trace, node_test *test, const void *sought)
{
    struct node *node = node_previous(trace->at);
    while (node && !test(trace, node, sought))
        node = node_previous(node);
    return node && trace_goto(trace, node);
}

bool look_ahead(struct trace *trace)
{
    struct node *cursor = trace->at, *node = node_next(cursor);
    size_t count = 0;
    for (; node && node->explored && count < NEAR_NODES; count++)
        node = node_next(node);
    if (count == NEAR_NODES || !node || !trace_goto(trace, node))
        return true;
    double deadline = milliseconds_now() + LOOK_MILLISECONDS;
    bool in_time = true;
    while (in_time && ++count < FAR_NODES && trace_forward(trace))
        in_time = milliseconds_now() < deadline;
    trace_goto(trace, cursor);
    return in_time;
}
