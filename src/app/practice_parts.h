/* What the files of a practice session share. No other folder includes it. */
#ifndef APP_PRACTICE_PARTS_H
#define APP_PRACTICE_PARTS_H

#include "app/practice_session.h"

/* practice_session.c */

/* After a move: builds the scene, and finds what to ask. */
void turn_arrive(struct practice_session *session);
/* The same state, whose nodes marking may have grown anew. */
void turn_redraw(struct practice_session *session);
/* Each replaces the message, and returns it to be added to. A refusal counts as a slip. */
struct text *turn_refuse(struct practice_session *session, enum mistake mistake);
struct text *turn_praise(struct practice_session *session);
/* What it is to go on from an equation that fails. */
enum mistake turn_missed_failure(const struct table *table, const struct term *equation);

/* practice_typed.c */

/* Marks the text as an answer to the task, within a budget, and leaves the task no notes. */
bool turn_mark_answer(struct task *task, const char *text, struct marking_options options,
                      struct mark *mark, struct diagnostic *error);
/* Says what is wrong, by a mark that is not correct. */
void turn_blame(struct practice_session *session, const struct mark *mark);

/* practice_clauses.c: the turn in Prolog. */

enum practice_question call_arrive(struct practice_session *session);
void call_question(const struct practice_session *session, struct text *out);
void call_confirm(struct practice_session *session);
void call_hint(struct practice_session *session);
/* Does what is due, without asking. */
void call_go_on(struct practice_session *session);

/* practice_unifier.c */

bool call_mark_unifier(struct practice_session *session, const char *text,
                       struct diagnostic *error);

#endif
