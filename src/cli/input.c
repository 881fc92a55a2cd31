#include "cli/input.h"

#include <langinfo.h>
#include <string.h>
#include <sys/stat.h>

#include "base/limits.h"
#include "base/unicode.h"
#include "engine/log.h"
#include "os/input.h"
#include "os/output.h"
#include "syntax/queries.h"
#include "teach/advice.h"
#include "theory/library.h"
#include "view/demo.h"

static bool read_strategy(const char *name, enum strategy *strategy, struct diagnostic *error)
{
    for (size_t i = 0; strategy_names[i]; i++) {
        *strategy = (enum strategy)i;
        if (!name || strcmp(name, strategy_names[i]) == 0)
            return true;
    }
    diagnose(error, NULL, 0, "there is no strategy `%.40s`", name);
    return diagnose_hint(error, "the strategies are first, last and eager-fail");
}

bool input_file(struct source *source, const char *path, size_t limit, struct diagnostic *error)
{
    output_protect(path);
    return source_from_file(source, path, limit, error);
}

bool input_style(const char *name, struct source *source, struct diagnostic *error)
{
    struct source builtin;
    struct stat status;
    if (style_builtin(name, &builtin, error)) {
        source_from_text(source, builtin.name, builtin.text, builtin.length);
        return true;
    }
    return (stat(name, &status) == 0 || strpbrk(name, "/.")) &&
           input_file(source, name, LIMIT_TABLE_BYTES, error);
}

static bool check_encoding(const char *option, const char *text, struct diagnostic *error)
{
    for (size_t at = 0, length = text ? strlen(text) : 0; at < length;) {
        int codepoint;
        at += unicode_next(text + at, length - at, &codepoint);
        if (codepoint == REPLACEMENT_CHARACTER)
            return diagnose(error, NULL, 0, "the value of --%s is not UTF-8 text", option);
    }
    return true;
}

static bool check_names(const char *option, const char *names, struct diagnostic *error)
{
    for (size_t length = 0; (length = names_next(&names, length)) != 0;) {
        size_t mark = strspn(names, "'_?");
        if (mark < length && !name_is_one_token(names + mark, length - mark))
            return diagnose(error, NULL, 0, "--%s takes names with commas between them", option);
    }
    return true;
}

/* A demo has its own variables in every style. */
bool input_settings(const struct options *options, struct task_settings *settings,
                    struct diagnostic *error)
{
    const char *style = options->style ? options->style : getenv("UNISTEP_STYLE");
    style = style && (style[0] || options->style) ? style : NULL;
    *settings = (struct task_settings){
        .options = {.calculus = options->calculi.count ? options->calculi.at[0] : NULL,
                    .rules = options->rules ? &settings->rules : NULL,
                    .style = style ? &settings->style : NULL,
                    .style_is_default = !options->style,
                    .vars = options->demo && style && !options->vars ? "guess" : options->vars,
                    .only_vars = options->only_vars,
                    .apart = options->apart,
                    .allows_term = options->allows_term,
                    .has_max_steps = options->max_steps.given,
                    .max_steps = options->max_steps.value}};
    const char *check = options->occurs_check ? options->occurs_check : "on";
    settings->options.skips_occurs_check = strcmp(check, "off") == 0;
    if (!settings->options.skips_occurs_check && strcmp(check, "on") != 0)
        return diagnose(error, NULL, 0, "--occurs-check takes on or off, not `%.40s`", check);
    const char *search = options->search ? options->search : "depth";
    settings->options.is_fair = strcmp(search, "fair") == 0;
    if (!settings->options.is_fair && strcmp(search, "depth") != 0)
        return diagnose(error, NULL, 0, "--search takes depth or fair, not `%.40s`", search);
    if (options->vars && options->only_vars)
        return diagnose(error, NULL, 0, "give --vars or --only-vars, not both");
    bool good =
        read_strategy(options->strategy, &settings->options.strategy, error) &&
        check_encoding("vars", options->vars, error) &&
        check_encoding("only-vars", options->only_vars, error) &&
        check_names("only-vars", options->only_vars, error) &&
        (!style || input_style(style, &settings->style, error)) &&
        (!options->rules || input_file(&settings->rules, options->rules, LIMIT_TABLE_BYTES, error));
    if (!good && style && !options->style && !settings->style.text)
        diagnose_hint(error, "UNISTEP_STYLE names it; `unistep styles` lists the built-in ones");
    if (!good)
        input_settings_free(settings);
    return good;
}

