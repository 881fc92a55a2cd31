/* The answer form, and the exercises in what a student made of it or wrote from scratch. */
#ifndef TEACH_CLASS_FORM_H
#define TEACH_CLASS_FORM_H

#include "teach/class/roster.h"

/* The problem as a student sees it: after the directives that choose its calculus and style. */
const char *form_problem(const char *problem);
/* All in it but the headings is comment, so that nothing printed is taken for an answer. */
void form_write(struct buffer *out, const struct student *student);
/* The student whom the text's first lines name as a form does, or NULL. */
const struct student *form_owner(const roster *students, const char *text);

struct section {
    size_t exercise; /* from 1; it may be beyond the last */
    const char *text;
    size_t length;
};

typedef VECTOR(struct section) section_vector;

/* Cuts the text at its headings, for an assignment of `count` exercises. The numbered lines of a
 * working are no headings. */
void form_split(section_vector *sections, const char *text, size_t count);
/* The exercise that a column's title names, as in "2", "Q2" or "2. Unify these"; else 0. */
size_t form_title_number(const char *title);
/* A section without comments, and without what the sheet prints there. The caller frees it. */
char *form_answer(const char *text, size_t length, const char *problem);
/* Is it nothing but the problem, whatever the signs? */
bool form_only_repeats(const char *answer, const char *problem);
/* Course sites save what is typed in the browser as HTML. The caller frees the text. */
char *form_from_html(const char *html);

#endif
