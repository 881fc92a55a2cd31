/* The stepper's screen, which the files of this folder share. */
#ifndef TUI_STEPPER_STATE_H
#define TUI_STEPPER_STATE_H

#include "app/session.h"
#include "export/line_drawing.h"
#include "tui/lines/scene_lines.h"
#include "tui/stepper/stepper.h"
#include "tui/widgets/dialog.h"

enum pane_name { PANE_TREE, PANE_VIEW, PANE_RULE, PANE_COUNT };

/* The bits of its screen's `conditions`. */
enum {
    IF_CHOICE = 1,
    IF_ANSWER = 2,
    IF_NOTES = 4,
    IF_PRESENTING = 8,
    IF_RULES_FILE = 16,
    IF_MANY_FAIL = 32,
    IF_BY_CASES = 64,
    IF_PLAYLIST = 128,
    IF_PROGRAM = 256,
    IF_UNIFIES = 512,
    IF_IN_EDGE = 1024,
    IF_IN_LESSON = 2048,
    IF_UNFINISHED = 4096
};

struct stepper;

/* What the main pane can show. */
struct main_view {
    const char *title, *name; /* a table chooses it by `setting view NAME` */
    /* `fresh`: the step is new, so the pane scrolls to what it changed. */
    void (*fill)(struct stepper *stepper, struct pane *pane, bool fresh);
    enum view picture; /* what it draws, or else what stands for it in an export */
    bool is_drawing, is_table;
};

/* The constraints come first. Closed by one without a title. */
extern const struct main_view main_views[];

struct stepper {
    struct screen screen;
    struct session session;
    const struct stepper_start *start;

    size_t scene_shown; /* the session's `scenes_built` at the last drawing; 0 to start afresh */
    struct line_drawing drawing;
    size_t drawing_width; /* 0: the drawing is out of date */

    struct pane panes[PANE_COUNT];
    struct pane companion; /* on a large screen, the constraints above another view */
    struct pane program;   /* beside the goal */
    struct pane output;    /* below that, once the program has written something */
    const struct main_view *view;
    enum pane_name focus;
    bool zoomed, presenting, hides_next, playing;
    int play_milliseconds;
    size_t playing_file; /* its place in the playlist */
    const char *path;    /* of the file that is open, or NULL */
    struct buffer query; /* the last that was asked of it */
    size_t step_left_at; /* in the file before it, if a clicker led here */

    struct editor problem_draft, constraint_draft; /* edits that were left unfinished */
};

/* draw.c */
void stepper_draw(void *context);

/* main_views.c */
void fill_constraints(struct stepper *stepper, struct pane *pane, bool fresh);
void fill_answers(struct stepper *stepper, struct pane *pane, bool fresh);
void fill_chain(struct stepper *stepper, struct pane *pane, bool fresh);
bool stepper_has_view(const struct stepper *stepper, const struct main_view *view);
/* Takes over the trace, and shows it in the view that its table names. */
void stepper_open(struct stepper *stepper, struct trace *trace);
key_handler show_notes;

/* program.c */
void fill_sld(struct stepper *stepper, struct pane *pane, bool fresh);
void fill_program(struct stepper *stepper, struct pane *pane);
/* If the program has written something, that takes the lower part of the area. */
void place_output(struct stepper *stepper, struct area *above);
key_handler ask_query, reload_file, open_edge, leave_edge;

/* tree_pane.c: the rows that fit. With `hides_next`, nothing after the cursor is given away. */
void fill_tree_rows(struct session *session, struct pane *pane, bool hides_next);

/* dialogs.c */
key_handler ask_for_step, search_rule, choose_alternative, edit_problem, add_constraint,
    change_reading, change_calculus, toggle_eager_fail, reload_rules, open_demo, solve_by_cases;
/* False, with a message, if the playlist has no such place. */
bool open_file(struct stepper *stepper, size_t place);

/* export_menu.c */
key_handler export_view;

/* demo_picker.c: shows the demos, and returns the one that is picked, or NULL. `current` names the
 * problem that is open, and is NULL if there is none to go back to. */
struct task *picker_run(const struct library *library, const struct task_options *options,
                        const char *current);
/* A prompt with the advice and the verb for typing a problem. */
bool ask_for_problem(struct screen *behind, struct prompt prompt);

#endif
