/* Marks a working to its end. After a slip the lines are followed from the wrong one, until they
 * are right again. */
#include <string.h>

#include "base/memory.h"
#include "teach/marking/working.h"
#include "term/walk.h"

enum { MOST_STEPS_AHEAD = 50, MOST_SLIPS = 50 };

struct marker {
    struct task *task;
    struct marking_options options;
    struct mark *mark;
    line_vector lines;
    struct practice main;
    struct practice side; /* from the last wrong line; its trace may be NULL */
    bool is_astray;       /* the last line is no state of the main one */
    size_t right, wrong, missing;
};

static void open_run(struct practice *practice, struct task *task)
{
    practice_open(practice, trace_new(task));
}

static void close_run(struct practice *practice)
{
    struct trace *trace = practice->trace;
    practice_close(practice);
    if (trace)
        trace_free_keeping_task(trace);
    *practice = (struct practice){0};
}

/* A substitution so far, or the goals of a program, are more than a line says. */
static bool can_start_from(const struct task *task, const struct term *system)
{
    bool can = system && !task->problem.is_program;
    for (size_t part = 0; part < task->table->part_count; part++)
        can &= !task->table->parts[part].is_substitution;
    for (size_t i = 0; can && i < term_arity(system); i++)
        can = table_route(task->table, system->args[i]) != NO_PART;
    return can;
}

