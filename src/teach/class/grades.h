/* A class's marks, and what is written of them: the gradebook, the feedback and the summary. */
#ifndef TEACH_CLASS_GRADES_H
#define TEACH_CLASS_GRADES_H

#include "teach/class/submission.h"
#include "teach/marking/marking.h"

enum { LONGEST_DOUBT = 200, LONGEST_COMMENT = 6000 };

/* The mark of one exercise. It has no pointers, so that another process can fill it in. */
struct grade {
    bool is_marked;
    int points; /* of 100 */
    enum mistake mistake;
    char doubt[LONGEST_DOUBT];     /* why it is not marked */
    char comment[LONGEST_COMMENT]; /* for the student */
};

/* The task is NULL if its problem cannot be read, and may be if the response has no text. */
void grade_response(struct grade *grade, struct task *task, const struct response *response);
/* Leaves it unmarked. */
void grade_doubt(struct grade *grade, const char *doubt, const char *comment);

struct exercise_tally {
    size_t number, marked, right, points;
    size_t mistakes[MISTAKES];
};

/* Zero it, and set the submissions. */
struct gradebook {
    const struct submissions *submissions;
    struct buffer csv, reviews;
    size_t reviewed, handed_in;
    struct exercise_tally tallies[MOST_ASSIGNED];
};

/* Each student in turn, with a grade for each exercise. */
void gradebook_add(struct gradebook *book, size_t student, const struct grade *grades);
void gradebook_summary(struct buffer *out, const struct gradebook *book);
void gradebook_free(struct gradebook *book);

extern const char feedback_opening[];
void feedback_write(struct buffer *out, const struct submissions *all, size_t student,
                    const struct grade *grades);

#endif
