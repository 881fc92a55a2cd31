/* The stepper's keys that ask for an argument, or may have an error to show. */
#include <errno.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "os/input.h"
#include "tui/stepper/state.h"
#include "tui/widgets/rule_table.h"
#include "view/demo.h"
#include "view/describe.h"

enum { MOST_LISTED_ALTERNATIVES = 2000, MOST_LISTED_NAMES = 500 };

static bool read_step(void *context, const char *text, struct diagnostic *error)
{
    char *end;
    text += strspn(text, " ");
    errno = 0;
    *(size_t *)context = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || end[strspn(end, " ")] || errno)
        return diagnose(error, NULL, 0, "type the number of a step");
    return true;
}

void ask_for_step(void *context)
{
    struct stepper *stepper = context;
    struct editor editor = {0};
    size_t number = 0;
    if (dialog_prompt(&stepper->screen, &(struct prompt){.title = "Go to step",
                                                         .verb = "go",
                                                         .editor = &editor,
                                                         .accept = read_step,
                                                         .context = &number}))
        session_go_to_step(&stepper->session, number);
    editor_free(&editor);
}

void search_rule(void *context)
{
    struct stepper *stepper = context;
    struct menu menu = {.title = "Go to the next use of"};
    rule_vector rules = {0};
    moves_rules(stepper->session.trace, &rules);
    menu.chosen = stepper->session.last_rule < rules.count ? stepper->session.last_rule : 0;
    menu_add_rules(&menu, &rules);
    if (dialog_menu(&stepper->screen, &menu)) {
        stepper->session.last_rule = menu.chosen;
        session_go_to_rule(&stepper->session, rules.at[menu.chosen]);
    }
    vector_free(&rules);
    menu_free(&menu);
}

void choose_alternative(void *context)
{
    struct stepper *stepper = context;
    struct node *at = session_cursor(&stepper->session);
    if (at->child_count < 2) {
        user_action_find(session_actions, "next")->run(&stepper->session);
        return;
    }
    struct menu menu = {.title = at->child_count > MOST_LISTED_ALTERNATIVES
                                     ? "The first 2,000 alternatives"
                                     : "Alternatives"};
    for (size_t i = 0; i < at->child_count && i < MOST_LISTED_ALTERNATIVES; i++) {
        struct menu_item *item = menu_add(&menu, NULL, NULL, NULL);
        describe_label(&item->name, stepper->session.trace, &stepper->session.display,
                       &at->children[i]);
        describe_idea(&item->summary, stepper->session.trace, &stepper->session.display,
                      &at->children[i]);
        text_append(&item->detail, FACE_PLAIN, &item->summary);
    }
    if (dialog_menu(&stepper->screen, &menu))
        session_go_to(&stepper->session, &at->children[menu.chosen]);
    menu_free(&menu);
}

static bool accept_problem(void *session, const char *text, struct diagnostic *error)
{
    return session_edit(session, text, error);
}

void edit_problem(void *context)
{
    struct stepper *stepper = context;
    char *original = demo_problem(stepper->session.task->source.text);
    struct editor *draft = &stepper->problem_draft;
    if (!draft->text.length)
        editor_set(draft, original);
    const char *advice = stepper->session.task->problem.is_program
                             ? "This is the whole program. For a new query only, press Esc and Q."
                             : NULL;
    if (ask_for_problem(&stepper->screen, (struct prompt){.title = "Edit the problem",
                                                          .advice = advice,
                                                          .editor = draft,
                                                          .original = original,
                                                          .accept = accept_problem,
                                                          .context = &stepper->session}))
        editor_free(draft);
    else if (draft->text.length && strcmp(draft->text.bytes, original) != 0)
        feedback_say(&stepper->screen.feedback, "Nothing has changed; e brings your text back.");
    free(original);
}

static bool accept_constraint(void *session, const char *text, struct diagnostic *error)
{
    return session_add_constraint(session, text, error);
}

static void take_left_over(struct editor *draft, struct buffer *left_over)
{
    if (!left_over->length)
        return;
    buffer_format(&draft->text, "%s%s", draft->text.length ? "\n" : "", left_over->bytes);
    draft->cursor = draft->text.length;
    buffer_free(left_over);
}

