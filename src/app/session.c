#include "app/session.h"

#include <string.h>

#include "base/memory.h"
#include "view/describe.h"

enum { MANY_FAILURES = 200, LARGE_TREE_STEPS = 30, SMALL_PROBLEM_BYTES = 4096 };

void session_refresh(struct session *session)
{
    tree_list_refresh(&session->tree);
    text_free(&session->problem);
    session->problem = view_text(&session->display);
    scene_problem(&session->problem, session->trace, &session->display);
    text_free(&session->reading);
    session->reading = view_text(&session->display);
    describe_reading(&session->reading, session->task);
    session->scene_is_stale = true;
}

void session_set_detail(struct session *session, enum detail detail)
{
    bool is_full = detail == DETAIL_FULL;
    session->display.detail = detail;
    session->tree.folds_steps = session->tree.folds_failed = !is_full;
    session->tree.by_landmarks = is_full || session->task->problem.is_program;
    session_refresh(session);
}

static bool take_any(void *context, const struct answer *answer)
{
    (void)context, (void)answer;
    return true;
}

/* An untraced trial, so that the trace gives nothing away. */
static bool has_large_tree(struct task *task)
{
    const term_vector constraints = task->problem.constraints; /* a copy gets no notes */
    struct solving trial = {.task = task,
                            .constraints = &constraints,
                            .max_steps = LARGE_TREE_STEPS,
                            .table_only = true,
                            .keep_terms = true,
                            .take_answer = take_any};
    solve(&trial);
    return trial.reason == OUTCOME_LIMIT;
}

void session_set_trace(struct session *session, struct trace *trace)
{
    tree_list_free(&session->tree);
    trace_free(session->trace);
    session->trace = session->tree.trace = trace;
    session->task = trace_task(trace);
    session->only_equations = problem_has_only_equations(&session->task->problem);
    session->last_rule = 0;
    session->suggested_eager_fail = false;
    session->summary = NULL;
    const struct table *by_cases = task_by_cases(session->task);
    bool is_worth_it = by_cases && session->task->source.length < SMALL_PROBLEM_BYTES &&
                       has_large_tree(trace_task(trace));
    session->calculus_by_cases = is_worth_it ? by_cases->name : NULL;
    session_set_detail(session, view_detail(session->chosen_detail, session->task, DETAIL_STEPS));
}

void session_open(struct session *session, struct trace *trace)
{
    session_set_trace(session, trace);
    session->flipped_name = false;
    additions_free(&session->additions);
    additions_find(&session->additions, trace);
}

void session_free(struct session *session)
{
    tree_list_free(&session->tree);
    scene_free(&session->scene);
    trace_free(session->trace);
    text_free(&session->problem);
    text_free(&session->reading);
    additions_free(&session->additions);
}

bool session_wants_eager_fail(const struct session *session)
{
    return trace_leaves(session->trace, OUTCOME_FAILURE) >= MANY_FAILURES &&
           session->task->options.strategy != STRATEGY_EAGER_FAIL;
}

bool session_look_ahead(struct session *session)
{
    size_t known = trace_step_count(session->trace);
    bool done = session->display.detail != DETAIL_FULL || navigate_look_ahead(session->trace);
    /* A measure may be known only once its branch has ended. */
    session->scene_is_stale |= trace_step_count(session->trace) != known;
    if (!session->suggested_eager_fail && session_wants_eager_fail(session)) {
        struct text *message = &session->feedback->message;
        session->suggested_eager_fail = true;
        text_add(message, FACE_PLAIN, message->bytes.length ? " " : "");
        text_add(message, FACE_PLAIN,
                 "The tree is getting large. E cuts each branch at its first clash (eager-fail).");
    }
    return done;
}

struct search_summary session_summary(const struct session *session)
{
    const struct trace *trace = session->trace;
    /* An answer that an added constraint goes on from is no end. */
    size_t ends = trace_unexplored(trace), continued = session->additions.made.count;
    for (enum outcome outcome = 0; outcome <= OUTCOME_LIMIT; outcome++)
        ends += trace_leaves(trace, outcome);
    return (struct search_summary){.steps = trace_step_count(trace),
                                   .answers = trace_leaves(trace, OUTCOME_ANSWER),
                                   .last_answer = trace_answer_count(trace),
                                   .complete = !trace_unexplored(trace),
                                   .branches = ends > 1 + continued};
}

bool session_is_summed_up(const struct session *session)
{
    return session->summary == trace_cursor(session->trace) && session_summary(session).branches;
}

const char *session_state_title(const struct session *session)
{
    return session->only_equations && scene_has_only_equations(&session->scene, session->trace)
               ? "Equations"
               : "Constraints";
}

struct node *session_cursor(const struct session *session)
{
    return trace_cursor(session->trace);
}

struct node *session_upcoming(const struct session *session)
{
    return trace_after(session->trace, trace_cursor(session->trace));
}

const struct scene *session_scene(struct session *session)
{
    if (session->scene_is_stale || session->scene.node != trace_cursor(session->trace)) {
        scene_free(&session->scene);
        scene_build(&session->scene, session->trace, &session->display);
        const struct node *call = session_finished_call(session);
        if (call)
            scene_fold_call(&session->scene, session->trace, &session->display, call);
        session->scene_is_stale = false;
        session->scenes_built++;
    }
    return &session->scene;
}

struct cut session_picture_limits(const struct session *session)
{
    return (struct cut){.hide_failed = session->tree.folds_failed,
                        .fold = session->tree.folds_steps,
                        .all_edges = session->all_edges};
}

void session_graph(struct session *session, enum view view, struct graph *graph)
{
    struct cut limits = session_picture_limits(session);
    limits.in_characters = true;
    picture_build(graph, view, session->trace, &session->display, &limits);
}

struct node *session_answer(const struct session *session, size_t number)
{
    return trace_answer(session->trace, number);
}

void session_describe_answer(struct session *session, struct node *answer, struct text *out)
{
    struct node *cursor = trace_cursor(session->trace);
    struct answer bindings = {0};
    trace_goto(session->trace, answer);
    answer_read_shown(trace_engine(session->trace), false, &bindings);
    describe_answer(out, &session->display, &bindings);
    text_format(out, FACE_DIM, "  (step %u", answer->number);
    if (answer->same_as)
        text_format(out, FACE_DIM, ", same as %u", answer->same_as);
    uint32_t cover = trace_cover(session->trace, answer, NULL);
    cover = cover ? cover : trace_later_cover(session->trace, answer);
    if (cover)
        text_format(out, FACE_DIM, ", instance of %u", cover);
    text_add(out, FACE_DIM, ")");
    answer_free(&bindings);
    trace_goto(session->trace, cursor);
}