/* The system stands in for the problem's constraints, until the result is put back. */
static struct problem pose(struct task *task, const struct term *system)
{
    struct problem was = task->problem;
    term_vector variables = {0};
    term_variables(task->terms, &system, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (term_number_of(variables.at[i]) > task->problem.naming.numbered)
            task->problem.naming.numbered = term_number_of(variables.at[i]);
    task->problem.constraints = sequence_items(system);
    vector_free(&variables);
    return was;
}

static void put_back(struct task *task, const struct problem *was)
{
    task->problem.constraints = was->constraints;
    task->problem.naming.numbered = was->naming.numbered;
}

static void start_side(struct marker *marker, const struct term *system)
{
    close_run(&marker->side);
    marker->is_astray = system != NULL;
    if (!can_start_from(marker->task, system))
        return;
    struct problem was = pose(marker->task, system);
    open_run(&marker->side, marker->task);
    put_back(marker->task, &was);
}

static struct line_mark *add_line(struct marker *marker, size_t number, enum verdict verdict)
{
    vector_push(
        &marker->mark->lines,
        (struct line_mark){number, verdict, .reason.notation = marker->mark->reason.notation});
    marker->wrong += verdict == VERDICT_WRONG_STEP;
    return &vector_last(&marker->mark->lines);
}

/* A line that only repeats the one before it earns nothing. */
static void add_right_line(struct marker *marker, size_t i)
{
    const struct working_line *line = &marker->lines.at[i];
    const term_vector *given = &marker->task->problem.constraints;
    const struct term *before =
        i ? line[-1].system : term_sequence(marker->task->terms, given->count, given->at);
    add_line(marker, line->number, VERDICT_CORRECT);
    marker->right += !systems_agree(marker->task, before, line->system);
}

static bool follows(struct marker *marker, struct practice *practice, size_t i, bool lenient)
{
    size_t history = practice->history.count;
    struct following following = {.lenient = lenient, .next = i};
    if (working_follow(practice, &marker->lines, i + 1, &following) == VERDICT_CORRECT)
        return true;
    if (practice->history.count > history && lenient)
        practice_rewind(practice, history);
    return false;
}

static void mark_line(struct marker *marker, size_t i)
{
    const struct working_line *line = &marker->lines.at[i];
    struct practice *practice = marker->is_astray ? &marker->side : &marker->main;
    bool lenient = marker->options.lenient;
    if (marker->wrong > MOST_SLIPS) {
        text_words(&add_line(marker, line->number, VERDICT_UNKNOWN)->reason,
                   "After so many wrong lines it is not marked.");
        return;
    }
    bool is_right = practice->trace && follows(marker, practice, i, lenient);
    /* The slip may have been one of copying, or have ended with its branch. */
    if (marker->is_astray && (!is_right || line->system) &&
        follows(marker, &marker->main, i, true)) {
        marker->is_astray = false;
        is_right = true;
    }
    if (is_right) {
        add_right_line(marker, i);
    } else if (!practice->trace) {
        text_words(&add_line(marker, line->number, VERDICT_UNKNOWN)->reason,
                   "It cannot be marked against the wrong line before it.");
    } else {
        struct line_mark *fault = add_line(marker, line->number, VERDICT_WRONG_STEP);
        fault->mistake = working_blame(&fault->reason, practice, line);
        if (!leap_take(practice, &(struct working_line){.system = line->system}))
            start_side(marker, line->system);
    }
}

static void say_open_branch(struct text *reason, struct practice *practice)
{
    practice_backtrack(practice);
    const struct move *open = &practice->ways.at[0].branch;
    const struct term *subject = moves_subject(practice->trace, open);
    if (open->alternative->id)
        text_words(reason, " Alternative %s of ", open->alternative->id);
    else
        text_words(reason, " Another branch of ");
    moves_name_rule(reason, open->rule, NULL);
    if (subject)
        text_say(reason, " on {1}", subject);
    text_words(reason, " is still open.");
}

/* To stop where the system only looks solved is to overlook something. */
static enum mistake mistake_of_stopping(struct practice *practice)
{
    const struct term *system = system_of_state(trace_engine(practice->trace), true);
    bool only_bindings = system != NULL;
    for (size_t i = 0; only_bindings && i < term_arity(system); i++)
        only_bindings = term_is_binding(system->args[i]) &&
                        system->args[i]->args[0] != system->args[i]->args[1];
    practice_offer_all(practice);
    for (size_t i = 0; i < practice->ways.count; i++)
        if (practice->ways.at[i].branch.rule->only_fails)
            return mistake_of_missing(practice->ways.at[i].branch.rule);
    return only_bindings ? MISTAKE_NOT_APPLIED : MISTAKE_NONE;
}

static size_t steps_to_leaf(struct practice *practice)
{
    size_t steps = 0;
    while (steps < MOST_STEPS_AHEAD && practice_phase(practice) == PRACTICE_MOVE &&
           practice_show(practice))
        steps++;
    return steps ? steps : 1;
}

static void judge_end(struct marker *marker, struct practice *practice)
{
    struct mark *mark = marker->mark;
    struct text *reason = &mark->reason;
    working_settle(practice);
    const struct trace *trace = practice->trace;
    enum practice_phase phase = practice_phase(practice);
    bool solved = trace_leaves(trace, OUTCOME_ANSWER) > 0,
         inside = trace_cursor(trace)->inner != NULL;
    bool is_over = phase == PRACTICE_FINISHED || (phase != PRACTICE_MOVE && solved && !inside);
    text_words(reason, "Every step is right");
    mark->verdict = is_over ? VERDICT_CORRECT : VERDICT_UNFINISHED;
    if (phase == PRACTICE_MOVE) {
        struct move due = node_move(trace_cursor(trace)->children);
        const struct term *subject = moves_subject(practice->trace, &due);
        text_say(reason,
                 subject ? ", but a rule still applies to {1}." : ", but a rule still applies.",
                 subject);
        mark->mistake = mistake_of_stopping(practice);
    } else if (phase == PRACTICE_FINISHED) {
        text_words(reason, solved                     ? ", and the working reaches a solved form."
                           : trace_is_complete(trace) ? ", and the problem has no solution."
                                                      : ", and the rules lead no further.");
    } else {
        text_words(reason,
                   is_over ? ", and the working reaches a solved form. There may be more solutions."
                           : ", but only one branch is over.");
        say_open_branch(reason, practice);
        mark->mistake = is_over ? MISTAKE_NONE : MISTAKE_MISSED_CASE;
    }
    marker->missing = is_over ? 0 : steps_to_leaf(practice);
}

static bool is_read_off(struct marker *marker, const claim_vector *closing)
{
    const struct term *last = vector_last(&marker->lines).system;
    if (!marker->is_astray || !can_start_from(marker->task, last))
        return false;
    struct mark mark = {0};
    struct problem was = pose(marker->task, last);
    mark_claims_fully(marker->task, closing, (struct marking_options){0}, &mark);
    put_back(marker->task, &was);
    bool is_right = mark.verdict == VERDICT_CORRECT;
    mark_free(&mark);
    return is_right;
}

/* The closing answer may take the last step itself; or where that is allowed, all that are left. */
static void mark_closing(struct marker *marker, const struct working *working)
{
    struct mark *mark = marker->mark, answer = {.reason.notation = mark->reason.notation};
    mark_claims_fully(marker->task, &working->closing, marker->options, &answer);
    bool is_right = answer.verdict == VERDICT_CORRECT;
    bool is_wrong =
        !is_right && answer.verdict != VERDICT_UNKNOWN && answer.verdict != VERDICT_UNFINISHED;
    enum verdict verdict = !is_wrong                                ? answer.verdict
                           : is_read_off(marker, &working->closing) ? VERDICT_CORRECT
                                                                    : VERDICT_WRONG_STEP;
    struct line_mark *line = add_line(marker, working->closing_number, verdict);
    marker->right += verdict == VERDICT_CORRECT;
    bool finishes =
        is_right && mark->verdict == VERDICT_UNFINISHED &&
        (marker->options.lenient || (marker->missing == 1 && mark->mistake != MISTAKE_MISSED_CASE &&
                                     !working->closing.at[0].unapplied));
    if (verdict != VERDICT_CORRECT) {
        line->mistake = answer.mistake;
        text_append(&line->reason, FACE_PLAIN, &answer.reason);
    }
    if (finishes || (!is_wrong && !is_right)) {
        mark->verdict = answer.verdict;
        mark->mistake = answer.mistake;
        marker->missing = !finishes;
        text_clear(&mark->reason);
        text_words(&mark->reason, "Every step is right. ");
        text_append(&mark->reason, FACE_PLAIN, &answer.reason);
    }
    vector_append(&mark->remarks, &answer.remarks);
    answer.remarks.count = 0;
    mark_free(&answer);
}

/* Where several steps are allowed, one `fail` may stand for all the branches that are left. */
static void accept_failure(struct marker *marker)
{
    struct mark answer = {0};
    mark_answers(marker->task, &(claim_vector){&(struct claim){.unsolvable = true}, 1, 1}, &answer);
    if (answer.verdict == VERDICT_CORRECT) {
        marker->mark->verdict = VERDICT_CORRECT;
        marker->mark->mistake = MISTAKE_NONE;
        marker->missing = 0;
        text_clear(&marker->mark->reason);
        text_words(&marker->mark->reason, "Every step is right, and the problem has no solution.");
    }
    mark_free(&answer);
}

/* Two steps on one line of the text get one verdict. */
static void merge_lines(struct mark *mark)
{
    size_t kept = 0;
    for (size_t i = 0; i < mark->lines.count; i++) {
        struct line_mark line = mark->lines.at[i], *last = kept ? &mark->lines.at[kept - 1] : NULL;
        if (!last || last->number != line.number) {
            mark->lines.at[kept++] = line;
        } else if (last->verdict == VERDICT_CORRECT) {
            text_free(&last->reason);
            *last = line;
        } else {
            text_free(&line.reason);
        }
    }
    mark->lines.count = kept;
}

static void sum_up(struct marker *marker)
{
    struct mark *mark = marker->mark;
    for (size_t i = mark->lines.count; i-- > 0;) {
        const struct line_mark *line = &mark->lines.at[i];
        if (line->verdict != VERDICT_WRONG_STEP)
            continue;
        mark->mistake =
            line->mistake || mark->verdict != VERDICT_WRONG_STEP ? line->mistake : mark->mistake;
        mark->verdict = VERDICT_WRONG_STEP;
        mark->line = line->number;
        text_clear(&mark->reason);
        text_append(&mark->reason, FACE_PLAIN, &line->reason);
    }
    merge_lines(mark);
    size_t all = marker->right + marker->wrong + marker->missing;
    size_t hundredths = all ? 100 * marker->right / all : 0;
    mark->score = mark->verdict == VERDICT_CORRECT ? 1 : (double)hundredths / 100;
}

/* Opens the main run, and follows so many lines. */
static enum verdict follow(struct marker *marker, size_t end, bool is_thorough, size_t *next)
{
    struct following following = {.is_thorough = is_thorough, .lenient = marker->options.lenient};
    close_run(&marker->main);
    open_run(&marker->main, marker->task);
    enum verdict verdict = working_follow(&marker->main, &marker->lines, end, &following);
    *next = following.next;
    return verdict;
}

/* Many courses take a system to be a set, in which a repeated constraint stands once. */
static void take_lines(struct marker *marker, const line_vector *written,
                       const struct table *before, bool as_sets)
{
    struct table *table = marker->task->table;
    close_run(&marker->main);
    for (size_t part = 0; part < table->part_count; part++)
        table->parts[part].unique =
            before->parts[part].unique || (as_sets && !table->parts[part].hidden);
    struct engine engine;
    engine_open(&engine, marker->task);
    marker->lines.count = 0;
    for (size_t i = 0; i < written->count; i++) {
        const struct term *system = system_plain(&engine, written->at[i].system);
        vector_push(&marker->lines, written->at[i]);
        marker->lines.at[i].system =
            as_sets ? system_without_repeats(engine.terms, system) : system;
    }
    engine_close(&engine);
}

/* Leaves the main run just before the first line that does not follow. A thorough search meets its
 * limit sooner, so it only gets to overturn a wrong step. */
static enum verdict follow_any_way(struct marker *marker, const line_vector *lines,
                                   const struct table *before, size_t *next)
{
    static const struct {
        bool as_sets, is_thorough;
    } ways[] = {{false, false}, {true, false}, {false, true}};
    size_t best = 0, furthest = 0;
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        take_lines(marker, lines, before, ways[i].as_sets);
        enum verdict verdict = follow(marker, lines->count, ways[i].is_thorough, next);
        if (verdict == VERDICT_CORRECT || (verdict == VERDICT_UNKNOWN && !ways[i].is_thorough))
            return verdict;
        if (verdict == VERDICT_WRONG_STEP && *next > furthest) {
            best = i;
            furthest = *next;
        }
    }
    take_lines(marker, lines, before, ways[best].as_sets);
    follow(marker, furthest, ways[best].is_thorough, next);
    return VERDICT_WRONG_STEP;
}

