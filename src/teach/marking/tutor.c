#include "teach/marking/tutor.h"

#include "teach/marking/working.h"
#include "term/walk.h"

static bool check_length(const struct source *text, struct diagnostic *error)
{
    return text->length <= LIMIT_MARKED_BYTES ||
           diagnose(error, text, 0, "the text is longer than 16 MiB, which is the limit");
}

static void remark_on_case(const struct prose *prose, struct mark *mark)
{
    if (prose->respelled)
        text_words(mark_remark(mark),
                   "The problem writes %.60s. Keep to its spelling of each name.",
                   prose->respelled->name);
    if (!prose->recased)
        return;
    const char *name = prose->recased->symbol->name;
    text_words(mark_remark(mark),
               "%c%s is read as the problem's variable %s. Keep to its case: that is what tells "
               "variables from constants.",
               name[0] ^ ('a' ^ 'A'), name + 1, name);
}

static bool has_words(const struct prose *prose)
{
    for (size_t i = 0; i < prose->pieces.count; i++)
        if (prose_kind(prose, i) <= PIECE_WORD && prose_kind(prose, i) != PIECE_AND)
            return true;
    return false;
}

static bool read_formula(claim_vector *claims, const struct prose *prose, const struct source *text,
                         struct diagnostic *error)
{
    struct claim claim;
    bool good = claim_read(&claim, prose->task, text, error);
    if (good)
        vector_push(claims, claim);
    return good;
}

/* The problem may have been copied first. */
static bool read_sentences(claim_vector *claims, const struct prose *prose,
                           struct diagnostic *error)
{
    struct working working = {0};
    struct diagnostic ignored;
    if (prose->pieces.count > 2)
        working_read(&working, prose, &ignored);
    size_t from = working.after_problem;
    working_free(&working);
    claim_vector found = {0};
    bool good = from && prose_claims(&found, prose, from, &ignored);
    if (!good) {
        claims_free(&found);
        good = prose_claims(&found, prose, 0, error);
    }
    if (good) {
        vector_append(claims, &found);
        found.count = 0;
    }
    claims_free(&found);
    return good;
}

static bool has_misbound(const claim_vector *claims, size_t from)
{
    for (size_t i = from; i < claims->count; i++)
        if (claims->at[i].misbound)
            return true;
    return false;
}

/* A formula means what it says. Only what cannot be read so is read in other ways. */
static bool read_answer(claim_vector *claims, struct prose *prose, struct diagnostic *error)
{
    struct diagnostic later;
    bool is_formula = !has_words(prose) && !prose->is_reworded;
    size_t before = claims->count;
    if (is_formula && read_formula(claims, prose, prose->source, error))
        return true;
    if (read_sentences(claims, prose, is_formula ? &later : error))
        return true;
    if (prose_recase(prose) && read_sentences(claims, prose, &later))
        return true;
    prose->recased = NULL;
    /* A new name may happen to be a word. */
    return has_words(prose) && !prose->is_reworded && !has_misbound(claims, before) &&
           prose_kind(prose, 0) >= PIECE_TERM &&
           !prose_stance(prose, 0, prose->pieces.count).doubt &&
           prose->task->problem.naming.syntax->application == APPLICATION_CALL &&
           read_formula(claims, prose, prose->source, &later);
}

static bool check_together(const struct task *task, const claim_vector *claims,
                           const struct source *text, struct diagnostic *error)
{
    if (claims->count > 1 && marking_of(task->table)->mark_one)
        return diagnose(error, NULL, 0, "a problem of `%s` has one answer, so give just one",
                        task->table->name);
    for (size_t i = 0; claims->count > 1 && i < claims->count; i++)
        if (claims->at[i].unsolvable)
            return diagnose(error, text, 0, "`unsolvable` cannot stand beside another answer");
    return true;
}

