/* The screen of `practice`: constraints, rules, and below them the explanation; and its keys. */
#include "tui/practice/practice.h"

#include "export/export.h"
#include "tui/terminal/tty.h"
#include "tui/widgets/rule_table.h"
#include "view/describe.h"

enum { WIDEST_RULES = 56, TALLEST_EXPLANATION = 14 };
enum { IF_MOVING = 1, IF_UNFINISHED = 2, IF_NEXT = 4 };

struct practice_screen {
    struct screen screen;
    struct practice_session session;
    const struct practice_start *start;
    bool wants_next;
    size_t updates_shown;
    bool follows; /* the panes scroll to the choice */
    struct pane state, table, explanation;
    struct buffer path;
};

static void draw_header(const struct practice_session *session)
{
    const struct practice *practice = &session->practice;
    struct text left = screen_text(), right = screen_text();
    text_add(&left, FACE_STRONG, "practice");
    text_add_string(add_separator(&left), FACE_RULE, session->task->table->name);
    scene_problem(add_separator(&left), practice->trace,
                  &(struct view_options){.notation = left.notation});
    text_add_count(&right, FACE_STRONG, (double)practice->history.count, "move");
    text_add(&right, FACE_DIM, practice->unsaved ? ", unsaved" : "");
    screen_paint_header(0, &left, &right);
}

static bool has_only_equations(const struct practice_session *session)
{
    return problem_has_only_equations(&session->task->problem) &&
           scene_has_only_equations(&session->scene, session->practice.trace);
}

static void fill_state(struct practice_screen *ui, bool moving)
{
    struct pane *pane = &ui->state;
    item_id chosen = moving && ui->session.items.count ? ui->session.items.at[ui->session.item] : 0;
    if (has_only_equations(&ui->session))
        text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick an equation" : "Equations");
    else
        text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a constraint" : "Constraints");
    add_tallies(&pane->footnote, &ui->session.scene);
    for (size_t i = 0; i < ui->session.scene.rows.count; i++) {
        const struct row *row = &ui->session.scene.rows.at[i];
        bool is_chosen = chosen && row->item == chosen && row->kind != ROW_REMOVED;
        size_t first = pane->lines.count;
        lines_add_row(&pane->lines, is_chosen ? "▶ " : "  ", row, pane_width(pane));
        if (is_chosen && pane->focused)
            pane->selected = first + 1;
        if (is_chosen && ui->follows)
            pane_reveal(pane, ui->session.item ? first : 0, pane->lines.count - 1);
    }
    if (!ui->session.scene.rows.count)
        lines_add_state(&pane->lines, &ui->session.scene, pane_width(pane));
}

static void fill_rules(struct practice_screen *ui)
{
    struct pane *pane = &ui->table;
    text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a rule" : "Rules");
    for (size_t i = 0; i < ui->session.rules.count; i++) {
        const struct rule *rule = ui->session.rules.at[i];
        struct text *line = pane_add_line(pane);
        text_add(line, FACE_RULE, pane->focused && i == ui->session.rule ? "▶ " : "  ");
        add_rule_name(line, rule);
    }
    pane->selected = pane->focused ? ui->session.rule + 1 : 0;
    pane_reveal(pane, ui->session.rule, ui->session.rule);
}

static void add_message(const struct practice_session *session, struct pane *pane)
{
    const struct practice *practice = &session->practice;
    struct text lead = screen_text(), words = text_copy(&practice->message, FACE_PLAIN);
    if (session->refused)
        text_add(&lead, FACE_BAD | FACE_STRONG, "✗ ");
    else if (practice->hint_level)
        text_format(&lead, FACE_RULE, "Hint %zu of %d: ", practice->hint_level,
                    PRACTICE_HINT_LEVELS);
    pane_flush(pane, &lead, &words, 0);
    lines_add_gap(&pane->lines);
}

static void add_chosen_rule(const struct practice_session *session, struct pane *pane)
{
    struct text cases = screen_text();
    add_rule_name(&pane->title, session->rules.at[session->rule]);
    add_row_cases(&cases, session->rules.at[session->rule]);
    pane_flush(pane, NULL, &cases, 5);
}

static void add_instruction(struct text *out, const struct practice *practice)
{
    enum practice_phase phase = practice_phase(practice);
    if (phase == PRACTICE_MOVE) {
        text_add(out, FACE_DIM, "Pick a line and press Enter, then a rule for it.");
    } else if (phase == PRACTICE_ALTERNATIVE) {
        text_add(out, FACE_STRONG, "Back at a choice. Enter takes an alternative that is open.");
    } else if (phase == PRACTICE_BRANCH_OVER) {
        text_add(out, FACE_STRONG, "This branch is over. Enter goes back to the last choice.");
    } else {
        text_add(out, FACE_STRONG, "Finished; ");
        describe_verdict(out, practice->trace);
        text_format(out, FACE_PLAIN, ". Refused moves: %zu. Hints: %zu.", practice->refusals,
                    practice->hints);
    }
}

