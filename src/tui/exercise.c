/* The keys of `practice`. */
#include "tui/exercise.h"

#include "export/export.h"
#include "tui/tty.h"
#include "view/wording.h"

enum { MOST_ROWS = 5000 };

static enum practice_phase phase_of(const struct exercise *exercise)
{
    return practice_phase(&exercise->practice);
}

static bool is_live(const struct exercise *exercise, const struct row *row)
{
    const struct state *state = &exercise->practice.trace->engine.state;
    return row->item && row->kind != ROW_REMOVED && state_item(state, row->item)->live;
}

/* The choice starts at the top, so that it gives nothing away. */
static void arrive(struct exercise *exercise)
{
    scene_free(&exercise->scene);
    scene_build(&exercise->scene, exercise->practice.trace, &exercise->look);
    exercise->items.count = exercise->item = exercise->coach.top = 0;
    for (size_t i = 0; i < exercise->scene.rows.count; i++)
        if (is_live(exercise, &exercise->scene.rows.at[i]))
            vector_push(&exercise->items, exercise->scene.rows.at[i].item);
    exercise->picks_rule = exercise->items.count == 0;
    exercise->refused = false;
    exercise->follows = true;
    tty_hold_interrupt(exercise->practice.unsaved);
}

static bool choose_way(struct exercise *exercise, size_t *chosen)
{
    struct practice *practice = &exercise->practice;
    struct menu menu = {.title = "Which way?"};
    struct prose name = {.notation = terminal_notation()};
    for (size_t i = 0; i < practice->ways.count; i++) {
        const struct move *branch = &practice->ways.at[i].branch;
        struct menu_item *item = menu_add(&menu);
        prose_clear(&name);
        practice_word_way(practice, i, &name);
        add_prose(&item->name, STYLE_PLAIN, &name);
        word_sentence(&item->summary, practice->trace, &exercise->look, branch,
                      branch->alternative->say);
        word_rule(&item->detail, branch->rule, branch->alternative);
        text_add(&item->detail, STYLE_PLAIN, "\n");
        text_append(&item->detail, STYLE_PLAIN, &item->summary);
    }
    bool made = dialog_menu(&exercise->screen, &menu);
    *chosen = menu.chosen;
    menu_free(&menu);
    prose_free(&name);
    return made;
}

static void take_a_way(struct exercise *exercise)
{
    size_t way = 0;
    if (exercise->practice.ways.count > 1 && !choose_way(exercise, &way))
        return;
    if (practice_take(&exercise->practice, way))
        arrive(exercise);
}

static void attempt(struct exercise *exercise)
{
    item_id item = exercise->items.count ? exercise->items.at[exercise->item] : 0;
    exercise->coach.top = 0;
    exercise->refused =
        !practice_attempt(&exercise->practice, item, exercise->rules.at[exercise->rule]->id);
    if (!exercise->refused)
        take_a_way(exercise);
}

static void confirm(void *context)
{
    struct exercise *exercise = context;
    enum practice_phase phase = phase_of(exercise);
    if (phase == PRACTICE_BRANCH_OVER && practice_backtrack(&exercise->practice))
        arrive(exercise);
    else if (phase == PRACTICE_ALTERNATIVE)
        take_a_way(exercise);
    else if (phase == PRACTICE_MOVE && exercise->picks_rule)
        attempt(exercise);
    else if (phase == PRACTICE_MOVE)
        exercise->picks_rule = true;
}

static void name_rule(void *context)
{
    struct exercise *exercise = context;
    struct menu menu = {.title = "Apply", .chosen = exercise->rule};
    menu_add_rules(&menu, exercise->practice.trace->task->table);
    if (dialog_menu(&exercise->screen, &menu)) {
        exercise->rule = menu.chosen;
        attempt(exercise);
    }
    menu_free(&menu);
}

static void move_choice(void *context)
{
    struct exercise *exercise = context;
    int key = exercise->screen.key;
    size_t *place = exercise->picks_rule ? &exercise->rule : &exercise->item;
    size_t count = exercise->picks_rule ? exercise->rules.count : exercise->items.count;
    exercise->follows = phase_of(exercise) == PRACTICE_MOVE;
    if (!exercise->follows)
        pane_scroll(&exercise->state, key);
    else if (count)
        *place = (*place + (key == PRESS_UP || key == 'k' ? count - 1 : 1)) % count;
    if (exercise->refused)
        prose_clear(&exercise->practice.message);
    exercise->refused = false;
}

static void change_pane(void *context)
{
    struct exercise *exercise = context;
    int key = exercise->screen.key;
    exercise->picks_rule = key == '\t' ? !exercise->picks_rule : key == PRESS_RIGHT;
}

static void scroll_text(void *context)
{
    struct exercise *exercise = context;
    int key = exercise->screen.key;
    exercise->follows = false;
    if (key == '[' || key == ']')
        pane_scroll(&exercise->state, key == '[' ? PRESS_PAGE_UP : PRESS_PAGE_DOWN);
    else
        pane_scroll(&exercise->coach, key);
}

