/* The stepper's actions that change the problem, the calculus or the strategy. A change that does
 * not read leaves the run as it is. */
#include <string.h>

#include "base/limits.h"
#include "os/input.h"
#include "teach/demo.h"
#include "tui/picker.h"
#include "tui/session.h"

/* A new run, with the constraints that were added to the old one. `news` starts the message. */
static void run_again(struct session *session, struct task *task, size_t step, const char *news)
{
    struct buffer report = {0};
    buffer_format(&report, "%s%s", news, *news ? " " : "");
    session_open(session, task);
    additions_repeat(&session->additions, &session->screen, session->trace, &report);
    tree_list_free(&session->tree);
    session->stale = true;
    go_to_number(session, step);
    screen_say(&session->screen, STYLE_PLAIN, "%s", buffer_string(&report));
    buffer_free(&report);
}

/* The same problem under other options. NULL once the error has been shown. */
static struct task *reread(struct session *session, const struct task_options *options,
                           const char *failure)
{
    const struct task *old = session->trace->task;
    struct diagnostic error;
    struct task *task =
        task_from_string(old->library, old->source.name, old->source.text, options, &error);
    if (!task)
        dialog_error(&session->screen, failure, &error);
    return task;
}

void edit_problem(void *context)
{
    struct session *session = context;
    const struct task *old = session->trace->task;
    char *original = demo_problem(old->source.text);
    struct editor *draft = &session->draft;
    if (!draft->text.length)
        editor_set(draft, original);
    struct task *task = ask_for_problem(&session->screen, "Edit the problem", draft, original,
                                        old->library, &old->options);
    if (task) {
        editor_free(draft);
        run_again(session, task, 0, "");
    } else if (draft->text.length && strcmp(draft->text.bytes, original) != 0) {
        screen_say(&session->screen, STYLE_PLAIN, "Nothing has changed; e brings your text back.");
    }
    free(original);
}

static bool assume(void *context, const char *text, struct diagnostic *error)
{
    struct session *session = context;
    /* Steps that the list knows may be given up. */
    tree_list_free(&session->tree);
    session->stale = true;
    return additions_make(&session->additions, session->trace, text, error);
}

void add_constraint(void *context)
{
    struct session *session = context;
    if (!session->trace->at->answer) {
        screen_say(&session->screen, STYLE_PLAIN,
                   "A constraint is added to an answer; a goes to the next one.");
        return;
    }
    struct editor *draft = &session->additions.draft;
    struct buffer earlier = {0};
    additions_at_cursor(&session->additions, session->trace, &earlier);
    if (!draft->text.length)
        editor_set(draft, buffer_string(&earlier));
    struct prompt prompt = {.title = "Add a constraint",
                            .advice = earlier.length
                                          ? "This replaces what was added to this answer."
                                          : "The run goes on from this answer.",
                            .verb = "add",
                            .editor = draft,
                            .accept = assume,
                            .context = session};
    if (dialog_prompt(&session->screen, &prompt) ||
        strcmp(buffer_string(&draft->text), buffer_string(&earlier)) == 0)
        editor_free(draft);
    else if (draft->text.length)
        screen_say(&session->screen, STYLE_PLAIN, "Nothing was added; + brings your text back.");
    buffer_free(&earlier);
}

static void list_calculi(struct menu *menu, const struct task *task)
{
    for (const char *const *name = task->library->calculi; *name; name++) {
        struct diagnostic error;
        struct terms *terms = terms_new();
        struct table *table = table_builtin(terms, task->library, *name, &error);
        if (strcmp(*name, task->table->name) == 0)
            menu->chosen = menu->items.count;
        struct menu_item *item = menu_add(menu);
        text_add(&item->name, STYLE_RULE, *name);
        text_add(&item->summary, STYLE_PLAIN, table && table->title ? table->title : "");
        text_add(&item->detail, STYLE_PLAIN, table && table->about ? table->about : "");
        table_free(table);
        terms_free(terms);
    }
    struct menu_item *item = menu_add(menu);
    text_add(&item->name, STYLE_PLAIN, "automatic");
    text_add(&item->summary, STYLE_PLAIN, "The one that the problem names, or the simplest");
}

void change_calculus(void *context)
{
    struct session *session = context;
    const struct task *task = session->trace->task;
    struct menu menu = {.title = "Calculus"};
    struct task_options options = task->options;
    options.rules = NULL;
    list_calculi(&menu, task);
    struct task *changed = NULL;
    while (!changed && dialog_menu(&session->screen, &menu)) {
        options.calculus = task->library->calculi[menu.chosen];
        changed = reread(session, &options, "The problem does not fit that calculus");
    }
    if (changed)
        run_again(session, changed, 0, "");
    menu_free(&menu);
}

void toggle_eager_fail(void *context)
{
    struct session *session = context;
    struct task_options options = session->trace->task->options;
    bool eager = options.strategy != STRATEGY_EAGER_FAIL;
    enum strategy usual = session->start->options->strategy;
    options.strategy = eager                          ? STRATEGY_EAGER_FAIL
                       : usual == STRATEGY_EAGER_FAIL ? STRATEGY_FIRST
                                                      : usual;
    struct task *task = reread(session, &options, "The run cannot start again");
    if (task)
        run_again(session, task, 0,
                  eager ? "Started again with eager-fail: a failing rule fires as soon as it can."
                        : "Started again without eager-fail.");
}

void reload_rules(void *context)
{
    struct session *session = context;
    const char *path = session->start->rules_path, *failure = "The table was not reloaded";
    struct task_options options = session->trace->task->options;
    size_t step = session->trace->at->number;
    struct source rules;
    struct diagnostic error;
    if (!path || strcmp(path, "-") == 0) {
        screen_say(&session->screen, STYLE_PLAIN, "Start with --rules FILE to run your own table.");
        return;
    }
    if (!source_from_file(&rules, path, LIMIT_TABLE_BYTES, &error)) {
        dialog_error(&session->screen, failure, &error);
        return;
    }
    options.rules = &rules;
    struct task *task = reread(session, &options, failure);
    struct buffer news = {0};
    buffer_format(&news, "Reloaded %s.", path);
    if (task)
        run_again(session, task, step, news.bytes);
    buffer_free(&news);
    source_free(&rules);
}

void open_demo(void *context)
{
    struct session *session = context;
    const struct stepper_start *start = session->start;
    struct task *task =
        picker_run(start->library, start->options, session->trace->task->source.name);
    if (!task)
        return;
    editor_free(&session->draft);
    additions_free(&session->additions);
    session_open(session, task);
}
