#include "teach/exercises/generate.h"

#include <string.h>

#include "base/unicode.h"
#include "engine/task.h"
#include "engine/trace.h"
#include "teach/exercises/draft.h"
#include "teach/exercises/restyle.h"
#include "term/walk.h"

enum {
    FEWEST_STEPS = 3,
    /* A derivation may have so many steps, and more for each name. A closure needs far more. */
    STEPS_OF_ANY = 16,
    STEPS_PER_NAME = 4,
    CLOSURE_FACTOR = 4,
    DRAFTS_FOR_A_RICH_ONE = 24,
    LEAST_USEFUL_SIZE = 4,
    ROOMY_SIZE = 8,
    MOST_STEPS_SPENT = 1500000, /* on the drafts of one exercise */
    MOST_DRAFTS = 30000,        /* for one exercise */
    DRAFTS_PER_WISH = 400,      /* after which a wish that was not ordered is dropped */
};

struct generator {
    const struct order *order;
    struct drafting drafting;
    struct task *task;      /* holds the table, and each draft in turn */
    struct terms_mark bare; /* its terms before the first draft */
    struct syntax *style;   /* or NULL */
    struct terms *keys;
    struct term_map seen;
    struct buffer key;
    size_t steps_spent;
    bool hopeless[2]; /* by status: none was found, though nobody asked for it */
};

static bool is_new(struct generator *generator)
{
    struct task *task = generator->task;
    const struct term *all =
        term_sequence(task->terms, task->problem.constraints.count, task->problem.constraints.at);
    term_vector variables = {0};
    struct term_map numbering = {0};
    term_variables(task->terms, &all, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&numbering, variables.at[i], term_numbered(task->terms, i + 1));
    buffer_truncate(&generator->key, 0);
    print_term(&generator->key, term_substitute(task->terms, all, &numbering), NULL);
    vector_free(&variables);
    term_map_free(&numbering);
    return term_map_add(&generator->seen, term_constant(generator->keys, generator->key.bytes));
}

/* Nobody sets a constraint twice, or one without a variable or with equal sides. */
static bool looks_meant(const struct generator *generator)
{
    const struct problem *problem = &generator->task->problem;
    bool meant = problem->variables.count > 0;
    for (size_t i = 0; meant && !generator->drafting.varied && i < problem->constraints.count;
         i++) {
        const struct term *constraint = problem->constraints.at[i];
        meant = constraint->variables &&
                (term_arity(constraint) != 2 || constraint->args[0] != constraint->args[1]);
        for (size_t k = 0; k < i; k++)
            meant &= constraint != problem->constraints.at[k];
    }
    return meant;
}

static size_t most_steps(const struct table *table, size_t size, size_t drafts)
{
    size_t steps = (STEPS_OF_ANY + STEPS_PER_NAME * size) * (drafts > DRAFTS_PER_WISH ? 3 : 1);
    for (size_t i = 0; i < table->stages.count; i++)
        if (table->stages.at[i]->closure)
            return steps * CLOSURE_FACTOR;
    return steps;
}

/* A plain drill, in which one or two rules do it all, is taken only when nothing better comes. */
static bool is_rich(const struct trace *trace)
{
    const char *ids[2] = {0};
    for (size_t i = 1; i <= trace_step_count(trace); i++) {
        const char *id = trace_step(trace, i)->rule->id;
        size_t place = ids[0] && strcmp(ids[0], id) != 0;
        if (place && ids[1] && strcmp(ids[1], id) != 0)
            return trace_step_count(trace) >= FEWEST_STEPS + 1;
        ids[place] = id;
    }
    return false;
}

static bool runs_as_ordered(struct generator *generator, enum status wanted, size_t size,
                            size_t drafts)
{
    const char *uses = generator->order->uses;
    if (drafts <= DRAFTS_FOR_A_RICH_ONE && generator->task->problem.variables.count < 2)
        return false;
    generator->task->max_steps = most_steps(generator->task->table, size, drafts);
    struct trace *trace = trace_new(generator->task);
    uses = uses ? table_rule_called(generator->task->table, uses)->id : NULL;
    bool used = !uses;
    while (!(wanted == STATUS_UNSAT && trace_answer_count(trace)) && trace_forward(trace))
        used = used || strcmp(trace_cursor(trace)->rule->id, uses) == 0;
    bool good = used && trace_is_complete(trace) && trace_step_count(trace) >= FEWEST_STEPS &&
                (drafts > DRAFTS_FOR_A_RICH_ONE || is_rich(trace)) &&
                (wanted == STATUS_UNKNOWN || trace_status(trace) == wanted);
    generator->steps_spent += trace_step_count(trace) + 1;
    trace_free_keeping_task(trace);
    return good;
}

