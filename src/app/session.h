/* One problem as a user explores it: the trace, its folds, and how it is shown. A device reads the
 * fields, but changes the run only through the actions and functions here. */
#ifndef APP_SESSION_H
#define APP_SESSION_H

#include "app/action.h"
#include "app/navigate.h"
#include "app/tree_list.h"
#include "view/picture.h"
#include "view/scene.h"

/* A constraint that the user has added to an answer, kept so that a new run gets it too. */
struct addition {
    char *text;
    const struct node *step; /* in the present run */
    size_t number;           /* of that step, for when the run is gone */
    VECTOR(uint32_t) route;  /* the alternatives that lead to its answer */
};

/* A zeroed one is empty. */
struct additions {
    VECTOR(struct addition) made; /* oldest first */
    struct buffer left_over;      /* those that a new run had no place for, a line each */
};

/* Set the first three in a zeroed one, and open a trace. */
struct session {
    struct feedback *feedback;
    struct view_options display;
    enum strategy usual_strategy; /* what turning eager-fail off goes back to */

    struct trace *trace;
    const struct task *task;
    struct text problem, reading; /* each on one line */
    bool only_equations;          /* of the problem; an addition may be something else */
    struct tree_list tree;
    struct additions additions;
    size_t last_rule;  /* for the device: the place of the rule that was last looked for */
    bool flipped_name; /* the list of variables is the user's choice for this text */
    bool all_edges, suggested_eager_fail;
    enum detail chosen_detail;     /* by the user; it holds for later problems too */
    const struct node *summary;    /* while the cursor stays here, the search is summed up */
    const char *calculus_by_cases; /* one that is worth offering for this problem, or NULL */

    struct scene scene;  /* cached by session_scene */
    size_t scenes_built; /* when it grows, what a device has made of the step is out of date */
    bool scene_is_stale;
};

/* session.c: opening, and asking what there is to show. */

/* Takes over the trace, in place of any that was open. */
void session_open(struct session *session, struct trace *trace);
void session_free(struct session *session);
/* Within app: as session_open, but the additions stay; and what follows a change of the display. */
void session_set_trace(struct session *session, struct trace *trace);
void session_refresh(struct session *session);
/* For idle time: may add a tip to the message, and in full detail explores a little ahead. True
 * when done. */
bool session_look_ahead(struct session *session);

/* Of the search as far as it is explored. */
struct search_summary {
    size_t steps, answers;
    size_t last_answer; /* the highest number for session_answer */
    bool complete, branches;
};

struct search_summary session_summary(const struct session *session);
/* Has the user come to the end of a search with branches, so that its summary is due? */
bool session_is_summed_up(const struct session *session);
/* Also folds the tree as suits that level. */
void session_set_detail(struct session *session, enum detail detail);
/* Have so many branches failed that eager-fail is worth offering? */
bool session_wants_eager_fail(const struct session *session);
struct node *session_cursor(const struct session *session);
/* Where the search goes from the cursor, or NULL at its end. */
struct node *session_upcoming(const struct session *session);
/* The step at the cursor. It holds until the next call. */
const struct scene *session_scene(struct session *session);
/* The folds, as a picture or an export takes them. */
struct cut session_picture_limits(const struct session *session);
void session_graph(struct session *session, enum view view, struct graph *graph);
/* Numbered from 1. NULL for one that was given up. */
struct node *session_answer(const struct session *session, size_t number);
void session_describe_answer(struct session *session, struct node *answer, struct text *out);

/* session_actions.c: moving and folding. Where a move is not possible, the message says why. */

extern const struct user_action session_actions[];

bool session_go_to(struct session *session, struct node *node);
void session_go_to_step(struct session *session, size_t number);
/* To the next use of the rule, or else its first. */
/* "Equations", or "Constraints" where there are others. */
const char *session_state_title(const struct session *session);
void session_go_to_rule(struct session *session, const struct rule *rule);
/* Of the next choice, from 0. */
void session_enter_alternative(struct session *session, size_t index);
/* Up or down the tree list, past its folds. */
void session_move_rows(struct session *session, bool up, size_t rows);

/* session_program.c */

/* The place of the program's clause on the edge that the cursor is on, or SIZE_MAX. */
size_t session_clause_in_use(const struct session *session);
/* Short of full detail, a call of the library is one step for each answer, and one for its end.
 * These move the cursor on, or back, to the nearest step that is not hidden so. */
void session_leave_call(struct session *session);
void session_leave_call_backward(struct session *session);
/* Is the step at the cursor hidden so? */
bool session_is_within_call(const struct session *session);
/* The first step of the call whose answer or failure the cursor is at, or NULL. */
const struct node *session_finished_call(const struct session *session);
/* Appends what the program has written up to the cursor. */
void session_output(const struct session *session, struct buffer *out);

/* Two terms that a step unifies in one go, or that it finds not to unify. */
struct unification {
    const struct term *goal, *head;
    size_t clause; /* a place among the program's clauses, or SIZE_MAX */
    bool applies, in_use;
};

typedef VECTOR(struct unification) unification_vector;

/* Of the step at the cursor, or at the start of the first: one for each clause of its goal. */
void session_unifications(const struct session *session, unification_vector *out);
/* As a problem of its own. */
struct trace *session_open_unification(const struct session *session,
                                       const struct unification *unification,
                                       struct diagnostic *error);

/* session_turn.c: the student takes over at the cursor, in a practice session. */

struct turn {
    struct trace *trace; /* with the steps up to the cursor; none if the search is over there */
    size_t given;        /* how many those are */
};

struct turn session_begin_turn(struct session *session);
/* Takes the turn's trace back, and goes to where the student got to. */
void session_end_turn(struct session *session, struct turn turn);

/* session_edit.c: changing the problem or how it runs. On bad input the run stays as it is. */

bool session_edit(struct session *session, const char *problem, struct diagnostic *error);
/* The same program with this query, whose `?-` and final dot may be left out. */
struct task *task_with_query(const struct task *old, const char *query, struct diagnostic *error);
bool session_ask(struct session *session, const char *query, struct diagnostic *error);
/* NULL chooses it from the problem. */
bool session_set_calculus(struct session *session, const char *name, struct diagnostic *error);
/* NULL leaves it to the text. */
bool session_set_style(struct session *session, const struct source *style,
                       struct diagnostic *error);
/* Makes a constant of a variable of the problem, or a variable of a constant. */
bool session_flip_name(struct session *session, const struct term *name, struct diagnostic *error);
bool session_toggle_eager_fail(struct session *session, struct diagnostic *error);
bool session_reload_rules(struct session *session, const struct source *rules,
                          struct diagnostic *error);
/* To the answer at the cursor, in place of what was added there before. */
bool session_add_constraint(struct session *session, const char *text, struct diagnostic *error);
/* Appends what that would replace, a line each. */
void additions_at_cursor(const struct additions *additions, const struct trace *trace,
                         struct buffer *out);
/* Within app: records those that a saved trace contains. */
void additions_find(struct additions *additions, const struct trace *trace);
/* Within app: to another run with the first of them; the later ones are left over. */
void additions_move(struct additions *additions, const struct trace *trace);
void additions_free(struct additions *additions);

#endif
