/* What a session does for a program: another query, its output, and the unification of an edge. */
#include "app/session.h"

#include "app/unification.h"
#include "syntax/new_names.h"
#include "view/sld.h"

size_t session_clause_in_use(const struct session *session)
{
    const struct node *first = sld_edge_of(session->trace, session_cursor(session));
    return first ? sld_clause(session->trace, first) : SIZE_MAX;
}

static struct sld_call hidden_call(const struct session *session, struct node *node)
{
    return session->display.detail == DETAIL_FULL || session->task->options.is_fair
               ? (struct sld_call){0}
               : sld_call_at(session->trace, node);
}

static bool is_hidden(const struct session *session, struct sld_call call, struct node *node)
{
    return call.first &&
           sld_call_goes_on(session->trace, call, node, trace_after(session->trace, node));
}

bool session_is_within_call(const struct session *session)
{
    struct node *cursor = session_cursor(session);
    return is_hidden(session, hidden_call(session, cursor), cursor);
}

void session_leave_call(struct session *session)
{
    struct sld_call call = hidden_call(session, session_cursor(session));
    struct progress progress = progress_begin(session->feedback);
    while (is_hidden(session, call, session_cursor(session)) &&
           session_go_to(session, trace_after(session->trace, session_cursor(session))) &&
           !progress_is_stopped(&progress, trace_step_count(session->trace)))
        continue;
}

void session_leave_call_backward(struct session *session)
{
    struct node *node = session_cursor(session);
    for (struct sld_call call = hidden_call(session, node); is_hidden(session, call, node);) {
        struct node *before = trace_before(session->trace, node);
        if (before != node->parent || before->depth < call.first->depth)
            call = hidden_call(session, before);
        node = before;
    }
    trace_goto(session->trace, node);
}

const struct node *session_finished_call(const struct session *session)
{
    struct node *cursor = session_cursor(session);
    struct sld_call call = hidden_call(session, cursor);
    bool is_finished = cursor->outcome <= OUTCOME_FAILURE && !is_hidden(session, call, cursor);
    return is_finished ? call.first : NULL;
}

void session_output(const struct session *session, struct buffer *out)
{
    bool may_write = session->task->table->theory->is_sequential;
    for (size_t i = 1; may_write && i <= session_cursor(session)->number; i++) {
        const struct node *step = trace_step(session->trace, i);
        if (step && step->output)
            buffer_add(out, step->output);
    }
}

static bool lists(const struct term *numbers, size_t number)
{
    long long value;
    for (size_t i = 0; numbers && i < term_arity(numbers); i++)
        if (term_as_integer(numbers->args[i], &value) && (size_t)value == number)
            return true;
    return false;
}

void session_unifications(const struct session *session, unification_vector *out)
{
    struct trace *trace = session->trace;
    const struct problem *problem = &session->task->problem;
    struct node *cursor = session_cursor(session);
    const struct node *step = cursor->parent ? cursor : cursor->children;
    const struct term *goal = step ? sld_goal(step) : NULL;
    if (!goal || !table_is_set_to(session->task->table, "view", "sld"))
        return;
    const struct term *left = sld_value(trace, step, "S"), *right = sld_value(trace, step, "T");
    const struct term *head = step == cursor ? sld_value(trace, step, "Head") : NULL;
    size_t in_use = sld_clause(trace, step);
    if (left && right)
        vector_push(out, (struct unification){left, right, SIZE_MAX, .in_use = true});
    if (head && in_use == SIZE_MAX)
        vector_push(out, (struct unification){goal, head, SIZE_MAX, .in_use = true});
    for (size_t i = 0; i < problem->clauses.count; i++) {
        const struct term *written = problem->clauses.at[i].head;
        bool is_used = head && i == in_use;
        if (written->symbol == goal->symbol)
            vector_push(out, (struct unification){
                                 goal,
                                 is_used ? head
                                         : unification_head(session->task->terms, written, goal,
                                                            step->depth),
                                 i, lists(sld_value(trace, step, "Clauses"), i + 1), is_used});
    }
}

struct trace *session_open_unification(const struct session *session,
                                       const struct unification *unification,
                                       struct diagnostic *error)
{
    const struct node *cursor = session_cursor(session);
    struct task *task = unification_task(session->trace, cursor->parent ? cursor->parent : cursor,
                                         unification->goal, unification->head, error);
    struct trace *trace = task ? trace_new(task) : NULL;
    if (trace)
        new_names_share(&task->problem, session->task->terms);
    return trace;
}