/* There are few exercises of the least sizes, or none: those grow until one is found. */
static size_t size_to_aim_at(struct generator *generator, size_t drafts)
{
    size_t size = generator->order->size;
    if (!size)
        return draft_usual_size(&generator->drafting);
    size = size < LEAST_USEFUL_SIZE ? LEAST_USEFUL_SIZE : size;
    size_t grown = size + drafts / (DRAFTS_PER_WISH / 4);
    return size >= ROOMY_SIZE ? size : grown < ROOMY_SIZE ? grown : ROOMY_SIZE;
}

static bool try_draft(struct generator *generator, enum status wanted, size_t drafts)
{
    struct drafting *drafting = &generator->drafting;
    size_t ordered = size_to_aim_at(generator, drafts);
    drafting->fails =
        wanted == STATUS_UNKNOWN ? draft_chance(drafting, 50) : wanted == STATUS_UNSAT;
    drafting->varied = generator->order->uses && drafts > DRAFTS_PER_WISH && drafts % 4;
    terms_release(drafting->terms, generator->bare);
    drafting->terms->syntax = drafting->table->syntax;
    draft_problem(drafting, ordered);
    size_t size = draft_size(drafting);
    bool is_free = drafting->varied && !generator->order->size;
    if (!is_free && (size > ordered ? size - ordered : ordered - size) > 1 + ordered / 5)
        return false;
    struct source source;
    struct diagnostic ignored;
    source_from_string(&source, "<exercise>", drafting->text.bytes);
    return task_replace_problem(generator->task, &source, &ignored) && looks_meant(generator) &&
           runs_as_ordered(generator, wanted, size, drafts) && is_new(generator);
}

static bool find_exercise(struct generator *generator, enum status wish)
{
    enum status ordered = generator->order->outcome;
    size_t drafts_per_wish = generator->order->uses ? 5 * DRAFTS_PER_WISH : 2 * DRAFTS_PER_WISH;
    generator->steps_spent = 0;
    for (size_t drafts = 0; drafts < MOST_DRAFTS && generator->steps_spent < MOST_STEPS_SPENT;
         drafts++) {
        generator->hopeless[wish] |=
            drafts == drafts_per_wish || generator->steps_spent > MOST_STEPS_SPENT / 4;
        /* A plain exercise of the other outcome is better than one that strains for this. */
        bool yields =
            generator->order->uses && drafts > DRAFTS_PER_WISH / 2 && drafts <= DRAFTS_PER_WISH;
        bool wishes = ordered == STATUS_UNKNOWN && !generator->hopeless[wish] && !yields;
        if (try_draft(generator, wishes ? wish : ordered, drafts))
            return true;
    }
    return false;
}

/* The choice of a calculus depends only on which signs and function symbols there are. */
static bool has_new_symbols(struct generator *generator)
{
    const struct task *task = generator->task;
    buffer_truncate(&generator->key, 0);
    buffer_add(&generator->key, task->problem.is_program ? "program" : "symbols");
    for (size_t i = 0; i < task->problem.first_use.count; i++)
        if (task->problem.first_use.at[i] && task->terms->symbols.at[i]->arity)
            buffer_format(&generator->key, " %zu", i);
    return term_map_add(&generator->seen, term_constant(generator->keys, generator->key.bytes));
}

static bool needs_directive(struct generator *generator)
{
    struct diagnostic ignored;
    struct task *task = generator->task;
    if (generator->order->options.rules || !has_new_symbols(generator))
        return false;
    struct table *chosen = language_choose(task->terms, task->library, &task->problem, &ignored);
    bool other = !chosen || strcmp(chosen->name, task->table->name) != 0;
    table_free(chosen);
    return other;
}

static bool check_rule(const struct table *table, const char *id, struct diagnostic *error)
{
    if (!id || table_rule_called(table, id))
        return true;
    diagnose(error, NULL, 0, "`%s` has no rule `%.40s`", table->name, id);
    diagnose_hint(error, "`unistep rules %s` lists its rules", table->name);
    for (size_t i = table->rules.count; i-- > 0;)
        if (spelled_alike(id, table->rules.at[i]->id))
            diagnose_hint(error, "did you mean `%s`?", table->rules.at[i]->id);
    return false;
}