void input_settings_free(struct task_settings *settings)
{
    source_free(&settings->rules);
    source_free(&settings->style);
}

/* FILE -e '?- goal.' */
static bool has_own_query(const struct options *options)
{
    if (!options->expression || !(options->operands.count || options->demo))
        return false;
    const char *start = options->expression + strspn(options->expression, " \t\n");
    return start[0] == '?' || starts_query(start);
}

static size_t count_problems(const struct options *options)
{
    return options->operands.count + (options->expression && !has_own_query(options)) +
           (options->demo != NULL);
}

bool input_has_problem(const struct options *options)
{
    return count_problems(options) > 0;
}

bool input_is_trace(const char *path)
{
    struct stat status;
    char start[128] = "";
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return log_is_trace(&(struct source){.text = start, .length = length});
}

static bool given_source(const struct options *options, struct source *source,
                         struct diagnostic *error)
{
    if (count_problems(options) != 1) {
        diagnose(error, NULL, 0,
                 count_problems(options) ? "more than one problem is given"
                                         : "no problem is given");
        if (options->expression && options->operands.count == 1)
            return diagnose_hint(error, "a query for the file starts with ?-, as in -e '?- p(X).'");
        return diagnose_hint(error, "give a file, - for standard input, --demo NAME, or the "
                                    "problem in quotes: -e 'f(X, b) = f(a, Y)'");
    }
    if (options->demo)
        return demo_source(options->demo, source, error);
    if (!options->operands.count) {
        source_from_string(source, "<text>", options->expression);
        return true;
    }
    const char *path = options->operands.at[0];
    /* A trace may be larger than a problem, and the limit must be known before the file is read. */
    if (input_file(source, path, input_is_trace(path) ? LIMIT_TRACE_BYTES : LIMIT_INPUT_BYTES,
                   error))
        return true;
    return strpbrk(path, "=(") &&
           diagnose_hint(error, "a problem on the command line needs -e before it");
}

bool input_source(const struct options *options, struct source *source, struct diagnostic *error)
{
    if (!given_source(options, source, error))
        return false;
    if (has_own_query(options)) {
        struct source file = *source;
        queries_replace(source, &file, options->expression);
        source_free(&file);
    }
    return true;
}

/* The lines of a query from the command line are the last of the text that was read. */
static void place_in_query(const struct options *options, struct diagnostic *error)
{
    struct source source = {0};
    struct diagnostic ignored;
    if (!has_own_query(options) || !error->file[0] || !input_source(options, &source, &ignored))
        return;
    size_t length = strlen(options->expression), before = 0;
    for (size_t at = 0; at + length < source.length; at++)
        before += source.text[at] == '\n';
    if (error->line > before && source.name && strcmp(error->file, source.name) == 0) {
        error->line -= before;
        strcpy(error->file, "<text>");
    }
    source_free(&source);
}

size_t input_query_count(const struct task *task)
{
    return task->problem.is_program ? queries_count(&task->source) : 0;
}

struct task *input_query(const struct task *task, size_t index, struct diagnostic *error)
{
    struct task_options options = task->options;
    struct source source;
    options.calculus = task->table->name;
    queries_keep(&source, &task->source, index);
    return task_open(task->library, &source, &options, error);
}

/* Takes over the task, which may be NULL. */
static struct task *first_query(struct task *task, struct diagnostic *error)
{
    size_t count = task ? input_query_count(task) : 0;
    if (count < 2)
        return task;
    struct task *first = input_query(task, 0, error);
    if (first) {
        advise_on_reading(first);
        notes_add(&first->problem.notes,
                  "This is the first of %zu queries. Give another with -e '?- goal.'", count);
    }
    task_free(task);
    return first;
}