static void mark_lines(struct task *task, const struct working *working,
                       struct marking_options options, struct mark *mark)
{
    const struct table before = *task->table;
    struct marker marker = {task, options, mark};
    size_t next;
    mark->verdict = follow_any_way(&marker, &working->lines, &before, &next);
    for (size_t i = 0; i < next; i++)
        add_right_line(&marker, i);
    if (mark->verdict == VERDICT_UNKNOWN) {
        text_words(&mark->reason, "Line %zu could not be followed within the limits.",
                   marker.lines.at[next].number);
        for (size_t i = next; i < marker.lines.count; i++)
            text_words(&add_line(&marker, marker.lines.at[i].number, VERDICT_UNKNOWN)->reason,
                       "It could not be followed within the limits.");
    } else {
        for (size_t i = next; i < marker.lines.count; i++)
            mark_line(&marker, i);
        if (!marker.is_astray || marker.side.trace)
            judge_end(&marker, marker.is_astray ? &marker.side : &marker.main);
    }
    close_run(&marker.main);
    close_run(&marker.side);
    memcpy(task->table->parts, before.parts, sizeof before.parts);
    bool ends_in_failure = !vector_last(&marker.lines).system;
    if (ends_in_failure && marker.wrong)
        marker.missing = 0;
    if (mark->verdict == VERDICT_UNFINISHED && options.lenient && ends_in_failure)
        accept_failure(&marker);
    if (mark->verdict != VERDICT_UNKNOWN && working->closing.count)
        mark_closing(&marker, working);
    sum_up(&marker);
    vector_free(&marker.lines);
}

void mark_working(struct task *task, const struct working *working, struct marking_options options,
                  struct mark *mark)
{
    struct mark other = {.reason.notation = mark->reason.notation, .is_brief = mark->is_brief};
    struct working whole = *working;
    whole.lines = (line_vector){0};
    mark_lines(task, working, options, mark);
    if (options.lenient && mark->verdict == VERDICT_WRONG_STEP &&
        working_unabridge(task, working, &whole.lines))
        mark_lines(task, &whole, options, &other);
    vector_free(&whole.lines);
    if (other.score <= mark->score) {
        mark_free(&other);
        return;
    }
    mark_free(mark);
    *mark = other;
    text_words(mark_remark(mark), "Some lines show only a part of the system. The rest is taken "
                                  "from the lines before them.");
}
