/* What changes a session's run: another problem, calculus or strategy, or an added constraint. */
#include "app/session.h"

#include "teach/advice.h"

/* The new run gets the constraints that were added to the old one. */
static bool run_again(struct session *session, struct task *task, size_t step, const char *news)
{
    if (!task)
        return false;
    advise_on_reading(task);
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
    struct task_options options = old->options;
    options.is_version_1 = false;
    options.only_vars = session->flipped_name ? NULL : options.only_vars;
    struct task *task = task_from_string(old->library, "<text>", problem, &options, error);
    session->flipped_name &= !task;
    return run_again(session, task, 0, "");
}

bool session_reopen(struct session *session, const struct task_options *options, size_t step,
                    const char *news, struct diagnostic *error)
{
    return run_again(session, task_reopen(session->task, options, error), step, news);
}

bool session_set_calculus(struct session *session, const char *name, struct diagnostic *error)
{
    struct task_options options = session->task->options;
    options.calculus = name;
    options.rules = NULL;
    return session_reopen(session, &options, 0, "", error);
}

bool session_set_style(struct session *session, const struct source *style,
                       struct diagnostic *error)
{
    struct task_options options = session->task->options;
    options.style = style;
    options.style_is_default = options.is_version_1 = false;
    options.vars = options.only_vars = NULL;
    return session_reopen(session, &options, 0, "", error);
}

bool session_flip_name(struct session *session, const struct term *name, struct diagnostic *error)
{
    struct task_options options = session->task->options;
    term_vector variables = {0}, constants = {0};
    struct buffer list = {0};
    problem_names(&session->task->problem, session->task->terms, &variables, &constants);
    vector_push(&variables, name);
    for (size_t i = 0; i < variables.count; i++)
        if ((variables.at[i] != name || !term_is_variable(name)) &&
            !strchr("_?", variables.at[i]->symbol->name[0]))
            buffer_format(&list, "%s%s", list.length ? "," : "", variables.at[i]->symbol->name);
    options.vars = NULL;
    options.only_vars = buffer_string(&list);
    bool good = session_reopen(session, &options, 0, "", error);
    session->flipped_name |= good;
    vector_free(&variables);
    vector_free(&constants);
    buffer_free(&list);
    return good;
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
    bool good =
        session_reopen(session, &options, trace_cursor(session->trace)->number, news.bytes, error);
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