/* A saved trace has its own calculus and options; others would not be those of its steps. */
static struct trace *read_saved(const struct options *options, const struct source *log,
                                const struct task_options *settings, struct diagnostic *error)
{
    struct log_report report;
    struct trace *trace = log_read(&builtin_library, log, settings->rules, &report);
    if (!trace) {
        *error = report.problem;
        return NULL;
    }
    struct task *task = trace_task(trace);
    if (settings->calculus && strcmp(settings->calculus, task->table->name) != 0) {
        diagnose(error, NULL, 0, "this trace is a run of `%s`, not of `%.40s`", task->table->name,
                 settings->calculus);
        trace_free(trace);
        return NULL;
    }
    if (options->search && settings->is_fair != task->options.is_fair) {
        diagnose(error, NULL, 0, "this trace was not made with --search %s", options->search);
        trace_free(trace);
        return NULL;
    }
    if (options->max_steps.given) {
        task->options.has_max_steps = true;
        task->options.max_steps = options->max_steps.value;
        task_set_limits(task);
        trace_allow(trace, task->max_steps, task->max_work);
    }
    if (report.verdict == LOG_CUT_SHORT)
        notes_add(&task->problem.notes, "The trace is cut short: it ends after step %zu.",
                  report.steps);
    else if (report.verdict != LOG_WHOLE)
        notes_add(&task->problem.notes, "The trace holds only up to step %zu. Line %zu: %s.",
                  report.steps, report.problem.line, report.problem.message);
    return trace;
}

/* Gives a task, or for a saved trace, the trace. */
static bool open_input(const struct options *options, struct task **task, struct trace **saved,
                       struct diagnostic *error)
{
    struct task_settings settings;
    struct source source = {0};
    *task = NULL;
    *saved = NULL;
    if (options->calculi.count > 1) {
        diagnose(error, NULL, 0, "--calculus is given twice");
        return diagnose_hint(error, "`unistep compare` runs two calculi side by side");
    }
    if (!input_settings(options, &settings, error))
        return false;
    if (input_source(options, &source, error)) {
        if (log_is_trace(&source))
            *saved = read_saved(options, &source, &settings.options, error);
        else
            *task = task_open(&builtin_library, &source, &settings.options, error);
    }
    if (!*task && !*saved && options->operands.count && strcmp(options->operands.at[0], "-") != 0)
        place_in_query(options, error);
    if (*task && problem_lacks_query(&(*task)->problem) && !options->asks_for_query) {
        diagnose(error, &(*task)->source, (*task)->source.length, "the program has no query");
        diagnose_hint(error, "add one after the file's name, as in -e '?- goal.'");
        task_free(*task);
        *task = NULL;
    }
    if ((*task || *saved) && !options->quiet)
        advise_on_reading(*task ? *task : trace_task(*saved));
    source_free(&source);
    input_settings_free(&settings);
    return *task || *saved;
}

struct task *input_all_queries(const struct options *options, struct diagnostic *error)
{
    struct task *task;
    struct trace *saved;
    if (open_input(options, &task, &saved, error) && saved) {
        task = task_reopen(trace_task(saved), &trace_task(saved)->options, error);
        trace_free(saved);
    }
    return task;
}

struct task *input_task(const struct options *options, struct diagnostic *error)
{
    return first_query(input_all_queries(options, error), error);
}

struct task *input_constraints(const struct options *options, struct diagnostic *error)
{
    struct task *task = input_task(options, error);
    if (!task || !task->table->theory->is_sequential)
        return task;
    diagnose(error, NULL, 0, "this command needs constraints, and `%s` runs goals in an order",
             task->table->name);
    diagnose_hint(error, "`unistep step` shows each step of the run");
    task_free(task);
    return NULL;
}

struct trace *input_trace(const struct options *options, struct diagnostic *error)
{
    struct task *task;
    struct trace *saved;
    open_input(options, &task, &saved, error);
    task = first_query(task, error);
    return task ? trace_new(task) : saved;
}

enum notation input_notation(const struct options *options)
{
    bool unicode = !options->ascii && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    return unicode ? NOTATION_UNICODE : NOTATION_ASCII;
}

enum exit_status exit_status_of(enum status status)
{
    return status == STATUS_SAT ? EXIT_YES : status == STATUS_UNSAT ? EXIT_NO : EXIT_NO_VERDICT;
}

enum exit_status exit_status_worse(enum exit_status a, enum exit_status b)
{
    return a == EXIT_BAD_INPUT || b == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : a > b ? a : b;
}
