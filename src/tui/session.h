/* The state of the stepper, which its files share, and the actions that each of them adds. */
#ifndef TUI_SESSION_H
#define TUI_SESSION_H

#include "export/line_drawing.h"
#include "tui/additions.h"
#include "tui/dialog.h"
#include "tui/scene_lines.h"
#include "tui/stepper.h"
#include "tui/travel.h"
#include "tui/tree_list.h"
#include "view/picture.h"

enum pane_name { PANE_TREE, PANE_VIEW, PANE_RULE, PANE_COUNT };

struct session;

/* What the main pane can show. */
struct main_view {
    const char *title;
    /* `fresh`: the step is new, so the pane scrolls to what it changed. */
    void (*fill)(struct session *session, struct pane *pane, bool fresh);
    enum view picture; /* what it draws, or else what stands for it in an export */
    bool is_drawing, is_table;
};

/* The constraints come first. Closed by one without a title. */
extern const struct main_view main_views[];

struct session {
    struct screen screen;
    const struct stepper_start *start;
    struct trace *trace;
    struct look look;
    struct tree_list tree;

    /* Made from the node at the cursor, and kept until it or the look changes. */
    struct scene scene;
    struct line_drawing drawing;
    size_t drawing_width; /* 0: there is no drawing */
    bool stale;
    struct text problem;

    struct pane panes[PANE_COUNT];
    struct pane companion; /* on a large screen, the constraints above another view */
    const struct main_view *view;
    enum pane_name focus;
    bool all_edges, zoomed, presenting, veiled, playing;
    int play_milliseconds;
    bool suggested_eager;

    size_t last_search;  /* its place in the menu of rules */
    struct editor draft; /* an edit of the problem that was left unfinished */
    struct additions additions;
};

/* stepper.c */

/* Takes over the task, and starts at its root. The draft and the additions stay. */
void session_open(struct session *session, struct task *task);
/* After a change of the look. */
void session_reword(struct session *session);

/* layout.c */
void session_draw(void *context);

/* views.c */
void fill_constraints(struct session *session, struct pane *pane, bool fresh);
key_handler show_notes;

/* motion.c */
void go_to_number(struct session *session, size_t number);
key_handler step_forward, step_back, go_to_start, go_to_end, ask_for_step, next_answer,
    previous_answer, next_landmark, previous_landmark, search_rule, enter_alternative,
    choose_alternative, up_to_choice, scroll_or_move, fold_subtree, fold_failed, fold_steps;

/* changes.c */
key_handler edit_problem, add_constraint, change_calculus, toggle_eager_fail, reload_rules,
    open_demo;

/* save.c */
key_handler export_view;

#endif
