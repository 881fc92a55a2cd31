/* What a user can do in a session without changing its run: move, fold, and change the notation. */

#include "app/session.h"
#include "view/describe.h"

enum { LONG_TERM_BYTES = 100000, LONG_STATE_ROWS = 10000 };

bool session_go_to(struct session *session, struct node *node)
{
    session->summary = NULL;
    return navigate_to(session->feedback, session->trace, node);
}

static void say_verdict(struct session *session, const char *opening)
{
    struct text *message = feedback_say(session->feedback, "%s ", opening);
    describe_verdict(message, session->trace);
    text_add(message, FACE_PLAIN, ".");
    if (trace_unexplored(session->trace))
        text_add(message, FACE_PLAIN, " Earlier alternatives were skipped: g, then G, runs them.");
}

static void go(struct session *session, struct node *node, const char *if_none)
{
    if (node)
        session_go_to(session, node);
    else
        feedback_say(session->feedback, "%s", if_none);
}

static enum arrival run_until(struct session *session, struct target target)
{
    session->summary = NULL;
    return navigate_until(session->feedback, session->trace, trace_cursor(session->trace), target);
}

static void step_forward(void *subject)
{
    struct session *session = subject;
    struct node *next = trace_upcoming(session->trace);
    if (next) {
        if (session_go_to(session, next))
            session_leave_call(session);
        return;
    }
    bool was_summed_up = session_is_summed_up(session);
    session->summary = trace_cursor(session->trace);
    if (was_summed_up || !session_is_summed_up(session))
        say_verdict(session, "This is the end;");
}

static void step_back(void *subject)
{
    struct session *session = subject;
    if (session_is_summed_up(session)) {
        session->summary = NULL;
        return;
    }
    go(session, trace_before(session->trace, trace_cursor(session->trace)), "This is the start.");
    session_leave_call_backward(session);
}

static void go_to_start(void *subject)
{
    struct session *session = subject;
    trace_goto(session->trace, trace_root(session->trace));
}

static void go_to_end(void *subject)
{
    struct session *session = subject;
    if (run_until(session, (struct target){TO_END}) == AT_END)
        session->summary = trace_cursor(session->trace);
}

/* With no answer at all it stays at the end, where the last failure is. */
static void next_answer(void *subject)
{
    struct session *session = subject;
    struct node *start = trace_cursor(session->trace);
    if (run_until(session, (struct target){TO_ANSWER}) != AT_END)
        return;
    if (trace_answer_count(session->trace))
        trace_goto(session->trace, start);
    say_verdict(session, trace_answer_count(session->trace) ? "No further answer;" : "No answer;");
}

static void previous_answer(void *subject)
{
    struct session *session = subject;
    if (!navigate_back_until(session->trace, (struct target){TO_ANSWER}))
        feedback_say(session->feedback, "No answer comes before this step.");
}

static void next_landmark(void *subject)
{
    struct session *session = subject;
    if (run_until(session, (struct target){TO_LANDMARK}) == AT_END)
        say_verdict(session, "This is the end;");
}

static void previous_landmark(void *subject)
{
    struct session *session = subject;
    if (!navigate_back_until(session->trace, (struct target){TO_LANDMARK}))
        feedback_say(session->feedback, "This is the start.");
}

static void up_to_choice(void *subject)
{
    struct session *session = subject;
    struct node *node = trace_cursor(session->trace)->parent;
    while (node && node->child_count < 2)
        node = node->parent;
    go(session, node, "No choice leads to this step.");
}

void session_go_to_step(struct session *session, size_t number)
{
    struct trace *trace = session->trace;
    if (number <= trace_step_count(trace))
        go(session, trace_step(trace, number), "That step was given up for an added constraint.");
    else if (navigate_until(session->feedback, trace, trace_root(trace),
                            (struct target){TO_STEP, number}) == AT_END)
        feedback_say(session->feedback, "There is no step %zu: the last is step %zu.", number,
                     trace_step_count(trace));
}

void session_go_to_rule(struct session *session, const struct rule *rule)
{
    const char *title = rule_title(rule);
    struct trace *trace = session->trace;
    struct node *start = trace_cursor(trace);
    struct target use = {TO_RULE, .rule = rule->id};
    if (run_until(session, use) != AT_END)
        return;
    enum arrival arrival = navigate_until(session->feedback, trace, trace_root(trace), use);
    if (arrival == ARRIVED) {
        feedback_say(session->feedback, "No later step uses %s; this is its first use.", title);
    } else if (arrival == AT_END) {
        trace_goto(trace, start);
        feedback_say(session->feedback, "No step uses %s.", title);
    }
}

