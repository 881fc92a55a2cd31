/* How a turn went, and the exercise that follows it. */
#include <assert.h>

#include "app/practice_parts.h"
#include "teach/exercises/generate.h"
#include "view/describe.h"

enum { STEPS_LOOKED_AT = 2000, SMALLEST_NEXT = 6, LARGEST_NEXT = 24 };

struct practice_result practice_session_result(const struct practice_session *session)
{
    static_assert((int)MISTAKES <= (int)MOST_MISTAKES, "each mistake has a place");
    struct practice_result result = {.finished = session->asks == ASK_NOTHING,
                                     .slips = session->practice.refusals,
                                     .hints = session->practice.hints};
    for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
        if (session->made[mistake])
            result.mistakes[result.mistake_count++] = mistake_id(mistake);
    return result;
}

void practice_session_summary(const struct practice_session *session, struct text *out)
{
    const struct practice *practice = &session->practice;
    text_add(out, FACE_STRONG, session->answered ? "Finished" : "Finished; ");
    if (!session->answered)
        describe_verdict(out, practice->trace);
    if (!practice->refusals && !practice->hints)
        text_words(out, ". No slip and no hint.");
    else
        text_words(out, ". %s and %s.", count_words(practice->refusals, "slip").words,
                   count_words(practice->hints, "hint").words);
    size_t named = 0;
    for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
        if (session->made[mistake])
            text_words(out, named++ ? "; %s" : " Watch out for: %s", mistake_phrase(mistake));
    text_words(out, named ? "." : "");
}

static bool guards_against(const struct practice_session *session, const struct node *step)
{
    const bool *made = session->made;
    if (!step->rule->only_fails)
        return (made[MISTAKE_NOT_APPLIED] && moves_binds(step->rule)) ||
               (made[MISTAKE_MISSED_CASE] && step->parent->child_count > 1);
    enum mistake missed = turn_missed_failure(
        step->rule->table,
        step->rule->premise_count ? node_item_term(step->parent, step->premises[0]) : NULL);
    return missed != MISTAKE_NONE && made[missed];
}

/* The rule that this problem's own run has where the student made a mistake. */
static const struct rule *rule_to_practise(const struct practice_session *session)
{
    struct trace *run = trace_new(trace_task(session->practice.trace));
    const struct rule *found = NULL;
    while (!found && trace_step_count(run) < STEPS_LOOKED_AT && trace_forward(run))
        found = guards_against(session, trace_cursor(run)) ? trace_cursor(run)->rule : NULL;
    trace_free_keeping_task(run);
    return found ? found : session->missed;
}

/* Only free terms have a size that compares: other calculi know best what suits them. */
static size_t size_like(const struct task *task)
{
    const struct problem *problem = &task->problem;
    double size = 0;
    if (task->table->has_axioms || task->table->has_defined_symbols ||
        !problem_has_only_equations(problem))
        return 0;
    for (size_t i = 0; i < problem->constraints.count; i++)
        size += problem->constraints.at[i]->size - 1;
    return size < SMALLEST_NEXT ? SMALLEST_NEXT : size > LARGEST_NEXT ? LARGEST_NEXT : (size_t)size;
}

static struct task *draw_exercise(const struct task *like, const struct order *order,
                                  struct diagnostic *error)
{
    note_vector texts = {0};
    struct task *task =
        generate_exercises(like->library, order, &texts, error)
            ? task_from_string(like->library, "<exercise>", texts.at[0], &order->options, error)
            : NULL;
    notes_free(&texts);
    return task;
}

struct task *practice_session_next_exercise(const struct practice_session *session, uint64_t seed,
                                            struct diagnostic *error)
{
    const struct task *task = session->task;
    const bool *made = session->made;
    const char *style_name = task->terms->syntax->style;
    struct source style;
    struct order order = {.options = {.calculus = task->options.rules ? NULL : task->table->name,
                                      .rules = task->options.rules,
                                      .style = task->options.style,
                                      .strategy = task->options.strategy},
                          .seed = seed,
                          .count = 1,
                          .size = size_like(task),
                          .outcome = STATUS_UNKNOWN};
    if ((!order.options.style || task->options.style_is_default) && style_name &&
        style_builtin(style_name, &style, error))
        order.options.style = &style;
    struct order aimed = order;
    const struct rule *rule = rule_to_practise(session);
    aimed.uses = rule ? rule->id : NULL;
    if (!(rule && rule->only_fails) && (made[MISTAKE_NOT_APPLIED] || made[MISTAKE_TOO_SPECIAL] ||
                                        made[MISTAKE_MISSED_CASE] || made[MISTAKE_GAVE_UP]))
        aimed.outcome = STATUS_SAT;
    struct task *next = draw_exercise(task, &aimed, error);
    order.size = 0;
    return next ? next : draw_exercise(task, &order, error);
}