static void hint(void *context)
{
    struct exercise *exercise = context;
    practice_hint(&exercise->practice);
    exercise->refused = false;
    exercise->follows = true;
    exercise->coach.top = 0;
    for (size_t i = 0; i < exercise->items.count; i++)
        if (exercise->items.at[i] == exercise->practice.hinted)
            exercise->item = i;
}

static void show_move(void *context)
{
    struct exercise *exercise = context;
    practice_show(&exercise->practice);
    arrive(exercise);
}

static void undo(void *context)
{
    struct exercise *exercise = context;
    if (!practice_undo(&exercise->practice)) {
        screen_say(&exercise->screen, STYLE_PLAIN, "There is no move to take back.");
        return;
    }
    arrive(exercise);
    screen_say(&exercise->screen, STYLE_PLAIN, "The last move is taken back.");
}

static bool write_work(void *context, const char *path, struct diagnostic *error)
{
    struct exercise *exercise = context;
    if (!export_log(exercise->practice.trace, path, error))
        return false;
    exercise->practice.unsaved = false;
    buffer_truncate(&exercise->path, 0);
    buffer_add(&exercise->path, path);
    return true;
}

static void save(void *context)
{
    struct exercise *exercise = context;
    dialog_save(&exercise->screen, "Save your work",
                "`unistep verify FILE` checks it, and `unistep practice FILE` goes on with it.",
                buffer_string(&exercise->path), write_work, exercise);
    tty_hold_interrupt(exercise->practice.unsaved);
}

/* Ctrl-C asks too; a second one ends the program. */
static void quit(void *context)
{
    struct exercise *exercise = context;
    int answer = 'n';
    tty_hold_interrupt(false);
    if (exercise->practice.unsaved)
        answer = dialog_ask(
            &exercise->screen, "Your work is not saved. Save it first?", "yn",
            (const char *[]){"y", "save", "n", "quit without saving", "Esc", "stay", NULL});
    tty_hold_interrupt(exercise->practice.unsaved);
    if (answer == 'y')
        save(exercise);
    exercise->screen.closed = answer == 'n' || !exercise->practice.unsaved;
}

static void fill_table(void *context, struct pane *page)
{
    const struct table *table = context;
    text_add(&page->title, STYLE_PLAIN, "Rule table");
    lines_add_table(&page->lines, table, NULL, pane_width(page));
}

static void show_table(void *context)
{
    struct exercise *exercise = context;
    dialog_page(&exercise->screen, fill_table, exercise->practice.trace->task->table);
}

static bool is_moving(const void *context)
{
    return phase_of(context) == PRACTICE_MOVE;
}

static bool is_unfinished(const void *context)
{
    return phase_of(context) != PRACTICE_FINISHED;
}

/* clang-format off */
static const struct key_action actions[] = {
    {{PRESS_DOWN, PRESS_UP, 'j', 'k'}, move_choice, "choose a constraint or a rule", "choose", 2,
     is_moving},
    {{PRESS_ENTER, ' '}, confirm, "take the constraint, apply the rule, or go on after a leaf",
     "go on", 1, is_unfinished},
    {{PRESS_LEFT, PRESS_RIGHT, '\t', PRESS_ESCAPE}, change_pane,
     "between the constraints and the rules"},
    {{'/'}, name_rule, "apply a rule by its name", "rule", 4, is_moving},
    {{'h'}, hint, "a hint; each further one says more", "hint", 1, is_moving},
    {{'!'}, show_move, "have the move made for you"},
    {{'u'}, undo, "take back the last move", "undo", 2},
    {{'s'}, save, "save the work as a trace", "save", 3},
    {{'t'}, show_table, "the whole rule table"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN, '<', '>'}, scroll_text, "scroll the lower pane"},
    {{'[', ']'}, scroll_text, "scroll the constraints"},
    {{'?'}, NULL, "this help", "help", 0},
    {{'q', CONTROL('C')}, quit, "quit; it asks if the work is not saved", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

void exercise_run(struct trace *trace, const char *path)
{
    struct exercise exercise = {
        .screen = {actions, "Any legal move is accepted, in any order that the calculus allows.",
                   exercise_draw, &exercise},
        .look = {.notation = terminal_notation(), .max_rows = MOST_ROWS}};
    buffer_add(&exercise.path, path ? path : "practice.jsonl");
    practice_open(&exercise.practice, trace);
    exercise.practice.message.notation = terminal_notation();
    practice_rules(&exercise.practice, &exercise.rules);
    arrive(&exercise);
    screen_run(&exercise.screen);
    practice_close(&exercise.practice);
    scene_free(&exercise.scene);
    vector_free(&exercise.items);
    vector_free(&exercise.rules);
    pane_free(&exercise.state);
    pane_free(&exercise.table);
    pane_free(&exercise.coach);
    buffer_free(&exercise.path);
    screen_free(&exercise.screen);
}
