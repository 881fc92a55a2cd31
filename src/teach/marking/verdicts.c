/* What a tutor adds to the verdict on an answer: a score, the mistake's name, and remarks. */
#include "teach/marking/prose.h"

#include "base/limits.h"
#include "engine/trace.h"

enum { MOST_STEPS_TO_FAILURE = 2000 };

struct text *mark_remark(struct mark *mark)
{
    vector_push(&mark->remarks, (struct text){.notation = mark->reason.notation});
    return &vector_last(&mark->remarks);
}

const char *mark_discreet_reason(const struct mark *mark)
{
    static const char *const by_verdict[VERDICT_UNKNOWN + 1] = {
        [VERDICT_NOT_MOST_GENERAL] = "It is a solution, but there is a more general one.",
        [VERDICT_INCOMPLETE] = "There are solutions that it does not cover.",
        [VERDICT_SOLVABLE] = "There is a solution."};
    if (mark->verdict == VERDICT_UNFINISHED && mark->mistake == MISTAKE_NOT_APPLIED)
        return "A variable that is bound still occurs in a value.";
    return by_verdict[mark->verdict];
}

/* The rule on which a problem without solutions fails. A branch that fails an occurs check is the
 * one most easily taken for a solution. */
static enum mistake overlooked_failure(struct task *task)
{
    struct trace *trace = trace_new(task);
    enum mistake mistake = MISTAKE_NONE;
    for (size_t steps = 0; steps < MOST_STEPS_TO_FAILURE && trace_forward(trace); steps++) {
        const struct node *node = trace_cursor(trace);
        if (node->outcome == OUTCOME_FAILURE && !node->inner &&
            mistake != MISTAKE_MISSED_OCCURS_CHECK)
            mistake = mistake_of_missing(node->rule);
    }
    if (!trace_is_complete(trace) || trace_answer_count(trace))
        mistake = MISTAKE_NONE;
    trace_free_keeping_task(trace);
    return mistake;
}

static enum mistake mistake_of(struct task *task, const claim_vector *claims,
                               const struct mark *mark)
{
    switch (mark->verdict) {
    case VERDICT_NOT_MOST_GENERAL:
        return MISTAKE_TOO_SPECIAL;
    case VERDICT_INCOMPLETE:
        return MISTAKE_MISSED_CASE;
    case VERDICT_SOLVABLE:
        return MISTAKE_GAVE_UP;
    case VERDICT_NOT_A_SOLUTION:
        return claims->at[mark->answer - 1].is_cyclic && !mark->has_example
                   ? MISTAKE_MISSED_OCCURS_CHECK
                   : overlooked_failure(task);
    default:
        return MISTAKE_NONE;
    }
}

/* Another order of the steps may meet another failure first, so this costs no mark. */
static void remark_on_cause(struct task *task, const struct rule *named, struct mark *mark)
{
    enum mistake said = mistake_of_missing(named), found = said ? overlooked_failure(task) : said;
    if (found && found != said && table_is_unitary(task->table))
        text_words(mark_remark(mark), "Check your reason: taken in order, the rules stop at %s.",
                   found == MISTAKE_MISSED_CLASH ? "a clash, not at the occurs check"
                                                 : "the occurs check, not at a clash");
}

static void say_misbound(struct task *task, struct mark *mark, const struct term *pair)
{
    mark->verdict = VERDICT_NOT_A_SOLUTION;
    if (term_is_variable(pair->args[0])) {
        text_say(&mark->reason, "{1} is bound twice. A substitution gives a variable one value.",
                 pair->args[0]);
        mark->mistake = overlooked_failure(task);
        return;
    }
    text_say(&mark->reason, "{1} is a constant, so it cannot be replaced.", pair->args[0]);
    if (term_is_variable(pair->args[1]))
        text_say(&mark->reason, " Swap the sides: bind {1} to {2}.", pair->args[1], pair->args[0]);
    else
        text_words(&mark->reason, " A substitution binds only variables.");
    mark->mistake = MISTAKE_CONSTANT_BOUND;
}

