#include "teach/advice.h"

#include "teach/audit/audit.h"
#include "teach/marking/judge.h"
#include "teach/marking/tutor.h"
#include "term/walk.h"

enum { MOST_PROLOG_ANSWERS = 100 };

/* With `setting infinite NAME` a table names the calculus that lacks its occurs check. */
static const char *infinite_twin(const struct task *task)
{
    return task->options.rules ? NULL : table_setting(task->table, "infinite");
}

enum status advice_status_with(const struct task *task, struct task_options options)
{
    struct diagnostic ignored;
    options.has_max_steps = false;
    options.strategy = STRATEGY_EAGER_FAIL;
    struct task *other = task_reopen(task, &options, &ignored);
    struct solving solving = {
        .task = other, .max_steps = MOST_ADVICE_STEPS, .status = STATUS_UNKNOWN};
    if (other)
        solve(&solving);
    task_free(other);
    return solving.status;
}

/* A variable on both sides of some equation, or NULL. In a system, x = f(x) defines x. */
static const struct term *shared_variable(const struct task *task)
{
    const struct term *shared = NULL;
    term_vector left = {0};
    for (size_t i = 0; !shared && i < task->problem.constraints.count; i++) {
        const struct term *equation = task->problem.constraints.at[i];
        left.count = 0;
        if (term_kind(equation) == SYMBOL_EQUAL &&
            (task->problem.constraints.count == 1 ||
             (term_arity(equation->args[0]) && term_arity(equation->args[1]))))
            term_variables(task->terms, equation->args, 1, &left);
        for (size_t k = 0; !shared && k < left.count; k++)
            if (term_contains(task->terms, equation->args[1], left.at[k]))
                shared = left.at[k];
    }
    vector_free(&left);
    return shared;
}

static void advise_on_failure(struct task *task)
{
    if (task->problem.has_semicolon)
        notes_add(&task->problem.notes, "`;` is read as \"and\", like a comma. If it means \"or\", "
                                        "as in Prolog, solve each part on its own.");
    struct task_options options = task->options;
    options.calculus = infinite_twin(task);
    if (options.calculus && advice_status_with(task, options) == STATUS_SAT)
        notes_add(&task->problem.notes,
                  "Only the occurs check stands in the way: with infinite trees there is a "
                  "solution. Try --calculus %s.",
                  options.calculus);
    const struct syntax *syntax = task->problem.naming.syntax;
    bool has_types = syntax->variables.excepted || syntax->application != APPLICATION_CALL;
    if (!has_types && !task->table->has_axioms && !task->table->has_defined_symbols)
        advise_on_sharing(task);
}

void advise_on_sharing(struct task *task)
{
    bool asks = !task->options.apart && task->source.length <= LARGEST_ADVISED_BYTES;
    for (size_t i = 0; i < task->problem.constraints.count; i++) {
        enum symbol_kind kind = term_kind(task->problem.constraints.at[i]);
        asks &= kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL;
    }
    const struct term *shared = asks ? shared_variable(task) : NULL;
    struct task_options options = task->options;
    options.calculus = task->table->name;
    options.apart = true;
    if (shared && advice_status_with(task, options) == STATUS_SAT)
        notes_add(&task->problem.notes,
                  "%.60s is on both sides of an equation. If the sides are meant to have variables "
                  "of their own, as in resolution, there is a solution: try --apart.",
                  shared->symbol->name);
}

/* With `setting quicker NAME` a table names a calculus of its domain that needs fewer steps. */
static void advise_on_limit(struct task *task)
{
    struct task_options options = task->options;
    options.calculus = options.rules ? NULL : table_setting(task->table, "quicker");
    if (options.calculus && task->max_steps > MOST_ADVICE_STEPS &&
        advice_status_with(task, options) != STATUS_UNKNOWN)
        notes_add(&task->problem.notes,
                  "With shared terms this problem takes far fewer steps. Try --calculus %s.",
                  options.calculus);
}