/* Where there is one mgu, `A or B` is right only if both are: else it would pay to hedge. */
static void mark_alternatives(struct task *task, const claim_vector *claims,
                              struct marking_options options, struct mark *mark)
{
    bool each_alone = claims->count > 1 && table_is_unitary(task->table) &&
                      problem_has_only_equations(&task->problem);
    for (size_t i = 0; each_alone && i < claims->count; i++) {
        struct mark one = {.reason.notation = mark->reason.notation, .is_brief = mark->is_brief};
        mark_claims_fully(task, &(claim_vector){&claims->at[i], 1, 1}, options, &one);
        if (one.verdict != VERDICT_CORRECT) {
            mark_free(mark);
            *mark = one;
            mark->answer = i + 1;
            text_words(mark_remark(mark), "This is about answer %zu of %zu. One mgu is enough.",
                       i + 1, claims->count);
            return;
        }
        mark_free(&one);
    }
    mark_claims_fully(task, claims, options, mark);
}

/* Some courses write ∅ for the set of no unifiers. */
static void remark_on_empty(const claim_vector *claims, struct mark *mark)
{
    const struct claim *claim = claims->at;
    if (mark->verdict == VERDICT_NOT_A_SOLUTION && claims->count == 1 && !claim->bindings.count &&
        !claim->constraints.count && !claim->misbound && !claim->only_says_yes)
        text_words(mark_remark(mark), "The answer is read as the substitution that binds nothing. "
                                      "To say that there is no unifier, write `no unifier`.");
}

static bool mark_answer(struct prose *prose, struct marking_options options, struct mark *mark,
                        struct diagnostic *error)
{
    claim_vector claims = {0};
    bool good = read_answer(&claims, prose, error) &&
                check_together(prose->task, &claims, prose->source, error);
    if (good) {
        mark_alternatives(prose->task, &claims, options, mark);
        remark_on_empty(&claims, mark);
        remark_on_case(prose, mark);
    }
    claims_free(&claims);
    return good;
}

bool tutor_mark_answers(struct task *task, const struct source *texts, size_t count,
                        struct marking_options options, struct mark *mark, struct diagnostic *error)
{
    claim_vector claims = {0};
    bool good = true;
    for (size_t i = 0; good && i < count; i++) {
        struct prose prose;
        good = check_length(&texts[i], error);
        if (!good)
            break;
        prose_open(&prose, task, &texts[i]);
        good = count == 1 ? mark_answer(&prose, options, mark, error)
                          : read_answer(&claims, &prose, error) &&
                                check_together(task, &claims, &texts[i], error);
        if (count > 1 && !mark->remarks.count)
            remark_on_case(&prose, mark);
        prose_close(&prose);
    }
    if (good && count > 1)
        mark_claims_fully(task, &claims, options, mark);
    claims_free(&claims);
    return good;
}

/* No rule brings in a constant, so one that is spelled like a variable can only be that. */
static bool read_working(struct working *working, struct prose *prose, struct diagnostic *error)
{
    prose_recase(prose);
    return working_read(working, prose, error);
}

bool tutor_mark_working(struct task *task, const struct source *text,
                        struct marking_options options, struct mark *mark, struct diagnostic *error)
{
    if (!check_length(text, error))
        return false;
    struct prose prose;
    struct working working;
    prose_open(&prose, task, text);
    bool good = read_working(&working, &prose, error);
    if (good) {
        mark_working(task, &working, options, mark);
        remark_on_case(&prose, mark);
    }
    working_free(&working);
    prose_close(&prose);
    return good;
}

/* The lines of an answer are bindings, and no two of one unifier bind the same variable. */
static bool shows_steps(const struct task *task, const struct working *working)
{
    const line_vector *lines = &working->lines;
    size_t first = working->after_problem > 0;
    struct term_map bound_in = {0};
    bool shows = false;
    for (size_t i = first; !shows && i < lines->count; i++) {
        const struct term *system = lines->at[i].system;
        shows = system && lines->at[i].rule;
        for (size_t k = 0; system && k < term_arity(system); k++) {
            const struct term *constraint = system->args[k], *const *sides = constraint->args;
            if (term_kind(constraint) != SYMBOL_EQUAL)
                continue;
            const struct term *variable = sides[!term_is_variable(sides[0])];
            size_t *line = &term_map_entry(&bound_in, variable)->number;
            shows |= !term_is_variable(variable) ||
                     (*line && *line != i + 1 && table_is_unitary(task->table));
            *line = i + 1;
        }
    }
    term_map_free(&bound_in);
    return shows;
}

