/* The constraints; beside them the rules or the program; and below them what the tutor says. */
#include "tui/practice/state.h"
#include "tui/widgets/program_pane.h"
#include "tui/widgets/rule_table.h"

enum { WIDEST_RULES = 56, TALLEST_EXPLANATION = 14 };

static void draw_header(const struct practice_session *session)
{
    const struct practice *practice = &session->practice;
    struct text left = screen_text(), right = screen_text();
    text_add(&left, FACE_STRONG, "your turn");
    text_add_string(add_separator(&left), FACE_RULE, session->task->table->name);
    scene_problem(add_separator(&left), practice->trace,
                  &(struct view_options){.notation = left.notation});
    text_add_count(&right, FACE_STRONG, (double)(practice->history.count - session->given), "move");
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
    const row_vector *rows = &ui->session.scene.rows;
    item_id chosen = moving && ui->session.items.count ? ui->session.items.at[ui->session.item] : 0;
    /* Back at a choice, what the step before it removed is old news. */
    bool shows_removed = !node_has_explored_child(ui->session.scene.node);
    if (ui->session.call.goal && ui->session.asks != ASK_NOTHING)
        chosen = ui->session.scene.node->children->premises[0];
    if (ui->session.picks_clauses)
        text_add(&pane->title, FACE_PLAIN, "To prove");
    else if (has_only_equations(&ui->session))
        text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick an equation" : "Equations");
    else
        text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a constraint" : "Constraints");
    add_tallies(&pane->footnote, &ui->session.scene);
    size_t count = rows->count;
    while (!shows_removed && count &&
           (rows->at[count - 1].kind == ROW_HEADING || rows->at[count - 1].kind == ROW_REMOVED))
        count--;
    for (size_t i = 0; i < count; i++) {
        const struct row *row = &rows->at[i];
        bool is_chosen = chosen && row->item == chosen && row->kind != ROW_REMOVED;
        size_t first = pane->lines.count;
        if (row->kind == ROW_REMOVED && !shows_removed)
            continue;
        lines_add_row(&pane->lines, is_chosen ? "▶ " : "  ", row, pane_width(pane));
        if (is_chosen && pane->focused)
            pane->selected = first + 1;
        if (is_chosen && ui->follows)
            pane_reveal(pane, ui->session.item ? first : 0, pane->lines.count - 1);
    }
    if (!rows->count)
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

/* In Prolog it is the menu, which ends with the choice of no clause. */
static void fill_clauses(struct practice_screen *ui)
{
    const struct practice_session *session = &ui->session;
    struct pane *pane = &ui->program;
    size_t count = session->task->problem.clauses.count;
    bool is_marked = pane->focused || (session->asks == ASK_UNIFIER && session->call.has_clause);
    text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a clause" : "Program");
    pane_add_program(pane, &session->task->problem, is_marked ? session->clause : SIZE_MAX,
                     session->picks_clauses);
    if (!pane->focused)
        return;
    struct text *none = pane_add_line(pane);
    text_add(none, FACE_ACCENT, session->clause == count ? "▶ " : "  ");
    text_add(none, session->clause == count ? FACE_STRONG : FACE_DIM, "no clause is left");
    if (session->clause == count)
        pane_reveal(pane, pane->lines.count - 1, pane->lines.count - 1);
}

static void add_message(const struct practice_screen *ui, struct pane *pane)
{
    const struct practice_session *session = &ui->session;
    const struct practice *practice = &session->practice;
    struct text lead = screen_text(), words = text_copy(&practice->message, FACE_PLAIN);
    if (session->refused)
        text_add(&lead, FACE_BAD | FACE_STRONG, "✗ ");
    else if (session->praised)
        text_add(&lead, FACE_GOOD | FACE_STRONG, "✓ ");
    else if (practice->hint_level)
        text_format(&lead, FACE_RULE, "Hint %zu of %d: ", practice->hint_level,
                    PRACTICE_HINT_LEVELS);
    text_add(&words, FACE_DIM, session->withheld.bytes.length ? " w shows why." : "");
    pane_flush(pane, &lead, &words, 0);
    if (session->refused && ui->typed) {
        text_add(&lead, FACE_DIM, "  you typed  ");
        text_add_string(&words, FACE_PLAIN, buffer_string(&ui->typed->text));
        pane_flush(pane, &lead, &words, 0);
    }
}

static void add_chosen_rule(const struct practice_session *session, struct pane *pane)
{
    struct text cases = screen_text();
    lines_add_gap(&pane->lines);
    add_rule_name(&pane->title, session->rules.at[session->rule]);
    add_row_cases(&cases, session->rules.at[session->rule]);
    pane_flush(pane, NULL, &cases, 5);
}

static void add_ways_out(const struct practice_screen *ui, struct text *out)
{
    const struct practice_start *start = ui->start;
    text_format(out, FACE_DIM, "\nn goes on to %s.",
                start->next                                  ? start->next
                : practice_session_wants_query(&ui->session) ? "another query"
                                                             : "another exercise like this one");
    if (start->back)
        text_format(out, FACE_DIM, " q goes back to %s.", start->back);
}

static void add_question(const struct practice_screen *ui, text_vector *lines, size_t width)
{
    static const char *const how[] = {
        [ASK_RULE] = " Enter picks a line and then its rule, or e edits the system into the next.",
        [ASK_ALTERNATIVE] = " Enter takes one, or e types its line.",
        [ASK_CLAUSE] = "",
        [ASK_UNIFIER] = " Enter types it.",
        [ASK_GO_ON] = " Enter goes on."};
    struct text question = screen_text();
    practice_session_question(&ui->session, &question);
    if (ui->session.asks == ASK_NOTHING)
        add_ways_out(ui, &question);
    else
        text_add(&question, FACE_DIM, how[ui->session.asks]);
    lines_flush(lines, NULL, &question, width, 0);
}

/* Back at a choice, the step that led there is old news. A demo's lesson is left out at the start,
 * for it may tell the solution. */
static void add_last_move(const struct practice_screen *ui, struct pane *pane)
{
    const struct practice_session *session = &ui->session;
    const struct scene *scene = &session->scene;
    bool is_news = scene->node->parent && !node_has_explored_child(scene->node) &&
                   !session->answered && !session->refused;
    text_vector news = {0}, question = {0};
    add_question(ui, &question, pane_width(pane));
    if (is_news) {
        text_add(&pane->title, FACE_GOOD, "✓ ");
        add_step_title(&pane->title, scene);
        lines_add_reason(&news, scene, false, pane_width(pane));
    } else {
        text_add(&pane->title, FACE_STRONG, "Your turn");
    }
    if (!scene->node->parent && !session->practice.message.bytes.length)
        lines_add_introduction(&news, session->task, scene, pane_width(pane));
    size_t wanted = pane->lines.count + news.count + question.count;
    if (wanted > pane_height(pane) && session->asks != ASK_RULE)
        lines_take(&pane->lines, &question); /* else it would be out of sight */
    lines_take(&pane->lines, &news);
    if (wanted < pane_height(pane))
        lines_add_gap(&pane->lines);
    lines_take(&pane->lines, &question);
}

static unsigned conditions_of(const struct practice_session *session)
{
    enum practice_question asks = session->asks;
    return (asks == ASK_RULE || asks == ASK_CLAUSE ? IF_CHOOSING : 0) |
           (asks == ASK_RULE ? IF_RULES : 0) | (asks == ASK_CLAUSE ? IF_CLAUSES : 0) |
           (asks == ASK_RULE || asks == ASK_ALTERNATIVE ? IF_TYPING : 0) |
           (asks == ASK_NOTHING ? IF_FINISHED : IF_UNFINISHED);
}

/* A program whose rules are picked shares the side with them. */
static void draw_side(struct practice_screen *ui, struct area side)
{
    const struct problem *problem = &ui->session.task->problem;
    bool has_rules = !ui->session.picks_clauses;
    if (problem->clauses.count || !has_rules) {
        pane_begin(&ui->program, side);
        fill_clauses(ui);
        if (has_rules)
            ui->program.area.height = at_most(pane_wanted_height(&ui->program), side.height / 2);
        side.y += ui->program.area.height;
        side.height -= ui->program.area.height;
        pane_draw(&ui->program);
    }
    if (has_rules) {
        pane_begin(&ui->table, side);
        fill_rules(ui);
        pane_draw(&ui->table);
    }
}

void practice_draw(void *context)
{
    struct practice_screen *ui = context;
    struct pane *state = &ui->state, *explanation = &ui->explanation;
    bool moving = practice_awaits_move(&ui->session);
    int columns = terminal_columns(), room = terminal_rows() - 2;
    int side =
        ui->session.picks_clauses ? columns * 55 / 100 : at_most(columns * 45 / 100, WIDEST_RULES);
    int usual = at_most(room * 2 / 5, TALLEST_EXPLANATION);
    if (ui->updates_shown != ui->session.updates) {
        ui->updates_shown = ui->session.updates;
        ui->follows = true;
        explanation->top = 0;
    }
    ui->screen.conditions = conditions_of(&ui->session);
    state->focused = moving && !ui->session.picks_rule;
    ui->table.focused = moving && ui->session.picks_rule;
    ui->program.focused = ui->session.asks == ASK_CLAUSE;
    pane_begin(explanation, (struct area){.height = room / 2, .width = columns});
    add_message(ui, explanation);
    if (ui->table.focused)
        add_chosen_rule(&ui->session, explanation);
    else
        add_last_move(ui, explanation);
    int lower = at_least(at_most(at_least(pane_wanted_height(explanation), usual), room / 2), 3);
    explanation->area = (struct area){1 + room - lower, 0, lower, columns};
    pane_begin(state, (struct area){1, 0, room - lower, columns - side});
    fill_state(ui, moving);
    draw_header(&ui->session);
    pane_draw(state);
    draw_side(ui, (struct area){1, columns - side, room - lower, side});
    pane_draw(explanation);
}
