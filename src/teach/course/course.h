/* A course: lessons in order. A lesson is a problem file whose comment fields (view/demo.h) are its
 * pages. doc/course.md has the format.
 *
 *   % title: Clash
 *   % lesson: The first page.
 *   % predict verdict: f(X, a) = f(b, X)
 *   % why: Shown once the question is answered.
 *   % watch:
 *   % do solve: generated unsolvable
 *   f(a) = g(a) */
#ifndef TEACH_COURSE_COURSE_H
#define TEACH_COURSE_COURSE_H

#include "engine/task.h"

enum { LIMIT_LESSON_BYTES = 1 << 20 };

enum page_kind {
    PAGE_READ,
    PAGE_WATCH,
    PAGE_CHOICE, /* the author's own question */
    PAGE_VERDICT,
    PAGE_RULE,
    PAGE_COUNT,
    PAGE_UNIFIER,
    PAGE_GENERAL,
    PAGE_APPLY,
    PAGE_COMPOSE,
    PAGE_SOLVE,
    PAGE_STEPS,
    PAGE_KINDS
};

/* "predict verdict" */
const char *page_field(enum page_kind kind);

struct field {
    char *text;    /* NULL if it is not given */
    size_t offset; /* in the lesson's file */
};

struct page {
    enum page_kind kind;
    struct field subject; /* the value of the page's own field; never NULL */
    struct field with, say, why, answer, mistake;
    VECTOR(char *) choices; /* of PAGE_CHOICE */
    size_t right;           /* 1 + the place of the right one */
};

struct lesson {
    char *name, *title, *chapter; /* never NULL */
    struct source source;
    VECTOR(struct page) pages; /* at least one */
};

typedef VECTOR(struct lesson) lesson_vector;

/* Zero it, and set the library. */
struct course {
    const struct library *library;
    struct task_options
        options; /* for the problems of its lessons; its pointers are the caller's */
    lesson_vector lessons;
    lesson_vector drills; /* more exercises; each has the id of a mistake as its name */
};

/* Adds the lessons of demos/course, or only the drills, which every course has. */
void course_add_builtin(struct course *course);
void course_add_drills(struct course *course);
/* Takes over the source, whose name is the file's. Every question is tried, so that no mistake
 * shows in front of a student. A file without pages gets the usual ones. */
bool course_add(struct course *course, struct source *source, struct diagnostic *error);
void course_free(struct course *course);

/* NULL if there is none of that name. */
const struct lesson *lessons_find(const lesson_vector *lessons, const char *name);

/* In lesson.c: reads the fields alone. It takes over the source; free the lesson either way. */
bool lesson_read(struct lesson *lesson, struct source *source, struct diagnostic *error);
void lesson_free(struct lesson *lesson);

#endif