void add_constraint(void *context)
{
    struct stepper *stepper = context;
    if (!session_cursor(&stepper->session)->answer) {
        feedback_say(&stepper->screen.feedback,
                     "A constraint is added to an answer; a goes to the next one.");
        return;
    }
    struct editor *draft = &stepper->constraint_draft;
    struct buffer earlier = {0};
    take_left_over(draft, &stepper->session.additions.left_over);
    additions_at_cursor(&stepper->session.additions, stepper->session.trace, &earlier);
    if (!draft->text.length)
        editor_set(draft, buffer_string(&earlier));
    struct prompt prompt = {.title = "Add a constraint",
                            .advice = earlier.length
                                          ? "This replaces what was added to this answer."
                                          : "The run goes on from this answer.",
                            .verb = "add",
                            .editor = draft,
                            .accept = accept_constraint,
                            .context = &stepper->session};
    if (dialog_prompt(&stepper->screen, &prompt) ||
        strcmp(buffer_string(&draft->text), buffer_string(&earlier)) == 0)
        editor_free(draft);
    else if (draft->text.length)
        feedback_say(&stepper->screen.feedback, "Nothing was added; + brings your text back.");
    buffer_free(&earlier);
}

static void list_calculi(struct menu *menu, const struct task *task)
{
    for (const char *const *name = library_calculi(task->library); *name; name++) {
        struct diagnostic error;
        struct terms *terms = terms_new();
        struct table *table = table_builtin(terms, task->library, *name, &error);
        if (strcmp(*name, task->table->name) == 0)
            menu->chosen = menu->items.count;
        menu_add(menu, *name, table ? table->title : NULL, table ? table->about : NULL);
        table_free(table);
        terms_free(terms);
    }
    struct menu_item *item =
        menu_add(menu, NULL, "The one that the problem names, or the simplest", NULL);
    text_add(&item->name, FACE_PLAIN, "automatic");
}

void change_calculus(void *context)
{
    struct stepper *stepper = context;
    const char *const *calculi = library_calculi(stepper->session.task->library);
    struct menu menu = {.title = "Calculus"};
    struct diagnostic error;
    list_calculi(&menu, stepper->session.task);
    while (dialog_menu(&stepper->screen, &menu) &&
           !session_set_calculus(&stepper->session, calculi[menu.chosen], &error))
        dialog_error(&stepper->screen, "The problem does not fit that calculus", &error);
    menu_free(&menu);
}

void toggle_eager_fail(void *context)
{
    struct stepper *stepper = context;
    struct diagnostic error;
    if (!session_toggle_eager_fail(&stepper->session, &error))
        dialog_error(&stepper->screen, "The run cannot start again", &error);
}

void reload_rules(void *context)
{
    struct stepper *stepper = context;
    const char *path = stepper->start->rules_path;
    struct source rules = {0};
    struct diagnostic error;
    if (!path || strcmp(path, "-") == 0)
        feedback_say(&stepper->screen.feedback, "Start with --rules FILE to run your own table.");
    else if (!source_from_file(&rules, path, LIMIT_TABLE_BYTES, &error) ||
             !session_reload_rules(&stepper->session, &rules, &error))
        dialog_error(&stepper->screen, "The table was not reloaded", &error);
    source_free(&rules);
}

bool open_file(struct stepper *stepper, size_t place)
{
    const struct playlist *playlist = &stepper->start->playlist;
    struct diagnostic error;
    if (place >= playlist->count) {
        feedback_say(&stepper->screen.feedback, "%s",
                     playlist->count ? "The playlist ends here."
                                     : "For a playlist, start with several files or a folder.");
        return false;
    }
    struct trace *trace = playlist->open(playlist->context, playlist->paths[place], &error);
    if (!trace) {
        dialog_error(&stepper->screen, "The file was not opened; d lists the others", &error);
        return false;
    }
    stepper->playing_file = place;
    stepper_open(stepper, trace);
    stepper->path = playlist->paths[place];
    return true;
}

