/* A line or an answer that the student types, and what the tutor says to it. */
#include <ctype.h>
#include <string.h>

#include "app/practice_parts.h"
#include "view/describe.h"

enum { MARKING_STEPS = 20000, MOST_NAMED_STEPS = 6 };

/* What a marking may change in a task, which is on the screen. */
struct loan {
    struct task *task;
    struct source source;
    size_t max_steps;
    note_vector notes;
};

static struct loan borrow(struct task *task, const char *text)
{
    struct loan loan = {task, .max_steps = task->max_steps, .notes = task->problem.notes};
    source_from_string(&loan.source, "<text>", text);
    task->max_steps = task->max_steps < MARKING_STEPS ? task->max_steps : MARKING_STEPS;
    task->problem.notes = (note_vector){0};
    return loan;
}

static void give_back(struct loan *loan)
{
    notes_free(&loan->task->problem.notes);
    loan->task->problem.notes = loan->notes;
    loan->task->max_steps = loan->max_steps;
    source_free(&loan->source);
}

bool turn_mark_answer(struct task *task, const char *text, struct marking_options options,
                      struct mark *mark, struct diagnostic *error)
{
    struct loan loan = borrow(task, text);
    mark->is_brief = true;
    bool good = tutor_mark_answers(task, &loan.source, 1, options, mark, error);
    give_back(&loan);
    return good;
}

/* The lines of the editor are one system, as on the screen. */
static void join_lines(struct source *source)
{
    for (char *end = source->text; (end = strchr(end, '\n')) != NULL; end++) {
        const char *last = end, *next = end + strspn(end, " \n");
        while (last > source->text && last[-1] == ' ')
            last--;
        bool parts =
            last > source->text && !strchr(",;{([=", last[-1]) && *next && !strchr(",;})]=", *next);
        *end = parts ? ',' : ' ';
    }
}

/* Marking tries moves out, and those count for nothing. */
static bool mark_line(struct practice *practice, const char *text, struct mark *mark,
                      struct diagnostic *error)
{
    struct practice before = *practice;
    struct loan loan = borrow(trace_task(practice->trace), text);
    const struct marking_options options = {.lenient = true};
    struct diagnostic ignored;
    bool good = tutor_mark_line(practice, &loan.source, options, mark, error);
    if (!good && strchr(text, '\n')) {
        join_lines(&loan.source);
        good = tutor_mark_line(practice, &loan.source, options, mark, &ignored);
    }
    give_back(&loan);
    practice->hints = before.hints;
    practice->refusals = before.refusals;
    practice->hint_level = before.hint_level;
    practice->unsaved = before.unsaved || practice->history.count > before.history.count;
    return good;
}

static void add_remarks(struct text *out, const struct mark *mark)
{
    for (size_t i = 0; i < mark->remarks.count; i++) {
        text_words(out, " ");
        text_append(out, FACE_PLAIN, &mark->remarks.at[i]);
    }
}

/* Said in place of a reason that holds the right line, or a solution that was missed; or NULL. */
static const char *discreet_reason(const struct mark *mark)
{
    if (mark->verdict == VERDICT_WRONG_STEP && mark->mistake == MISTAKE_NONE)
        return "This line does not follow from the one on the screen.";
    return mark_discreet_reason(mark);
}

void turn_blame(struct practice_session *session, const struct mark *mark)
{
    struct text *message = turn_refuse(session, mark->mistake);
    const char *phrase = mistake_phrase(mark->mistake), *discreet = discreet_reason(mark);
    session->practice.refusals -= mark->verdict == VERDICT_UNKNOWN;
    if (phrase)
        text_format(message, FACE_STRONG, "%c%s. ", toupper((unsigned char)*phrase), phrase + 1);
    text_add(message, FACE_PLAIN, discreet);
    text_append(discreet ? &session->withheld : message, FACE_PLAIN, &mark->reason);
}

static void praise_line(struct practice_session *session, size_t before)
{
    const struct practice *practice = &session->practice;
    size_t steps = practice->history.count - before;
    turn_arrive(session);
    struct text *message = turn_praise(session);
    text_words(message, "Right.");
    if (steps > 1)
        text_words(message, " Your line takes %zu steps at once", steps);
    for (size_t i = 0; steps > 1 && steps <= MOST_NAMED_STEPS && i < steps; i++) {
        text_words(message, i ? ", " : ": ");
        text_add_string(message, FACE_RULE,
                        rule_title(practice->history.at[before + i].way.move.rule));
    }
    text_words(message, steps > 1 ? "." : "");
}