static void say_blemish(struct text *out, struct task *task, const struct claim *claim)
{
    term_vector system = {0};
    if (claim->unapplied)
        text_say(out,
                 "The answer is in triangular form: {1} is bound, but still occurs in a value.",
                 claim->unapplied);
    else
        text_say(out, "The answer binds {1}, which is not in the problem.", claim->foreign);
    if (claim->form.values->size < LIMIT_PLAIN_ANSWER_SYMBOLS) {
        form_to_system(task->terms, claim->form, &task->problem.variables, &system);
        text_words(out, " Written out, it is ");
        text_say_solution(out, &system);
        text_words(out, ".");
    }
    vector_free(&system);
}

static void mark_blemishes(struct task *task, const claim_vector *claims, bool strict,
                           struct mark *mark)
{
    const struct claim *claim = claims->at;
    while (claim < &vector_last(claims) && !claim->unapplied && !claim->foreign)
        claim++;
    if (!claim->unapplied && !claim->foreign)
        return;
    if (strict) {
        text_clear(&mark->reason);
        mark->verdict = VERDICT_UNFINISHED;
        mark->mistake = claim->unapplied ? MISTAKE_NOT_APPLIED : MISTAKE_NONE;
        mark->score = 0.5;
    }
    say_blemish(strict ? &mark->reason : mark_remark(mark), task, claim);
}

/* `Yes` is right as far as it goes. */
static void mark_bare_yes(struct task *task, struct mark *mark)
{
    struct mark no = {0};
    mark_answers(task, &(claim_vector){&(struct claim){.unsolvable = true}, 1, 1}, &no);
    text_clear(&mark->reason);
    mark->has_example = false;
    mark->answer = 0;
    mark->verdict = no.verdict == VERDICT_SOLVABLE  ? VERDICT_UNFINISHED
                    : no.verdict == VERDICT_CORRECT ? VERDICT_NOT_A_SOLUTION
                                                    : VERDICT_UNKNOWN;
    if (mark->verdict == VERDICT_UNFINISHED)
        text_words(&mark->reason, "There is a solution, but the answer does not give it.");
    else
        text_append(&mark->reason, FACE_PLAIN, &no.reason);
    mark_free(&no);
}

void mark_claims_fully(struct task *task, const claim_vector *claims,
                       struct marking_options options, struct mark *mark)
{
    for (size_t i = 0; i < claims->count; i++)
        if (claims->at[i].misbound) {
            say_misbound(task, mark, claims->at[i].misbound);
            mark->answer = i + 1;
            return;
        }
    mark_answers(task, claims, mark);
    mark->mistake = mistake_of(task, claims, mark);
    mark->score = mark->verdict == VERDICT_CORRECT;
    if (claims->at[0].only_says_yes && mark->verdict != VERDICT_CORRECT)
        mark_bare_yes(task, mark);
    for (size_t i = 0; i < claims->count; i++) {
        if (!claims->at[i].composed)
            continue;
        const term_vector bindings = sequence_items(claims->at[i].composed);
        struct text *remark = mark_remark(mark);
        text_words(remark, "The composition is read as ");
        text_say_solution(remark, &bindings);
        text_words(remark, ".");
    }
    if (mark->verdict == VERDICT_CORRECT && claims->at[0].cause)
        remark_on_cause(task, claims->at[0].cause, mark);
    if (mark->verdict == VERDICT_NOT_A_SOLUTION && mark->answer &&
        claims->at[mark->answer - 1].foreign)
        text_say(mark_remark(mark), "The answer binds {1}, which is not in the problem.",
                 claims->at[mark->answer - 1].foreign);
    if (mark->verdict == VERDICT_CORRECT && !marking_of(task->table)->mark_one)
        mark_blemishes(task, claims, options.strict, mark);
}