/* False if the user asks for the demos instead. */
static bool pick_file(struct stepper *stepper)
{
    const struct playlist *playlist = &stepper->start->playlist;
    struct menu menu = {.title = "Playlist", .chosen = stepper->playing_file};
    for (size_t i = 0; i < playlist->count; i++) {
        const char *slash = strrchr(playlist->paths[i], '/');
        text_add_string(&menu_add(&menu, NULL, NULL, NULL)->name, FACE_PLAIN,
                        slash ? slash + 1 : playlist->paths[i]);
    }
    menu_add(&menu, "demos", "The built-in course", NULL);
    bool picked = dialog_menu(&stepper->screen, &menu);
    size_t place = menu.chosen;
    menu_free(&menu);
    if (picked && place < playlist->count)
        open_file(stepper, place);
    return !picked || place < playlist->count;
}

void open_demo(void *context)
{
    struct stepper *stepper = context;
    const struct stepper_start *start = stepper->start;
    if (start->playlist.count && pick_file(stepper))
        return;
    struct task *task =
        picker_run(start->library, start->options, stepper->session.task->source.name);
    if (task)
        stepper_open(stepper, trace_new(task));
}

void solve_by_cases(void *context)
{
    struct stepper *stepper = context;
    struct diagnostic error;
    const char *name = table_setting(stepper->session.task->table, "by-cases");
    char *own = name ? copy_text(name, strlen(name)) : NULL;
    if (!own)
        feedback_say(&stepper->screen.feedback, "This calculus has no version by cases.");
    else if (!session_set_calculus(&stepper->session, own, &error))
        dialog_error(&stepper->screen, "The problem does not fit that calculus", &error);
    free(own);
}

static bool can_be_flipped(const struct symbol *symbol)
{
    const char *name = symbol->name;
    size_t length = strlen(name);
    return !symbol->quoted && !strchr("_?", name[0]) && !name_is_numeral(name, length) &&
           (name[0] != '\'' || name[length - 1] != '\'');
}

static void list_names(struct menu *menu, const struct task *task, term_vector *listed)
{
    term_vector names = {0};
    problem_names(&task->problem, task->terms, &names, &names);
    for (size_t i = 0; i < names.count && listed->count < MOST_LISTED_NAMES; i++) {
        if (!can_be_flipped(names.at[i]->symbol))
            continue;
        struct menu_item *item =
            menu_add(menu, NULL,
                     term_is_variable(names.at[i]) ? "is a variable: make it a constant"
                                                   : "is a constant: make it a variable",
                     "A variable can be replaced by a term. A constant equals only itself.");
        text_add_term(&item->name, FACE_PLAIN, names.at[i], NULL);
        vector_push(listed, names.at[i]);
    }
    vector_free(&names);
}

static void list_styles(struct menu *menu, const struct task *task)
{
    struct source source;
    struct diagnostic ignored;
    for (size_t i = 0; style_builtin_at(i, &source); i++) {
        struct syntax *style = syntax_copy(task->table->syntax);
        struct buffer variables = {0};
        syntax_declare_style(style, &source, &ignored);
        variable_rule_describe(&style->variables, &variables);
        struct menu_item *item = menu_add(menu, "style ", style->title, NULL);
        text_add(&item->name, FACE_RULE, style->style);
        text_format(&item->detail, FACE_PLAIN, "Its variables are %s.", variables.bytes);
        buffer_free(&variables);
        syntax_free(style);
    }
    menu_add(menu, "no style", "Let the text decide", NULL);
}

static bool apply_reading(struct session *session, const term_vector *names, size_t place,
                          struct diagnostic *error)
{
    struct source style;
    if (place < names->count)
        return session_flip_name(session, names->at[place], error);
    return session_set_style(session,
                             style_builtin_at(place - names->count, &style) ? &style : NULL, error);
}

/* Changes how the problem is read: one of its names, or the style. */
void change_reading(void *context)
{
    struct stepper *stepper = context;
    struct menu menu = {.title = "How the problem is read"};
    struct diagnostic error;
    term_vector names = {0};
    list_names(&menu, stepper->session.task, &names);
    list_styles(&menu, stepper->session.task);
    while (dialog_menu(&stepper->screen, &menu) &&
           !apply_reading(&stepper->session, &names, menu.chosen, &error))
        dialog_error(&stepper->screen, "The problem cannot be read that way", &error);
    vector_free(&names);
    menu_free(&menu);
}
