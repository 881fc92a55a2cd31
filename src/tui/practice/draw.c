/* The screen of `practice`: constraints, rules, and below them the explanation. */
#include <string.h>

#include "tui/lines/closure_lines.h"
#include "tui/practice/practice.h"
#include "view/describe.h"

enum { WIDEST_RULES = 56, TALLEST_EXPLANATION = 14 };

static void draw_header(const struct practice_session *session)
{
    const struct practice *practice = &session->practice;
    struct text left = screen_text(), right = screen_text();
    text_add(&left, FACE_STRONG, "practice");
    add_separator(&left);
    add_string(&left, FACE_RULE, session->task->table->name);
    add_separator(&left);
    scene_problem(&left, practice->trace, &(struct view_options){.notation = left.notation});
    text_add_count(&right, FACE_STRONG, (double)practice->history.count, "move");
    text_add(&right, FACE_DIM, practice->unsaved ? ", unsaved" : "");
    screen_paint_header(0, &left, &right);
}

static void fill_state(struct practice_screen *ui, bool moving)
{
    struct pane *pane = &ui->state;
    item_id chosen = moving && ui->session.items.count ? ui->session.items.at[ui->session.item] : 0;
    text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a constraint" : "Constraints");
    add_tallies(&pane->footnote, &ui->session.scene);
    struct text lead = screen_text();
    for (size_t i = 0; i < ui->session.scene.rows.count; i++) {
        const struct row *row = &ui->session.scene.rows.at[i];
        bool is_chosen = chosen && row->item == chosen && row->kind != ROW_REMOVED;
        size_t first = pane->lines.count;
        text_clear(&lead);
        text_add(&lead, FACE_RULE, is_chosen ? "▶ " : "  ");
        lines_add_row(&pane->lines, &lead, row, pane_width(pane));
        if (is_chosen && pane->focused)
            pane->selected = first + 1;
        if (is_chosen && ui->follows)
            pane_reveal(pane, ui->session.item ? first : 0, pane->lines.count - 1);
    }
    if (!ui->session.scene.rows.count)
        lines_add_state(&pane->lines, &ui->session.scene, pane_width(pane));
    text_free(&lead);
}

static void fill_rules(struct practice_screen *ui)
{
    struct pane *pane = &ui->table;
    size_t column = 0;
    for (size_t i = 0; i < ui->session.rules.count; i++)
        if (strlen(ui->session.rules.at[i]->name) > column)
            column = strlen(ui->session.rules.at[i]->name);
    text_add(&pane->title, FACE_PLAIN, pane->focused ? "Pick a rule" : "Rules");
    for (size_t i = 0; i < ui->session.rules.count; i++) {
        const struct rule *rule = ui->session.rules.at[i];
        struct text *line = pane_add_line(pane);
        text_add(line, FACE_RULE, pane->focused && i == ui->session.rule ? "▶ " : "  ");
        add_string(line, FACE_RULE, rule->name);
        pad_to(line, column + 3);
        text_add(line, FACE_DIM, rule->title ? rule->title : "");
    }
    pane->selected = pane->focused ? ui->session.rule + 1 : 0;
    pane_reveal(pane, ui->session.rule, ui->session.rule);
}

static void add_message(const struct practice_session *session, struct pane *pane)
{
    const struct practice *practice = &session->practice;
    struct text lead = screen_text(), words = screen_text();
    if (session->refused)
        text_add(&lead, FACE_BAD | FACE_STRONG, "✗ ");
    else if (practice->hint_level)
        text_format(&lead, FACE_RULE, "Hint %zu of %d: ", practice->hint_level,
                    PRACTICE_HINT_LEVELS);
    text_append(&words, FACE_PLAIN, &practice->message);
    lines_add_wrapped(&pane->lines, &lead, &words, pane_width(pane), 0);
    lines_add_gap(&pane->lines);
    text_free(&lead);
    text_free(&words);
}

static void add_chosen_rule(const struct practice_session *session, struct pane *pane)
{
    const struct table *table = session->task->table;
    const struct rule *chosen = session->rules.at[session->rule];
    struct text cases = screen_text();
    add_string(&pane->title, FACE_RULE, chosen->id);
    if (chosen->title)
        add_separator(&pane->title);
    text_add(&pane->title, FACE_STRONG, chosen->title ? chosen->title : "");
    for (size_t i = 0; i < table->rules.count; i++)
        if (strcmp(table->rules.at[i]->id, chosen->id) == 0)
            add_rule_case(&cases, table->rules.at[i]);
    lines_add_wrapped(&pane->lines, NULL, &cases, pane_width(pane), 5);
    text_free(&cases);
}

static void add_instruction(struct text *out, const struct practice *practice)
{
    enum practice_phase phase = practice_phase(practice);
    if (phase == PRACTICE_MOVE) {
        text_add(out, FACE_DIM, "Pick a constraint and press Enter, then a rule for it.");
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
        lines_add_wrapped(&pane->lines, NULL, &instruction, pane_width(pane), 0);
    lines_add_gap(&pane->lines);
    if (scene->node->parent) {
        text_add(&pane->title, FACE_GOOD, "✓ ");
        add_step_title(&pane->title, scene);
        lines_add_reason(&pane->lines, scene, pane_width(pane));
    } else {
        text_add(&pane->title, FACE_STRONG, "Your move");
        lines_add_introduction(&pane->lines, session->task, scene, pane_width(pane));
    }
    if (moving) {
        lines_add_gap(&pane->lines);
        lines_add_wrapped(&pane->lines, NULL, &instruction, pane_width(pane), 0);
    }
    text_free(&instruction);
}

void practice_draw(void *context)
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
    pane_clear(state);
    pane_clear(table);
    pane_clear(explanation);
    state->focused = moving && !ui->session.picks_rule;
    table->focused = moving && ui->session.picks_rule;
    explanation->area.width = columns;
    add_message(&ui->session, explanation);
    if (table->focused)
        add_chosen_rule(&ui->session, explanation);
    else
        add_last_move(&ui->session, explanation);
    int usual = at_most(room * 2 / 5, TALLEST_EXPLANATION);
    int lower = at_least(at_most(at_least(pane_wanted_height(explanation), usual), room / 2), 3);
    explanation->area = (struct area){1 + room - lower, 0, lower, columns};
    state->area = (struct area){1, 0, room - lower, columns - side};
    table->area = (struct area){1, columns - side, room - lower, side};
    fill_state(ui, moving);
    fill_rules(ui);
    draw_header(&ui->session);
    pane_draw(state);
    pane_draw(table);
    pane_draw(explanation);
}
