/* How a turn went, and the exercise that follows it. */
#include <assert.h>
#include <string.h>

#include "app/practice_parts.h"
#include "teach/exercises/generate.h"
#include "view/describe.h"
#include "view/sld.h"

enum { STEPS_LOOKED_AT = 2000, SMALLEST_NEXT = 6, LARGEST_NEXT = 24 };

bool practice_session_wants_query(const struct practice_session *session)
{
    return session->picks_clauses || session->task->problem.clauses.count;
}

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
    text_words(out, ". %s and %s.",
               practice->refusals ? count_words(practice->refusals, "slip").words : "No slip",
               practice->hints ? count_words(practice->hints, "hint").words : "no hint");
    size_t named = 0;
    for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
        if (session->made[mistake])
            text_words(out, named++ ? "; %s" : "\nWatch out for: %s", mistake_phrase(mistake));
    text_words(out, named ? "." : "");
}

static bool guards_against(const struct practice_session *session, const struct node *step)
{
    const bool *made = session->made;
    if (!step->rule->only_fails)
        return (made[MISTAKE_NOT_APPLIED] && moves_binds(step->rule)) ||
               (made[MISTAKE_MISSED_CASE] && step->parent->child_count > 1);
    enum mistake missed = turn_missed_failure(step->rule->table, sld_goal(step));
    return missed != MISTAKE_NONE && made[missed];
}

/* The rule that this problem's own run has where the student made a mistake. With no mistake, one
 * for a constraint other than an equation, so that the next exercise has such a one too. */
static const struct rule *rule_to_practise(const struct practice_session *session)
{
    struct trace *run = trace_new(trace_task(session->practice.trace));
    const struct rule *found = NULL, *typical = NULL;
    bool is_plain = problem_has_only_equations(&session->task->problem);
    while (!found && trace_step_count(run) < STEPS_LOOKED_AT && trace_forward(run)) {
        const struct node *step = trace_cursor(run);
        const struct term *subject = sld_goal(step);
        found = guards_against(session, step) ? step->rule : NULL;
        if (!typical && !is_plain && subject && term_kind(subject) != SYMBOL_EQUAL)
            typical = step->rule;
    }
    trace_free_keeping_task(run);
    return found ? found : session->missed ? session->missed : typical;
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

static void add_reading(struct buffer *out, const struct task *task)
{
    const struct problem *problem = &task->problem;
    buffer_format(out, "%d", (int)task->terms->syntax->application);
    for (size_t i = 0; i < problem->constraints.count; i++)
        print_term(out, problem->constraints.at[i], NULL);
    for (size_t i = 0; i < problem->variables.count; i++)
        buffer_format(out, " %s", problem->variables.at[i]->symbol->name);
}

static bool has_capital_symbol(const struct task *task)
{
    for (size_t i = 0; i < task->problem.first_use.count; i++) {
        const struct symbol *symbol = task->terms->symbols.at[i];
        if (task->problem.first_use.at[i] && symbol->kind == SYMBOL_PLAIN &&
            name_is_capitalised(symbol->name, strlen(symbol->name)))
            return true;
    }
    return false;
}

/* 0 unless both or neither are about types. It is higher if the style reads the problem alike, and
 * then if its constants are in the same case. */
static int style_fit(const struct task *task, const struct source *style)
{
    struct task_options options = {.calculus = task->table->name, .style = style};
    struct diagnostic ignored;
    struct syntax *syntax = syntax_copy(task->table->syntax);
    const char *functions = syntax_declare_style(syntax, style, &ignored)
                                ? syntax->names[NAMES_EXERCISE_FUNCTIONS]
                                : NULL;
    bool has_types = functions && strstr(functions, "->");
    const char *constants = syntax->names[NAMES_EXERCISE_CONSTANTS];
    bool same_case = (constants && name_is_capitalised(constants, 1)) == has_capital_symbol(task);
    syntax_free(syntax);
    if (has_types != (task->terms->syntax->variables.excepted != NULL))
        return 0;
    struct task *styled = task_reopen(task, &options, &ignored);
    struct buffer own = {0}, other = {0};
    add_reading(&own, task);
    if (styled)
        add_reading(&other, styled);
    bool alike = strcmp(own.bytes, buffer_string(&other)) == 0;
    buffer_free(&own);
    buffer_free(&other);
    task_free(styled);
    return alike ? 2 + same_case : has_types;
}

/* Where the text decided, the style that fits it best stands for that; of equals, the last. */
static bool find_style(const struct task *task, struct source *style)
{
    const struct syntax *syntax = task->terms->syntax;
    struct diagnostic ignored;
    struct source each;
    int best = 0;
    if (syntax->style)
        return style_builtin(syntax->style, style, &ignored);
    if (syntax->variables.capitalised && !syntax->variables.excepted)
        return false;
    for (size_t i = 0; style_builtin_at(i, &each); i++) {
        int fit = style_fit(task, &each);
        if (fit >= best) {
            *style = each;
            best = fit;
        }
    }
    return best > 0;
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
    struct source style;
    struct order order = {.options = {.calculus = task->options.rules ? NULL : task->table->name,
                                      .rules = task->options.rules,
                                      .style = task->options.style,
                                      .strategy = task->options.strategy},
                          .seed = seed,
                          .count = 1,
                          .size = size_like(task),
                          .outcome = STATUS_UNKNOWN};
    if ((!order.options.style || task->options.style_is_default) && find_style(task, &style))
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
