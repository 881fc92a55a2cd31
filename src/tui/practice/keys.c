/* The keys of `practice`. */
#include "tui/practice/practice.h"

#include "export/export.h"
#include "tui/terminal/tty.h"
#include "view/describe.h"

static bool is_moving(const void *context)
{
    return practice_awaits_move(&((const struct practice_screen *)context)->session);
}

static bool is_unfinished(const void *context)
{
    const struct practice_screen *ui = context;
    return practice_phase(&ui->session.practice) != PRACTICE_FINISHED;
}

static void choose_way(struct practice_screen *ui)
{
    struct practice *practice = &ui->session.practice;
    struct menu menu = {.title = "Which way?"};
    struct text name = {.notation = terminal_notation()};
    for (size_t i = 0; i < practice->ways.count; i++) {
        const struct move *branch = &practice->ways.at[i].branch;
        struct menu_item *item = menu_add(&menu);
        text_clear(&name);
        practice_describe_way(practice, i, &name);
        text_append(&item->name, FACE_PLAIN, &name);
        describe_sentence(&item->summary, practice->trace, &ui->session.display, branch,
                          branch->alternative->say);
        describe_rule(&item->detail, branch->rule, branch->alternative, false);
        text_add(&item->detail, FACE_PLAIN, "\n");
        text_append(&item->detail, FACE_PLAIN, &item->summary);
    }
    if (dialog_menu(&ui->screen, &menu))
        practice_session_take(&ui->session, menu.chosen);
    menu_free(&menu);
    text_free(&name);
}

static void confirm(void *context)
{
    struct practice_screen *ui = context;
    if (ui->session.picks_rule && is_moving(ui))
        ui->explanation.top = 0;
    if (practice_session_confirm(&ui->session))
        choose_way(ui);
}

static void name_rule(void *context)
{
    struct practice_screen *ui = context;
    struct menu menu = {.title = "Apply", .chosen = ui->session.rule};
    menu_add_rules(&menu, ui->session.task->table);
    if (dialog_menu(&ui->screen, &menu)) {
        ui->session.rule = menu.chosen;
        ui->explanation.top = 0;
        if (practice_session_attempt(&ui->session))
            choose_way(ui);
    }
    menu_free(&menu);
}

static void move_choice(void *context)
{
    struct practice_screen *ui = context;
    int key = ui->screen.key;
    ui->follows = is_moving(ui);
    if (!ui->follows)
        pane_scroll(&ui->state, key);
    practice_session_move_choice(&ui->session, key == PRESS_UP || key == 'k');
}

static void change_pane(void *context)
{
    struct practice_screen *ui = context;
    int key = ui->screen.key;
    ui->session.picks_rule = key == '\t' ? !ui->session.picks_rule : key == PRESS_RIGHT;
}

static void scroll_text(void *context)
{
    struct practice_screen *ui = context;
    int key = ui->screen.key;
    ui->follows = false;
    if (key == '[' || key == ']')
        pane_scroll(&ui->state, key == '[' ? PRESS_PAGE_UP : PRESS_PAGE_DOWN);
    else
        pane_scroll(&ui->explanation, key);
}

static bool write_work(void *context, const char *path, struct diagnostic *error)
{
    struct practice_screen *ui = context;
    if (!export_log(ui->session.practice.trace, path, error))
        return false;
    ui->session.practice.unsaved = false;
    buffer_truncate(&ui->path, 0);
    buffer_add(&ui->path, path);
    return true;
}

static void save(void *context)
{
    struct practice_screen *ui = context;
    dialog_save(&ui->screen, "Save your work",
                "`unistep verify FILE` checks it, and `unistep practice FILE` goes on with it.",
                buffer_string(&ui->path), write_work, ui);
}

/* Ctrl-C asks too; a second one ends the program. */
static void quit(void *context)
{
    struct practice_screen *ui = context;
    int answer = 'n';
    tty_hold_interrupt(false);
    if (ui->session.practice.unsaved)
        answer = dialog_ask(
            &ui->screen, "Your work is not saved. Save it first?", "yn",
            (const char *[]){"y", "save", "n", "quit without saving", "Esc", "stay", NULL});
    tty_hold_interrupt(ui->session.practice.unsaved);
    if (answer == 'y')
        save(ui);
    ui->screen.closed = answer == 'n' || !ui->session.practice.unsaved;
}

static void fill_table(void *context, struct pane *page)
{
    const struct table *table = context;
    text_add(&page->title, FACE_PLAIN, "Rule table");
    lines_add_table(&page->lines, table, NULL, pane_width(page));
}

static void show_table(void *context)
{
    struct practice_screen *ui = context;
    dialog_page(&ui->screen, fill_table, ui->session.task->table);
}

/* clang-format off */
static const struct key_binding keys[] = {
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "choose a constraint or a rule", "choose", 2,
     is_moving},
    {{PRESS_ENTER, ' '}, confirm, "take the constraint, apply the rule, or go on after a leaf",
     "go on", 1, is_unfinished},
    {{PRESS_LEFT, PRESS_RIGHT, '\t', PRESS_ESCAPE}, change_pane,
     "between the constraints and the rules"},
    {{'/'}, name_rule, "apply a rule by its name", "rule", 4, is_moving},
    {{'h'}, .action = "hint", .rank = 1},
    {{'!'}, .action = "show-move"},
    {{'u'}, .action = "undo", .rank = 2},
    {{'s'}, save, "save the work as a trace", "save", 3},
    {{'t'}, show_table, "the whole rule table"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN, '<', '>'}, scroll_text, "scroll the lower pane"},
    {{'[', ']'}, scroll_text, "scroll the constraints"},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q', CONTROL('C')}, quit, "quit; it asks if the work is not saved", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

void practice_run(struct trace *trace, const char *path)
{
    struct practice_screen ui = {
        .screen = {keys, "Any legal move is accepted, in any order that the calculus allows.",
                   practice_draw, screen_feedback(&ui.screen), practice_actions, &ui.session}};
    buffer_add(&ui.path, path ? path : "practice.jsonl");
    practice_session_open(&ui.session, trace, &ui.screen.feedback);
    while (!ui.screen.closed) {
        tty_hold_interrupt(ui.session.practice.unsaved);
        screen_show(&ui.screen);
        screen_press(&ui.screen, terminal_key(WAIT_FOR_EVER));
    }
    practice_session_free(&ui.session);
    pane_free(&ui.state);
    pane_free(&ui.table);
    pane_free(&ui.explanation);
    buffer_free(&ui.path);
    screen_free(&ui.screen);
}
