#include "teach/marking/tutor.h"

#include "teach/marking/working.h"

bool tutor_mark(struct task *task, const struct source *text, struct marking_options options,
                struct mark *mark, struct diagnostic *error)
{
    (void)options;
    struct claim claim;
    claim_vector claims = {0};
    working lines = {0};
    struct diagnostic ignored;
    bool good = claim_read(&claim, task, text, error);
    if (good) {
        vector_push(&claims, claim);
        mark_answers(task, &claims, mark);
    } else if (working_read(&lines, task, text, &ignored)) {
        mark_working(task, &lines, mark);
        good = true;
    }
    mark->score = good && mark->verdict == VERDICT_CORRECT;
    claims_free(&claims);
    vector_free(&lines);
    return good;
}

bool tutor_mark_line(struct practice *practice, const struct source *text,
                     struct marking_options options, struct mark *mark, struct diagnostic *error)
{
    (void)options;
    working lines = {0};
    bool good = working_read(&lines, trace_task(practice->trace), text, error) &&
                (lines.count == 1 || diagnose(error, text, 0, "write one line at a time"));
    mark->score = good && working_take_line(practice, lines.at, mark);
    vector_free(&lines);
    return good;
}
