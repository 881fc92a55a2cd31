/* A student's way through a course. A device reads the fields, changes them only through the
 * functions here, and saves the progress whenever that has `changes`. */
#ifndef APP_COURSE_SESSION_H
#define APP_COURSE_SESSION_H

#include "app/practice_session.h"
#include "teach/course/progress.h"
#include "teach/course/question.h"

enum page_state {
    PAGE_IS_OPEN,    /* it waits for what `question.reply` says */
    PAGE_IS_WRONG,   /* a typed reply was wrong: try again, or give up */
    PAGE_IS_SETTLED, /* nothing is left but to go on */
};

/* Set the first three in a zeroed one, and merge the saved progress into it. */
struct course_session {
    const struct course *course;
    enum notation notation;
    uint64_t seed; /* for generated exercises */
    struct course_progress progress;

    const struct lesson *lesson; /* or a drill; NULL at the list of lessons */
    bool is_drill;
    size_t page;           /* from 0 */
    size_t shift;          /* a drill's exercises come in another order each time */
    size_t passed, missed; /* pages, on this way through */
    struct question question;
    enum page_state state;
    bool has_missed;      /* on this page */
    size_t chosen;        /* 1 + the place of the choice that was given, or 0 */
    struct text response; /* the mark, and once it is settled the solution; or how a lesson went */
};

void course_session_free(struct course_session *session);

/* The lesson to go on with: the last one worked on, or the next that is not done. NULL if all are.
 */
const struct lesson *course_session_suggestion(const struct course_session *session);
/* The first drill on a mistake that was made and is not yet worked off, or NULL. */
const struct lesson *course_session_due_drill(const struct course_session *session);
/* "done", "done, 1 missed", "page 3 of 7", or nothing. */
void course_session_describe(const struct course_session *session, const struct lesson *lesson,
                             struct text *out);

/* Opens a lesson where the student stopped, or a drill. */
void course_session_enter(struct course_session *session, const struct lesson *lesson);
void course_session_leave(struct course_session *session);
/* After the last page it leaves the lesson. A question that is passed over counts as missed. */
void course_session_next(struct course_session *session);
void course_session_back(struct course_session *session);
/* To any page of the lesson, as an address names it. */
void course_session_turn_to(struct course_session *session, size_t page);

/* A typed answer, or the number of a choice. False if it cannot be read, which costs nothing. */
bool course_session_reply(struct course_session *session, const char *text,
                          struct diagnostic *error);
/* Shows the solution. */
void course_session_give_up(struct course_session *session);

/* Has the page a problem that can be watched without giving its answer away? */
bool course_session_can_watch(const struct course_session *session);
/* A new run of the page's problem, for the stepper or for practice. The caller frees it. */
struct trace *course_session_trace(const struct course_session *session);
/* Say so when the student comes back from either. */
void course_session_watched(struct course_session *session);
void course_session_practised(struct course_session *session, bool finished,
                              const char *const *mistakes, size_t count);
/* The same from a turn's result. It frees the turn's trace. */
void course_session_end_turn(struct course_session *session, struct trace *trace,
                             const struct practice_result *result);

#endif
