/* The stepper's actions that change the problem, the calculus or the strategy. A change that does
 * not read leaves the run as it is. */
#include <string.h>

#include "base/limits.h"
#include "teach/demo.h"
#include "tui/picker.h"
#include "tui/session.h"

/* The same problem under other options. */
static bool reopen(struct session *session, const struct task_options *options, const char *failure)
{
    const struct task *old = session->trace->task;
    struct diagnostic error;
    struct task *task =
        task_from_string(old->library, old->source.name, old->source.text, options, &error);
    if (!task) {
        dialog_error(&session->screen, failure, &error);
        return false;
    }
    struct editor draft = session->draft;
    session->draft = (struct editor){0};
    session_open(session, task);
    session->draft = draft;
    return true;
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
    if (task)
        session_open(session, task);
    else if (draft->text.length && strcmp(draft->text.bytes, original) != 0)
        screen_say(&session->screen, STYLE_PLAIN, "Nothing has changed; e brings your text back.");
    free(original);
}

static bool assume(void *context, const char *text, struct diagnostic *error)
{
    struct session *session = context;
    struct source source;
    source_from_string(&source, "<text>", text);
    /* Steps that the list knows may be given up. */
    tree_list_free(&session->tree);
    session->stale = true;
    bool good = trace_assume(session->trace, &source, error);
    source_free(&source);
    return good;
}

void add_constraint(void *context)
{
    struct session *session = context;
    if (!session->trace->at->answer) {
        screen_say(&session->screen, STYLE_PLAIN,
                   "A constraint is added to an answer; a goes to the next one.");
        return;
    }
    struct editor editor = {0};
    dialog_prompt(&session->screen, &(struct prompt){.title = "Add a constraint",
                                                     .advice = "The run goes on from this answer.",
                                                     .verb = "add",
                                                     .editor = &editor,
                                                     .accept = assume,
                                                     .context = session});
    editor_free(&editor);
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
    while (dialog_menu(&session->screen, &menu)) {
        options.calculus = task->library->calculi[menu.chosen];
        if (reopen(session, &options, "The problem does not fit that calculus"))
            break;
    }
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
    if (reopen(session, &options, "The run cannot start again"))
        screen_say(&session->screen, STYLE_PLAIN, "Started again %s.",
                   eager ? "with eager-fail: a failing rule fires as soon as it can"
                         : "without eager-fail");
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
    if (reopen(session, &options, failure)) {
        go_to_number(session, step);
        screen_say(&session->screen, STYLE_GOOD, "Reloaded %s.", path);
    }
    source_free(&rules);
}

void open_demo(void *context)
{
    struct session *session = context;
    const struct stepper_start *start = session->start;
    struct task *task =
        picker_run(start->library, start->options, session->trace->task->source.name);
    if (task)
        session_open(session, task);
}
