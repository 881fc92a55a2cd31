/* The stepper's keys, its settings and its loop. */
#include "tui/session.h"

#include "tui/picker.h"

enum {
    USUAL_PLAY_MILLISECONDS = 1600,
    FASTEST_PLAY_MILLISECONDS = 25,
    SLOWEST_PLAY_MILLISECONDS = 12800,
    /* From this many failed branches on, eager-fail is suggested. */
    MANY_FAILURES = 200,
    LARGE_PROBLEM_BYTES = 1 << 16,
    LONG_TERM_BYTES = 100000,
    LONG_STATE_ROWS = 10000,
};

void session_reword(struct session *session)
{
    tree_list_reword(&session->tree);
    text_clear(&session->problem);
    scene_problem(&session->problem, session->trace, &session->look);
    session->stale = true;
}

static void take_trace(struct session *session, struct trace *trace)
{
    tree_list_free(&session->tree);
    trace_free(session->trace);
    session->trace = session->tree.trace = trace;
    session->last_search = 0;
    session->suggested_eager = false;
    session_reword(session);
}

void session_open(struct session *session, struct task *task)
{
    take_trace(session, trace_new(task));
}

static void next_view(void *context)
{
    struct session *session = context;
    size_t count = 1, place = (size_t)(session->view - main_views);
    while (main_views[count].title)
        count++;
    session->view = &main_views[(place + (session->screen.key == 'V' ? count - 1 : 1)) % count];
    session->focus = session->view == main_views && !session->zoomed ? PANE_TREE : PANE_VIEW;
    session->stale = true;
}

static void next_pane(void *context)
{
    struct session *session = context;
    unsigned stride = session->screen.key == PRESS_BACK_TAB ? PANE_COUNT - 1 : 1;
    session->focus = (enum pane_name)((session->focus + stride) % PANE_COUNT);
}

static void toggle_zoom(void *context)
{
    struct session *session = context;
    session->zoomed = !session->zoomed;
}

static void toggle_as_written(void *context)
{
    struct session *session = context;
    session->look.as_written = !session->look.as_written;
    session_reword(session);
    screen_say(&session->screen, STYLE_PLAIN,
               !session->trace->task->table->theory->as_written
                   ? "This calculus has only one notation."
               : session->look.as_written ? "Constraints are shown as plain terms of the problem."
                                          : "Constraints are shown as the rules see them.");
}

static void toggle_long(void *context)
{
    struct session *session = context;
    bool longer = !session->look.max_rows;
    session->look.term_bytes = longer ? LONG_TERM_BYTES : 0;
    session->look.max_rows = longer ? LONG_STATE_ROWS : 0;
    session_reword(session);
    screen_say(&session->screen, STYLE_PLAIN,
               longer ? "Showing up to 10,000 constraints, and terms of up to 100 kB."
                      : "Showing the usual amount.");
}

static void toggle_edges(void *context)
{
    struct session *session = context;
    session->all_edges = !session->all_edges;
    session->stale = true;
    screen_say(&session->screen, STYLE_PLAIN, "Dependencies that follow from others are %s.",
               session->all_edges ? "drawing" : "left out");
}

static void toggle_presenting(void *context)
{
    struct session *session = context;
    session->presenting = !session->presenting;
    session->focus = session->presenting ? PANE_VIEW : PANE_TREE;
    session->stale = true;
}

static void toggle_veil(void *context)
{
    struct session *session = context;
    session->veiled = !session->veiled;
}

static void toggle_playing(void *context)
{
    struct session *session = context;
    session->playing = !session->playing;
}

static void change_speed(void *context)
{
    struct session *session = context;
    int pause = session->play_milliseconds;
    pause = session->screen.key == ']' ? at_least(pause / 2, FASTEST_PLAY_MILLISECONDS)
                                       : at_most(pause * 2, SLOWEST_PLAY_MILLISECONDS);
    session->play_milliseconds = pause;
    screen_say(&session->screen, STYLE_PLAIN, "Playing takes a step every %g s.", pause / 1e3);
}

static void quit(void *context)
{
    struct session *session = context;
    session->screen.closed = true;
}

