/* The students of a class, and how each is recognised in a cell or in the name of a file. */
#ifndef TEACH_CLASS_ROSTER_H
#define TEACH_CLASS_ROSTER_H

#include "base/source.h"
#include "syntax/notes.h"

/* doc/grading.md states these. */
enum { MOST_STUDENTS = 10000, LONGEST_ID = 72 };

/* An id and a name have one line and no control character. */
struct student {
    char *id, *name;       /* the name may be "" */
    char *label;           /* both, for a heading */
    char *stem;            /* the id as part of a file's name: no path, and no other student's */
    note_vector spellings; /* the letters of the name, from each of its words on and round */
    note_vector problems;
};

typedef VECTOR(struct student) roster;
typedef VECTOR(size_t) place_vector;

/* Free it also after a failure. */
bool roster_read(roster *students, const struct source *source, struct diagnostic *error);
/* The place is for the error, and `source` may be NULL. */
bool roster_add(roster *students, const char *id, const char *name, const struct source *source,
                size_t offset, struct diagnostic *error);
void roster_free(roster *students);

/* In either case. NULL if there is none. */
struct student *roster_find(const roster *students, const char *id);
/* Also a number that a spreadsheet has rewritten, as 007 to 7, if only one id fits. */
struct student *roster_find_in_cell(const roster *students, const char *cell);
/* Appends the places of those whose full name the text has: in any case, with or without accents,
 * and with the family name first or last. */
void roster_find_names(const roster *students, const char *text, place_vector *found);
/* The places of those whose ids the path has, without those that it has by chance: the 1 of
 * hw1_204.txt where 204 is an id too. `claimed` may be NULL; it is one more, unless the path has it
 * too or no id for sure. Names count unless a sure id is that of one who is named. */
void roster_find_in_path(const roster *students, const char *path, const struct student *claimed,
                         place_vector *found);

#endif
