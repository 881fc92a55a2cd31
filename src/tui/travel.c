#include "tui/travel.h"

enum {
    LOOK_MILLISECONDS = 3,
    LONGEST_LOOK_MILLISECONDS = 10,
    LISTEN_MILLISECONDS = 50,
    SHORT_DRAIN = 100, /* constraints; a step with no more is never given up */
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

struct wait {
    struct patience patience;
    double due;
    const struct trace *trace;
    size_t step, drained;
};

static bool is_overdue(struct patience *patience)
{
    struct wait *wait = (struct wait *)patience;
    wait->drained = wait->step == wait->trace->nodes.count ? wait->drained + 1 : 1;
    wait->step = wait->trace->nodes.count;
    return wait->drained > SHORT_DRAIN && milliseconds_now() >= wait->due;
}

/* In the middle of a step there is no state to draw, so only the last row changes. */
static bool is_called_off(struct patience *patience)
{
    if (!is_overdue(patience))
        return false;
    ((struct wait *)patience)->due = milliseconds_now() + LISTEN_MILLISECONDS;
    screen_paint_hints((const char *[]){"Esc", "stops this long step", NULL});
    terminal_show_frame();
    return terminal_wants_stop();
}

bool travel_to(struct screen *screen, struct trace *trace, struct node *node)
{
    struct wait wait = {{is_called_off}, milliseconds_now() + LISTEN_MILLISECONDS, trace};
    trace->stopped = TRACE_WITHIN_LIMITS;
    trace->engine.patience = &wait.patience;
    bool arrived = trace_goto(trace, node);
    trace->engine.patience = NULL;
    if (arrived)
        return true;
    if (wait.patience.ran_out) {
        screen_say(screen, STYLE_PLAIN, "Stopped.");
    } else if (trace->stopped == TRACE_STEP_LIMIT) {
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

enum arrival travel(struct screen *screen, struct trace *trace, struct node *from, node_test *test,
                    const void *sought)
{
    struct vigil vigil = vigil_begin(screen);
    enum arrival arrival = RAN_OUT;
    for (struct node *next; arrival == RAN_OUT && (next = node_next(from)) != NULL; from = next) {
        bool known = next->explored;
        if (!known && !travel_to(screen, trace, next)) {
            next = from;
            arrival = HALTED;
        } else if (test && test(trace, next, sought)) {
            arrival = ARRIVED;
        } else if (!known && vigil_ends(&vigil, trace->nodes.count - 1)) {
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

static bool explore_ahead(struct trace *trace)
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

bool look_ahead(struct trace *trace)
{
    struct wait wait = {{is_overdue}, milliseconds_now() + LONGEST_LOOK_MILLISECONDS, trace};
    trace->engine.patience = &wait.patience;
    bool done = explore_ahead(trace);
    trace->engine.patience = NULL;
    return done;
}
