#include "engine/task.h"

#include <ctype.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "syntax/new_names.h"

const char *const strategy_names[] = {"first", "last", "eager-fail", NULL};

static const struct source *copy_source(const struct source *source)
{
    struct source *copy = source ? allocate(1, sizeof *copy) : NULL;
    if (source)
        source_from_text(copy, source->name, source->text, source->length);
    return copy;
}

static void free_source(const struct source *source)
{
    if (source)
        source_free((struct source *)source);
    free((void *)source);
}

static void copy_options(struct task *task, const struct task_options *options)
{
    task->options = *options;
    task->options.calculus = options->calculus ? copy_string(options->calculus) : NULL;
    task->options.vars = options->vars ? copy_string(options->vars) : NULL;
    task->options.only_vars = options->only_vars ? copy_string(options->only_vars) : NULL;
    task->options.rules = copy_source(options->rules);
    task->options.style = copy_source(options->style);
}

void task_free(struct task *task)
{
    if (!task)
        return;
    if (task->data)
        task->table->theory->free_task_data(task->data);
    free_source(task->options.rules);
    free_source(task->options.style);
    free((void *)task->options.only_vars);
    free((void *)task->options.calculus);
    free((void *)task->options.vars);
    table_free(task->table);
    table_free(task->by_cases);
    problem_free(&task->problem);
    source_free(&task->source);
    terms_free(task->terms);
    free(task);
}

static struct table *table_of_problem(struct task *task, struct diagnostic *error)
{
    const struct problem *problem = &task->problem;
    if (!problem->calculus)
        return language_choose(task->terms, task->library, problem, error);
    struct diagnostic unplaced;
    struct table *table = table_builtin(task->terms, task->library, problem->calculus, &unplaced);
    if (!table) {
        diagnose(error, &task->source, problem->calculus_offset, "%s", unplaced.message);
        diagnose_hint(error, "%s", unplaced.hint);
    }
    return table;
}

struct reading task_reading(const struct task_options *options)
{
    return (struct reading){
        options->style, options->style_is_default, options->vars,       options->only_vars,
        options->apart, options->is_version_1,     options->allows_term};
}

static bool read_problem(struct task *task, struct diagnostic *error)
{
    const struct syntax *base = task->table ? task->table->syntax : library_syntax(task->library);
    problem_free(&task->problem);
    if (task->table && task->table->theory->read)
        return task->table->theory->read(task, &task->source, &task->problem, error);
    bool good = problem_read(&task->problem, task->terms, base, &task->source,
                             task_reading(&task->options), error);
    task->terms->syntax = good ? task->problem.own_syntax : base;
    return good;
}

static bool read_named_table(struct task *task, struct diagnostic *error)
{
    const struct task_options *options = &task->options;
    task->table =
        options->rules
            ? table_read(task->terms, task->library, options->rules, options->is_replayed, error)
            : table_builtin(task->terms, task->library, options->calculus, error);
    task->terms->syntax = task->table ? task->table->syntax : NULL;
    return task->table != NULL;
}

static bool read_table_and_problem(struct task *task, struct diagnostic *error)
{
    if (task->options.rules || task->options.calculus)
        return read_named_table(task, error) && read_problem(task, error);
    if (!read_problem(task, error))
        return false;
    task->table = table_of_problem(task, error);
    if (!task->table)
        return false;
    if (task->table->theory->read || syntax_depends_on_kinds(task->table->syntax))
        return read_problem(task, error);
    if (!task->problem.spells_empty)
        memcpy(task->problem.own_syntax->empty, task->table->syntax->empty,
               sizeof task->table->syntax->empty);
    return true;
}

bool task_check(struct task *task, struct problem *problem, struct diagnostic *error)
{
    struct lack lack;
    if (!task->table->theory->read && language_lacks(task->terms, task->table, problem, &lack))
        return task->options.skips_suggestions
                   ? diagnose(error, problem->source, lack.offset, "the table has no %s", lack.what)
                   : language_complain(task->terms, task->library, task->table, problem, lack,
                                       error);
    return !task->table->theory->prepare || task->table->theory->prepare(task, problem, error);
}

enum { SHORT_RUN = 10 };

/* The other built-in tables end on every problem. */
static bool may_be_endless(const struct task *task)
{
    return task->problem.is_program || task->options.rules || task->table->history != NO_PART;
}

void task_set_limits(struct task *task)
{
    double symbols = 0;
    for (size_t i = 0; i < task->problem.constraints.count; i++)
        symbols += task->problem.constraints.at[i]->size;
    uint64_t size = symbols < LIMIT_INPUT_BYTES ? (uint64_t)symbols : LIMIT_INPUT_BYTES;
    size_t steps = (size_t)(LIMIT_STEPS_PER_SYMBOL * size);
    task->max_steps = steps > LIMIT_DEFAULT_STEPS ? steps : LIMIT_DEFAULT_STEPS;
    if (task->options.has_max_steps)
        task->max_steps = task->options.max_steps ? task->options.max_steps : SIZE_MAX;
    task->max_work = may_be_endless(task) && !task->options.has_max_steps
                         ? LIMIT_DEFAULT_WORK + LIMIT_WORK_PER_SQUARED_SYMBOL * size * size
                         : UINT64_MAX;
}

uint64_t task_work_for(const struct task *task, size_t steps)
{
    return task->max_work / (steps <= LIMIT_DEFAULT_STEPS / SHORT_RUN ? SHORT_RUN : 1);
}