static void praise_answer(struct practice_session *session, const struct mark *mark)
{
    session->answered = true;
    turn_arrive(session);
    struct text *message = turn_praise(session);
    text_words(message, "Right. ");
    text_append(message, FACE_PLAIN, &mark->reason);
    add_remarks(message, mark);
}

/* Marking knows only the problem as it was read. */
static bool has_addition(const struct practice *practice)
{
    for (size_t i = 0; i < practice->history.count; i++)
        if (practice->history.at[i].way.move.rule == &trace_table(practice->trace)->assumption)
            return true;
    return false;
}

static bool mark_answer(struct practice_session *session, const char *text, bool strict,
                        struct mark *mark, struct diagnostic *error)
{
    if (has_addition(&session->practice))
        return diagnose(error, NULL, 0, "a constraint was added, so go on step by step");
    return turn_mark_answer(trace_task(session->practice.trace), text,
                            (struct marking_options){.strict = strict}, mark, error);
}

bool practice_session_answer(struct practice_session *session, const char *text,
                             struct diagnostic *error)
{
    if (session->asks == ASK_NOTHING)
        return diagnose(error, NULL, 0, "this problem is finished");
    struct mark mark = {.reason.notation = session->display.notation};
    bool good = mark_answer(session, text, false, &mark, error);
    if (good && mark.verdict == VERDICT_CORRECT)
        praise_answer(session, &mark);
    else if (good)
        turn_blame(session, &mark);
    mark_free(&mark);
    return good;
}

void practice_session_draft(const struct practice_session *session, struct buffer *out)
{
    struct engine *engine = trace_engine(session->practice.trace);
    const char *comma = "";
    if (session->picks_clauses)
        return;
    EACH_CONSTRAINT (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (term_kind(term) == SYMBOL_LINK)
            term = term_pair(engine->terms, SYMBOL_EQUAL, term->args[0], term->args[1]);
        buffer_add(out, comma);
        print_term(out, term, &(struct print_options){0});
        comma = ", ";
    }
}

static bool is_unchanged(const struct practice_session *session, const char *text)
{
    struct buffer draft = {0};
    practice_session_draft(session, &draft);
    bool same = strcmp(buffer_string(&draft), text) == 0;
    buffer_free(&draft);
    return same;
}

/* As an answer the line is marked strictly, or one that leaves a binding unapplied would pass. */
static bool type_line(struct practice_session *session, const char *text, struct diagnostic *error)
{
    struct practice *practice = &session->practice;
    struct mark line = {.reason.notation = session->display.notation}, answer = line;
    struct diagnostic ignored;
    size_t before = practice->history.count;
    bool is_line = mark_line(practice, text, &line, error);
    bool follows = is_line && line.verdict == VERDICT_CORRECT;
    bool is_answer = !follows && mark_answer(session, text, true, &answer, &ignored);
    bool stays = follows && practice->history.count == before;
    turn_redraw(session);
    if (stays)
        diagnose(error, NULL, 0, "this is the same system as on the screen");
    else if (follows)
        praise_line(session, before);
    else if (is_answer && answer.verdict == VERDICT_CORRECT)
        praise_answer(session, &answer);
    else if (is_line || is_answer)
        turn_blame(session, is_line ? &line : &answer);
    if (is_line && !follows && !session->answered)
        session->missed = trace_cursor(practice->trace)->children->rule;
    mark_free(&line);
    mark_free(&answer);
    return (is_line || is_answer) && !stays;
}

bool practice_session_type(struct practice_session *session, const char *text,
                           struct diagnostic *error)
{
    if (!practice_awaits_line(session))
        return diagnose(error, NULL, 0, "no line is asked for here");
    if (session->asks == ASK_UNIFIER)
        return call_mark_unifier(session, text, error);
    if (!is_unchanged(session, text))
        return type_line(session, text, error);
    diagnose(error, NULL, 0, "this is the same system as on the screen");
    return diagnose_hint(error, "change it into what a rule makes of it");
}