static bool at_choice(const void *context)
{
    const struct session *session = context;
    return session->trace->at->child_count > 1 && !session->veiled;
}

static bool at_answer(const void *context)
{
    const struct session *session = context;
    return session->trace->at->answer != 0;
}

static bool is_program(const void *context)
{
    const struct session *session = context;
    return session->trace->task->problem.is_program;
}

static bool has_notes(const void *context)
{
    const struct session *session = context;
    return session->trace->task->problem.notes.count > 0;
}

static bool is_presenting(const void *context)
{
    const struct session *session = context;
    return session->presenting;
}

static bool has_rules_file(const void *context)
{
    const struct session *session = context;
    return session->start->rules_path != NULL;
}

static bool wants_eager_fail(const void *context)
{
    const struct trace *trace = ((const struct session *)context)->trace;
    return trace->leaves[OUTCOME_FAILURE] >= MANY_FAILURES &&
           trace->task->options.strategy != STRATEGY_EAGER_FAIL;
}

/* clang-format off */
static const struct key_action actions[] = {
    {.help = "Moving"},
    {{PRESS_RIGHT, 'n', ' '}, step_forward, "the next step, depth first", "next", 0},
    {{PRESS_LEFT, 'p', PRESS_BACKSPACE}, step_back, "the step before", "back", 1},
    {{'a'}, next_answer, "the next answer", "answer", 4},
    {{'A'}, previous_answer, "the answer before"},
    {{'s'}, next_landmark, "skip to the next call or the end of the phase", "skip", 2,
     is_program},
    {{'S'}, previous_landmark, "skip back likewise"},
    {{'g', PRESS_HOME}, go_to_start, "the problem"},
    {{'G', PRESS_END}, go_to_end, "the end of the search; Esc stops any long run"},
    {{':'}, ask_for_step, "a step by its number"},
    {{'/'}, search_rule, "the next use of a rule"},

    {.help = "The search tree"},
    {{'1', '2', '3', '4', '5', '6', '7', '8', '9'}, enter_alternative,
     "enter an alternative of the next choice", "choose", 2, at_choice},
    {{PRESS_ENTER}, choose_alternative, "list all alternatives of the next choice, and enter one"},
    {{'u'}, up_to_choice, "up to the last choice"},
    {{'z'}, fold_subtree, "fold or unfold this subtree"},
    {{'Z'}, fold_failed, "fold or unfold all failed subtrees"},
    {{'f'}, fold_steps, "fold or unfold the steps that s skips, and a proof's bookkeeping", "fold", 3,
     is_program},

    {.help = "Looking"},
    {{'v', 'V'}, next_view,
     "the next or previous view: constraints, term DAG, dependencies, proof, answers, rule table",
     "view", 3},
    {{'\t', PRESS_BACK_TAB}, next_pane, "the next or previous pane", "pane", 8},
    {{PRESS_UP, PRESS_DOWN, 'k', 'j'}, scroll_or_move, "move in the tree, or scroll the pane"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN}, scroll_or_move, "the same, by a page"},
    {{'<', '>', PRESS_FAR_LEFT, PRESS_FAR_RIGHT}, scroll_or_move, "scroll the pane sideways"},
    {{'m'}, toggle_zoom, "give the pane the whole screen, or take it back"},
    {{'w'}, toggle_as_written, "constraints as plain terms of the problem, or as the rules see them"},
    {{'L'}, toggle_long, "show far more of long terms and large states"},
    {{'D'}, toggle_edges, "draw the dependencies that follow from others too"},
    {{'i'}, show_notes, "the whole problem, its lesson and its notes", "notes", 5, has_notes},

    {.help = "Changing"},
    {{'e'}, edit_problem, "edit the problem", "edit", 4},
    {{'+'}, add_constraint, "add a constraint to an answer, and go on from there", "add", 5,
     at_answer},
    {{'c'}, change_calculus, "change the calculus", "calculus", 7},
    {{'E'}, toggle_eager_fail, "eager-fail on or off: cut each branch at its first clash",
     "eager-fail", 2, wants_eager_fail},
    {{'R'}, reload_rules, "read the --rules file again", "reload", 3, has_rules_file},
    {{'d'}, open_demo, "open a demo", "demos", 6},
    {{'x'}, export_view, "export the view, the tree, the derivation or the trace", "export", 4},

    {.help = "Presenting"},
    {{'h'}, toggle_veil, "hide the next rule, for the class to guess", "hide", 0, is_presenting},
    {{'r'}, toggle_playing, "play and pause", "play", 0, is_presenting},
    {{'[', ']'}, change_speed, "play slower or faster"},
    {{'P'}, toggle_presenting, "presentation mode on or off", "leave", 0, is_presenting},

    {.help = "Other"},
    {{'?'}, NULL, "this help", "help", 0},
    {{'q'}, quit, "quit", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

static const char legend[] =
    "In the constraints, − marks what the step removed, + what it added and • a premise that "
    "stays. What it matched is underlined.\n"
    "In the tree, ▶ is this step, ● a step that leads to it and ○ another. A bracket in their "
    "place joins the steps of one phase, and a dotted line those of an inner search. A step with "
    "no number has not been taken yet; (+5) counts the folded steps before one.";

static void suggest_eager_fail(struct session *session)
{
    if (session->suggested_eager || !wants_eager_fail(session))
        return;
    session->suggested_eager = true;
    struct text *message = &session->screen.message;
    text_add(message, STYLE_PLAIN, message->bytes.length ? " " : "");
    text_add(message, STYLE_PLAIN,
             "The tree is getting large. E cuts each branch at its first clash (eager-fail).");
}

/* Any key but those for playing pauses. */
static int next_key(struct session *session, bool idle)
{
    double due = milliseconds_now() + session->play_milliseconds;
    int key = terminal_key(session->playing ? session->play_milliseconds
                           : idle           ? WAIT_FOR_EVER
                                            : 0);
    if (!session->playing || key == PRESS_REDRAW)
        return key;
    if (key == PRESS_NOTHING && milliseconds_now() >= due - 1) {
        struct node *next = node_next(session->trace->at);
        text_clear(&session->screen.message);
        session->playing =
            next && travel_to(&session->screen, session->trace, next) && node_next(next);
    } else if (key != PRESS_NOTHING && key != 'r' && key != '[' && key != ']') {
        session->playing = false;
    }
    return key;
}

static void session_free(struct session *session)
{
    tree_list_free(&session->tree);
    scene_free(&session->scene);
    line_drawing_free(&session->drawing);
    trace_free(session->trace);
    for (size_t i = 0; i < PANE_COUNT; i++)
        pane_free(&session->panes[i]);
    pane_free(&session->companion);
    text_free(&session->problem);
    editor_free(&session->draft);
    additions_free(&session->additions);
    screen_free(&session->screen);
}

void stepper_run(const struct stepper_start *start)
{
    struct session session = {.screen = {actions, legend, session_draw, &session, screen_text()},
                              .start = start,
                              .look = {.notation = terminal_notation()},
                              .problem = screen_text(),
                              .view = main_views,
                              .focus = start->presenting ? PANE_VIEW : PANE_TREE,
                              .presenting = start->presenting,
                              .play_milliseconds = USUAL_PLAY_MILLISECONDS};
    struct task *picked = start->trace ? NULL : picker_run(start->library, start->options, NULL);
    if (!start->trace && !picked)
        return;
    take_trace(&session, picked ? trace_new(picked) : start->trace);
    additions_find(&session.additions, session.trace);
    go_to_number(&session, start->step);
    /* One step of a large problem may take longer than its first screen should. */
    if (session.trace->task->source.length > LARGE_PROBLEM_BYTES)
        screen_show(&session.screen);
    while (!session.screen.closed) {
        size_t known = session.trace->nodes.count;
        bool idle = look_ahead(session.trace);
        /* A measure may be known only once its branch has ended. */
        session.stale |= session.trace->nodes.count != known;
        suggest_eager_fail(&session);
        session.screen.terse = session.presenting;
        screen_show(&session.screen);
        screen_press(&session.screen, next_key(&session, idle));
    }
    session_free(&session);
}