/* A demo's lesson is left out at the start, for it may tell the solution. */
static void add_last_move(const struct practice_session *session, struct pane *pane)
{
    const struct scene *scene = &session->scene;
    struct text instruction = screen_text();
    bool moving = practice_awaits_move(session);
    add_instruction(&instruction, &session->practice);
    if (!moving)
        pane_flush(pane, NULL, &instruction, 0);
    lines_add_gap(&pane->lines);
    if (scene->node->parent) {
        text_add(&pane->title, FACE_GOOD, "✓ ");
        add_step_title(&pane->title, scene);
        lines_add_reason(&pane->lines, scene, false, pane_width(pane));
    } else {
        text_add(&pane->title, FACE_STRONG, "Your move");
        lines_add_introduction(&pane->lines, session->task, scene, pane_width(pane));
    }
    if (moving) {
        lines_add_gap(&pane->lines);
        pane_flush(pane, NULL, &instruction, 0);
    }
}

static void practice_draw(void *context)
{
    struct practice_screen *ui = context;
    struct pane *state = &ui->state, *table = &ui->table, *explanation = &ui->explanation;
    bool moving = practice_awaits_move(&ui->session);
    int columns = terminal_columns(), room = terminal_rows() - 2;
    int side = at_most(columns * 45 / 100, WIDEST_RULES);
    if (ui->updates_shown != ui->session.updates) {
        ui->updates_shown = ui->session.updates;
        ui->follows = true;
        explanation->top = 0;
    }
    bool finished = practice_phase(&ui->session.practice) == PRACTICE_FINISHED;
    ui->screen.conditions = (moving ? IF_MOVING : 0) | (finished ? 0 : IF_UNFINISHED) |
                            (finished && ui->start->next ? IF_NEXT : 0);
    state->focused = moving && !ui->session.picks_rule;
    table->focused = moving && ui->session.picks_rule;
    pane_begin(explanation, (struct area){.width = columns});
    add_message(&ui->session, explanation);
    if (table->focused)
        add_chosen_rule(&ui->session, explanation);
    else
        add_last_move(&ui->session, explanation);
    int usual = at_most(room * 2 / 5, TALLEST_EXPLANATION);
    int lower = at_least(at_most(at_least(pane_wanted_height(explanation), usual), room / 2), 3);
    explanation->area = (struct area){1 + room - lower, 0, lower, columns};
    pane_begin(state, (struct area){1, 0, room - lower, columns - side});
    pane_begin(table, (struct area){1, columns - side, room - lower, side});
    fill_state(ui, moving);
    fill_rules(ui);
    draw_header(&ui->session);
    pane_draw(state);
    pane_draw(table);
    pane_draw(explanation);
}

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

static void confirm(void *context)
{
    struct practice_screen *ui = context;
    if (ui->session.picks_rule && practice_awaits_move(&ui->session))
        ui->explanation.top = 0;
    if (practice_session_confirm(&ui->session))
        choose_way(ui);
}

static void name_rule(void *context)
{
    struct practice_screen *ui = context;
    struct menu menu = {.title = "Apply", .chosen = ui->session.rule};
    menu_add_rules(&menu, &ui->session.rules);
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
    ui->follows = practice_awaits_move(&ui->session);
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

/* Ctrl-C asks too; a second one ends the program. */
static void quit(void *context)
{
    struct practice_screen *ui = context;
    int answer = 'n';
    ui->session.practice.unsaved &= !ui->start->back;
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

static void go_next(void *context)
{
    struct practice_screen *ui = context;
    ui->screen.closed = ui->wants_next = ui->screen.conditions & IF_NEXT;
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
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "choose a constraint or a rule", "choose", 2,
     IF_MOVING},
    {{PRESS_ENTER, ' '}, confirm, "take the constraint, apply the rule, or go on after a leaf",
     "go on", 1, IF_UNFINISHED},
    {{PRESS_LEFT, PRESS_RIGHT, '\t', PRESS_ESCAPE}, change_pane,
     "between the constraints and the rules"},
    {{'/'}, name_rule, "apply a rule by its name", "rule", 4, IF_MOVING},
    {{'h'}, .action = "hint", .rank = 1},
    {{'!'}, .action = "show-move"},
    {{'u'}, .action = "undo", .rank = 2},
    {{'n'}, go_next, "at the end, the next exercise", "next", 0, IF_NEXT},
    {{'s'}, save, "save the work as a trace", "save", 3},
    {{'t'}, show_table, "the whole rule table"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN, '<', '>'}, scroll_text, "scroll the lower pane"},
    {{'[', ']'}, scroll_text, "scroll the constraints"},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q', CONTROL('C')}, quit, "quit; it asks if the work is not saved", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

struct practice_result practice_run(const struct practice_start *start)
{
    struct practice_screen ui = {
        .screen = {keys, "Any legal move is accepted, in any order that the calculus allows.",
                   practice_draw, screen_feedback(&ui.screen), practice_actions, &ui.session},
        .start = start};
    buffer_add(&ui.path, start->path ? start->path : "practice.jsonl");
    practice_session_open(&ui.session, start->trace, &ui.screen.feedback);
    while (!ui.screen.closed) {
        tty_hold_interrupt(ui.session.practice.unsaved);
        screen_show(&ui.screen);
        screen_press(&ui.screen, terminal_key(WAIT_FOR_EVER));
    }
    struct practice_result result = practice_session_result(&ui.session);
    result.wants_next = ui.wants_next;
    tty_hold_interrupt(false);
    practice_session_free(&ui.session);
    buffer_free(&ui.path);
    screen_free(&ui.screen);
    return result;
}
