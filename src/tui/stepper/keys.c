/* The stepper's keys and its loop. */
#include "tui/practice/practice.h"
#include "tui/stepper/state.h"

enum {
    USUAL_PLAY_MILLISECONDS = 1600,
    FASTEST_PLAY_MILLISECONDS = 25,
    SLOWEST_PLAY_MILLISECONDS = 12800,
    LARGE_PROBLEM_BYTES = 1 << 16,
};

static void next_view(void *context)
{
    struct stepper *stepper = context;
    size_t count = 1, place = (size_t)(stepper->view - main_views);
    while (main_views[count].title)
        count++;
    do
        place = (place + (stepper->screen.key == 'V' ? count - 1 : 1)) % count;
    while (!stepper_has_view(stepper, &main_views[place]));
    stepper->view = &main_views[place];
    stepper->session.summary = NULL;
    stepper->focus = stepper->view == main_views && !stepper->zoomed ? PANE_TREE : PANE_VIEW;
    stepper->scene_shown = 0;
}

static void next_pane(void *context)
{
    struct stepper *stepper = context;
    unsigned stride = stepper->screen.key == PRESS_BACK_TAB ? PANE_COUNT - 1 : 1;
    stepper->focus = (enum pane_name)((stepper->focus + stride) % PANE_COUNT);
}

static void toggle_presenting(void *context)
{
    struct stepper *stepper = context;
    stepper->presenting = !stepper->presenting;
    stepper->focus = stepper->presenting ? PANE_VIEW : PANE_TREE;
    stepper->scene_shown = 0;
}

static void change_speed(void *context)
{
    struct stepper *stepper = context;
    int pause = stepper->play_milliseconds;
    pause = stepper->screen.key == ']' ? at_least(pause / 2, FASTEST_PLAY_MILLISECONDS)
                                       : at_most(pause * 2, SLOWEST_PLAY_MILLISECONDS);
    stepper->play_milliseconds = pause;
    feedback_say(&stepper->screen.feedback, "Playing takes a step every %g s.", pause / 1e3);
}

static void enter_alternative(void *context)
{
    struct stepper *stepper = context;
    session_enter_alternative(&stepper->session, (size_t)(stepper->screen.key - '1'));
}

static void change_file(void *context)
{
    struct stepper *stepper = context;
    open_file(stepper, stepper->playing_file + (stepper->screen.key == '.' ? 1 : SIZE_MAX));
}

/* What a clicker sends. In a playlist it goes on to the next file, and back to the one before. */
static void turn_page(void *context)
{
    struct stepper *stepper = context;
    struct session *session = &stepper->session;
    const struct node *at = session_cursor(session);
    bool forward = stepper->screen.key == PRESS_PAGE_DOWN;
    bool leaves = forward ? !session_upcoming(session) && (session_is_summed_up(session) ||
                                                           !session_summary(session).branches)
                          : !at->parent;
    size_t left_at = stepper->step_left_at, step = at->number;
    if (!leaves || !stepper->start->playlist.count) {
        user_action_find(session_actions, forward ? "next" : "back")->run(session);
    } else if (open_file(stepper, stepper->playing_file + (forward ? 1 : SIZE_MAX))) {
        session_go_to_step(session, forward ? 0 : left_at);
        stepper->step_left_at = forward ? step : 0;
    }
}

/* In a playlist the next exercise is the next file. */
static void take_turn(void *context)
{
    struct stepper *stepper = context;
    for (bool goes_on = true; goes_on;) {
        bool has_next = stepper->playing_file + 1 < stepper->start->playlist.count;
        struct turn turn = session_begin_turn(&stepper->session);
        struct practice_result result = practice_run(&(struct practice_start){
            turn.trace, .back = "the stepper", .next = has_next ? "the next file" : NULL});
        session_end_turn(&stepper->session, turn);
        goes_on = result.wants_next && open_file(stepper, stepper->playing_file + 1);
    }
}

static void scroll_or_move(void *context)
{
    struct stepper *stepper = context;
    struct pane *pane = &stepper->panes[stepper->focus];
    int key = stepper->screen.key;
    key = key == 'J' ? PRESS_PAGE_DOWN : key == 'K' ? PRESS_PAGE_UP : key;
    int rows = key_stride(key, (int)pane_height(pane));
    if (stepper->focus == PANE_TREE && rows)
        session_move_rows(&stepper->session, rows < 0, (size_t)abs(rows));
    else
        pane_scroll(pane, key);
}

