/* From a session into practice and back. The session may have explored beyond its cursor, so the
 * student works on a second trace of its task. */
#include "app/session.h"
#include "teach/practice.h"

struct turn session_begin_turn(struct session *session)
{
    struct task *task = trace_task(session->trace);
    const struct node *cursor = session_cursor(session);
    struct trace *trace = trace_new(task);
    if (!practice_follow(trace, session->trace, cursor->number, cursor) ||
        !trace_unexplored(trace)) {
        trace_free_keeping_task(trace);
        trace = trace_new(task);
    }
    return (struct turn){trace, trace_step_count(trace)};
}

/* Where the student chose another move than the session has explored, the student's run wins. */
void session_end_turn(struct session *session, struct turn turn)
{
    size_t steps = trace_step_count(turn.trace);
    session->tree.top = NULL;
    session->scene_is_stale = true;
    if (steps == turn.given ||
        practice_follow(session->trace, turn.trace, steps, trace_step(turn.trace, steps))) {
        trace_free_keeping_task(turn.trace);
        return;
    }
    trace_goto(turn.trace, trace_step(turn.trace, steps));
    additions_move(&session->additions, turn.trace);
    tree_list_free(&session->tree);
    trace_free_keeping_task(session->trace);
    session->trace = session->tree.trace = turn.trace;
    session->summary = NULL;
    session_refresh(session);
}
