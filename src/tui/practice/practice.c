/* The keys of `practice`, and the prompts that they open. */
#include <string.h>

#include "app/session.h"
#include "base/memory.h"
#include "export/export.h"
#include "tui/practice/state.h"
#include "tui/terminal/tty.h"
#include "tui/widgets/rule_table.h"
#include "view/describe.h"

static void choose_way(struct practice_screen *ui)
{
    struct practice *practice = &ui->session.practice;
    struct menu menu = {.title = "Which way?"};
    for (size_t i = 0; i < practice->ways.count; i++) {
        const struct move *branch = &practice->ways.at[i].branch;
        struct menu_item *item = menu_add(&menu, NULL, NULL, NULL);
        practice_describe_way(practice, i, &item->name);
        describe_sentence(&item->summary, practice->trace, &ui->session.display, branch,
                          branch->alternative->say ? branch->alternative->say
                                                   : sentence_template(practice->trace, branch));
        describe_rule(&item->detail, branch->rule, branch->alternative, false);
        text_add(&item->detail, FACE_PLAIN, "\n");
        text_append(&item->detail, FACE_PLAIN, &item->summary);
    }
    if (dialog_menu(&ui->screen, &menu))
        practice_session_take(&ui->session, menu.chosen);
    menu_free(&menu);
}

static bool accept_line(void *context, const char *text, struct diagnostic *error)
{
    return practice_session_type(context, text, error);
}

static bool accept_answer(void *context, const char *text, struct diagnostic *error)
{
    return practice_session_answer(context, text, error);
}

/* What was typed stays until the question is another, so that a wrong line can be mended. */
static void type_line(void *context)
{
    struct practice_screen *ui = context;
    struct practice_session *session = &ui->session;
    if (!practice_awaits_line(session))
        return;
    bool is_unifier = session->asks == ASK_UNIFIER;
    struct buffer draft = {0};
    struct text advice = screen_text();
    practice_session_draft(session, &draft);
    if (ui->line_question != session->questions)
        editor_set(&ui->line, buffer_string(&draft));
    ui->line_question = session->questions;
    if (is_unifier)
        practice_session_question(session, &advice);
    text_add(&advice, FACE_PLAIN,
             is_unifier ? "\nType it as in X = a, Y = [b]; or {} or fail."
                        : "Change the system into the one that follows, or type fail.");
    if (dialog_prompt(&ui->screen,
                      &(struct prompt){.title = is_unifier ? "The unifier" : "The next line",
                                       .advice = text_string(&advice),
                                       .verb = "mark it",
                                       .editor = &ui->line,
                                       .original = is_unifier ? NULL : buffer_string(&draft),
                                       .accept = accept_line,
                                       .context = session}))
        ui->typed = &ui->line;
    session->picks_rule &= !ui->typed || !session->items.count;
    buffer_free(&draft);
    text_free(&advice);
}

static void type_answer(void *context)
{
    struct practice_screen *ui = context;
    if (ui->session.asks == ASK_NOTHING)
        return;
    if (dialog_prompt(&ui->screen,
                      &(struct prompt){.title = "The answer to the whole problem",
                                       .advice = "Type a substitution, or several with ; between "
                                                 "them. Type fail if there is no solution.",
                                       .verb = "mark it",
                                       .editor = &ui->answer,
                                       .accept = accept_answer,
                                       .context = &ui->session}))
        ui->typed = &ui->answer;
    ui->session.picks_rule &= !ui->typed || !ui->session.items.count;
}

/* The right clause leads straight on to its unifier. */
static void confirm(void *context)
{
    struct practice_screen *ui = context;
    struct practice_session *session = &ui->session;
    bool was_asked = session->asks == ASK_UNIFIER;
    ui->typed = NULL;
    if (practice_session_confirm(session))
        choose_way(ui);
    if (session->asks == ASK_UNIFIER && (was_asked || session->call.has_clause))
        type_line(ui);
}

static void say_no_clause(void *context)
{
    struct practice_screen *ui = context;
    if (ui->session.asks != ASK_CLAUSE)
        return;
    ui->session.clause = ui->session.task->problem.clauses.count;
    confirm(ui);
}

static void name_rule(void *context)
{
    struct practice_screen *ui = context;
    struct menu menu = {.title = "Apply", .chosen = ui->session.rule};
    if (!practice_awaits_move(&ui->session))
        return;
    ui->typed = NULL;
    menu_add_rules(&menu, &ui->session.rules);
    if (dialog_menu(&ui->screen, &menu)) {
        ui->session.rule = menu.chosen;
        if (practice_session_attempt(&ui->session))
            choose_way(ui);
    }
    menu_free(&menu);
}

