/* A page of a lesson as it is put to a student. The engine works out the right answer. */
#ifndef TEACH_COURSE_QUESTION_H
#define TEACH_COURSE_QUESTION_H

#include "teach/course/course.h"
#include "teach/substitution.h"

/* What a page waits for. */
enum reply_kind { REPLY_NONE, REPLY_WATCH, REPLY_CHOICE, REPLY_TEXT, REPLY_STEPS };

struct choice {
    const char *key; /* a word for it, such as "yes" or a rule's id; may be NULL */
    struct text text;
    bool is_right;
    const char *mistake; /* the id of what it shows, or NULL */
};

/* In its texts, a line that starts with a space is a display, such as a problem. */
struct question {
    const struct page *page;
    const char *heading; /* "Read", "Watch", "Predict" or "Do" */
    enum reply_kind reply;
    struct text text;
    VECTOR(struct choice) choices;
    const char *advice;   /* for REPLY_TEXT: how to write it */
    struct text solution; /* the right answer, the engine's reasons and the author's */
    struct task *task;    /* NULL if it has no problem */

    /* For its own use. */
    size_t count; /* of the answers that were looked for */
    bool has_solution;
    struct exercise exercise;
    const struct term *value; /* of a substitution applied, or of a query's variables */
    binding_vector bindings;  /* a composition */
};

/* Zero it, and set the reason's notation. */
struct reply_mark {
    bool is_right;
    struct text reason;  /* may be empty */
    size_t choice;       /* 1 + the place of the one that was given, or 0 */
    const char *mistake; /* an id, or NULL */
};

/* The seed chooses a `generated` exercise. Free the question also after a failure. */
bool question_open(struct question *question, const struct course *course,
                   const struct lesson *lesson, const struct page *page, uint64_t seed,
                   enum notation notation, struct diagnostic *error);
void question_free(struct question *question);
/* A choice is given by its number or its key. False if the text holds no answer that can be marked,
 * which is not a wrong one. */
bool question_mark(struct question *question, const char *reply, struct reply_mark *mark,
                   struct diagnostic *error);
/* Can it be asked, and does the engine agree with its `answer`? */
bool page_check(const struct course *course, const struct lesson *lesson, const struct page *page,
                uint64_t seed, struct diagnostic *error);

/* Within teach/course. */

enum { MOST_LESSON_STEPS = 20000 };

struct asking {
    struct question *question;
    const struct course *course;
    const struct lesson *lesson;
    const struct page *page;
    uint64_t seed;
    struct diagnostic *error;
};

typedef bool question_asker(const struct asking *asking);
typedef bool reply_marker(struct question *question, const struct source *reply,
                          struct reply_mark *mark, struct diagnostic *error);

/* Each starts a paragraph of the question, and returns its text. */
struct text *question_paragraph(struct text *text);
struct text *question_display(struct text *text);
struct choice *question_add_choice(struct question *question, const char *key, const char *words,
                                   bool is_right);
/* Moves an error to the place of the field that it is about. Returns false. */
bool asking_blame(const struct asking *asking, const struct field *field);

/* page_problem.c: opens the question's task, and shows its problem. */
bool asking_open_problem(const struct asking *asking);
bool lesson_has_problem(const struct lesson *lesson);

/* ask_problem.c */
question_asker ask_to_watch, ask_verdict, ask_rule, ask_count, ask_unifier, ask_to_solve,
    ask_for_steps;
reply_marker mark_count, mark_solution;

/* ask_substitution.c */
question_asker ask_general, ask_to_apply, ask_to_compose;
reply_marker mark_application, mark_composition;

#endif