/* To the program or the lesson that waits behind this stepper. */
static void go_back(void *context)
{
    struct stepper *stepper = context;
    stepper->screen.closed = stepper->start->is_in_lesson;
    leave_edge(stepper);
}

#define TOGGLES(flag) .toggles = offsetof(struct stepper, flag)

/* clang-format off */
static const struct key_binding keys[] = {
    {.help = "Moving"},
    {{PRESS_RIGHT, 'n', ' '}, .action = "next"},
    {{PRESS_LEFT, 'p', PRESS_BACKSPACE}, .action = "back", .rank = 1},
    {{'t'}, take_turn, "your turn: make the next steps yourself", "your turn", 1, IF_UNFINISHED},
    {{PRESS_PAGE_DOWN, PRESS_PAGE_UP}, turn_page, "the same, and on through a playlist"},
    {{'a'}, .action = "next-answer", .rank = 4},
    {{'A'}, .action = "previous-answer"},
    {{'s'}, .action = "skip", .rank = 4},
    {{'S'}, .action = "skip-back"},
    {{'g', PRESS_HOME}, .action = "start"},
    {{'G', PRESS_END}, .action = "end"},
    {{':'}, ask_for_step, "a step by its number"},
    {{'/'}, search_rule, "the next use of a rule"},

    {.help = "The search tree"},
    {{'1', '2', '3', '4', '5', '6', '7', '8', '9'}, enter_alternative,
     "enter an alternative of the next choice", "choose", 2, IF_CHOICE},
    {{PRESS_ENTER}, choose_alternative, "list all alternatives of the next choice, and enter one"},
    {{'u'}, .action = "last-choice"},
    {{'z'}, .action = "fold"},
    {{'Z'}, .action = "fold-failed"},
    {{'f'}, .action = "fold-steps"},

    {.help = "Looking"},
    {{'m'}, .action = "detail", .rank = 3},
    {{'v', 'V'}, next_view,
     "the next or previous view: constraints, SLD tree, term DAG, dependencies, proof, answers, rule table",
     "view", 3},
    {{'\t', PRESS_BACK_TAB}, next_pane, "the next or previous pane", "pane", 8},
    {{PRESS_UP, PRESS_DOWN, 'k', 'j'}, scroll_or_move, "move in the tree, or scroll the pane"},
    {{'K', 'J'}, scroll_or_move, "the same, by a page"},
    {{'<', '>', PRESS_FAR_LEFT, PRESS_FAR_RIGHT}, scroll_or_move, "scroll the pane sideways"},
    {{'M'}, NULL, "give the pane the whole screen, or take it back", TOGGLES(zoomed)},
    {{'w'}, .action = "as-written"},
    {{'L'}, .action = "long-terms"},
    {{'D'}, .action = "all-edges"},
    {{'i'}, show_notes, "the whole problem, its lesson and its notes", "notes", 5, IF_NOTES},

    {.help = "Programs"},
    {{'o'}, open_edge, "open the step's unification, or see why a clause did not apply", "open", 1,
     IF_UNIFIES},
    {{PRESS_ESCAPE}, go_back, "from there back to the program, as o does too", "back to the program", 0, IF_IN_EDGE},
    {{'Q'}, ask_query, "ask a new query", "query", 2, IF_PROGRAM},
    {{'F'}, reload_file, "read the file again, and ask the same query"},

    {.help = "Changing"},
    {{'e', PRESS_PASTE}, edit_problem, "edit the problem", "edit", 3},
    {{'+'}, add_constraint, "add a constraint to an answer, and go on from there", "add", 5,
     IF_ANSWER},
    {{'N'}, change_reading, "make a name a variable or a constant, or choose a course's style"},
    {{'c'}, change_calculus, "change the calculus", "calculus", 7},
    {{'C'}, solve_by_cases, "solve it by cases, as a person would", "by cases", 2, IF_BY_CASES},
    {{'E'}, toggle_eager_fail, "eager-fail on or off: cut each branch at its first clash",
     "eager-fail", 2, IF_MANY_FAIL},
    {{'R'}, reload_rules, "read the --rules file again", "reload", 3, IF_RULES_FILE},
    {{'d'}, open_demo, "open a demo, or a file of the playlist", "demos", 6},
    {{'.', ','}, change_file, "the next or previous file of the playlist", "next file", 2, IF_PLAYLIST},
    {{'x'}, export_view, "export the view, the tree, the derivation or the trace", "export", 4},

    {.help = "Presenting"},
    {{'h'}, NULL, "hide the next rule, for the class to guess, or show it", "show or hide", 0, IF_PRESENTING,
     TOGGLES(hides_next)},
    {{'r'}, NULL, "play and pause", "play", 0, IF_PRESENTING, TOGGLES(playing)},
    {{'[', ']'}, change_speed, "play slower or faster"},
    {{'P'}, toggle_presenting, "presentation mode on or off", "leave", 0, IF_PRESENTING},

    {.help = "Other"},
    {{'?'}, screen_help, "this help", "help", 0},
    {{PRESS_ESCAPE}, go_back, "in a lesson: back to its page", "lesson", 0, IF_IN_LESSON},
    {{'q'}, screen_close, "quit", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

static const char legend[] =
    "In the constraints, − marks what the step removed, + what it added and • a premise that "
    "stays. What it matched is underlined.\n"
    "In the tree, ▶ is this step, ● a step that leads to it, ○ another, and ◌ an alternative that "
    "is still to be tried. ▸ marks a fold. A dotted line joins the steps of a trial, and "
    "in full detail a bracket joins those of one phase.";

/* Any key but those for playing pauses. */
static int next_key(struct stepper *stepper, bool idle)
{
    double due = milliseconds_now() + stepper->play_milliseconds;
    int key = terminal_key(stepper->playing ? stepper->play_milliseconds
                           : idle           ? WAIT_FOR_EVER
                                            : 0);
    if (!stepper->playing || key == PRESS_REDRAW)
        return key;
    if (key == PRESS_NOTHING && milliseconds_now() >= due - 1) {
        struct node *next = session_upcoming(&stepper->session);
        feedback_clear(&stepper->screen.feedback);
        stepper->playing =
            next && session_go_to(&stepper->session, next) && session_upcoming(&stepper->session);
    } else if (key != PRESS_NOTHING && key != 'r' && key != '[' && key != ']') {
        stepper->playing = false;
    }
    return key;
}

static void stepper_free(struct stepper *stepper)
{
    session_free(&stepper->session);
    line_drawing_free(&stepper->drawing);
    editor_free(&stepper->problem_draft);
    editor_free(&stepper->constraint_draft);
    buffer_free(&stepper->query);
    screen_free(&stepper->screen);
}

void stepper_run(const struct stepper_start *start)
{
    struct stepper stepper = {.screen = {keys, legend, stepper_draw,
                                         screen_feedback(&stepper.screen), session_actions,
                                         &stepper.session},
                              .session = {&stepper.screen.feedback,
                                          {terminal_notation()},
                                          start->options->strategy,
                                          .chosen_detail = start->detail},
                              .start = start,
                              .hides_next = start->presenting,
                              .presenting = start->presenting,
                              .play_milliseconds = USUAL_PLAY_MILLISECONDS};
    struct task *picked = start->trace ? NULL : picker_run(start->library, start->options, NULL);
    if (!start->trace && !picked)
        return;
    stepper_open(&stepper, picked ? trace_new(picked) : start->trace);
    stepper.path = start->path;
    session_go_to_step(&stepper.session, start->step);
    if (problem_lacks_query(&stepper.session.task->problem))
        ask_query(&stepper);
    /* One step of a large problem may take longer than its first screen should. */
    if (stepper.session.task->source.length > LARGE_PROBLEM_BYTES)
        screen_show(&stepper.screen);
    while (!stepper.screen.closed) {
        bool idle = session_look_ahead(&stepper.session);
        stepper.screen.terse = stepper.presenting;
        screen_show(&stepper.screen);
        screen_press(&stepper.screen, next_key(&stepper, idle));
    }
    stepper_free(&stepper);
}