static void move_choice(void *context)
{
    struct practice_screen *ui = context;
    int key = ui->screen.key;
    ui->follows = ui->screen.conditions & IF_CHOOSING;
    if (!ui->follows)
        pane_scroll(&ui->state, key);
    practice_session_move_choice(&ui->session, key_stride(key, 1) < 0);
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

/* The caller keeps the work on its own problem. */
static bool would_lose_work(const struct practice_screen *ui)
{
    return ui->session.practice.unsaved && (!ui->start->back || ui->session.owns_trace);
}

/* Ctrl-C asks too; a second one ends the program. */
static void quit(void *context)
{
    struct practice_screen *ui = context;
    int answer = 'n';
    tty_hold_interrupt(false);
    if (would_lose_work(ui))
        answer = dialog_ask(
            &ui->screen, "Your work is not saved. Save it first?", "yn",
            (const char *[]){"y", "save", "n", "leave without saving", "Esc", "stay", NULL});
    tty_hold_interrupt(ui->session.practice.unsaved);
    if (answer == 'y')
        save(ui);
    ui->screen.closed = answer == 'n' || !ui->session.practice.unsaved;
}

static void note_result(struct practice_screen *ui)
{
    if (!ui->session.owns_trace)
        ui->result = practice_session_result(&ui->session);
}

static bool open_exercise(struct practice_screen *ui, struct task *task)
{
    if (!task)
        return false;
    note_result(ui);
    practice_session_replace(&ui->session, task);
    ui->line_question = ui->updates_shown = 0;
    editor_set(&ui->answer, "");
    buffer_truncate(&ui->path, 0);
    buffer_add(&ui->path, "exercise.jsonl");
    return true;
}

static bool accept_query(void *context, const char *text, struct diagnostic *error)
{
    struct practice_screen *ui = context;
    bool good = open_exercise(ui, task_with_query(ui->session.task, text, error));
    error->file[0] = '\0'; /* its place is one in the program's text */
    return good;
}

static void go_next(void *context)
{
    struct practice_screen *ui = context;
    struct diagnostic error;
    struct editor query = {0};
    if (ui->session.asks != ASK_NOTHING)
        feedback_say(&ui->screen.feedback, "Finish this one first; ! makes a move for you.");
    else if (ui->start->next)
        ui->screen.closed = true;
    else if (practice_session_wants_query(&ui->session))
        dialog_prompt(&ui->screen, &(struct prompt){.title = "?-",
                                                    .advice = "Type a query for this program.",
                                                    .verb = "ask",
                                                    .editor = &query,
                                                    .accept = accept_query,
                                                    .context = ui});
    else if (!open_exercise(ui, practice_session_next_exercise(
                                    &ui->session, (uint64_t)(milliseconds_now() * 1e3), &error)))
        dialog_error(&ui->screen, "There is no next exercise", &error);
    editor_free(&query);
}

static void fill_table(void *context, struct pane *page)
{
    const struct table *table = context;
    text_add(&page->title, FACE_PLAIN, "Rule table");
    lines_add_table(&page->lines, table, NULL, false, pane_width(page));
}

static void show_table(void *context)
{
    struct practice_screen *ui = context;
    dialog_page(&ui->screen, fill_table, ui->session.task->table);
}

/* clang-format off */
static const struct key_binding keys[] = {
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "choose a constraint, a rule or a clause",
     "choose", 3, IF_CHOOSING},
    {{PRESS_ENTER, ' '}, confirm, "take what is chosen, or go on", "go on", 1, IF_UNFINISHED},
    {{PRESS_LEFT, PRESS_RIGHT, '\t', PRESS_ESCAPE}, change_pane,
     "between the constraints and the rules"},
    {{'/'}, name_rule, "apply a rule by its name", "rule", 5, IF_RULES},
    {{'x'}, say_no_clause, "in Prolog, say that no clause is left", "none left", 1, IF_CLAUSES},
    {{'e', PRESS_PASTE}, type_line, "type the next line, and have it marked", "type", 1, IF_TYPING},
    {{'a'}, type_answer, "type the answer to the whole problem", "answer", 2, IF_TYPING},
    {{'w'}, .action = "why", .rank = 1},
    {{'h'}, .action = "hint", .rank = 1},
    {{'!'}, .action = "show-move"},
    {{'u'}, .action = "undo", .rank = 2},
    {{'n'}, go_next, "at the end, the next exercise", "next", 0, IF_FINISHED},
    {{'s'}, save, "save the work as a trace", "save", 4},
    {{'t'}, show_table, "the whole rule table"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN, '<', '>'}, scroll_text, "scroll the lower pane"},
    {{'[', ']'}, scroll_text, "scroll the constraints"},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q', CONTROL('C')}, quit, "leave; it asks if work would be lost", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

static const char legend[] = "Any legal move is accepted, in any order that the calculus allows. A "
                             "typed line may take several steps at once.";

struct practice_result practice_run(const struct practice_start *start)
{
    struct key_binding own_keys[COUNT_OF(keys)];
    memcpy(own_keys, keys, sizeof keys);
    for (struct key_binding *binding = own_keys; start->back && binding->keys[0]; binding++)
        binding->label = binding->run == quit ? "back" : binding->label;
    struct practice_screen ui = {.screen = {own_keys, legend, practice_draw,
                                            screen_feedback(&ui.screen), practice_actions,
                                            &ui.session},
                                 .start = start};
    buffer_add(&ui.path, start->path ? start->path : "practice.jsonl");
    practice_session_open(&ui.session, start->trace, &ui.screen.feedback);
    ui.session.given = start->back ? ui.session.practice.history.count : 0;
    bool was_held = tty_hold_interrupt(false);
    while (!ui.screen.closed) {
        tty_hold_interrupt(ui.session.practice.unsaved);
        screen_show(&ui.screen);
        screen_press(&ui.screen, terminal_key(WAIT_FOR_EVER));
    }
    tty_hold_interrupt(was_held);
    note_result(&ui);
    practice_session_free(&ui.session);
    ui.result.wants_next = start->next && ui.screen.key == 'n';
    editor_free(&ui.line);
    editor_free(&ui.answer);
    buffer_free(&ui.path);
    screen_free(&ui.screen);
    return ui.result;
}