void session_enter_alternative(struct session *session, size_t index)
{
    struct node *at = trace_cursor(session->trace);
    if (at->child_count < 2)
        feedback_say(session->feedback, "No choice comes next; u goes up to the last.");
    else if (index >= at->child_count)
        feedback_say(session->feedback, "This choice has only %u alternatives.", at->child_count);
    else
        session_go_to(session, &at->children[index]);
}

void session_move_rows(struct session *session, bool up, size_t rows)
{
    session->summary = NULL;
    session->tree.overview = false;
    for (; rows > 0; rows--) {
        tree_list_update(&session->tree);
        struct node *row =
            (up ? tree_list_before : tree_list_after)(&session->tree, trace_cursor(session->trace));
        struct node *next = node_next(trace_cursor(session->trace));
        if (!row && !up && next && !next->explored)
            row = next;
        if (!row || !session_go_to(session, row))
            break;
    }
}

static void fold_subtree(void *subject)
{
    struct session *session = subject;
    session->summary = NULL;
    session->tree.overview = false;
    tree_list_update(&session->tree);
    trace_goto(session->trace, tree_list_toggle_fold(&session->tree));
}

static void fold_failed(void *subject)
{
    struct session *session = subject;
    tree_list_toggle_failed(&session->tree);
    feedback_say(session->feedback, "Failed subtrees are %s.",
                 session->tree.folds_failed ? "folded" : "shown");
}

static void fold_steps(void *subject)
{
    struct session *session = subject;
    session->tree.folds_steps = !session->tree.folds_steps;
    session_refresh(session);
    feedback_say(session->feedback, !session->tree.folds_steps ? "Every step is shown."
                                    : session->tree.by_landmarks
                                        ? "The steps within a phase or a call are folded."
                                        : "The steps between two choices are folded.");
}

static void change_detail(void *subject)
{
    static const char *const news[] = {
        [DETAIL_CHAIN] = "The chain: one line a step.",
        [DETAIL_STEPS] = "Steps: each with its sentence and its rule.",
        [DETAIL_FULL] = "Full detail: also the control, the measure and the sources."};
    struct session *session = subject;
    enum detail now = session->display.detail;
    session->chosen_detail = now == DETAIL_FULL ? DETAIL_CHAIN : now + 1;
    session_set_detail(session, session->chosen_detail);
    feedback_say(session->feedback, "%s", news[session->chosen_detail]);
}

static void toggle_as_written(void *subject)
{
    struct session *session = subject;
    session->display.as_written = !session->display.as_written;
    session_refresh(session);
    feedback_say(session->feedback, !session->task->table->theory->as_written
                                        ? "This calculus has only one notation."
                                    : session->display.as_written
                                        ? "Constraints are shown as plain terms of the problem."
                                        : "Constraints are shown as the rules see them.");
}

static void toggle_long(void *subject)
{
    struct session *session = subject;
    bool longer = !session->display.max_rows;
    session->display.term_bytes = longer ? LONG_TERM_BYTES : 0;
    session->display.max_rows = longer ? LONG_STATE_ROWS : 0;
    session_refresh(session);
    feedback_say(session->feedback,
                 longer ? "Showing up to 10,000 constraints, and terms of up to 100 kB."
                        : "Showing the usual amount.");
}

static void toggle_edges(void *subject)
{
    struct session *session = subject;
    session->all_edges = !session->all_edges;
    session->scene_is_stale = true;
    feedback_say(session->feedback, "Dependencies that follow from others are %s.",
                 session->all_edges ? "drawn" : "left out");
}

static bool is_program(const void *subject)
{
    const struct session *session = subject;
    return session->task->problem.is_program;
}

/* clang-format off */
const struct user_action session_actions[] = {
    {"next", step_forward, "the next step of the search", "next"},
    {"back", step_back, "the step before", "back"},
    {"next-answer", next_answer, "the next answer", "answer"},
    {"previous-answer", previous_answer, "the answer before"},
    {"skip", next_landmark, "skip to the next call or the end of the phase", "skip", is_program},
    {"skip-back", previous_landmark, "skip back likewise"},
    {"start", go_to_start, "the problem"},
    {"end", go_to_end, "the end of the search, and its summary; Esc stops any long run"},
    {"last-choice", up_to_choice, "up to the last choice"},
    {"fold", fold_subtree, "fold or unfold this subtree"},
    {"fold-failed", fold_failed, "fold or unfold all failed subtrees"},
    {"fold-steps", fold_steps, "fold or unfold the steps between choices, and a proof's bookkeeping"},
    {"detail", change_detail, "how much a step says: steps, full detail, or the chain", "more"},
    {"as-written", toggle_as_written,
     "constraints as plain terms of the problem, or as the rules see them"},
    {"long-terms", toggle_long, "show far more of long terms and large states"},
    {"all-edges", toggle_edges, "draw the dependencies that follow from others too"},
    {NULL},
};
/* clang-format on */
