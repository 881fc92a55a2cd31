/* What changes a session's run: another problem, calculus or strategy, or an added constraint. */
#include <string.h>

#include "app/session.h"
#include "base/memory.h"
#include "syntax/queries.h"
#include "teach/advice.h"

/* An inner search takes all its alternatives in turn, so it has no part in a route. */
static bool is_choice(const struct node *node)
{
    return node->child_count > 1 && !node->inner;
}

static void record(struct additions *additions, const struct node *step, const char *text)
{
    struct addition addition = {copy_string(text), step, step->number};
    for (const struct node *node = step; node->parent; node = node->parent)
        if (is_choice(node->parent))
            vector_push(&addition.route, node->index);
    vector_push(&additions->made, addition);
}

static void addition_free(struct addition *addition)
{
    free(addition->text);
    vector_free(&addition->route);
}

void additions_find(struct additions *additions, const struct trace *trace)
{
    for (size_t i = 0; i <= trace_step_count(trace); i++) {
        const struct node *node = trace_step(trace, i);
        if (!node || node->rule != &trace_table(trace)->assumption)
            continue;
        struct buffer text = {0};
        print_term(&text, node->values[0], NULL);
        record(additions, node, buffer_string(&text));
        buffer_free(&text);
    }
}

/* Adds the text to the answer at the cursor, in place of what was added there and after. */
static bool additions_make(struct additions *additions, struct trace *trace, const char *text,
                           struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, "<text>", text);
    bool good = trace_assume(trace, &source, error);
    source_free(&source);
    size_t kept = 0;
    for (size_t i = 0; i < additions->made.count; i++)
        if (trace_step(trace, additions->made.at[i].number) != additions->made.at[i].step)
            addition_free(&additions->made.at[i]);
        else
            additions->made.at[kept++] = additions->made.at[i];
    additions->made.count = kept;
    if (good)
        record(additions, trace_cursor(trace), text);
    return good;
}

static void add_line(struct buffer *out, const char *text)
{
    buffer_format(out, "%s%s", out->length ? "\n" : "", text);
}

void additions_at_cursor(const struct additions *additions, const struct trace *trace,
                         struct buffer *out)
{
    for (size_t i = 0; i < additions->made.count; i++)
        if (node_is_within(additions->made.at[i].step->parent, trace_cursor(trace)))
            add_line(out, additions->made.at[i].text);
}

/* As many steps are explored first as were before, so that steps and answers keep their numbers.
 * The route is used up, from its end. Where it fails, any answer will do. */
static enum arrival follow_route(struct feedback *feedback, struct trace *trace,
                                 struct addition *addition)
{
    if (trace_step_count(trace) + 1 < addition->number &&
        navigate_until(feedback, trace, trace_root(trace),
                       (struct target){TO_STEP_COUNT, addition->number}) == STOPPED)
        return STOPPED;
    struct progress progress = progress_begin(feedback);
    for (struct node *node = trace_root(trace); node;) {
        if (!navigate_to(feedback, trace, node) ||
            progress_is_stopped(&progress, trace_step_count(trace)))
            return STOPPED;
        if (node->answer && !node->child_count)
            return ARRIVED;
        uint32_t index =
            is_choice(node) && addition->route.count ? vector_pop(&addition->route) : 0;
        node = index < node->child_count ? &node->children[index] : node_next(node);
    }
    return navigate_until(feedback, trace, trace_root(trace), (struct target){TO_LEAF_ANSWER});
}

/* Makes them again in a new run, each at the first answer that its route leads to. One that finds
 * no answer, or no longer reads, is left over. `report` gets a sentence on each kind. */
static void additions_repeat(struct additions *additions, struct feedback *feedback,
                             struct trace *trace, struct buffer *report)
{
    struct additions old = {.made = additions->made};
    struct diagnostic error;
    enum arrival arrival = ARRIVED;
    memset(&additions->made, 0, sizeof additions->made);
    for (size_t i = 0; i < old.made.count; i++) {
        if (arrival == ARRIVED)
            arrival = follow_route(feedback, trace, &old.made.at[i]);
        if (arrival != ARRIVED || !additions_make(additions, trace, old.made.at[i].text, &error))
            add_line(&additions->left_over, old.made.at[i].text);
    }
    for (size_t i = 0; i < additions->made.count; i++)
        buffer_format(report, "%s%u%s", i ? ", " : "What you added is added again, at step ",
                      additions->made.at[i].step->number,
                      i + 1 == additions->made.count ? ". " : "");
    if (additions->made.count < old.made.count)
        buffer_format(report, "%s; at an answer, + brings the text back.",
                      arrival == ARRIVED ? "An added constraint does not fit this run"
                                         : "No answer was reached for an added constraint");
    trace_goto(trace, trace_root(trace));
    additions_free(&old);
}

void additions_move(struct additions *additions, const struct trace *trace)
{
    struct additions found = {.left_over = additions->left_over};
    additions_find(&found, trace);
    for (size_t i = found.made.count; i < additions->made.count; i++)
        add_line(&found.left_over, additions->made.at[i].text);
    additions->left_over = (struct buffer){0};
    additions_free(additions);
    *additions = found;
}

void additions_free(struct additions *additions)
{
    for (size_t i = 0; i < additions->made.count; i++)
        addition_free(&additions->made.at[i]);
    vector_free(&additions->made);
    buffer_free(&additions->left_over);
}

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

struct task *task_with_query(const struct task *old, const char *query, struct diagnostic *error)
{
    struct task_options options = old->options;
    struct buffer whole = {0};
    struct source source;
    query += strspn(query, " ");
    size_t length = strlen(query);
    while (length && query[length - 1] == ' ')
        length--;
    if (!length) {
        diagnose(error, NULL, 0, "type a goal, as in member(X, [1,2])");
        return NULL;
    }
    buffer_format(&whole, "%s%.*s%s",
                  strncmp(query, "?-", 2) == 0 || spelling_is_arrow(query) ? "" : "?- ",
                  (int)length, query, query[length - 1] == '.' ? "" : " .");
    queries_replace(&source, &old->source, whole.bytes);
    buffer_free(&whole);
    return task_open(old->library, &source, &options, error);
}

bool session_ask(struct session *session, const char *query, struct diagnostic *error)
{
    struct task *task = task_with_query(session->task, query, error);
    if (task)
        additions_free(&session->additions);
    return run_again(session, task, 0, "");
}

/* The same problem under other options, at that step. `news` starts the message. */
static bool session_reopen(struct session *session, const struct task_options *options, size_t step,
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
    options.is_replayed = false;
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
    session->summary = NULL;
    session->scene_is_stale = true;
    return additions_make(&session->additions, session->trace, text, error);
}