static bool give_up(const struct generator *generator, size_t found, struct diagnostic *error)
{
    const struct order *order = generator->order;
    struct buffer what = {0};
    buffer_format(&what, "%sexercise%s of `%s`",
                  order->outcome == STATUS_SAT     ? "solvable "
                  : order->outcome == STATUS_UNSAT ? "unsolvable "
                                                   : "",
                  found > 1 ? "s" : "", generator->task->table->name);
    if (order->size)
        buffer_format(&what, " of size %zu", order->size);
    if (order->uses)
        buffer_format(&what, " in which `%s` fires", order->uses);
    if (found)
        diagnose(error, NULL, 0, "found only %zu distinct %s, not %zu", found, what.bytes,
                 order->count);
    else
        diagnose(error, NULL, 0, "found no %s", what.bytes);
    buffer_free(&what);
    return diagnose_hint(error, found ? "ask for fewer, or for a larger --size"
                                : order->uses && order->outcome != STATUS_UNKNOWN
                                    ? "the rule may rule that outcome out; try without --outcome"
                                    : "try another --size");
}

/* Would the text have other variables if it were given without the style? */
static bool needs_style(struct generator *generator, const char *text)
{
    struct diagnostic ignored;
    struct task_options options = generator->order->options;
    struct task *styled = task_from_string(generator->task->library, "", text, &options, &ignored);
    options.style = NULL;
    struct task *guessed = task_from_string(generator->task->library, "", text, &options, &ignored);
    bool same = styled && guessed &&
                styled->problem.variables.count == guessed->problem.variables.count &&
                styled->terms->syntax->application == guessed->terms->syntax->application;
    for (size_t i = 0; same && i < styled->problem.variables.count; i++)
        same = strcmp(styled->problem.variables.at[i]->symbol->name,
                      guessed->problem.variables.at[i]->symbol->name) == 0;
    task_free(styled);
    task_free(guessed);
    return !same;
}

static bool is_builtin_style(const struct generator *generator)
{
    struct source builtin;
    struct diagnostic ignored;
    return generator->style && style_builtin(generator->style->style, &builtin, &ignored) &&
           strcmp(builtin.text, generator->order->options.style->text) == 0;
}

static void add_directive(note_vector *exercises, const char *directive, const char *name)
{
    for (size_t i = 0; i < exercises->count; i++) {
        struct buffer line = {0};
        buffer_format(&line, ":- %s(%s). %s", directive, name, exercises->at[i]);
        free(exercises->at[i]);
        exercises->at[i] = buffer_take(&line);
    }
}

/* Of each two, one is solvable: which of them is left to chance. */
static bool fill(struct generator *generator, note_vector *exercises, struct diagnostic *error)
{
    bool names_calculus = false, names_style = false, fails = false;
    for (size_t i = 0; i < generator->order->count; i++) {
        fails = i % 2 ? !fails : draft_chance(&generator->drafting, 50);
        if (!find_exercise(generator, fails ? STATUS_UNSAT : STATUS_SAT))
            return give_up(generator, i, error);
        struct buffer text = {0};
        if (generator->style)
            restyle_problem(&text, generator->task, generator->style);
        else
            buffer_add(&text, generator->drafting.text.bytes);
        vector_push(exercises, buffer_take(&text));
        names_calculus = names_calculus || needs_directive(generator);
        names_style = names_style || (is_builtin_style(generator) &&
                                      needs_style(generator, vector_last(exercises)));
    }
    if (names_style)
        add_directive(exercises, "style", generator->style->style);
    if (names_calculus)
        add_directive(exercises, "calculus", generator->task->table->name);
    return true;
}

bool generate_exercises(const struct library *library, const struct order *order,
                        note_vector *exercises, struct diagnostic *error)
{
    /* Drafts are in the default syntax, so that a seed gives the same problems in every style. */
    struct task_options plain = order->options;
    plain.style = NULL;
    plain.skips_suggestions = plain.skips_by_cases = true;
    struct task *task = task_without_problem(library, &plain, error);
    if (!task)
        return false;
    if (task->table->theory->is_sequential) {
        diagnose(error, NULL, 0, "there are no exercises for `%s`", task->table->name);
        task_free(task);
        return diagnose_hint(error, "choose a calculus of constraints; `unistep rules` lists them");
    }
    struct generator generator = {
        .order = order,
        .task = task,
        .bare = terms_mark(task->terms),
        .keys = terms_new(),
        .drafting = {
            task->table, task->terms, {order->seed}, .is_users = order->options.rules != NULL}};
    generator.style = order->options.style ? syntax_copy(task->table->syntax) : NULL;
    bool good =
        check_rule(task->table, order->uses, error) &&
        (!generator.style || syntax_declare_style(generator.style, order->options.style, error)) &&
        fill(&generator, exercises, error);
    syntax_free(generator.style);
    buffer_free(&generator.drafting.text);
    buffer_free(&generator.key);
    term_map_free(&generator.seen);
    terms_free(generator.keys);
    task_free(task);
    return good;
}