static bool is_working(const struct task *task, const struct working *working)
{
    const line_vector *lines = &working->lines;
    size_t steps = lines->count - (working->after_problem > 0) + (working->closing.count > 0);
    size_t last = working->closing.count ? working->closing_number : vector_last(lines).number;
    bool is_one_remark = lines->at[0].number == last && steps == 2 &&
                         (working->closing.count || !vector_last(lines).system);
    return steps > 1 && !is_one_remark && !working->is_narrative && shows_steps(task, working);
}

static size_t lines_with_formulas(const struct prose *prose)
{
    size_t count = 0;
    bool has_formula = false;
    for (size_t i = 0; i <= prose->pieces.count; i++) {
        enum piece_kind kind = prose_kind(prose, i);
        count += has_formula && kind == PIECE_NEW_LINE;
        has_formula = kind >= PIECE_RELATION || (has_formula && kind != PIECE_NEW_LINE);
    }
    return count;
}

bool tutor_mark(struct task *task, const struct source *text, struct marking_options options,
                struct mark *mark, struct diagnostic *error)
{
    if (!check_length(text, error))
        return false;
    struct prose steps, sentences;
    struct working working;
    struct diagnostic step_error = {0};
    prose_open(&steps, task, text);
    prose_open(&sentences, task, text);
    bool has_steps = read_working(&working, &steps, &step_error);
    bool is_answer =
        !(has_steps && is_working(task, &working)) && mark_answer(&sentences, options, mark, error);
    bool has_lines = lines_with_formulas(&steps) > 2;
    if (is_answer && has_lines && (!has_steps || working.is_narrative))
        text_words(mark_remark(mark), "Only the result is marked, not the way to it.");
    /* One line that is no answer may be a first step, unless it is only the problem. */
    has_steps =
        has_steps && (is_working(task, &working) ||
                      (working.lines.count > (working.after_problem > 0) && !working.is_narrative &&
                       vector_last(&working.lines).system && shows_steps(task, &working)));
    if (!is_answer && has_steps) {
        mark_working(task, &working, options, mark);
        remark_on_case(&steps, mark);
    } else if (!is_answer && has_lines && step_error.message[0]) {
        *error = step_error;
    }
    working_free(&working);
    prose_close(&steps);
    prose_close(&sentences);
    return is_answer || has_steps;
}

static void take_line(struct practice *practice, line_vector *lines, struct marking_options options,
                      struct mark *mark)
{
    size_t history = practice->history.count, cursor = trace_cursor(practice->trace)->number;
    for (size_t i = 0; i < lines->count; i++)
        lines->at[i].system = system_plain(trace_engine(practice->trace), lines->at[i].system);
    struct following following = {.lenient = options.lenient, .needs_steps = true};
    mark->verdict = working_follow(practice, lines, lines->count, &following);
    mark->score = mark->verdict == VERDICT_CORRECT;
    if (mark->verdict == VERDICT_WRONG_STEP)
        mark->mistake = working_blame(&mark->reason, practice, &lines->at[following.next]);
    else if (mark->verdict == VERDICT_UNKNOWN)
        text_words(&mark->reason, "The line could not be followed within the limits.");
    if (mark->verdict != VERDICT_CORRECT) {
        practice_rewind(practice, history);
        trace_goto(practice->trace, trace_step(practice->trace, cursor));
    }
}

bool tutor_mark_line(struct practice *practice, const struct source *text,
                     struct marking_options options, struct mark *mark, struct diagnostic *error)
{
    if (!check_length(text, error))
        return false;
    struct prose prose;
    struct working working;
    prose_open(&prose, trace_task(practice->trace), text);
    bool good = read_working(&working, &prose, error) &&
                (working.lines.at[0].number == vector_last(&working.lines).number ||
                 diagnose(error, text, 0, "write one line at a time"));
    if (good) {
        take_line(practice, &working.lines, options, mark);
        remark_on_case(&prose, mark);
    }
    working_free(&working);
    prose_close(&prose);
    return good;
}