/* Not on demand: a table's terms must be older than any that a search releases. */
static void read_by_cases(struct task *task)
{
    bool has_use =
        !task->options.rules && !task->problem.is_program && !task->options.skips_by_cases;
    const char *name = has_use ? table_setting(task->table, "by-cases") : NULL;
    const struct syntax *syntax = task->terms->syntax;
    struct diagnostic ignored;
    task->by_cases = name ? table_builtin(task->terms, task->library, name, &ignored) : NULL;
    task->terms->syntax = syntax;
}

const struct table *task_by_cases(const struct task *task)
{
    return task->problem.is_program ? NULL : task->by_cases;
}

static struct task *new_task(const struct library *library, const struct task_options *options)
{
    struct task *task = allocate(1, sizeof *task);
    task->library = library;
    task->terms = terms_new();
    task->max_work = LIMIT_DEFAULT_WORK;
    copy_options(task, options);
    return task;
}

struct task *task_without_problem(const struct library *library, const struct task_options *options,
                                  struct diagnostic *error)
{
    struct task *task = new_task(library, options);
    if (!read_named_table(task, error)) {
        task_free(task);
        return NULL;
    }
    read_by_cases(task);
    return task;
}

bool task_replace_problem(struct task *task, struct source *source, struct diagnostic *error)
{
    if (task->data)
        task->table->theory->free_task_data(task->data);
    task->data = NULL;
    source_free(&task->source);
    task->source = *source;
    *source = (struct source){0};
    bool good = read_problem(task, error) && task_check(task, &task->problem, error);
    task_set_limits(task);
    return good;
}

/* The calculus whose own language the text is in, or NULL. `fault` is NULL if it has been read. */
static const char *claimant(const struct task *task, const struct diagnostic *fault)
{
    if (task->options.rules || task->options.calculus || (!fault && task->problem.calculus))
        return NULL;
    for (const struct family *const *family = task->library->families; *family; family++) {
        struct language language = (*family)->language;
        if (language.claims && language.claims(&task->source, fault ? NULL : &task->problem, fault))
            return language.calculus;
    }
    return NULL;
}

struct task *task_open(const struct library *library, struct source *source,
                       const struct task_options *options, struct diagnostic *error)
{
    struct task *task = new_task(library, options);
    task->source = *source;
    *source = (struct source){0};
    bool good = read_table_and_problem(task, error) && task_check(task, &task->problem, error);
    struct task_options claimed = *options;
    claimed.calculus = claimant(task, good ? NULL : error);
    if (claimed.calculus) {
        struct task *other = task_reopen(task, &claimed, error);
        task_free(task);
        return other;
    }
    if (good && options->skips_occurs_check &&
        !table_is_set_to(task->table, "occurs-check", "optional")) {
        diagnose(error, NULL, 0, "the calculus `%s` has no --occurs-check off", task->table->name);
        good = diagnose_hint(error, "use --calculus prolog for a program, rational for equations");
    }
    if (!good) {
        task_free(task);
        return NULL;
    }
    task_set_limits(task);
    table_name_rules(task->table, task->terms->syntax);
    read_by_cases(task);
    return task;
}

struct task *task_from_string(const struct library *library, const char *name, const char *text,
                              const struct task_options *options, struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, name, text);
    return task_open(library, &source, options, error);
}

struct task *task_reopen(const struct task *task, const struct task_options *options,
                         struct diagnostic *error)
{
    return task_from_string(task->library, task->source.name, task->source.text, options, error);
}

static bool read_more(struct task *task, const struct source *source, size_t numbered,
                      bool from_screen, struct problem *more, struct diagnostic *error)
{
    if (task->table->theory->read) {
        *more = (struct problem){.naming.numbered = numbered};
        return task->table->theory->read(task, source, more, error);
    }
    struct naming naming = task->problem.naming;
    naming.numbered = numbered > naming.numbered ? numbered : naming.numbered;
    naming.shown = from_screen ? naming.numbered : 0;
    if (!problem_read_with(more, task->terms, source, naming, error))
        return false;
    bool good =
        more->clauses.count || more->calculus || more->has_signature
            ? diagnose(error, source, 0, "only constraints can stand here, no clause or directive")
            : task_check(task, more, error);
    if (good)
        new_names_avoid(&task->problem, task->terms, more, naming.numbered);
    else
        problem_free(more);
    return good;
}

bool task_read_more(struct task *task, const struct source *source, size_t numbered,
                    struct problem *more, struct diagnostic *error)
{
    return read_more(task, source, numbered, false, more, error);
}

bool task_read_shown(struct task *task, const struct source *source, size_t numbered,
                     struct problem *more, struct diagnostic *error)
{
    return read_more(task, source, numbered, true, more, error);
}

const struct term *task_constant(struct task *task, const char *name)
{
    char *own = copy_string(name);
    if (variable_rule_has(&task->terms->syntax->variables, own, strlen(own)) && islower(own[0]))
        own[0] = (char)toupper(own[0]);
    const struct term *constant = term_constant(task->terms, own);
    free(own);
    return constant;
}

const struct term *task_new_constant(struct task *task, const char *prefix,
                                     const struct term_map *taken, size_t *number)
{
    for (;;) {
        char name[32];
        snprintf(name, sizeof name, "%s%zu", prefix, ++*number);
        const struct term *constant = task_constant(task, name);
        const struct symbol *namesake =
            symbol_intern(task->terms, SYMBOL_VARIABLE, name, strlen(name), 0);
        if (!problem_uses(&task->problem, constant->symbol, NULL) &&
            !problem_uses(&task->problem, namesake, NULL) && !term_map_find(taken, constant))
            return constant;
    }
}
