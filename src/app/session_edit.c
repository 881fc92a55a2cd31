/* What changes a session's run: another problem, calculus or strategy, or an added constraint. */
#include "app/session.h"

/* The new run gets the constraints that were added to the old one. */
static bool run_again(struct session *session, struct task *task, size_t step, const char *news)
{
    if (!task)
        return false;
    struct buffer report = {0};
    buffer_format(&report, "%s%s", news, *news ? " " : "");
    session_set_trace(session, trace_new(task));
    additions_repeat(&session->additions, session->feedback, session->trace, &report);
    tree_list_free(&session->tree);
    session->scene_is_stale = true;
    session_go_to_step(session, step);
    feedback_say(session->feedback, "%s", buffer_string(&report));
    buffer_free(&report);
    return true;
}

bool session_edit(struct session *session, const char *problem, struct diagnostic *error)
{
    const struct task *old = session->task;
    struct task *task = task_from_string(old->library, "<text>", problem, &old->options, error);
    return run_again(session, task, 0, "");
}

bool session_reopen(struct session *session, const struct task_options *options, size_t step,
                    const char *news, struct diagnostic *error)
{
    const struct task *old = session->task;
    struct task *task =
        task_from_string(old->library, old->source.name, old->source.text, options, error);
    return run_again(session, task, step, news);
}

bool session_set_calculus(struct session *session, const char *name, struct diagnostic *error)
{
    struct task_options options = session->task->options;
    options.calculus = name;
    options.rules = NULL;
    return session_reopen(session, &options, 0, "", error);
}

bool session_toggle_eager_fail(struct session *session, struct diagnostic *error)
{
    struct task_options options = session->task->options;
    bool eager = options.strategy != STRATEGY_EAGER_FAIL;
    enum strategy usual = session->usual_strategy;
    options.strategy = eager                          ? STRATEGY_EAGER_FAIL
                       : usual == STRATEGY_EAGER_FAIL ? STRATEGY_FIRST
                                                      : usual;
    return session_reopen(
        session, &options, 0,
        eager ? "Started again with eager-fail: a failing rule fires as soon as it can."
              : "Started again without eager-fail.",
        error);
}

bool session_reload_rules(struct session *session, const struct source *rules,
                          struct diagnostic *error)
{
    struct task_options options = session->task->options;
    struct buffer news = {0};
    options.rules = rules;
    buffer_format(&news, "Reloaded %s.", rules->name);
    bool good = session_reopen(session, &options, session->trace->at->number, news.bytes, error);
    buffer_free(&news);
    return good;
}

bool session_add_constraint(struct session *session, const char *text, struct diagnostic *error)
{
    /* The tree list may point to steps that this gives up. */
    tree_list_free(&session->tree);
    session->scene_is_stale = true;
    return additions_make(&session->additions, session->trace, text, error);
}