/* Prolog runs from left to right, and fails at s \= t if s and t unify by then. */
static bool fails_in_prolog(struct judge *judge, size_t index)
{
    const struct problem *problem = &judge->task->problem;
    const struct term *test = problem->constraints.at[index];
    struct form before = {test, term_sequence(judge->terms, index, problem->constraints.at)};
    form_vector solved = {0};
    bool fails = judge_solve(judge, before, MOST_PROLOG_ANSWERS, &solved);
    for (size_t i = 0; fails && i < solved.count; i++) {
        const struct term *const *sides = solved.at[i].values->args;
        const struct term *equation = term_pair(judge->terms, SYMBOL_EQUAL, sides[0], sides[1]);
        fails =
            judge_status(judge, form_join(judge->terms, solved.at[i],
                                          term_sequence(judge->terms, 1, &equation))) == STATUS_SAT;
    }
    vector_free(&solved);
    return fails;
}

static void advise_on_prolog(struct task *task)
{
    const struct problem *problem = &task->problem;
    struct judge judge;
    judge_open(&judge, task);
    judge.steps_left = MOST_ADVICE_STEPS;
    for (size_t i = 0; i < problem->prolog_disequations.count; i++) {
        size_t index = problem->prolog_disequations.at[i];
        if (index >= problem->constraints.count ||
            term_kind(problem->constraints.at[index]) != SYMBOL_UNEQUAL ||
            !fails_in_prolog(&judge, index))
            continue;
        char *test = term_to_string(problem->constraints.at[index]);
        notes_add(&task->problem.notes,
                  "\\= is read as a disequation, like dif/2, and %s can hold. In Prolog \\= means "
                  "\"do not unify\", and the query fails.",
                  test);
        free(test);
        break;
    }
    judge_close(&judge);
}

void advise_on_table(struct task *task)
{
    const struct table *table = task->table;
    if (task->options.rules && !table->theory->read &&
        (table->axioms.count || calculus_edited(table)))
        notes_add(&task->problem.notes,
                  "This result is only as right as your table. `unistep audit "
                  "--rules FILE` looks for a fault in it.");
}

static bool is_correct_in(const char *calculus, const struct task *task, const struct source *texts,
                          size_t count, struct marking_options marking)
{
    struct diagnostic ignored;
    struct task_options options = task->options;
    options.rules = NULL;
    options.calculus = calculus;
    struct task *other = task_reopen(task, &options, &ignored);
    if (!other)
        return false;
    other->max_steps = task->max_steps;
    struct mark mark = {0};
    bool is_read = count == 1 ? tutor_mark(other, texts, marking, &mark, &ignored)
                              : tutor_mark_answers(other, texts, count, marking, &mark, &ignored);
    bool is_correct = is_read && mark.verdict == VERDICT_CORRECT;
    mark_free(&mark);
    task_free(other);
    return is_correct;
}

void advise_on_mark(const struct task *task, const struct source *texts, size_t count,
                    struct marking_options options, struct mark *mark)
{
    if (!task->options.rules || task->table->axioms.count || mark->verdict == VERDICT_CORRECT ||
        mark->verdict == VERDICT_UNKNOWN)
        return;
    const char *calculus = calculus_edited(task->table);
    if (!calculus || !is_correct_in(calculus, task, texts, count, options))
        return;
    struct text reason = {.notation = mark->reason.notation};
    text_words(&reason,
               "The built-in `%s` marks this correct, so the edited table may be at fault. By that "
               "table: ",
               calculus);
    text_append(&reason, FACE_PLAIN, &mark->reason);
    text_free(&mark->reason);
    mark->reason = reason;
    mark->mistake = MISTAKE_NONE;
}

void advise(struct task *task, enum status status)
{
    if (task->source.length > LARGEST_ADVISED_BYTES)
        return;
    if (status == STATUS_UNSAT && !task->problem.is_program)
        advise_on_failure(task);
    else if (status == STATUS_UNKNOWN)
        advise_on_limit(task);
    else if (status == STATUS_SAT && task->problem.prolog_disequations.count)
        advise_on_prolog(task);
}
