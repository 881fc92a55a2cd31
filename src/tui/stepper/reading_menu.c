/* The menu that changes how the problem is read: one of its names, or the style. */
#include "tui/stepper/state.h"

enum { MOST_LISTED_NAMES = 500 };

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
        struct menu_item *item = menu_add(menu);
        bool is_variable = term_is_variable(names.at[i]);
        text_add_term(&item->name, FACE_PLAIN, names.at[i], NULL);
        text_add(&item->summary, FACE_PLAIN,
                 is_variable ? "is a variable: make it a constant"
                             : "is a constant: make it a variable");
        text_add(&item->detail, FACE_PLAIN,
                 "A variable can be replaced by a term. A constant equals only itself.");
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
        struct menu_item *item = menu_add(menu);
        struct buffer variables = {0};
        syntax_declare_style(style, &source, &ignored);
        variable_rule_describe(&style->variables, &variables);
        text_format(&item->name, FACE_RULE, "style %s", style->style);
        text_add(&item->summary, FACE_PLAIN, style->title);
        text_format(&item->detail, FACE_PLAIN, "Its variables are %s.", variables.bytes);
        buffer_free(&variables);
        syntax_free(style);
    }
    struct menu_item *item = menu_add(menu);
    text_add(&item->name, FACE_RULE, "no style");
    text_add(&item->summary, FACE_PLAIN, "Let the text decide");
}

static bool choose(struct session *session, const term_vector *names, size_t place,
                   struct diagnostic *error)
{
    struct source style;
    if (place < names->count)
        return session_flip_name(session, names->at[place], error);
    return session_set_style(session,
                             style_builtin_at(place - names->count, &style) ? &style : NULL, error);
}

void change_reading(void *context)
{
    struct stepper *stepper = context;
    struct menu menu = {.title = "How the problem is read"};
    struct diagnostic error;
    term_vector names = {0};
    list_names(&menu, stepper->session.task, &names);
    list_styles(&menu, stepper->session.task);
    while (dialog_menu(&stepper->screen, &menu) &&
           !choose(&stepper->session, &names, menu.chosen, &error))
        dialog_error(&stepper->screen, "The problem cannot be read that way", &error);
    vector_free(&names);
    menu_free(&menu);
}
